"""A user's choices among equally good vertices or cycles."""

from typing import Literal, NamedTuple


class Tie(NamedTuple):
    """In this round, counted from 0, buy this vertex, or raise the set that holds it.

    A wish that is not among the round's equals is ignored.
    """

    round: int
    what: Literal["vertex", "set"]
    vertex: int


Ties = tuple[Tie, ...]


def wish(ties: Ties, round: int, what: str) -> int | None:
    return next((tie.vertex for tie in ties if tie[:2] == (round, what)), None)
