"""Plain edge lists: two names on a line, or one for a vertex without edges."""

import shlex

from fvslib.errors import FormatError
from fvslib.graphs.builder import GraphBuilder
from fvslib.graphs.instance import Instance


def read_edge_list(text: str, multigraph: bool = False) -> Instance:
    builder = GraphBuilder(multigraph)
    for number, line in enumerate(text.split("\n"), start=1):
        names = shlex.split(line, comments=True)
        if len(names) > 2:
            raise FormatError(f"line {number}: an edge is two names")
        if len(names) == 2:
            builder.edge(*names)
        elif names:
            builder.vertex(names[0])
    return builder.build()


def write_edge_list(graph: Instance) -> str:
    names = [shlex.quote(label) for label in graph.labels]
    lines = [f"{names[u]} {names[v]}" for u, v in graph.edges]
    lines += [names[v] for v in graph.vertices if not graph.neighbours[v]]
    return "".join(f"{line}\n" for line in lines)
