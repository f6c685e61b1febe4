"""The graphs of a sweep, one graph6 code at a time, so that there can be any number of them."""

import gzip
import os
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, TypeAlias

import networkx as nx

from fvslib.analysis.polyhedral.symmetry import terminal_sets
from fvslib.errors import ChoiceError, FormatError, GraphError, quote_text
from fvslib.formats.files import read_graph
from fvslib.formats.readers import graph6
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance

Source: TypeAlias = "str | os.PathLike[str] | Iterable[GraphLike | str | bytes]"
Terminals: TypeAlias = "str | int | Callable[[nx.Graph[int]], Iterable[Iterable[int]]]"

ATLAS_VERTICES = 7
_LONGEST_LINE = 1_000_000


def graph_of_code(case: str) -> Instance:
    """A graph6 code, which may be followed by a space and its terminals, as in ``C~ 0,2``."""
    code, _, listed = case.partition(" ")
    graph = read_graph(code, format="graph6").graph
    return replace(graph, terminals=frozenset(int(v) for v in listed.split(",") if v))


def with_terminals(code: str, terminals: Iterable[int]) -> str:
    return f"{code} {','.join(map(str, sorted(terminals)))}"


def with_terminal_sets(cases: Iterator[str], terminals: Terminals) -> Iterator[str]:
    """Each graph with each set of terminals. A graph that has its own keeps them."""
    for case in cases:
        if " " in case:
            yield case
        else:
            sets = _terminal_sets(graph_of_code(case), terminals)
            yield from (with_terminals(case, chosen) for chosen in sets)


def _terminal_sets(graph: Instance, terminals: Terminals) -> Iterator[Iterable[int]]:
    if callable(terminals):
        for chosen in terminals(graph.to_networkx()):
            if not isinstance(chosen, Iterable) or not (given := set(chosen)) <= set(
                graph.vertices
            ):
                raise ChoiceError(
                    f"terminals must yield sets of vertices, not {quote_text(chosen)}"
                )
            yield given
    else:
        yield from terminal_sets(graph, terminals if isinstance(terminals, int) else None)


def codes_of(source: Source) -> Iterator[str]:
    """A source that cannot be opened is refused at once, and a bad line when its turn comes."""
    if isinstance(source, str) and source.partition(":")[0] == "atlas":
        return map(_code, _atlas(source))
    if isinstance(source, str | os.PathLike):
        return _check_entries(_lines(_open_source(source)))
    if isinstance(source, Instance | nx.Graph | bytes) or not isinstance(source, Iterable):
        raise GraphError("a sweep takes a file's path, atlas, or a list of graphs or graph6 codes")
    return _check_entries(source)


def _atlas(name: str) -> "list[nx.Graph[int]]":
    """Every graph from 1 vertex on, up to isomorphism."""
    part, graphs = name.partition(":")[2] or str(ATLAS_VERTICES), nx.graph_atlas_g()[1:]
    if part == "survey":
        return [
            graph
            for graph in filter(nx.is_connected, graphs)
            if len(graph) < ATLAS_VERTICES or min(map(len, graph.adj.values())) >= 2
        ]
    if part not in map(str, range(1, ATLAS_VERTICES + 1)):
        raise ChoiceError(
            f"there is no {quote_text(name)}; write atlas, atlas:survey, "
            "or atlas:N for the graphs on "
            f"up to N ≤ {ATLAS_VERTICES} vertices, and pipe larger ones from nauty's geng"
        )
    return [graph for graph in graphs if len(graph) <= int(part)]


def _open_source(path: str | os.PathLike[str]) -> IO[bytes] | gzip.GzipFile:
    try:
        if path == "-":
            # A reader of its own: Python cannot exit while a thread waits on sys.stdin.
            return os.fdopen(os.dup(sys.stdin.fileno()), "rb")
        return gzip.open(path) if str(path).lower().endswith(".gz") else Path(path).open("rb")
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "this is not a path"
        raise FormatError(f"cannot read {quote_text(path, 200)}: {cause.lower()}") from None


def _lines(file: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
    with file:
        try:
            yield from iter(partial(file.readline, _LONGEST_LINE), b"")
        except (OSError, EOFError, zlib.error) as error:
            raise FormatError(f"the graphs cannot be read to their end: {error}") from None


def _check_entries(entries: "Iterable[GraphLike | str | bytes]") -> Iterator[str]:
    for number, entry in enumerate(entries, 1):
        text = entry.decode(errors="replace") if isinstance(entry, bytes) else entry
        if not isinstance(text, str):
            yield _code(text)
        elif (code := _bare(text)) and not code.startswith("#"):
            yield _code(_simple_graph(code, f"line {number:,}: {quote_text(code)}"))


def _simple_graph(code: str, where: str) -> Instance:
    try:
        if len(code.split()) > 1:
            raise FormatError
        graph = graph_of_code(code)
    except (FormatError, ChoiceError):
        raise FormatError(f"{where} is no graph6 code") from None
    if graph.notices:
        raise FormatError(f"{where} has loops, repeated edges or directions; a sweep takes none")
    return graph


def _bare(line: str) -> str:
    return line.lstrip("\ufeff").strip().removeprefix(">>graph6<<").removeprefix(">>sparse6<<")


def _code(graph: GraphLike) -> str:
    instance = as_instance(graph)
    if any(cost != 1 for cost in instance.costs):
        raise GraphError("a sweep records graphs as graph6, which has no costs")
    code = graph6.write(replace(instance, terminals=frozenset())).strip()
    return with_terminals(code, instance.terminals) if instance.terminals else code
