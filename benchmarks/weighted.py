"""Instances of Francesco Carrabs's weighted feedback vertex set benchmark, with 10 s for each.

They are not ours to ship. They are read from the folder that FVS_WEIGHTED names, or else from
../shared/graphs/weighted. `weighted.csv` beside that folder has the best known values.
"""

import csv
import os
import time
from pathlib import Path

import networkx as nx

import fvslib
from benchmarks.pace import LIMIT, PACE
from benchmarks.timing import print_header, print_row, shown

FOLDER = Path(os.getenv("FVS_WEIGHTED") or PACE.with_name("weighted"))


def main() -> None:
    table = FOLDER.with_name("weighted.csv")
    if not table.exists():
        print("The weighted instances are skipped: set FVS_WEIGHTED to their folder.")
        return
    fvslib.optimum(fvslib.example("random", 100))  # So that imports are not timed.
    print_header("instance", "best known", "lower bound", "found", "wall")
    for case in csv.DictReader(table.read_text(encoding="utf-8").splitlines()):
        start = time.monotonic()
        graph = fvslib.load(FOLDER / case["file"])
        best = fvslib.optimum(graph, time_limit=LIMIT)
        seconds, left = time.monotonic() - start, graph.to_networkx()
        cost = sum(left.nodes[v]["cost"] for v in best.solution)
        left.remove_nodes_from(best.solution)
        if not nx.is_forest(left) or not (best.lower_bound or 0) <= min(
            cost, int(case["best_known"])
        ):
            raise SystemExit(f"the answer for {case['file']} is wrong")
        print_row([case["file"], case["best_known"], best.lower_bound, cost, shown(seconds)])
