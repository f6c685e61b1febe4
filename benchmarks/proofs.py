"""Building each tab of Proofs, and Try a point, from nothing."""

from fractions import Fraction
from functools import partial

import fvslib
from benchmarks.timing import print_header, print_row, timed
from fvslib.graphs.instance import Instance
from fvslib.render.payload import payload
from fvslib.views.build import build
from fvslib.views.options.proofs import PROOFS_TABS, THEOREMS
from fvslib.views.spec import ViewSpec

_LIMIT = 20
_LARGER = ("random:20", "random:40", "grid:8")


def _shown(kind: str, tab: str, key: str, graph: Instance) -> Fraction:
    view = build(ViewSpec(kind, graph, {"tab": tab, "relaxation": key}))
    return Fraction(len(payload(view)["frames"]))


def _relaxation_for(tab: str) -> str:
    """A theorem's tab names its relaxation."""
    return tab if tab in THEOREMS else "weak-density"


def main() -> None:
    gallery = [fvslib.example(name) for name in fvslib.examples()]
    views = [("proofs", tab, _relaxation_for(tab)) for tab in PROOFS_TABS]
    views += [("solve", "point", key) for key in ("weak-density", "complete-orientation")]
    _shown(*views[-1], gallery[0])
    print_header("view", f"slowest of the {len(gallery)} gallery graphs", *_LARGER)
    for view in views:
        show = partial(_shown, *view)
        larger = (timed(show, fvslib.example(name), _LIMIT) for name in _LARGER)
        slowest = max((timed(show, g, _LIMIT) for g in gallery), key=lambda t: t.seconds)
        print_row([" ".join(view), slowest, *larger])
