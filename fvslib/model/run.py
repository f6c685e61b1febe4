"""The record of an algorithm on a graph. Properties and `to_dict` speak in the caller's names."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.steps import Buy, GiveBack, Prune, Raise, SetAside, Step, Stuck


class RaisedRow(NamedTuple):
    """`family` is the key of the relaxation that has this row."""

    family: str
    set: tuple[Any, ...]
    value: Fraction


@dataclass(frozen=True, kw_only=True)
class Run:
    graph: Instance = field(repr=False)
    algorithm: str
    problem: str
    key: str | None = None
    """The relaxation, for an algorithm that rounds one."""
    lower_bound: Fraction | None = None
    """What the run proves that every solution costs: its dual's value, or its first LP's."""
    finished: bool = field(default=True, repr=False)
    """False if the time limit came first. Then a quick heuristic has bought the rest."""
    trace: tuple[Step, ...] = field(repr=False)
    """The steps, with each vertex as its place in the graph."""

    @property
    def status(self) -> Literal["done", "infeasible", "time-limit"]:
        return "infeasible" if self.blamed else "done" if self.finished else "time-limit"

    @property
    def blamed(self) -> tuple[int, ...]:
        return tuple(self._vertices_of(Stuck))

    @property
    def deleted(self) -> tuple[int, ...]:
        bought = set(self._vertices_of(Buy)) - set(self._vertices_of(GiveBack))
        return () if self.blamed else tuple(sorted(bought))

    @property
    def solution(self) -> tuple[Hashable, ...]:
        return tuple(self.graph.names[v] for v in self.deleted)

    @property
    def cost(self) -> Fraction | None:
        return None if self.blamed else self.graph.cost_of(self.deleted)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps(self.graph.names))

    @property
    def duals(self) -> tuple[RaisedRow, ...]:
        """The rows whose dual is not 0, in the order in which they were raised."""
        return tuple(self._duals(self.graph.names))

    def _vertices_of(self, kind: type[Step]) -> Iterator[int]:
        return (v for step in self.trace if isinstance(step, kind) for v in step.vertices)

    def _steps(self, names: Sequence[Hashable]) -> Iterator[Step]:
        for step in self.trace:
            yield replace(step, vertices=tuple(names[v] for v in step.vertices))

    def _duals(self, names: Sequence[Hashable]) -> Iterator[RaisedRow]:
        left = dict(enumerate(names))
        for step in self.trace:
            if isinstance(step, Raise) and step.amount:
                members = [names[v] for v in step.vertices] or left.values()
                yield RaisedRow(step.family, tuple(members), step.amount)
            elif isinstance(step, Prune | SetAside | Buy):
                for v in step.vertices:
                    del left[v]

    def to_dict(self) -> dict[str, Any]:
        labels = self.graph.labels
        numbers = {"cost": self.cost, "lower_bound": self.lower_bound}
        return {
            "algorithm": self.algorithm,
            "problem": self.problem,
            **({"relaxation": self.key} if self.key else {}),
            "status": self.status,
            "solution": [labels[v] for v in self.deleted],
            **{name: None if value is None else show(value) for name, value in numbers.items()},
            **({"obstruction": [labels[v] for v in self.blamed]} if self.blamed else {}),
            "steps": [step.to_dict() for step in self._steps(labels)],
            "duals": [
                {"family": family, "set": list(members), "value": show(value)}
                for family, members, value in self._duals(labels)
            ],
        }
