"""The Compare view: the relaxations themselves, and how they differ."""

from collections.abc import Callable
from dataclasses import replace

from fvslib.deletion.catalogue import PROBLEMS
from fvslib.jobs.tasks import Compute
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.views.blocks import Block, Frame, Menu, View, choice_event
from fvslib.views.compare.builder import builder_tab
from fvslib.views.compare.containments import containments_tab
from fvslib.views.compare.extreme_points import extreme_points_tab
from fvslib.views.compare.growth import growth_tab
from fvslib.views.compare.reductions import reductions_tab
from fvslib.views.compare.space import space_tab
from fvslib.views.compare.values import values_tab
from fvslib.views.compare.worse_graph import worse_graph_view
from fvslib.views.compare.worst import worst_tab
from fvslib.views.controls import problem_menus, relaxation_menu
from fvslib.views.options.compare import QUESTIONS, USUAL_RELAXATIONS, CompareOptions
from fvslib.views.options.model import relaxations_of
from fvslib.views.own.facets_tab import facets_tab
from fvslib.views.own.validity_tab import validity_tab
from fvslib.views.spec import ViewSpec

TABS: dict[str, Callable[[ViewSpec, Compute], Frame]] = {
    "values": values_tab,
    "builder": builder_tab,
    "worst": worst_tab,
    "growth": growth_tab,
    "containments": containments_tab,
    "corners": extreme_points_tab,
    "space": space_tab,
    "facets": facets_tab,
    "validity": validity_tab,
    "reductions": reductions_tab,
}


def compare_controls(spec: ViewSpec) -> list[Block]:
    options = CompareOptions.of(spec)
    # Choosing a question opens its first tab.
    questions = {next(iter(tabs)): question for question, tabs in QUESTIONS.items()}
    asked = next(iter(options.tab_bar().options))
    controls: list[Block] = [Menu("Question", questions, asked, choice_event("tab"))]
    compared = len(USUAL_RELAXATIONS.get(options.tab, ()))
    if compared == 1:
        controls.append(relaxation_menu(CATALOGUE.values(), options.relaxation))
    elif compared == 2:
        controls.append(relaxation_menu(CATALOGUE.values(), options.relaxation, "relaxation", "A"))
        controls.append(relaxation_menu(CATALOGUE.values(), options.b, "other", "B"))
    elif options.tab == "builder":
        controls += problem_menus(options.problem, PROBLEMS.values())
    elif options.tab in ("facets", "validity"):
        controls += problem_menus(options.problem)
        if options.tab == "validity":
            offered = relaxations_of(options.problem)
            controls.append(relaxation_menu(offered, options.relaxation))
    return controls


def compare_view(spec: ViewSpec, compute: Compute) -> View:
    options = CompareOptions.of(spec)
    if options.tab == "search":  # The one tab that shows another graph than the user's.
        view = worse_graph_view(spec, compute)
    else:
        view = View(spec.graph, [TABS[options.tab](spec, compute)])
    [frame] = view.frames
    return replace(view, frames=[replace(frame, head=[*options.other_ways(), *frame.head])])
