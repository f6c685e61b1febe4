"""Facts about a view's facets, and about the user's own constraints in it."""

from fractions import Fraction

from fvslib.analysis.hull.facets import Facets
from fvslib.analysis.hull.strength import CutOff
from fvslib.analysis.hull.validate import Survey
from fvslib.errors import ChoiceError
from fvslib.facts.lp_facts import LpFacts
from fvslib.polyhedra.catalogue import built_in_part
from fvslib.polyhedra.own.typed import TypedFamily
from fvslib.views.options.compare import CompareOptions
from fvslib.views.own.facets_tab import facets_task
from fvslib.views.own.findings import validation_task
from fvslib.views.own.validity_tab import cut_off_task, survey_task, worst_gap_task


class HullFacts(LpFacts):
    def facets(self) -> int:
        """Those other than x ≥ 0."""
        return len(self._facets().facets)

    def unexplained_facets(self) -> int:
        return len(self._facets().unexplained)

    def valid(self) -> bool:
        """Whether the view's own constraints are valid on its graph."""
        return self._answer(validation_task(self._view, self._family(), self._problem())).valid

    def extreme_points(self) -> int:
        """Those of the view's relaxation, without its own constraints."""
        return self._cut_off().points

    def cut_off(self) -> int:
        return len(self._cut_off().cut)

    def worst_ratio(self, relaxation: str = "") -> Fraction:
        gap = self._answer(worst_gap_task(self._view, self._relaxation(relaxation))).gap
        if not isinstance(gap, Fraction):
            raise ChoiceError("the LP value can be 0, so the ratio is infinite")
        return gap

    def graphs_tried(self) -> int:
        return self._survey().graphs

    def counterexample_vertices(self) -> int:
        """The size of the smallest graph on which the view's formula fails, or 0."""
        failure = self._survey().failure
        return len(failure.graph.names) if failure else 0

    def _family(self) -> TypedFamily:
        if family := self._options().model.family:
            return family
        raise ChoiceError("this view has no constraints of its own; give it the option rows")

    def _facets(self) -> Facets:
        return self._answer(facets_task(self._view, self._problem()))

    def _cut_off(self) -> CutOff:
        base = built_in_part(self._relaxation(""))
        return self._answer(cut_off_task(self._view, self._family(), base))

    def _survey(self) -> Survey:
        up_to = CompareOptions.of(self._view).up_to
        return self._answer(survey_task(self._view, self._family(), self._problem(), up_to))
