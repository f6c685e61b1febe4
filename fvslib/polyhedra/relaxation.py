"""A relaxation is a named tuple of families."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from fvslib.deletion.problem import Problem
from fvslib.errors import quote_text
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Variable, x
from fvslib.polyhedra.family import CompactFamily, ExponentialFamily, Family, Query
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.own.family import OwnFamily


@dataclass(frozen=True, repr=False)
class Relaxation:
    """An LP for a deletion problem: minimise the cost of x ≥ 0 subject to families of constraints.

    Make one with `relaxation`. Every function that takes a key takes one in its place.

    Attributes
    ----------
    key : str
        Its parts' keys and names, joined by ``+``.
    problem : Problem
        The problem that it relaxes. ``problem.key`` is what `optimum` takes.
    title : str
        Its name in a heading.
    symbol : str
        LaTeX: the paper's symbol, where it has one.
    families : tuple
        Its families of constraints.
    gap : int, str or None
        The proven bound on optimum / LP value: a number, or LaTeX if it grows with the graph.
    same_x, weaker : tuple of str
        The keys of relaxations that are proven to allow the same x, and more x.

    Examples
    --------
    >>> from fvslib import relaxation
    >>> mix = relaxation("strong-density", "two-pseudotree-cover")
    >>> mix.key, mix.problem.key, mix.gap
    ('strong-density+two-pseudotree-cover', 'fvs', 2)
    """

    key: str
    problem: Problem
    title: str
    symbol: str
    families: tuple[Family, ...]
    gap: int | str | None
    same_x: tuple[str, ...] = ()
    weaker: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Relaxation {quote_text(self.key, 200)} of {self.problem.key}>"

    @property
    def oriented(self) -> bool:
        """Whether its points have an orientation y, and so must be made minimal."""
        return any(isinstance(family, Orientation) for family in self.families)

    @property
    def whole_throughout(self) -> bool:
        """Whether integer x extends to integer values of all variables, as for ρ = 1."""
        orientations = (family for family in self.families if isinstance(family, Orientation))
        return all(family.density.denominator == 1 for family in orientations)

    @property
    def interior(self) -> bool:
        """Whether interior point suits all the rows that are written out."""
        compact = [family for family in self.families if isinstance(family, CompactFamily)]
        return bool(compact) and all(family.interior for family in compact)

    @property
    def in_x_alone(self) -> bool:
        """Whether x are its only variables."""
        return all(isinstance(family, ExponentialFamily) for family in self.families)

    @property
    def own(self) -> tuple[OwnFamily, ...]:
        """The user's own families, which nobody has proven valid."""
        return tuple(family for family in self.families if isinstance(family, OwnFamily))

    def without_own(self) -> "Relaxation":
        """The built-in families alone. The key and the title stay."""
        built_in = (family for family in self.families if not isinstance(family, OwnFamily))
        return replace(self, families=tuple(built_in))

    def on(self, graph: Instance) -> "Relaxation":
        """This relaxation with its unbound own families bound to the graph's vertex names.

        Call it before the names are dropped, as `Instance.anonymous` does.
        """
        if all(family.home is not None for family in self.own):
            return self
        return self._with_homes(graph)

    def untied(self) -> "Relaxation":
        """This relaxation with its own families unbound, so that they apply to any graph."""
        return self._with_homes(None) if self.own else self

    def _with_homes(self, graph: Instance | None) -> "Relaxation":
        families = (f.on(graph) if isinstance(f, OwnFamily) else f for f in self.families)
        return replace(self, families=tuple(families))

    def family(self, key: str) -> Family | None:
        """Its family with this key, if it has one."""
        return next((family for family in self.families if family.key == key), None)

    def size(self, graph: Instance) -> int:
        """About how many coefficients its LP holds, without building it."""
        return len(graph.names) + sum(family.size(graph) for family in self.families)

    def starting_rows(self, graph: Instance, budget: Budget) -> list[Row]:
        """The rows that are written out. The others are found by `separate`."""
        rows = []
        for family in self.families:
            for row in family.starting_rows(graph):
                budget.check()
                rows.append(row)
        return rows

    def separate(self, query: Query) -> list[Row]:
        """Rows that a point breaks. Empty only if it breaks none beyond the starting rows."""
        return [row for family in self.families for row in family.separate(query)]


def variables_of(graph: Instance, rows: Iterable[Row]) -> list[Variable]:
    """The LP's variables, x first. An undeletable vertex has none."""
    others = (variable for row in rows for variable, _ in row.terms if variable.kind != "x")
    return [*(x(v) for v in graph.vertices if v not in graph.undeletable), *dict.fromkeys(others)]
