"""The tight sets that the tabs offer."""

from typing import NamedTuple

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.tight_sets import find_tight_sets, smallest_first
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Task
from fvslib.model.budget import Budget
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Callout, View
from fvslib.views.proofs.setting import Setting
from fvslib.views.results import time_limit


class TightSetListing(NamedTuple):
    """Sets as masks. The redundant ones come last, so showing them renames no other."""

    masks: tuple[int, ...]
    essential: int
    """How many are not redundant."""
    complete: bool
    feasible: bool

    def warnings(self) -> list[Block]:
        cut_off = (
            "The list is cut off: this graph may have more tight sets. It is always complete up "
            "to 20 vertices."
        )
        texts = [] if self.complete else [cut_off]
        if not self.feasible:
            texts.append("This point is not feasible, so the lemmas do not apply to it.")
        return [Callout(text, "bad") for text in texts]


def list_sets(
    graph: Instance, relaxation: Relaxation, values: Values, budget: Budget
) -> TightSetListing:
    """The tight sets at a point, and whether it is feasible. It runs as a task."""
    feasible = not Separator(graph, relaxation, budget).separate(values)
    tight = find_tight_sets(graph, relaxation, values, budget)
    essential = {mask for _, mask in tight.unpadded()}
    redundant = {mask for _, masks in tight.masks for mask in masks} - essential
    masks = (*smallest_first(essential), *smallest_first(redundant))
    return TightSetListing(masks, len(essential), tight.complete, feasible)


def listing_of(setting: Setting) -> TightSetListing | View:
    """The list; or, if there is none, the view that says why."""
    task = Task("Listing the tight sets", list_sets, setting.question(), time_limit(setting.spec))
    answer = setting.compute(task)
    return answer if isinstance(answer, TightSetListing) else setting.waiting_for(answer)
