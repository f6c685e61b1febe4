"""A file's content, in the forms that the readers take it."""

from dataclasses import dataclass, field
from functools import cached_property

from fvslib.formats.choices import ReadingChoices
from fvslib.formats.tables.headings import TableHeading, chosen_heading
from fvslib.formats.tables.table import CellTable, table_of
from fvslib.formats.tables.typed_lines import TypedLines

SPREADSHEET_ENDINGS = (".csv", ".tsv")


@dataclass(frozen=True)
class Source:
    """The text of a file, or one sheet of a workbook, with the user's choices about it."""

    text: str
    ending: str = ""
    """Of the file's name, in lower case, with its dot."""
    choices: ReadingChoices = field(default_factory=ReadingChoices)
    sheet: CellTable | None = None
    """The cells of a workbook, which has no text."""
    encoding: str | None = None
    """What the text was decoded from, unless it was pasted."""

    @property
    def index(self) -> int:
        """Which graph of a collection is wanted."""
        return self.choices.index

    @property
    def is_spreadsheet(self) -> bool:
        return self.sheet is not None or self.ending in SPREADSHEET_ENDINGS

    @cached_property
    def table(self) -> CellTable:
        return self.sheet or table_of(self.text, self.is_spreadsheet)

    @cached_property
    def heading(self) -> TableHeading:
        """The title, the header and the columns of the ends, if this is a table of edges."""
        return chosen_heading(self.table, self.choices.header, self.choices.ends)

    @cached_property
    def typed_lines(self) -> TypedLines:
        return TypedLines(self.text)
