"""The whole script: the graph, the variables, each family's constraints, and the solve."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.distances import TerminalDistances
from fvslib.polyhedra.family import Family
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.own.family import OwnFamily
from fvslib.polyhedra.pseudoforest_cover import PseudoforestCover
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solve import solve_in_time
from fvslib.solving.written import deciding_rows, formulation_of
from fvslib.views.blocks import Block, Download, Paragraph, SourceText
from fvslib.views.results import status_blocks
from fvslib.views.script.snippets import (
    CONNECTED_COVER,
    ORIENTATION,
    SNIPPETS,
    SUBSETS,
    TERMINAL_DISTANCES,
)
from fvslib.views.spec import ViewSpec

MAX_EDGES = 500
_MOST_WRITTEN_OUT = 2000
_WIDTH = 66
_PARTIAL_HEADER = """\
# This LP is PARTIAL. It has the value of the whole LP for
# these costs, but its optimal point may be infeasible.
"""


class Script(NamedTuple):
    text: str
    complete: bool


def code_blocks(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> list[Block]:
    """The script and its button; or nothing yet, while it is being written."""
    graph = spec.graph
    if not graph.names or max(len(graph.names), len(graph.edges)) > MAX_EDGES:
        limit = f"A script is written for graphs with 1 to {MAX_EDGES} vertices and edges. "
        return [
            Paragraph(limit + "In Python, **fvslib.to_cvxpy** gives the model of a larger one.")
        ]
    found = compute(Task("Writing the script", script, (graph, relaxation)))
    if not isinstance(found, Script):
        return status_blocks(spec, found)
    note = "It needs only CVXPY and NetworkX."
    if found.complete:
        return [Download("Download the script", "lp.py", found.text, note), SourceText(found.text)]
    return [
        Paragraph(
            "On this graph the LP has too many constraints for a script, and no compact "
            "formulation. A partial script contains only the constraints that decide the value "
            "for these costs, so its optimal point may violate one that is left out."
        ),
        Download("Download a partial script", "lp-partial.py", found.text, note),
    ]


def script(graph: Instance, relaxation: Relaxation, budget: Budget) -> Script:
    """A Python program that prints the value of this LP."""
    names, lp = _literals(graph), solve_in_time(graph, relaxation, budget)
    deciding = deciding_rows(relaxation, lp, budget)
    whole = {family: _whole_family(family, graph, names, budget) for family in relaxation.families}
    complete = all(whole.values())
    families = [text or _deciding_part(family, names, deciding) for family, text in whole.items()]
    helpers = [SUBSETS] if any("subsets(" in each for each in families) else []
    imports = "from itertools import combinations\n\n" if helpers else ""
    exactly = "infeasible" if lp.value is None else f"exactly {show(lp.value)[:200]}"
    ending = (
        "total = sum(cost[v] * x[v] for v in cost)\n"
        "problem = cp.Problem(cp.Minimize(total), constraints)\n"
        "problem.solve(solver=cp.HIGHS)\n"
        f"print(problem.value)  # {exactly}\n"
    )
    needs_terminals = any("terminals" in each for each in families)
    parts = [
        *([] if complete else [_PARTIAL_HEADER]),
        f"{imports}import cvxpy as cp\nimport networkx as nx\n",
        _graph(graph, names, needs_terminals),
        *helpers,
        _variables(graph),
        *dict.fromkeys(families),
        ending,
    ]
    return Script("\n".join(parts), complete)


def _literals(graph: Instance) -> list[str]:
    """Each vertex's name in Python. `repr` keeps any text a string."""
    if all(
        label.isascii() and label.isdigit() and label == str(int(label[:9]))
        for label in graph.labels
    ):
        return list(graph.labels)
    return [repr(label) for label in graph.labels]


def _graph(graph: Instance, names: Sequence[str], with_terminals: bool) -> str:
    costs = (
        f"{names[v]}: {_number(graph.finite_costs[v])}"
        for v in graph.vertices
        if v not in graph.undeletable
    )
    lines = [
        _wrap_list("G = nx.Graph([", (f"({names[u]}, {names[v]})" for u, v in graph.edges), "])")
    ]
    if lone := [names[v] for v in graph.vertices if not graph.neighbours[v]]:
        lines.append(_wrap_list("G.add_nodes_from([", lone, "])"))
    lines.append(_wrap_list("cost = {", costs, "}"))
    if with_terminals:
        lines.append(
            _wrap_list("terminals = set([", (names[v] for v in sorted(graph.terminals)), "])")
        )
    return "\n".join(lines) + "\n"


def _number(value: Fraction) -> str:
    return show(value).replace("/", " / ")


def _variables(graph: Instance) -> str:
    variables = (
        "# x[v] is how much of v is deleted.\nx = {v: cp.Variable(nonneg=True) for v in G}\n"
    )
    if graph.undeletable:
        return variables + "constraints = [x[v] == 0 for v in G if v not in cost]\n"
    return variables + "constraints = []\n"


def _whole_family(family: Family, graph: Instance, names: Sequence[str], budget: Budget) -> str:
    """Code for all of a family's constraints, or nothing if it has too many."""
    if (form := formulation_of(family, graph, budget)) is None:
        return ""
    if isinstance(family, OwnFamily):
        rows = list(form.rows)
        is_short = len(rows) <= _MOST_WRITTEN_OUT
        return _written_out("# Your constraints", names, rows) if is_short else ""
    return _snippet(form.family)


def _snippet(family: Family) -> str:
    """A built-in family as a loop."""
    if isinstance(family, Orientation):
        rho = _number(family.density)
        load = "x[u] + shares <= 1" if family.density == 1 else f"shares <= {rho} * (1 - x[u])"
        return ORIENTATION.format(load=load)
    if isinstance(family, PseudoforestCover):
        return CONNECTED_COVER.format(cycles=family.key.partition(":")[2])
    return TERMINAL_DISTANCES if isinstance(family, TerminalDistances) else SNIPPETS[family.key]


def _deciding_part(family: Family, names: Sequence[str], rows: Sequence[Row]) -> str:
    whose = (
        "your constraints"
        if isinstance(family, OwnFamily)
        else f"the {family.title.lower()} constraints"
    )
    chosen = [row for row in rows if row.family == family.key]
    if not chosen:
        return f"# None of {whose} is needed for these costs.\n"
    return _written_out(f"# Of {whose}, these decide the value.", names, chosen)


def _written_out(heading: str, names: Sequence[str], rows: Sequence[Row]) -> str:
    lines = [heading]
    for row in rows:
        terms = [f"{'' if a == 1 else f'{a} * '}x[{names[at[0]]}]" for (_, at), a in row.terms]
        terms = terms or [f"0 * x[{names[0]}]"]
        lines.append(_wrap_list("constraints.append(", terms, f" >= {row.bound})", " + "))
    return "\n".join(lines) + "\n"


def _wrap_list(opening: str, items: Iterable[str], closing: str, separator: str = ", ") -> str:
    """A bracketed list on as few short lines as it fits."""
    lines = [opening]
    for place, item in enumerate(items):
        if place:
            lines[-1] += separator
        if place and len(lines[-1]) + len(item) > _WIDTH:
            lines[-1:] = [lines[-1].rstrip(), "    "]
        lines[-1] += item
    return "\n".join(lines) + closing
