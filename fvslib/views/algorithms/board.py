"""A run played back on its graph: what is left, what is bought, and what each vertex still owes."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.steering.by_hand import DECISIONS
from fvslib.combinatorial.steered import rates_of
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import cycle_edges, degrees
from fvslib.model.steps import Buy, Discount, GiveBack, Prune, Raise, SetAside, Step
from fvslib.views.figures.scene import Hull, Key, Mark, Scene, Slice, Tone, edges_at
from fvslib.views.text.markup import number

_WRITTEN_UP_TO = 30
_PAID = Key("pie", "dual", "the part of its cost that is paid")
_BOUGHT = Key("pie", "x", "bought")


class RaisedConstraint(NamedTuple):
    """A raised constraint, with the rate at which each vertex of its set pays."""

    step: Raise
    rates: dict[int, int]

    @property
    def gain(self) -> Fraction:
        return self.step.bound * self.step.amount


class Board:
    def __init__(self, graph: Instance) -> None:
        self.graph = graph
        self.left = set(graph.vertices)
        self.owed = {v: graph.finite_costs[v] for v in self.left - graph.undeletable}
        self.bought: list[int] = []
        self.cost = Fraction(0)
        """That of the bought vertices."""
        self.ledger: list[RaisedConstraint] = []
        self.bound = Fraction(0)
        """The value of the duals so far."""
        self.rounds = 0
        self.decisions = 0
        """How many of the steps played so far were decisions."""
        self._marks: dict[int, Mark] = {}
        """Each vertex's plain look, until it pays again."""
        self.small = len(graph.names) <= _WRITTEN_UP_TO
        """Whether there is room for a number at every vertex."""

    def degrees(self) -> dict[int, int]:
        return degrees(self.graph, self.left)

    def rates(self, step: Raise) -> dict[int, int]:
        return rates_of(self.graph, self.left, step)

    def charge(self, entry: RaisedConstraint) -> int:
        """The left side of a raised constraint at the vertices that are bought."""
        return sum(entry.rates.get(v, 0) for v in self.bought)

    def after(self, step: Raise) -> "Board":
        """A copy on which this raise has been played."""
        board = copy(self)
        board.owed, board.ledger, board._marks = {**self.owed}, [*self.ledger], {**self._marks}
        board.play(step)
        return board

    def play(self, step: Step) -> None:
        self.decisions += isinstance(step, DECISIONS)
        match step:
            case Raise():
                self.ledger.append(RaisedConstraint(step, self.rates(step)))
                self.bound += self.ledger[-1].gain
                self._pay(self.ledger[-1].rates.items(), step.amount)
            case Discount():
                self._pay(((v, 1) for v in step.vertices), step.amount)
            case Prune() | SetAside():
                self.left.difference_update(step.vertices)
            case Buy():
                self.left.difference_update(step.vertices)
                self.bought += step.vertices
                self.cost += self.graph.cost_of(step.vertices)
                self.rounds += 1
            case GiveBack():
                self.bought.remove(step.vertices[0])
                self.cost -= self.graph.cost_of(step.vertices[:1])

    def _pay(self, rates: Iterable[tuple[int, int]], amount: Fraction) -> None:
        for v, rate in rates:
            if amount and v in self.owed:
                self.owed[v] -= rate * amount
                self._marks.pop(v, None)

    def scene(
        self,
        notes: Mapping[int, str] | None = None,
        ringed: Iterable[int] = (),
        hull: Hull | None = None,
    ) -> Scene:
        """What is left, with its costs filling up. What has been removed fades where it stands."""
        rings, notes = set(ringed), notes or {}
        marks = dict.fromkeys(self.graph.vertices, Mark(tone="faded"))
        marks |= {v: self._mark(v, notes.get(v, ""), v in rings) for v in self.left}
        # A user may raise a constraint in which a pruned vertex pays.
        marks |= {v: self._mark(v, notes[v], v in rings) for v in notes if v not in self.left}
        marks |= {v: self._bought_mark(v, "set" if v in rings else "") for v in self.bought}
        gone = set(self.graph.vertices) - self.left
        edges: dict[Edge, Tone] = dict.fromkeys(edges_at(self.graph, gone), "faded")
        return Scene(marks, edges, hulls=(hull,) if hull else (), legend=(_PAID, _BOUGHT))

    def solution_scene(self, ringed: Iterable[int] = ()) -> Scene:
        """The whole graph again, without the vertices that are bought now."""
        marks = {v: self._bought_mark(v, "") for v in self.bought}
        marks |= {v: marks.get(v, Mark())._replace(tone="set") for v in ringed}
        edges: dict[Edge, Tone] = dict.fromkeys(edges_at(self.graph, self.bought), "faded")
        return Scene(marks, edges, legend=(_BOUGHT,))

    def _mark(self, v: int, note: str, ringed: bool) -> Mark:
        if v not in self._marks:
            cost = float(self.graph.finite_costs[v])
            paid = round(1 - float(self.owed.get(v, 0)) / cost, 2) if cost else 1.0
            slices = (Slice(paid, "dual"),) if v in self.owed else ()
            self._marks[v] = Mark(slices, value_tone="dual")
        if not (self.small or ringed):
            return self._marks[v]
        tone: Tone = "set" if ringed else ""
        notes = (note,) if note else ()
        return self._marks[v]._replace(value=self._debt(v), notes=notes, tone=tone)

    def _debt(self, v: int) -> str:
        if (owed := self.owed.get(v)) is None:
            return ""
        if owed == self.graph.costs[v]:
            return f"cost {number(owed)}"
        return f"{number(owed)} to pay" if owed else "paid"

    def _bought_mark(self, v: int, tone: Tone) -> Mark:
        cost = f"cost {number(self.graph.costs[v])}" if self.small else ""
        return Mark((Slice(1),), cost, tone=tone)


def with_lit_edges(scene: Scene, edges: Iterable[Edge], tone: Tone, meaning: str) -> Scene:
    lit = {**scene.edges, **dict.fromkeys(edges, tone)}
    return replace(scene, edges=lit, legend=(*scene.legend, Key("line", tone, meaning)))


def with_constraint(
    graph: Instance, scene: Scene, family: str, vertices: Sequence[int], label: str
) -> Scene:
    """A cycle or an edge is lit, since a hull round it would take in other vertices."""
    if family == "vertex-cover" or family.endswith("cycle-cover"):
        edges = cycle_edges(tuple(vertices))
        return with_lit_edges(replace(scene, hulls=()), edges, "set", f"the constraint of {label}")
    lit: dict[Edge, Tone] = dict.fromkeys(graph.edges_within(vertices), "set")
    return replace(scene, edges={**scene.edges, **lit}, hulls=(Hull(tuple(vertices), label),))
