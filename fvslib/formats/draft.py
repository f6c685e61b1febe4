"""What a reader has found so far, and how names, costs and positions are chosen from it."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from fvslib.errors import FvsError, quote_text
from fvslib.formats.choices import DirectedGraphError, Doubt, Setting
from fvslib.formats.limits import check_values
from fvslib.formats.text import line_error, remove_digit_grouping
from fvslib.graphs.basics import check_size
from fvslib.graphs.builder import GraphBuilder
from fvslib.graphs.cost_attributes import (
    choose_cost_attribute,
    find_attribute,
    possible_cost_attributes,
)
from fvslib.graphs.instance import Instance
from fvslib.graphs.listing import DIRECTIONS_IGNORED, WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

GROUPS_SKIPPED = "A group counts as a vertex only where an edge ends at the group itself."
_WEIGHT_NAMES = {"weight", "value", "cost", "length", "capacity"}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_DECIMAL_COMMA = re.compile(r"\d++,\d++")
_SERIAL_ID = re.compile(r"n?\d+(::n\d+)*")


class Draft(GraphBuilder):
    """A builder that also keeps each vertex's label and attributes, until all are known."""

    def __init__(self, multigraph: bool | None = False) -> None:
        super().__init__(multigraph)
        self.graph_count = 1
        self.flags_arcs = False
        """Whether the source has declared that the edges which follow are directed."""
        self.doubt: Doubt | None = None
        """The first line or column without a role. It counts unless the user named the format."""
        self.cost_attribute: str | None = None
        self._columns: dict[str, dict[Hashable, Any]] = {}
        self._labels: dict[Hashable, str] = {}
        self._lines: dict[Hashable, int | None] = {}
        self._unanswered: Counter[tuple[Hashable, Hashable]] = Counter()
        self._directed_edges: dict[tuple[Hashable, Hashable], None] = {}
        self._value_count = 0

    def vertex_keys(self) -> list[Hashable]:
        """The keys by which edges refer to the vertices, in order."""
        return list(self._place)

    def add_numbered_vertices(self, count: int, edges: int = 0, first: int = 1) -> None:
        """Add `count` vertices numbered from `first`, if the declared size is allowed."""
        check_size(count, edges)
        for number in range(first, first + count):
            self.vertex(number)

    def declare(
        self,
        key: Hashable,
        attributes: Mapping[str, Any],
        line: int | None = None,
        label: str | None = None,
    ) -> None:
        """Add a vertex, or more attributes to it. Edges refer to it by `key`."""
        self.vertex(key)
        self._lines[key] = line
        self._value_count += len(attributes)
        check_values(self._value_count)
        for name, value in attributes.items():
            if value is not None and not (isinstance(value, str) and not value.strip()):
                self._columns.setdefault(name, {})[key] = value
        if label is not None:
            self._labels[key] = label

    def declare_cells(self, key: Hashable, cells: Mapping[str, str], line: int) -> None:
        """Add a vertex with attributes from a spreadsheet, whose numbers may group their digits."""
        self.declare(key, {name: remove_digit_grouping(cell) for name, cell in cells.items()}, line)

    def add_doubt(self, line: int, reason: str, setting: Setting = "format") -> None:
        self.doubt = self.doubt or Doubt(f"line {line}: {reason}", setting)

    def merge_repeats(self) -> None:
        """Merge repeated edges whatever the user asked for, as a strict DOT graph requires."""
        self._repeats_are_cycles = False

    def is_declared(self, key: Hashable) -> bool:
        return key in self._lines

    def has_cost(self, key: Hashable) -> bool:
        return key in self._columns.get(self.cost_attribute or "", {})

    def notice_undeclared(self) -> None:
        if count := len(self) - len(self._lines):
            added = count_phrase(count, "vertex", "vertices")
            self.notice(f"Added {added} that edges name but the file does not declare.")

    def notice_unused_field(self, name: str) -> None:
        self.notice(f"{quote_text(name)} was not used.")

    def notice_edge_count(self, declared: int) -> None:
        if self.listed_edges != declared:
            self.notice(
                f"The file declares {count_phrase(declared, 'edge')} "
                f"but lists {self.listed_edges:,}."
            )

    def notice_weights(self, edge_attributes: Iterable[str]) -> None:
        if not _WEIGHT_NAMES.isdisjoint(map(str.lower, edge_attributes)):
            self.notice(WEIGHTS_UNUSED)

    def add_arc(self, tail: Hashable, head: Hashable) -> None:
        """Add an edge, unless it is the reverse of an arc that is already listed."""
        if tail != head and (waiting := self._unanswered.pop((head, tail), 0)):
            if waiting > 1:
                self._unanswered[head, tail] = waiting - 1
        else:
            self.edge(tail, head)
            if tail != head:
                self._unanswered[tail, head] += 1

    def add_matrix_entry(self, row: Hashable, column: Hashable) -> None:
        """Add a non-zero entry of an adjacency matrix."""
        if row == column:
            self.add_diagonal_entry(row)
        else:
            self.add_neighbour(row, column)

    def add_link(self, tail: Hashable, head: Hashable, directed: bool) -> None:
        """Add an edge of a format that can flag it as directed. Opposite arcs are one edge."""
        if directed:
            listed = self.listed_edges + 1
            check_size(0, listed)
            self._directed_edges[tail, head] = None
            self.add_arc(tail, head)
            self.listed_edges = listed
        else:
            self.edge(tail, head)

    def add_neighbour(self, vertex: Hashable, other: Hashable) -> None:
        """Add an entry of a vertex's list of neighbours."""
        if self.flags_arcs:
            self.add_link(vertex, other, directed=True)
        else:
            self.add_arc(vertex, other)

    def check_directions(self, undirected: bool) -> None:
        """Refuse a flagged arc that has no reverse, unless the user said to ignore directions."""
        arcs = self._directed_edges
        is_directed = any((head, tail) not in arcs for tail, head in arcs)
        if is_directed and not undirected:
            raise DirectedGraphError
        if arcs:
            self.notice(
                DIRECTIONS_IGNORED
                if is_directed
                else "Each pair of opposite arcs was read as one edge."
            )

    def one_way_arc(self) -> tuple[Hashable, Hashable] | None:
        """An arc that was not listed from its other end."""
        return next(iter(self._unanswered), None)

    def notice_one_way_arcs(self) -> None:
        if self.one_way_arc():
            self.notice(DIRECTIONS_IGNORED)

    def attributes(self) -> tuple[str, ...]:
        """The vertex attributes that could serve as costs."""
        possible = {self.cost_attribute, *possible_cost_attributes(self._columns)}
        return tuple(name for name in self._columns if name in possible)

    def finish(self, cost_attribute: str | None = None) -> Instance:
        """Build the graph. `cost_attribute` None takes the usual attribute, and "" takes none."""
        self.cost_attribute = choose_cost_attribute(
            self._columns, cost_attribute, len(self), self.notice
        )
        costs = self._unify_decimal_marks(self._columns.get(self.cost_attribute or "", {}))
        facts = {fact: self._column(fact) for fact in ("terminal", "subdivides")}
        facts |= {"cost": costs, "pos": self._collect_positions()}
        keys = list(self._place)
        names = self._choose_names(keys)
        self.rename(names)
        for key, name in zip(keys, names, strict=True):
            if key in self._lines:
                self._describe(key, name, {fact: of.get(key) for fact, of in facts.items()})
        return self.build()

    def _unify_decimal_marks(self, costs: dict[Hashable, Any]) -> dict[Hashable, Any]:
        """Read 1.200 as 1200 if other costs have decimal commas, as 3,5 has."""
        texts = {key: cost.strip() for key, cost in costs.items() if isinstance(cost, str)}
        grouped = {key: text for key, text in texts.items() if _THOUSANDS.fullmatch(text)}
        if not grouped or not any(map(_DECIMAL_COMMA.fullmatch, texts.values())):
            return costs
        key, text = next(iter(grouped.items()))
        if any("." in other for other in texts.values() if not _THOUSANDS.fullmatch(other)):
            raise line_error(
                self._lines[key],
                f"the cost {quote_text(text)} is ambiguous, since other costs have both decimal "
                "points and decimal commas; use one of the two throughout",
            )
        whole = text.replace(".", "")
        self.notice(f"Other costs have decimal commas, so {text} was read as {whole}.")
        return costs | {key: text.replace(".", "") for key, text in grouped.items()}

    def _describe(self, key: Hashable, name: Hashable, facts: Mapping[str, Any]) -> None:
        try:
            self.describe(name, facts)
        except FvsError as error:
            line = self._lines[key]
            raise type(error)(f"line {line}: {error}" if line else str(error)) from None

    def _column(self, wanted: str) -> dict[Hashable, Any]:
        name = find_attribute(self._columns, wanted)
        return {} if name is None else self._columns[name]

    def _collect_positions(self) -> dict[Hashable, Any]:
        xs, ys = self._column("x"), self._column("y")
        return {key: (xs[key], ys[key]) for key in xs if key in ys} | self._column("pos")

    def _choose_names(self, keys: list[Hashable]) -> list[Hashable]:
        """The labels, if the ids are serial numbers and no label repeats; otherwise the ids."""
        labels = self._labels
        if len(set(labels.values())) < len(keys):
            labels = {key: label for key, label in labels.items() if label.strip()}
        if not labels or not all(_SERIAL_ID.fullmatch(str(key)) for key in keys):
            return keys
        names = [labels.get(key, key) for key in keys]
        if len(set(map(str, names))) == len(names):
            return names
        self.notice("Vertices are named by their ids, because some labels repeat.")
        return keys
