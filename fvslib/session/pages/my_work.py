"""The dialog "My work": one file that saves all that the browser stores, and restores it.

The browser itself adds the ink to that file: see assets/slides/ink_in_work.js.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from fvslib.errors import FormatError, FvsError, quote_text
from fvslib.formats.graph_file import check_version, parse_json
from fvslib.model.budget import Budget
from fvslib.render.elements import Html, element, join_html
from fvslib.session.events import Event
from fvslib.session.notebook import Outline
from fvslib.session.pages import progress
from fvslib.session.pages.controls import button, decode_upload, upload
from fvslib.session.parts import compact_json
from fvslib.session.screen import Dialog, Screen
from fvslib.session.storage import NOTEBOOK, REPLACED_NOTEBOOK, WORKSPACE
from fvslib.session.tab import File, Tab
from fvslib.session.workspace import Workspace

FORMAT, VERSION = "fvslib-work", 1
FILE_NAME = "my-fvslib-work.json"
BEFORE_RESTORING = "fvslib.before-restoring"
"""The key of a work file that holds what the last restoring replaced."""
_NOT_SAVED = (BEFORE_RESTORING, REPLACED_NOTEBOOK)
_LONGEST_QUICK_FILE = 200_000
_WORDS = (
    "Your graph, your notebook, your edits in the lessons, your answers, your homework, your ink "
    "and your progress are stored in this browser only. A browser may clear them: Safari does so "
    "after seven days without a visit. Save a file to keep them, or to take them to another "
    "computer."
)


@dataclass(frozen=True)
class WorkDialog(Dialog):
    title = "My work"

    def draw(self, screen: Screen) -> Html:
        can_undo = bool(screen.tab.kept.get(BEFORE_RESTORING))
        buttons = element(
            "div",
            button("Save all my work", SaveWork(), primary=True),
            upload("Restore from a file", RestoreWork()),
            button("Undo the last restore", UndoRestore()) if can_undo else None,
            class_="toolbar",
        )
        note = (
            "Restoring replaces the parts that the file has, keeps the rest, and can be undone. "
            "Its ink is added to the ink that is here, and stays."
        )
        return join_html(element("p", _WORDS), buttons, element("p", note, class_="quiet"))


@dataclass(frozen=True)
class OpenWorkDialog(Event, type="my-work"):
    def apply(self, tab: Tab) -> None:
        tab.open_dialog(WorkDialog())


@dataclass(frozen=True)
class SaveWork(Event, type="save-work"):
    def apply(self, tab: Tab) -> None:
        texts = {key: text for key, text in _stored_texts(tab).items() if text}
        # An untouched example or an empty notebook must not replace real work elsewhere.
        if not tab.own.chosen:
            del texts[WORKSPACE]
        if not tab.notebook.now.entries:
            del texts[NOTEBOOK]
        tab.hand_over(File(FILE_NAME, "application/json", _work_file(texts)))


@dataclass(frozen=True)
class RestoreWork(Event, type="restore-work"):
    unharmed = "Your work is unchanged."
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        read_here = progress.slides_read(tab)
        try:
            replaced = _restore(tab, decode_upload(self.content))
        except FvsError as error:
            raise FormatError(f"could not restore {quote_text(self.name)}: {error}") from None
        progress.add_slides_read(tab, read_here)
        if replaced:
            tab.kept[BEFORE_RESTORING] = _work_file(replaced)
        tab.say(f"Your work has been restored from {quote_text(self.name)}.")


@dataclass(frozen=True)
class UndoRestore(Event, type="undo-restore"):
    unharmed = "Your work is unchanged."

    def apply(self, tab: Tab) -> None:
        # Work done since the restore is replaced now, so this can be undone in its turn.
        replaced = _restore(tab, tab.kept.get(BEFORE_RESTORING, "").encode())
        tab.kept[BEFORE_RESTORING] = _work_file(replaced)
        tab.say("What the last restore replaced is back.")


def _stored_texts(tab: Tab) -> dict[str, str]:
    others = {key: text for key, text in tab.kept.items() if key not in _NOT_SAVED}
    return {WORKSPACE: tab.own.to_text(), NOTEBOOK: tab.notebook.now.to_text(), **others}


def _work_file(texts: Mapping[str, str]) -> str:
    return compact_json({"format": FORMAT, "version": VERSION, "stored": texts})


def _restore(tab: Tab, content: bytes) -> dict[str, str]:
    """Take in a work file, and return the texts that it has replaced."""
    slow = len(content) > _LONGEST_QUICK_FILE
    texts, workspace, outline = tab.work("Reading your work", _read_work_file, content, slow=slow)
    before = _stored_texts(tab)
    if outline:
        tab.notebook.advance(outline)
    if workspace:
        workspace.launch = tab.own.launch
        workspace.revision = max(workspace.revision, tab.own.revision) + 1
        # A new framing fits the camera to the restored graph.
        workspace.now = replace(workspace.now, framing=workspace.revision)
        tab.own, tab.visit = workspace, None
    tab.kept |= {key: text for key, text in texts.items() if key not in (WORKSPACE, NOTEBOOK)}
    tab.go(tab.address.with_(view=None), new_entry=False)
    return {key: before.get(key, "") for key, text in texts.items() if before.get(key, "") != text}


def _read_work_file(
    content: bytes, _: Budget
) -> tuple[dict[str, str], Workspace | None, Outline | None]:
    try:
        document = parse_json(content.decode("utf-8-sig"))
    except (UnicodeDecodeError, FvsError):
        document = None
    if not isinstance(document, Mapping) or document.get("format") != FORMAT:
        raise FormatError("it is not a complete file from “Save all my work”")
    check_version(document, VERSION, "work file")
    stored = document.get("stored")
    if not isinstance(stored, Mapping) or not all(isinstance(one, str) for one in stored.values()):
        raise FormatError("its content is malformed")
    texts = {
        k: text for k, text in stored.items() if k.startswith("fvslib.") and k not in _NOT_SAVED
    }
    workspace = Workspace.from_text(texts[WORKSPACE]) if WORKSPACE in texts else None
    outline = Outline.from_text(texts[NOTEBOOK]) if NOTEBOOK in texts else None
    return texts, workspace, outline
