"""A `graph` block is one running example: the figures that use it can be changed together."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from markdown_it.token import Token

from fvslib.errors import FvsError
from fvslib.graphs.edits import with_cost
from fvslib.graphs.instance import Instance
from fvslib.lessons.block_writer import graph_fields, is_same_drawing, to_toml
from fvslib.lessons.document import Document
from fvslib.lessons.figure_blocks import (
    Graphs,
    fields_of,
    read_graph_fields,
    read_setting,
    toml_comments,
)
from fvslib.lessons.markdown.parser import outline
from fvslib.views.spec import ViewSpec


class Declaration(NamedTuple):
    """A `graph` block: its cell, its place among that cell's blocks, and what it declares."""

    cell: int
    block: int
    name: str
    graph: Instance


def declare_graphs(markdown: str, graphs: Graphs) -> list[tuple[int, str]]:
    """Add a text's graphs to `graphs`. Returns the place and name of each block that was read."""
    declared = []
    for place, token in enumerate(_graph_blocks(markdown)):
        with suppress(FvsError):
            read_setting("graph", token.content, graphs)
            declared.append((place, str(fields_of(token.content).get("name", ""))))
    return declared


def graphs_in_use(document: Document) -> dict[int, Declaration]:
    """For the cell of each figure that takes its graph from a `graph` block, that block."""
    graphs: Graphs = {}
    declarations: dict[str, Declaration] = {}
    uses = {}
    for place, (cell, source) in enumerate(zip(document.cells, document.sources, strict=True)):
        if isinstance(cell, str):
            for block, name in declare_graphs(cell, graphs) if "graph" in cell else ():
                declarations[""] = declarations[name] = Declaration(
                    place, block, name, graphs[name]
                )
            continue
        fields = fields_of(source)
        draws_its_own = cell.kind == "exercise" and not cell.choices.get("own-graph")
        name = str(fields.get("graph", ""))
        if (
            source.replace("beside = true\n", "")
            and name in declarations
            and "edges" not in fields
            and not draws_its_own
        ):
            uses[place] = declarations[name]
    return uses


def is_edited(document: Document, place: int, use: Declaration, graph: Instance) -> bool:
    """Whether a figure's graph differs from what its block and the running example give."""
    return not is_same_drawing(graph, _derive(document.sources[place], use.graph))


def apply_to_all(document: Document, place: int, edited: Instance) -> Document:
    """Make one figure's graph the running example. Each figure keeps its block's own costs."""
    uses = graphs_in_use(document)
    use = uses[place]
    example = _without_own_fields(edited, use.graph, document.sources[place])
    earlier: Graphs = {}
    for cell in document.cells[: use.cell]:
        if isinstance(cell, str):
            declare_graphs(cell, earlier)
    cells = list(document.cells)
    cells[use.cell] = _redeclare(str(cells[use.cell]), use, example, earlier)
    for other, cell in enumerate(cells):
        if isinstance(cell, ViewSpec) and other in uses and uses[other][:2] == use[:2]:
            graph = edited if other == place else _derive(document.sources[other], example)
            cells[other] = replace(cell, graph=graph)
    return replace(document, cells=tuple(cells))


def follow_declarations(before: Document, after: Document) -> Iterator[tuple[int, ViewSpec]]:
    """After a text was retyped: the figures whose `graph` block now declares another graph."""
    old_uses = graphs_in_use(before)
    for place, use in graphs_in_use(after).items():
        cell, old = after.cells[place], old_uses.get(place)
        if isinstance(cell, ViewSpec) and not (old and is_same_drawing(old.graph, use.graph)):
            yield place, replace(cell, graph=_derive(after.sources[place], use.graph))


def _graph_blocks(markdown: str) -> list[Token]:
    fences = (token for token in outline(markdown).tokens if token.type == "fence")
    return [token for token in fences if token.info.strip() == "graph" and not token.level]


def _own_fields(source: str, example: Instance) -> dict[str, Any]:
    """A figure's own costs, positions and terminals, for the vertices that the example has."""
    fields, kept = fields_of(source), dict[str, Any]()
    for name in ("costs", "at", "terminals"):
        given = fields.get(name, ())
        known = [vertex for vertex in given if str(vertex) in example.place]
        if known:
            kept[name] = {v: given[v] for v in known} if isinstance(given, Mapping) else known
    return kept


def _derive(source: str, example: Instance) -> Instance:
    try:
        return read_graph_fields(_own_fields(source, example), {"": example})
    except FvsError:
        return example


def _without_own_fields(edited: Instance, example: Instance, source: str) -> Instance:
    """Costs and terminals that only this figure's block sets do not pass to the others."""
    derived, own = _derive(source, example), _own_fields(source, example)
    for name in own.get("costs", ()):
        v, old = edited.place.get(name), example.place[name]
        if v is not None and edited.costs[v] == derived.costs[old]:
            edited = with_cost(edited, v, example.costs[old])
    added = {example.labels[v] for v in derived.terminals - example.terminals}
    terminals = frozenset(v for v in edited.terminals if edited.labels[v] not in added)
    return replace(edited, terminals=terminals)


def _redeclare(markdown: str, use: Declaration, graph: Instance, earlier: Graphs) -> str:
    token = _graph_blocks(markdown)[use.block]
    start, end = outline(markdown).span(token)
    named = {"name": use.name} if use.name else {}
    fields = named | graph_fields(graph, fields_of(token.content), earlier, explicit=True)
    lines = markdown.split("\n")
    lines[start:end] = [f"```graph\n{toml_comments(token.content)}{to_toml(fields)}```"]
    return "\n".join(lines)
