"""Solve a relaxation: solve the rows we have, add rows that the point breaks, and repeat.

Floats find, fractions prove. Rounds run in floats while quick searches find broken rows. Then
the solution is made exact and separated in full, and the rounds go on if that finds more.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from operator import mul

from fvslib.errors import InequalityError
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Point, PricedRow, Row, Variable, x
from fvslib.polyhedra.family import Query, rounded_up
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.solving.exact_lp import BasicSolution, conflict, solve_exactly
from fvslib.solving.highs import SeemsInfeasibleError, WarmLp
from fvslib.solving.loaders import Loader, load_directly
from fvslib.solving.pool import RowPool
from fvslib.solving.program import Floats, Program

_PLAIN_ROUNDS, _PROBES = 12, 3
_BOUND_DIGITS = 5


class InvalidFamilyError(InequalityError):
    """The user's own inequalities cut off a solution."""


class InfeasibleError(InvalidFamilyError):
    """It is proven that no point satisfies these rows, some of which are the user's own."""

    def __init__(self, rows: Sequence[Row] = ()) -> None:
        super().__init__("no point satisfies your own inequalities, so they are not valid")
        self.rows = tuple(rows)


class CuttingPlanes:
    """One solve. `lower_bound` is proven whenever time runs out."""

    def __init__(
        self, graph: Instance, relaxation: Relaxation, budget: Budget, loader: Loader | None = None
    ) -> None:
        self.graph, self.relaxation, self.budget = graph, relaxation, budget
        self._loader = loader
        self._proven = ZERO
        self._priced: tuple[Program, list[float]] | None = None
        self._rounds = 0
        self._inner = [1.0] * len(graph.names)

    @property
    def lower_bound(self) -> Fraction:
        """The last exact value, or what the last round's prices prove, rounded down."""
        # Float prices prove a bound only if some optimum has x ≤ 1, which own rows may forbid.
        if self._priced is None or self.relaxation.own:
            return self._proven
        bound = self._priced[0].bound_from(self._priced[1])
        if bound <= self._proven:
            return self._proven
        step = Fraction(10) ** (math.floor(math.log10(bound)) + 1 - _BOUND_DIGITS)
        return max(self._proven, bound // step * step)

    def cost(self, variable: Variable) -> Fraction:
        return self.graph.finite_costs[variable.at[0]] if variable.kind == "x" else ZERO

    def starting_pool(self) -> RowPool:
        self.budget.report("Writing out the constraints")
        rows = self.relaxation.starting_rows(self.graph, self.budget)
        pool = RowPool(variables_of(self.graph, rows))
        pool.add(rows)
        pool.keep_all()
        return pool

    def solve(self) -> tuple[dict[Variable, Fraction], tuple[PricedRow, ...]]:
        """An optimal extreme point, and the prices that prove it.

        The instance must have a solution. Raises `InfeasibleError` if own rows leave no point.
        """
        pool = self.starting_pool()
        basic = self.optimise(pool)
        rows = pool.rows
        prices = tuple(PricedRow(rows[i], price) for i, price in basic.prices.items())
        if self.relaxation.oriented or 0 in self.graph.costs:
            pool = pool.optimal_face(basic)
            # This is a face of the LP that has just been modelled, so it needs no modelling.
            basic = self._separated(pool, _size_of_point, self._note_minimising, load_directly)
        return pool.point(basic), prices

    def optimise(self, pool: RowPool) -> BasicSolution:
        with self.proving_infeasibility(pool):
            basic = self._separated(pool, self.cost, self._note_bound, self._loader)
        self._proven = sum((self.cost(v) * value for v, value in pool.point(basic).items()), ZERO)
        return basic

    @contextmanager
    def proving_infeasibility(self, pool: RowPool) -> Iterator[None]:
        """Turn HiGHS's word that the pool's LP is infeasible into an exact `InfeasibleError`."""
        try:
            yield
        except SeemsInfeasibleError:
            if places := conflict(pool.program(self.cost), self.budget):
                raise InfeasibleError([pool.rows[i] for i in places]) from None
            raise

    def separate(self, point: Point, tight: Sequence[Row] = ()) -> list[Row]:
        values = [point.get(x(v), ZERO) for v in self.graph.vertices]
        query = Query(self.graph, values, self.budget, [row.witness for row in tight])
        return self.relaxation.separate(query)

    def _separated(
        self,
        pool: RowPool,
        cost: Callable[[Variable], Fraction],
        note: Callable[[Program, WarmLp, float], None],
        loader: Loader | None = None,
    ) -> BasicSolution:
        """Add cuts until the LP's optimal extreme point satisfies the whole relaxation."""
        self.budget.check()
        program = pool.program(cost)
        if program.rests_at_zero():
            if not (cuts := self.separate({})):
                return solve_exactly(program, self.budget)
            pool.add(cuts)
            program = pool.program(cost)
        data, reached = Floats.of(program), 0.0
        self.budget.report(
            f"Solving {len(data.bounds):,} constraints in {len(data.costs):,} variables"
        )
        model = WarmLp(program, data, self.budget, self.relaxation.interior, loader)
        while True:
            self._rounds += 1
            values, tight = model.values(), pool.tight_cuts(model.left_sides())
            note(program, model, value := sum(map(mul, data.costs, values)))
            if not (cuts := pool.unknown(self._guesses(pool.deletion(self.graph, values), tight))):
                basic = solve_exactly(program, self.budget, model.basis())
                if not (cuts := self.separate(pool.point(basic), tight)):
                    return basic
            # Dropping cuts only when the value has risen keeps the rounds from cycling.
            gone = pool.drop_idle_cuts() if value > reached * (1 + 1e-7) else []
            reached = max(reached, value)
            model.exchange(gone, pool.add(cuts), self.budget)
            program = Program(program.costs, pool.constraints)

    def _guesses(self, point: Sequence[float], tight: Sequence[Row]) -> Iterable[Row]:
        """Rows that a float point seems to break, if a quick search finds any."""
        cuts = self._quickly(point, tight)
        if not cuts or self._rounds <= _PLAIN_ROUNDS:
            return cuts
        # Rows broken half way from a feasible point to this one stop it from zigzagging.
        for _ in range(_PROBES):
            probe = [(inner + outer) / 2 for inner, outer in zip(self._inner, point, strict=True)]
            if deep := self._quickly(probe, tight):
                return cuts + deep
            self._inner = probe
        return cuts

    def _quickly(self, point: Sequence[float], tight: Sequence[Row]) -> list[Row]:
        witnesses = [row.witness for row in tight]
        query = Query(self.graph, rounded_up(point), self.budget, witnesses, quick=True)
        return self.relaxation.separate(query)

    def _note_bound(self, program: Program, model: WarmLp, value: float) -> None:
        self._priced = program, model.prices()
        reached = value * float(program.unit)
        self.budget.report(
            f"Cutting planes, round {self._rounds}: the value is up to ≈ {reached:.6g}"
        )

    def _note_minimising(self, *_: object) -> None:
        self.budget.report(f"Making the optimal point minimal, round {self._rounds}")


def _size_of_point(variable: Variable) -> Fraction:
    """Σx + Σy. Where it is least on the optimal face, no single variable can be lowered."""
    return Fraction(1) if variable.kind in ("x", "y") else ZERO
