"""The first step of setting homework: the roster as it was read, with controls to correct it."""

from dataclasses import dataclass, replace

from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.formats.encoding import ENCODINGS
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.rosters.platforms import PLATFORMS
from fvslib.homework.rosters.reading import RosterChoices, RosterPreview, preview_roster
from fvslib.homework.rosters.roster import cell_at, filled_cells
from fvslib.jobs.tasks import sentence
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session.editing import whole_number
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, menu, number_field
from fvslib.session.tab import Tab

_MOST_COLUMNS = 8
_MOST_ROWS = 300


@dataclass(frozen=True)
class RosterFile:
    name: str
    content: bytes
    choices: RosterChoices
    preview: RosterPreview

    @staticmethod
    def read(tab: Tab, name: str, content: bytes, choices: RosterChoices) -> "RosterFile":
        preview = tab.work("Reading the roster", _preview, name, content, choices)
        return RosterFile(name, content, choices, preview)

    def corrected(self, what: str, item: str, value: str | int | bool) -> RosterChoices:
        """The choices after one of the preview's controls was used."""
        choices, (roster, _, sheets) = self.choices, self.preview
        names = tuple(str(column + 1) for column in roster.name_columns)
        match what:
            case "sheet":
                ticked = {*(choices.sheets or sheets)} - {item} | ({item} if value else set())
                if not ticked:
                    raise ChoiceError("tick at least one sheet")
                return RosterChoices(tuple(sheet for sheet in sheets if sheet in ticked))
            case "header":
                return replace(choices, header=whole_number(value), names=(), keep=(), skip=())
            case "name":
                ticked = {*names} - {item} | ({item} if value else set())
                if not ticked:
                    raise ChoiceError("tick another column of names first")
                return replace(choices, names=tuple(sorted(ticked, key=whole_number)))
            case "row":
                row = whole_number(item)
                skip, keep = (
                    [n for n in rows if n != row] for rows in (choices.skip, choices.keep)
                )
                (keep if value else skip).append(row)
                return replace(choices, skip=tuple(skip), keep=tuple(keep))
            case "encoding":
                return replace(choices, encoding=str(value))
        header = roster.header + 1 if roster.has_own_header else 0
        return replace(choices, sheets=choices.sheets or tuple(sheets), header=header, names=names)


def _preview(name: str, content: bytes, choices: RosterChoices, _: Budget) -> RosterPreview:
    try:
        return preview_roster(content, choices)
    except FvsError as error:
        raise FormatError(f"could not read {quote_text(name)}: {error}") from None


@dataclass(frozen=True)
class RosterCorrection(Event):
    """The use of a control in the preview. The dialog that shows it carries it out."""

    what: str
    item: str = ""
    value: str | int | bool = ""


def draw_roster(file: RosterFile, correct: type[RosterCorrection]) -> Html:
    roster, doubts, _ = file.preview
    names = [roster.name_of(row) for row in roster.students]
    found = count_phrase(len(names), "student")
    found += f", from {names[0]} to {names[-1]}." if names else "."
    if roster.platform:
        found += f" This is an export of {PLATFORMS[roster.platform].title}."
    left_out = [element("li", f"Left out {row}.") for row in roster.describe_left_out()]
    question = None
    if doubts:
        reasons = " ".join(sentence(doubt.reason) for doubt in doubts)
        confirm = button("This is right", correct("confirm"), type="button")
        words = f"{reasons} Correct the table below if need be. "
        question = element("p", words, confirm, class_="callout", role="alert")
    table = element(
        "details",
        element("summary", "The roster as it was read"),
        _controls(file, correct),
        element("div", _table(file, correct), class_="roster-table", tabindex=0),
        open=bool(doubts or not names),
        data_key=f"roster {file.name} {len(file.content)}",
    )
    return join_html(
        element("p", found, role="status"),
        element("ul", left_out, class_="left-out") if left_out else None,
        element("div", question),
        table,
    )


def _box(label: str, is_on: bool, event: Event) -> Html:
    # A browser ignores `checked` on a box that was clicked, so another state is another box.
    return element(
        "input",
        type="checkbox",
        checked=is_on,
        aria_label=label,
        data_event=event.to_dict(),
        data_key=f"{label} {is_on}",
    )


def _controls(file: RosterFile, correct: type[RosterCorrection]) -> Html:
    roster, _, sheets = file.preview
    header = roster.header + 1 if roster.has_own_header else 0
    controls: list[Child] = [
        number_field("Row of headings (0 for none)", header, 0, len(roster.rows), correct("header"))
    ]
    if len(sheets) > 1:
        for sheet in sheets:
            box = _box(sheet, sheet in (file.choices.sheets or sheets), correct("sheet", sheet))
            controls.append(element("label", box, sheet, class_="tick"))
    elif not roster.encoding.startswith("utf") or file.choices.encoding:
        encodings = {roster.encoding: roster.encoding} | ENCODINGS
        controls.append(menu("Encoding", {"": encodings}, roster.encoding, correct("encoding")))
    return element("div", controls, class_="roster-controls")


def _table(file: RosterFile, correct: type[RosterCorrection]) -> Html:
    roster = file.preview.roster
    width = max(map(len, roster.rows[roster.header :]))
    columns = sorted({*range(min(width, _MOST_COLUMNS)), *roster.name_columns})
    headings = []
    for column in columns:
        label = f"Column {column + 1} contains names"
        box = _box(label, column in roster.name_columns, correct("name", str(column + 1)))
        heading = cell_at(roster.headings, column) if roster.has_own_header else ""
        headings.append(element("th", heading, element("label", box, "name", class_="tick")))
    lines, students = list[Html](), set(roster.students)
    for place, row in enumerate(roster.rows):
        is_shown = len(lines) < _MOST_ROWS or place not in students
        if place > roster.header and filled_cells(row) and is_shown:
            number = str(roster.number_of(place))
            box = _box(f"Row {number} is a student", place in students, correct("row", number))
            cells = [element("td", cell_at(row, column)[:60]) for column in columns]
            first = element("th", element("label", box, number, class_="tick"))
            lines.append(element("tr", first, cells, class_=None if place in students else "quiet"))
    head = element("thead", element("tr", element("th", "Student"), headings))
    return element("table", head, element("tbody", lines))
