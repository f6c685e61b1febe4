"""The costs of vertices, where they stand beside the edges in one table."""

import re

from fvslib.errors import quote_text
from fvslib.formats.choices import find_column
from fvslib.formats.draft import Draft
from fvslib.formats.tables.layout import VERTEX_HEADINGS, TableLayout
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import errors_at_line, is_number, line_error, remove_digit_grouping
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import parse_cost

_COST_OF = re.compile(r"(?:cost|weight)(?:of)?(\w++)|(\w+?)(?:cost|weight)")
_FIRST_END = {"source", "from", "u", "1", "a", "vertex", "node", "vertex1", "node1"}
_SECOND_END = {"target", "to", "v", "2", "b", "vertex2", "node2"}


class CostColumns:
    """Finds the columns of costs, and reads them a row at a time.

    A column may belong to one end, as "source cost" does, or to a list of vertices that stands
    beside the edges. One that is just called "cost" belongs to the rows that hold only one name.
    """

    def __init__(
        self, layout: TableLayout, body: CellTable, chosen: str | None, draft: Draft
    ) -> None:
        self._layout, self._body, self._draft, self._chosen = layout, body, draft, chosen
        self._words = [fold_name(cell) for cell in layout.header] if chosen != "" else []
        self._costs: dict[str, str] = {}
        self._owners = {i: o for i in range(len(self._words)) if (o := self._owner(i)) is not None}
        """For each column of costs, the column that names their vertices."""
        if chosen:
            width = max(len(layout.header), *map(len, body.sample), 0)
            if (column := find_column(chosen, layout.header, width)) not in self._owners:
                self._owners = {column: self._list_beside(column) or layout.ends[0]}
        plain = {i for i, word in enumerate(self._words) if word in COST_NAMES}
        self._plain = min(plain - {*self._owners, *layout.ends}, default=None)

    def _owner(self, column: int) -> int | None:
        word = self._words[column]
        if word in COST_NAMES:
            return self._list_beside(column)
        if column not in self._layout.ends and (parts := _COST_OF.fullmatch(word)):
            for end, usual in zip(self._layout.ends, (_FIRST_END, _SECOND_END), strict=True):
                if (parts[1] or parts[2]) in {*usual, *self._words[end : end + 1]}:
                    return end
        return None

    def _list_beside(self, column: int) -> int | None:
        """The column to the left of this one, if it lists vertices apart from the edges."""
        names, ends = column - 1, self._layout.ends
        if not 0 <= names < len(self._words) or {names, column} & {*ends}:
            return None
        if names > max(ends) and self._words[names] in VERTEX_HEADINGS:
            return names
        # Under any other heading, such as "Town", it is a list if it names each vertex only once.
        listed, vertices = (
            self._cells_in(names),
            {*self._cells_in(ends[0]), *self._cells_in(ends[1])},
        )
        is_list = len(set(listed)) == len(listed) and 2 * len(vertices & {*listed}) > len(listed)
        # Numbers may just count the rows, unless an empty column sets them apart from the edges.
        is_apart = not self._cells_in(names - 1 if names > max(ends) else column + 1)
        return names if is_list and (is_apart or not all(map(is_number, listed))) else None

    def _cells_in(self, column: int) -> list[str]:
        return [row[column] for row in self._body.sample if any(row[column : column + 1])]

    def lists_vertex(self, cells: list[str]) -> bool:
        return any(any(cells[owner : owner + 1]) for owner in self._owners.values())

    def other_cells(self, cells: list[str]) -> list[str]:
        """A row's cells apart from costs and their vertices."""
        taken = {*self._owners, *self._owners.values(), self._plain}
        return [cell for i, cell in enumerate(cells) if i not in taken]

    def read(self, cells: list[str], line: int) -> None:
        if not self._owners and self._plain is None:
            return
        filled = {i: str(cell) for i, cell in enumerate(cells) if cell}
        owners, ends = dict(self._owners), [end for end in self._layout.ends if end in filled]
        if len(ends) == 1 and self._plain is not None:
            owners[self._plain] = ends[0]
        for column in owners.keys() & filled.keys():
            if owners[column] not in filled:
                raise line_error(line, f"the cost {quote_text(filled[column])} has no vertex")
            with errors_at_line(line):
                self._set_cost(filled[owners[column]], remove_digit_grouping(filled[column]), line)

    def _set_cost(self, vertex: str, cost: str, line: int) -> None:
        first = self._costs.setdefault(vertex, cost)
        if first != cost and parse_cost(first, vertex) != parse_cost(cost, vertex):
            raise line_error(
                line,
                f"vertex {quote_text(vertex)} has the cost {quote_text(cost)} here, "
                f"but {quote_text(first)} above; a vertex has one cost",
            )
        self._draft.declare(vertex, {self._chosen or "cost": cost}, line)

    def notice_unused(self) -> None:
        """Say what became of the numbers in the table, once all rows are read."""
        draft, header = self._draft, self._layout.header
        if self._costs and not self._chosen:
            columns = [header[i] for i in self._owners or [self._plain] if i is not None]
            draft.notice(f"Costs of vertices come from {' and '.join(map(quote_text, columns))}.")
            if missing := len(draft) - len(self._costs):
                draft.notice(f"The table gives no cost for {missing:,} of the vertices.")
        used = {*self._layout.ends, *self._owners, *self._owners.values()}
        edges = [
            cells for cells in self._body.sample[:20] if all(cells[: max(self._layout.ends) + 1])
        ]
        for column in sorted(
            {i for cells in edges for i, c in enumerate(cells) if is_number(c)} - used
        ):
            word = "".join(self._words[column : column + 1])
            if "cost" in word or self._list_beside(column):
                draft.notice(
                    f"{quote_text(header[column])} was not used. If it contains the costs of "
                    "vertices, choose it as the cost attribute."
                )
            elif header:
                draft.notice_weights([word])
            elif column > self._layout.ends[0]:
                draft.notice(WEIGHTS_UNUSED)
