"""The costs of vertices, where they stand beside the edges in one table."""

import re

from fvslib.errors import quote_text
from fvslib.formats.choices import find_column
from fvslib.formats.cost_table import ungrouped
from fvslib.formats.draft import Draft
from fvslib.formats.tables.headings import TableHeading
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import TOTALS, errors_at_line, is_number, line_error
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import parse_cost

_COST_OF = re.compile(r"(?:cost|weight)(?:of)?(\w++)|(\w+?)(?:cost|weight)")
_FIRST_END = {"source", "from", "u", "1", "a", "vertex", "node", "vertex1", "node1"}
_SECOND_END = {"target", "to", "v", "2", "b", "vertex2", "node2"}
_VERTEX_COLUMNS = {"vertex", "vertices", "node", "nodes", "id", "name", "label"}


class CostColumns:
    """Finds the columns of costs, and reads them a row at a time.

    A column may belong to one end, as "source cost" does; or to a list of vertices that stands
    beside the edges; or, if it is just called "cost", to the rows that hold only one name.
    """

    def __init__(
        self, heading: TableHeading, body: CellTable, chosen: str | None, draft: Draft
    ) -> None:
        self._heading, self._draft = heading, draft
        self._attribute = chosen or "cost"
        self._seen: dict[str, str] = {}
        self._words = [fold_name(cell) for cell in heading.header]
        self._owners = {} if chosen == "" else self._find_owners()
        """For each column of costs, the column that names their vertices."""
        if chosen:
            width = max(len(heading.header), *map(len, body.sample), 0)
            column = find_column(chosen, heading.header, width)
            if column not in self._owners:
                self._owners = {column: self._list_beside(column) or heading.ends[0]}
        plain = [i for i, word in enumerate(self._words) if word in COST_NAMES and chosen != ""]
        self._plain = next((i for i in plain if i not in {*self._owners, *heading.ends}), None)
        self._has_edge_weights = False
        self._has_numbers = any(
            is_number(cell)
            for cells in body.sample[:10]
            for i, cell in enumerate(cells)
            if i > heading.ends[0] and i not in {*self._owners, *heading.ends}
        )

    def _find_owners(self) -> dict[int, int]:
        words, (first, second) = self._words, self._heading.ends
        owners = {}
        for column, word in enumerate(words):
            if word in COST_NAMES and (beside := self._list_beside(column)):
                owners[column] = beside
            elif column not in {first, second} and (parts := _COST_OF.fullmatch(word)):
                whose = parts[1] or parts[2]
                if [whose] == words[first : first + 1] or whose in _FIRST_END:
                    owners[column] = first
                elif [whose] == words[second : second + 1] or whose in _SECOND_END:
                    owners[column] = second
        return owners

    def _list_beside(self, column: int) -> int | None:
        """The column just left of this one, if it lists vertices apart from the edges."""
        beside = column - 1
        is_apart = max(self._heading.ends) < beside < len(self._words)
        return beside if is_apart and self._words[beside] in _VERTEX_COLUMNS else None

    def rest_of(self, cells: list[str]) -> list[str]:
        """A row's cells apart from costs, and from any list of vertices beside the edges."""
        taken = {*self._owners, *self._owners.values()} - set(self._heading.ends)
        return [cell for i, cell in enumerate(cells) if i not in taken]

    def read(self, cells: list[str], line: int) -> None:
        if not self._owners and self._plain is None:
            return
        filled = {i: str(cell) for i, cell in enumerate(cells) if cell}
        named = [filled[i] for i in {*self._heading.ends, *self._owners.values()} if i in filled]
        is_units = not named and not any(map(is_number, filled.values()))
        is_total = any(name not in self._draft and fold_name(name) in TOTALS for name in named)
        if is_units or is_total:
            return
        for column, owner in self._owners.items():
            if column in filled and owner in filled:
                self._declare(filled[owner], filled[column], line)
            elif column in filled:
                raise line_error(
                    line, f"the cost {quote_text(filled[column])} stands beside no vertex"
                )
        if self._plain in filled:
            ends = [filled[end] for end in self._heading.ends if end in filled]
            if len(ends) == 2:
                self._has_edge_weights = True
            elif ends and ends[0] in self._draft:
                self._declare(ends[0], filled[self._plain], line)

    def _declare(self, vertex: str, cost: str, line: int) -> None:
        with errors_at_line(line):
            is_same = _is_same_cost(self._seen.setdefault(vertex, cost), cost, vertex)
        if not is_same:
            raise line_error(
                line,
                f"vertex {quote_text(vertex)} has the cost {quote_text(cost)} here, "
                f"but {quote_text(self._seen[vertex])} above; a vertex has one cost",
            )
        self._draft.declare(vertex, {self._attribute: ungrouped(cost)}, line)

    def notice_unused(self) -> None:
        """Say what became of the numbers in the table, once all rows are read."""
        draft, header = self._draft, self._heading.header
        if self._seen and self._attribute == "cost":
            columns = [header[i] for i in self._owners or [self._plain] if i is not None]
            draft.notice(f"Costs of vertices come from {' and '.join(map(quote_text, columns))}.")
        if self._seen and len(self._seen) < len(draft) and self._attribute == "cost":
            draft.notice(
                f"The table gives no cost for {len(draft) - len(self._seen):,} of the vertices."
            )
        for column, title in enumerate(header):
            if self._list_beside(column) and title and not self._seen:
                draft.notice(
                    f"{quote_text(title)} was not used. "
                    "If it holds the costs of the vertices beside "
                    "it, choose it as the cost attribute."
                )
        if self._has_edge_weights or (self._has_numbers and not header):
            draft.notice(WEIGHTS_UNUSED)
        draft.notice_weights(
            word for i, word in enumerate(self._words) if i not in {*self._owners, self._plain}
        )
        if (
            self._has_edge_weights
            and self._plain is not None
            and "cost" in self._words[self._plain]
        ):
            draft.notice(
                f"If {quote_text(header[self._plain])} is the cost of each row's first vertex, "
                "choose it as the cost attribute."
            )


def _is_same_cost(one: str, other: str, vertex: str) -> bool:
    return one == other or parse_cost(ungrouped(one), vertex) == parse_cost(
        ungrouped(other), vertex
    )
