"""What a phone is asked and what it may answer. A ballot has no field for the right answer."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from fvslib.errors import ChoiceError, LimitError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number
from fvslib.views.blocks import Block
from fvslib.views.figures.scene import Light, Scene
from fvslib.views.text.markup import name

LONGEST_NUMBER = 24
"""In characters."""

Entry = tuple[int, ...] | Fraction
"""One part of a vote: the places of the picked options in ascending order, or a number."""
Vote = tuple[Entry, ...]


class BallotOption(NamedTuple):
    title: str
    light: Light | None = None
    vertex: int | None = None
    """The vertex on which a tap picks this option."""
    letter: str = ""
    is_offered: bool = True
    """A vertex that has been removed keeps its place, since a vote names vertices by place."""
    details: str = ""
    """What follows the title on its button: numbers for which the picture may have no room."""

    @property
    def caption(self) -> str:
        return f"**{self.letter}.** {self.title}" if self.letter else self.title


@dataclass(frozen=True)
class Part:
    """One thing that is asked for: one option, several, or a number if there are no options."""

    label: str
    options: tuple[BallotOption, ...] = ()
    several: bool = False

    @property
    def is_on_graph(self) -> bool:
        return any(option.vertex is not None for option in self.options)

    def read(self, sent: object) -> Entry:
        if not self.options:
            if not isinstance(sent, str) or not sent.strip():
                raise ChoiceError("type a number such as 2, 0.5 or 3/2")
            if len(sent) > LONGEST_NUMBER:
                raise LimitError(f"a number may have up to {LONGEST_NUMBER} characters")
            return parse_number(sent, "your number", LONGEST_NUMBER)
        if not isinstance(sent, list) or not sent:
            raise ChoiceError("tap a vertex first" if self.is_on_graph else "choose an option")
        offered = {place for place, option in enumerate(self.options) if option.is_offered}
        if not all(type(place) is int and place in offered for place in sent):
            raise ChoiceError("that is not one of the options")
        if len(sent) > 1 and not self.several:
            raise ChoiceError("choose only one option")
        return tuple(sorted(set(sent)))


@dataclass(frozen=True)
class Ballot:
    graph: Instance
    scene: Scene
    question: str
    parts: tuple[Part, ...]
    givens: tuple[Block, ...] = ()
    """Words and tables that continue the question."""
    layers: tuple[str, ...] = ()

    def read(self, sent: object) -> Vote:
        """The vote that a phone means. Only places and fractions come out, and never its text.

        >>> parts = (Part("Which?", (BallotOption("yes"), BallotOption("no"))), Part("How much?"))
        >>> Ballot(Instance(), Scene(), "", parts).read([[1], "0.5"])
        ((1,), Fraction(1, 2))
        """
        if not isinstance(sent, list) or len(sent) != len(self.parts):
            raise ChoiceError("that answer does not fit the question; reload the page")
        return tuple(part.read(entry) for part, entry in zip(self.parts, sent, strict=True))


@dataclass(frozen=True)
class Answer:
    """What is shown last. It is computed only when the lecturer asks for it."""

    words: str
    right: frozenset[Vote]
    """Those of the votes that are right."""
    scene: Scene
    vertices: frozenset[int]
    """Those of the answer, if it is given on the graph."""


def vertex_options(graph: Instance) -> tuple[BallotOption, ...]:
    return tuple(BallotOption(name(graph, v), Light((v,)), v) for v in graph.vertices)
