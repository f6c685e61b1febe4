"""An optimal extreme point and its dual solution, proven in rational arithmetic.

HiGHS names a basis, and we solve it exactly. If the exact point or its prices are off by less
than floats can see, we magnify the error and ask HiGHS again. This is iterative refinement;
it also copes with costs of wildly different sizes.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from fvslib.errors import SolverError
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO
from fvslib.solving.highs import LpBasis, WarmLp
from fvslib.solving.linear_system import solve_system
from fvslib.solving.program import Floats, Program

_CLIP = 10**5
_MAX_REFINEMENTS = 80


@dataclass(frozen=True)
class BasicSolution:
    """A basic point, and prices for the rows. Slacks are numerators over `scale`."""

    values: list[Fraction]
    slacks: list[int]
    scale: int
    prices: dict[int, Fraction]
    reduced_costs: list[Fraction]


def solve_exactly(program: Program, budget: Budget, basis: LpBasis | None = None) -> BasicSolution:
    """An optimal extreme point of a feasible, bounded program. `basis` is a guess at it."""
    if program.rests_at_zero():
        return _basic_solution(program, {}, {})
    basis = basis or WarmLp(program, Floats.of(program), budget).basis()
    basic = _basic_solution(program, *_solve_basis(program, basis, program.costs, budget))
    primal_unit, dual_unit = Fraction(1), program.unit
    for _ in range(_MAX_REFINEMENTS):
        primal_error, dual_error = _primal_error(program, basic), _dual_error(program, basic)
        if primal_error == dual_error == 0:
            return basic
        primal_unit, dual_unit = primal_error or primal_unit, dual_error or dual_unit
        basic = _refine_solution(program, basic, primal_unit, dual_unit, budget)
    raise SolverError("the solver's point could not be made exact; try costs with fewer digits")


def conflict(program: Program, budget: Budget) -> list[int]:
    """The places of rows that no point satisfies together; none if the program is feasible.

    One more variable is added to every inequality, and made least. Its equations must be solvable.
    """
    extra = len(program.costs)
    eased = [
        row
        if row.equation
        else row._replace(columns=(*row.columns, extra), coefficients=(*row.coefficients, 1))
        for row in program.constraints
    ]
    basic = solve_exactly(Program([*[ZERO] * extra, Fraction(1)], eased), budget)
    return list(basic.prices) if basic.values[extra] else []


def _basic_solution(
    program: Program, point: Mapping[int, Fraction], paid: Mapping[int, Fraction]
) -> BasicSolution:
    values = [point.get(j, ZERO) for j in range(len(program.costs))]
    prices = {i: paid[i] for i in sorted(paid) if paid[i]}
    columns = zip(program.costs, program.charges(prices), strict=True)
    reduced = [cost - charge if charge else cost for cost, charge in columns]
    return BasicSolution(values, *program.slacks(values), prices, reduced)


def _primal_error(program: Program, basic: BasicSolution) -> Fraction:
    """How far the point is from feasible."""
    rows = zip(program.constraints, basic.slacks, strict=True)
    worst = max((abs(slack) for row, slack in rows if slack < 0 or row.equation), default=0)
    return max(Fraction(worst, basic.scale), -min(filter(None, basic.values), default=ZERO))


def _dual_error(program: Program, basic: BasicSolution) -> Fraction:
    """How far the prices are from feasible, or from complementary to the point."""
    columns: Iterable[tuple[Fraction, Fraction | int]]
    columns = zip(basic.reduced_costs, basic.values, strict=True)
    rows = (
        (price, basic.slacks[i])
        for i, price in basic.prices.items()
        if not program.constraints[i].equation
    )
    errors = (abs(dual) for dual, slack in chain(columns, rows) if dual and (dual < 0 or slack > 0))
    return max(errors, default=ZERO)


def _refine_solution(
    program: Program,
    basic: BasicSolution,
    primal_unit: Fraction,
    dual_unit: Fraction,
    budget: Budget,
) -> BasicSolution:
    """One round of iterative refinement: solve again, shifted and scaled by the errors.

    Anything that is huge in those units is clipped, since it will not change sign anyway.
    """
    cap = _CLIP * dual_unit
    prices = {
        i: min(price, cap)
        for i, price in basic.prices.items()
        if not program.constraints[i].equation
    }
    charges = program.charges(prices)
    costs = [min(d, cap) + paid for d, paid in zip(basic.reduced_costs, charges, strict=True)]
    top, bottom = primal_unit.denominator, primal_unit.numerator * basic.scale
    data = Floats(
        [float(cost / dual_unit) if cost else 0.0 for cost in costs],
        [-min(slack * top, _CLIP * bottom) / bottom for slack in basic.slacks],
        [
            -float(min(value / primal_unit, Fraction(_CLIP))) if value else 0.0
            for value in basic.values
        ],
    )
    values, correction = _solve_basis(program, WarmLp(program, data, budget).basis(), costs, budget)
    total = {i: price - prices.get(i, ZERO) for i, price in basic.prices.items()}
    for i, price in correction.items():
        total[i] = total.get(i, ZERO) + price
    return _basic_solution(program, values, total)


def _solve_basis(
    program: Program, basis: LpBasis, costs: Sequence[Fraction], budget: Budget
) -> tuple[Mapping[int, Fraction], Mapping[int, Fraction]]:
    """The exact primal and dual solutions of a basis."""
    by_row: dict[int, dict[int, int]] = {i: {} for i in basis.rows}
    by_column: dict[int, dict[int, int]] = {j: {} for j in basis.columns}
    for i in basis.rows:
        row = program.constraints[i]
        for j, a in zip(row.columns, row.coefficients, strict=True):
            if j in by_column:
                by_row[i][j] = by_column[j][i] = a
    bounds = [program.constraints[i].bound for i in basis.rows]
    try:
        return (
            solve_system(list(by_row.values()), bounds, budget),
            solve_system(list(by_column.values()), [costs[j] for j in basis.columns], budget),
        )
    except ZeroDivisionError:
        raise SolverError("HiGHS returned a singular basis") from None
