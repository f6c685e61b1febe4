"""The rows of an LP so far: those written out, which stay, and cuts, which come and go."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Variable, x
from fvslib.solving.exact_lp import BasicSolution
from fvslib.solving.program import Constraint, Program

_IDLE_ROUNDS = 6
_TIGHT = 1e-7


@dataclass
class _Entry:
    row: Row
    constraint: Constraint
    idle: int = 0


class RowPool:
    def __init__(self, variables: Sequence[Variable]) -> None:
        self.variables = variables
        self._column = {variable: j for j, variable in enumerate(variables)}
        self._entries: list[_Entry] = []
        self._lasting = 0

    @property
    def rows(self) -> list[Row]:
        return [entry.row for entry in self._entries]

    @property
    def constraints(self) -> list[Constraint]:
        return [entry.constraint for entry in self._entries]

    def add(self, rows: Iterable[Row], tight: Collection[int] = ()) -> list[Constraint]:
        """Add rows; those at the places in `tight` as equations."""
        new = [
            _Entry(row, Constraint.of(row, self._column, i in tight)) for i, row in enumerate(rows)
        ]
        self._entries += new
        return [entry.constraint for entry in new]

    def unknown(self, rows: Iterable[Row]) -> list[Row]:
        """Those of the rows that are not among the cuts, each once."""
        new = {(row.family, row.witness): row for row in rows}
        for entry in self._entries[self._lasting :]:
            new.pop((entry.row.family, entry.row.witness), None)
        return list(new.values())

    def keep_all(self) -> None:
        self._lasting = len(self._entries)

    def program(self, cost: Callable[[Variable], Fraction]) -> Program:
        return Program([cost(variable) for variable in self.variables], self.constraints)

    def point(self, basic: BasicSolution) -> dict[Variable, Fraction]:
        return {v: value for v, value in zip(self.variables, basic.values, strict=True) if value}

    def deletion(self, graph: Instance, values: Sequence[float]) -> list[float]:
        """x at each vertex, from the values of the columns."""
        columns = (self._column.get(x(v)) for v in graph.vertices)
        return [0.0 if j is None else values[j] for j in columns]

    def tight_cuts(self, left_sides: Sequence[float]) -> list[Row]:
        """Count the rounds for which each cut has been slack, and give the tight ones."""
        cuts = self._entries[self._lasting :]
        for entry, left in zip(cuts, left_sides[self._lasting :], strict=True):
            entry.idle = entry.idle + 1 if left > entry.constraint.bound + _TIGHT else 0
        return [entry.row for entry in cuts if not entry.idle]

    def drop_idle_cuts(self) -> list[int]:
        """Drop the cuts that have long been slack, and give the places that they had."""
        gone = [i for i, entry in enumerate(self._entries) if entry.idle >= _IDLE_ROUNDS]
        self._entries = [entry for entry in self._entries if entry.idle < _IDLE_ROUNDS]
        return gone

    def optimal_face(self, basic: BasicSolution) -> "RowPool":
        """The optimal face, by complementary slackness."""
        costs = zip(self.variables, basic.reduced_costs, strict=True)
        face = RowPool([variable for variable, reduced_cost in costs if not reduced_cost])
        face.add(self.rows, tight=basic.prices)
        face.keep_all()
        return face
