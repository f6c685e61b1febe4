"""The results of public functions. Properties and `to_dict` use the caller's vertex names."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fvslib.errors import ChoiceError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.branching import OptimumCertificate
from fvslib.model.table import Tabular

Status = Literal["optimal", "infeasible", "time-limit"]
Evidence = Literal["exact", "numerical"]


class Share(NamedTuple):
    """The part of an edge that points to one of its ends."""

    edge: tuple[Hashable, Hashable]
    to: Hashable
    value: Fraction


class Dual(NamedTuple):
    """A constraint, identified by its witness, and the `value` of its dual variable."""

    family: str
    kind: str
    vertices: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]
    value: Fraction


@dataclass(frozen=True, kw_only=True)
class Outcome(Tabular):
    """`value` is the optimum. At a time limit it is None, and lies between the two bounds."""

    graph: Instance = field(repr=False)
    status: Status
    value: Fraction | None = None
    evidence: Evidence = "exact"
    lower_bound: Fraction | None = field(default=None, repr=False)
    upper_bound: Fraction | None = field(default=None, repr=False)
    blamed: tuple[int, ...] = field(default=(), repr=False)

    @property
    def obstruction(self) -> tuple[Hashable, ...]:
        """The undeletable cycle or 2-pseudotree that makes an instance infeasible."""
        return self._named(self.blamed)

    def _named(self, vertices: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(self.graph.names[v] for v in vertices)

    def _labelled(self, vertices: Iterable[int]) -> list[str]:
        return [self.graph.labels[v] for v in vertices]

    def to_dict(self) -> dict[str, Any]:
        numbers = {name: getattr(self, name) for name in ("value", "lower_bound", "upper_bound")}
        return {
            "status": self.status,
            **{name: None if number is None else show(number) for name, number in numbers.items()},
            "evidence": self.evidence,
            **({"obstruction": self._labelled(self.blamed)} if self.blamed else {}),
        }


@dataclass(frozen=True, kw_only=True)
class Optimum(Outcome):
    """A cheapest set of vertices to delete; at a time limit, the cheapest one found.

    Attributes
    ----------
    problem : str
        The problem's key.
    solution : tuple
        The names of the vertices to delete.
    deleted : tuple of int
        The same vertices, as indices into `graph.names`.
    proof : OptimumCertificate or None
        What `certificate` writes, if it was asked for and was finished in time.

    Examples
    --------
    >>> from fvslib import example, optimum
    >>> best = optimum(example("k4"))
    >>> best.status, len(best.solution)
    ('optimal', 2)
    >>> optimum(example("butterfly"))
    Optimum(status='optimal', value=Fraction(1, 1), evidence='exact', problem='fvs', solution=(0,))
    """

    problem: str
    deleted: tuple[int, ...] = field(default=(), repr=False)
    proof: OptimumCertificate | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        shown = ("status", "value", "evidence", "problem", "solution")
        return f"Optimum({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    @property
    def solution(self) -> tuple[Hashable, ...]:
        """The names of the vertices to delete."""
        return self._named(self.deleted)

    def certificate(self) -> dict[str, Any]:
        """The certificate file's content, for `json.dump` or `verify`.

        Raises `ChoiceError` unless `optimum` had ``certificate=True``, and time to finish it.
        """
        if self.value is None:
            raise ChoiceError(f"a certificate proves an optimum, and the status is {self.status}")
        if self.proof is None:
            raise ChoiceError(
                "this optimum has no certificate; call optimum with certificate=True, and with "
                "a time limit that leaves time for the proof"
            )
        return self.proof.document()

    def to_dict(self) -> dict[str, Any]:
        solution = self._labelled(self.deleted)
        return {"problem": self.problem, **super().to_dict(), "solution": solution}


@dataclass(frozen=True)
class Verdict(Tabular):
    """Whether a certificate proves its claim. It is what `verify` returns.

    Attributes
    ----------
    valid : bool or None
        None if a limit of time or size came first. The verdict is true only if this is True.
    reason : str
        What was checked, or the first thing that is wrong.
    """

    valid: bool | None
    reason: str

    def __bool__(self) -> bool:
        return self.valid is True

    def to_dict(self) -> dict[str, Any]:
        return {"valid": self.valid, "reason": self.reason}
