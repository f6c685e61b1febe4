"""A user's choices among equally good vertices or sets, and how many equals a step records."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Literal, NamedTuple, TypeVar

from fvslib.graphs.instance import Instance

T = TypeVar("T")

MOST_VERTICES_WITH_TIES = 500
"""On a larger graph no equals are recorded, since listing them would take quadratic time."""
MOST_TIED = 500


class Tie(NamedTuple):
    """In this round, counted from 0, buy this vertex, or raise a set that holds it.

    Several wishes for a round's set ask for one that holds all their vertices. A wish that is not
    among the round's equals is ignored. A pick is for iterative rounding: it buys the vertex
    whether or not its x is largest.
    """

    round: int
    what: Literal["vertex", "set", "pick"]
    vertex: int


Ties = tuple[Tie, ...]


def wish(ties: Ties, round: int, what: str) -> int | None:
    """The vertex that the user named for this decision, if any."""
    return next((tie.vertex for tie in ties if (tie.round, tie.what) == (round, what)), None)


def wished_vertex(ties: Ties, round: int, equals: Sequence[int]) -> int:
    """The first of the equally good vertices, unless the user has asked for another."""
    wanted = wish(ties, round, "vertex")
    return wanted if wanted is not None and wanted in equals else equals[0]


def wished_set(ties: Ties, round: int, equals: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
    """The first of the equally good sets that holds the vertices asked for, or else the first."""
    wanted = {tie.vertex for tie in ties if (tie.round, tie.what) == (round, "set")}
    return next((members for members in equals if wanted.issubset(members)), equals[0])


def ties_to_record(graph: Instance, equals: Iterable[T]) -> tuple[T, ...]:
    """The equally good answers that a step keeps. On a large graph they are not even listed."""
    if len(graph.names) > MOST_VERTICES_WITH_TIES:
        return ()
    return tuple(islice(equals, MOST_TIED))
