"""The Notebook page: the user's own words and views, to edit, keep and present."""

from collections.abc import Iterator

from fvslib.exercises.own.specs import own_question_in
from fvslib.lessons.document import MAX_TITLE_LENGTH, sections
from fvslib.lessons.figure_blocks import fields_of
from fvslib.lessons.markdown.nodes import Nodes
from fvslib.lessons.prose import inline_html
from fvslib.lessons.selection import on_page
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session.address import NAVIGATION
from fvslib.session.cell import Cell
from fvslib.session.commands import kind_on_page
from fvslib.session.editing import Choose
from fvslib.session.notebook import NotebookEntry
from fvslib.session.pages import notebook_events as events
from fvslib.session.pages.controls import button, gap, link, popover, upload
from fvslib.session.pages.document_files import export_menu
from fvslib.session.pages.question_editor import WriteQuestion
from fvslib.session.pages.reader import CELL_HEIGHT, figure
from fvslib.session.pages.running_example import apply_buttons
from fvslib.session.pages.slides import is_presenting, present
from fvslib.session.screen import Page, Screen
from fvslib.session.tab import Tab
from fvslib.session.workspace import EXERCISE
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

LIVE_BUDGET = 5_000
"""The vertices and edges of all views together that are computed without being asked for."""

_EMPTY = """# Your own notes and slides
This notebook is empty. There are three ways to begin:

- **Add text** or **Add a view** below. Text is Markdown, with formulas between dollar signs.
- On any picture in the app, choose **Share**, then **Add to my notebook**.
- Open a lesson in [the course](course), and choose **Copy to my notebook**.

It stays in this browser by itself. **Save** gives you a file to keep or to hand on.
"""
_HINT = (
    "Markdown, with `$formulas$`. `{{ lp }}` is the LP value of the view below, `[[pseudoforest]]` "
    "explains a term, and text between `::: answer` and `:::` stays hidden."
)
_EXAMPLE = "## A heading\n\nWords, with **bold** and $x_u \\ge 1/3$."


def _cell_name(entry: NotebookEntry) -> str:
    return f"note {entry.id}"


def _arrive(tab: Tab) -> None:
    if not tab.notebook.document.slides():
        tab.address = tab.address.with_(present=None, slide=None)


def _settle(tab: Tab) -> None:
    """Keep what the last event has changed inside a view."""
    for entry in tab.notebook.now.entries:
        cell = tab.cells.get(_cell_name(entry))
        if cell and cell.workspace.revision != cell.followed:
            cell.followed = cell.workspace.revision
            tab.notebook.follow(entry.id, cell.spec)


def _draw(screen: Screen) -> Html:
    tab = screen.tab
    document = tab.notebook.document
    slides = document.slides()
    if is_presenting(tab.address) and slides:
        asked = _slide_place(tab.address.get("slide"), [slide.id for slide in slides])
        return present(screen, document, "notebook", asked)
    entries = tab.notebook.now.entries
    cells = dict(_live_cells(tab))
    views = {place: one for place, one in enumerate(document.cells) if isinstance(one, ViewSpec)}
    applying = apply_buttons(document, views)
    shown: list[Child] = []
    for place, entry in enumerate(entries):
        parts = document.cell_blocks(place)
        html = _entry(
            screen, entry, cells, _figure_below(entries, place), parts, applying.get(place)
        )
        if _is_beside(entries, place):
            html = element("div", shown.pop(), html, class_="pair", data_key=f"pair {entry.id}")
        shown.append(html)
    if entries:
        shown.insert(0, element("h1", document.title, class_="unseen"))
    else:
        shown = [screen.words("empty", _EMPTY)]
    content = element("article", shown, _add_buttons(), class_="reader")
    return join_html(_toolbar(tab), element("div", _outline(entries), content, class_="notebook"))


def _figure_below(entries: tuple[NotebookEntry, ...], place: int) -> NotebookEntry | None:
    """The next cell that readers see, whose view gives the numbers of the text at `place`."""
    for entry in entries[place + 1 :]:
        if not isinstance(entry.content, str) or any(
            one.is_seen for one in sections(entry.content)
        ):
            return entry
    return None


def _may_stand_beside(entries: tuple[NotebookEntry, ...], place: int) -> bool:
    are_views = all(isinstance(one.content, ViewSpec) for one in entries[place - 1 : place + 1])
    return place > 0 and are_views and not _is_beside(entries, place - 1)


def _is_beside(entries: tuple[NotebookEntry, ...], place: int) -> bool:
    return bool(fields_of(entries[place].source).get("beside")) and _may_stand_beside(
        entries, place
    )


def _slide_place(asked: str, ids: list[str]) -> int:
    """The slide with that id or that number, counted from 1; or else the nearest."""
    if asked.isdecimal():
        return min(max(int(asked[:9]), 1), len(ids)) - 1
    return ids.index(asked) if asked in ids else 0


def _live_cells(tab: Tab) -> Iterator[tuple[int, Cell]]:
    room = LIVE_BUDGET
    for entry in tab.notebook.now.entries:
        if isinstance(view := entry.content, ViewSpec):
            size = len(view.graph.names) + len(view.graph.edges)
            if size <= room:
                room -= size
            elif entry.id not in events.shown_large_cells(tab):
                continue
            yield entry.id, tab.own_cell(_cell_name(entry), entry.start or view, view)


def _toolbar(tab: Tab) -> Html:
    book = tab.notebook
    title = element(
        "input",
        type="text",
        class_="title",
        aria_label="Title",
        maxlength=MAX_TITLE_LENGTH,
        data_value=book.now.title,
        data_event=events.Retitle().to_dict(),
    )
    hint = "A saved notebook, or a lesson in Markdown. Undo brings this one back."
    talk = link(
        "Present", "notebook?slide=1&present=1", class_="button primary", data_fullscreen=True
    )
    return element(
        "div",
        title,
        button("Undo", events.UndoInNotebook(), enabled=bool(book.past)),
        button("Redo", events.RedoInNotebook(), enabled=bool(book.future)),
        gap(),
        button("New", events.NewNotebook(), enabled=bool(book.now.entries)),
        upload("Open", events.OpenNotebook(), hint),
        button("Save", events.SaveNotebook()),
        button("Save as Markdown", events.SaveAsMarkdown(), title="A lesson file, with your notes"),
        export_menu(tab),
        talk if book.document.slides() else None,
        class_="toolbar pinned",
    )


def _outline(entries: tuple[NotebookEntry, ...]) -> Html | None:
    items = []
    for entry in entries:
        if isinstance(entry.content, str):
            titles = [Html(inline_html(one.title)) for one in sections(entry.content) if one.title]
            look = "heading"
        else:
            titles, look = [join_html(KINDS[entry.content.kind].title)], "picture"
        items += [
            element("li", element("button", title, data_seek=f"cell-{entry.id}"), class_=look)
            for title in titles
        ]
    if len(items) < 2:
        return None
    return element("nav", element("ol", items), class_="outline", aria_label="Outline")


def _add_buttons() -> Html:
    views = [
        button(title, events.AddView(kind_on_page(page)))
        for page, title in NAVIGATION["Workbench"].items()
    ]
    views += [
        button("Exercise", events.AddView(EXERCISE)),
        button("Exercise on my graph", events.AddView(EXERCISE, own_graph=True)),
    ]
    note = element("p", "As it now stands on the page:")
    return element(
        "div",
        button("Add text", events.AddText()),
        button("Add a question", WriteQuestion()),
        popover("Add a view", note, views, align="above"),
        class_="toolbar",
        data_key="adding",
    )


def _entry(
    screen: Screen,
    entry: NotebookEntry,
    cells: dict[int, Cell],
    following: NotebookEntry | None,
    parts: list[tuple[str, Nodes]],
    applying: Html | None,
) -> Html:
    tab, editing = screen.tab, False
    if entry.id in cells:
        content = figure(screen, cells[entry.id], CELL_HEIGHT, keeps_step=True)
    elif isinstance(entry.content, ViewSpec):
        words = (
            f"This picture has {entry.content.graph.size_in_words()}. A notebook computes up to "
            f"{LIVE_BUDGET:,} vertices and edges by itself, so this one waits for you. "
        )
        show = button("Show it", events.ShowLargeCell(entry.id))
        content = element("p", words, show, class_="callout")
    else:
        below = cells[following.id].spec if following and following.id in cells else None
        blocks = on_page(tuple(node for _, part in parts for node in part))
        nothing = "*Readers see nothing of this cell.*" if entry.content.strip() else "*Empty*"
        anchors = [element("span", id=slide) for slide, part in parts if part]
        content = join_html(anchors, screen.words(_cell_name(entry), blocks or nothing, below))
        if editing := tab.editing == entry.id:
            content = element(
                "div", _source(entry.id, entry.content), element("div", content), class_="editor"
            )
    return element(
        "section",
        _commands(tab, entry, editing),
        content,
        applying,
        class_="cell editing" if editing else "cell",
        id=f"cell-{entry.id}",
        data_key=f"cell {entry.id}",
    )


def _source(cell: int, text: str) -> Html:
    area = element(
        "textarea",
        class_="source",
        aria_label="Markdown",
        placeholder=_EXAMPLE,
        data_value=text,
        data_event=events.Rewrite(cell).to_dict(),
        data_live=True,
        data_autofocus=True,
    )
    return element("div", area, element("p", Html(inline_html(_HINT)), class_="quiet"))


def _commands(tab: Tab, entry: NotebookEntry, editing: bool) -> Html:
    entries = tab.notebook.now.entries
    edit: Child = None
    if editing:
        edit = button("Done", events.EditText(), primary=True)
    elif isinstance(entry.content, str):
        edit = button("Edit", events.EditText(entry.id))
    elif own_question_in(entry.content):
        edit = button("Edit", WriteQuestion(entry.id))
    elif entry.content.kind != EXERCISE and _cell_name(entry) in tab.cells:
        is_bare = entry.content.choices.get("panels") == "[]"
        panels = {"panels": "" if is_bare else "[]"}
        event = Choose(view=_cell_name(entry), choices=panels, step=entry.content.step, stay=True)
        edit = button("Show its panels" if is_bare else "Picture only", event)

    place, beside = tab.notebook.place_of(entry.id), None
    if _may_stand_beside(entries, place):
        is_beside = _is_beside(entries, place)
        label = "One below the other" if is_beside else "Side by side"
        beside = button(label, events.PlaceBeside(entry.id, not is_beside))

    def move(label: str, by: int, at_the_end: bool) -> Html:
        # A disabled button would lose the focus just as its cell arrives at an end.
        return button(label, events.MoveCell(entry.id, by), aria_disabled=str(at_the_end).lower())

    return element(
        "div",
        edit,
        beside,
        button("Text above", events.AddText(entry.id)),
        move("Move up", -1, entry is entries[0]),
        move("Move down", 1, entry is entries[-1]),
        button("Duplicate", events.DuplicateCell(entry.id)),
        button("Delete", events.DeleteCell(entry.id)),
        class_="commands",
        role="group",
        aria_label="This cell",
    )


PAGE = Page(_draw, _arrive, _settle)
