"""A view as the JSON that the canvas script draws: a network, and frames as changes."""

from collections.abc import Mapping, Sequence
from typing import Any

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import MAX_DRAWN_EDGES, MAX_DRAWN_VERTICES, drawable
from fvslib.render.diagram_html import render_copy
from fvslib.render.legend import legend_html, legend_of
from fvslib.render.mathml import to_html
from fvslib.render.network import NetworkBuilder, plain_network
from fvslib.render.panel_html import render
from fvslib.render.question_html import guesses_html, verdict_html
from fvslib.views.blocks import Block, Code, Frame, View
from fvslib.views.figures.layers import LAYERS
from fvslib.views.figures.scene import Mark, Scene, Tone, layers_in
from fvslib.views.figures.set_copies import copies_of
from fvslib.views.question import Guess, Question
from fvslib.views.text.description import describe_scene

# The last two guesses of every question: the verdicts on a vertex that has no guess of its own.
_OTHER_VERTICES = (
    Guess("", True, "That vertex is one of the right answers."),
    Guess("", False, "That vertex is not among the right answers."),
)


def payload(view: View, network: NetworkBuilder = plain_network) -> dict[str, Any]:
    """Encode a view. Each piece of HTML is sent once, and each scene as a difference."""
    graph, pieces = view.graph, _Pieces()
    is_drawn = drawable(graph)
    frames = _frames(view, view.frames, pieces)
    return {
        "network": network(graph if is_drawn else Instance()),
        "undrawn": "" if is_drawn else _too_large(graph),
        "frames": frames,
        "pin": view.pin,
        "predicting": view.predicting,
        "steered": view.steered,
        "html": list(pieces.by_html),
        "gesture": view.gesture._asdict() if view.gesture else None,
        "layers": {"titles": _layer_titles(view) if is_drawn else {}, "switches": view.layers},
    }


class _Pieces:
    """Numbers the distinct pieces of HTML."""

    def __init__(self) -> None:
        self.by_html: dict[str, int] = {}
        # Frames share their blocks, and the view keeps each alive, so its identity is a safe key.
        self._by_block: dict[int, int] = {}

    def place(self, html: str) -> int:
        return self.by_html.setdefault(html, len(self.by_html))

    def places(self, blocks: Sequence[Block]) -> list[int]:
        for block in blocks:
            if id(block) not in self._by_block:
                self._by_block[id(block)] = self.place(render(block))
        return [self._by_block[id(block)] for block in blocks]


def _frames(view: View, frames: Sequence[Frame], pieces: _Pieces) -> list[dict[str, Any]]:
    sent: list[dict[str, Any]] = []
    before: dict[str, Any] = {}
    for frame in frames:
        now = _encode_scene(view, frame.scene) if drawable(view.graph) else {}
        sent.append(
            {
                "scene": _changes(before, now),
                "caption": [pieces.place(to_html(frame.caption))],
                "legend": [pieces.place(legend_html(legend_of(view.graph, frame)))],
                "head": pieces.places(frame.head),
                "body": pieces.places(frame.body),
                "figure": pieces.places([frame.figure] if frame.figure else []),
                "copies": _copies(view, frame.scene, pieces) if now and not frame.figure else [],
                "chapter": frame.chapter,
            }
        )
        if frame.take_over:
            sent[-1]["takeOver"] = frame.take_over
        if frame.positions:
            sent[-1]["positions"] = _frames(view, frame.positions, pieces)
        if frame.question and now:
            sent[-1]["question"] = _question(view, frame, frame.question, now, pieces)
        before = now
    return sent


def _copies(view: View, scene: Scene, pieces: _Pieces) -> list[int]:
    return [pieces.place(render_copy(copy)) for copy in copies_of(view.graph, scene)]


def _changes(before: dict[str, Any], now: dict[str, Any]) -> dict[str, Any]:
    changed = {key: value for key, value in now.items() if before.get(key) != value}
    return changed | dict.fromkeys(before.keys() - now.keys())


def _question(
    view: View, frame: Frame, question: Question, revealed: dict[str, Any], pieces: _Pieces
) -> dict[str, Any]:
    """A frame of its own, with the verdicts. assets/panel/predict.js shows it."""
    guesses = [
        {
            "verdict": pieces.place(verdict_html(guess)),
            "scene": _marks_and_edges(guess.marks, guess.edges),
            "vertex": guess.vertex,
        }
        for guess in (*question.guesses, *question.unlisted, *_OTHER_VERTICES)
    ]
    return {
        "scene": _changes(revealed, _encode_scene(view, question.scene)),
        "caption": [pieces.place(to_html(question.text))],
        "legend": [pieces.place(legend_html(legend_of(view.graph, Frame(question.scene))))],
        # The rule stays in sight, with no line lit.
        "head": [pieces.place(render(Code(b.lines))) for b in frame.head if isinstance(b, Code)],
        "body": [pieces.place(guesses_html(question))],
        "figure": [],
        "copies": _copies(view, question.scene, pieces),
        "guesses": guesses,
        "rightVertices": question.right_vertices,
    }


def _marks_and_edges(marks: Mapping[int, Mark], edges: Mapping[Edge, Tone]) -> dict[str, Any]:
    return {
        **{f"v{v}": mark for v, mark in marks.items()},
        **{f"e{u}-{v}": tone for (u, v), tone in edges.items()},
    }


def _encode_scene(view: View, scene: Scene) -> dict[str, Any]:
    """assets/canvas/scene.js decodes this."""
    return {
        **_marks_and_edges(scene.marks, scene.edges),
        **{f"n{u}-{v}": note for (u, v), note in scene.edge_notes.items()},
        "arrows": scene.arrows,
        "beads": scene.beads,
        "hulls": scene.hulls,
        "hidden": sorted(scene.hidden),
        "description": describe_scene(view.graph, scene, view.layers),
    }


def _layer_titles(view: View) -> dict[str, str]:
    """The layers that have something to show in some frame."""
    if not view.graph.names:
        return {}
    offered = layers_in([frame.scene for frame in view.frames if not frame.figure])
    return {layer: title for layer, title in LAYERS.items() if layer in offered}


def _too_large(graph: Instance) -> str:
    return (
        f"This graph has {graph.size_in_words()}. The canvas draws up to {MAX_DRAWN_VERTICES} "
        f"vertices and {MAX_DRAWN_EDGES:,} edges, so it is shown in tables."
    )
