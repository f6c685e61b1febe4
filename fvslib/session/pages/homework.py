"""A student's homework, on the Exercises page. The answers are kept in the browser."""

from dataclasses import dataclass
from functools import lru_cache

from fvslib.errors import FvsError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.options import FRESH
from fvslib.exercises.puzzle import ANSWER, SECOND
from fvslib.formats.graph_file import parse_json
from fvslib.homework.ticket import PARAMETER, Ticket
from fvslib.jobs.tasks import sentence
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, file_stem, gap, link
from fvslib.session.parts import compact_json
from fvslib.session.screen import Screen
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


def _is_answered(kind: str, choices: dict[str, Choice]) -> bool:
    parts = (ANSWER, SECOND) if EXERCISES[kind].has_two_parts else (ANSWER,)
    return all(choices.get(part, "") not in ("", "[]") for part in parts)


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


@dataclass(frozen=True)
class HandInHomework(Event, type="hand-in"):
    def apply(self, tab: Tab) -> None:
        ticket = _ticket(tab.address.get(PARAMETER))
        entered = _entered_answers(tab, ticket)
        name = f"{file_stem(ticket.homework.title, 'homework')}-{ticket.student[:6]}.json"
        tab.hand_over(File(name, "application/json", ticket.hand_in(entered)))
        words = f"Your answers are in {name}. Nothing has been sent: give it to your lecturer."
        open_ones = [
            str(place + 1)
            for place, question in enumerate(ticket.homework.questions)
            if not _is_answered(question.kind, entered[place])
        ]
        if open_ones:
            words += f" It has no complete answer to exercise {', '.join(open_ones)}."
        tab.say(words, "bad" if open_ones else "")


def _tick(is_answered: bool) -> Html:
    """It has its room in any case, since a row that grew would push the graph down."""
    if not is_answered:
        return element("small")
    return element("small", "✓", role="img", aria_label="answered", title="Answered")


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
            [number, _tick(_is_answered(question.kind, choices))],
            here.with_(**{_PLACE: number}),
            aria_current="step" if number == numbers[place] else None,
            title=EXERCISES[question.kind].title,
        )
        for number, choices, question in zip(numbers, entered, homework.questions, strict=True)
    ]
    bar = element(
        "div",
        element("h1", homework.title),
        element("nav", element("span", "Exercise"), steps, class_="parts", aria_label="Exercises"),
        gap(),
        element("span", "Your answers are kept in this browser.", class_="quiet"),
        button("Hand in", HandInHomework(), primary=True),
        class_="toolbar",
    )
    start, now = ticket.spec(place), ticket.spec(place, entered[place])
    cell = tab.own_cell(_cell_name(ticket, place), start, now)
    return join_html(bar, screen.view(cell, tool="", is_figure=False))
