"""Exact LP optima of random graphs (m = 2n, costs 1 to 9), beside floating-point peers."""

from functools import partial
from typing import NamedTuple

import fvslib
from benchmarks import peers
from benchmarks.timing import (
    Solver,
    print_header,
    print_row,
    side_by_side,
    speed_up,
    summary,
    timed,
)
from fvslib.graphs.instance import Instance

LIMIT = 10
PEERS: dict[str, Solver] = {
    "all rows written out": peers.all_strong_density_rows,
    "a strong row a round, by MILP": peers.most_violated_row(strong=True),
    "a weak row a round, by MILP": peers.most_violated_row(strong=False),
    "the bare CVXPY model": peers.bare_orientation,
}
ALL_ROWS, STRONG_MILP, WEAK_MILP, BARE = PEERS


class Case(NamedTuple):
    key: str
    size: int
    seeds: int
    peer: str | None


CASES = (
    Case("strong-density", 16, 5, ALL_ROWS),
    Case("strong-density", 30, 5, STRONG_MILP),
    Case("weak-density", 30, 5, WEAK_MILP),
    Case("strong-density", 60, 3, STRONG_MILP),
    Case("weak-density", 60, 3, WEAK_MILP),
    Case("orientation", 200, 5, BARE),
    Case("orientation", 2000, 3, BARE),
    Case("orientation+cycle-cover", 500, 3, None),
    Case("orientation+two-pseudotree-cover", 100, 5, None),
)


def exact_value(key: str, graph: Instance) -> float:
    solution = fvslib.solve(graph, key, time_limit=None)
    if solution.value is None or solution.evidence != "exact":
        raise SystemExit(f"{key} gave no exact value on {graph}")
    return float(solution.value)


def main() -> None:
    print_header("relaxation", "n", "seeds", "fvslib", "peer", "its time", "speed-up")
    for key, size, seeds, peer in CASES:
        graphs = [fvslib.example("random", size, seed) for seed in range(seeds)]
        ours = partial(exact_value, key)
        if peer:
            pairs = [side_by_side(ours, PEERS[peer], graph, LIMIT) for graph in graphs]
            us, them = zip(*pairs, strict=True)
            cells = [summary(us), peer, summary(them), speed_up(pairs)]
        else:
            cells = [summary([timed(ours, graph, LIMIT) for graph in graphs]), "–", "–", "–"]
        print_row([f"`{key}`", f"{size:,}", seeds, *cells])
