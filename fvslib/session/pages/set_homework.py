"""The dialog in which a lecturer sets homework. It makes the same files as `fvs assign`."""

import io
import secrets
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fvslib.errors import ChoiceError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.export.links import LOCAL_APP
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.assignment import USUAL_TITLE
from fvslib.homework.from_document import questions_in
from fvslib.homework.links import is_on_this_computer, who_can_open
from fvslib.homework.rosters.reading import RosterChoices
from fvslib.homework.rosters.roster import Roster
from fvslib.homework.ticket import TicketQuestion
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import decode_upload, file_stem, tick, upload
from fvslib.session.pages.roster_preview import RosterCorrection, RosterFile, draw_roster
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import File, Tab
from fvslib.views.spec import ViewSpec

HOMEWORK_SECONDS = 900
_PLACES = {
    "site": "On my published site, at",
    "here": "In this app, at its present address",
    "own": "On their own computers, each running fvs app",
}
_WHAT_IT_IS = (
    "Each student gets instances of their own. That stops copying, but it is not an exam: anyone "
    "can put an instance into the solver."
)


@dataclass(frozen=True)
class HomeworkDialog(Dialog):
    title = "Set homework"
    roster: RosterFile | None = None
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
            _step("4. Where will they work?", _places()),
            element("button", "Make the links and sheets", class_="primary"),
            data_event=SetHomework().to_dict(),
            class_="steps",
        )
        return element("div", element("p", _WHAT_IT_IS, class_="quiet"), form)

    def _roster(self) -> Child:
        advice = "" if self.roster else "Your platform's export or a spreadsheet, as CSV or .xlsx."
        chooser = element("p", upload("Choose the roster", TakeRoster()), " ", advice)
        return [chooser, draw_roster(self.roster, CorrectRoster) if self.roster else None]


def _open_dialog(tab: Tab) -> HomeworkDialog:
    dialog = tab.dialog[1] if tab.dialog else None
    return dialog if isinstance(dialog, HomeworkDialog) else HomeworkDialog()


def _step(title: str, content: Child) -> Html:
    return element("fieldset", element("legend", title), content)


def _own_documents(tab: Tab) -> dict[str, tuple[str, Document]]:
    """The notebook and the lessons of `fvs preview`, with their names, by key."""
    previewed = {key: lessons()[key].document for key in lessons() if tab.host.preview}
    return {
        "notebook": ("my notebook", tab.notebook.document),
        **{f"lesson {key}": (f"“{one.title}”", one) for key, one in previewed.items()},
    }


def _exercises(tab: Tab) -> list[Child]:
    kinds = [tick(kind.title, "kinds", key) for key, kind in EXERCISES.items()]
    more = []
    for key, (where, document) in _own_documents(tab).items():
        cells = document.cells
        if count := sum(isinstance(cell, ViewSpec) and cell.kind == "exercise" for cell in cells):
            more.append(tick(f"The {count_phrase(count, 'question')} in {where}", "use", key))
    size = tab.workspace.graph.size_in_words()
    more.append(tick(f"Use the workbench's graph ({size}) where the kind allows", "use", "graph"))
    return [element("div", kinds, class_="two-columns"), more]


def _settings() -> list[Child]:
    title = element("input", type="text", name="title", value=USUAL_TITLE, maxlength=100)
    return [
        element("label", element("span", "Title"), title, class_="field"),
        tick("They may check their answers", "use", "check"),
        tick("They may ask for hints", "use", "hints"),
    ]


def _places() -> list[Child]:
    site, *others = (
        element(
            "label", element("input", type="radio", name="where", value=key), label, class_="tick"
        )
        for key, label in _PLACES.items()
    )
    address = element(
        "input",
        type="url",
        name="site",
        placeholder="https://example.edu/course-site/",
        aria_label="The address of the published site",
    )
    here = element("input", type="hidden", name="here", data_link="")
    return [element("div", site, address, class_="site-address"), others, here]


@dataclass(frozen=True)
class OpenHomeworkDialog(Event, type="homework-dialog"):
    def apply(self, tab: Tab) -> None:
        tab.open_dialog(HomeworkDialog())


@dataclass(frozen=True)
class TakeRoster(Event, type="homework-roster"):
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        roster = RosterFile.read(tab, self.name, decode_upload(self.content), RosterChoices())
        tab.open_dialog(HomeworkDialog(roster))


@dataclass(frozen=True)
class CorrectRoster(RosterCorrection, type="homework-roster-choice"):
    def apply(self, tab: Tab) -> None:
        if not (file := _open_dialog(tab).roster):
            raise ChoiceError("choose the roster first")
        choices = file.corrected(self.what, self.item, self.value)
        tab.open_dialog(HomeworkDialog(RosterFile.read(tab, file.name, file.content, choices)))


@dataclass(frozen=True)
class SetHomework(Event, type="homework-set"):
    kinds: Sequence[str] = ()
    use: Sequence[str] = ()
    title: str = ""
    where: str = ""
    site: str = ""
    here: str = ""

    def apply(self, tab: Tab) -> None:
        dialog = _open_dialog(tab)
        if dialog.made:
            return  # The second click of a double click.
        roster, url = _confirmed_roster(dialog), self._url()
        questions, notes = [TicketQuestion(kind) for kind in self.kinds], list[str]()
        for key, (_, document) in _own_documents(tab).items():
            if key in self.use:
                own, remarks = questions_in(document)
                questions, notes = questions + own, notes + remarks
        if not questions:
            raise ChoiceError("tick at least one exercise")
        graph = tab.workspace.graph if "graph" in self.use else None
        order = Parcel((dialog.token, tab.event_number), (questions, roster, graph, url, self))
        content, more = tab.work(
            "Making the sheets", _write_assignment, order, seconds=HOMEWORK_SECONDS
        )
        name = f"{file_stem(self.title, 'homework')}.zip"
        tab.hand_over(File(name, "application/zip", content))
        made = (
            f"{name} has been saved. It has each student's link in links.csv, and sheets.html to "
            f"print. {who_can_open(url)}",
            "Keep assignment.json to yourself. To mark, press Mark homework on this page, and drop "
            "it there with the files that they hand in.",
        )
        tab.open_dialog(HomeworkDialog(dialog.roster, (*made, *notes, *more)))

    def _url(self) -> str:
        site = self.site.strip()
        if self.where == "site" and not site:
            raise ChoiceError("give the address of your published site")
        if self.where in ("own", "here"):
            return LOCAL_APP if self.where == "own" else self.here
        if not site and is_on_this_computer(self.here):
            raise ChoiceError("say where the students will work")
        return site or self.here


def _confirmed_roster(dialog: HomeworkDialog) -> Roster:
    if not dialog.roster:
        raise ChoiceError("choose the roster first")
    roster, doubts, _ = dialog.roster.preview
    if doubts:
        raise ChoiceError('check how the roster was read, and press "This is right"')
    if not roster.students:
        raise ChoiceError("the roster has no students")
    return roster


def _write_assignment(
    order: Parcel[tuple[list[TicketQuestion], Roster, Instance | None, str, SetHomework]],
    budget: Budget,
) -> tuple[bytes, list[str]]:
    from fvslib.homework.setting import AssignmentSettings, set_homework

    questions, roster, graph, url, form = order.content
    settings = AssignmentSettings(url, form.title, "check" in form.use, "hints" in form.use, graph)
    files, notes = set_homework(questions, roster, settings, budget)
    return zip_files(files), notes


def zip_files(files: Mapping[str, bytes]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()
