"""What a user's family has in common with the built-in ones, however it was written.

Nothing is assumed about its rows. They may be invalid, have no symmetry, and fall as x rises.
"""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from copy import copy
from fractions import Fraction
from typing import Any, Self

from fvslib.errors import LimitError, WitnessError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import ExponentialFamily, Query
from fvslib.polyhedra.own.spelling import row_text

MAX_ROWS = 100_000
MAX_COEFFICIENT = 10**6
"""Past this, floating point could no longer guide the exact solver."""

_ROWS_PER_ROUND = 40


class OwnFamily(ExponentialFamily):
    """A user's inequalities in x. Make one with `inequalities`.

    Attributes
    ----------
    key : str
        Its name, under which its rows appear in duals and certificates.
    home : Instance or None
        The graph whose vertex names it reads, once `on` has tied it to one. It can then be
        asked about a copy of that graph without names or costs.
    """

    title = "Your constraints"

    def __init__(self, name: str) -> None:
        self.key, self.rules = name, {}
        self.home: Instance | None = None
        self._last: tuple[Instance, tuple[Row, ...]] | None = None

    def __repr__(self) -> str:
        return f"<inequalities {quote_text(self.key)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_last": None}

    @property
    @abstractmethod
    def source(self) -> Hashable:
        """What the user wrote."""

    @property
    def identity(self) -> Hashable:
        return self.key, self.source, self.home

    @property
    def is_listed(self) -> bool:
        """Whether `listed` gives all its rows, so that no separation routine adds more."""
        return True

    @abstractmethod
    def generate(self, graph: Instance, budget: Budget) -> Iterable[Row]:
        """The rows that it lists on this graph. One may come twice."""

    def check_names(self, graph: Instance) -> None:
        """Raise `InequalityError` if it can be seen at once to name a vertex that is not there."""

    def found_by_routine(self, graph: Instance, values: Sequence[Fraction]) -> list[Row]:
        """The rows that the user's separation routine gives at a point."""
        return []

    def for_any_graph(self) -> "OwnFamily | None":
        """The part of it that names no vertex of one graph, if there is such a part."""
        return self.on(None)

    def as_text(self, graph: Instance, used: Iterable[Row] = ()) -> str:
        """Its rows on this graph, with those in `used`, in the language of typed inequalities."""
        rows = dict.fromkeys([*self.listed(graph, Budget()), *used])
        return "\n".join(row_text(graph, row) for row in rows)

    def on(self, graph: Instance | None) -> Self:
        """This family bound to the vertex names of a graph, or unbound if that is None."""
        tied = copy(self)
        tied.home, tied._last = graph, self._last
        return tied

    def listed(self, graph: Instance, budget: Budget) -> tuple[Row, ...]:
        """Its rows, each once. Those that say 0 ≥ 0, or less, are left out."""
        graph = self.home or graph
        if self._last is None or self._last[0] != graph:
            rows: dict[Witness, Row] = {}
            for count, row in enumerate(self.generate(graph, budget)):
                budget.check()
                if count >= MAX_ROWS:
                    raise LimitError(
                        f"{quote_text(self.key)} has more inequalities here than the limit of "
                        f"{MAX_ROWS:,}; use a smaller graph, or give a separation routine"
                    )
                if row.terms or row.bound > 0:
                    rows[row.witness] = row
            self._last = graph, tuple(rows.values())
        return self._last[1]

    def size(self, graph: Instance) -> int:
        # Only its broken rows enter an LP, and listing them has a limit of its own.
        return 0

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row] | None:
        return self.listed(graph, budget) if self.is_listed else None

    def separate(self, query: Query) -> list[Row]:
        """The most broken rows, worst first."""
        rows = self.listed(query.graph, query.budget)
        return most_broken(rows, query.x) or most_broken(
            self.found_by_routine(self.home or query.graph, query.x), query.x
        )

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self.regenerator(graph)(witness)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        listed = any(row.witness == witness for row in self.listed(graph, Budget()))
        return None if listed else self._no_such_row

    def regenerator(self, graph: Instance) -> Callable[[Witness], Row]:
        rows = {row.witness: row for row in self.listed(graph, Budget())}

        def regenerate(witness: Witness) -> Row:
            if witness not in rows:
                raise WitnessError(self._no_such_row)
            return rows[witness]

        return regenerate

    @property
    def _no_such_row(self) -> str:
        return f"{quote_text(self.key)} has no such constraint on this graph"


def own_row(name: str, coefficients: Mapping[int, Fraction | int], bound: Fraction | int) -> Row:
    """Σ coefficient · x ≥ bound, scaled to integers, which are encoded in its witness's kind.

    >>> own_row("mine", {4: Fraction(1, 2), 1: 1}, 1).witness
    Witness(kind='2, 1 >= 2', vertices=(1, 4), edges=())
    """
    vertices = tuple(sorted(v for v, a in coefficients.items() if a))
    (*whole, right), _ = common_scale(map(Fraction, [*(coefficients[v] for v in vertices), bound]))
    if max(map(abs, [*whole, right])) > MAX_COEFFICIENT:
        raise LimitError(
            f"in integers, an inequality of {quote_text(name)} has a number past the limit of "
            f"{MAX_COEFFICIENT:,}; use smaller numbers, and fractions such as 1/3 for decimals"
        )
    witness = Witness(f"{', '.join(map(str, whole)) or 0} >= {right}", vertices)
    return Row(name, witness, tuple(zip(map(x, vertices), whole, strict=True)), ">=", right)


def most_broken(rows: Iterable[Row], values: Sequence[Fraction]) -> list[Row]:
    """The most violated of these ≥ rows, worst first, up to the limit for one round."""
    numerators, scale = common_scale(values)
    slacks = (
        (sum(a * numerators[at[0]] for (_, at), a in row.terms) - row.bound * scale, row)
        for row in rows
    )
    broken = sorted((pair for pair in slacks if pair[0] < 0), key=lambda pair: pair[0])
    return [row for _, row in broken[:_ROWS_PER_ROUND]]
