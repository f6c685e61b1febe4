"""The whole script: the graph, the variables, each family's constraints, and the solve."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.jobs.tasks import Stopped, Waiting
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.family import CompactFamily, Family
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.own.family import OwnFamily
from fvslib.polyhedra.pseudoforest_cover import PseudoforestCover
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.solving.written import deciding_rows
from fvslib.views.blocks import Block, Download, Paragraph, SourceText
from fvslib.views.script.snippets import CONNECTED_COVER, ORIENTATION, SNIPPETS, SUBSETS

MAX_EDGES = 500
_MOST_ENUMERATED = 10
"""CVXPY takes some seconds for the subsets of this many vertices, or edges."""
_WIDTH = 66


def code_blocks(
    graph: Instance, relaxation: Relaxation, lp: Solution | Waiting | Stopped
) -> list[Block]:
    """The script and its button; or nothing yet, while the LP is being solved."""
    if not graph.names or max(len(graph.names), len(graph.edges)) > MAX_EDGES:
        limit = f"A script is written for graphs with 1 to {MAX_EDGES} vertices and edges. "
        return [
            Paragraph(limit + "In Python, **fvslib.to_cvxpy** gives the model of a larger one.")
        ]
    if not isinstance(lp, Solution) or lp.status == "time-limit":
        return []
    text = script(graph, relaxation, lp)
    note = "It needs only CVXPY and NetworkX."
    return [Download("Download the script", "lp.py", text, note), SourceText(text)]


def script(graph: Instance, relaxation: Relaxation, lp: Solution) -> str:
    """A Python program that prints the value of this LP, which `lp` has solved."""
    names = _literals(graph)
    deciding = deciding_rows(relaxation, lp, Budget())
    families = [
        _snippet(family, graph) or _written_out(family, graph, names, deciding)
        for family in relaxation.families
    ]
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
        f"{imports}import cvxpy as cp\nimport networkx as nx\n",
        _graph(graph, names, needs_terminals),
        *helpers,
        _variables(graph),
        *families,
        ending,
    ]
    return "\n".join(parts)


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


def _snippet(family: Family, graph: Instance) -> str:
    """The family as a loop; or nothing, if it is the user's own or has too many constraints."""
    if isinstance(family, Orientation):
        rho = _number(family.density)
        load = "x[u] + shares <= 1" if family.density == 1 else f"shares <= {rho} * (1 - x[u])"
        return ORIENTATION.format(load=load)
    over_edges = isinstance(family, Density) and not family.induced
    is_small = len(graph.edges if over_edges else graph.names) <= _MOST_ENUMERATED
    if not is_small and not isinstance(family, CompactFamily):
        return ""
    if isinstance(family, PseudoforestCover):
        return CONNECTED_COVER.format(cycles=family.key.partition(":")[2])
    return SNIPPETS.get(family.key, "")


def _written_out(family: Family, graph: Instance, names: Sequence[str], rows: Sequence[Row]) -> str:
    whose = (
        "your constraints"
        if isinstance(family, OwnFamily)
        else f"the {family.title.lower()} constraints"
    )
    lines = [
        f"# Of {whose}, these decide the value for these",
        "# costs. With other costs, others would be needed.",
    ]
    chosen = [row for row in rows if row.family == family.key]
    if not chosen:
        return f"# None of {whose} is needed for these costs.\n"
    for row in chosen:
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
