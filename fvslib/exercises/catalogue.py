"""The kinds of exercise, in the order of the course. A key and a seed identify one exercise."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.deletion.problem import Problem
from fvslib.errors import GraphError
from fvslib.exercises.answer_forms import Form
from fvslib.exercises.chains import CompleteChain, Uncross
from fvslib.exercises.cheapest import cheapest_on, drawn_cheapest
from fvslib.exercises.dual_bound import DualBound
from fvslib.exercises.false_step import FalseStep
from fvslib.exercises.given_graph import (
    GivenGraph,
)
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
from fvslib.exercises.steering import LoseTheFactor, ReachBound
from fvslib.exercises.threshold import ChooseThreshold
from fvslib.exercises.violated import LightCycle, ViolatedDensity


class ExerciseKind(NamedTuple):
    title: str
    forms: tuple[Form, ...]
    """How each part of the answer is entered."""
    make: Callable[[SeededRandom], Puzzle]
    on_graph: Callable[[SeededRandom, GivenGraph], Puzzle] | None = None
    """Poses it on a given graph, if this kind allows that."""
    attempts_at_costs: int = 10
    """How often costs for a given graph are drawn, until they leave something to ask."""


def _on_any_graph(title: str, make: Callable[..., Puzzle], *forms: Form) -> ExerciseKind:
    return ExerciseKind(title, forms, make, make)


def _cheapest(title: str, problem: Problem) -> ExerciseKind:
    makers = partial(drawn_cheapest, problem=problem), partial(cheapest_on, problem=problem)
    return ExerciseKind(title, ("clicks",), *makers)


EXERCISES = {
    "cheapest-fvs": _cheapest("A cheapest feedback vertex set", FVS),
    "cheapest-pfds": _cheapest("A cheapest pseudoforest deletion set", PFDS),
    "light-cycle": _on_any_graph("Find a violated cycle constraint", LightCycle, "clicks"),
    "pivot": _on_any_graph("Make a pivot", MakePivot, "numbers"),
    "violated-density": _on_any_graph(
        "Find a violated density constraint", ViolatedDensity, "clicks"
    ),
    "orient": _on_any_graph("Orient a pseudoforest", partial(Orient, unit=Fraction(1)), "clicks"),
    "share-edges": _on_any_graph(
        "Find a fractional orientation", partial(Orient, unit=Fraction(1, 2)), "clicks"
    ),
    "dual-bound": _on_any_graph("Prove a bound with a dual", DualBound, "numbers"),
    "run-cycles": _on_any_graph(
        "Run the primal–dual method on cycles", RunCycles, "clicks", "number"
    ),
    "next-tight": _on_any_graph("Which vertex becomes tight next?", NextTight, "clicks", "number"),
    "reach-bound": _on_any_graph("Beat the algorithm's bound by hand", ReachBound, "clicks"),
    "lose-factor": ExerciseKind(
        "Make primal–dual lose its factor",
        ("clicks",),
        LoseTheFactor,
        LoseTheFactor,
        attempts_at_costs=100,
    ),
    "nullity": _on_any_graph("Write a nullity constraint", NullityConstraint, "numbers", "number"),
    "uncross": _on_any_graph("Uncross two tight sets", Uncross, "clicks", "clicks"),
    "complete-chain": _on_any_graph("Complete a chain basis", CompleteChain, "clicks"),
    "large-gap": _on_any_graph("Choose costs with a large gap", LargeGap, "costs"),
    "laminar-basis": _on_any_graph(
        "Complete an almost laminar basis", CompleteLaminarBasis, "clicks"
    ),
    "threshold": _on_any_graph("Round at a threshold", ChooseThreshold, "clicks", "number"),
    "order-steps": ExerciseKind("Put a proof in order", ("letters",), OrderSteps),
    "false-step": _on_any_graph("Find the false step", FalseStep, "clicks", "letters"),
}


def pose_on_graph(key: str, draw: SeededRandom, given: GivenGraph) -> Puzzle:
    """Raises `GraphError`, with a reason that speaks of the graph as "it", if that cannot be."""
    if not (on_graph := EXERCISES[key].on_graph):
        raise GraphError(f"{key} is about a proof, and comes with its own picture")
    if not given.graph.edges:
        raise GraphError("it has no edges")
    return on_graph(draw, given)


@lru_cache(maxsize=256)
def puzzle(key: str, seed: int) -> Puzzle:
    return EXERCISES[key].make(SeededRandom(f"{key} {seed}", seed))
