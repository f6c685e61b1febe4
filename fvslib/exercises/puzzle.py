"""What an exercise must provide, and the pieces that several kinds share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fvslib.errors import FvsError, GraphError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number
from fvslib.jobs.tasks import sentence
from fvslib.views.blocks import Block, Gesture, toggle
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.scene import Hull, Scene, Tone
from fvslib.views.spec import Choices, ViewSpec
from fvslib.views.text.markup import number, verbatim

ANSWER, SECOND = "answer", "second"
"""The choices that hold what the student has entered."""


class Judgement(NamedTuple):
    """`scene` shows the reason on the graph, and `blocks` the algebra behind it."""

    right: bool
    reason: str
    scene: Scene | None = None
    blocks: Sequence[Block] = ()


class Puzzle(ABC):
    """Its constructor draws until it has one that is solvable and not trivial."""

    graph: Instance
    question: str
    hints: tuple[str, ...]
    solution: Choices
    """One right answer. `judge` accepts every other, too."""
    worked: str

    @abstractmethod
    def scene(self, spec: ViewSpec) -> Scene:
        """What is given, with the answer so far."""

    @abstractmethod
    def judge(self, spec: ViewSpec) -> Judgement:
        """May raise `FvsError` on an answer that cannot be read."""

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return []

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return Gesture("Pick", "Click vertices to pick or drop them.", answer_event(toggle(ANSWER)))


def judge_answer(puzzle: Puzzle, spec: ViewSpec) -> tuple[Scene, Judgement]:
    """An answer's picture and verdict. One that cannot be read is wrong, with the cause."""
    try:
        judgement = puzzle.judge(spec)
        return judgement.scene or puzzle.scene(spec), judgement
    except FvsError as error:
        blank = puzzle.scene(replace(spec, choices={}))
        return blank, Judgement(False, verbatim(sentence(str(error))))


def picking_one(what: str) -> Gesture:
    """Where one vertex is wanted, a second click replaces the first."""
    return Gesture("Pick", f"Click {what}.", answer_event({**toggle(ANSWER), "only": True}))


def answer_event(event: Event) -> Event:
    """A changed answer has not been checked yet."""
    return {**event, "choices": {"checked": False, "solution": False}}


def typed_number(text: str, what: str) -> Fraction:
    """A number of 0 or more; an empty field is 0."""
    if (value := parse_number(text.strip() or "0", what)) < 0:
        raise GraphError(f"{what} is {number(value)}, but must be 0 or more")
    return value


def with_set(scene: Scene, vertices: Iterable[int], label: str, tone: Tone | int = "set") -> Scene:
    if not (members := tuple(sorted(vertices))):
        return scene
    return replace(scene, hulls=(*scene.hulls, Hull(members, label, tone)))
