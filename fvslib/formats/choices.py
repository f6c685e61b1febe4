"""What a user may say about how to read a file, where its content does not tell."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from fvslib.errors import ChoiceError, FormatError, quote_text

Column = str | int
"""A column's heading, or its number, counted from 1."""
Setting = Literal["format", "header", "ends"]


@dataclass(frozen=True)
class ReadingChoices:
    """The keyword arguments of `load`, which explains them. None leaves a choice to the reader."""

    format: str | None = None
    multigraph: bool | None = None
    cost_attribute: str | None = None
    index: int = 0
    sheet: str | None = None
    header: bool | None = None
    ends: tuple[Column, Column] | None = None
    undirected: bool = False
    encoding: str | None = None

    def __post_init__(self) -> None:
        if type(self.index) is not int or self.index < 0:
            raise ChoiceError("the index of a graph is an integer, counted from 0")
        if self.header is not None and not isinstance(self.header, bool):
            raise ChoiceError("header is True if the first row names the columns, and else False")
        if self.ends is not None and not (
            isinstance(self.ends, tuple | list) and len(self.ends) == 2
        ):
            raise ChoiceError('ends names two columns, as in ends=("from", "to") or ends=(2, 3)')

    @property
    def has_column_choices(self) -> bool:
        return self.header is not None or self.ends is not None


class AmbiguousFormatError(FormatError):
    """The file reads as different graphs. `choices` holds each format's key and what it gives."""

    def __init__(self, choices: Sequence[tuple[str, str]]) -> None:
        super().__init__(tuple(choices))
        self.choices = tuple(choices)

    def __str__(self) -> str:
        ways = " or ".join(f"{key} ({description})" for key, description in self.choices)
        return (
            f"this file can be read in more than one way; choose with --format or format=: {ways}"
        )


class DirectedGraphError(FormatError):
    """The file's format flags it as directed, and some arc has no reverse."""

    reason = "this graph is directed, and directed feedback vertex set is a different problem"

    def __str__(self) -> str:
        return f"{self.reason}; to ignore the directions, use --undirected or undirected=True"


@dataclass(frozen=True)
class Doubt:
    """A line or a column that has no clear role, and the setting with which the user can decide."""

    reason: str
    setting: Setting = "format"


class UnclearInputError(FormatError):
    """The text can be read in `format`, but only by guessing the role of a line or a column."""

    def __init__(self, doubt: Doubt, format: str) -> None:
        super().__init__(doubt, format)
        self.doubt, self.format = doubt, format

    def __str__(self) -> str:
        advice = {
            "format": (
                f'to read it as it stands, use --format {self.format} or format="{self.format}"'
            ),
            "header": "say which with --header or --no-header, or with header=True or header=False",
            "ends": "name them with --ends or ends=",
        }
        return f"{self.doubt.reason}; {advice[self.doubt.setting]}"


def find_column(wanted: Column, header: Sequence[str], width: int) -> int:
    """The place, from 0, of the column with this heading or this number."""
    if isinstance(wanted, str):
        for headings in (header, [heading.lower() for heading in header]):
            for spelling in (wanted, wanted.lower()):
                if spelling in headings:
                    return headings.index(spelling)
    numbers = [str(number) for number in range(1, width + 1)]
    if str(wanted) in numbers:
        return numbers.index(str(wanted))
    headings_offered = "".join(f"{quote_text(heading)}, " for heading in header[:10] if heading)
    raise ChoiceError(
        f"there is no column {quote_text(wanted)}; "
        f"choose {headings_offered}{'or ' if headings_offered else ''}a number from 1 to {width}"
    )
