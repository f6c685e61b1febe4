"""What is proven for every graph: which rows imply which, and which hold for which problem."""

import math
from fractions import Fraction

from fvslib.deletion.catalogue import FVS, PFDS, SUBSET_FVS
from fvslib.deletion.density import BoundedDensity
from fvslib.deletion.problem import Problem
from fvslib.deletion.pseudoforest import BoundedCycles
from fvslib.polyhedra.relaxation import Relaxation

# Inside [0,1]^V, an x that satisfies the families on the left satisfies those on the right.
_IMPLICATIONS = (
    ({"complete-orientation"}, {"strong-density"}),  # Claim 6
    ({"complete-orientation"}, {"strong-density-subgraphs"}),  # Both ways in the lesson "frontier"
    ({"strong-density-subgraphs"}, {"complete-orientation", "strong-density"}),
    ({"strong-density"}, {"weak-density", "cycle-cover"}),
    ({"chekuri-madan", "cycle-cover"}, {"orientation"}),  # Lemma 20
    ({"cycle-cover"}, {"cycle-cover-compact"}),  # Lemma 19
    ({"cycle-cover-compact"}, {"cycle-cover"}),
    ({"orientation"}, {"weak-density-subgraphs", "weak-density"}),  # Claim 1
    ({"weak-density-subgraphs"}, {"orientation"}),
    ({"cycle-cover"}, {"two-pseudotree-cover"}),  # Every 2-pseudotree contains a cycle.
)


def is_proven(inner: Relaxation, outer: Relaxation) -> bool:
    """Whether it is a theorem that, inside [0,1]^V, `inner` lies in `outer`.

    >>> from fvslib import relaxation
    >>> is_proven(relaxation("chekuri-madan"), relaxation("weak-density+cycle-cover"))
    True
    """
    implied = _built_in_keys(inner)
    while new := _consequences(implied) - implied:
        implied |= new
    return _built_in_keys(outer) <= implied and set(outer.own) <= set(inner.own)


def _built_in_keys(relaxation: Relaxation) -> set[str]:
    return {family.key for family in relaxation.without_own().families}


def _consequences(keys: set[str]) -> set[str]:
    return {key for given, follows in _IMPLICATIONS if given <= keys for key in follows}


def is_valid_for(rows_of: Problem, problem: Problem) -> bool:
    """Whether every solution of `problem` solves `rows_of`, and so satisfies its rows.

    >>> is_valid_for(PFDS, FVS), is_valid_for(FVS, PFDS)
    (True, False)
    """
    if rows_of == problem:
        return True
    if rows_of == SUBSET_FVS:
        return _most_cycles(problem) == 0
    if isinstance(rows_of, BoundedDensity):
        return _most_density(problem) <= rows_of.density
    return _most_cycles(problem) <= _most_cycles(rows_of) < math.inf


def _most_cycles(problem: Problem) -> float:
    """The most independent cycles that a component may keep."""
    if isinstance(problem, BoundedCycles):
        return problem.cycles
    if isinstance(problem, BoundedDensity) and problem.density <= 1:
        return math.floor(problem.density)
    return {FVS: 0, PFDS: 1}.get(problem, math.inf)


def _most_density(problem: Problem) -> Fraction | float:
    """A bound on |E[S]| / |S| in what may stay."""
    density = problem.bounding_rows.density
    return math.inf if density is None or problem.uses_terminals else density
