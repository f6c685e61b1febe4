"""What a deletion problem must say about itself, and what it may declare to be solved faster."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from fvslib.deletion.kernel import Reductions
from fvslib.errors import ChoiceError, FvsError, GraphError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number


class Remainder(Protocol):
    """The vertices that stay, grown one at a time from none."""

    def can_keep(self, v: int) -> bool:
        """Whether v may stay beside those that are kept."""

    def keep(self, v: int) -> bool:
        """Keep v if the problem allows it, and say whether it did."""


@dataclass(frozen=True)
class Parameter:
    """The number in a key such as ``"density:3/2"``. It is never negative."""

    symbol: str
    meaning: str
    whole: bool

    def read(self, text: str) -> Fraction:
        """The value that `text` spells. Raises `ChoiceError` if the problem has no such value."""
        kind = "an integer such as 2" if self.whole else "a number such as 2 or 3/2"
        refusal = ChoiceError(f"{self.symbol} is {quote_text(text)}, but must be 0 or more: {kind}")
        try:
            value = parse_number(text, self.symbol)
        except FvsError:
            raise refusal from None
        if value < 0 or (self.whole and value.denominator != 1):
            raise refusal
        return value


@dataclass(frozen=True)
class BoundingRows:
    """The rows that every solution of a problem satisfies, with which the search bounds its cost.

    Attributes
    ----------
    cover : str or None
        The key of a family that separates the problem's cover rows. Without one, the search
        takes them from the obstructions that it meets.
    density : Fraction or None
        A ρ such that what stays has |E[S]| ≤ ρ|S| for every S. It gives the orientation rows.
    acyclic : bool
        Whether what stays even has |E[S]| ≤ |S| − 1, which gives the strong density rows.
    clique : int or None
        The most vertices of a clique that may stay.
    """

    cover: str | None = None
    density: Fraction | None = None
    acyclic: bool = False
    clique: int | None = None


class Problem(ABC):
    """Delete a cheapest set of vertices, so that no obstruction is left.

    A subclass gives its wording and `obstruction`, and `optimum` can then solve it. Deleting one
    more vertex must never create an obstruction. Nothing else is assumed: a problem has no
    bounding rows and no reductions until it declares some. Vertices are places in `graph.names`.

    Attributes
    ----------
    key : str
        What `optimum` takes, with the parameter after a colon if there is one.
    title : str
        Its name in a heading.
    remainder, obstacle : str
        What may be left and what may not, each as it reads after "a" or "an".
    in_paper : bool
        Whether the paper studies it. Menus put the others under "Beyond the paper".
    uses_terminals : bool
        Whether it reads the graph's terminals.
    cycles_per_component : int or None
        How many independent cycles a component may keep, if that is all that the problem asks.
    """

    key: str
    title: str
    remainder: str
    obstacle: str
    in_paper = False
    uses_terminals = False
    cycles_per_component: int | None = None
    parameter: Parameter | None = None
    bounding_rows = BoundingRows()
    reductions = Reductions()

    @abstractmethod
    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """Some of the kept vertices that may not stay together; () if all may stay."""

    def empty_remainder(self, graph: Instance) -> Remainder:
        """A remainder that holds no vertex yet. A problem may supply a faster one."""
        return _CheckedRemainder(graph, self)

    def simple_equivalent(self, graph: Instance) -> Instance:
        """A graph on the same vertices that has the solutions of the multigraph in `graph`.

        Subdividing an edge keeps every cycle, so for a problem about cycles it is `graph` itself.
        """
        return graph

    def check_simple(self, graph: Instance) -> None:
        """Refuse a multigraph whose subdivision has other solutions."""
        if graph.subdivisions and self.simple_equivalent(graph).edge_set != graph.edge_set:
            raise multigraph_error(self)

    def with_parameter(self, value: Fraction) -> "Problem":
        """The same problem for another value of its `parameter`."""
        raise NotImplementedError

    def is_solved_by(self, graph: Instance, deleted: Iterable[int]) -> bool:
        """Whether these vertices may all be deleted, and leave no obstruction."""
        gone = set(deleted)
        kept = set(graph.vertices) - gone
        return gone.isdisjoint(graph.undeletable) and not self.obstruction(graph, kept)

    @property
    def an_obstacle(self) -> str:
        """`obstacle` with its indefinite article."""
        return f"{'an' if self.obstacle[0] in 'aeiou' else 'a'} {self.obstacle}"

    @property
    def name(self) -> str:
        """The key without its parameter."""
        return self.key.partition(":")[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and other.key == self.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return f"<Problem {self.key}>"


def multigraph_error(problem: Problem) -> GraphError:
    """The refusal of loops and parallel edges that a problem cannot take into account."""
    return GraphError(
        f"{problem.key} cannot be studied here on a graph with loops or parallel edges, because "
        "subdividing them changes the problem; to ignore them, read the graph with "
        "--no-multigraph or multigraph=False, or delete the vertices that subdivide them"
    )


class _CheckedRemainder:
    """A remainder for any problem: it looks for an obstruction afresh at each step."""

    def __init__(self, graph: Instance, problem: Problem) -> None:
        self._graph, self._problem = graph, problem
        self._kept: list[int] = []

    def can_keep(self, v: int) -> bool:
        return not self._problem.obstruction(self._graph, [*self._kept, v])

    def keep(self, v: int) -> bool:
        if not self.can_keep(v):
            return False
        self._kept.append(v)
        return True
