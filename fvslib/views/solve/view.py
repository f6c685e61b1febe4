"""The Solve view: a relaxation's optimal point on the graph, with the constraints that prove it."""

import json
from dataclasses import replace

from fvslib.analysis.points.given_point import below_half, values_of
from fvslib.analysis.points.set_families import has_set_rows
from fvslib.deletion.catalogue import PFDS
from fvslib.errors import LimitError
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Waiting, sentence
from fvslib.model.results import Optimum
from fvslib.polyhedra.catalogue import ORIENTATION, WEAK, check_size, substitute
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Download,
    Frame,
    Options,
    Switch,
    View,
    choice_event,
    choose,
    go_to,
    load_example,
)
from fvslib.views.controls import problem_menus, relaxation_menu
from fvslib.views.figures.point_scenes import deletion_scene, point_picture, with_duals
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.model import relaxations_of
from fvslib.views.options.proofs import PROOFS_TABS
from fvslib.views.options.solve import SOLVE_TABS, SolveOptions
from fvslib.views.own.solve_tab import invalid_family_warning, own_tab
from fvslib.views.results import (
    lp_task,
    obstruction_picture,
    optimum_task,
    status_blocks,
)
from fvslib.views.script.script import code_blocks
from fvslib.views.solve.duality import dual_proof, primal_and_dual
from fvslib.views.solve.integer_solution import deletion_caption, what_is_left
from fvslib.views.solve.lp_summary import headline, optimum_caption
from fvslib.views.solve.try_point import try_point
from fvslib.views.solve.values import value_tables
from fvslib.views.solve.what_if import what_if_view
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import definition
from fvslib.views.text.glossary import term
from fvslib.views.text.point_words import point_choice


def solve_controls(spec: ViewSpec) -> list[Block]:
    options = SolveOptions.of(spec)
    problem = options.problem
    return [
        *problem_menus(problem),
        relaxation_menu(relaxations_of(problem), options.relaxation),
        Switch("Integer solution", options.integer, choice_event("integer")),
        Switch("Show the code", options.code, choice_event("code")),
    ]


def solve_view(spec: ViewSpec, compute: Compute) -> View:
    options = SolveOptions.of(spec)
    graph, relaxation = spec.graph, options.lp
    tabs, has_tabs = Options("tab", SOLVE_TABS, options.tab), options.has_tabs
    if tabs.chosen == "costs" and has_tabs and (view := what_if_view(spec, compute, [tabs])):
        return view
    lp, offer = lp_or_refusal(spec, relaxation, compute)
    if tabs.chosen == "point" and has_tabs:
        return try_point(
            spec, compute, relaxation, lp, [*offer, *_back_to_the_proof(options), tabs]
        )
    best = compute(optimum_task(spec, relaxation.problem))
    head = [headline(relaxation, lp, best), *status_blocks(spec, lp, best), *offer]
    body: list[Block] = [definition(relaxation)]
    scene, caption = plain_scene(graph), ""
    if isinstance(best, Optimum) and best.blamed:
        scene, caption = obstruction_picture(graph, relaxation.problem, best.blamed)
        head += _easier_problem(graph)
    elif isinstance(best, Optimum) and options.integer:
        scene, caption = (
            deletion_scene(graph, best.deleted),
            deletion_caption(graph, relaxation, best),
        )
        body = what_is_left(spec, best)
    elif isinstance(lp, Solution) and lp.value is not None:
        scene, menu = point_picture(spec, relaxation, lp.point)
        scene = with_duals(scene, graph, lp.prices)
        caption = optimum_caption(graph, relaxation, lp)
        head += menu
        body = _tab(tabs.chosen, spec, relaxation, lp)
    if has_tabs:
        head.append(tabs)
    if options.code:
        body = code_blocks(spec, relaxation, compute) if isinstance(lp, Solution) else []
    caption = invalid_family_warning(lp, best) or caption
    frame = Frame(scene, caption, head, [*_example_offer(graph, relaxation), *body])
    if has_tabs and tabs.chosen == "own":
        frame = own_tab(spec, compute, frame, lp)
    return View(graph, [frame], files=_certificate(graph, lp))


def _back_to_the_proof(options: SolveOptions) -> list[Block]:
    if options.proof not in PROOFS_TABS:
        return []
    back = {**go_to("proofs", tab=options.proof), "keeping": ["point"]}
    return [Buttons((Button("Back to the proof, at this point", back, primary=True),))]


def _certificate(graph: Instance, lp: Solution | Waiting | Stopped) -> list[Download]:
    if not isinstance(lp, Solution) or lp.status != "optimal":
        return []
    return [
        Download(
            "Download the certificate",
            "certificate.json",
            lambda: json.dumps(replace(lp, graph=graph).certificate()),
            "**fvs verify certificate.json** checks it in exact arithmetic, with no LP solver.",
        )
    ]


def _example_offer(graph: Instance, relaxation: Relaxation) -> list[Block]:
    if relaxation.problem.obstruction(graph, graph.vertices):
        return []
    button = Button("Load the butterfly", load_example("butterfly"))
    if relaxation.problem.uses_terminals:
        button = Button("Load a graph with a terminal", load_example("terminals"))
    return [Buttons((button,), "Nothing to delete here.")]


def lp_or_refusal(
    spec: ViewSpec, relaxation: Relaxation, compute: Compute
) -> tuple[Solution | Waiting | Stopped, list[Block]]:
    """The LP's answer; or, if it is too large, why not and a button to one that fits."""
    try:
        check_size(relaxation, spec.graph)
    except LimitError as error:
        other = substitute(relaxation, spec.graph)
        buttons = (
            [Button(f"Use {other[0].title}", choose(relaxation=other[0].key))] if other else []
        )
        return Stopped(sentence(f"the LP {error}")), [Buttons(tuple(buttons))]
    return compute(lp_task(spec, relaxation)), []


def _easier_problem(graph: Instance) -> list[Block]:
    if PFDS.obstruction(graph, graph.undeletable):
        return []
    switch = Button(f"Switch to {PFDS.title.lower()}", choose(relaxation="orientation"))
    return [Buttons((switch,), "A pseudoforest can still be left.")]


def _tab(tab: str, spec: ViewSpec, relaxation: Relaxation, lp: Solution) -> list[Block]:
    if tab == "dual":
        return primal_and_dual(spec, relaxation, lp)
    if tab == "values":
        return [*value_tables(spec, relaxation, lp)]
    return [
        definition(relaxation),
        *dual_proof(spec, relaxation, lp),
        *_why_extreme(spec, relaxation, lp),
    ]


def _why_extreme(spec: ViewSpec, relaxation: Relaxation, lp: Solution) -> list[Block]:
    graph = spec.graph
    oriented = relaxation.families == (ORIENTATION,)
    point = point_choice(graph, values_of(graph, lp.point))
    jumps = {"See its basis and edges": go_to("algorithms", algorithm="simplex", point=point)}
    # Where every x < 1/2, orientation and weak density agree.
    as_weak = oriented and below_half(values_of(graph, lp.point))
    if lp.value and (as_weak or has_set_rows(relaxation)):
        sets = {"relaxation": WEAK.key} if as_weak else {}
        jumps["Tight sets"] = go_to("proofs", tab="tight", **sets)
        jumps["Chain basis"] = go_to("proofs", tab="basis", **sets)
    if lp.value and oriented:
        to_proof = go_to("proofs", tab="orientation", relaxation=ORIENTATION.key)
        jumps["Support of $y$"] = {**to_proof, "to_step": 1}
    buttons = tuple(Button(title, jump) for title, jump in jumps.items())
    return [Buttons(buttons, f"Why is it an {term('extreme point')}?")]


def glance_view(spec: ViewSpec, compute: Compute) -> View:
    """The optimal point and the headline numbers alone, for a page that has words of its own."""
    frame = solve_view(spec, compute).frames[0]
    head = [block for block in frame.head if not isinstance(block, Options)]
    return View(spec.graph, [Frame(frame.scene, frame.caption, head)])
