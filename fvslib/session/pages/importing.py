"""Uploaded and pasted graphs and costs. If there is any doubt, a preview comes first."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.formats.encoding import ENCODINGS, encoding_title
from fvslib.formats.files import FORMATS, Reading, ReadingChoices
from fvslib.formats.preview import Preview, preview_costs, preview_graph
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.jobs.tasks import sentence
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session.cell import Cell
from fvslib.session.computation import Parcel
from fvslib.session.editing import GraphChange, open_graph, whole_number
from fvslib.session.events import Event
from fvslib.session.pages.controls import (
    button,
    checkbox,
    decode_upload,
    menu,
    number_field,
    popover,
    upload,
)
from fvslib.session.pages.import_preview import column_titles, counts, preview_drawing, top_of_file
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import Tab

_JUST_TAKEN = "import just taken"
_MULTIGRAPH = {"": None, "cycles": True, "ignored": False}
_MULTIGRAPH_TITLES = {"": "As the file declares", "cycles": "Count as cycles", "ignored": "Ignore"}


class Upload(NamedTuple):
    """A file or a pasted text, and how to read it."""

    content: bytes | str
    name: str = ""
    choices: ReadingChoices = ReadingChoices()
    costs_for: Parcel[Instance] | None = None
    """The graph that it gives costs to, if it is a table of costs."""

    @property
    def title(self) -> str:
        return quote_text(self.name) if self.name else "the pasted text"


@dataclass(frozen=True)
class ImportDialog(Dialog):
    """An upload that has been read, and waits for the user to take it."""

    title = "Check how it was read"
    upload: Upload
    preview: Preview
    summary: Html
    """The drawing and the counts, which the job makes since the graph may be large."""

    def draw(self, screen: Screen) -> Html:
        preview, reading = self.preview, self.preview.reading
        notices = reading.graph.notices if reading else ()
        take = "Use these costs" if self.upload.costs_for else "Use this graph"
        return element(
            "div",
            self.summary if reading else self._problem(),
            self._ways(),
            element("ul", [element("li", notice) for notice in notices]) if notices else None,
            element("div", self._fields(), class_="fields", data_key="fields"),
            top_of_file(preview.excerpt),
            element(
                "footer",
                element("span", "Your graph has not changed.", class_="quiet"),
                element("button", "Cancel", data_close=True),
                button(take, TakeImport(), primary=True, enabled=reading is not None),
                data_key="footer",
            ),
            class_="import",
        )

    def _problem(self) -> Html:
        preview = self.preview
        answers = {
            "format": {"Read it as it stands": ReadAgain("format", preview.format or "")},
            "header": {
                "It is a header": ReadAgain("header", True),
                "It is an edge": ReadAgain("header", False),
            },
            "ends": {"Use the marked columns": ReadAgain("both ends")},
            "undirected": {"Ignore the directions": ReadAgain("undirected", True)},
        }.get(preview.question or "", {})
        words = element("p", sentence(preview.problem), role="alert")
        buttons = [button(label, event) for label, event in answers.items()]
        return element("div", words, buttons, class_="problem")

    def _ways(self) -> Html | None:
        ways, reading = self.preview.ways, self.preview.reading
        if not ways:
            return None
        chosen = reading.format if reading else None
        buttons = [
            button(words, ReadAgain("format", key), aria_pressed=str(key == chosen).lower())
            for key, words in ways
        ]
        question = element("p", "It can be read in more than one way. Which did you mean?")
        return element("div", question, buttons, class_="ways", data_key="ways")

    def _fields(self) -> list[Child]:
        if self.upload.costs_for:
            return [self._costs_menu("Choose a column"), self._encoding_menu()]
        preview, choices = self.preview, self.upload.choices
        reading = preview.reading
        titles = {k: one.title for k, one in FORMATS.items() if one.is_table or not preview.sheets}
        format = reading.format if reading else choices.format or ""
        formats = {"": {"": "Detect from the content", **titles}}
        fields: list[Child] = [menu("Format", formats, format, ReadAgain("format"))]
        if len(preview.sheets) > 1:
            sheets = {"": {name: name for name in preview.sheets}}
            fields.append(menu("Sheet", sheets, preview.sheet or "", ReadAgain("sheet")))
        elif reading and reading.graph_count > 1:
            label, count = f"Graph, of {reading.graph_count:,}", reading.graph_count
            fields.append(number_field(label, choices.index + 1, 1, count, ReadAgain("index")))
        fields += [*self._end_menus(), self._costs_menu("Nowhere: every cost is 1")]
        if preview.excerpt.ends:
            has_header = bool(preview.excerpt.header)
            fields.append(checkbox("The first row is a header", has_header, ReadAgain("header")))
        if choices.multigraph is not None or (reading and reading.has_loops_or_repeats):
            chosen = next(key for key, value in _MULTIGRAPH.items() if value is choices.multigraph)
            label = "Loops and repeated edges"
            fields.append(menu(label, {"": _MULTIGRAPH_TITLES}, chosen, ReadAgain("multigraph")))
        return [*fields, self._encoding_menu()]

    def _encoding_menu(self) -> Html | None:
        if not (used := self.preview.encoding):
            return None
        titles = {**ENCODINGS, used: encoding_title(used)}
        return menu("Encoding", {"": titles}, used, ReadAgain("encoding"))

    def _end_menus(self) -> list[Html]:
        excerpt = self.preview.excerpt
        if not excerpt.ends or excerpt.width < 3:
            return []
        columns = {"": {str(i): title for i, title in enumerate(column_titles(excerpt), start=1)}}
        return [
            menu(label, columns, str(column + 1), ReadAgain(setting))
            for label, setting, column in zip(
                ("One end", "Other end"), ("first end", "second end"), excerpt.ends, strict=True
            )
        ]

    def _costs_menu(self, none: str) -> Html | None:
        preview = self.preview
        if not preview.cost_columns:
            return None
        titles = {
            name: f"Column {name}" if name.isdigit() else name for name in preview.cost_columns
        }
        used = preview.reading.cost_attribute if preview.reading else None
        chosen = self.upload.choices.cost_attribute or used or ""
        return menu("Costs from", {"": {"": none, **titles}}, chosen, ReadAgain("costs"))


def _make_dialog(upload: Upload, _: Budget) -> ImportDialog:
    try:
        if upload.costs_for:
            graph = upload.costs_for.content
            preview = preview_costs(graph, upload.content, upload.name, upload.choices)
        else:
            preview = preview_graph(upload.content, upload.name, upload.choices)
    except FvsError as error:
        raise FormatError(f"could not read {upload.title}: {error}") from None
    # The upload does not travel back from the job: it may be 20 MB.
    empty = Upload("")
    if not (reading := preview.reading):
        return ImportDialog(empty, preview, Html())
    graph = reading.graph if upload.costs_for else with_positions(at_canvas_scale(reading.graph))
    size, details = counts(graph)
    words = element(
        "div",
        element("p", size, class_="size"),
        element("p", details),
        element("p", f"From {upload.title}", class_="quiet"),
    )
    summary = element("div", preview_drawing(graph), words, class_="summary")
    return ImportDialog(empty, replace(preview, reading=replace(reading, graph=graph)), summary)


def _read(tab: Tab, upload: Upload) -> ImportDialog:
    return replace(tab.work(f"Reading {upload.title}", _make_dialog, upload), upload=upload)


def _receive(tab: Tab, cell: Cell, upload: Upload) -> list[str]:
    """Take an upload at once if nothing about it is in doubt, and else show it first."""
    tab.remembered.pop(_JUST_TAKEN, None)
    dialog = _read(tab, upload)
    if dialog.preview.reading and dialog.preview.is_certain:
        return _take(tab, cell, dialog, dialog.preview.reading)
    tab.open_dialog(dialog)
    return []


def _take(tab: Tab, cell: Cell, dialog: ImportDialog, reading: Reading) -> list[str]:
    workspace, upload = cell.workspace, dialog.upload
    if upload.costs_for:
        if upload.costs_for.content != workspace.graph:
            raise ChoiceError("the graph has changed meanwhile; load the costs again")
        workspace.edit(reading.graph)
        return [f"Read the costs in {upload.title}."]
    warnings = open_graph(workspace, reading.graph)
    tab.last_import = dialog
    found = f"{FORMATS[reading.format].title}, {reading.graph.size_in_words()}"
    return [f"Read {upload.title}: {found}.", *warnings]


def _open_preview(tab: Tab) -> ImportDialog:
    if not tab.dialog or not isinstance(dialog := tab.dialog[1], ImportDialog):
        raise ChoiceError("the preview has been closed; open the file again")
    return dialog


def _last_import(tab: Tab, cell: Cell) -> ImportDialog | None:
    """The upload that the graph came from, until its vertices or edges are edited."""
    last, graph = tab.last_import, cell.workspace.graph
    if isinstance(last, ImportDialog) and (reading := last.preview.reading):
        is_same = (reading.graph.labels, reading.graph.edges) == (graph.labels, graph.edges)
        return last if is_same else None
    return None


@dataclass(frozen=True)
class UploadGraph(GraphChange, type="upload-graph"):
    name: str = ""
    content: str = ""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        return _receive(tab, cell, Upload(decode_upload(self.content), self.name))


@dataclass(frozen=True)
class PasteGraph(GraphChange, type="paste-graph"):
    value: str = ""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        return _receive(tab, cell, Upload(self.value))


@dataclass(frozen=True)
class UploadCosts(GraphChange, type="upload-costs"):
    name: str = ""
    content: str = ""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        graph = cell.workspace.graph
        parcel = Parcel((graph, graph.positions), graph)
        return _receive(tab, cell, Upload(decode_upload(self.content), self.name, costs_for=parcel))


@dataclass(frozen=True)
class ReviewImport(GraphChange, type="review-import"):
    """Open the preview again, for the upload that the graph came from."""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if last := _last_import(tab, cell):
            tab.open_dialog(last)
        return ()


@dataclass(frozen=True)
class TakeImport(GraphChange, type="take-import"):
    view: str = "graph"

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if not tab.dialog and _JUST_TAKEN in tab.remembered:
            return ()  # the second half of a double click
        dialog = _open_preview(tab)
        if not dialog.preview.reading:
            return ()
        notices = _take(tab, cell, dialog, dialog.preview.reading)
        tab.dialog, tab.remembered[_JUST_TAKEN] = None, True
        return notices


@dataclass(frozen=True)
class ReadAgain(Event, type="read-again"):
    """Change one choice in the preview."""

    setting: str
    value: str | bool = ""

    def apply(self, tab: Tab) -> None:
        before = _open_preview(tab)
        after = _read(tab, before.upload._replace(choices=self._changed(before)))
        if self.setting in {"format", "multigraph"} and not after.preview.ways:
            after = replace(after, preview=replace(after.preview, ways=before.preview.ways))
        tab.open_dialog(after)

    def _changed(self, dialog: ImportDialog) -> ReadingChoices:
        """A choice undoes those that depended on it: another sheet has other columns."""
        choices, text = dialog.upload.choices, str(self.value)
        fresh = replace(choices, format=None, cost_attribute=None, index=0, header=None, ends=None)
        match self.setting:
            case "sheet":
                return replace(fresh, sheet=text)
            case "format":
                return replace(fresh, format=text or None)
            case "index":
                return replace(choices, index=max(whole_number(text) - 1, 0))
            case "header":
                return replace(choices, header=self.value is True, cost_attribute=None)
            case "first end" | "second end" | "both ends":
                return replace(choices, ends=self._ends(dialog), cost_attribute=None)
            case "costs":
                return replace(choices, cost_attribute=text)
            case "multigraph":
                return replace(choices, multigraph=_MULTIGRAPH.get(text))
            case "undirected":
                return replace(choices, undirected=self.value is True)
            case "encoding":
                return replace(choices, encoding=text, cost_attribute=None)
        raise ChoiceError(f"there is no setting {quote_text(self.setting)}; reload the page")

    def _ends(self, dialog: ImportDialog) -> tuple[int, int]:
        """Choosing the column of the other end swaps the two."""
        first, second = (column + 1 for column in dialog.preview.excerpt.ends or (0, 1))
        if self.setting == "both ends":
            return first, second
        chosen = whole_number(self.value)
        if self.setting == "first end":
            return chosen, first if chosen == second else second
        return second if chosen == first else first, chosen


def import_controls(screen: Screen, cell: Cell) -> Html:
    """The Graph page's buttons for opening or pasting a graph, and for loading its costs."""
    example = "a-b-c-a c-d\n\nor [(1, 2), (2, 3), (3, 1)]"
    label = "A graph in any text format"
    paste = element(
        "form",
        element("textarea", name="value", rows=8, aria_label=label, placeholder=example),
        element("button", "Read it", class_="primary"),
        data_event=PasteGraph().to_dict(),
    )
    review = button("Read it differently", ReviewImport(), title="Choose the format or the columns")
    return join_html(
        review if _last_import(screen.tab, cell) else None,
        upload("Open a file", UploadGraph(), "A graph file in any common format"),
        popover("Paste", element("p", f"{label}:"), paste),
        upload("Load costs", UploadCosts(), "A table with a vertex and its cost on each row"),
    )
