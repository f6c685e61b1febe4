"""The options of the Solve view, and of the two small views that lessons use beside it."""

from collections.abc import Mapping
from dataclasses import dataclass

from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.options.base import ViewOptions, option, options_named
from fvslib.views.options.model import Support, usual_first
from fvslib.views.options.value_types import (
    EdgeOrRoot,
    Flag,
    FreeText,
    OneOf,
    OneVertex,
    ProblemKey,
    RelaxationKey,
    VertexSet,
    VertexValues,
)
from fvslib.views.spec import Choices, ViewSpec

SOLVE_TABS = {
    "rows": "Constraints",
    "dual": "Primal and dual",
    "values": "Values",
    "point": "Try a point",
    "costs": "What if?",
    "own": "Add your own",
}


@dataclass(frozen=True)
class RelaxationOptions(ViewOptions):
    """The options of every view that draws a point of a relaxation."""

    edge: tuple[int, int] | None = option(
        EdgeOrRoot(), None, "The edge whose variables are drawn, where each edge has its own."
    )


@dataclass(frozen=True)
class PointOptions(RelaxationOptions):
    """The options of every view in which the user can give a point."""

    point: Mapping[int, str] | None = option(
        VertexValues(), None, "Your own x, in place of the LP's optimum. Other vertices get 0."
    )
    set: tuple[int, ...] = option(VertexSet(), (), "The vertices that are selected.")


@dataclass(frozen=True)
class SolveOptions(PointOptions):
    integer: bool = option(Flag(), False, "Show a cheapest solution instead of the LP's point.")
    code: bool = option(Flag(), False, "Show a CVXPY script for this LP.")
    tab: str = option(OneOf(SOLVE_TABS), "rows", "The tab that is open.")
    vertex: int | None = option(OneVertex(), None, "In `costs`, the vertex whose cost is dragged.")
    last: Mapping[str, Relaxation] = options_named(
        "last-*", RelaxationKey(), "The relaxation last used for a problem.", for_writers=False
    )
    proof: str = option(
        FreeText(), "", "The tab of Proofs whose point is being changed.", for_writers=False
    )

    @property
    def has_tabs(self) -> bool:
        return not self.integer and not self.code

    @property
    def support(self) -> Support:
        # A problem that is named alone opens with its own first relaxation.
        usual = usual_first() if self.model.problem else usual_first("orientation")
        is_editing = self.has_tabs and self.tab == "own"
        return Support("Solve", usual, own_rows="edited" if is_editing else "used")


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """Choosing a problem goes to the relaxation that was last used for it, if there is one."""
    if "relaxation" in chosen or not chosen.get("problem"):
        return chosen
    before, problem = SolveOptions.of(spec), ProblemKey().read("problem", chosen["problem"], spec)
    last = {**before.last, f"last-{before.relaxation.problem.key}": before.relaxation}
    remembered = {name: each.key for name, each in last.items()}
    again = last.get(f"last-{problem.key}")
    if again and again.problem == problem:
        remembered["relaxation"] = again.key
    return {**chosen, **remembered}


@dataclass(frozen=True)
class RemainderOptions(ViewOptions):
    deleted: tuple[int, ...] = option(VertexSet(), (), "The vertices that are deleted.")
