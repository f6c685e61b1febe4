"""The proof that the edge LP is half-integral, played on a point that is not."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.proofs.half_integrality import (
    HALVES,
    Perturbation,
    perturbations,
    sample_point,
)
from fvslib.deletion.catalogue import VERTEX_COVER
from fvslib.graphs.basics import Edge
from fvslib.graphs.numbers import show
from fvslib.model.row import ZERO
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Gesture,
    Line,
    Paragraph,
    Slider,
    Stat,
    Stats,
    Table,
    View,
    assign,
    choose,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Key, Light, Scene, plain_scene
from fvslib.views.proofs.setting import notice, tab_bar
from fvslib.views.results import obstruction_picture, status_blocks
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import edge_name, invitation, name, number, vertex_phrase
from fvslib.views.text.point_words import point_scene, typed_point, with_rings

_THEOREM = (
    "**Theorem.** At every extreme point of the edge LP, each $x_u$ is 0, 1/2 or 1. We show that "
    "any other feasible point can be moved in two opposite directions."
)
_STOPS_EACH_WAY, _MOST_LINES = 4, 30
_ANOTHER = Buttons((Button("Use a sample point", choose(point="")),), "$x$ is your own point.")


def half_integrality_proof(spec: ViewSpec) -> View:
    """The proof at the user's point, or else at a sample one. Dragging a vertex changes it."""
    graph, typed = spec.graph, typed_point(spec)
    if blamed := VERTEX_COVER.obstruction(graph, graph.undeletable):
        return notice(spec, *obstruction_picture(graph, VERTEX_COVER, blamed), [])
    if typed and not isinstance(typed, tuple):
        return notice(spec, plain_scene(graph), "", [*status_blocks(spec, typed), _ANOTHER])
    values = typed if isinstance(typed, tuple) else sample_point(graph)
    proof = _Proof(spec, [_ANOTHER] if typed else [])
    start = dict(zip(graph.labels, map(show, values), strict=True))
    hint = "Drag a vertex up or down to change its x."
    gesture = Gesture("Change x", hint, dial=assign("point", start))
    return View(graph, proof.refusal(values) or list(proof.frames(values)), gesture)


class _Proof:
    def __init__(self, spec: ViewSpec, closing: list[Block]) -> None:
        self.graph, self.tabs, self.closing = spec.graph, tab_bar(spec), closing

    def refusal(self, values: Values) -> list[Frame]:
        """The one frame that says why the point is not feasible, if it is not."""
        graph, scene = self.graph, point_scene(self.graph, values)
        uncovered = [(u, v) for u, v in graph.edges if values[u] + values[v] < 1]
        fixed = [v for v, a in enumerate(values) if a < 0 or (a and v in graph.undeletable)]
        if uncovered:
            scene = with_lit_edges(scene, uncovered, "bad", "a violated constraint")
            u, v = uncovered[0]
            why = f"on the edge {edge_name(graph, (u, v))}, {_sum_on(values, (u, v))} < 1"
        elif fixed:
            scene = with_rings(scene, fixed, "bad")
            why = f"vertex {name(graph, fixed[0])} cannot have $x$ = {number(values[fixed[0]])}"
        else:
            return []
        return [self._frame(Chapter.THEOREM, values, scene, f"**$x$ is not feasible:** {why}.")]

    def frames(self, values: Values) -> Iterator[Frame]:
        graph, start = self.graph, values
        yield self._frame(Chapter.THEOREM, values, point_scene(graph, values), _THEOREM)
        for count, line in enumerate(perturbations(graph, values)):
            if not count:
                yield from self._first_line(line)
            values = line.at(line.downhill)
            arrived = [v for v in line.signs if values[v] in HALVES]
            lead = "The cost is linear in $\\varepsilon$, so one direction does not raise it."
            caption = (
                f"{'Repeat with the vertices that still move.' if count else lead} At "
                f"$\\varepsilon$ = {number(line.downhill)}, **{vertex_phrase(graph, arrived)}** "
                f"{'reach' if len(arrived) > 1 else 'reaches'} 0, 1/2 or 1."
            )
            scene = with_rings(point_scene(graph, values), arrived)
            yield self._frame(Chapter.WALK, values, scene, caption)
        if values == start:
            caption = (
                "Here **every $x$ is already 0, 1/2 or 1**, so there is nothing to move."
                + invitation(
                    "Drag a vertex to another value, and the proof will move it to 0, 1/2 or 1."
                )
            )
        else:
            caption = (
                f"**Every $x$ is now 0, 1/2 or 1**, and the cost has gone from "
                f"{number(self._cost(start))} to {number(self._cost(values))}. Hence every "
                "feasible point leads to a half-integral one that costs no more."
            )
        chapter = Chapter.THEOREM if values == start else Chapter.WALK
        yield self._frame(chapter, values, point_scene(graph, values), caption)

    def _first_line(self, line: Perturbation) -> Iterator[Frame]:
        graph, values = self.graph, line.values
        yield self._frame(
            Chapter.PERTURB,
            values,
            self._moving(line, ZERO),
            "Leave the values 0, 1/2 and 1 alone. **Add $\\varepsilon$** to every other $x$ above "
            "1/2, and **subtract $\\varepsilon$** from every other $x$ below 1/2.",
        )
        tight = [(u, v) for u, v in graph.edges if values[u] + values[v] == 1]
        lines = (
            Line(
                (edge_name(graph, pair), _sum_on(values, pair), _changes_on(line, pair)),
                Light(pair, (pair,)),
            )
            for pair in tight[:_MOST_LINES]
        )
        table = Table(("Tight edge", "Sum of $x$", "Change"), tuple(lines), even=True)
        yield self._frame(
            Chapter.PERTURB,
            values,
            with_lit_edges(self._moving(line, ZERO), tight, "set", "a tight edge"),
            "**A tight edge stays tight**, because if one end is above 1/2, then the other is as "
            "far below it. Every other edge has slack, and remains satisfied for a "
            "small $\\varepsilon$.",
            *([table] if tight else []),
        )
        yield self._sliding(line, tight)

    def _sliding(self, line: Perturbation, tight: list[Edge]) -> Frame:
        reach = min(-line.least, line.most)
        stops = [reach * i / _STOPS_EACH_WAY for i in range(-_STOPS_EACH_WAY, _STOPS_EACH_WAY + 1)]
        titles = {show(stop): number(stop) for stop in stops}
        caption = (
            f"The points at $\\varepsilon$ = ±{number(reach)} are both feasible, and $x$ is their "
            "midpoint. Hence **$x$ is not extreme**." + invitation("Drag the slider to see them.")
        )

        def at(stop: Fraction) -> Frame:
            scene = with_lit_edges(self._moving(line, stop), tight, "set", "a tight edge")
            frame = self._frame(Chapter.PERTURB, line.at(stop), scene, caption)
            return replace(frame, head=[*frame.head, Slider("ε", titles, show(stop), {})])

        return replace(at(ZERO), positions=[at(stop) for stop in stops])

    def _moving(self, line: Perturbation, epsilon: Fraction) -> Scene:
        scene = point_scene(self.graph, line.at(epsilon))
        marks = dict(scene.marks)
        for v, sign in line.signs.items():
            moved = marks[v]._replace(notes=("+ ε" if sign > 0 else "− ε",))
            marks[v] = moved._replace(tone="good" if sign > 0 else "dual")
        keys = (Key("ring", "good", "above 1/2"), Key("ring", "dual", "below 1/2"))
        return replace(scene, marks=marks, legend=(*scene.legend, *keys))

    def _cost(self, values: Values) -> Fraction:
        return sum((c * a for c, a in zip(self.graph.finite_costs, values, strict=True)), ZERO)

    def _frame(
        self, chapter: Chapter, values: Values, scene: Scene, caption: str, *body: Block
    ) -> Frame:
        others = sum(value not in HALVES for value in values)
        stats = (
            Stat("Cost of $x$", number(self._cost(values)), tone="x"),
            Stat("Not 0, 1/2 or 1", str(others), "vertices", "" if others else "good"),
        )
        blocks = [*body, *self.closing] or [Paragraph("")]
        return Frame(scene, caption, [self.tabs, Stats(stats)], blocks, chapter=chapter)


def _sum_on(values: Values, pair: Edge) -> str:
    return " + ".join(number(values[v]) for v in pair)


def _changes_on(line: Perturbation, pair: Edge) -> str:
    changes = [{1: "+ ε", -1: "− ε"}[line.signs[v]] for v in pair if v in line.signs]
    return " ".join(changes) or "none"
