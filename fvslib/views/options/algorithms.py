"""The options of the Algorithms view."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from fvslib.analysis.pivoting.method import Move
from fvslib.analysis.steering.by_hand import STEERABLE, HandMove
from fvslib.combinatorial.ties import Tie, Ties
from fvslib.errors import ChoiceError, quote_text
from fvslib.polyhedra.catalogue import CATALOGUE, EDGE_LP
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.rounding import THRESHOLDS
from fvslib.solving.run import (
    COMBINATORIAL,
    FOR_VERTEX_COVER,
    HALF_ROUNDING,
    ROUNDING,
    THRESHOLD_ROUNDING,
    TITLES,
)
from fvslib.solving.threshold import USUAL_THRESHOLD, density_asked, read_threshold
from fvslib.views.blocks import Block, Button, Buttons, choose
from fvslib.views.options.base import option
from fvslib.views.options.hand import HandMoves
from fvslib.views.options.model import Model, Support, usual_first
from fvslib.views.options.solve import RelaxationOptions
from fvslib.views.options.value_types import (
    Flag,
    OneOf,
    Renaming,
    ValueType,
    VertexValues,
    WholeNumber,
    stored_json,
    vertex_labelled,
)
from fvslib.views.spec import Choice, Choices, ViewSpec

SIMPLEX, CUTTING_PLANES, SIDE_BY_SIDE = "simplex", "cutting-planes", "side-by-side"
BRANCH_AND_BOUND = "branch-and-bound"
ALGORITHMS = {
    **TITLES,
    SIMPLEX: "Simplex method",
    CUTTING_PLANES: "Cutting planes",
    BRANCH_AND_BOUND: "Branch and bound",
    SIDE_BY_SIDE: "All of them, side by side",
}
ROUNDS_AT_A_TIME = 80
_MOST_OFFERED = 3
UNROUNDABLE = "weak-density+cycle-cover"
"""Its integrality gap is 2, yet its extreme points need not have an x of 1/2."""
LEDGER_TABS = {
    "layers": "Layers",
    "progress": "Cost and bound",
    "dual": "Dual LP",
    "vertices": "Who pays",
}


def has_oracle(relaxation: Relaxation) -> bool:
    """Whether some of its constraints are found by separation."""
    families = (family for family in relaxation.families if family not in EDGE_LP.families)
    return any(isinstance(family, ExponentialFamily) for family in families)


SUPPORT = {
    **{
        key: Support(entry.title, problems=[entry.problem], own_rows="unused")
        for key, entry in COMBINATORIAL.items()
    },
    HALF_ROUNDING: Support(
        "Rounding at 1/2", [EDGE_LP], lambda lp: lp == EDGE_LP, "the edge LP", own_rows="refused"
    ),
    ROUNDING: Support("Iterative rounding", usual_first(*THRESHOLDS, UNROUNDABLE), own_rows="used"),
    THRESHOLD_ROUNDING: Support(
        "Threshold rounding",
        [CATALOGUE["orientation"]],
        lambda lp: density_asked(lp) is not None,
        "the orientation LP",
        own_rows="refused",
    ),
    SIMPLEX: Support(
        "The simplex method", [r for r in CATALOGUE.values() if r.in_x_alone], own_rows="used"
    ),
    CUTTING_PLANES: Support(
        "The cutting-plane method",
        [r for r in CATALOGUE.values() if has_oracle(r)],
        has_oracle,
        "an LP with a separation oracle",
        own_rows="used",
    ),
    BRANCH_AND_BOUND: Support("Branch and bound", usual_first(), own_rows="used"),
    SIDE_BY_SIDE: Support(own_rows="unused"),
}
"""The models that each algorithm works on."""


_DECISIONS: dict[str, Literal["set", "pick"]] = {"set": "set", "pick": "pick"}


class TieChoices(ValueType[Ties]):
    """Stored as a JSON list of [round, "vertex", "set" or "pick", the label of a vertex]."""

    accepts = "what the buttons of a tie store"
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Ties:
        if (ties := self._listed(choice)) is None:
            raise ChoiceError(f"{name} must list [round, what, vertex], not {quote_text(choice)}")
        return tuple(
            Tie(round, _DECISIONS.get(what, "vertex"), vertex_labelled(label, spec))
            for round, what, label in ties
        )

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        ties = self._listed(choice) or []
        kept = [(round, what, names[label]) for round, what, label in ties if label in names]
        return json.dumps(kept) if kept else None

    @staticmethod
    def _listed(choice: Choice) -> list[tuple[int, str, str]] | None:
        entries, ties = stored_json(choice), []
        if not isinstance(entries, list):
            return None
        for entry in entries:
            match entry:
                case [int(round), str(what), label]:
                    ties.append((round, what, str(label)))
                case _:
                    return None
        return ties


class Moves(ValueType[tuple[Move, ...]]):
    """Stored as a JSON list of [pivot, released, blocking or null], each counted from 0."""

    accepts = "what the buttons of the simplex method store"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[Move, ...]:
        entries = stored_json(choice)
        moves = []
        for entry in entries if isinstance(entries, list) else [None]:
            match entry:
                case [int(pivot), int(released), (int() | None) as blocking]:
                    moves.append(Move(pivot, released, blocking))
                case _:
                    wanted = "[pivot, released, blocking]"
                    raise ChoiceError(f"{name} must list {wanted}, not {quote_text(choice)}")
        return tuple(moves)


class Threshold(ValueType[Fraction]):
    accepts = 'a number between 0 and 1/2, as in `"1/4"`'

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Fraction:
        return read_threshold(choice)


@dataclass(frozen=True)
class AlgorithmsOptions(RelaxationOptions):
    algorithm: str = option(OneOf(ALGORITHMS), "primal-dual", "The algorithm that is played.")
    oracle: bool = option(Flag(), True, "Show the separation oracle between cutting planes.")
    rounds: int = option(
        WholeNumber(),
        ROUNDS_AT_A_TIME,
        "The most rounds of cutting planes to play.",
        per_graph=True,
        per_model=True,
    )
    to_end: bool = option(
        Flag(), False, "Show only where cutting planes end.", per_graph=True, per_model=True
    )
    tab: str | None = option(OneOf(LEDGER_TABS), None, "The tab beside a primal–dual run.")
    threshold: Fraction = option(Threshold(), USUAL_THRESHOLD, "The ε of threshold rounding.")
    ties: Ties = option(
        TieChoices(), (), "How the user broke ties.", per_model=True, for_writers=False
    )
    point: Mapping[int, str] | None = option(
        VertexValues(),
        None,
        "Where the simplex method starts. Other vertices get 0.",
        per_model=True,
    )
    moves: tuple[Move, ...] = option(
        Moves(),
        (),
        "The pivots that the user chose.",
        per_graph=True,
        per_model=True,
        for_writers=False,
    )
    hand: tuple[HandMove, ...] | None = option(
        HandMoves(), None, "Steer a primal–dual run by hand, beginning with these moves."
    )
    predict: bool = option(Flag(), False, "Stop before each decision, and ask what it will be.")
    dictionary: bool = option(Flag(), False, "Write the simplex basis as an LP course does.")

    @classmethod
    def first_choices(cls, model: Model) -> Choices:
        suitable = _algorithms_for(model)[0]
        return {} if suitable == cls().algorithm else {"algorithm": suitable}

    @property
    def support(self) -> Support:
        if self.by_hand:
            return replace(SUPPORT[self.algorithm], own_rows="used")
        return SUPPORT[self.algorithm]

    @property
    def by_hand(self) -> bool:
        return self.hand is not None and self.algorithm in STEERABLE

    def describe(self) -> str:
        title = ALGORITHMS[self.algorithm]
        return f"{title}, {self.lp.title}" if self.support.relaxations else title

    def other_ways(self) -> list[Block]:
        suitable = _algorithms_for(self.model)[:_MOST_OFFERED]
        buttons = tuple(Button(ALGORITHMS[key], choose(algorithm=key)) for key in suitable)
        return [Buttons(buttons, "Or keep your choice, and play another algorithm:")]


def _algorithms_for(model: Model) -> list[str]:
    first = FOR_VERTEX_COVER if model.chosen_problem == EDGE_LP.problem else ()
    keys = dict.fromkeys((*first, *ALGORITHMS))
    return [key for key in keys if not SUPPORT[key].mismatch(model)]


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """Another algorithm starts from its beginning, without the user's decisions in the last run."""
    if "algorithm" not in chosen:
        return chosen
    decisions = (each.name for each in AlgorithmsOptions.declared().values() if each.per_model)
    return {**dict.fromkeys(decisions, ""), "hand": "", **chosen}
