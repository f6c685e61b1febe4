"""The small solves behind a click: every relaxation and problem, on every gallery graph."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

import fvslib
from benchmarks.timing import print_header, print_row, shown
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.graphs.instance import Instance


def seconds(work: Callable[[Instance], object], graph: Instance) -> float:
    start = time.process_time()
    work(graph)
    return time.process_time() - start


def main() -> None:
    graphs = {name: fvslib.example(name) for name in fvslib.examples()}
    works: dict[str, Callable[[Instance], object]] = {
        **{f"`{key}`": partial(fvslib.solve, relaxation=key) for key in fvslib.relaxations()},
        **{f"optimum of `{key}`": partial(fvslib.optimum, problem=key) for key in PROBLEMS},
    }
    print_header("work", f"median of {len(graphs)} graphs", "slowest")
    for title, work in works.items():
        work(graphs["petersen"])
        times = {name: seconds(work, graph) for name, graph in graphs.items()}
        slowest = max(times, key=times.__getitem__)
        print_row([title, shown(median(times.values())), f"{shown(times[slowest])} ({slowest})"])
