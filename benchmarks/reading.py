"""Does reading ten times the edges take about ten times as long?

It reads a random graph with 10,000 edges, and one with ten times as many, in each format.
The format is not named, so telling it is timed too.
"""

import random
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from fvslib.formats.files import read_graph, write_graph
from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance

REPEATS = 3
EDGES_PER_VERTEX = 5


def random_graph(edge_count: int) -> Instance:
    rng, size = random.Random(edge_count), edge_count // EDGES_PER_VERTEX
    edges: dict[Edge, None] = {}
    while len(edges) < edge_count:
        edges[edge(*rng.sample(range(size), 2))] = None
    return Instance(tuple(range(size)), tuple(edges), (Fraction(1),) * size)


def edge_lines(graph: Instance, template: str) -> str:
    return "".join(template.format(u + 1, v + 1) + "\n" for u, v in graph.edges)


def neighbour_lines(graph: Instance, with_vertex: bool) -> str:
    rows = ([v] * with_vertex + list(graph.neighbours[v]) for v in graph.vertices)
    return "".join(" ".join(str(v + 1) for v in row) + "\n" for row in rows)


def texts(graph: Instance) -> dict[str, str]:
    n, m = len(graph.names), len(graph.edges)
    gexf_edges = edge_lines(graph, '<edge source="{}" target="{}"/>')
    return {
        "edgelist": edge_lines(graph, "{} {}"),
        "csv": "source,target\n" + edge_lines(graph, "v{},v{}"),
        "adjlist": neighbour_lines(graph, with_vertex=True),
        "dimacs": f"p edge {n} {m}\n" + edge_lines(graph, "e {} {}"),
        "metis": f"{n} {m}\n" + neighbour_lines(graph, with_vertex=False),
        "mtx": f"%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n"
        + edge_lines(graph, "{1} {0}"),
        "pajek": f"*Vertices {n}\n*Edges\n" + edge_lines(graph, "{} {}"),
        "tgf": "".join(f"{v + 1}\n" for v in graph.vertices) + "#\n" + edge_lines(graph, "{} {}"),
        "gexf": f"<gexf><graph><edges>{gexf_edges}</edges></graph></gexf>",
        **{key: write_graph(graph, key)[0] for key in ("sparse6", "json", "graphml", "gml", "dot")},
    }


def least_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def reading_times(edge_count: int) -> dict[str, float]:
    def read(key: str, content: bytes) -> None:
        reading = read_graph(content)
        if (reading.format, len(reading.graph.edges)) != (key, edge_count):
            raise SystemExit(f"the {key} file was misread as {reading.format}: {reading.graph}")

    files = texts(random_graph(edge_count))
    return {key: least_seconds(partial(read, key, text.encode())) for key, text in files.items()}


def main() -> None:
    edge_count = 10_000
    small, large = reading_times(edge_count), reading_times(10 * edge_count)
    print(f"| format | {edge_count:,} edges | {10 * edge_count:,} edges | ratio |")
    print("|---|---|---|---|")
    for key in small:
        print(
            f"| {key} | {small[key]:.3f} s | {large[key]:.2f} s | {large[key] / small[key]:.1f} |"
        )
