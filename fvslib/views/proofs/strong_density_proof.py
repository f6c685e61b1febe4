"""The guided proof that an extreme point of strong density has some x ≥ 1/2 (Conjecture 1)."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from fvslib.analysis.proofs.almost_laminar import LaminarBasis, conflict, find_laminar_basis
from fvslib.deletion.catalogue import FVS
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Stopped, Task
from fvslib.views.blocks import Block, Line, Paragraph, Table, Tagged, View, paginate
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.proofs.basis_tab import without_basis
from fvslib.views.proofs.guide import Claim, Theorem, guided_frames
from fvslib.views.proofs.inclusion import inclusion_diagram
from fvslib.views.proofs.listing import listing_of
from fvslib.views.proofs.matrix import pager_keeping_step
from fvslib.views.proofs.setting import Setting, indexed_name
from fvslib.views.proofs.shared_claims import basis_size_claim, uncrossing_claim
from fvslib.views.results import time_limit
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import join_shortened, set_name, vertex_phrase
from fvslib.views.text.point_words import (
    inequality_card,
    point_scene,
    set_light,
    with_rings,
    x_equals,
)

_PAGE = 16
_SOURCE = (
    "A 2026 preprint announces a proof of this conjecture (arXiv:2609.04414). Ours follows an "
    "unrefereed account of that preprint, and the course gives it in full."
)


def _theorem() -> Theorem:
    return Theorem(
        "**The 1/2 theorem is the paper's Conjecture 1, and our proof has not been refereed.** "
        f"On a graph with a cycle, every {term('extreme point')} of the "
        f"{term('strong density')} polyhedron has some $x_u \\ge 1/2$.",
        Fraction(1, 2),
        "forest",
        "almost-laminar",
        "The same count for the maximal sets gives at least $k + 2$ vertices of the "
        "support, but by step 1 there are only $k$. **Hence some x is at least 1/2.**",
    )


def strong_density_proof(setting: Setting) -> View:
    """The proof, one claim at a time, on an almost laminar basis at the setting's point."""
    graph = setting.graph
    closing: list[Block] = [Paragraph(_SOURCE), setting.source()]
    if not FVS.obstruction(graph, graph.vertices):
        return View(graph, guided_frames(setting, _theorem(), [], closing, applies=False))
    arguments = (graph.anonymous(), setting.values)
    task = Task("Finding a basis", find_laminar_basis, arguments, time_limit(setting.spec))
    found = setting.compute(task)
    if isinstance(found, Stopped) and not found.retry:
        return without_basis(setting, found)
    if not isinstance(found, LaminarBasis):
        return setting.waiting_for(found)
    if isinstance(listing := listing_of(setting), View):
        return listing
    uncrossing = uncrossing_claim(
        setting,
        listing,
        conflict,
        "Tight sets that share two vertices can be uncrossed.",
        f"The violation is {term('supermodular')}, which forces A ∩ B to span an edge. It "
        "therefore has a constraint, and both it and A ∪ B are tight.",
    )
    claims = [basis_size_claim(setting), uncrossing, *_Claims(setting, found)]
    return View(graph, guided_frames(setting, _theorem(), claims, closing))


class _Claims:
    """The steps that speak of the basis. Its sets are S₁, S₂, …, smallest first."""

    def __init__(self, setting: Setting, found: LaminarBasis) -> None:
        self.setting, self.graph, self.found = setting, setting.graph, found
        self.hulls = [
            Hull(row.vertices, indexed_name("S", place), place)
            for place, row in enumerate(found.rows)
        ]

    def __iter__(self) -> Iterator[Claim]:
        yield self._almost_laminar()
        yield self._three_in_each()
        yield self._one_more_outside()
        yield self._little_shared()
        yield self._count()

    def _scene(self, places: Iterable[int]) -> Scene:
        return point_scene(self.graph, self.setting.values, (self.hulls[place] for place in places))

    def _names(self, places: Iterable[int]) -> str:
        *others, last = (self.hulls[place].label for place in places)
        return f"{join_shortened(others, most=8)} and {last}" if others else last

    def _almost_laminar(self) -> Claim:
        found, scene = self.found, self._scene(range(len(self.hulls)))
        holds: bool | None = found.is_basis
        evidence = (
            f"Together with the tight bounds, {self._names(range(len(self.hulls)))} "
            f"{('are' if len(self.hulls) > 1 else 'is')} a basis that is almost laminar."
        )
        if found.conflicts:
            first, second = found.conflicts[0]
            shared = sorted(found.sets[first] & found.sets[second])
            scene = with_rings(self._scene((first, second)), shared, "bad")
            holds = False if found.none_exists else None
            evidence = (
                f"{'No such basis exists' if found.none_exists else 'No such basis was found'}. We "
                f"go on with one in which {self._names((first, second))} share "
                f"{vertex_phrase(self.graph, shared)}."
            )
        diagram = inclusion_diagram(self.graph, self.hulls[:_PAGE], picked=None)
        return Claim(
            Chapter.LAMINAR,
            "Some basis is almost laminar.",
            f"A family is {term('almost laminar')} if any two of its sets are nested or share "
            "at most one vertex. By uncrossing, a maximal one spans all the tight constraints.",
            scene,
            evidence,
            holds,
            [diagram],
        )

    def _three_in_each(self) -> Claim:
        found, values = self.found, self.setting.values
        few = found.with_few_positives()
        place = few[0] if few else 0
        positive = found.positive_in(place)
        there = join_shortened((x_equals(self.graph, values, v) for v in positive), " and ")
        return Claim(
            Chapter.COUNT,
            "Each set contains three vertices of the support.",
            "A tight set is connected, and the row of a tight tree is zero on the support. "
            "Hence each set contains a cycle, which two values below 1/2 cannot cover.",
            with_rings(self._scene([place]), positive, "x"),
            f"{self._names([place])} has only {there}." if few else "Every set has three.",
            not few,
            [inequality_card(self.graph, found.rows[place], values)],
        )

    def _one_more_outside(self) -> Claim:
        found, failing = self.found, self.found.with_nothing_new()
        nested = [(i, above) for i, above in enumerate(found.parents) if above is not None]
        scene, evidence = self._scene([]), "No set of this basis lies inside another."
        if nested:
            child, parent = (failing or nested)[0]
            new = [v for v in found.positive_in(parent) if v not in found.sets[child]]
            scene = with_rings(self._scene((child, parent)), new, "x")
            evidence = (
                f"{self._names([parent])} contains {self._names([child])}, and adds "
                f"{vertex_phrase(self.graph, new) if new else 'no positive vertex'}."
            )
        return Claim(
            Chapter.COUNT,
            "A larger set contains another vertex of the support.",
            "If $x = 0$ between two nested tight sets, the additional vertices form trees that "
            "are attached at vertices with $x = 0$. The two constraints then agree on the "
            "support, and are not independent.",
            scene,
            evidence,
            not failing if nested else None,
        )

    def _little_shared(self) -> Claim:
        failing = self.found.sharing_too_much()
        groups = failing or list(self.found.siblings())
        scene, evidence = self._scene([]), "No two sets of this basis are incomparable."
        if groups:
            group = groups[0]
            scene = with_rings(self._scene(group.places), group.repeats)
            evidence = (
                f"{self._names(group.places)} are incomparable, with "
                f"{count_phrase(group.repeats.total(), 'repeat')}, and $2r - 3 = "
                f"{group.most_repeats}$."
            )
        return Claim(
            Chapter.COUNT,
            "Incomparable sets share few vertices.",
            "List the vertices of $r$ such sets. Each repeat in the list adds more than 1/2 to "
            "the violation of their union, so there are at most $2r - 3$ repeats.",
            scene,
            evidence,
            not failing if groups else None,
        )

    def _count(self) -> Claim:
        found, lines, short = self.found, [], []
        for place, hull in enumerate(self.hulls):
            held, within = len(found.positive_in(place)), found.sets_within(place)
            tally = Tagged(str(held), "enough", "good")
            if held < within + 2:
                tally = Tagged(str(held), "short", "bad")
                short.append(place)
            named = f"{hull.label} = {set_name(self.graph, hull.vertices)}"
            cells = (named, str(within), str(within + 2), tally)
            lines.append(Line(cells, set_light(self.graph, hull.vertices)))
        page, pager = paginate(lines, self.setting.spec, "count-page", _PAGE)
        table = Table(("Set", "$j$", "Needs", "Holds"), tuple(line for _, line in page))
        return Claim(
            Chapter.COUNT,
            "A set that contains j sets contains j + 2 vertices of the support.",
            "Count the set itself among the $j$, and work outwards: use step 4 for an innermost "
            "set, step 5 if it has one largest set inside, and step 6 if it has several.",
            self._scene(range(len(self.hulls))),
            f"There are too few in {self._names(short)}." if short else "Every set has enough.",
            not short,
            [table, *pager_keeping_step(pager)],
        )
