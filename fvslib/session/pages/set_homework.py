"""The dialog in which a lecturer sets homework. It makes the same files as `fvs assign`."""

import io
import secrets
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, field

from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.exercises.catalogue import EXERCISES
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.assignment import USUAL_TITLE, new_assignment, questions_in
from fvslib.homework.roster import Roster, read_roster
from fvslib.homework.ticket import TicketQuestion
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import decode_upload, file_stem, tick, upload
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import File, Tab
from fvslib.views.spec import ViewSpec

_SECONDS = 900
_WHAT_IT_IS = (
    "Each student gets instances of their own. That stops copying, but it is no exam: anyone can "
    "put an instance into the solver."
)


@dataclass(frozen=True)
class HomeworkDialog(Dialog):
    title = "Set homework"
    roster: Roster | None = None
    made: tuple[str, ...] = ()
    """What there is to say once the files have been made."""
    token: str = field(default_factory=secrets.token_hex)
    """The pool remembers answers, and no two assignments may share their links."""

    def draw(self, screen: Screen) -> Html:
        if self.made:
            return element("div", [element("p", words) for words in self.made], role="status")
        form = element(
            "form",
            _step("1. The class", self._roster()),
            _step("2. The exercises", _exercises(screen.tab)),
            _step("3. For the students", _settings()),
            element("button", "Make the links and sheets", class_="primary"),
            data_event=SetHomework().to_dict(),
            class_="steps",
        )
        return element("div", element("p", _WHAT_IT_IS, class_="quiet"), form)

    def _roster(self) -> Html:
        found = "A spreadsheet or your platform's export, as CSV or .xlsx."
        if self.roster:
            names = [self.roster.name_of(row) for row in self.roster.students]
            found = f"{count_phrase(len(names), 'student')}, from {names[0]} to {names[-1]}."
        return element("p", upload("Choose the roster", TakeRoster()), " ", found)


def _step(title: str, content: Child) -> Html:
    return element("fieldset", element("legend", title), content)


def _exercises(tab: Tab) -> list[Child]:
    kinds = [tick(kind.title, "kinds", key) for key, kind in EXERCISES.items()]
    more = []
    cells = tab.notebook.document.cells
    if count := sum(isinstance(cell, ViewSpec) and cell.kind == "exercise" for cell in cells):
        more.append(
            tick(f"The {count_phrase(count, 'exercise')} in my notebook", "use", "notebook")
        )
    size = tab.workspace.graph.size_in_words()
    more.append(tick(f"Use the workbench's graph ({size}) where the kind allows", "use", "graph"))
    return [element("div", kinds, class_="two-columns"), more]


def _settings() -> list[Child]:
    title = element("input", type="text", name="title", value=USUAL_TITLE, maxlength=100)
    site = element("input", type="url", name="site", placeholder="Leave empty to link to this app")
    return [
        element("label", element("span", "Title"), title, class_="field"),
        element("label", element("span", "Published site"), site, class_="field"),
        element("input", type="hidden", name="here", data_link=""),
        tick("They may check their answers", "use", "check"),
        tick("They may ask for hints", "use", "hints"),
    ]


@dataclass(frozen=True)
class OpenHomeworkDialog(Event, type="homework-dialog"):
    def apply(self, tab: Tab) -> None:
        tab.open_dialog(HomeworkDialog())


@dataclass(frozen=True)
class TakeRoster(Event, type="homework-roster"):
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        content = decode_upload(self.content)
        tab.open_dialog(HomeworkDialog(tab.work("Reading the roster", _roster, content, self.name)))


def _roster(content: bytes, name: str, _: Budget) -> Roster:
    try:
        return read_roster(content)
    except FvsError as error:
        raise FormatError(f"could not read {quote_text(name)}: {error}") from None


@dataclass(frozen=True)
class SetHomework(Event, type="homework-set"):
    kinds: Sequence[str] = ()
    use: Sequence[str] = ()
    title: str = ""
    site: str = ""
    here: str = ""

    def apply(self, tab: Tab) -> None:
        dialog = tab.dialog[1] if tab.dialog else None
        if not (isinstance(dialog, HomeworkDialog) and dialog.roster):
            raise ChoiceError("choose the roster first")
        graph = tab.workspace.graph if "graph" in self.use else None
        questions = [TicketQuestion(kind, graph) for kind in self.kinds]
        if "notebook" in self.use:
            questions += questions_in(tab.notebook.document)
        if not questions:
            raise ChoiceError("tick at least one exercise")
        order = Parcel((dialog.token, tab.event_number), (questions, dialog.roster, self))
        content, notes = tab.work("Making the sheets", _zip_assignment, order, seconds=_SECONDS)
        name = f"{file_stem(self.title, 'homework')}.zip"
        tab.hand_over(File(name, "application/zip", content))
        made = (
            f"{name} has been saved. Send each student their link from links.csv, or print "
            "sheets.html.",
            "Keep assignment.json to yourself. To mark, put the files that they hand in into a "
            "folder, and run: fvs mark assignment.json FOLDER -o marks.csv",
        )
        tab.open_dialog(HomeworkDialog(dialog.roster, (*made, *notes)))


def _zip_assignment(
    order: Parcel[tuple[list[TicketQuestion], Roster, SetHomework]], budget: Budget
) -> tuple[bytes, list[str]]:
    from fvslib.homework.paper import assignment_files

    questions, roster, form = order.content
    allowed = "check" in form.use, "hints" in form.use
    assignment, notes = new_assignment(questions, roster, form.title, *allowed)
    files, out = assignment_files(assignment, form.site or form.here, budget), io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text.encode(errors="replace"))
    return out.getvalue(), notes
