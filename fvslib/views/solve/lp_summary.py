"""A solved LP at a glance: its four numbers, and a sentence on its optimal point."""

from fractions import Fraction

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.jobs.tasks import Stopped, Waiting
from fvslib.model.results import Optimum
from fvslib.model.row import x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Stat,
    Stats,
)
from fvslib.views.results import (
    value_of,
    value_stat,
)
from fvslib.views.text.algebra import symbol
from fvslib.views.text.glossary import LP_VALUE, OPTIMUM, RATIO, X_MEANING, term
from fvslib.views.text.markup import invitation, number, roughly, set_name, with_meaning

_NO_TERMINALS = "No vertex is a terminal, so no cycle matters." + invitation(
    "Click a vertex, and tick **Terminal**."
)


def headline(
    relaxation: Relaxation, lp: Solution | Waiting | Stopped, best: Optimum | Waiting | Stopped
) -> Stats:
    low, high = value_of(lp), value_of(best)
    is_above = low is not None and high is not None and low > high
    return Stats(
        (
            value_stat(LP_VALUE, lp, "x"),
            value_stat(OPTIMUM, best),
            ratio_stat(RATIO, lp, best),
            Stat(term("Integrality gap"), "–", "not a relaxation")
            if is_above
            else gap_stat(relaxation),
        )
    )


def ratio_stat(
    label: str, lp: Solution | Waiting | Stopped, best: Optimum | Waiting | Stopped
) -> Stat:
    low, high = value_of(lp), value_of(best)
    if low is None or high is None:
        return Stat(label, "–")
    if low > high:
        return Stat(label, "–", "LP > optimum")
    ratio = gap_of(high, low)
    decimal = roughly(ratio) if isinstance(ratio, Fraction) else ""
    return Stat(label, number(ratio), decimal or "optimum / LP")


def gap_in_symbols(relaxation: Relaxation) -> str:
    """What is proven of a relaxation's integrality gap."""
    gap = relaxation.gap
    if isinstance(gap, int):
        return f"≤ {gap}"
    return f"${gap}$" if gap else "–"


def gap_stat(relaxation: Relaxation) -> Stat:
    note = "on every graph" if isinstance(relaxation.gap, int) else "with $n$ vertices"
    label = term("Integrality gap")
    return Stat(label, gap_in_symbols(relaxation), note if relaxation.gap else "no bound is stated")


def optimum_caption(graph: Instance, relaxation: Relaxation, lp: Solution) -> str:
    values = {v: lp.point[x(v)] for v in graph.vertices if x(v) in lp.point}
    if not graph.names:
        return "The graph is empty." + invitation("Choose **Draw**, and click to add a vertex.")
    if relaxation.problem.uses_terminals and not graph.terminals:
        return _NO_TERMINALS
    problem = relaxation.problem
    if not values:
        if problem.obstruction(graph, graph.vertices):
            left = f"{problem.an_obstacle} is left"
            return f"This LP allows $x = 0$, which is **not a solution**, since {left}."
        return f"This is already a {problem.remainder}, so $x = 0$ is optimal."
    top = max(values, key=values.__getitem__)
    if values[top] > 1:
        return (
            f"The LP's optimal point has ${symbol(graph, x(top))} = {show(values[top])}$. "
            r"This LP has no constraints $x \le 1$, although a vertex can be deleted only "
            "once."
        )
    partial = [v for v, value in values.items() if value.denominator > 1]
    if not partial:
        whole = f"The LP's optimal point is integral: it deletes {set_name(graph, values)}"
        if problem.obstruction(graph, set(graph.vertices) - set(values)):
            return f"{whole}. That is **not a solution**, since {problem.an_obstacle} is left."
        if relaxation.own:  # They may be invalid, and cut off a cheaper solution.
            return f"{whole}, which leaves a {problem.remainder}."
        return (
            f"{whole}, which leaves a {problem.remainder}, so here the LP finds an optimal "
            "solution."
        )
    top = max(partial, key=values.__getitem__)
    example = f"${symbol(graph, x(top))} = {show(values[top])}$"
    return (
        f"The LP deletes {count_phrase(len(partial), 'vertex', 'vertices')} only in part, "
        f"as in {with_meaning(example, X_MEANING)}. A solution must delete each vertex "
        "entirely or not at all."
    )
