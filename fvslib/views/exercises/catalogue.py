"""The kinds of exercise, in the order of the course. A key and a seed name one for good."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from fvslib.model.problem import FVS, PFDS
from fvslib.views.exercises.chains import CompleteChain, Uncross
from fvslib.views.exercises.cheapest import Cheapest
from fvslib.views.exercises.drawing import Draw
from fvslib.views.exercises.dual_bound import DualBound
from fvslib.views.exercises.large_gap import LargeGap
from fvslib.views.exercises.next_tight import NextTight
from fvslib.views.exercises.orient import Orient
from fvslib.views.exercises.puzzle import Puzzle
from fvslib.views.exercises.violated import LightCycle, ViolatedDensity


class Kind(NamedTuple):
    title: str
    make: Callable[[Draw], Puzzle]


EXERCISES = {
    "cheapest-fvs": Kind("A cheapest feedback vertex set", partial(Cheapest, problem=FVS)),
    "cheapest-pfds": Kind("A cheapest pseudoforest deletion set", partial(Cheapest, problem=PFDS)),
    "light-cycle": Kind("Find a violated cycle row", LightCycle),
    "violated-density": Kind("Find a violated density row", ViolatedDensity),
    "orient": Kind("Orient a pseudoforest", partial(Orient, unit=Fraction(1))),
    "share-edges": Kind("Orient the edges in shares", partial(Orient, unit=Fraction(1, 2))),
    "dual-bound": Kind("Prove a bound with a dual", DualBound),
    "next-tight": Kind("Who goes tight next?", NextTight),
    "uncross": Kind("Uncross two tight sets", Uncross),
    "complete-chain": Kind("Complete a chain basis", CompleteChain),
    "large-gap": Kind("Choose costs with a large gap", LargeGap),
}


@lru_cache(maxsize=256)
def puzzle(key: str, seed: int) -> Puzzle:
    return EXERCISES[key].make(Draw(f"{key} {seed}"))
