"""From tight sets to a chain basis by uncrossing, told step by step; and the lemma's six claims."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from fvslib.analysis.points.given_point import Values, support_of
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.set_families import SET_FAMILIES, WEAK_SETS
from fvslib.analysis.points.span import Span
from fvslib.analysis.points.uncrossing import Uncrossing, uncross
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import degrees, two_core, with_cycles
from fvslib.model.budget import Budget

Kind = Literal["keep", "drop", "uncross", "blocked", "trim"]


class ChainStep(NamedTuple):
    """What became of one tight set, and the rows in hand afterwards."""

    kind: Kind
    row: Inequality
    chain: tuple[Inequality, ...]
    crossing: tuple[Inequality, ...] = ()
    """Rows that the basis needs and the chain could not take."""
    other: Inequality | None = None
    """The set of the chain that it crosses, if any."""
    pair: Uncrossing | None = None


@dataclass
class _Builder:
    graph: Instance
    values: Values
    span: Span
    chain: list[Inequality] = field(default_factory=list)
    crossing: list[Inequality] = field(default_factory=list)

    def take(self, row: Inequality) -> ChainStep:
        if row.coefficients in self.span:
            return self._step("drop", row)
        sets = SET_FAMILIES[row.row.family]
        pairs: dict[Inequality, Uncrossing] = {}
        for other in self.chain:
            if not is_chain([row, other]):
                pair = uncross(self.graph, sets, self.values, row.vertices, other.vertices)
                if pair.works and other.row.family == sets.key:
                    return self._step("uncross", row)._replace(other=other, pair=pair)
                pairs[other] = pair
        self.span.add(row.coefficients)
        if not pairs:
            self.chain = by_size([*self.chain, row])
            return self._step("keep", row)
        self.crossing.append(row)
        other, pair = next(iter(pairs.items()))
        return self._step("blocked", row)._replace(other=other, pair=pair)

    def _step(self, kind: Kind, row: Inequality) -> ChainStep:
        return ChainStep(kind, row, tuple(self.chain), tuple(self.crossing))


def uncross_rows(
    graph: Instance, values: Values, rows: Sequence[Inequality], budget: Budget
) -> Iterator[ChainStep]:
    """Take the rows in turn. The rows in hand stay independent, and in the end span them all.

    A set that crosses a set B of the chain waits for its intersection and union with B, each of
    which crosses fewer sets of the chain. Their rows and B's span its row, so it is then dropped.
    """
    builder, waiting = _Builder(graph, values, Span(support_of(values))), list(reversed(rows))
    while waiting:
        budget.check()
        yield (step := builder.take(waiting.pop()))
        if step.kind == "uncross" and step.pair:
            new = [row for row in step.pair.rows[2:] if row.vertices and row not in builder.chain]
            waiting = [*(row for row in waiting if row not in new), step.row, *new]


def trim_chain(graph: Instance, chain: Sequence[Inequality]) -> Iterator[ChainStep]:
    """Prune each set. A leaf of a tight set hangs on a vertex with x = 0, so the span stays."""
    now = list(chain)
    for place, row in enumerate(chain):
        if len(core := two_core(graph, row.vertices)) < len(row.vertices):
            now[place] = WEAK_SETS.row(graph, core)
            yield ChainStep("trim", row, tuple(now))


def by_size(rows: Iterable[Inequality]) -> list[Inequality]:
    return sorted(rows, key=lambda row: len(row.vertices))


def is_chain(rows: Iterable[Inequality]) -> bool:
    return all(set(a.vertices) <= set(b.vertices) for a, b in pairwise(by_size(rows)))


class Properties(NamedTuple):
    """The six claims of the chain lemma."""

    nested: bool
    independent: bool
    spanning: bool
    two_pseudotrees: bool
    no_leaves: bool
    new_positives: bool


def properties_of(graph: Instance, values: Values, rows: Sequence[Inequality]) -> Properties:
    """Each claim tested afresh at an extreme point, where the tight rows span everything."""
    span, sets = Span(support_of(values)), [set(row.vertices) for row in by_size(rows)]
    rank = sum(span.add(row.coefficients) for row in rows)
    return Properties(
        is_chain(rows),
        rank == len(rows),
        span.full,
        all(with_cycles(graph, part, 2) for part in sets),
        all(d >= 2 for part in sets for d in degrees(graph, part).values()),
        all(any(values[v] for v in outer - inner) for inner, outer in pairwise(sets)),
    )
