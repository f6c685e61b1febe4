"""A scene in words, for those who cannot see it."""

from collections.abc import Iterable, Iterator, Sequence

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.views.figures.scene import Mark, Scene, text_of, visible

_MOST_DESCRIBED = 60
_MOST_LISTED = 24
_EDGE_WORDS = {"faded": "Dashed edges", "good": "Green edges", "bad": "Red edges"}


def describe_scene(graph: Instance, scene: Scene, switches: Iterable[str] = ()) -> str:
    """The text alternative of a picture, with the layers that are on.

    >>> from fvslib import example
    >>> describe_scene(example("k4"), Scene({0: Mark(value="x = 1/3")}))
    'A graph with 4 vertices and 6 edges. Vertex 0: x = 1/3. Edges: 0–1, 0–2, 0–3, 1–2, 1–3, 2–3.'
    """
    if len(graph.names) > _MOST_DESCRIBED:
        return f"A graph with {graph.size_in_words()}, which is too large to describe in words."
    sentences = _sentences(graph, visible(scene, switches))
    return " ".join(f"{sentence}." for sentence in sentences)


def _sentences(graph: Instance, scene: Scene) -> Iterator[str]:
    names = graph.labels
    yield f"A graph with {graph.size_in_words()}"
    facts = ((v, _facts(graph, v, scene.marks.get(v, Mark()))) for v in graph.vertices)
    if vertices := [f"Vertex {names[v]}: {', '.join(words)}" for v, words in facts if words]:
        yield _join_shortened(vertices, ". ")
    for hull in scene.sets[:_MOST_LISTED]:
        title = f"The set marked {hull.label}" if hull.label else "A marked set"
        yield f"{title} contains {_join_shortened([names[v] for v in hull.vertices])}"
    if arrows := [arrow for arrow in scene.arrows if arrow.amount]:
        shares = [f"{names[a.tail]} to {names[a.head]} {a.text}".rstrip() for a in arrows]
        yield f"Arrows: {_join_shortened(shares)}"
    by_look: dict[str, list[Edge]] = {}
    for pair in graph.edges:
        tone = scene.edges.get(pair)
        look = _EDGE_WORDS.get(tone, "Marked edges") if tone else "Edges"
        by_look.setdefault(look, []).append(pair)
    for look, pairs in by_look.items():
        yield f"{look}: {_join_shortened([f'{names[u]}–{names[v]}' for u, v in pairs])}"


def _facts(graph: Instance, v: int, mark: Mark) -> list[str]:
    words = [mark.value] if mark.value else []
    if not words and any(amount >= 1 for amount, _ in mark.slices):
        words.append("filled")
    words += map(text_of, mark.notes)
    if mark.tone:
        words.append("faded" if mark.tone == "faded" else "ringed")
    if v in graph.undeletable:
        words.append("undeletable")
    if v in graph.terminals:
        words.append("terminal")
    return words


def _join_shortened(items: Sequence[str], joiner: str = ", ") -> str:
    rest = len(items) - _MOST_LISTED
    return joiner.join(items[:_MOST_LISTED]) + (f", and {rest:,} more" if rest > 0 else "")
