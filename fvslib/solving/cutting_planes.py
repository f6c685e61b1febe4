"""Solve a relaxation: solve the rows we have, add rows that the point breaks, and repeat."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Point, PricedRow, Row, Variable, x
from fvslib.polyhedra.family import Query
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.solving.exact_lp import Corner, solve_exactly
from fvslib.solving.program import Constraint, Program

_IDLE_ROUNDS = 6
_PLAIN_ROUNDS = 12
_PROBES, _GRID = 3, 2**20


@dataclass
class _Entry:
    row: Row
    constraint: Constraint
    idle: int = 0


class Pool:
    """The rows of the LP so far: those written out, which stay, and cuts, which come and go."""

    def __init__(self, variables: Sequence[Variable]) -> None:
        self.variables = variables
        self._column = {variable: j for j, variable in enumerate(variables)}
        self._entries: list[_Entry] = []
        self._lasting = 0

    @property
    def rows(self) -> list[Row]:
        return [entry.row for entry in self._entries]

    def add(self, rows: Iterable[Row], tight: Collection[int] = ()) -> None:
        """Add rows; those at the places in `tight` as equations."""
        for i, row in enumerate(rows):
            self._entries.append(_Entry(row, Constraint.of(row, self._column, i in tight)))

    def keep_all(self) -> None:
        self._lasting = len(self._entries)

    def program(self, cost: Callable[[Variable], Fraction]) -> Program:
        constraints = [entry.constraint for entry in self._entries]
        return Program([cost(variable) for variable in self.variables], constraints)

    def point(self, corner: Corner) -> dict[Variable, Fraction]:
        return {v: value for v, value in zip(self.variables, corner.values, strict=True) if value}

    def tight_cuts(self, corner: Corner) -> list[Row]:
        """Count the rounds for which each cut has been slack, and give the tight ones."""
        cuts = self._entries[self._lasting :]
        for entry, slack in zip(cuts, corner.slacks[self._lasting :], strict=True):
            entry.idle = entry.idle + 1 if slack else 0
        return [entry.row for entry in cuts if not entry.idle]

    def drop_idle_cuts(self) -> None:
        self._entries = [entry for entry in self._entries if entry.idle < _IDLE_ROUNDS]


class CuttingPlanes:
    """One solve. Every round is exact, so `lower_bound` is proven whenever time runs out."""

    def __init__(self, graph: Instance, relaxation: Relaxation, budget: Budget) -> None:
        self.graph, self.relaxation, self.budget = graph, relaxation, budget
        self.lower_bound = ZERO
        self._rounds = 0
        self._inner = {x(v): Fraction(1) for v in graph.vertices if v not in graph.undeletable}

    def cost(self, variable: Variable) -> Fraction:
        return self.graph.finite_costs[variable.at[0]] if variable.kind == "x" else ZERO

    def starting_pool(self) -> Pool:
        self.budget.report("Writing out the rows")
        rows = self.relaxation.starting_rows(self.graph, self.budget)
        pool = Pool(variables_of(self.graph, rows))
        pool.add(rows)
        pool.keep_all()
        return pool

    def solve(self) -> tuple[dict[Variable, Fraction], tuple[PricedRow, ...]]:
        """An optimal extreme point, and the prices that prove it. The LP must be feasible."""
        pool = self.starting_pool()
        corner = self.optimise(pool)
        rows = pool.rows
        prices = tuple(PricedRow(rows[i], price) for i, price in corner.prices.items())
        if self.relaxation.oriented or 0 in self.graph.costs:
            pool = _optimal_face(pool, corner)
            corner = self._separated(pool, _size_of_point, self._note_minimising)
        return pool.point(corner), prices

    def optimise(self, pool: Pool) -> Corner:
        return self._separated(pool, self.cost, self._note_bound)

    def separate(self, point: Point, tight: Sequence[Row] = ()) -> list[Row]:
        values = [point.get(x(v), ZERO) for v in self.graph.vertices]
        query = Query(self.graph, values, self.budget, [row.witness for row in tight])
        return self.relaxation.separate(query)

    def _separated(
        self, pool: Pool, cost: Callable[[Variable], Fraction], note: Callable[[Fraction], None]
    ) -> Corner:
        """A corner of the pool's LP that breaks no row of the relaxation, so is one of its own."""
        reached = ZERO
        while True:
            self.budget.check()
            self._rounds += 1
            corner = solve_exactly(pool.program(cost), self.budget)
            point, tight = pool.point(corner), pool.tight_cuts(corner)
            note(value := sum((cost(v) * amount for v, amount in point.items()), ZERO))
            if not (cuts := self.separate(point, tight)):
                return corner
            if self._rounds > _PLAIN_ROUNDS:
                cuts = list(dict.fromkeys(cuts + self._deep_cuts(point, tight)))
            # Dropping cuts only when the value has risen keeps the rounds from cycling.
            if value > reached:
                pool.drop_idle_cuts()
            reached = value
            pool.add(cuts)

    def _deep_cuts(self, point: Point, tight: Sequence[Row]) -> list[Row]:
        """Rows broken half way from a feasible point to this one. They stop it from zigzagging."""
        for _ in range(_PROBES):
            probe = {
                v: Fraction(math.ceil((inner + point.get(v, ZERO)) / 2 * _GRID), _GRID)
                for v, inner in self._inner.items()
            }
            if cuts := self.separate(probe, tight):
                return [row for row in cuts if row.slack(point) < 0]
            self._inner = probe
        return []

    def _note_bound(self, value: Fraction) -> None:
        self.lower_bound = value
        self.budget.report(
            f"Cutting planes, round {self._rounds}: the value is up to ≈ {float(value):.6g}"
        )

    def _note_minimising(self, _: Fraction) -> None:
        self.budget.report(f"Making the optimal point minimal, round {self._rounds}")


def _size_of_point(variable: Variable) -> Fraction:
    """Σx + Σy. Where it is least on the optimal face, no single variable can be lowered."""
    return Fraction(variable.kind in ("x", "y"))


def _optimal_face(pool: Pool, corner: Corner) -> Pool:
    """All optimal points: by complementary slackness, priced rows tight and dear variables 0."""
    costs = zip(pool.variables, corner.reduced_costs, strict=True)
    face = Pool([variable for variable, reduced_cost in costs if not reduced_cost])
    face.add(pool.rows, tight=corner.prices)
    face.keep_all()
    return face
