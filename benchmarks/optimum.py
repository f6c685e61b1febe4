"""A cheapest feedback vertex set, beside igraph's `feedback_vertex_set`.

The PACE 2016 instances are not ours to ship. They are read from the folder that the environment
variable FVS_PACE names, or else from ../shared/graphs/pace, and skipped if it is missing.
"""

import os
from fractions import Fraction
from pathlib import Path

import fvslib
from benchmarks.peers import igraph_optimum
from benchmarks.timing import (
    print_header,
    print_row,
    shown,
    side_by_side,
    speed_up,
    summary,
)
from fvslib.graphs.instance import Instance

PACE = Path(os.getenv("FVS_PACE") or Path(__file__).parents[2] / "shared" / "graphs" / "pace")
LIMIT = 10
SIZES, SEEDS = (60, 70, 80, 90), 3


def exact_optimum(graph: Instance) -> Fraction | None:
    return fvslib.optimum(graph, time_limit=None).value


def pace_instances() -> None:
    print_header("instance", "n", "m", "optimum", "fvslib", "igraph", "speed-up")
    pairs = []
    graphs = {path.stem: fvslib.load(path) for path in sorted(PACE.glob("*.graph"))}
    for name, graph in sorted(graphs.items(), key=lambda item: len(item[1].edges)):
        us, them = pair = side_by_side(exact_optimum, igraph_optimum, graph, LIMIT)
        sizes = (len(graph.names), len(graph.edges))
        print_row([name, *sizes, us.value or "–", us, them, speed_up([pair])])
        pairs.append(pair)
    ours, theirs = (sum(t.value is not None for t in side) for side in zip(*pairs, strict=True))
    behind = max(0, *(us.seconds - them.seconds for us, them in pairs))
    print(f"\nWithin {LIMIT} s each, fvslib solves {ours} of {len(pairs)}, igraph {theirs}.")
    print(f"fvslib is at most {shown(behind)} behind. The targets are 18, and 200 ms.\n")


def random_graphs() -> None:
    print_header("n", "seeds", "fvslib", "igraph", "speed-up")
    everything = []
    for size in SIZES:
        graphs = (fvslib.example("random", size, seed) for seed in range(SEEDS))
        pairs = [side_by_side(exact_optimum, igraph_optimum, g, LIMIT) for g in graphs]
        print_row([size, SEEDS, *map(summary, zip(*pairs, strict=True)), speed_up(pairs)])
        everything += pairs
    print(f"\nOver all of them the speed-up is {speed_up(everything)}. The target is 10×.")


def main() -> None:
    if any(PACE.glob("*.graph")):
        pace_instances()
    else:
        print("The PACE instances are skipped: set FVS_PACE to a folder of .graph files.\n")
    random_graphs()
