"""The options of the Algorithms view."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from fvslib.analysis.pivoting.method import Move
from fvslib.combinatorial.ties import Tie, Ties
from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.rounding import THRESHOLDS
from fvslib.solving.run import ROUNDING, THRESHOLD_ROUNDING, TITLES
from fvslib.solving.threshold import USUAL_THRESHOLD, density_asked, read_threshold
from fvslib.views.options.base import option
from fvslib.views.options.own_rows import OwnRowsOptions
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
    return any(isinstance(family, ExponentialFamily) for family in relaxation.families)


RELAXATIONS = {
    ROUNDING: [CATALOGUE[key] for key in dict.fromkeys((*THRESHOLDS, UNROUNDABLE, *CATALOGUE))],
    THRESHOLD_ROUNDING: [CATALOGUE["orientation"]],
    SIMPLEX: [relaxation for relaxation in CATALOGUE.values() if relaxation.in_x_alone],
    CUTTING_PLANES: [relaxation for relaxation in CATALOGUE.values() if has_oracle(relaxation)],
    BRANCH_AND_BOUND: list(CATALOGUE.values()),
}
"""What the menu offers to each algorithm that works on a relaxation. The first is its default."""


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

    def followed(self, choice: Choice, names: Renaming) -> Choice | None:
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
class AlgorithmsOptions(RelaxationOptions, OwnRowsOptions):
    algorithm: str = option(OneOf(ALGORITHMS), "primal-dual", "The algorithm that is played.")
    oracle: bool = option(Flag(), True, "Show the separation oracle between cutting planes.")
    rounds: int = option(
        WholeNumber(),
        ROUNDS_AT_A_TIME,
        "The most rounds of cutting planes to play.",
        per_graph=True,
    )
    to_end: bool = option(Flag(), False, "Show only where cutting planes end.", per_graph=True)
    tab: str | None = option(OneOf(LEDGER_TABS), None, "The tab beside a primal–dual run.")
    threshold: Fraction = option(Threshold(), USUAL_THRESHOLD, "The ε of threshold rounding.")
    ties: Ties = option(TieChoices(), (), "How the user broke ties.", for_writers=False)
    point: Mapping[int, str] | None = option(
        VertexValues(), None, "Where the simplex method starts. Other vertices get 0."
    )
    moves: tuple[Move, ...] = option(
        Moves(), (), "The pivots that the user chose.", per_graph=True, for_writers=False
    )
    predict: bool = option(Flag(), False, "Stop before each decision, and ask what it will be.")
    dictionary: bool = option(Flag(), False, "Write the simplex basis as an LP course does.")

    @property
    def worked_on(self) -> Relaxation | None:
        """The relaxation that the algorithm works on; None if it needs none."""
        chosen = self.from_menu
        return self.completed(chosen) if chosen and self.takes_own_rows else chosen

    @property
    def takes_own_rows(self) -> bool:
        return self.algorithm in (ROUNDING, SIMPLEX, CUTTING_PLANES)

    @property
    def from_menu(self) -> Relaxation | None:
        """That relaxation without the user's own constraints."""
        if self.algorithm not in RELAXATIONS:
            return None
        if self.relaxation and self._suits(self.relaxation):
            return self.relaxation
        return RELAXATIONS[self.algorithm][0]

    def _suits(self, relaxation: Relaxation) -> bool:
        if self.algorithm in (ROUNDING, SIMPLEX):
            return True
        if self.algorithm == BRANCH_AND_BOUND:
            return not relaxation.own
        if self.algorithm == CUTTING_PLANES:
            return has_oracle(relaxation) or self.rows.family is not None
        return density_asked(relaxation) is not None

    def conflicts(self) -> Iterator[tuple[str, FvsError]]:
        if self.algorithm in RELAXATIONS and self.relaxation and not self._suits(self.relaxation):
            keys = ", ".join(each.key for each in RELAXATIONS[self.algorithm])
            message = f"{self.algorithm} is not shown on {self.relaxation.key}; choose from {keys}"
            yield "relaxation", ChoiceError(message)


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """Another run starts from its beginning, with ties of its own."""
    if chosen.keys() & {"algorithm", "relaxation", "rows"}:
        return {"ties": "", "rounds": "", "to-end": "", "moves": "", "point": "", **chosen}
    return chosen
