"""Threshold rounding: solve the orientation LP once, and delete every vertex with x above ε.

After Chandrasekaran, Chekuri and Kulkarni, arXiv:2503.08828. The deleted vertices cost at most
LP/ε. An edge that is left has shares of at least 1 − 2ε, and no load is above ρ, so what is left
has density at most ρ/(1 − 2ε). That may be more than the ρ that was asked for.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.steps import Buy, Solve, Step, Stuck
from fvslib.polyhedra.catalogue import EDGE_LP
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solve import solve_relaxation

USUAL_THRESHOLD = Fraction(1, 4)


def read_threshold(value: object) -> Fraction:
    """The ε that `value` spells. Raises `ChoiceError` unless 0 < ε < 1/2."""
    refusal = ChoiceError(
        f"the threshold is {quote_text(value)}; give a number above 0 and below 1/2, such as 1/4"
    )
    try:
        threshold = parse_number(value, "the threshold")
    except FvsError:
        raise refusal from None
    if not 0 < threshold < Fraction(1, 2):
        raise refusal
    return threshold


def density_asked(relaxation: Relaxation) -> Fraction | None:
    """The ρ of the orientation LP; None for any other relaxation."""
    match relaxation.families:
        case (Orientation() as family,):
            return family.density
    return None


def density_promised(density: Fraction, threshold: Fraction) -> Fraction:
    """ρ/(1 − 2ε): no set that is left has more edges per vertex.

    >>> density_promised(Fraction(3, 2), Fraction(1, 4))
    Fraction(3, 1)
    """
    return density / (1 - 2 * threshold)


def threshold_rounding(
    graph: Instance, relaxation: Relaxation, threshold: Fraction, budget: Budget
) -> Iterator[Step]:
    """The LP's optimum, and then the vertices above the threshold if there are any."""
    return _round_once(graph, relaxation, lambda value: value > threshold, budget)


def half_rounding(graph: Instance, budget: Budget) -> Iterator[Step]:
    """Take every vertex with x ≥ 1/2 in the edge LP: a vertex cover within twice the LP value."""
    return _round_once(graph, EDGE_LP, lambda value: 2 * value >= 1, budget)


def _round_once(
    graph: Instance, relaxation: Relaxation, is_deleted: Callable[[Fraction], bool], budget: Budget
) -> Iterator[Step]:
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        yield Stuck(blamed)
        return
    solution = solve_relaxation(graph, relaxation, False, budget)
    if solution.value is None:
        raise OutOfTimeError
    support = sorted(solution.support)
    values = {variable.at[0]: value for variable, value in support if variable.kind == "x"}
    shares = tuple((variable, value) for variable, value in support if variable.kind == "y")
    yield Solve(tuple(values), tuple(values.values()), solution.value, shares)
    if above := tuple(v for v, value in values.items() if is_deleted(value)):
        yield Buy(above)
