"""A named adjacency matrix that shares its sheet with totals, costs, remarks or a caption."""

from collections.abc import Iterator
from dataclasses import dataclass

from fvslib.errors import quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.tables.cells import Row
from fvslib.formats.tables.headings import MAX_TITLE_ROWS
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import TOTALS, is_number
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name


@dataclass(frozen=True)
class Surroundings:
    """Where the matrix stands: its header's row, and the columns of its names and its entries."""

    table: CellTable
    header_row: int
    name_column: int
    columns: dict[int, str]
    """The vertex that each column of entries stands for."""

    @property
    def matrix(self) -> CellTable:
        """The matrix alone, with its names along the top and down the side."""

        def rows() -> Iterator[Row]:
            yield 1, ["", *self.columns.values()]
            for line, cells in self._vertex_rows():
                yield line, [cells[i] for i in (self.name_column, *self.columns)]

        return CellTable(rows)

    @property
    def are_only_titles(self) -> bool:
        """Whether the table is the matrix as it stands, below lines of title at most."""
        above, (header, *body) = (
            self.table.sample[: self.header_row],
            self.table.sample[self.header_row :],
        )
        is_square = header[1:] == list(self.columns.values()) and len(body) == len(self.columns)
        return is_square and all(len(cells) == 1 for cells in above)

    def _vertex_rows(self) -> Iterator[Row]:
        names, width = set(self.columns.values()), len(self.table.sample[self.header_row])
        for line, cells in self.table.below(self.header_row + 1).rows():
            cells = [*cells, *[""] * (width - len(cells))]
            if cells[self.name_column] in names:
                yield line, cells

    def read_the_rest(self, draft: Draft) -> None:
        """Take the other columns as attributes, and say what is skipped."""
        header = self.table.sample[self.header_row]
        for i, heading in enumerate(header):
            if i == self.name_column or i in self.columns:
                continue
            if fold_name(heading) not in {*COST_NAMES, "terminal"}:
                draft.notice(f"The column {quote_text(heading)} is not part of the matrix.")
            if fold_name(heading) not in TOTALS:
                for line, cells in self._vertex_rows():
                    draft.declare(str(cells[self.name_column]), {heading: cells[i]}, line)
        if len(self.table.sample) > len(self.columns) + 1:
            draft.notice("Rows that name no vertex, such as a caption or totals, were skipped.")


def surroundings_of(table: CellTable) -> Surroundings | None:
    """None unless a row and a column name the same vertices, with numbers where they cross."""
    rows = table.sample
    for top, header in enumerate(rows[:MAX_TITLE_ROWS] if table.is_all_in_sample else []):
        for name_column in (0, len(header) - 1):
            if columns := _entry_columns(header, rows[top + 1 :], name_column):
                return Surroundings(table, top, name_column, columns)
    return None


def _entry_columns(header: list[str], body: list[list[str]], name_column: int) -> dict[int, str]:
    named = [cells for cells in body if name_column < len(cells) and cells[name_column]]
    rows = [cells for cells in named if fold_name(cells[name_column]) not in TOTALS]
    names = {cells[name_column].casefold(): cells[name_column] for cells in rows}
    if len(rows) < 3 or len(names) < len(rows) or any(map(is_number, names)):
        return {}
    headings = {i: cell.casefold() for i, cell in enumerate(header) if i != name_column}
    columns = {i: str(names[heading]) for i, heading in headings.items() if heading in names}
    if sorted(columns.values()) != sorted(names.values()) or max(map(len, rows)) > len(header):
        return {}
    entries = [cells[i] for cells in rows for i in columns if i < len(cells) and cells[i]]
    return columns if 2 * sum(map(is_number, entries)) > len(entries) else {}
