"""The commands that work on graphs. They run in this process, so start-up is not timed."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path

import fvslib
from benchmarks.every_feature.functions import CLIQUES
from benchmarks.every_feature.measuring import EXPONENTIAL, LIMIT, LINEAR, QUADRATIC, Feature
from benchmarks.every_feature.samples import Sample
from fvslib.cli.main import command_parser


def run_command(line: str) -> None:
    """Run a command, and let its errors through."""
    options = command_parser().parse_args(line.split())
    options.command(options)


def _write_graph(sample: Sample) -> None:
    fvslib.save(sample.graph(), "g.json")
    Path("cliques.txt").write_text(CLIQUES)


def command(
    line: str,
    size: int,
    growth: float,
    prepare: Callable[[Sample], str | None] = _write_graph,
    limit: float | None = LIMIT,
) -> Feature:
    """A command on the files that `prepare` writes. That may return further arguments."""

    def call(more: str | None) -> None:
        run_command(f"{line} {more or ''}" + (f" --time-limit {limit}" if limit else ""))

    return Feature(f"fvs {line}", size, growth, call, prepare, bool(limit), is_in_terminal=True)


def commands() -> Iterator[Feature]:
    yield command("info g.json", 3000, LINEAR, limit=None)
    yield command("convert g.json g.dot", 3000, LINEAR, limit=None)
    yield command("solve g.json -r orientation --certificate c.json", 100, QUADRATIC)
    yield command("verify c.json", 200, LINEAR, _write_certificate)
    yield command("optimum g.json", 100, EXPONENTIAL)
    yield command("run g.json primal-dual", 30, QUADRATIC)
    yield command("simplex g.json -r cycle-cover", 12, EXPONENTIAL)
    yield command("sensitivity g.json -r orientation --vertex 0", 12, EXPONENTIAL)
    for name in ("check", "tight-sets", "basis"):
        yield command(f"{name} g.json -r weak-density", 8, EXPONENTIAL, _optimal_point_argument)
    # Its limit is for each of about twenty LPs and optima.
    yield command("compare g.json", 6, EXPONENTIAL, limit=LIMIT / 20)
    for name in ("extreme-points", "worst-gap"):
        yield command(f"{name} g.json -r cycle-cover", 6, EXPONENTIAL)
    yield command("facets g.json", 6, EXPONENTIAL)
    yield command("validate g.json --rows cliques.txt", 8, EXPONENTIAL)
    line = "sweep graphs -r orientation --measure gap --jobs 1"
    sweep = command(line, 10, LINEAR, _write_graphs, limit=None)
    yield sweep._replace(unit="graphs", has_workers=True)
    search = command("search -r cycle-cover --vertices 3 --start g.json --jobs 1", 5, EXPONENTIAL)
    yield search._replace(has_workers=True)
    yield command("draw g.json --algorithm primal-dual -o g.beamer.tex", 14, QUADRATIC)
    yield command("draw g.json -r orientation -o g.png", 30, QUADRATIC)


def _write_certificate(sample: Sample) -> None:
    Path("c.json").write_text(json.dumps(fvslib.solve(sample.graph(), "orientation").certificate()))


def _optimal_point_argument(sample: Sample) -> str:
    _write_graph(sample)
    point = fvslib.solve(sample.graph(), "weak-density").x
    return "--point " + ",".join(f"{name}={value}" for name, value in point.items())


def _write_graphs(sample: Sample) -> None:
    Path("graphs").mkdir()
    for number, graph in enumerate(sample.small_graphs()):
        fvslib.save(graph, f"graphs/{number}.json")
