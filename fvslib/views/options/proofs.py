"""The options of the Proofs view."""

from dataclasses import dataclass

from fvslib.analysis.points.set_families import has_set_rows
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Options
from fvslib.views.options.base import option
from fvslib.views.options.model import Model, Support, usual_first
from fvslib.views.options.solve import PointOptions
from fvslib.views.options.value_types import Flag, OneOf, VertexSet
from fvslib.views.spec import Choices, ViewSpec

THEOREMS = {
    "weak-density": "Weak density: 1/3",
    "orientation": "Orientation: 1/3",
    "strong-density": "Strong density: 1/2",
    "vertex-cover": "Vertex cover",
}
"""The guided proofs, each under the key of its relaxation."""
EXPLORED = {
    "tight": "Tight sets",
    "uncross": "Uncrossing two sets",
    "basis": "Building a chain basis",
    "densest": "The densest subgraph",
}
PROOFS_TABS = (*THEOREMS, *EXPLORED)


@dataclass(frozen=True)
class ProofsOptions(PointOptions):
    tab: str = option(OneOf(PROOFS_TABS), "tight", "The tab that is open.")
    padded: bool = option(Flag(), False, "List the redundant tight sets too.")
    a: tuple[int, ...] | None = option(VertexSet(), None, "The first set to uncross.")
    b: tuple[int, ...] | None = option(VertexSet(), None, "The second set to uncross.")
    editing: str | None = option(
        OneOf(("a", "b"), "set to edit"), None, "The set that a click on a vertex changes."
    )
    y: str | None = option(
        OneOf(("paper",), "choice of y"), None, "On the butterfly, the y of the paper's figure."
    )
    search: bool = option(
        Flag(), False, "Search for costs at which the chain lemma applies.", per_graph=True
    )

    @classmethod
    def first_choices(cls, model: Model) -> Choices:
        suitable = (tab for tab in THEOREMS if not cls(tab=tab).support.mismatch(model))
        return {"tab": next(suitable, "basis")}

    @property
    def support(self) -> Support:
        if self.tab == "densest":
            return Support(own_rows="unused")
        if self.tab in EXPLORED:
            sets_first = sorted(usual_first("weak-density"), key=lambda r: not has_set_rows(r))
            if self.tab == "basis":
                return Support(relaxations=sets_first, own_rows="used")
            needs = "an LP whose constraints stand for vertex sets"
            return Support("This view", sets_first, _has_sets, needs, own_rows="refused")
        proven = relaxation_named(self.tab)
        needs = "the edge LP" if self.tab == "vertex-cover" else f"the {proven.title.lower()} LP"
        return Support("This proof", [proven], lambda lp: lp == proven, needs, own_rows="refused")

    def tab_bar(self) -> Options:
        """A tab for each theorem, and one for all the objects that can be explored."""
        explored = self.tab if self.tab in EXPLORED else next(iter(EXPLORED))
        return Options("tab", {**THEOREMS, explored: "Explore"}, self.tab)

    def other_ways(self) -> list[Block]:
        return [self.tab_bar()]


def _has_sets(lp: Relaxation) -> bool:
    return bool(lp.families) and has_set_rows(lp)


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """A theorem's tab names its relaxation, so choosing the tab chooses that relaxation too."""
    tab = chosen.get("tab")
    if tab in THEOREMS and Model.of(spec).chosen_problem:
        return {**chosen, "relaxation": tab}
    return chosen
