"""The steps of an algorithm's run. Each records only what it changes."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, ClassVar, Self

from fvslib.graphs.numbers import show
from fvslib.model.row import Variable


@dataclass(frozen=True)
class Step:
    """One step of a run. Its vertices are names in `Run.steps`, and places in `Run.trace`."""

    kind: ClassVar[str]
    vertices: tuple[Any, ...]

    def named(self, names: Sequence[Hashable]) -> Self:
        """The same step, with each vertex's place replaced by its name."""
        return replace(self, vertices=tuple(names[v] for v in self.vertices))

    def to_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, "vertices": list(self.vertices)}


@dataclass(frozen=True)
class Prune(Step):
    """Vertices removed in turn because their degree was at most 1."""

    kind = "prune"


@dataclass(frozen=True)
class SetAside(Step):
    """Vertices removed because their components are cycles, which a pseudoforest may keep."""

    kind = "set-aside"


@dataclass(frozen=True)
class Raise(Step):
    """A row's dual grows by `amount`. With no vertices named, its set is all that is left."""

    kind = "raise"
    family: str
    bound: int
    amount: Fraction
    tied: tuple[tuple[Any, ...], ...] = field(default=(), repr=False, compare=False)
    """Every set that the algorithm was free to raise, this one too. Empty if it had no choice."""
    rates: tuple[int, ...] = field(default=(), repr=False)
    """The coefficient of each of `vertices`, for a constraint that a user chose."""

    def named(self, names: Sequence[Hashable]) -> Self:
        tied = tuple(tuple(names[v] for v in members) for members in self.tied)
        return replace(super().named(names), tied=tied)

    def to_dict(self) -> dict[str, Any]:
        row = {"family": self.family, "bound": str(self.bound), "amount": show(self.amount)}
        rates = {"rates": list(self.rates)} if self.rates else {}
        return super().to_dict() | row | rates | {"all_that_is_left": not self.vertices}


@dataclass(frozen=True)
class Buy(Step):
    """Vertices added to the solution and removed from the graph."""

    kind = "buy"
    tied: tuple[Any, ...] = field(default=(), repr=False, compare=False)
    """Every vertex that the algorithm was free to buy, this one too. Empty if it buys them all.

    Ties are recorded on graphs with up to 500 vertices, and up to 500 of them in a step.
    """

    def named(self, names: Sequence[Hashable]) -> Self:
        return replace(super().named(names), tied=tuple(names[v] for v in self.tied))


@dataclass(frozen=True)
class Discount(Step):
    """A reduction of each listed vertex's cost by `amount`, once for each occurrence."""

    kind = "discount"
    amount: Fraction

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"amount": show(self.amount)}


@dataclass(frozen=True)
class Solve(Step):
    """The LP of what is left has this optimal extreme point: `x` on the vertices, 0 elsewhere."""

    kind = "solve"
    x: tuple[Fraction, ...]
    value: Fraction
    others: tuple[tuple[Variable, Fraction], ...] = field(default=(), repr=False)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"x": list(map(show, self.x)), "value": show(self.value)}


@dataclass(frozen=True)
class Confirm(Step):
    """Reverse delete finds that the solution needs this vertex."""

    kind = "confirm"


@dataclass(frozen=True)
class GiveBack(Step):
    """Reverse delete finds that the solution can do without this vertex."""

    kind = "give-back"


@dataclass(frozen=True)
class Stuck(Step):
    """Undeletable vertices that form an obstruction, so that no solution exists."""

    kind = "stuck"
