"""One run of local search: accept every move that is no worse, and stop when stuck."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import NamedTuple

from fvslib.analysis.polyhedral.cost_ascent import ascend
from fvslib.analysis.search.moves import neighbour, with_random_costs
from fvslib.analysis.sweeps.measures import FAULT, MEASURES, Record, Take, try_measure, value_of
from fvslib.errors import FvsError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.relaxation import Relaxation

_PATIENCE_PER_VERTEX = 12
_FRESH_COSTS = 0.3
"""How often an ascent starts from random costs, and not from those of the graph before."""
_IGNORING_COSTS = (MEASURES["largest-coordinate"], MEASURES["worst-gap"])


class Candidate(NamedTuple):
    """A graph and its score, which is larger for a better one; −∞ if it has no value."""

    score: Fraction | float
    graph: Instance


class Climb(NamedTuple):
    best: Instance
    tried: int


@dataclass(frozen=True)
class Objective:
    """A measure of a relaxation. `sign` is 1 to look for a large value, and −1 for a small one."""

    relaxation: Relaxation
    take: Take = MEASURES["gap"]
    sign: int = 1

    def score_of(self, record: Record) -> Fraction | float:
        value = value_of(record)
        return -INFINITE if value is None else self.sign * value

    def measure(self, graph: Instance, budget: Budget) -> Candidate:
        """The graph as it is."""
        record = try_measure(self.take, graph, self.relaxation, budget.quiet())
        if record["status"] == "time-limit":
            raise OutOfTimeError
        if record["status"] == FAULT:
            raise OwnCodeError(graph)
        return Candidate(self.score_of(record), graph)

    def explore(self, graph: Instance, random: Random, budget: Budget, first: bool) -> Candidate:
        """The graph; or, for a large gap, the graph with the costs that an ascent reaches."""
        if not self.ascends:
            return self.measure(graph, budget)
        if graph.undeletable or (not first and random.random() < _FRESH_COSTS):
            graph = with_random_costs(graph, random)
        try:
            *_, (gap, costs) = ascend(graph, self.relaxation, budget)
        except FvsError:
            return self.measure(graph, budget)  # Its record says what is wrong with this graph.
        return Candidate(gap, replace(graph, costs=costs))

    @property
    def ascends(self) -> bool:
        return self.take is MEASURES["gap"] and self.sign > 0

    @property
    def moves_costs(self) -> bool:
        return not self.ascends and self.take not in _IGNORING_COSTS


class OwnCodeError(Exception):
    """The user's measure or inequalities raised an exception on this graph."""

    def __init__(self, graph: Instance) -> None:
        super().__init__(graph)
        self.graph = graph


def climb(
    start: Instance, objective: Objective, seed: str, budget: Budget, moves: float = INFINITE
) -> Climb:
    """The best graph that at most so many moves reach. It is `start` if time runs out at once."""
    random, terminals = Random(seed), objective.relaxation.problem.uses_terminals
    best, tried, idle = Candidate(-INFINITE, start), 0, 0
    try:
        with suppress(OutOfTimeError):
            best = current = objective.measure(start, budget)
            while idle < _PATIENCE_PER_VERTEX * len(start.names) and tried < moves:
                budget.check()
                graph = current.graph
                if tried:
                    graph = neighbour(graph, random, terminals, objective.moves_costs)
                found = objective.explore(graph, random, budget, first=not tried)
                tried, idle = tried + 1, idle + 1
                if found.score >= current.score:
                    current = found
                if found.score > best.score:
                    best, idle = found, 0
    except OwnCodeError as error:
        return Climb(error.graph, tried)
    return Climb(best.graph, tried)
