"""The kinds of exercise, in the order of the course. A key and a seed name one for good."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.exercises.chains import CompleteChain, Uncross
from fvslib.exercises.cheapest import cheapest_on, drawn_cheapest
from fvslib.exercises.dual_bound import DualBound
from fvslib.exercises.false_step import FalseStep
from fvslib.exercises.laminar_basis import CompleteLaminarBasis
from fvslib.exercises.large_gap import LargeGap
from fvslib.exercises.next_tight import NextTight
from fvslib.exercises.nullity import NullityConstraint
from fvslib.exercises.orient import Orient
from fvslib.exercises.pivot import MakePivot
from fvslib.exercises.proof_steps import OrderSteps
from fvslib.exercises.puzzle import Puzzle
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.exercises.run_cycles import RunCycles
from fvslib.exercises.threshold import ChooseThreshold
from fvslib.exercises.violated import LightCycle, ViolatedDensity
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget


class ExerciseKind(NamedTuple):
    title: str
    make: Callable[[SeededRandom], Puzzle]
    on_graph: Callable[[Instance, Budget], Puzzle] | None = None
    """Poses it on a given graph, if this kind allows that."""
    has_two_parts: bool = False
    """Whether every right answer has a second part."""


EXERCISES = {
    "cheapest-fvs": ExerciseKind(
        "A cheapest feedback vertex set",
        partial(drawn_cheapest, problem=FVS),
        partial(cheapest_on, problem=FVS),
    ),
    "cheapest-pfds": ExerciseKind(
        "A cheapest pseudoforest deletion set",
        partial(drawn_cheapest, problem=PFDS),
        partial(cheapest_on, problem=PFDS),
    ),
    "light-cycle": ExerciseKind("Find a violated cycle constraint", LightCycle),
    "pivot": ExerciseKind("Make a pivot", MakePivot),
    "violated-density": ExerciseKind("Find a violated density constraint", ViolatedDensity),
    "orient": ExerciseKind("Orient a pseudoforest", partial(Orient, unit=Fraction(1))),
    "share-edges": ExerciseKind("Orient the edges in shares", partial(Orient, unit=Fraction(1, 2))),
    "dual-bound": ExerciseKind("Prove a bound with a dual", DualBound),
    "run-cycles": ExerciseKind(
        "Run the primal–dual method on cycles", RunCycles, has_two_parts=True
    ),
    "next-tight": ExerciseKind("Who goes tight next?", NextTight, has_two_parts=True),
    "nullity": ExerciseKind("Write a nullity constraint", NullityConstraint, has_two_parts=True),
    "uncross": ExerciseKind("Uncross two tight sets", Uncross, has_two_parts=True),
    "complete-chain": ExerciseKind("Complete a chain basis", CompleteChain),
    "large-gap": ExerciseKind("Choose costs with a large gap", LargeGap),
    "laminar-basis": ExerciseKind("Complete an almost laminar basis", CompleteLaminarBasis),
    "threshold": ExerciseKind("Round at a threshold", ChooseThreshold, has_two_parts=True),
    "order-steps": ExerciseKind("Put a proof in order", OrderSteps),
    "false-step": ExerciseKind("Find the false step", FalseStep, has_two_parts=True),
}


@lru_cache(maxsize=256)
def puzzle(key: str, seed: int) -> Puzzle:
    return EXERCISES[key].make(SeededRandom(f"{key} {seed}", seed))
