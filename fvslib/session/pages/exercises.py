"""The Exercises page. Its address names the exercise, so a whole class can get the same one."""

from collections.abc import Sequence
from dataclasses import dataclass
from pkgutil import resolve_name

from fvslib.errors import ChoiceError, quote_text
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.options import FRESH, LAST_NUMBER, after_choosing
from fvslib.exercises.view import chosen_exercise
from fvslib.model.budget import Budget
from fvslib.render.elements import Html, element
from fvslib.session import visits
from fvslib.session.editing import whole_number
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, gap, popover, tick, upload
from fvslib.session.pages.homework import draw_homework, is_homework, keep_answers
from fvslib.session.pages.mark_homework import OpenMarkingDialog, TakeHandIns
from fvslib.session.pages.practice_answers import forget_shown_answer, keep_practice_answer
from fvslib.session.pages.set_homework import OpenHomeworkDialog
from fvslib.session.pages.workbench import bench
from fvslib.session.screen import Page, Screen
from fvslib.session.tab import File, Tab
from fvslib.session.workspace import EXERCISE
from fvslib.views.spec import Choices

_SHOWN = "shown exercise"
"""In `Tab.remembered`: its kind and number. Another one gets a new entry in the history."""
_MOST_OF_A_KIND = 10
_SHEET_SECONDS = 300
_WRITERS = {"exercises": "exercise_sheet", "key": "answer_key"}


@dataclass(frozen=True)
class MakeSheet(Event, type="sheet"):
    kinds: Sequence[str] = ()
    count: str = "1"
    part: str = "exercises"
    """The exercises, or their key."""

    def apply(self, tab: Tab) -> None:
        _, first = chosen_exercise(tab.workspace.spec(EXERCISE))
        count, kinds = whole_number(self.count), [key for key in EXERCISES if key in self.kinds]
        if not kinds or self.part not in _WRITERS:
            raise ChoiceError("tick at least one kind of exercise for the sheet")
        if not 1 <= count <= _MOST_OF_A_KIND:
            raise ChoiceError(f"a sheet takes 1 to {_MOST_OF_A_KIND} of each kind, not {count}")
        picks = tuple((key, first + more) for key in kinds for more in range(count))
        text = tab.work("Writing the sheet", _write_sheet, self.part, picks, seconds=_SHEET_SECONDS)
        tab.hand_over(File(f"{self.part}-{first}.tex", "application/x-tex", text))


def _write_sheet(part: str, picks: tuple[tuple[str, int], ...], budget: Budget) -> str:
    return str(resolve_name(f"fvslib.lessons.sheet:{_WRITERS[part]}")(picks, budget))


def _sheet_controls(first: int) -> Html:
    ticks = [tick(kind.title, "kinds", key, on=True) for key, kind in EXERCISES.items()]
    count = element("input", type="number", name="count", min=1, max=_MOST_OF_A_KIND, value=1)
    form = element(
        "form",
        element("fieldset", element("legend", "Kinds of exercise"), ticks),
        element("label", f"How many of each, from number {first}", count, class_="number"),
        element("button", "Sheet (LaTeX)", name="part", value="exercises"),
        element("button", "Key (LaTeX)", name="part", value="key"),
        data_event=MakeSheet().to_dict(),
        data_stay_open=True,
    )
    return popover("Sheet", form)


def _arrive(tab: Tab) -> None:
    forget_shown_answer(tab)
    tab.remembered.pop(_SHOWN, None)
    key, number = tab.address.get("kind"), tab.address.query.get("number", "1")
    if not key or is_homework(tab.address):
        return
    if key not in EXERCISES:
        raise ChoiceError(f"the link names the exercise {quote_text(key)}, which does not exist")
    if not (number.isdecimal() and len(number) < 20 and int(number) <= LAST_NUMBER):
        raise ChoiceError(
            f"the link's number is {quote_text(number)}, not an integer up to {LAST_NUMBER:,}"
        )
    spec = tab.workspace.spec(EXERCISE)
    is_set_by_somebody = spec.choices.get("assigned") or spec.choices.get("question")
    if (key, int(number)) != chosen_exercise(spec) or is_set_by_somebody:
        asked: Choices = {
            "exercise": key,
            "seed": int(number),
            "assigned": "",
            "own-graph": "",
            "question": "",
        }
        tab.workspace.choose(EXERCISE, after_choosing(spec, {**FRESH, **asked}))


def _settle(tab: Tab) -> None:
    if is_homework(tab.address):
        keep_answers(tab)
        return
    keep_practice_answer(tab)
    if visits.PARAMETER not in tab.address.query:
        key, number = chosen = chosen_exercise(tab.workspace.spec(EXERCISE))
        tab.address = tab.address.with_(kind=key, number=str(number))
        if tab.remembered.get(_SHOWN, chosen) != chosen:
            tab.pages_visited += 1
        tab.remembered[_SHOWN] = chosen


def _draw(screen: Screen) -> Html:
    if is_homework(screen.tab.address):
        return draw_homework(screen)
    cell = screen.tab.bench_cell(EXERCISE)
    if "sheet" in screen.tab.host.unavailable_files:
        return bench(screen, cell, tool="")
    sheet = _sheet_controls(chosen_exercise(cell.spec)[1])
    homework = [
        button("Set homework", OpenHomeworkDialog()),
        button("Mark homework", OpenMarkingDialog()),
        # It takes the files that are dropped on the page.
        element("span", upload("Mark these files", TakeHandIns(), many=True), hidden=True),
    ]
    return bench(screen, cell, gap(), sheet, *homework, tool="")


PAGE = Page(_draw, _arrive, _settle)
