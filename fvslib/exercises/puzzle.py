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
UNCHECKED = {"checked": False, "solution": False}
"""What a change to the answer also chooses."""


class Judgement(NamedTuple):
    """`scene` shows the reason on the graph, and `blocks` the algebra behind it."""

    right: bool
    reason: str
    scene: Scene | None = None
    blocks: Sequence[Block] = ()
    partial_credit: Fraction = Fraction(0)
    """The share of the points that an answer earns although it is not right."""

    @property
    def credit(self) -> Fraction:
        return Fraction(1) if self.right else self.partial_credit


class Puzzle(ABC):
    """One instance of an exercise: what is asked, how it is answered, and how it is judged.

    A constructor draws until the instance is solvable and not trivial. On a given graph it settles
    for less, and raises `GraphError` if there is nothing to ask.
    """

    graph: Instance
    lead_in: tuple[Block, ...] = ()
    """The paragraphs and tables that stand before the question."""
    question: str
    more_words: tuple[str, ...] = ()
    """Paragraphs that continue the question."""
    hints: tuple[str, ...]
    solution: Choices
    """One right answer, if one is known. `judge` accepts every other, too."""
    worked: str
    is_judged = True
    """False for free text, and where the key is withheld."""

    @abstractmethod
    def scene(self, spec: ViewSpec) -> Scene:
        """What is given, with the answer so far."""

    @abstractmethod
    def judge(self, spec: ViewSpec) -> Judgement:
        """May raise `FvsError` on an answer that cannot be read."""

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return []

    def previews(self, spec: ViewSpec) -> list[tuple[Scene, list[Block]]]:
        """If the inputs have a slider with positions: the scene and the inputs at each stop."""
        return []

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return Gesture(
            "Pick", "Click vertices to select or deselect them.", answer_event(toggle(ANSWER))
        )


def judge_answer(puzzle: Puzzle, spec: ViewSpec) -> tuple[Scene, Judgement]:
    """An answer's picture and verdict. One that cannot be read is wrong, with the cause."""
    try:
        judgement = puzzle.judge(spec)
        return judgement.scene or puzzle.scene(spec), judgement
    except FvsError as error:
        blank = puzzle.scene(replace(spec, choices={}))
        return blank, Judgement(False, verbatim(sentence(str(error))))


def credit_for_parts(puzzle: Puzzle, spec: ViewSpec) -> Fraction:
    """Half for each part of a two-part answer that is right when the other is put right."""
    if SECOND not in puzzle.solution:
        return Fraction(0)
    right = 0
    for part in (ANSWER, SECOND):
        if (entered := spec.choice(part, "").strip()) not in ("", "[]", "{}"):
            mixed = replace(spec, choices={**puzzle.solution, part: entered})
            right += judge_answer(puzzle, mixed)[1].right
    return Fraction(min(right, 1), 2)


def picking_one(what: str) -> Gesture:
    """Where one vertex is wanted, a second click replaces the first."""
    return Gesture("Pick", f"Click {what}.", answer_event({**toggle(ANSWER), "only": True}))


def answer_event(event: Event) -> Event:
    """A changed answer has not been checked yet."""
    return {**event, "choices": dict(UNCHECKED)}


def typed_number(text: str, what: str) -> Fraction:
    """A number of 0 or more; an empty field is 0."""
    if (value := parse_number(text.strip() or "0", what)) < 0:
        raise GraphError(f"{what} is {number(value)}, but must be 0 or more")
    return value


def with_set(scene: Scene, vertices: Iterable[int], label: str, tone: Tone | int = "set") -> Scene:
    if not (members := tuple(sorted(vertices))):
        return scene
    return replace(scene, hulls=(*scene.hulls, Hull(members, label, tone)))
