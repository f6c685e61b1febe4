"""Check the certificate of an integer optimum, with no LP solver.

The solution shows that the optimum is at most its cost. Any solution also solves each part, so
it costs at least the parts' optima together. In a part it follows one path down the tree, to a
leaf whose dual values show that it costs no less there than the certificate's solution does.
"""

from collections.abc import Mapping

from fvslib.deletion.catalogue import SUBSET_FVS, problem_named
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.numbers import count_phrase, show
from fvslib.model.branching import (
    Decisions,
    OptimumCertificate,
    ProofPart,
    cost_step,
    part_of,
    rounded_up_to,
)
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import check_size, family_named, mix_of
from fvslib.polyhedra.cliques import Cliques
from fvslib.polyhedra.family import Family
from fvslib.polyhedra.obstruction_cover import ObstructionCover
from fvslib.polyhedra.terminal_density import TerminalDensity
from fvslib.solving.verify_duals import FalseClaimError, proven_bound, quoted_names


def check_optimum(claim: OptimumCertificate, budget: Budget) -> str:
    """What the certificate proves, in words. Raises `FalseClaimError` if it does not."""
    problem = problem_named(claim.problem)
    _check_solution(claim, problem)
    listed = [v for part in claim.parts for v in part.vertices]
    if len(set(listed)) < len(listed):
        raise FalseClaimError("The parts list a vertex twice")
    if outside := [v for v in sorted(set(claim.solution) - set(listed)) if claim.graph.costs[v]]:
        raise FalseClaimError(f"No part proves the need for {quoted_names(claim.graph, outside)}")
    families = _families(claim, problem)
    for number, part in enumerate(claim.parts, start=1):
        try:
            _check_tree(claim, part, problem, families, budget)
        except FalseClaimError as error:
            raise FalseClaimError(f"Part {number}, {error}") from None
    leaves = sum(entry.vertex is None for part in claim.parts for entry in part.tree)
    return (
        f"The solution leaves a {problem.remainder} and costs {show(claim.value)}, and the dual "
        f"values at {count_phrase(leaves, 'leaf', 'leaves')} of branch and bound show that no "
        "solution costs less."
    )


def _check_solution(claim: OptimumCertificate, problem: Problem) -> None:
    graph, deleted = claim.graph, set(claim.solution)
    if undeletable := sorted(deleted & graph.undeletable):
        raise FalseClaimError(
            f"The solution has the undeletable {quoted_names(graph, undeletable)}"
        )
    if left := problem.obstruction(graph, set(graph.vertices) - deleted):
        names = quoted_names(graph, left)
        raise FalseClaimError(f"The solution leaves the {problem.obstacle} on {names}")
    if (cost := graph.cost_of(deleted)) != claim.value:
        raise FalseClaimError(f"The solution costs {show(cost)}, not {show(claim.value)}")


def _families(claim: OptimumCertificate, problem: Problem) -> dict[str, Family]:
    """The families that the leaves use, once it is known that they are valid for the problem."""
    families: dict[str, Family] = {ObstructionCover.key: ObstructionCover(problem)}
    if problem.bounding_rows.clique is not None:
        families[Cliques.key] = Cliques(problem.bounding_rows.clique)
    if problem == SUBSET_FVS:
        families[TerminalDensity.key] = TerminalDensity()
    used = {row[0] for part in claim.parts for entry in part.tree for row in entry.rows}
    built_in = {}
    for key in sorted(used - set(families)):
        if (family := family_named(key)) is None:
            raise ChoiceError(f"{problem.key} has no {quote_text(key)} constraints")
        built_in[key] = family
    check_size(mix_of(problem, built_in.values()), claim.graph)
    return families | built_in


def _check_tree(
    claim: OptimumCertificate,
    part: ProofPart,
    problem: Problem,
    families: Mapping[str, Family],
    budget: Budget,
) -> None:
    graph = part_of(claim.graph, part.vertices)
    needed, step = graph.cost_of(set(claim.solution)), cost_step(graph)
    waiting = [Decisions()]
    for number, entry in enumerate(part.tree, start=1):
        budget.check()
        if not waiting:
            raise FalseClaimError(f"node {number}: The tree has already ended")
        decisions = waiting.pop()
        left = decisions.left_of(graph)
        if entry.vertex in left.undeletable:
            name = quote_text(graph.labels[entry.vertex])
            raise FalseClaimError(f"node {number}: It branches on {name}, which is not free there")
        if entry.vertex is not None:
            waiting += reversed(decisions.sides(entry.vertex))
        elif not problem.obstruction(left, left.undeletable):
            try:
                bound = proven_bound(left, entry.rows, families, problem.key, budget)
            except FalseClaimError as error:
                raise FalseClaimError(f"node {number}: {error}") from None
            bound += graph.cost_of(decisions.deleted)
            if rounded_up_to(step, bound) < needed:
                raise FalseClaimError(
                    f"node {number}: It proves a cost of {show(bound)}, short of {show(needed)}"
                )
    if waiting:
        raise FalseClaimError(f"node {len(part.tree) + 1}: It is missing, so a case is left open")
