"""Separating an x from a formulation that has other variables w.

With x fixed, the rows read A w ≥ r, where r = b − B x. By Farkas' lemma they have no solution
w ≥ 0 exactly when some λ ≥ 0 has λA ≤ 0 and λr > 0. Then λB x ≥ λb holds all over the
projection, and fails at this x. We solve for λ, so that x enters only the objective.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from fvslib.analysis.points.inequality import Inequality
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, PricedRow, Row, Variable, Witness, charges
from fvslib.model.union_find import root
from fvslib.solving.exact_lp import BasicSolution, solve_exactly
from fvslib.solving.program import Constraint, Program

_COLUMNS_PER_BATCH = 3000


class Fibres:
    """The rows of an extended formulation, ready to be asked about many x.

    Rows that share no w form blocks, which are separate questions. They are solved a batch at
    a time, so that no single step outlasts a time limit by much.
    """

    def __init__(self, rows: Sequence[Row], budget: Budget) -> None:
        batches: list[list[list[int]]] = []
        size = _COLUMNS_PER_BATCH
        for block in _blocks(rows, budget):
            if size >= _COLUMNS_PER_BATCH:
                batches.append([])
                size = 0
            batches[-1].append(block)
            size += len(block)
        self._batches = [_Batch(rows, blocks, budget) for blocks in batches]

    def separate(self, values: Sequence[Fraction]) -> list[Inequality]:
        """Inequalities in x that it breaks; none only if some w goes with it."""
        sums = (found for batch in self._batches for found in batch.separate(values))
        return list({(found.row.terms, found.row.bound): found for found in sums}.values())

    def least(self, values: Sequence[Fraction]) -> dict[Variable, Fraction]:
        """An extreme point w of least sum that goes with x, which must be in the projection."""
        return {v: value for batch in self._batches for v, value in batch.least(values).items()}


def _blocks(rows: Sequence[Row], budget: Budget) -> list[list[int]]:
    """The places of the rows, in groups that are linked by variables other than x."""
    parent, first_use = {i: i for i in range(len(rows))}, dict[Variable, int]()
    for i, row in enumerate(rows):
        budget.check()
        for variable, _ in row.terms:
            if variable.kind != "x":
                parent[root(parent, i)] = root(parent, first_use.setdefault(variable, i))
    blocks: dict[int, list[int]] = {}
    for i in parent:
        blocks.setdefault(root(parent, i), []).append(i)
    return list(blocks.values())


class _Batch:
    """Some blocks as one LP, with a column for each row's multiplier."""

    def __init__(self, rows: Sequence[Row], blocks: list[list[int]], budget: Budget) -> None:
        self._budget = budget
        self._columns: list[tuple[Row, int]] = []
        self._uses: dict[Variable, dict[int, int]] = {}
        self._blocks: list[list[int]] = [[] for _ in blocks]
        for i, number in sorted((i, number) for number, block in enumerate(blocks) for i in block):
            budget.check()
            row = rows[i]
            # An equation's multiplier has either sign, so it gets two columns.
            for way in (1, -1) if row.sense == "=" else (1,):
                for variable, a in row.terms:
                    if variable.kind != "x":
                        self._uses.setdefault(variable, {})[len(self._columns)] = way * row.sign * a
                self._blocks[number].append(len(self._columns))
                self._columns.append((row, way))

    def separate(self, values: Sequence[Fraction]) -> list[Inequality]:
        """For each block that no w satisfies, an extreme ray of its cone of multipliers."""
        scales = [Constraint(tuple(b), (-1,) * len(b), -1, False) for b in self._blocks]
        multipliers = self._solve(values, 0, scales).values
        sums = (_sum_rows(list(self._parts(block, multipliers))) for block in self._blocks)
        return [found for found in sums if found and found.slack(values) < 0]

    def least(self, values: Sequence[Fraction]) -> dict[Variable, Fraction]:
        prices = self._solve(values, 1, []).prices
        return {variable: prices[i] for i, variable in enumerate(self._uses) if i in prices}

    def _solve(self, values: Sequence[Fraction], cap: int, more: list[Constraint]) -> BasicSolution:
        """Maximise λr subject to λA ≤ cap."""
        self._budget.check()
        costs = [way * row.sign * _excess(row, values) for row, way in self._columns]
        rows = [
            Constraint(tuple(uses), tuple(-a for a in uses.values()), -cap, False)
            for uses in self._uses.values()
        ]
        # The exact solver takes its scale from the largest cost; an idle column sets it.
        idle = max(map(abs, costs), default=ZERO) or Fraction(1)
        return solve_exactly(Program([*costs, idle], rows + more), self._budget)

    def _parts(self, block: list[int], multipliers: list[Fraction]) -> Iterator[PricedRow]:
        for j in block:
            if multipliers[j]:
                row, way = self._columns[j]
                yield PricedRow(row, way * multipliers[j])


def _excess(row: Row, values: Sequence[Fraction]) -> Fraction:
    return sum((a * values[v.at[0]] for v, a in row.terms if v.kind == "x"), ZERO) - row.bound


def _sum_rows(parts: list[PricedRow]) -> Inequality | None:
    """The sum of the rows, without its w, in the smallest integers."""
    if not parts:
        return None
    terms = sorted((v, a) for v, a in charges(tuple(parts)).items() if v.kind == "x" and a)
    bound = sum((row.sign * row.bound * price for row, price in parts), ZERO)
    numbers, scale = common_scale([*(a for _, a in terms), bound])
    shared = math.gcd(*numbers) or 1
    whole = tuple((v, a // shared) for (v, _), a in zip(terms, numbers, strict=False))
    scaled = tuple(PricedRow(row, price * scale / shared) for row, price in parts)
    row = Row(parts[0].row.family, _witness(parts), whole, ">=", numbers[-1] // shared)
    return Inequality(row, scaled)


def _witness(parts: list[PricedRow]) -> Witness:
    """The vertices and edges that the added rows speak of."""
    vertices = {v for row, _ in parts for v in row.witness.vertices}
    edges = {pair for row, _ in parts for pair in row.witness.edges}
    return Witness("sum", tuple(sorted(vertices.union(*edges))), tuple(sorted(edges)))
