"""How one figure of a lesson or a link is cut down. It never enters a workspace."""

import unicodedata
from contextlib import suppress
from dataclasses import dataclass

from fvslib.errors import ChoiceError
from fvslib.views.chapters import Chapter
from fvslib.views.options.declaring import OptionGroup, option
from fvslib.views.options.value_types import ValueType, WholeNumber, listed_words, unknown
from fvslib.views.panel_filter import PANELS
from fvslib.views.spec import Choice, ViewSpec


class ChapterName(ValueType[Chapter]):
    accepts = "a chapter's id"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Chapter:
        chapters = {chapter.id: chapter for chapter in Chapter if chapter}
        if choice not in chapters:
            raise unknown("chapter", choice, chapters)
        return chapters[choice]


class PanelNames(ValueType[tuple[str, ...] | None]):
    """Read as None if it asks for all the panels."""

    accepts = f"a list of {', '.join(f'`{panel}`' for panel in PANELS)}; or `all`"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[str, ...] | None:
        panels = listed_words("panel", choice, (*PANELS, "all"))
        return None if "all" in panels else panels


class Letter(ValueType[str]):
    accepts = "a letter, or the name of a Greek one"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> str:
        letter = str(choice).strip("$\\ ")
        if len(letter) > 1:
            case = "CAPITAL" if letter[0].isupper() else "SMALL"
            greek = letter.upper().removeprefix("VAR").replace("LAMBDA", "LAMDA")
            with suppress(KeyError):
                letter = unicodedata.lookup(f"GREEK {case} LETTER {greek}")
        if len(letter) != 1 or not letter.isalpha():
            raise ChoiceError(f'{name} must be one letter, such as "y" or "mu"')
        return letter


@dataclass(frozen=True)
class Presentation(OptionGroup):
    start: Chapter | None = option(ChapterName(), None, "The first chapter to show.")
    stop: Chapter | None = option(ChapterName(), None, "The first chapter to leave out.")
    only_step: int | None = option(WholeNumber(), None, "The one step to show, from 0.")
    panels: tuple[str, ...] | None = option(
        PanelNames(), None, "What shows beside the picture and its caption. In a lesson: nothing."
    )
    dual: str = option(Letter(), "λ", "The symbol for dual variables in the narration.")

    def step_in_whole(self, step: int) -> int:
        """Where the whole story opens, given the step of this excerpt."""
        if self.only_step is not None:
            return self.only_step
        return 0 if self.start else step
