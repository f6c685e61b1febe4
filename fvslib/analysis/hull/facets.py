"""The facets of conv(solutions) + the non-negative orthant: the polyhedron that the LPs approach.

Apart from x ≥ 0, a valid inequality can be scaled to a · x ≥ 1 with a ≥ 0. The vectors a that
give one form a polyhedron, a(F) ≥ 1 for every solution F, and its extreme points are the facets.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.analysis.polyhedral.polyhedron import HalfSpace
from fvslib.analysis.polyhedral.projection import without_costs
from fvslib.analysis.polyhedral.symmetry import Symmetry
from fvslib.analysis.polyhedral.worst_gap import blocker, check_small
from fvslib.deletion.catalogue import FVS, PFDS, SUBSET_FVS, problem_named
from fvslib.deletion.density import BoundedDensity
from fvslib.deletion.problem import Problem
from fvslib.deletion.pseudoforest import BoundedCycles
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale, count_phrase
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, in_time
from fvslib.model.row import Row
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.own.family import own_row
from fvslib.solving.solve import lp_value

# The simplest family that implies a facet is the one that explains it.
_EXPLAINERS = {
    FVS: ("cycle-cover", "strong-density", "strong-density-subgraphs"),
    PFDS: ("two-pseudotree-cover", "weak-density", "weak-density-subgraphs"),
    SUBSET_FVS: ("chekuri-madan-subset",),
}


class Facet(NamedTuple):
    """Σ coefficients · x ≥ bound, in coprime integers. Vertices with a 0 are left out.

    `family` is the key of the simplest relaxation that implies it, or None if none does.
    """

    coefficients: Mapping[Hashable, Fraction]
    bound: Fraction
    family: str | None


class FacetClass(NamedTuple):
    """Facets that the graph's symmetries exchange. Their coefficients go by place."""

    members: tuple[HalfSpace, ...]
    family: str | None


@dataclass(frozen=True, repr=False)
class Facets(Tabular):
    """The facets of a graph's integer hull, other than x ≥ 0. It is what `facets` returns.

    Attributes
    ----------
    facets : tuple of Facet
        Each has `coefficients` by vertex name, a `bound`, and the `family` that explains it.
    unexplained : tuple of Facet
        Those that no known family explains.
    problem : str
        The problem's key.
    classes : tuple
        The facets grouped by the graph's symmetries. These contain vertex indices, not names.
    """

    graph: Instance = field(repr=False)
    problem: str
    classes: tuple[FacetClass, ...]

    def __repr__(self) -> str:
        count, unexplained = count_phrase(len(self.facets), "facet"), len(self.unexplained)
        return f"<{self.problem}: {count}, {unexplained:,} unexplained>"

    @property
    def facets(self) -> tuple[Facet, ...]:
        """Class by class: those that the simplest family explains come first."""
        names = self.graph.names
        return tuple(
            Facet({names[v]: Fraction(a) for v, a in enumerate(row) if a}, Fraction(bound), family)
            for members, family in self.classes
            for row, bound in members
        )

    @property
    def unexplained(self) -> tuple[Facet, ...]:
        """The facets that no known family implies."""
        return tuple(facet for facet in self.facets if facet.family is None)

    def to_dict(self) -> dict[str, Any]:
        """As JSON. Facets with the same `class` are exchanged by a symmetry."""
        labels = self.graph.labels
        listed = [
            {
                "coefficients": {labels[v]: str(a) for v, a in enumerate(row) if a},
                "bound": str(bound),
                "family": family,
                "class": number,
            }
            for number, (members, family) in enumerate(self.classes, start=1)
            for row, bound in members
        ]
        return {"problem": self.problem, "facets": listed}


def facets(
    graph: GraphLike, problem: str = "fvs", time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Facets:
    """The facets of conv(solutions) + the non-negative orthant, other than x ≥ 0.

    An LP with exactly these constraints has the integer optimum as its value, for all costs.
    Each is labelled with the known family that implies it. The graph's costs are ignored, so
    every vertex may be deleted.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        At most 10 vertices, or 7 without pplpy.
    problem : str, default "fvs"
        A key from `problems`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Facets
        Its `facets`, and among them the `unexplained`.

    Raises
    ------
    LimitError
        If the graph is too large, or the time runs out.

    Examples
    --------
    >>> from fvslib import example
    >>> found = facets(example("wheel:5"))
    >>> found
    <fvs: 7 facets, 1 unexplained>
    >>> [facet] = found.unexplained
    >>> print(*facet.coefficients.values(), ">=", facet.bound)
    2 1 1 1 1 1 >= 3
    """
    chosen = problem_named(problem)
    instance = chosen.simple_equivalent(as_instance(graph))
    with in_time("the list of facets"):
        return find_facets(instance, chosen, Budget(time_limit))


def find_facets(graph: Instance, problem: Problem, budget: Budget) -> Facets:
    check_small(graph)
    plain, symmetry = without_costs(graph), Symmetry(graph)
    extreme_points = sorted(blocker(plain, problem, budget), reverse=True)
    representatives, keys = symmetry.classes(extreme_points), explaining_families(problem)
    classes = []
    for done, extreme_point in enumerate(representatives):
        budget.check()
        budget.report(f"Explained {done:,} of {len(representatives):,} kinds of facet")
        whole, bound = common_scale(extreme_point)
        images = sorted(symmetry.orbit(tuple(whole)), reverse=True)
        members = tuple(HalfSpace(image, bound) for image in images)
        family = next((key for key in keys if _implies(plain, key, members[0], budget)), None)
        classes.append(FacetClass(members, family))

    def simplest_first(each: FacetClass) -> tuple[int, int, int]:
        coefficients, bound = each.members[0]
        return (*keys, None).index(each.family), sum(map(bool, coefficients)), bound

    return Facets(graph, problem.key, tuple(sorted(classes, key=simplest_first)))


def facet_row(facet: HalfSpace) -> Row:
    """A facet as a row of the user's own."""
    return own_row("facet", dict(enumerate(facet.coefficients)), facet.bound)


def explaining_families(problem: Problem) -> tuple[str, ...]:
    """The keys of the relaxations that are tried on a facet, simplest first."""
    if isinstance(problem, BoundedCycles):
        same = {0: FVS, 1: PFDS}.get(problem.cycles)
        return _EXPLAINERS[same] if same else (f"pseudoforest-cover:{problem.cycles}",)
    if isinstance(problem, BoundedDensity):
        return _EXPLAINERS[PFDS] if problem.density == 1 else (f"orientation:{problem.density}",)
    return _EXPLAINERS.get(problem, ())


def _implies(graph: Instance, key: str, facet: HalfSpace, budget: Budget) -> bool:
    """Whether the LP reaches the facet's bound when its coefficients are the costs.

    A facet follows from valid rows only by being a multiple of one, which settles most cases.
    """
    relaxation = relaxation_named(key)
    support = [v for v, a in enumerate(facet.coefficients) if a]
    costs = tuple(Fraction(facet.coefficients[v]) for v in support)
    # The other vertices would be free to delete, so they are left out.
    part = replace(graph.induced(support), costs=costs)
    family = relaxation.families[-1]
    if isinstance(family, Density):
        if not _has_density_shape(part, facet.bound, family):
            return False
    elif isinstance(family, ExponentialFamily) and relaxation.in_x_alone:
        # It is a cover, and every facet of the form x(U) ≥ 1 is one of its rows.
        return facet.bound == 1
    return lp_value(part, relaxation, budget) == facet.bound


def _has_density_shape(part: Instance, bound: int, family: Density) -> bool:
    """Whether some multiple t of the costs could be the degrees, less 1, of a subgraph.

    Degrees add up to twice the edges, so t · (Σ costs − 2 · bound) = |V| − 2 · extra.
    """
    excess = sum(part.finite_costs) - 2 * bound
    multiple = Fraction(len(part.names) - 2 * family.extra) / excess if excess > 0 else None
    if multiple is None or multiple.denominator != 1:
        return False
    pairs = zip(part.finite_costs, part.neighbours, strict=True)
    return all(multiple * cost + 1 <= len(around) for cost, around in pairs)
