"""One student's own instance of an exercise. No number of the Exercises page leads to it."""

import zlib
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fvslib.errors import GraphError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.puzzle import Puzzle
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget

_COSTS = range(1, 10)


class Assigned(NamedTuple):
    """What the option `assigned` holds.

    All of it seeds the instance. So a student who edits their link to get Check or hints gets
    another instance, whose answer is of no use.

    >>> Assigned.parse(str(Assigned("5f2c-1", check=True, hints=False)))
    Assigned(seed='5f2c-1', check=True, hints=False)
    """

    seed: str
    check: bool
    hints: bool

    def __str__(self) -> str:
        allowed = (name for name in ("check", "hints") if getattr(self, name))
        return " ".join([self.seed, *allowed])

    @staticmethod
    def parse(text: str) -> "Assigned":
        seed, *allowed = text.split(" ")
        return Assigned(seed, "check" in allowed, "hints" in allowed)


def assigned_puzzle(key: str, assigned: Assigned, graph: Instance | None, budget: Budget) -> Puzzle:
    """On a lecturer's graph, each student gets costs of their own."""
    seed, kind = f"{key} assigned {assigned}", EXERCISES[key]
    draw = SeededRandom(seed, zlib.crc32(seed.encode(errors="replace")))
    if graph is None:
        return kind.make(draw)
    if kind.on_graph is None:
        raise GraphError(why_no_own_graph(key))
    costs = (
        graph.costs[v] if v in graph.undeletable else Fraction(draw.pick(_COSTS))
        for v in graph.vertices
    )
    return kind.on_graph(replace(graph, costs=tuple(costs)), budget)


def why_no_own_graph(key: str) -> str:
    able = " and ".join(name for name, kind in EXERCISES.items() if kind.on_graph)
    return (
        f"{key} builds its graph round its answer, so that there is one and it is not obvious; "
        f"only {able} can take a graph"
    )
