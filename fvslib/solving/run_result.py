"""The record of an algorithm's run. Properties and `to_dict` use the caller's vertex names."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.steps import Buy, GiveBack, Prune, Raise, SetAside, Step, Stuck
from fvslib.model.table import Tabular
from fvslib.polyhedra.relaxation import Relaxation


class RaisedRow(NamedTuple):
    """A constraint whose dual variable was raised: its family's key, its set, and the value."""

    family: str
    set: tuple[Any, ...]
    value: Fraction


@dataclass(frozen=True, kw_only=True, repr=False)
class Run(Tabular):
    """What an approximation algorithm did on a graph, and what it proved.

    Attributes
    ----------
    status : {"done", "infeasible", "time-limit"}
    solution : tuple
        The names of the deleted vertices.
    cost : Fraction or None
        What they cost; None if there is no solution.
    lower_bound : Fraction or None
        What the run proves that every solution costs: its dual's value, or its first LP's.
    steps, duals : tuple
        Each step, and each constraint whose dual variable is not 0, with the vertices' names.
    key : str or None
        The relaxation, for an algorithm that rounds one.
    guarantee : Fraction or None
        For the roundings: the proven bound on `cost` / `lower_bound`. It is None where none is
        known: on most relaxations, and when something other than a largest x was bought.
    rule : str or None
        The name of your own rule, for rounding or for `primal_dual`.
    invalidity : str
        How a solution violates your own inequalities, if one was found that does. They then
        prove no lower bound.
    threshold, density : Fraction or None
        For threshold rounding: its ε, and the largest |E[S]| / |S| in what it leaves. That can be
        above the density that `problem` asks for, so `cost` can be below `lower_bound`.
    finished : bool
        False if the time limit came first. Then a quick heuristic has bought the rest.
    trace, deleted, blamed : tuple
        The steps, the solution, and the undeletable vertices that make it infeasible. These three
        give each vertex by its index in the graph, not by its name.

    Examples
    --------
    >>> from fvslib import example, run
    >>> result = run(example("butterfly"), "primal-dual")
    >>> result.status, result.solution, [step.kind for step in result.steps]
    ('done', (0,), ['raise', 'buy', 'prune', 'confirm'])
    >>> result  # doctest: +ELLIPSIS
    Run(algorithm='primal-dual', ..., solution=(0,), cost=Fraction(1, 1), lower_bound=...)
    """

    graph: Instance
    algorithm: str
    problem: str
    key: str | None = None
    lower_bound: Fraction | None = None
    threshold: Fraction | None = None
    density: Fraction | None = None
    guarantee: Fraction | None = None
    rule: str | None = None
    invalidity: str = ""
    relaxation: Relaxation | None = field(default=None, compare=False)
    finished: bool = True
    trace: tuple[Step, ...]

    def __repr__(self) -> str:
        shown = ("algorithm", "problem", "key", "status", "solution", "cost", "lower_bound")
        return f"Run({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    @property
    def status(self) -> Literal["done", "infeasible", "time-limit"]:
        if self.blamed:
            return "infeasible"
        return "done" if self.finished else "time-limit"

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
        return tuple(step.named(self.graph.names) for step in self.trace)

    @property
    def duals(self) -> tuple[RaisedRow, ...]:
        """The rows whose dual is not 0, in the order in which they were raised."""
        return tuple(self._duals(self.graph.names))

    def _vertices_of(self, kind: type[Step]) -> Iterator[int]:
        return (v for step in self.trace if isinstance(step, kind) for v in step.vertices)

    def _duals(self, names: Sequence[Hashable]) -> Iterator[RaisedRow]:
        left = dict(enumerate(names))
        for step in self.trace:
            if isinstance(step, Raise) and step.amount:
                members = [names[v] for v in step.vertices] or left.values()
                yield RaisedRow(step.family, tuple(members), step.amount)
            elif isinstance(step, Prune | SetAside | Buy):
                for v in step.vertices:
                    left.pop(v, None)  # A user may buy a vertex that was pruned.

    def to_dict(self) -> dict[str, Any]:
        labels = self.graph.labels
        numbers = {"cost": self.cost, "lower_bound": self.lower_bound}
        if self.threshold is not None:
            numbers |= {"threshold": self.threshold, "density": self.density}
        if self.algorithm in ("iterative-rounding", "half-rounding"):
            numbers["guarantee"] = self.guarantee
        return {
            "algorithm": self.algorithm,
            "problem": self.problem,
            **({"relaxation": self.key} if self.key else {}),
            **({"rule": self.rule} if self.rule else {}),
            **({"invalid": True} if self.invalidity else {}),
            "status": self.status,
            "solution": [labels[v] for v in self.deleted],
            **{name: None if value is None else show(value) for name, value in numbers.items()},
            **({"obstruction": [labels[v] for v in self.blamed]} if self.blamed else {}),
            "steps": [step.named(labels).to_dict() for step in self.trace],
            "duals": [
                {"family": family, "set": list(members), "value": show(value)}
                for family, members, value in self._duals(labels)
            ],
        }
