"""Facts about a walk of the simplex method."""

from fractions import Fraction

from fvslib.analysis.pivoting.walk import BasicPoint, SimplexWalk
from fvslib.errors import ChoiceError, quote_text
from fvslib.facts.lp_facts import LpFacts
from fvslib.jobs.tasks import Stopped
from fvslib.views.options.algorithms import SIMPLEX, SUPPORT
from fvslib.views.simplex.view import chosen_start, walk_task


class SimplexFacts(LpFacts):
    """A constraint goes by the number that the simplex explorer shows."""

    def pivots(self) -> int:
        return len(self._walk().pivots)

    def standing_pivots(self) -> int:
        """The degenerate pivots."""
        return sum(pivot.length == 0 for pivot in self._walk().pivots)

    def cost_after(self, pivots: str) -> Fraction:
        bases = self._walk().bases
        if not pivots.isdecimal() or int(pivots) >= len(bases):
            raise ChoiceError(f"the walk has no point after {quote_text(pivots)} pivots")
        return bases[int(pivots)].cost

    def slope(self, constraint: str) -> Fraction:
        """In the first basis."""
        return _slope(self._walk().bases[0], constraint)

    def last_slope(self, constraint: str) -> Fraction:
        return _slope(self._walk().bases[-1], constraint)

    def _walk(self) -> SimplexWalk:
        relaxation = SUPPORT[SIMPLEX].lp_in(self._options().model)
        if isinstance(start := chosen_start(self._view), Stopped):
            raise ChoiceError(start.reason)
        walk = self._answer(walk_task(self._view, relaxation, start))
        if not walk.last:
            raise ChoiceError(f"there is no walk: the status is {walk.status}")
        return walk


def _slope(basic: BasicPoint, constraint: str) -> Fraction:
    if not constraint.isdecimal() or int(constraint) - 1 not in basic.basis:
        raise ChoiceError(f"the constraint {quote_text(constraint)} is not in that basis")
    return basic.slope(int(constraint) - 1)
