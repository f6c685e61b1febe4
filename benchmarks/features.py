"""Each public function, command and export, at a usual size and at ten times that size.

Every feature runs on six families of graphs, with unit, integer and float costs in turn. The list
at the end names whatever grows faster than its job needs, overruns its time limit, or leaves a
terminal without progress for two seconds. Words in FVS_FEATURES select features by name.
"""

import io
import math
import multiprocessing
import os
import random
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from itertools import cycle, pairwise
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

import fvslib
from benchmarks.timing import print_header, print_row, shown
from fvslib.cli.main import run as run_command
from fvslib.graphs.instance import Instance

LIMIT, OVERRUN, SILENCE, PATIENCE = 2, 1, 2, 8
"""Seconds: each call's time limit, the overrun and the silence that are reported, and the end."""
_NOTICEABLE_SECONDS, _SLACK = 0.5, 3
LINEAR, QUADRATIC, EXPONENTIAL = 1, 2, math.inf


def chain_of_triangles(size: int) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = nx.path_graph(size | 1)
    graph.add_edges_from((v, v + 2) for v in range(0, len(graph) - 2, 2))
    return graph


FAMILIES: dict[str, Callable[[int], "nx.Graph[Any]"]] = {
    "geometric": lambda n: nx.Graph(nx.random_geometric_graph(n, (1.6 / n) ** 0.5, seed=n).edges),
    "power-law": lambda n: nx.barabasi_albert_graph(n, 2, seed=n),
    # With as many edges as the others, so that ten times the size is ten times the input.
    "dense": lambda n: nx.gnp_random_graph(min(n, round((7 * n) ** 0.5)), 0.6, seed=n),
    "torus": lambda n: nx.grid_2d_graph(side := max(math.isqrt(n), 3), max(n // side, 2), True),
    "triangles": chain_of_triangles,
    "components": lambda n: nx.disjoint_union_all([nx.complete_graph(4)] * (n // 4)),
}
COSTS: dict[str, Callable[[random.Random], float]] = {
    "unit": lambda _: 1,
    "integer": lambda rng: rng.randint(1, 50),
    "float": lambda rng: 0.1 + rng.random(),
}


class Feature(NamedTuple):
    name: str
    size: int
    growth: float
    """The power of the size by which its job has to grow."""
    call: Callable[[Any], object]
    prepare: Callable[[Instance], object] = lambda graph: graph
    """What `call` gets. It is not timed."""
    has_limit: bool = True


class Measurement(NamedTuple):
    cpu: float = math.inf
    wall: float = math.inf
    silence: float = 0
    refused: bool = False

    def __str__(self) -> str:
        if self.cpu == math.inf:
            return f"> {PATIENCE} s"
        return shown(self.cpu) + "*" * self.refused


class Terminal(io.StringIO):
    """Standard error as a terminal that notes when it is written to."""

    def __init__(self) -> None:
        super().__init__()
        self.times = [time.monotonic()]

    def isatty(self) -> bool:
        return True

    def write(self, text: str) -> int:
        self.times.append(time.monotonic())
        return len(text)


def function(name: str, size: int, growth: float, *arguments: object) -> Feature:
    def call(graph: Instance) -> object:
        return getattr(fvslib, name)(graph, *arguments, time_limit=LIMIT)

    return Feature(" ".join([name, *map(str, arguments)]), size, growth, call)


def at_optimum(name: str) -> Feature:
    def prepare(graph: Instance) -> object:
        return graph, fvslib.solve(graph, "weak-density").x

    def call(given: tuple[Instance, object]) -> object:
        graph, point = given
        return getattr(fvslib, name)(
            graph, point=point, relaxation="weak-density", time_limit=LIMIT
        )

    return Feature(name, 8, EXPONENTIAL, call, prepare)


def command(line: str, size: int, growth: float, has_limit: bool = True) -> Feature:
    """A command on the file g.json."""

    def call(_: object) -> None:
        if run_command([*line.split(), *["--time-limit", str(LIMIT)] * has_limit]) == 2:
            raise fvslib.LimitError(line)

    return Feature(f"fvs {line}", size, growth, call, lambda g: fvslib.save(g, "g.json"), has_limit)


def export(ending: str, size: int, growth: float, algorithm: str = "") -> Feature:
    def prepare(graph: Instance) -> object:
        result = fvslib.run(graph, algorithm) if algorithm else fvslib.solve(graph, "orientation")
        return fvslib.draw(result, time_limit=LIMIT)

    def call(picture: fvslib.Picture) -> None:
        picture.save(f"out{ending}")

    return Feature(f"export {ending}", size, growth, call, prepare, has_limit=False)


def features() -> Iterator[Feature]:
    for key in ("cycle-cover", "orientation", "orientation+two-pseudotree-cover", "chekuri-madan"):
        yield function("solve", 30, QUADRATIC, key)
    for key in ("strong-density", "weak-density"):
        yield function("solve", 12, EXPONENTIAL, key)
    for problem in ("fvs", "pfds", "vertex-cover", "pseudoforest:2"):
        yield function("optimum", 30, EXPONENTIAL, problem)
    for algorithm in fvslib.algorithms():
        is_linear = not any(word in algorithm for word in ("cycles", "matroid", "rounding"))
        yield function("run", 1000 if is_linear else 20, LINEAR if is_linear else 3, algorithm)
    yield function("simplex", 12, EXPONENTIAL, "cycle-cover")
    yield function("sensitivity", 12, EXPONENTIAL, "orientation", 0)
    for name in ("extreme_points", "worst_gap"):
        yield function(name, 6, EXPONENTIAL, "cycle-cover")
    yield function("facets", 6, EXPONENTIAL)
    yield function("to_cvxpy", 30, QUADRATIC, "orientation")
    yield from map(at_optimum, ("check", "tight_sets", "basis"))
    yield Feature("compare", 6, EXPONENTIAL, lambda g: fvslib.compare(g, 0.2), has_limit=False)
    yield Feature(
        "verify", 100, LINEAR, fvslib.verify, lambda g: fvslib.solve(g, "orientation"), False
    )
    yield Feature("draw", 30, QUADRATIC, lambda g: fvslib.draw(g, time_limit=LIMIT))
    yield Feature("save", 3000, LINEAR, lambda g: fvslib.save(g, "g.graphml"), has_limit=False)
    yield Feature(
        "load",
        3000,
        LINEAR,
        lambda _: fvslib.load("g.json"),
        lambda g: fvslib.save(g, "g.json"),
        False,
    )
    for ending in (".svg", ".png", ".pdf", ".tex", ".html", ".csv", ".table.tex", ".lp", ".lp.tex"):
        yield export(ending, 30, LINEAR)
    yield export(".beamer.tex", 10, QUADRATIC, "primal-dual")
    yield command("info g.json", 3000, LINEAR, has_limit=False)
    yield command("convert g.json g.dot", 3000, LINEAR, has_limit=False)
    yield command("solve g.json -r orientation --certificate c.json", 100, QUADRATIC)
    yield command("optimum g.json", 100, EXPONENTIAL)
    yield command("run g.json primal-dual", 30, QUADRATIC)
    yield command("simplex g.json -r cycle-cover", 12, EXPONENTIAL)
    yield command("sensitivity g.json -r orientation --vertex 0", 12, EXPONENTIAL)
    yield command("worst-gap g.json -r cycle-cover", 6, EXPONENTIAL)
    yield command("draw g.json --algorithm primal-dual -o g.beamer.tex", 14, QUADRATIC)
    yield command("draw g.json -r orientation -o g.png", 30, QUADRATIC)


def instance(family: str, costs: str, size: int) -> Instance:
    graph, rng = nx.convert_node_labels_to_integers(FAMILIES[family](size)), random.Random(size)
    for v in graph:
        graph.nodes[v]["cost"] = COSTS[costs](rng)
    return Instance.from_networkx(graph)


def measure(feature: Feature, graph: Instance) -> Measurement:
    """One call in a forked process, which is ended if it takes too long."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    with tempfile.TemporaryDirectory() as folder:
        child = context.Process(target=_measure, args=(feature, graph, Path(folder), sender))
        child.start()
        sender.close()
        receiver.recv()
        result: Measurement = receiver.recv() if receiver.poll(PATIENCE) else Measurement()
        child.kill()
        child.join()
    return result


def _measure(feature: Feature, graph: Instance, folder: Path, sender: Connection) -> None:
    os.chdir(folder)
    warnings.simplefilter("ignore")
    given = feature.prepare(graph)
    sender.send("prepared")
    cpu, wall, refused = time.process_time(), time.monotonic(), False
    sys.stderr = terminal = Terminal()
    try:
        with redirect_stdout(terminal):
            feature.call(given)
    except fvslib.LimitError:
        refused = True
    finally:
        sys.stderr = sys.__stderr__
    now = time.monotonic()
    silence = max(later - earlier for earlier, later in pairwise([*terminal.times, now]))
    sender.send(Measurement(time.process_time() - cpu, now - wall, silence, refused))


def faults(feature: Feature, usual: Measurement, large: Measurement) -> Iterator[str]:
    allowed = max(_SLACK * usual.cpu * 10**feature.growth, _NOTICEABLE_SECONDS)
    if large.cpu > allowed:
        yield f"grows from {usual} to {large}"
    if feature.has_limit and large.wall > LIMIT + OVERRUN:
        yield f"overruns a limit of {LIMIT} s: {large}"
    if feature.name.startswith("fvs ") and large.silence > SILENCE:
        yield f"shows no progress for {shown(large.silence)}"


def main() -> None:
    # So that imports are not timed.
    picture = fvslib.draw(fvslib.example("k4"), "orientation")
    picture.to_pdf(), picture.to_png(), picture.to_html(), fvslib.compare(fvslib.example("k4"))
    words, costs, found = os.getenv("FVS_FEATURES", "").split(), cycle(COSTS), []
    print("CPU time at the usual size → at ten times that size. A refusal is marked with *.\n")
    print_header("feature", "vertices", *FAMILIES)
    for feature in features():
        if words and not any(word in feature.name for word in words):
            continue
        cells = []
        for family, kind in zip(FAMILIES, costs, strict=False):
            usual, large = (
                measure(feature, instance(family, kind, feature.size * times)) for times in (1, 10)
            )
            cells.append(f"{usual} → {large}")
            found += [
                f"{feature.name}, {family}, {kind} costs: {fault}"
                for fault in faults(feature, usual, large)
            ]
        next(costs)
        print_row([feature.name, feature.size, *cells])
    print("\n" + "\n".join(f"- {line}" for line in found or ["Nothing is out of bounds."]))
