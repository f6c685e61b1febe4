"""What a family of rows must provide to be solved, drawn, priced and verified.

In a built-in family, capping every variable at 1 must keep a point feasible: the bound at a time
limit rests on that.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import TypeVar

from fvslib.errors import WitnessError
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Sense, Variable, Witness

T = TypeVar("T")

MOST_LISTED = 12
"""A family lists all its rows while they come from the subsets of at most this many things."""

_GRID = 2**20


@dataclass(frozen=True)
class Rule:
    """One kind of row, for people. In `name`, #0, #1, … stand for the witness's vertices."""

    name: str
    latex: str
    scope: str


@dataclass(frozen=True)
class Query:
    """A point to separate, with the witnesses of tight rows as starting points for the search."""

    graph: Instance
    x: Sequence[Fraction]
    budget: Budget
    tight: Sequence[Witness] = ()
    quick: bool = False
    """Whether a search that may miss broken rows will do."""


def rounded_up(values: Iterable[float]) -> list[Fraction]:
    """Round a float point up to fractions, so that tight rows do not appear violated."""
    steps = (math.ceil(value * _GRID - 1e-3) for value in values)
    return [Fraction(count, _GRID) if count > 0 else ZERO for count in steps]


class Family(ABC):
    """Rows of one kind, on any graph. Vertices are places in `graph.names`.

    Attributes
    ----------
    key, title : str
        Its name in a row and in a heading.
    rules : mapping
        The `Rule` for each kind of witness.
    legend : str
        What the symbols in the rules mean. Mathematics stands between dollar signs.
    symbols : mapping
        LaTeX for each kind of variable other than x; #0, #1, … stand for its vertices.
    picture : str
        How those variables are drawn: a key of `views.figures.point_scenes.PICTURES`.
    interior : bool
        Whether its rows, when they are many, are solved faster by interior point than by simplex.
    by_component : bool
        Whether the rows of a graph's components, with x ≤ 1, imply all the rows of the graph.
    """

    key: str
    title = ""
    rules: Mapping[str, Rule]
    legend = ""
    symbols: Mapping[str, str] = {}
    picture = ""
    interior = False
    by_component = False

    @property
    def identity(self) -> Hashable:
        """Families with the same identity have the same rows."""
        return self.key

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and other.identity == self.identity

    def __hash__(self) -> int:
        return hash(self.identity)

    @abstractmethod
    def size(self, graph: Instance) -> int:
        """About how many coefficients its LP holds, without building it."""

    def starting_rows(self, graph: Instance) -> Iterable[Row]:
        """The rows that are written out. They mention every variable of the family."""
        return ()

    def separate(self, query: Query) -> list[Row]:
        """Rows that the point breaks. Empty only if it breaks none beyond the starting rows."""
        return []

    @abstractmethod
    def regenerator(self, graph: Instance) -> Callable[[Witness], Row]:
        """A function from a witness to its row. It raises `WitnessError` on a false witness."""

    def _row(
        self, witness: Witness, terms: Iterable[tuple[Variable, int]], sense: Sense, bound: int
    ) -> Row:
        return Row(self.key, witness, tuple(term for term in terms if term[1]), sense, bound)


class CompactFamily(Family):
    """Polynomially many rows, all written out from the start."""

    @abstractmethod
    def starting_rows(self, graph: Instance) -> Iterator[Row]: ...

    def regenerator(self, graph: Instance) -> Callable[[Witness], Row]:
        rows = {row.witness: row for row in self.starting_rows(graph)}

        def regenerate(witness: Witness) -> Row:
            if witness not in rows:
                raise WitnessError(f"{self.key} has no such constraint on this graph")
            return rows[witness]

        return regenerate


class ExponentialFamily(Family):
    """Too many rows to write out, all in x alone: they are found by separation."""

    @abstractmethod
    def separate(self, query: Query) -> list[Row]: ...

    @abstractmethod
    def row(self, graph: Instance, witness: Witness) -> Row:
        """The row of a true witness."""

    @abstractmethod
    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        """Explain why a well-formed witness defines no row of this family, if it defines none."""

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row] | None:
        """Rows that describe the whole family, for a graph small enough to list them; else None."""
        return None

    def regenerator(self, graph: Instance) -> Callable[[Witness], Row]:
        def regenerate(witness: Witness) -> Row:
            if witness.kind not in self.rules:
                raise WitnessError(f"{self.key} has no constraints of this kind")
            if any(len(set(part)) < len(part) for part in (witness.vertices, witness.edges)):
                raise WitnessError("its witness repeats a vertex or an edge")
            if flaw := self.flaw(graph, witness):
                raise WitnessError(flaw)
            return self.row(graph, witness)

        return regenerate


def subsets(items: Sequence[T]) -> Iterator[tuple[T, ...]]:
    """Every subset that is not empty, smallest first."""
    for size in range(1, len(items) + 1):
        yield from combinations(items, size)


def ones(variables: Iterable[Variable]) -> list[tuple[Variable, int]]:
    """The terms of a plain sum."""
    return [(variable, 1) for variable in variables]
