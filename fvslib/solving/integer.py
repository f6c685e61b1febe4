"""The integer version of a relaxation: its own rows, with every variable an integer.

HiGHS solves that program in floats, with lazy rows. It can be wrong when costs differ wildly,
and slow when the rows are weak or many. So it gets a fixed effort, and the exact search then
proves its set cheapest or finds a cheaper one. Last, the relaxation's other variables are
filled in for that set, and the point is checked against every row in exact arithmetic.
"""

from contextlib import suppress
from fractions import Fraction

from fvslib.errors import SolverError
from fvslib.model.budget import OutOfTimeError
from fvslib.model.results import Optimum
from fvslib.model.row import Variable, x
from fvslib.solving.cutting_planes import CuttingPlanes
from fvslib.solving.exact_lp import solve_exactly
from fvslib.solving.highs import integer_point
from fvslib.solving.optimum import find_optimum
from fvslib.solving.pool import RowPool
from fvslib.solving.program import Constraint, Program

# Counted in steps and not in seconds, so that the same call gives the same answer.
_LAZY_ROUNDS, _NODES, _MAX_ROWS, _MAX_VERTICES = 8, 100, 1000, 40


def cheapest_set(planes: CuttingPlanes) -> Optimum:
    start = None
    with suppress(OutOfTimeError):
        start = _proposal(planes)
    return find_optimum(planes.graph, planes.relaxation.problem, planes.budget, start)


def _proposal(planes: CuttingPlanes) -> list[int] | None:
    """The set that HiGHS finds optimal on the relaxation's rows, if it gets that far."""
    graph = planes.graph
    if len(graph.names) > _MAX_VERTICES or not planes.relaxation.whole_throughout:
        return None
    pool = planes.starting_pool()
    if len(pool.rows) > _MAX_ROWS or not pool.variables:
        return None
    relaxed = pool.point(planes.optimise(pool))
    chosen = [v for v in graph.vertices if x(v) in relaxed]
    if all(relaxed[x(v)] == 1 for v in chosen):
        return chosen
    for _ in range(_LAZY_ROUNDS):
        values = integer_point(pool.program(planes.cost), _NODES, planes.budget)
        if values is None:
            return None
        point = _point(pool, values)
        chosen = [v for v in graph.vertices if x(v) in point]
        if not (cuts := planes.separate(point)):
            return chosen if planes.relaxation.problem.is_solved_by(graph, chosen) else None
        pool.add(cuts)
    return None


def lift_to_integer_point(
    planes: CuttingPlanes, deleted: tuple[int, ...]
) -> dict[Variable, Fraction]:
    """The relaxation's integer point whose x deletes these vertices."""
    point = {x(v): Fraction(1) for v in deleted}
    pool = planes.starting_pool()
    if any(variable.kind != "x" for variable in pool.variables):
        planes.budget.report("Filling in the other variables")
        program = pool.program(lambda _: Fraction(1))
        fixed = [
            Constraint((j,), (1,), int(variable in point), equation=True)
            for j, variable in enumerate(pool.variables)
            if variable.kind == "x"
        ]
        program = Program(program.costs, [*program.constraints, *fixed])
        if planes.relaxation.whole_throughout:
            values = integer_point(program, 10**6, planes.budget)
            point = _point(pool, values or [0] * len(program.costs)) | point
        else:
            point = pool.point(solve_exactly(program, planes.budget))
    if any(row.slack(point) < 0 for row in pool.rows) or planes.separate(point):
        raise SolverError("the integer point failed its own check; please report this graph")
    return point


def _point(pool: RowPool, values: list[int]) -> dict[Variable, Fraction]:
    return {v: Fraction(value) for v, value in zip(pool.variables, values, strict=True) if value}
