"""CPU time to list all corners, on graphs at each relaxation's limit."""

import math
import time
from dataclasses import replace

import networkx as nx

from benchmarks.timing import print_header, print_row, shown
from fvslib.analysis.polyhedral.extreme_points import extreme_points
from fvslib.analysis.polyhedral.projection import limit_of
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.catalogue import CATALOGUE

_KEYS = (
    "cycle-cover",
    "two-pseudotree-cover",
    "strong-density",
    "weak-density",
    "strong-density-subgraphs",
    "orientation",
    "chekuri-madan",
    "complete-orientation",
    "chekuri-madan-subset",
)


def _timed(key: str, vertices: int, edges: int) -> str:
    graph = Instance.from_networkx(nx.gnm_random_graph(vertices, edges, seed=1))
    start = time.process_time()
    found = extreme_points(replace(graph, terminals=frozenset({0, 1})), key, time_limit=None)
    return f"{len(found.corners):,} in {shown(time.process_time() - start)}"


def main() -> None:
    print_header("relaxation", "limit", "complete", "three quarters of the edges", "sparse")
    for key in _KEYS:
        limit = limit_of(CATALOGUE[key])
        pairs = math.comb(limit.vertices, 2)
        sizes = ((limit.vertices, pairs), (limit.vertices, 3 * pairs // 4), limit[1:])
        print_row((f"`{key}`", limit, *(_timed(key, *size) for size in sizes)))
