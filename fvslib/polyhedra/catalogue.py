"""Every relaxation, the five main ones first. Pages, commands and tests all read this list."""

from fvslib.errors import ChoiceError, LimitError, quoted
from fvslib.graphs.instance import Instance
from fvslib.model.problem import FVS, PFDS, SUBSET_FVS
from fvslib.polyhedra.complete_orientation import CompleteOrientation
from fvslib.polyhedra.cycle_cover import CycleCover
from fvslib.polyhedra.density import (
    StrongDensity,
    StrongDensitySubgraphs,
    WeakDensity,
    WeakDensitySubgraphs,
)
from fvslib.polyhedra.distances import Distances
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.labelling import Labelling, SubsetLabelling
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.terminal_cycle_cover import TerminalCycleCover
from fvslib.polyhedra.two_pseudotree_cover import TwoPseudotreeCover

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

# The cover and the density rows that bound the exact search for each problem's optimum.
SEARCH_FAMILIES: dict[str, tuple[ExponentialFamily, ExponentialFamily]] = {
    FVS.key: (CYCLES, StrongDensitySubgraphs()),
    PFDS.key: (TWO_PSEUDOTREES, WeakDensitySubgraphs()),
    SUBSET_FVS.key: (TERMINAL_CYCLES, StrongDensitySubgraphs()),
}


def relaxations() -> tuple[str, ...]:
    """The keys that `solve` takes."""
    return tuple(CATALOGUE)


def relaxation_named(key: str) -> Relaxation:
    if key not in CATALOGUE:
        raise ChoiceError(
            f"there is no relaxation {quoted(key)}; choose from {', '.join(CATALOGUE)}"
        )
    return CATALOGUE[key]


def substitute(relaxation: Relaxation, graph: Instance) -> tuple[Relaxation, str] | None:
    """A relaxation that fits this graph, and how it stands to the one that does not."""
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
