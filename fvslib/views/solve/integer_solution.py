"""A cheapest solution in words and tables: what is deleted, and what is left."""

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import components
from fvslib.model.results import Optimum
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Fold,
    Heading,
    Line,
    Table,
    paginate,
)
from fvslib.views.figures.scene import Light
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import names, number, set_name


def deletion_caption(graph: Instance, relaxation: Relaxation, best: Optimum) -> str:
    left = relaxation.problem.remainder
    if not best.deleted:
        return f"Nothing needs to be deleted, because this is already a {left}."
    claim = "No set is cheaper." if best.status == "optimal" else "A cheaper set may exist."
    return (
        f"Deleting {set_name(graph, best.deleted)} costs {number(graph.cost_of(best.deleted))} and "
        f"leaves a {left}. {claim}"
    )


def what_is_left(spec: ViewSpec, best: Optimum) -> list[Block]:
    graph = spec.graph
    parts = components(graph, set(graph.vertices) - set(best.deleted))
    page, pager = paginate(sorted(parts, key=len, reverse=True), spec, "left-page")
    lines = []
    for _, part in page:
        edges = graph.edges_within(part)
        cycles = len(edges) - len(part) + 1
        shape = {0: "a tree", 1: "one cycle"}.get(cycles, f"{cycles:,} independent cycles")
        cells = (names(graph, part), str(len(part)), str(len(edges)), shape)
        lines.append(Line(cells, Light(tuple(part), tuple(edges), hull=True)))
    deleted_page, deleted_pager = paginate(best.deleted, spec, "deleted-page")
    deleted = (
        Line((names(graph, [v]), number(graph.costs[v])), Light((v,))) for _, v in deleted_page
    )
    return [
        Heading(f"What is left: {count_phrase(len(parts), 'component')}"),
        Table(("Component", "Vertices", "Edges", "Shape"), tuple(lines)),
        *pager,
        Fold(
            f"What is deleted: {count_phrase(len(best.deleted), 'vertex', 'vertices')}",
            (Table(("Vertex", "Cost"), tuple(deleted), even=True), *deleted_pager),
        ),
    ]
