"""Solve's tab for the user's own constraints: type them, and see what they do to the LP."""

from dataclasses import replace

from fvslib.analysis.hull.validate import Validation
from fvslib.jobs.tasks import Compute, Stopped, Waiting
from fvslib.model.results import Optimum
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.run import ROUNDING
from fvslib.solving.solution import Solution
from fvslib.views.blocks import Block, Button, Buttons, Callout, Frame, Switch, choice_event, go_to
from fvslib.views.options.solve import SolveOptions
from fvslib.views.own.editor import editor, editor_help
from fvslib.views.own.findings import (
    counterexample_scene,
    refutation,
    valid_here,
    validation_task,
    violated_card,
)
from fvslib.views.results import lp_task, status_blocks, value_of
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, number

Answer = Solution | Waiting | Stopped


def own_tab(spec: ViewSpec, compute: Compute, frame: Frame, lp: Answer) -> Frame:
    """Solve's frame with the editor for its body. A counterexample takes the picture."""
    options = SolveOptions.of(spec)
    model, base, problem = options.model, options.relaxation, options.problem
    rows, ways = model.rows, [Button("Find the facets", go_to("compare", tab="facets"))]
    findings: list[Block] = []
    if model.family:
        found = compute(validation_task(spec, model.family, problem))
        findings = [] if found == lp else status_blocks(spec, found)
        if isinstance(found, Validation) and found.failure:
            caption = (
                f"**Not valid for {problem.title.lower()}.** {refutation(found.failure, problem)}"
            )
            frame = replace(frame, scene=counterexample_scene(found.failure), caption=caption)
            findings = [violated_card(found.failure)]
        elif isinstance(found, Validation):
            before = compute(lp_task(spec, base))
            frame = replace(frame, caption=_effect(base, before, lp, model.rows_alone))
            findings = [Callout(valid_here(found), "good")]
        ways = [
            Button("Test them further", go_to("compare", tab="validity"), primary=True),
            Button("Round this LP", go_to("algorithms", algorithm=ROUNDING)),
            *ways,
        ]
    elif not (rows.error or rows.family) and value_of(lp) is not None:
        caption = f"A {term('valid')} constraint that cuts this point off may raise the LP value."
        frame = replace(frame, caption=caption + invitation("Type one, or find a facet."))
    field, *reading = editor(rows, spec.graph, problem)
    body = [field, *findings, *reading, Buttons(tuple(ways)), *editor_help(rows)]
    if rows.family:
        body.append(
            Switch("Use only your constraints", model.rows_alone, choice_event("rows-alone"))
        )
    return replace(frame, body=body)


def _effect(base: Relaxation, before: Answer, after: Answer, alone: bool) -> str:
    old, new = value_of(before), value_of(after)
    if old is None or new is None:
        return ""
    if alone:
        return f"Your constraints alone give **{number(new)}**. {base.title} gives {number(old)}."
    if new > old:
        return f"Your constraints raise the LP value from {number(old)} to **{number(new)}**."
    return f"With these costs, your constraints leave the LP value at **{number(old)}**."


def invalid_family_warning(lp: Answer, optimum: Answer | Optimum) -> str:
    """What to say if the LP is above the optimum, which only invalid constraints can cause."""
    low, high = value_of(lp), value_of(optimum)
    if high is None or not isinstance(lp, Solution):
        return ""
    if lp.status == "infeasible":
        return "**Your constraints are not valid:** no point of the LP satisfies them."
    if low is not None and low > high:
        return (
            f"**Your constraints are not valid:** the LP value {number(low)} is above the optimum "
            f"{number(high)}, so they cut off a solution."
        )
    return ""
