"""The Proofs view: the guided proofs, and the objects that they are made of."""

from collections.abc import Callable

from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Block, Buttons, Menu, View, choice_event
from fvslib.views.controls import relaxation_menu
from fvslib.views.figures.scene import Scene
from fvslib.views.options.proofs import EXPLORED, ProofsOptions
from fvslib.views.proofs.basis_tab import basis_tab
from fvslib.views.proofs.densest_tab import densest_tab
from fvslib.views.proofs.half_integrality import half_integrality_proof
from fvslib.views.proofs.orientation_proof import orientation_proof
from fvslib.views.proofs.setting import (
    Setting,
    example_button,
    notice,
    setting_of,
)
from fvslib.views.proofs.strong_density_proof import strong_density_proof
from fvslib.views.proofs.tight_tab import tight_tab
from fvslib.views.proofs.uncross_tab import uncross_tab
from fvslib.views.proofs.weak_density_proof import weak_density_proof
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation

_AT_A_POINT: dict[str, Callable[[Setting], View]] = {
    "weak-density": weak_density_proof,
    "orientation": orientation_proof,
    "strong-density": strong_density_proof,
    "tight": tight_tab,
    "uncross": uncross_tab,
    "basis": basis_tab,
}


def proofs_controls(spec: ViewSpec) -> list[Block]:
    """The menus of the tab Explore. A guided proof has none, since its relaxation is fixed."""
    options = ProofsOptions.of(spec)
    if options.tab not in EXPLORED:
        return []
    controls: list[Block] = [Menu("Explore", EXPLORED, options.tab, choice_event("tab"))]
    if options.tab != "densest":
        controls.append(relaxation_menu(options.support.relaxations, options.relaxation))
    return controls


def proofs_view(spec: ViewSpec, compute: Compute) -> View:
    """The tab that the spec names, at the user's point or else the solver's."""
    if not spec.graph.names:
        offer = Buttons((example_button("Load the chain of length 5", "chain-5", None),))
        caption = "The graph is empty." + invitation(
            "Choose **Draw** and click to add a vertex, or load an example."
        )
        return notice(spec, Scene(), caption, [offer])
    options = ProofsOptions.of(spec)
    if options.tab == "densest":
        return densest_tab(spec, compute)
    if options.tab == "vertex-cover":
        return half_integrality_proof(spec)
    setting = setting_of(spec, compute, options.lp)
    if isinstance(setting, View):
        return setting
    return _AT_A_POINT[options.tab](setting)
