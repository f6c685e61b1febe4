"""A student's homework, on the Exercises page. The answers are kept in the browser."""

import re
from dataclasses import dataclass
from functools import lru_cache

from fvslib.errors import FvsError
from fvslib.exercises.answer_forms import AnswerState, answer_state
from fvslib.exercises.options import FRESH
from fvslib.formats.graph_file import parse_json
from fvslib.homework.hand_in import write_hand_in
from fvslib.homework.rosters.writing import show_points
from fvslib.homework.ticket import PARAMETER, Homework, Ticket
from fvslib.jobs.tasks import sentence
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, file_stem, gap, link
from fvslib.session.parts import compact_json
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import File, Tab
from fvslib.views.spec import Choice, checked_choices

ANSWERS_FORMAT, ANSWERS_VERSION = "fvslib-answers", 1
_PLACE = "exercise"


def is_homework(address: Address) -> bool:
    return PARAMETER in address.query


@lru_cache(maxsize=256)
def _ticket(code: str) -> Ticket:
    return Ticket.from_code(code)


def _key(ticket: Ticket) -> str:
    return f"fvslib.homework.{ticket.student}"


def _entered_answers(tab: Tab, ticket: Ticket) -> list[dict[str, Choice]]:
    """The student's choices in each exercise."""
    try:
        stored = [checked_choices(one) for one in parse_json(tab.kept[_key(ticket)])["answers"]]
    except (FvsError, KeyError, TypeError):
        stored = []
    return [stored[n] if n < len(stored) else {} for n in range(len(ticket.homework.questions))]


def _cell_name(ticket: Ticket, place: int) -> str:
    return f"homework {ticket.student} {place}"


def keep_answers(tab: Tab) -> None:
    """Store what the last event has changed."""
    try:
        ticket = _ticket(tab.address.get(PARAMETER))
    except FvsError:
        return
    entered = _entered_answers(tab, ticket)
    for place in range(len(entered)):
        cell = tab.cells.get(_cell_name(ticket, place))
        if cell and cell.workspace.revision != cell.followed:
            cell.followed = cell.workspace.revision
            entered[place] = {k: one for k, one in cell.spec.choices.items() if k in FRESH}
            head = {"format": ANSWERS_FORMAT, "version": ANSWERS_VERSION}
            tab.kept[_key(ticket)] = compact_json(head | {"answers": entered})


def _what_is_missing(ticket: Ticket, entered: list[dict[str, Choice]]) -> str:
    """Sentences on the answers that cannot be read or are not complete."""
    pairs = zip(ticket.homework.questions, entered, strict=True)
    states = list(enumerate((answer_state(one.forms, choices) for one, choices in pairs), 1))
    words = [sentence(f"in exercise {n}, {state.fault}") for n, state in states if state.fault]
    if open_ones := [str(n) for n, state in states if not (state.is_complete or state.fault)]:
        which = " or ".join(filter(None, (", ".join(open_ones[:-1]), open_ones[-1])))
        words.append(f"There is no complete answer to exercise {which}.")
    return " ".join(words)


@dataclass(frozen=True)
class HandInHomework(Event, type="hand-in"):
    def apply(self, tab: Tab) -> None:
        ticket = _ticket(tab.address.get(PARAMETER))
        entered = _entered_answers(tab, ticket)
        name = f"{file_stem(ticket.homework.title, 'homework')}-{ticket.student[:6]}.json"
        tab.hand_over(File(name, "application/json", write_hand_in(ticket, entered)))
        words = f"Your answers are in {name}. Nothing has been sent: give it to your lecturer."
        missing = _what_is_missing(ticket, entered)
        tab.say(f"{words} {missing}".strip(), "bad" if missing else "")


@dataclass(frozen=True)
class PasteDialog(Dialog):
    title = "Hand in as text"
    text: str
    missing: str

    def draw(self, screen: Screen) -> Html:
        field = element("input", readonly=True, value=self.text, aria_label="Your answers")
        return join_html(
            element("p", "If your course takes text and no file, paste this into its text box."),
            element("div", field, element("button", "Copy", data_copy=True), class_="copyable"),
            element("p", self.missing, class_="callout bad", role="alert")
            if self.missing
            else None,
        )


@dataclass(frozen=True)
class HandInAsText(Event, type="hand-in-text"):
    def apply(self, tab: Tab) -> None:
        ticket = _ticket(tab.address.get(PARAMETER))
        entered = _entered_answers(tab, ticket)
        text = re.sub(r"\n *", " ", write_hand_in(ticket, entered)).strip()
        tab.open_dialog(PasteDialog(text, _what_is_missing(ticket, entered)))


def _tick(state: AnswerState) -> Html:
    """It has its room in any case, since a row that grew would push the graph down."""
    if state.fault:
        return element(
            "small",
            "!",
            class_="unreadable",
            role="img",
            aria_label="unreadable",
            title=sentence(state.fault),
        )
    if not state.is_complete:
        return element("small")
    return element("small", "✓", role="img", aria_label="answered", title="Answered")


def _points(homework: Homework, place: int) -> Html | None:
    if all(question.points == 1 for question in homework.questions):
        return None
    points, total = homework.questions[place].points, homework.points
    return element("span", f"Worth {show_points(points)} of {show_points(total)} points")


def draw_homework(screen: Screen) -> Html:
    tab, here = screen.tab, screen.tab.address
    try:
        ticket = _ticket(here.get(PARAMETER))
    except FvsError as error:
        words = f"This homework cannot be opened. {sentence(str(error))} Your answers are kept."
        return element("p", words, class_="callout bad", role="alert")
    homework, entered = ticket.homework, _entered_answers(tab, ticket)
    numbers = [str(number) for number in range(1, len(entered) + 1)]
    place = numbers.index(here.get(_PLACE)) if here.get(_PLACE) in numbers else 0
    steps = [
        link(
            [number, _tick(answer_state(question.forms, choices))],
            here.with_(**{_PLACE: number}),
            aria_current="step" if number == numbers[place] else None,
            title=question.title,
        )
        for number, choices, question in zip(numbers, entered, homework.questions, strict=True)
    ]
    bar = element(
        "div",
        element("h1", homework.title),
        element("nav", element("span", "Exercise"), steps, class_="parts", aria_label="Exercises"),
        _points(homework, place),
        gap(),
        element("span", "Your answers are kept in this browser.", class_="quiet"),
        button("As text", HandInAsText(), title="Hand in by pasting text"),
        button("Hand in", HandInHomework(), primary=True),
        class_="toolbar",
    )
    start, now = ticket.spec(place), ticket.spec(place, entered[place])
    cell = tab.own_cell(_cell_name(ticket, place), start, now)
    return join_html(bar, screen.view(cell, tool="", is_figure=False))
