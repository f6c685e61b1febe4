"""Exact LP relaxations of feedback vertex set and pseudoforest deletion.

>>> import fvslib
>>> fvslib.solve(fvslib.example("butterfly"), "orientation").value
Fraction(1, 3)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fvslib.errors import FvsError
    from fvslib.formats.files import load, save
    from fvslib.graphs.gallery import example, examples
    from fvslib.graphs.instance import Instance
    from fvslib.model.results import Optimum, Solution, Verdict
    from fvslib.model.run import Run
    from fvslib.polyhedra.catalogue import relaxations
    from fvslib.solving.optimum import optimum
    from fvslib.solving.run import algorithms, run
    from fvslib.solving.solve import solve
    from fvslib.solving.verify import verify

__all__ = [
    "FvsError",
    "Instance",
    "Optimum",
    "Run",
    "Solution",
    "Verdict",
    "algorithms",
    "example",
    "examples",
    "load",
    "optimum",
    "relaxations",
    "run",
    "save",
    "solve",
    "verify",
]

# Names load on first use, so that reading a graph does not wait for CVXPY.
_HOMES = {
    "FvsError": "errors",
    "Instance": "graphs.instance",
    "Optimum": "model.results",
    "Run": "model.run",
    "Solution": "model.results",
    "Verdict": "model.results",
    "algorithms": "solving.run",
    "example": "graphs.gallery",
    "examples": "graphs.gallery",
    "load": "formats.files",
    "optimum": "solving.optimum",
    "relaxations": "polyhedra.catalogue",
    "run": "solving.run",
    "save": "formats.files",
    "solve": "solving.solve",
    "verify": "solving.verify",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'fvslib' has no attribute {name!r}")
    return getattr(import_module(f"fvslib.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
