"""The public functions."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx

import fvslib
from benchmarks.every_feature.measuring import CUBIC, EXPONENTIAL, LIMIT, LINEAR, QUADRATIC, Feature
from benchmarks.every_feature.samples import Sample
from fvslib.formats.catalogue import FORMATS
from fvslib.graphs.instance import Instance

CLIQUES = "for every clique K with |K| >= 3: x(K) >= |K| - 2"
_LINEAR_ALGORITHMS = (
    "primal-dual",
    "primal-dual-strong-density",
    "local-ratio",
    "becker-geiger",
    "primal-dual-pseudoforest",
    "primal-dual-vertex-cover",
)


def functions() -> Iterator[Feature]:
    yield from _solving()
    yield from _analysis()
    yield from _experiments()
    yield from _files()
    yield _timed("draw", 30, QUADRATIC)
    yield Feature("widget", 30, QUADRATIC, fvslib.widget)
    yield Feature(
        "example", 3000, LINEAR, partial(fvslib.example, "random"), lambda s: s.size
    )._replace(families=("geometric",))


def _timed(name: str, size: int, growth: float, *arguments: object, label: str = "") -> Feature:
    """A function that takes a graph and a time limit."""

    def call(graph: Instance) -> object:
        return getattr(fvslib, name)(graph, *arguments, time_limit=LIMIT)

    words = [name, label] if label else [name, *map(str, arguments)]
    return Feature(" ".join(words), size, growth, call, has_limit=True)


def _solving() -> Iterator[Feature]:
    for key in ("cycle-cover", "orientation", "orientation+two-pseudotree-cover", "chekuri-madan"):
        yield _timed("solve", 30, QUADRATIC, key)
    for key in ("strong-density", "weak-density"):
        yield _timed("solve", 12, EXPONENTIAL, key)
    mix = fvslib.relaxation("cycle-cover", fvslib.inequalities("cliques", CLIQUES))
    yield _timed("solve", 12, EXPONENTIAL, mix, label="with own inequalities")
    for problem in ("fvs", "pfds", "vertex-cover", "pseudoforest:2"):
        yield _timed("optimum", 30, EXPONENTIAL, problem)
    for algorithm in fvslib.algorithms():
        size, growth = (1000, LINEAR) if algorithm in _LINEAR_ALGORITHMS else (20, CUBIC)
        yield _timed("run", size, growth, algorithm)
    yield _timed("primal_dual", 30, QUADRATIC, _any_cycle, label="with any cycle")
    yield _timed("to_cvxpy", 30, QUADRATIC, "orientation")
    verify = _timed("verify", 100, LINEAR)
    yield verify._replace(prepare=lambda sample: fvslib.solve(sample.graph(), "orientation"))


def _any_cycle(graph: "nx.Graph[Any]") -> tuple[str, list[Any]]:
    return "cycle-cover", [edge[0] for edge in nx.find_cycle(graph)]


def _analysis() -> Iterator[Feature]:
    yield _timed("simplex", 12, EXPONENTIAL, "cycle-cover")
    yield _timed("sensitivity", 12, EXPONENTIAL, "orientation", 0)
    for name in ("extreme_points", "worst_gap"):
        yield _timed(name, 6, EXPONENTIAL, "cycle-cover")
    yield _timed("facets", 6, EXPONENTIAL)
    cliques = fvslib.inequalities("cliques", CLIQUES)
    yield _timed("validate", 8, EXPONENTIAL, cliques, label="cliques")
    yield from map(_at_an_optimal_point, ("check", "tight_sets", "basis"))
    # Its limit is for each of about twenty LPs and optima.
    yield Feature(
        "compare", 6, EXPONENTIAL, partial(fvslib.compare, time_limit=LIMIT / 20), has_limit=True
    )


def _at_an_optimal_point(name: str) -> Feature:
    def call(solution: fvslib.Solution) -> object:
        function = getattr(fvslib, name)
        return function(
            solution.graph, point=solution.x, relaxation="weak-density", time_limit=LIMIT
        )

    return Feature(
        name, 8, EXPONENTIAL, call, lambda s: fvslib.solve(s.graph(), "weak-density"), True
    )


def _experiments() -> Iterator[Feature]:
    def sweep(graphs: list[Instance]) -> object:
        return fvslib.sweep(graphs, "orientation", "gap", "sweep.jsonl", jobs=1)

    def search(start: Instance) -> object:
        return fvslib.search("cycle-cover", vertices=3, time_limit=LIMIT, start=start, jobs=1)

    yield Feature("sweep", 10, LINEAR, sweep, Sample.small_graphs, unit="graphs", has_workers=True)
    yield Feature("search", 5, EXPONENTIAL, search, has_limit=True, has_workers=True)
    yield Feature(
        "load_results",
        20,
        LINEAR,
        lambda _: fvslib.load_results("sweep.jsonl").to_pandas(),
        lambda sample: sweep(sample.small_graphs()),
        unit="graphs",
        families=("power-law",),
    )


def _files() -> Iterator[Feature]:
    for format in FORMATS.values():
        if format.writable:
            yield from _saving_and_loading(f"g{format.extensions[0]}")


def _saving_and_loading(path: str) -> Iterator[Feature]:
    # graph6 has a bit for each pair of vertices.
    size, growth = (200, QUADRATIC) if path.endswith(".g6") else (1000, LINEAR)
    save = partial(fvslib.save, path=path)
    yield Feature(f"save {path}", size, growth, save)
    yield Feature(
        f"load {path}", size, growth, lambda _: fvslib.load(path), lambda s: save(s.graph())
    )
