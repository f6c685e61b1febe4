"""Exact LP relaxations of feedback vertex set and pseudoforest deletion.

>>> import fvslib
>>> fvslib.solve(fvslib.example("butterfly"), "orientation").value
Fraction(1, 3)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fvslib.analysis.basis import Basis, basis
    from fvslib.analysis.check import Check, check
    from fvslib.analysis.tight_sets import TightSets, tight_sets
    from fvslib.errors import FvsError
    from fvslib.export.draw import draw
    from fvslib.export.picture import Picture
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
    from fvslib.views.spec import ViewSpec

__all__ = [
    "Basis",
    "Check",
    "FvsError",
    "Instance",
    "Optimum",
    "Picture",
    "Run",
    "Solution",
    "TightSets",
    "Verdict",
    "ViewSpec",
    "algorithms",
    "basis",
    "check",
    "draw",
    "example",
    "examples",
    "load",
    "optimum",
    "relaxations",
    "run",
    "save",
    "solve",
    "tight_sets",
    "verify",
]

# Names load on first use, so that reading a graph does not wait for CVXPY.
_HOMES = {
    "Basis": "analysis.basis",
    "Check": "analysis.check",
    "FvsError": "errors",
    "Instance": "graphs.instance",
    "Optimum": "model.results",
    "Picture": "export.picture",
    "Run": "model.run",
    "Solution": "model.results",
    "TightSets": "analysis.tight_sets",
    "Verdict": "model.results",
    "ViewSpec": "views.spec",
    "algorithms": "solving.run",
    "basis": "analysis.basis",
    "check": "analysis.check",
    "draw": "export.draw",
    "example": "graphs.gallery",
    "examples": "graphs.gallery",
    "load": "formats.files",
    "optimum": "solving.optimum",
    "relaxations": "polyhedra.catalogue",
    "run": "solving.run",
    "save": "formats.files",
    "solve": "solving.solve",
    "tight_sets": "analysis.tight_sets",
    "verify": "solving.verify",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'fvslib' has no attribute {name!r}")
    return getattr(import_module(f"fvslib.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
