"""A search in short rounds of a fixed length, so that a page can show each improvement."""

from dataclasses import replace
from random import Random

from fvslib.analysis.search import moves
from fvslib.analysis.search.climb import Candidate, Objective, climb
from fvslib.analysis.search.shrink import shrink
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import Budget
from fvslib.polyhedra.relaxation import Relaxation

MOVES_PER_ROUND = 20


def search_round(
    best: Instance | None, relaxation: Relaxation, size: int, number: int, budget: Budget
) -> Candidate:
    """A shrunk graph with a large gap. Even rounds climb from `best`, and odd ones start afresh."""
    objective, seed = Objective(relaxation), f"round {number}"
    if best is not None and number % 2 == 0:
        start = moves.pad_with_isolated_vertices(best, size)
    else:
        start = (
            moves.complete_graph(size) if number == 1 else moves.random_graph(size, Random(seed))
        )
    if not relaxation.problem.uses_terminals:
        start = replace(start, terminals=frozenset())
    budget.report(f"Trying {MOVES_PER_ROUND} graphs")
    found, _ = climb(start, objective, seed, budget, MOVES_PER_ROUND)
    return objective.measure(with_positions(shrink(found, objective, budget).graph), budget)
