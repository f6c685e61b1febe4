"""The graphs of a sweep, one graph6 code at a time, so that there can be any number of them."""

import gzip
import os
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import IO, TypeAlias

import networkx as nx

from fvslib.analysis.polyhedral.symmetry import terminal_sets
from fvslib.analysis.sweeps.cases import case_of_graph, graph_of_code, spell_case, split_case
from fvslib.deletion.catalogue import FVS
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, FormatError, GraphError, quote_text
from fvslib.formats.files import load
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.family import subsets

Source: TypeAlias = "str | os.PathLike[str] | Iterable[GraphLike | str | bytes]"
Terminals: TypeAlias = "str | int | Callable[[nx.Graph[int]], Iterable[Iterable[int]]]"

ATLAS_VERTICES = 7
_LONGEST_LINE = 1_000_000


def with_terminal_sets(cases: Iterator[str], terminals: Terminals) -> Iterator[str]:
    """Each graph with each set of terminals. A graph that has its own keeps them."""
    for case in cases:
        code, own, costs = split_case(case)
        sets = _terminal_sets(graph_of_code(case), terminals) if own is None else [own]
        yield from (spell_case(code, chosen, costs) for chosen in sets)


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
        size = terminals if isinstance(terminals, int) else None
        if len(set(graph.costs)) <= 1:
            yield from terminal_sets(graph, size)
        else:  # A symmetry of the graph need not keep its costs.
            yield from combinations(graph.vertices, size) if size else subsets(graph.vertices)


def codes_of(source: Source, problem: Problem = FVS) -> Iterator[str]:
    """A source that cannot be opened is refused at once, and a bad line when its turn comes."""
    if isinstance(source, str) and source.partition(":")[0] == "atlas":
        return (case_of_graph(as_instance(graph)) for graph in _atlas(source))
    if isinstance(source, str | os.PathLike) and source and os.path.isdir(source):  # noqa: PTH112
        return _check_entries(map(load, _graph_files(Path(source))), problem)
    if isinstance(source, str | os.PathLike):
        return _check_entries(_lines(_open_source(source)), problem)
    if isinstance(source, Instance | nx.Graph | bytes) or not isinstance(source, Iterable):
        raise GraphError("a sweep takes a file's path, atlas, or a list of graphs or graph6 codes")
    return _check_entries(source, problem)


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


def _graph_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] != ".")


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


def _check_entries(entries: "Iterable[GraphLike | str | bytes]", problem: Problem) -> Iterator[str]:
    for number, entry in enumerate(entries, 1):
        text = entry.decode(errors="replace") if isinstance(entry, bytes) else entry
        if not isinstance(text, str):
            problem.check_simple(graph := as_instance(text))
            yield case_of_graph(graph)
        elif (code := _bare(text)) and not code.startswith("#"):
            yield case_of_graph(_simple_graph(code, f"line {number:,}: {quote_text(code)}"))


def _simple_graph(code: str, where: str) -> Instance:
    try:
        graph = graph_of_code(code)
    except (FormatError, ChoiceError, ValueError):
        raise FormatError(f"{where} is not a graph6 code") from None
    if graph.notices:
        raise FormatError(f"{where} has loops, repeated edges or directions; a sweep takes none")
    return graph


def _bare(line: str) -> str:
    return line.lstrip("\ufeff").strip().removeprefix(">>graph6<<").removeprefix(">>sparse6<<")
