"""A cheapest feedback vertex set of random graphs, beside igraph's `feedback_vertex_set`."""

from fractions import Fraction

import fvslib
from benchmarks.peers import igraph_optimum
from benchmarks.timing import (
    print_header,
    print_row,
    side_by_side,
    speed_up,
    summary,
)
from fvslib.graphs.instance import Instance

LIMIT = 10
SIZES, SEEDS = (60, 70, 80, 90), 3


def exact_optimum(graph: Instance) -> Fraction | None:
    return fvslib.optimum(graph, time_limit=None).value


def main() -> None:
    print_header("n", "seeds", "fvslib", "igraph", "speed-up")
    everything = []
    for size in SIZES:
        graphs = (fvslib.example("random", size, seed) for seed in range(SEEDS))
        pairs = [side_by_side(exact_optimum, igraph_optimum, g, LIMIT) for g in graphs]
        print_row([size, SEEDS, *map(summary, zip(*pairs, strict=True)), speed_up(pairs)])
        everything += pairs
    print(f"\nOver all of them the speed-up is {speed_up(everything)}.")
