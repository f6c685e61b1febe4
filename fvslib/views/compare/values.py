"""All LP values: every relaxation on this graph, in one table and one chart."""

from fractions import Fraction
from functools import partial

from fvslib.analysis.polyhedral.compare import Size, gap_of, is_polynomial, solved_with_size
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Outcome
from fvslib.polyhedra.catalogue import check_size
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Fold,
    Frame,
    Line,
    Table,
    choose,
    go_to,
)
from fvslib.views.compare.bar_chart import Bar, Group, bar_chart
from fvslib.views.compare.common import examples_offered, in_sentence, refusal, short_number
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key, Scene, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.options.model import relaxations_of
from fvslib.views.results import optimum_task, status_blocks, time_limit
from fvslib.views.solve.lp_summary import gap_in_symbols
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import RATIO, term
from fvslib.views.text.markup import invitation, number, with_meaning

Answer = Outcome | Waiting | Stopped | None
"""None stands for a formulation that is too large."""
Answers = dict[Problem | Relaxation, Answer]
Listing = dict[Problem, list[Relaxation]]

_POLYNOMIAL = with_meaning(
    "Polynomial time",
    "An LP with exponentially many constraints can be solved in polynomial time if a violated one "
    "can be found in polynomial time.",
)


def values_tab(spec: ViewSpec, compute: Compute) -> Frame:
    graph, options = spec.graph, CompareOptions.of(spec)
    listing = _listing(options)
    answers, sizes = _answers(spec, listing, compute)
    body: list[Block] = [
        _value_table(listing, answers),
        Fold("How large each LP is", (_size_table(_relaxations(listing), sizes),)),
    ]
    head = status_blocks(spec, *answers.values())
    if all(_value(answers[problem]) == 0 for problem in listing):
        head.append(examples_offered("Nothing here costs anything to delete."))
    if (shown := options.shown) and shown in answers:
        return _point_frame(graph, shown, answers[shown], head, body)
    groups = [_group(graph, *entry, answers) for entry in listing.items()]
    legend = (
        Key("line", "x", "LP value"),
        Key("line", "good", "integer optimum"),
        Key("line", "dual", "the least LP value that the integrality gap allows"),
    )
    caption = _caption(_relaxations(listing), answers)
    return Frame(Scene(legend=legend), caption, head, body, bar_chart(groups))


def _listing(options: CompareOptions) -> Listing:
    """The paper's problems and relaxations, with the user's own choice where it is another."""
    chosen = options.model.chosen_problem
    beyond = [chosen] if chosen and chosen not in PROBLEMS.values() else []
    listing = {problem: relaxations_of(problem) for problem in (*beyond, *PROBLEMS.values())}
    if options.model.relaxation or options.model.family:
        lp = options.lp
        if lp not in listing.setdefault(lp.problem, []):
            listing[lp.problem].append(lp)
    return listing


def _relaxations(listing: Listing) -> list[Relaxation]:
    return [relaxation for relaxations in listing.values() for relaxation in relaxations]


def _answers(
    spec: ViewSpec, listing: Listing, compute: Compute
) -> tuple[Answers, dict[Relaxation, Size]]:
    """A job for each, so that a slow one holds up no other. The smallest go first."""
    graph, sizes = spec.graph.anonymous(), {}
    answers: Answers = {problem: compute(optimum_task(spec, problem)) for problem in listing}
    for relaxation in sorted(_relaxations(listing), key=lambda r: r.size(graph)):
        answers[relaxation] = None
        if not refusal(partial(check_size, relaxation, graph)):
            title, arguments = f"Solving {relaxation.title}", (graph, relaxation.on(spec.graph))
            found = compute(Task(title, solved_with_size, arguments, time_limit(spec)))
            if isinstance(found, tuple):
                answers[relaxation], sizes[relaxation] = found
            else:
                answers[relaxation] = found
    return answers, sizes


def _show_point(relaxation: Relaxation) -> Event:
    """A key names only a problem's built-in relaxations. Solve shows the user's own."""
    is_built_in = relaxation in relaxations_of(relaxation.problem)
    return choose(shown=relaxation.key) if is_built_in else go_to("solve")


def _value(answer: Answer) -> Fraction | None:
    return answer.value if isinstance(answer, Outcome) else None


def _text(answer: Answer) -> str:
    if not isinstance(answer, Outcome):
        return "too\u00a0large" if answer is None else "…" if isinstance(answer, Waiting) else "–"
    if answer.value is not None:
        return number(answer.value)
    return "none" if answer.lower_bound is None else f"≥ {number(answer.lower_bound)}"


def _ratio(relaxation: Relaxation, answers: Answers) -> Fraction | float | None:
    low, high = _value(answers[relaxation]), _value(answers[relaxation.problem])
    return None if low is None or high is None or low > high else gap_of(high, low)


def _cuts_off_the_optimum(relaxation: Relaxation, answers: Answers) -> bool:
    lp, best = answers[relaxation], _value(answers[relaxation.problem])
    if best is None or not isinstance(lp, Outcome):
        return False
    return lp.status == "infeasible" or (lp.value or 0) > best


def _value_table(listing: Listing, answers: Answers) -> Table:
    lines = []
    for problem, relaxations in listing.items():
        lines.append(Line((f"**{problem.title}**", f"**{_text(answers[problem])}**", "", "")))
        for relaxation in relaxations:
            ratio = _ratio(relaxation, answers)
            cells = (
                Button(relaxation.title, _show_point(relaxation)),
                _text(answers[relaxation]),
                "–" if ratio is None else number(ratio),
                gap_in_symbols(relaxation),
            )
            lines.append(Line(cells))
    value = with_meaning("Value", "A problem's integer optimum, or a relaxation's LP value.")
    return Table(("Problem and relaxation", value, RATIO, term("Integrality gap")), tuple(lines))


def _size_table(relaxations: list[Relaxation], sizes: dict[Relaxation, Size]) -> Table:
    lines = []
    for relaxation in relaxations:
        variables = constraints = "–"
        if size := sizes.get(relaxation):
            variables, constraints = f"{size.variables:,}", f"{size.rows:,}"
        if any(isinstance(family, ExponentialFamily) for family in relaxation.families):
            constraints = "exponentially many"
        polynomial = "yes" if is_polynomial(relaxation) else "not known"
        lines.append(Line((relaxation.title, variables, constraints, polynomial)))
    return Table(("Relaxation", "Variables", "Constraints", _POLYNOMIAL), tuple(lines))


def _group(
    graph: Instance, problem: Problem, relaxations: list[Relaxation], answers: Answers
) -> Group:
    best, bars = answers[problem], []
    for relaxation in relaxations:
        value = _value(answer := answers[relaxation])
        text = _text(answer)[:12] if value is None else short_number(value)
        bound = relaxation.gap if isinstance(relaxation.gap, int) else None
        bars.append(Bar(relaxation.title, value, text, bound, _show_point(relaxation)))
    note = f"optimum {_text(best)[:12] if (value := _value(best)) is None else short_number(value)}"
    if isinstance(best, Outcome) and best.status == "infeasible":
        note = f"infeasible: an undeletable {problem.obstacle}"
    elif problem.uses_terminals and not graph.terminals:
        note = "no vertex is marked as a terminal"
    return Group(problem.title, _value(best), note, bars)


def _caption(relaxations: list[Relaxation], answers: Answers) -> str:
    if any(_cuts_off_the_optimum(relaxation, answers) for relaxation in relaxations):
        return (
            "**Your constraints are not valid** on this graph: they cut off every cheapest "
            "solution, so their LP gives no lower bound."
        )
    ratios = {r: gap for r in relaxations if (gap := _ratio(r, answers)) is not None}
    hint = invitation("Click a bar to see its point on the graph.")
    if not ratios or any(isinstance(answer, Waiting) for answer in answers.values()):
        return f"A longer bar is a stronger relaxation.{hint}"
    weakest = max(ratios, key=ratios.__getitem__)
    if ratios[weakest] == 1:
        return f"With these costs every LP that was solved reaches its optimum.{hint}"
    return (
        "Each bar is an LP value, which cannot exceed the integer optimum. "
        f"{in_sentence(weakest)} falls furthest short, by a factor of "
        f"{short_number(ratios[weakest])}.{hint}"
    )


def _point_frame(
    graph: Instance, relaxation: Relaxation, answer: Answer, head: list[Block], body: list[Block]
) -> Frame:
    buttons = (
        Button("Back to the chart", choose(shown=""), primary=True),
        Button("Open it in Solve", go_to("solve", relaxation=relaxation.key)),
    )
    scene, caption = plain_scene(graph), _no_point(in_sentence(relaxation), answer)
    if isinstance(answer, Solution) and answer.value is not None:
        scene = x_scene(graph, answer.point)
        caption = f"An optimal point of {in_sentence(relaxation)}. It costs {number(answer.value)}."
    return Frame(scene, caption, [*head, Buttons(buttons)], body)


def _no_point(title: str, answer: Answer) -> str:
    if answer is None:
        return f"{title} is too large to solve on this graph."
    if isinstance(answer, Waiting):
        return f"{title} is still being solved."
    if isinstance(answer, Outcome) and answer.status == "infeasible":
        return f"{title} is infeasible, so it has no optimal point."
    return f"{title} was stopped before its optimal point was found."
