"""Your own mix: tick families of constraints, and solve that mix."""

from collections.abc import Sequence
from functools import partial

from fvslib.deletion.problem import Problem
from fvslib.jobs.tasks import Compute, Stopped, Waiting
from fvslib.model.results import Optimum
from fvslib.polyhedra.catalogue import CATALOGUE, check_size, families_for, mix_of
from fvslib.polyhedra.family import Family
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.theorems import is_proven
from fvslib.solving.solution import Solution
from fvslib.views.blocks import Block, Button, Buttons, Field, Fold, Frame, Line, Table, go_to
from fvslib.views.compare.common import in_sentence, refusal
from fvslib.views.figures.point_scenes import point_picture
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.results import (
    lp_task,
    obstruction_picture,
    optimum_task,
    status_blocks,
)
from fvslib.views.solve.duality import dual_proof
from fvslib.views.solve.lp_summary import headline
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import definition
from fvslib.views.text.markup import invitation, with_meaning

_USED = with_meaning(
    "With a dual value",
    "How many of the family's constraints have a dual value that is not 0. Those are the ones "
    "that prove the LP value.",
)


def builder_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, problem = spec.graph, options.problem
    offered = families_for(problem)
    at_first = options.relaxation.families if options.model.relaxation else offered[:1]
    ticked = [f for f in offered if options.ticked.get(_choice(f), f in at_first)]
    mix = mix_of(problem, ticked)
    reason = refusal(partial(check_size, mix, graph))
    lp = Stopped(reason) if reason else compute(lp_task(spec, mix))
    best = compute(optimum_task(spec, problem))
    body: list[Block] = [_ticks(offered, ticked, lp)]
    if isinstance(best, Optimum) and best.blamed:
        return Frame(*obstruction_picture(graph, problem, best.blamed), body=body)
    head = [headline(mix, lp, best), *status_blocks(spec, lp, best)]
    if not isinstance(lp, Solution) or lp.value is None:
        return Frame(plain_scene(graph), "", head, body)
    scene, picture_menu = point_picture(spec, mix, lp.point)
    body += picture_menu
    if ticked:
        own = Button(
            "Add your own", go_to("solve", tab="own", problem=problem.key, relaxation=mix.key)
        )
        body.append(Buttons((own,), "Constraints that you type join this mix on Solve."))
        body += [Fold("The LP", (definition(mix),)), *dual_proof(spec, mix, lp)]
    return Frame(scene, _caption(problem, mix), head, body)


def _choice(family: Family) -> str:
    return f"with-{family.key}"


def _ticks(
    offered: Sequence[Family], ticked: Sequence[Family], lp: Solution | Waiting | Stopped
) -> Table:
    used = [row.family for row, _ in lp.prices] if isinstance(lp, Solution) else []
    lines = (
        Line(
            (
                Field(f.title, f in ticked, {"type": "choose", "choice": _choice(f)}),
                f.title,
                f"{used.count(f.key):,}" if f in ticked and isinstance(lp, Solution) else "",
            ),
            tone="x" if f in ticked else "",
        )
        for f in offered
    )
    return Table(("Use", "Family of constraints", _USED), tuple(lines))


def _caption(problem: Problem, mix: Relaxation) -> str:
    if not mix.families:
        return "With no constraints, $x = 0$ is allowed." + invitation("Tick a family.")
    own = [r for r in CATALOGUE.values() if r.problem == problem]
    if same := [r for r in own if is_proven(mix, r) and is_proven(r, mix)]:
        return f"This mix allows the same $x$ as {in_sentence(same[0])}." + invitation(
            "Tick another family."
        )
    if any(is_proven(mix, r) for r in own):
        return "This mix has no name of its own. More constraints can only raise the LP value."
    return (
        "Every solution satisfies these constraints, so the value is a lower bound. But no "
        "integrality gap "
        "is stated for them alone." + invitation("Tick more.")
    )
