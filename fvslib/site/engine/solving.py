"""How the browser solves: with no CVXPY, in the WebAssembly build of HiGHS."""

from collections.abc import Callable
from typing import Any

from fvslib.site.engine.highs import WasmHighs
from fvslib.site.engine.javascript import to_js
from fvslib.site.engine.jobs import solve_apart
from fvslib.solving.loaders import SolverHost, load_directly, use_host


def solve_with(package: Any) -> None:
    """`package` is the loaded npm package `highs`."""
    use_host(SolverHost(loader=load_directly, highs=lambda: WasmHighs(package)))


def solve(task: Any, report: Callable[[str], None]) -> Any:
    """`solve_apart`, with JavaScript's arrays of bytes in and out."""
    return to_js(solve_apart(task.to_bytes(), report))
