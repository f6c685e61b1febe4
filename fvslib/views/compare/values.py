"""All LP values: every relaxation on this graph, in one table and one chart."""

from fractions import Fraction
from functools import partial

from fvslib.analysis.polyhedral.compare import Size, gap_of, is_polynomial, solved_with_size
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Outcome
from fvslib.polyhedra.catalogue import CATALOGUE, check_size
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
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Key, Scene, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.results import optimum_task, status_blocks, time_limit
from fvslib.views.solve.lp_summary import gap_in_symbols
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import RATIO, term
from fvslib.views.text.markup import invitation, number, with_meaning

Answer = Outcome | Waiting | Stopped | None
"""None stands for a formulation that is too large."""

_POLYNOMIAL = with_meaning(
    "Polynomial time",
    "An LP with exponentially many constraints can be solved in polynomial time if a violated one "
    "can be found in polynomial time.",
)


def values_tab(spec: ViewSpec, compute: Compute) -> Frame:
    graph = spec.graph
    answers, sizes = _answers(spec, compute)
    body: list[Block] = [
        _value_table(answers),
        Fold("How large each LP is", (_size_table(sizes),)),
    ]
    head = status_blocks(spec, *answers.values())
    if all(_value(answers[key]) == 0 for key in PROBLEMS):
        head.append(examples_offered("Nothing here costs anything to delete."))
    if (shown := CompareOptions.of(spec).shown) and shown.key in answers:
        return _point_frame(graph, shown, answers[shown.key], head, body)
    groups = [_group(graph, problem, answers) for problem in PROBLEMS.values()]
    legend = (
        Key("line", "x", "LP value"),
        Key("line", "good", "integer optimum"),
        Key("line", "dual", "the least LP value that the integrality gap allows"),
    )
    return Frame(Scene(legend=legend), _caption(answers), head, body, bar_chart(groups))


def _answers(spec: ViewSpec, compute: Compute) -> tuple[dict[str, Answer], dict[str, Size]]:
    """A job for each, so that a slow one holds up no other. The smallest go first."""
    graph, sizes = spec.graph.anonymous(), {}
    answers: dict[str, Answer] = {k: compute(optimum_task(spec, p)) for k, p in PROBLEMS.items()}
    for relaxation in sorted(CATALOGUE.values(), key=lambda r: r.size(graph)):
        key, title = relaxation.key, f"Solving {relaxation.title}"
        answers[key] = None
        if not refusal(partial(check_size, relaxation, graph)):
            found = compute(Task(title, solved_with_size, (graph, relaxation), time_limit(spec)))
            if isinstance(found, tuple):
                answers[key], sizes[key] = found
            else:
                answers[key] = found
    return answers, sizes


def _value(answer: Answer) -> Fraction | None:
    return answer.value if isinstance(answer, Outcome) else None


def _text(answer: Answer) -> str:
    if not isinstance(answer, Outcome):
        return "too\u00a0large" if answer is None else "…" if isinstance(answer, Waiting) else "–"
    if answer.value is not None:
        return number(answer.value)
    return "none" if answer.lower_bound is None else f"≥ {number(answer.lower_bound)}"


def _own(problem: Problem) -> list[Relaxation]:
    return [relaxation for relaxation in CATALOGUE.values() if relaxation.problem == problem]


def _ratio(relaxation: Relaxation, answers: dict[str, Answer]) -> Fraction | float | None:
    low, high = _value(answers[relaxation.key]), _value(answers[relaxation.problem.key])
    return None if low is None or high is None else gap_of(high, low)


def _value_table(answers: dict[str, Answer]) -> Table:
    lines = []
    for problem in PROBLEMS.values():
        lines.append(Line((f"**{problem.title}**", f"**{_text(answers[problem.key])}**", "", "")))
        for relaxation in _own(problem):
            ratio = _ratio(relaxation, answers)
            cells = (
                Button(relaxation.title, choose(shown=relaxation.key)),
                _text(answers[relaxation.key]),
                "–" if ratio is None else number(ratio),
                gap_in_symbols(relaxation),
            )
            lines.append(Line(cells))
    value = with_meaning("Value", "A problem's integer optimum, or a relaxation's LP value.")
    return Table(("Problem and relaxation", value, RATIO, term("Integrality gap")), tuple(lines))


def _size_table(sizes: dict[str, Size]) -> Table:
    lines = []
    for key, relaxation in CATALOGUE.items():
        variables = constraints = "–"
        if size := sizes.get(key):
            variables, constraints = f"{size.variables:,}", f"{size.rows:,}"
        if any(isinstance(family, ExponentialFamily) for family in relaxation.families):
            constraints = "exponentially many"
        polynomial = "yes" if is_polynomial(relaxation) else "not known"
        lines.append(Line((relaxation.title, variables, constraints, polynomial)))
    return Table(("Relaxation", "Variables", "Constraints", _POLYNOMIAL), tuple(lines))


def _group(graph: Instance, problem: Problem, answers: dict[str, Answer]) -> Group:
    best, bars = answers[problem.key], []
    for relaxation in _own(problem):
        value = _value(answer := answers[relaxation.key])
        text = _text(answer)[:12] if value is None else short_number(value)
        bound = relaxation.gap if isinstance(relaxation.gap, int) else None
        bars.append(Bar(relaxation.title, value, text, bound, choose(shown=relaxation.key)))
    note = f"optimum {_text(best)[:12] if (value := _value(best)) is None else short_number(value)}"
    if isinstance(best, Outcome) and best.status == "infeasible":
        note = f"infeasible: an undeletable {problem.obstacle}"
    elif problem.uses_terminals and not graph.terminals:
        note = "no vertex is marked as a terminal"
    return Group(problem.title, _value(best), note, bars)


def _caption(answers: dict[str, Answer]) -> str:
    ratios = {r: gap for r in CATALOGUE.values() if (gap := _ratio(r, answers)) is not None}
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
