"""The answers on the Exercises page, which the browser keeps for all its tabs.

Each exercise has a key of its own. The stored workspace will not do, since any tab replaces it.
"""

from fvslib.errors import FvsError
from fvslib.exercises.options import FRESH, ExerciseOptions
from fvslib.exercises.puzzle import ANSWER, SECOND
from fvslib.formats.graph_file import parse_json
from fvslib.session.parts import compact_json
from fvslib.session.tab import LINK_PARAMETER, Tab
from fvslib.session.workspace import EXERCISE

FORMAT, VERSION = "fvslib-practice", 1
_SHOWN = "practice answer"
"""In `Tab.remembered`: the exercise's key and its answer, as they stood after the last event."""


def forget_shown_answer(tab: Tab) -> None:
    """Let the stored answer count again, since another tab or a restored file may have set it."""
    tab.remembered.pop(_SHOWN, None)


def keep_practice_answer(tab: Tab) -> None:
    """Store an answer that has changed, and give a newly opened exercise its stored one."""
    options = ExerciseOptions.of(tab.workspace.spec(EXERCISE))
    if options.assigned or options.question or options.own_graph:
        return forget_shown_answer(tab)
    key = f"fvslib.practice.{options.exercise}.{options.seed}"
    entered = {ANSWER: options.answer, SECOND: options.second}
    shown = tab.remembered.get(_SHOWN)
    if isinstance(shown, tuple) and shown[0] == key:
        if shown[1] != entered:
            _store_answer(tab, key, entered)
    elif LINK_PARAMETER not in tab.address.query:
        if key not in tab.kept:
            if any(entered.values()):
                _store_answer(tab, key, entered)
        elif (stored := _read_answer(tab.kept[key])) != entered:
            tab.workspace.choose(EXERCISE, {**FRESH, **stored})
            entered = stored
    tab.remembered[_SHOWN] = key, entered
    return None


def _store_answer(tab: Tab, key: str, entered: dict[str, str]) -> None:
    tab.kept[key] = compact_json({"format": FORMAT, "version": VERSION, **entered})


def _read_answer(text: str) -> dict[str, str]:
    try:
        stored = parse_json(text)
        return {part: str(stored[part]) for part in (ANSWER, SECOND)}
    except (FvsError, KeyError, TypeError):
        return {ANSWER: "", SECOND: ""}
