"""What a view is about, as far as its exports need to know."""

from fvslib.errors import ChoiceError
from fvslib.export.plain_text import to_plain
from fvslib.export.tables import blocks_of
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Frame, Options
from fvslib.views.options.algorithms import ALGORITHMS, AlgorithmsOptions
from fvslib.views.options.proofs import EXPLORED, ProofsOptions
from fvslib.views.options.solve import SolveOptions
from fvslib.views.spec import ViewSpec

_LP_VIEWS = ("solve", "glance")


def has_lp(spec: ViewSpec) -> bool:
    return spec.kind in _LP_VIEWS


def relaxation_of(spec: ViewSpec) -> Relaxation:
    if not has_lp(spec):
        raise ChoiceError("this picture is of no LP; name a relaxation, as with -r orientation")
    return SolveOptions.of(spec).lp


def title_of(spec: ViewSpec, frame: Frame) -> str:
    if has_lp(spec):
        relaxation = relaxation_of(spec)
        whole = SolveOptions.of(spec).integer
        return relaxation.problem.title if whole else f"{relaxation.title} LP"
    if spec.kind == "algorithms":
        return ALGORITHMS[AlgorithmsOptions.of(spec).algorithm]
    if spec.kind == "proofs" and (title := EXPLORED.get(ProofsOptions.of(spec).tab)):
        return f"Proofs: {title}"  # The tab bar has one name for all of these.
    tabs = tabs_of(frame)
    tab = f": {to_plain(tabs.options[tabs.chosen])}" if tabs else ""
    return spec.kind.capitalize() + tab


def tabs_of(frame: Frame) -> Options | None:
    menus = (block for block in blocks_of(frame) if isinstance(block, Options))
    return next((menu for menu in menus if menu.choice == "tab"), None)
