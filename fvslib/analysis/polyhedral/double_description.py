"""Polyhedra by the Parma Polyhedra Library where pplpy is installed, and else in plain Python."""

import signal
import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from fvslib.analysis.polyhedral.plain_polyhedron import PlainPolyhedron
from fvslib.analysis.polyhedral.polyhedron import Direction, HalfSpace, Polyhedron, Vector, unit
from fvslib.errors import LimitError
from fvslib.graphs.numbers import common_scale

PLAIN_VERTICES = 7
"""Without pplpy, extreme points and facets are listed up to this many vertices."""

_BATCH = 32
_fraction = lru_cache(maxsize=4096)(Fraction)


class MissingExtraError(LimitError):
    """An optional package is not installed."""


def has_pplpy() -> bool:
    return find_spec("ppl") is not None


def can_list(vertices: int) -> bool:
    """Whether a way of listing extreme points on so many vertices is installed."""
    return vertices <= PLAIN_VERTICES or has_pplpy()


def require_pplpy(purpose: str = "this") -> None:
    if sys.platform == "emscripten":
        raise MissingExtraError(
            f"{purpose} needs pplpy, which cannot run in a browser; use the installed app"
        )
    if not has_pplpy():
        raise MissingExtraError(
            f"{purpose} needs pplpy, which is optional because it is GPL: run "
            "pip install pplpy (on Windows, use WSL, since it has no wheel there)"
        )


def check_listable(vertices: int) -> None:
    if not can_list(vertices):
        require_pplpy(f"listing extreme points past the limit of {PLAIN_VERTICES} vertices")


def orthant(dimension: int) -> Polyhedron:
    """The polyhedron x ≥ 0, ready to be cut down."""
    return PplPolyhedron(dimension) if has_pplpy() else PlainPolyhedron(dimension)


@cache
def _ppl() -> Any:
    """Import pplpy in any thread, and leave signal handlers and float rounding as they were.

    Its cysignals takes over Ctrl-C and hang-ups, even under nohup, and does so with a call that
    fails outside the main thread, where Streamlit and Dask run their work. pplpy 0.9 leaves
    floats rounding upwards, which PPL needs only for shapes that we do not use.
    """
    import ctypes

    require_pplpy()
    get = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    put = ctypes.PYFUNCTYPE(None, ctypes.c_int, ctypes.c_void_p)(("PyOS_setsig", ctypes.pythonapi))
    handlers = {number: get(number) for number in (signal.SIGINT, signal.SIGHUP, signal.SIGALRM)}
    c_library = ctypes.CDLL(None)
    rounding = c_library.fegetround()
    install, signal.signal = signal.signal, lambda number, _: signal.getsignal(number)  # type: ignore[assignment]
    try:
        return import_module("ppl")
    except ImportError as error:
        raise MissingExtraError(f"pplpy is installed but cannot be imported: {error}") from error
    finally:
        c_library.fesetround(rounding)
        signal.signal = install
        for number, handler in handlers.items():
            put(number, handler)


class PplPolyhedron(Polyhedron):
    def __init__(self, dimension: int) -> None:
        super().__init__(dimension)
        self._cuts = 0
        self._body = _ppl().C_Polyhedron(dimension)
        for axis in range(dimension):
            self.cut(HalfSpace(unit(dimension, axis), 0))

    @staticmethod
    def spanned(points: Sequence[Vector], rays: Iterable[Direction] = ()) -> Polyhedron:
        """The convex hull of one or more points, extended along the rays."""
        ppl, hull = _ppl(), PplPolyhedron(len(points[0]))
        hull._body = ppl.C_Polyhedron(hull.dimension, "empty")
        for numerators, scale in map(common_scale, points):
            hull._body.add_generator(ppl.point(ppl.Linear_Expression(numerators, 0), scale))
        for ray in filter(any, rays):
            hull._body.add_generator(ppl.ray(ppl.Linear_Expression(ray, 0)))
        return hull

    def cut(self, half: HalfSpace) -> None:
        coefficients, bound = half
        self._body.add_constraint(_ppl().Linear_Expression(coefficients, -bound) >= 0)
        self._cuts += 1
        # PPL would put all the work off to one long call, which no time limit could stop.
        if self._cuts % _BATCH == 0:
            self._body.affine_dimension()

    def contains(self, other: Polyhedron) -> bool:
        assert isinstance(other, PplPolyhedron)
        return bool(self._body.contains(other._body))

    def corners(self) -> list[Vector]:
        extreme_points = []
        for generator in self._body.minimized_generators():
            if generator.is_point():
                scale = int(generator.divisor())
                extreme_points.append(
                    tuple([_fraction(int(a), scale) for a in generator.coefficients()])
                )
        return extreme_points

    def rays(self) -> list[Direction]:
        found = (g for g in self._body.minimized_generators() if g.is_ray())
        return [tuple(map(int, ray.coefficients())) for ray in found]

    def facets(self) -> list[HalfSpace]:
        """A least system of inequalities. An equation counts as two."""
        return [
            HalfSpace(
                tuple(sign * int(a) for a in row.coefficients()),
                -sign * int(row.inhomogeneous_term()),
            )
            for row in self._body.minimized_constraints()
            for sign in ((1, -1) if row.is_equality() else (1,))
        ]
