"""A dual ascent whose decisions are made from outside: by a user's hand, or by their own rule."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from fvslib.combinatorial.ascent import DualAscent
from fvslib.combinatorial.nullity import NULLITY_FAMILIES, nullity_row
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import degrees
from fvslib.model.budget import Budget
from fvslib.model.steps import Confirm, GiveBack, Raise, Step


def rates_of(graph: Instance, left: Collection[int], step: Raise) -> dict[int, int]:
    """The coefficient of each vertex in a raised constraint. `left` is what was left then."""
    if step.rates:
        return dict(zip(step.vertices, step.rates, strict=True))
    if step.vertices:
        return dict.fromkeys(step.vertices, 1)
    for problem, family in NULLITY_FAMILIES.items():
        if step.family == family:
            return nullity_row(graph, left, problem).drops
    return {v: degree - 1 for v, degree in degrees(graph, left).items()}


def tight_at(rates: Mapping[int, int], slack: Mapping[int, Fraction]) -> dict[int, Fraction]:
    """How far the dual variable can rise before each deletable vertex that pays is tight."""
    return {v: slack[v] / rate for v, rate in rates.items() if rate and v in slack}


class SteeredAscent(DualAscent):
    """Any constraint may be raised by any amount, and raising is apart from buying.

    The caller checks that a decision is allowed. A constraint may include pruned vertices, so
    their slack is remembered.
    """

    def __init__(self, graph: Instance, problem: Problem, budget: Budget) -> None:
        super().__init__(graph, problem, (), budget)
        self._slack_when_removed: dict[int, Fraction] = {}
        self.confirmed: set[int] = set()
        """The bought vertices that reverse delete has found to be needed."""
        if problem.obstruction(graph, graph.undeletable):
            self.give_up(graph.undeletable)
        self.prune()

    @property
    def bought(self) -> list[int]:
        return self._bought

    @property
    def has_rounds_left(self) -> bool:
        """Whether the bought vertices are not yet a solution, although one exists."""
        return not self._stuck and bool(self.problem.obstruction(self.graph, self.degree))

    def slacks(self) -> dict[int, Fraction]:
        """What each deletable vertex has yet to pay."""
        deletable = (v for v in self.graph.vertices if v not in self.graph.undeletable)
        return {v: self._slack(v) for v in deletable}

    def raise_by(self, step: Raise) -> None:
        """Raise the step's constraint by its amount."""
        rates = rates_of(self.graph, self.degree, step)
        for v, rate in rates.items():
            if rate and v not in self.graph.undeletable:
                slack = self._slack(v) - rate * step.amount
                if v in self.degree:
                    self._owe(v, slack)
                else:
                    self._slack_when_removed[v] = slack
        self.steps.append(self._spelt_out(step))

    def raise_until_tight(self, step: Raise) -> None:
        """A whole round: raise the step's constraint, and buy the first vertex to become tight."""
        limits = tight_at(rates_of(self.graph, self.degree, step), self.slacks())
        amount = min(limits.values())
        self.raise_by(replace(step, amount=amount))
        tight = sorted(v for v in limits if limits[v] == amount)
        self.buy(tight[:1], tied=tight)

    def reconsider(self, v: int) -> None:
        """One step of reverse delete: give the bought vertex v back unless it is needed."""
        if self.problem.is_solved_by(self.graph, set(self._bought) - {v}):
            self._bought.remove(v)
            self.steps.append(GiveBack((v,)))
        else:
            self.confirmed.add(v)
            self.steps.append(Confirm((v,)))

    def reverse_delete(self) -> list[Step]:
        """Reconsider, last to first, the bought vertices that have not been reconsidered yet."""
        for v in [v for v in reversed(self._bought) if v not in self.confirmed]:
            self.reconsider(v)
        return self.steps

    def buy(self, vertices: Iterable[int], tied: Iterable[int] = ()) -> None:
        # An algorithm that finishes the run leaves its constraints implicit.
        if self.steps and isinstance(self.steps[-1], Raise):
            self.steps[-1] = self._spelt_out(self.steps[-1])
        vertices = tuple(vertices)
        self._slack_when_removed |= dict.fromkeys(vertices, Fraction(0))
        super().buy(vertices, tied)

    def _spelt_out(self, step: Raise) -> Raise:
        rates = rates_of(self.graph, self.degree, step)
        return replace(step, vertices=tuple(rates), rates=tuple(rates.values()))

    def _slack(self, v: int) -> Fraction:
        if v in self._slack_when_removed:
            return self._slack_when_removed[v]
        return self._owed(v) if v in self._clock.due else self.graph.finite_costs[v]

    def _remove(self, v: int) -> list[int]:
        if v not in self.degree:
            return []
        self._slack_when_removed[v] = self._slack(v)
        return super()._remove(v)
