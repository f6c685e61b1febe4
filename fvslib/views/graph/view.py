"""The Graph view: the drawing, with its edge list and its costs to edit beside it."""

from fvslib.formats.edge_list import write_edge_list
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.graphs.structure import components
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Columns,
    Field,
    Frame,
    Heading,
    Line,
    Paragraph,
    Table,
    View,
    choose,
    paginate,
)
from fvslib.views.figures.scene import Light, plain_scene
from fvslib.views.options.graph import REFUSED_EDGES, GraphOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, name

_EDITABLE_EDGES = 20_000


def graph_view(spec: ViewSpec, _: Compute) -> View:
    graph = spec.graph
    columns = Columns((_edge_list(spec), _cost_table(spec)))
    return View(graph, [Frame(plain_scene(graph), _caption(graph), body=[columns])])


def _caption(graph: Instance) -> str:
    if not graph.names:
        return "The graph is empty." + invitation(
            "Click anywhere to add a vertex, then drag from one vertex to another to join them."
        )
    parts = components(graph, graph.vertices)
    cycles = len(graph.edges) - len(graph.names) + len(parts)
    size = f"**{graph.size_in_words()}** in {count_phrase(len(parts), 'component')}."
    if not cycles:
        return f"{size} It is a forest, so neither problem has anything to delete."
    pseudoforest = term("pseudoforest")
    if all(len(graph.edges_within(part)) <= len(part) for part in parts):
        return f"{size} It has a cycle, but no component has two: it is a {pseudoforest}."
    return f"{size} A component has more edges than vertices, so it is not even a {pseudoforest}."


def _edge_list(spec: ViewSpec) -> tuple[Block, ...]:
    graph, refused = spec.graph, GraphOptions.of(spec).refused_edges
    if len(graph.edges) > _EDITABLE_EDGES:
        text = f"A list of more than {_EDITABLE_EDGES:,} edges is not shown. Download the graph."
        return Heading("Edges"), Paragraph(text, quiet=True)
    text = refused or write_edge_list(graph)
    field = Field("Edges, one on each line", text, {"type": "edge-list"}, True)
    if not refused:
        return Heading("Edges"), field
    discard = Button("Discard it", choose(**{REFUSED_EDGES: ""}))
    return Heading("Edges"), field, Buttons((discard,), "This text is **not applied**.")


def _cost_table(spec: ViewSpec) -> tuple[Block, ...]:
    graph = spec.graph
    page, pager = paginate(graph.vertices, spec, "costs-page", 100)
    lines = []
    for _, v in page:
        vertex, called = graph.labels[v], name(graph, v)
        cells = (
            Field(f"Name of {called}", vertex, {"type": "rename", "vertex": vertex}),
            Field(f"Cost of {called}", show(graph.costs[v]), {"type": "cost", "vertex": vertex}),
            Field(
                f"{called} is undeletable",
                v in graph.undeletable,
                {"type": "undeletable", "vertex": vertex},
            ),
            Field(
                f"{called} is a terminal",
                v in graph.terminals,
                {"type": "terminal", "vertex": vertex},
            ),
        )
        lines.append(Line(cells, Light((v,))))
    return (
        Heading("Vertices"),
        Table(("Name", "Cost", term("Undeletable"), term("Terminal")), tuple(lines)),
        *pager,
    )
