"""Every relaxation, the five main ones first, and how a key or a list of parts becomes one.

Pages, commands and tests all read this list.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from fvslib.deletion.catalogue import FVS, PFDS, SUBSET_FVS, VERTEX_COVER, problem_named
from fvslib.deletion.density import BoundedDensity
from fvslib.deletion.problem import Problem
from fvslib.deletion.pseudoforest import BoundedCycles
from fvslib.errors import ChoiceError, LimitError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row
from fvslib.polyhedra.complete_orientation import CompleteOrientation
from fvslib.polyhedra.cycle_cover import CycleCover
from fvslib.polyhedra.density import (
    StrongDensity,
    StrongDensitySubgraphs,
    WeakDensity,
    WeakDensitySubgraphs,
)
from fvslib.polyhedra.distances import Distances
from fvslib.polyhedra.family import Family, Rule
from fvslib.polyhedra.labelling import Labelling, SubsetLabelling
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.own.family import MAX_COEFFICIENT, OwnFamily
from fvslib.polyhedra.pseudoforest_cover import PseudoforestCover
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.terminal_cycle_cover import TerminalCycleCover
from fvslib.polyhedra.theorems import is_proven, is_valid_for
from fvslib.polyhedra.two_pseudotree_cover import TwoPseudotreeCover
from fvslib.polyhedra.vertex_cover import EdgeConstraints

MAX_COEFFICIENTS = 1_000_000

CYCLES, TERMINAL_CYCLES, TWO_PSEUDOTREES = CycleCover(), TerminalCycleCover(), TwoPseudotreeCover()
WEAK, STRONG, ORIENTATION = WeakDensity(), StrongDensity(), Orientation()
_CC, _2PT = r"P_{\text{cycle-cover}}", r"P_{\text{2-PT-cover}}"
_WD, _ORIENT = r"P_{\text{WD}}", r"Q_{\text{orient}}"
_LOG = r"\mathrm{\Theta}(\log\, n)"

# fmt: off
_ALL = (
    Relaxation("cycle-cover", FVS, "Cycle cover", _CC, (CYCLES,), _LOG),
    Relaxation("strong-density", FVS, "Strong density", r"P_{\text{SD}}", (STRONG,), 2,
               weaker=("weak-density+cycle-cover", "cycle-cover")),
    Relaxation("weak-density", PFDS, "Weak density", _WD, (WEAK,), 3),
    Relaxation("orientation", PFDS, "Orientation", r"P_{\text{orient}}", (ORIENTATION,), 3),
    Relaxation("two-pseudotree-cover", PFDS, "2-pseudotree cover", _2PT, (TWO_PSEUDOTREES,), None),
    Relaxation("weak-density+cycle-cover", FVS, "Weak density + cycle cover",
               rf"{_WD} \cap {_CC}", (WEAK, CYCLES), 2, weaker=("cycle-cover",)),
    Relaxation("orientation+cycle-cover", FVS, "Orientation + cycle cover",
               rf"{_ORIENT} \cap {_CC}", (ORIENTATION, CYCLES), 2, weaker=("cycle-cover",)),
    Relaxation("chekuri-madan", FVS, "Chekuri–Madan labelling", r"P_{\text{CM}}",
               (Labelling(), CYCLES), 2, weaker=("orientation+cycle-cover", "cycle-cover")),
    Relaxation("complete-orientation", FVS, "Complete orientation", r"P_{\text{complete-orient}}",
               (CompleteOrientation(),), 2, weaker=("strong-density", "cycle-cover")),
    Relaxation("strong-density-subgraphs", FVS, "Strong density, all subgraphs",
               r"P_{\text{SD-Subgraphs}}", (StrongDensitySubgraphs(),), 2, weaker=("cycle-cover",)),
    Relaxation("cycle-cover-compact", FVS, "Cycle cover by distances",
               r"P_{\text{dist-cycle-cover}}", (Distances(),), _LOG, same_x=("cycle-cover",)),
    Relaxation("weak-density+two-pseudotree-cover", PFDS, "Weak density + 2-pseudotree cover",
               rf"{_WD} \cap {_2PT}", (WEAK, TWO_PSEUDOTREES), 2, weaker=("two-pseudotree-cover",)),
    Relaxation("orientation+two-pseudotree-cover", PFDS, "Orientation + 2-pseudotree cover",
               rf"{_ORIENT} \cap {_2PT}", (ORIENTATION, TWO_PSEUDOTREES), 2,
               weaker=("orientation",)),
    Relaxation("weak-density-subgraphs", PFDS, "Weak density, all subgraphs",
               r"P_{\text{WD-Subgraphs}}", (WeakDensitySubgraphs(),), 3, same_x=("orientation",)),
    Relaxation("chekuri-madan-subset", SUBSET_FVS, "Chekuri–Madan labelling, with terminals",
               r"P_{\text{CM-subset}}", (SubsetLabelling(), TERMINAL_CYCLES), 13),
)
# fmt: on
CATALOGUE = {relaxation.key: relaxation for relaxation in _ALL}
FAMILIES = {family.key: family for relaxation in _ALL for family in relaxation.families}

EDGE_LP = Relaxation(
    "vertex-cover", VERTEX_COVER, "Edge LP", r"P_{\text{VC}}", (EdgeConstraints(),), 2
)
"""The relaxation of vertex cover. It is not one of the paper's, so `CATALOGUE` leaves it out."""

# What else a key may name: the edge LP, and families that are no relaxation by themselves.
_PARTS = {
    key: Relaxation(key, problem, family.title, symbol, (family,), None)
    for key, problem, family, symbol in (
        ("labelling", FVS, Labelling(), r"P_{\text{labels}}"),
        ("subset-labelling", SUBSET_FVS, SubsetLabelling(), r"P_{\text{subset-labels}}"),
        ("terminal-cycle-cover", SUBSET_FVS, TERMINAL_CYCLES, r"P_{\text{terminal-cycles}}"),
    )
} | {EDGE_LP.key: EDGE_LP}
_OWN_SYMBOL = r"P_{\text{own}}"

Key = str | Relaxation | OwnFamily
"""What may stand for a relaxation: a key, a `Relaxation`, or one family of the user's own."""


def _orientation(parameter: str) -> Relaxation:
    problem = problem_named(f"density:{parameter}")
    assert isinstance(problem, BoundedDensity)
    if max(problem.density.as_integer_ratio()) > MAX_COEFFICIENT:
        raise LimitError(
            f"ρ is {quote_text(parameter)}, whose numerator or denominator is past the limit of "
            f"{MAX_COEFFICIENT:,}; write a fraction such as 4/3"
        )
    family = Orientation(problem.density)
    if family == ORIENTATION:
        return CATALOGUE[family.key]
    symbol = rf"P_{{\text{{orient}}}}^{{{problem.density}}}"
    return Relaxation(family.key, problem, family.title, symbol, (family,), None)


def _pseudoforest_cover(parameter: str) -> Relaxation:
    problem = problem_named(f"pseudoforest:{parameter}")
    assert isinstance(problem, BoundedCycles)
    family, symbol = PseudoforestCover(problem), rf"P_{{\text{{{problem.cycles}-PF-cover}}}}"
    return Relaxation(family.key, problem, family.title, symbol, (family,), None)


PARAMETRISED: dict[str, Callable[[str], Relaxation]] = {
    "orientation": _orientation,
    "pseudoforest-cover": _pseudoforest_cover,
}
"""For a key such as ``orientation:3/2``: from the text after the colon to the relaxation."""


def relaxations() -> tuple[str, ...]:
    """The keys of the paper's relaxations.

    Returns
    -------
    tuple of str
        The five main ones come first. `solve` and the other functions also take any mix of
        them, joined by ``+``, ``"vertex-cover"`` for the edge LP of vertex cover,
        ``"orientation:ρ"`` for deletion to the density ρ, and
        ``"pseudoforest-cover:ℓ"`` for ℓ-pseudoforest deletion.

    Examples
    --------
    >>> relaxations()[:3]
    ('cycle-cover', 'strong-density', 'weak-density')
    """
    return tuple(CATALOGUE)


def relaxation(*parts: Key, problem: str = "fvs") -> Relaxation:
    """The relaxation that has the constraints of all these parts.

    Parameters
    ----------
    *parts : str, Relaxation or family
        Keys from `relaxations`, other relaxations, and families from `inequalities`.
    problem : str, default "fvs"
        The problem that it relaxes, from `problems`. Every built-in part must be valid for it.

    Returns
    -------
    Relaxation
        Every function takes it in place of a key.

    Raises
    ------
    ChoiceError
        If a key is unknown, or its constraints can cut off a solution of the problem.

    Examples
    --------
    >>> from fvslib import example, solve
    >>> solve(example("k4"), relaxation("weak-density", "cycle-cover")).value
    Fraction(4, 3)
    """
    if not parts:
        raise ChoiceError('a relaxation needs a part, as in relaxation("cycle-cover")')
    return _mix_relaxations(
        [piece for part in parts for piece in _pieces(part)], problem_named(problem)
    )


def relaxation_named(key: Key, own: Mapping[str, OwnFamily] = {}) -> Relaxation:
    """The relaxation for a key. A mix relaxes the most demanding of its parts' problems.

    `own` has the user's families that the key may name.

    >>> relaxation_named("orientation+cycle-cover-compact").problem.key
    'fvs'
    """
    if isinstance(key, Relaxation):
        return key.untied()
    if isinstance(key, str) and key in CATALOGUE and key not in own:
        return CATALOGUE[key]
    pieces = _pieces(key, own)
    built_in = [piece.problem for piece in pieces if not piece.own]
    for problem in built_in or [FVS]:
        if all(is_valid_for(other, problem) for other in built_in):
            return _mix_relaxations(pieces, problem)
    problems = " and ".join(dict.fromkeys(problem.key for problem in built_in))
    raise ChoiceError(
        f"{quote_text(key, 200)} mixes constraints for {problems}; mix those of one problem"
    )


def relaxation_given(given: Key | None, default: str | None = None) -> Relaxation:
    """The relaxation that a public function was given, or else its default."""
    key = default if given is None else given
    if key is None:
        raise ChoiceError(f"name a relaxation; choose from {', '.join(CATALOGUE)}")
    return relaxation_named(key)


def mix_of(problem: Problem, families: Iterable[Family]) -> Relaxation:
    """The rows of these families, which may be none."""
    return _mix_relaxations([_alone(family) for family in families], problem)


def with_own(built_in: Relaxation, *families: OwnFamily) -> Relaxation:
    """A relaxation with the user's families added."""
    pieces = [built_in] if built_in.families else []
    return _mix_relaxations([*pieces, *map(_alone, families)], built_in.problem)


def built_in_part(mix: Relaxation) -> Relaxation:
    """A relaxation without the user's families, under the key and the title of what is left."""
    own = {family.key for family in mix.own}
    keys = [key for key in mix.key.split("+") if key and key not in own]
    return _mix_relaxations(_pieces("+".join(keys)) if keys else [], mix.problem) if own else mix


def families_for(problem: Problem) -> list[Family]:
    """The families of the catalogue's relaxations of a problem."""
    relaxing = (each for each in _ALL if each.problem == problem)
    return list(dict.fromkeys(family for each in relaxing for family in each.families))


def is_built_in(name: str) -> bool:
    """Whether a name is taken by a built-in relaxation or family."""
    return name.partition(":")[0] in {*CATALOGUE, *_PARTS, *PARAMETRISED}


def family_named(key: str) -> Family | None:
    """The built-in family that a row names; None for a row of the user's own."""
    if key in FAMILIES:
        return FAMILIES[key]
    return _single(key).families[0] if is_built_in(key) else None


def rule_of(row: Row) -> Rule:
    """The human-readable description of a row's kind."""
    family = family_named(row.family)
    return family.rules[row.witness.kind] if family else Rule("Your constraint", "", "")


def _pieces(part: Key, own: Mapping[str, OwnFamily] = {}) -> list[Relaxation]:
    if isinstance(part, Relaxation):
        return [part.untied()]
    if isinstance(part, OwnFamily):
        return [_alone(part.on(None))]
    if not isinstance(part, str):
        raise ChoiceError(
            f"{quote_text(part)} is not a relaxation; give a key, or wrap a function of your "
            "own as inequalities(name, function)"
        )
    keys = [part] if part in CATALOGUE else [key.strip() for key in part.split("+")]
    return [_alone(own[key]) if key in own else _single(key) for key in keys]


def _single(key: str) -> Relaxation:
    name, colon, parameter = key.partition(":")
    if found := CATALOGUE.get(key) or _PARTS.get(key):
        return found
    if name in PARAMETRISED:
        return PARAMETRISED[name](parameter)
    if colon and is_built_in(name):
        raise ChoiceError(f"the relaxation {name} takes no number; write {name}")
    if "=" in key:
        raise ChoiceError(
            f"{quote_text(key)} is not a key; give typed text to fvslib.inequalities first"
        )
    raise ChoiceError(
        f"there is no relaxation {quote_text(key)}; choose from {', '.join(CATALOGUE)}"
    )


def _alone(family: Family) -> Relaxation:
    """One family as a part of a mix."""
    if isinstance(family, OwnFamily):
        return Relaxation(family.key, FVS, family.title, _OWN_SYMBOL, (family,), None)
    named = (part for part in _PARTS.values() if part.families == (family,))
    return next(named, None) or _single(family.key)


def _mix_relaxations(pieces: Sequence[Relaxation], problem: Problem) -> Relaxation:
    """Combine the pieces, with the best gap bound among relaxations that contain the mix."""
    pieces = list(dict.fromkeys(pieces))
    families = tuple(dict.fromkeys(family for piece in pieces for family in piece.families))
    _check_mix(families, problem)
    key = "+".join(piece.key for piece in pieces)
    for known in (CATALOGUE.get(key), *pieces):
        if known and (known.key, known.problem, known.families) == (key, problem, families):
            return known
    titles = [piece.title for piece in pieces]
    titles[1:] = [
        title if title.startswith("Chekuri") else _lower_first(title) for title in titles[1:]
    ]
    symbol = r" \cap ".join(dict.fromkeys(piece.symbol for piece in pieces)) or "P"
    title = " + ".join(dict.fromkeys(titles)) or "No constraints"
    mix = Relaxation(key, problem, title, symbol, families, None)
    gaps = [each.gap for each in _ALL if each.problem == problem and is_proven(mix, each)]
    constant = min((gap for gap in gaps if isinstance(gap, int)), default=None)
    return replace(mix, gap=constant or next(filter(None, gaps), None))


def _lower_first(title: str) -> str:
    return title[:1].lower() + title[1:]


def _check_mix(families: Sequence[Family], problem: Problem) -> None:
    for family in families:
        rows_of = problem if isinstance(family, OwnFamily) else _alone(family).problem
        if not is_valid_for(rows_of, problem):
            raise ChoiceError(
                f"the constraints of {family.key} are not valid for {problem.key}; leave them "
                f"out, or choose the problem {rows_of.key}"
            )
    for one, other in combinations(families, 2):
        if one.key == other.key:
            raise ChoiceError(f"two families have the name {quote_text(one.key)}; rename one")
        # Two orientations can share their y, since the stricter one's serves both.
        if set(one.symbols) & set(other.symbols) - set(ORIENTATION.symbols):
            raise ChoiceError(f"{one.key} and {other.key} use the same variables; choose one")


def substitute(relaxation: Relaxation, graph: Instance) -> tuple[Relaxation, str] | None:
    """A relaxation that is small enough for this graph, and its relation to the given one."""
    others = [other.key for other in _ALL if other.problem == relaxation.problem]
    for keys, relation in (
        (relaxation.same_x, "has the same x"),
        (relaxation.weaker, "is weaker"),
        (others, "relaxes the same problem"),
    ):
        for key in keys:
            if CATALOGUE[key].size(graph) <= MAX_COEFFICIENTS:
                return CATALOGUE[key], relation
    return None


def check_size(relaxation: Relaxation, graph: Instance) -> None:
    """Refuse a formulation that is too large, before any of it is built."""
    if (size := relaxation.size(graph)) > MAX_COEFFICIENTS:
        other = substitute(relaxation, graph)
        advice = f"try {other[0].key}, which {other[1]}" if other else "use a part of the graph"
        raise LimitError(
            f"{relaxation.key} needs about {size:,} coefficients on this graph, "
            f"past the limit of {MAX_COEFFICIENTS:,}; {advice}"
        )
