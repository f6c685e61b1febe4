"""Every solution of a small graph."""

from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget

VertexSet = frozenset[int]


def all_solutions(graph: Instance, problem: Problem, budget: Budget) -> list[VertexSet]:
    """Smallest first. What stays is grown vertex by vertex, and given up at an obstruction."""
    if problem.obstruction(graph, graph.undeletable):
        return []
    staying = [graph.undeletable]
    for v in graph.vertices:
        if v not in graph.undeletable:
            for kept in list(staying):
                budget.check()
                if not problem.obstruction(graph, kept | {v}):
                    staying.append(kept | {v})
    solutions = (frozenset(graph.vertices) - kept for kept in staying)
    return sorted(solutions, key=lambda deleted: (len(deleted), sorted(deleted)))


def minimal_solutions(graph: Instance, problem: Problem, budget: Budget) -> list[VertexSet]:
    """The solutions from which no vertex can be given back, smallest first."""
    solutions = all_solutions(graph, problem, budget)
    known = set(solutions)
    return [deleted for deleted in solutions if all(deleted - {v} not in known for v in deleted)]
