"""The dialog in which a lecturer marks homework. It makes the same files as `fvs mark`."""

import json
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from fvslib.errors import ChoiceError, FvsError, LimitError
from fvslib.exercises.own.wording import paragraphs_of
from fvslib.formats.graph_file import parse_json
from fvslib.graphs.numbers import count_phrase, parse_number, show
from fvslib.homework.assignment import ASSIGNMENT_FORMAT, RECORD, Assignment
from fvslib.homework.collecting import Found, found_in_upload, is_archive
from fvslib.homework.hand_marks import HandMark, read_points
from fvslib.homework.rosters.writing import importing_platform, show_points
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.render.mathml import to_html
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, decode_upload, file_stem, menu, upload
from fvslib.session.pages.set_homework import HOMEWORK_SECONDS, zip_files
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import File, Tab

_MOST_BYTES = 200_000_000
_MADE_WITH_THE_RECORD = ("links.csv", "sheets.html")
_PLAIN_TABLE = "\n"
"""In the menu of columns. No heading is a line break."""


class FreeTextAnswer(NamedTuple):
    row: int
    place: int
    text: str
    points: str


class MarkingOutcome(NamedTuple):
    """What the dialog shows of the marks."""

    words: list[str]
    exercises: list[str]
    remarks: list[str]
    free_texts: list[FreeTextAnswer]


@dataclass(frozen=True)
class MarkingDialog(Dialog):
    title = "Mark homework"
    assignment: Assignment | None = None
    files: tuple[Found, ...] = ()
    column: str = ""
    outcome: MarkingOutcome | None = None

    def draw(self, screen: Screen) -> Html:
        record = f"{RECORD} is still missing."
        if assignment := self.assignment:
            students = count_phrase(len(assignment.students), "student")
            record = f"{assignment.homework.title}, for {students}."
        zone = element(
            "div",
            element("p", f"Drop {RECORD} and the hand-ins here: files, folders, zip or tar.gz."),
            upload("Choose files", TakeHandIns(), many=True),
            element("p", f"{record} {count_phrase(len(self.files), 'other file')}.", role="status"),
            class_="drop-zone",
        )
        is_ready = bool(assignment and self.files)
        label = "Mark again, and save" if self.outcome else "Mark, and save the marks"
        mark = button(label, MarkHomework(), primary=True, enabled=is_ready)
        return join_html(
            zone,
            element("div", self._column_menu()),
            element("div", self._outcome(screen.tab), class_="marking-outcome"),
            element("p", mark),
        )

    def _column_menu(self) -> Html | None:
        if not (self.assignment and (platform := importing_platform(self.assignment.roster))):
            return None
        roster = self.assignment.roster
        headings = [roster.headings[one.place] for one in platform.grade_columns(roster)]
        options = {"": "By its title"} | {one: one for one in headings}
        options[_PLAIN_TABLE] = "None: save a plain table"
        return menu(f"Column in {platform.title}", {"": options}, self.column, ChooseColumn())

    def _outcome(self, tab: Tab) -> Child:
        if not (self.outcome and self.assignment):
            return None
        words, exercises, remarks, free_texts = self.outcome
        parts: list[Child] = [element("p", " ".join(words), role="status")]
        parts.append(element("ol", [element("li", one) for one in exercises]))
        if remarks:
            summary = element("summary", count_phrase(len(remarks), "remark"))
            listed = element("ul", [element("li", one) for one in remarks])
            parts.append(element("details", summary, listed, open=len(remarks) < 6))
        typed, questions = _typed_marks(tab, self.assignment), self.assignment.homework.questions
        for place in dict.fromkeys(one.place for one in free_texts):
            most = show_points(questions[place].points)
            parts.append(element("h3", f"Exercise {place + 1}: your marks, out of {most}"))
            for row, _, text, points in (one for one in free_texts if one.place == place):
                name = self.assignment.roster.name_of(row)
                field = element(
                    "input",
                    type="text",
                    inputmode="decimal",
                    aria_label=f"Mark {place + 1} of {name}",
                    data_value=show_points(typed[row, place].points)
                    if (row, place) in typed
                    else points,
                    data_event=TypeMark(row, place).to_dict(),
                )
                answer = [element("p", to_html(one)) for one in paragraphs_of(text)]
                heading = element("label", element("b", name), field)
                parts.append(element("div", heading, answer, class_="free-text"))
        return parts


def _open_dialog(tab: Tab) -> MarkingDialog:
    dialog = tab.dialog[1] if tab.dialog else None
    return dialog if isinstance(dialog, MarkingDialog) else MarkingDialog()


def _storage_key(assignment: Assignment) -> str:
    return f"fvslib.marks.{assignment.homework.id}"


def _typed_marks(tab: Tab, assignment: Assignment) -> dict[tuple[int, int], HandMark]:
    """The marks by hand that this browser keeps for the assignment."""
    with suppress(FvsError, LookupError, TypeError, ValueError):
        stored = parse_json(tab.kept[_storage_key(assignment)])["marks"]
        return {
            (int(row), int(place)): HandMark(parse_number(points, "a mark"), str(text))
            for row, place, points, text in stored
        }
    return {}


@dataclass(frozen=True)
class OpenMarkingDialog(Event, type="marking-dialog"):
    def apply(self, tab: Tab) -> None:
        tab.open_dialog(MarkingDialog())


@dataclass(frozen=True)
class TakeHandIns(Event, type="marking-file"):
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        dialog, content = _open_dialog(tab), decode_upload(self.content)
        file = Found(self.name, tab.event_number, content, is_named=True)
        is_large = is_archive(self.name, content)
        record, others = tab.work("Unpacking", _unpack, file, slow=is_large)
        known = {(one.name, one.content) for one in dialog.files}
        files = (*dialog.files, *(one for one in others if (one.name, one.content) not in known))
        if sum(len(one.content) for one in files) > _MOST_BYTES:
            raise LimitError(f"these files are past {_MOST_BYTES // 10**6} MB; use fvs mark")
        if record and dialog.assignment != record:
            # An archive of hand-ins must not replace the lecturer's record with one of its own.
            if dialog.assignment and is_large:
                raise ChoiceError(
                    f"{self.name} contains another {RECORD}; drop the one to mark alone"
                )
            dialog = MarkingDialog(record)
        tab.open_dialog(replace(dialog, files=files))


def _unpack(file: Found, _: Budget) -> tuple[Assignment | None, list[Found]]:
    """The assignment, if the file is one or is the zip that Set homework saved; else its files."""
    files = list(found_in_upload(file))
    others = [one for one in files if not one.name.endswith(_MADE_WITH_THE_RECORD)]
    for one in others:
        if f'"{ASSIGNMENT_FORMAT}"'.encode() in one.content[:200]:
            return Assignment.read(one.content), [rest for rest in others if rest is not one]
    return None, others


@dataclass(frozen=True)
class ChooseColumn(Event, type="marking-column"):
    value: str = ""

    def apply(self, tab: Tab) -> None:
        tab.open_dialog(replace(_open_dialog(tab), column=self.value))


@dataclass(frozen=True)
class TypeMark(Event, type="marking-by-hand"):
    row: int
    place: int
    value: str = ""

    def apply(self, tab: Tab) -> None:
        dialog, at = _open_dialog(tab), (self.row, self.place)
        texts = dialog.outcome.free_texts if dialog.outcome else []
        answer = next((one.text for one in texts if (one.row, one.place) == at), None)
        if answer is None or not (assignment := dialog.assignment):
            raise ChoiceError("that answer is no longer on the page")
        marks = _typed_marks(tab, assignment)
        marks.pop(at, None)
        if self.value.strip():
            question = assignment.homework.questions[self.place]
            marks[at] = HandMark(read_points(self.value, question, "the mark"), answer)
        stored = [[*key, show(points), text] for key, (points, text) in marks.items()]
        document = {"format": "fvslib-hand-marks", "version": 1, "marks": stored}
        tab.kept[_storage_key(assignment)] = json.dumps(document)


@dataclass(frozen=True)
class MarkHomework(Event, type="marking-run"):
    def apply(self, tab: Tab) -> None:
        dialog = _open_dialog(tab)
        if not (dialog.assignment and dialog.files):
            raise ChoiceError(f"choose {RECORD} and the hand-ins first")
        typed = _typed_marks(tab, dialog.assignment)
        key = dialog.assignment.homework.id, dialog.files, dialog.column, tuple(typed.items())
        order = Parcel(key, (replace(dialog, outcome=None), typed))
        file, outcome = tab.work("Marking", _mark, order, seconds=HOMEWORK_SECONDS)
        tab.hand_over(file)
        tab.open_dialog(replace(dialog, outcome=outcome))


def _mark(
    order: Parcel[tuple[MarkingDialog, dict[tuple[int, int], HandMark]]], budget: Budget
) -> tuple[File, MarkingOutcome]:
    from fvslib.homework.marking import mark
    from fvslib.homework.results import MarkingResults
    from fvslib.homework.summary import summarise

    dialog, typed = order.content
    assignment = dialog.assignment
    assert assignment
    if dialog.column == _PLAIN_TABLE:
        results = MarkingResults(assignment, "marks.xlsx")
    else:
        try:
            results = MarkingResults(assignment, "marks.csv", dialog.column)
        except ChoiceError as error:
            raise ChoiceError(f"{str(error).partition(';')[0]}; choose one in the menu") from None
    marks = mark(assignment, dialog.files, budget, typed)
    if not marks.answers:
        raise ChoiceError("none of these files is a hand-in for this assignment")
    pages = {f"marks-pages/{n}": page for n, page in results.for_students(marks, budget).items()}
    name = f"{file_stem(assignment.homework.title, 'homework')}-marks.zip"
    words = [
        f"Marked {len(marks.answers)} of {count_phrase(len(assignment.students), 'student')}.",
        f"{name} has {results.name}, a page for each student, and {results.summary_name} with "
        "the most common mistakes.",
    ]
    if results.grade_import:
        words.append(results.grade_import.describe(assignment.homework.points))
    free_texts = [
        FreeTextAnswer(
            row, place, answer.text, "" if answer.points is None else show_points(answer.points)
        )
        for place in results.free_text_names
        for row, answers in marks.answers.items()
        if (answer := answers[place]).text
    ]
    exercises = [f"{one.question.title} — {one.in_words()}" for one in summarise(marks)]
    remarks = [f"{kind}: {about}: {reason}" for kind, about, reason in marks.remarks]
    file = File(name, "application/zip", zip_files(results.for_lecturer(marks) | pages))
    return file, MarkingOutcome(words, exercises, remarks, free_texts)
