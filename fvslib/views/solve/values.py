"""A point in tables: all that a graph too large for the canvas gets, and exact for any."""

from fvslib.graphs.numbers import count_phrase
from fvslib.model.row import ZERO, x, y
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import Block, Fold, Line, Table, paginate
from fvslib.views.figures.drawn_edge import DrawnEdge
from fvslib.views.figures.point_scenes import load_of
from fvslib.views.figures.scene import Light
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import symbol
from fvslib.views.text.glossary import X, term
from fvslib.views.text.markup import edge_name, name, number, with_meaning


def value_tables(spec: ViewSpec, relaxation: Relaxation, solution: Solution) -> list[Block]:
    if solution.oriented:
        return [*_vertices(spec, solution), *_shares(spec, solution)]
    drawn = DrawnEdge.of(spec, relaxation)
    return [*_vertices(spec, solution), *_other_variables(spec, drawn, solution)]


def _vertices(spec: ViewSpec, solution: Solution) -> list[Block]:
    graph, point = spec.graph, solution.point
    page, pager = paginate(
        sorted(graph.vertices, key=lambda v: -point.get(x(v), ZERO)), spec, "x-page"
    )
    lines = []
    for _, v in page:
        load = [number(load_of(graph, point, v))] if solution.oriented else []
        cells = (name(graph, v), number(graph.costs[v]), number(point.get(x(v), ZERO)), *load)
        lines.append(Line(cells, Light((v,))))
    header = ("Vertex", "Cost", X, *([term("Load")] if solution.oriented else []))
    return [Table(header, tuple(lines), even=True), *pager]


def _shares(spec: ViewSpec, solution: Solution) -> list[Block]:
    graph, point = spec.graph, solution.point
    page, pager = paginate(graph.edges, spec, "y-page")
    lines = tuple(
        Line(
            (edge_name(graph, (u, v)), *(number(point.get(s, ZERO)) for s in (y(v, u), y(u, v)))),
            Light((u, v), ((u, v),)),
        )
        for _, (u, v) in page
    )
    shares = (
        with_meaning(f"$y$ to ${end}$", f"The share of the edge that points to ${end}$.")
        for end in "uv"
    )
    table = Table(("Edge $u$–$v$", *shares), lines, even=True)
    return [Fold(f"The shares $y$ of {count_phrase(len(graph.edges), 'edge')}", (table, *pager))]


def _other_variables(spec: ViewSpec, drawn: DrawnEdge, solution: Solution) -> list[Block]:
    others = [(variable, value) for variable, value in solution.support if variable.kind != "x"]
    page, pager = paginate(others, spec, "others-page")
    lines = tuple(
        Line((f"${symbol(spec.graph, variable)}$", number(value)), drawn.variable_light(variable))
        for _, (variable, value) in page
    )
    if not lines:
        return []
    table = Table(("Variable", "Value"), lines, even=True)
    summary = f"{count_phrase(len(others), 'other variable')} above 0"
    return [Fold(summary, (*drawn.notice(), table, *pager))]
