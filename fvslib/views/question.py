"""What Predict asks before a frame is revealed. Every answer comes with its verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from fvslib.graphs.basics import Edge
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.scene import Light, Mark, Scene, Tone

if TYPE_CHECKING:
    from fvslib.analysis.steering.by_hand import HandMove

T = TypeVar("T")

MOST_GUESSES = 12
_EXPLAINED_UP_TO = 40
"""On a larger graph, a vertex without a button gets a verdict but no reason of its own."""


@dataclass(frozen=True)
class Guess:
    """One possible answer. `marks` and `edges` are drawn over the question once it is chosen."""

    title: str
    right: bool
    reason: str
    light: Light | None = None
    marks: Mapping[int, Mark] = field(default_factory=dict)
    edges: Mapping[Edge, Tone] = field(default_factory=dict)
    vertex: int | None = None
    """The vertex on which a click gives this answer."""
    move: "HandMove | None" = None
    """What this answer would be in a run by hand."""
    attempt: Event | None = None
    """What "Try it anyway" sends, if the answer is wrong."""


@dataclass(frozen=True)
class Question:
    """`scene` shows all that is needed to answer, and gives nothing away."""

    text: str
    scene: Scene
    guesses: tuple[Guess, ...]
    unlisted: tuple[Guess, ...] = ()
    """Vertices that have no button, and are chosen by a click on the graph."""
    right_vertices: tuple[int, ...] | None = None
    """For a question about a vertex: every right one, so that any click gets a verdict."""
    candidates: tuple[int, ...] = ()
    """For such a question: the vertices that are still in play."""


def verdict_tone(right: bool) -> Tone:
    return "good" if right else "bad"


def shortlist(
    candidates: Sequence[T], is_right: Callable[[T], bool], room: int = MOST_GUESSES
) -> list[T]:
    """As many as there is room for, in their order. Right ones get up to half, or what is spare.

    >>> shortlist(range(9), lambda n: n > 6, 4)
    [0, 1, 7, 8]
    """
    if len(candidates) <= room:
        return list(candidates)
    right = [place for place, candidate in enumerate(candidates) if is_right(candidate)]
    wrong = sorted(set(range(len(candidates))).difference(right))
    kept = right[: max(room // 2, room - len(wrong))]
    kept += wrong[: room - len(kept)]
    return [candidates[place] for place in sorted(kept)]


def vertex_guess(scene: Scene, v: int, title: str, right: bool, reason: str, note: str) -> Guess:
    """A vertex as an answer. Once it is chosen it is ringed, with the number that decides it."""
    mark = scene.marks.get(v, Mark())
    ringed = mark._replace(tone=verdict_tone(right), notes=(*mark.notes, note))
    return Guess(title, right, reason, Light((v,)), {v: ringed}, vertex=v)


def vertex_question(
    text: str,
    scene: Scene,
    candidates: Sequence[int],
    right: Sequence[int],
    guess_for: Callable[[int], Guess],
) -> Question:
    """A question that is answered by a click on any vertex, or by one of a few buttons."""
    listed = shortlist(candidates, set(right).__contains__)
    rest = [v for v in candidates if v not in listed] if len(candidates) <= _EXPLAINED_UP_TO else []
    buttons, unlisted = tuple(map(guess_for, listed)), tuple(map(guess_for, rest))
    return Question(text, scene, buttons, unlisted, tuple(right), tuple(candidates))


def constraint_guess(scene: Scene, light: Light, title: str, right: bool, reason: str) -> Guess:
    """A constraint as an answer. Once it is chosen its edges, or else its vertices, are lit."""
    tone = verdict_tone(right)
    ringed = () if light.edges else light.vertices
    marks = {v: scene.marks.get(v, Mark())._replace(tone=tone) for v in ringed}
    return Guess(title, right, reason, light, marks, dict.fromkeys(light.edges, tone))
