"""A file's content, in the forms that the readers take it."""

from dataclasses import dataclass, field
from functools import cached_property

from fvslib.formats.choices import ReadingChoices
from fvslib.formats.syntax.typed_lines import TypedLines
from fvslib.formats.syntax.typed_text import DASH
from fvslib.formats.tables.layout import TableLayout, find_layout
from fvslib.formats.tables.table import CellTable, table_of_text
from fvslib.formats.text import normalise_unicode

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
    def plain_text(self) -> str:
        """The text with one spelling for names that look the same."""
        return normalise_unicode(self.text)

    @cached_property
    def table(self) -> CellTable:
        return self.sheet or table_of_text(self.plain_text, self.is_spreadsheet)

    @cached_property
    def layout(self) -> TableLayout:
        """The title, the header and the columns of the ends, if this is a table of edges."""
        return find_layout(self.table, self.choices.header, self.choices.ends)

    @cached_property
    def typed_lines(self) -> TypedLines:
        """The text below any title. A line with a dash is a path, and never a title."""
        if self.sheet:
            return TypedLines("")
        count = self.table.line_of(self.layout.title_rows) - 1 if self.layout.title_rows else 0
        *title, rest = self.plain_text.split("\n", count)
        return TypedLines(self.plain_text if DASH.search("".join(title)) else "\n" * count + rest)
