"""A point in tables: all that a graph too large for the canvas gets, and exact for any."""

import json
from dataclasses import replace

from fvslib.model.results import Solution
from fvslib.model.row import ZERO, x, y
from fvslib.views.algebra import symbol
from fvslib.views.markup import edge_name, name, number
from fvslib.views.panel import Block, Download, Line, Paragraph, Table, paged
from fvslib.views.pictures import load_of
from fvslib.views.scene import Light
from fvslib.views.spec import ViewSpec


def value_tables(spec: ViewSpec, solution: Solution) -> list[Block]:
    certificate = replace(solution, graph=spec.graph).certificate()
    others = _shares(spec, solution) if solution.oriented else _other_variables(spec, solution)
    return [
        *_vertices(spec, solution),
        *others,
        Download("Download the certificate", "certificate.json", json.dumps(certificate)),
        Paragraph("**fvs verify certificate.json** checks it with no LP solver.", quiet=True),
    ]


def _vertices(spec: ViewSpec, solution: Solution) -> list[Block]:
    graph, point = spec.graph, solution.point
    page, pager = paged(
        sorted(graph.vertices, key=lambda v: -point.get(x(v), ZERO)), spec, "x-page"
    )
    lines = []
    for _, v in page:
        load = [number(load_of(graph, point, v))] if solution.oriented else []
        cells = (name(graph, v), number(graph.costs[v]), number(point.get(x(v), ZERO)), *load)
        lines.append(Line(cells, Light((v,))))
    header = ("Vertex", "Cost", "$x$", *(["Load"] if solution.oriented else []))
    return [Table(header, tuple(lines), even=True), *pager]


def _shares(spec: ViewSpec, solution: Solution) -> list[Block]:
    graph, point = spec.graph, solution.point
    page, pager = paged(graph.edges, spec, "y-page")
    lines = tuple(
        Line(
            (edge_name(graph, (u, v)), *(number(point.get(s, ZERO)) for s in (y(v, u), y(u, v)))),
            Light((u, v), ((u, v),)),
        )
        for _, (u, v) in page
    )
    return [Table(("Edge $u$–$v$", "$y$ to $u$", "$y$ to $v$"), lines, even=True), *pager]


def _other_variables(spec: ViewSpec, solution: Solution) -> list[Block]:
    others = [(variable, value) for variable, value in solution.support if variable.kind != "x"]
    page, pager = paged(others, spec, "others-page")
    lines = tuple(
        Line((f"${symbol(spec.graph, variable)}$", number(value)), Light(variable.at))
        for _, (variable, value) in page
    )
    return [Table(("Other variables, where not 0", "Value"), lines, even=True), *pager] * bool(
        lines
    )
