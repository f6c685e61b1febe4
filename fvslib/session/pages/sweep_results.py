"""The dialog that shows a sweep's or a search's file: charts, and its extreme graphs."""

import gzip
import json
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from fvslib.analysis.sweeps.measures import SEARCH_FORMAT, Record, numbers_of
from fvslib.analysis.sweeps.overview import Entry, Overview, overview_of
from fvslib.analysis.sweeps.results import command_of, graph_of, read_results
from fvslib.errors import ChoiceError, quote_text
from fvslib.formats.packing import unpack
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.graphs.numbers import count_phrase
from fvslib.model.budget import Budget
from fvslib.render.diagram_html import render_diagram
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session.commands import show_on_workbench
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, decode_upload, menu, upload
from fvslib.session.parts import compact_json, digest
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import Tab
from fvslib.views.compare.common import short_number
from fvslib.views.compare.result_charts import Dot, scatter_plot, value_histogram
from fvslib.views.compare.sketch import sketch
from fvslib.views.figures.diagram import Box, Diagram
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain

_MOST_SKETCHED_VERTICES = 40
_STORED_FORMAT = {"format": "fvslib-opened-results", "version": 1}
_LONGEST_STORED = 500_000
_SKETCH = Box(75, 55, 150, 110)


@dataclass(frozen=True)
class ResultsDialog(Dialog):
    title = "Results"
    name: str
    overview: Parcel[Overview]
    sketches: Mapping[int, Instance]
    """The extreme graphs that are small enough to draw, laid out, by their place in `entries`."""
    shown: str
    across: str = "vertices"
    is_stored: bool = True

    def draw(self, screen: Screen) -> Html:
        stamp = "results", self.overview, self.name, self.shown, self.across
        return screen.computed("results", stamp, lambda _: self._html())

    def _html(self) -> Html:
        overview = self.overview.content
        parts: list[Child] = [_summary(self.name, overview)]
        if not self.is_stored:
            parts.append(
                element("p", "This file is too large to outlast a reload.", class_="quiet")
            )
        if overview.counts:
            names = {"": {name: _column_title(name, overview) for name in overview.counts}}
            menus = (
                menu("Show", names, self.shown, ChooseResultColumn("shown")),
                menu("Against", names, self.across, ChooseResultColumn("across")),
            )
            parts += [element("div", menus, class_="toolbar"), self._charts()]
            ends = [("Greatest", overview.greatest), ("Least", overview.least)]
            if overview.seeks_least:
                ends.reverse()
            for heading, places in ends:
                cards = map(self._card, places[self.shown])
                parts.append(element("h3", f"{heading} {_column_title(self.shown, overview)}"))
                parts.append(element("div", list(cards), class_="extremes"))
        return element("div", parts, class_="sweep-results")

    def _charts(self) -> Html:
        overview = self.overview.content
        shown, across = (_column_title(name, overview) for name in (self.shown, self.across))
        dots = [
            Dot(x, y, entry.graphs, OpenResult(place).to_dict())
            for place, entry in enumerate(overview.entries)
            if isinstance(x := entry.numbers.get(self.across), Fraction)
            and isinstance(y := entry.numbers.get(self.shown), Fraction)
        ]
        charts = [value_histogram(shown, overview.counts[self.shown])]
        charts += [scatter_plot(across, shown, dots)] if dots else []
        hint = "Click a dot to open one of its graphs."
        if overview.is_sample:
            hint += " The dots are a sample that includes the extreme graphs."
        return join_html(
            element("div", list(map(render_diagram, charts)), class_="charts"),
            element("p", hint, class_="quiet") if dots else None,
        )

    def _card(self, place: int) -> Html:
        numbers = self.overview.content.entries[place].numbers
        value = plain(short_number(numbers[self.shown]))
        size = f"{numbers['vertices']} vertices, {numbers['edges']} edges"
        picture = None
        if graph := self.sketches.get(place):
            shapes = tuple(sketch(graph, _SKETCH, None, len(graph.names)))
            picture = render_diagram(Diagram(_SKETCH.width, _SKETCH.height, shapes, "The graph"))
        buttons = button("Open", OpenResult(place)), button("To notebook", KeepResult(place))
        words = element(
            "p", element("strong", value), element("br"), element("span", size, class_="quiet")
        )
        return element("div", picture, words, element("div", buttons), class_="extreme")


def _column_title(name: str, overview: Overview) -> str:
    return str(overview.first["measure"]) if name == "value" else name


def _summary(name: str, overview: Overview) -> Html:
    is_search = overview.first["format"] == SEARCH_FORMAT
    graphs = count_phrase(sum(overview.statuses.values()), "graph")
    words = f"{name} has {graphs} from a {'search' if is_search else 'sweep'}."
    if others := [
        f"{n:,} {status}" for status, n in overview.statuses.items() if status != "optimal"
    ]:
        words += f" Without a value: {', '.join(others)}."
    words += " These values prove nothing about other graphs."
    return element("p", words, element("br"), element("code", command_of(overview.first)))


def results_controls(tab: Tab, spec: ViewSpec) -> Html:
    """The buttons on the Compare page. Files are opened in the tab that is about searches."""
    chooser = upload("Open results", OpenResults(), "The output of fvs sweep or fvs search")
    is_open = tab.results or tab.results_file
    show = button("Show results", ShowResults()) if is_open else None
    return join_html(show, chooser if spec.choices.get("tab") == "search" else None)


@dataclass(frozen=True)
class OpenResults(Event, type="results-open"):
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        _show(tab, _read_file(tab, self.name, self.content))


def _read_file(tab: Tab, name: str, content: str) -> ResultsDialog:
    """Read an upload, and have the browser keep it for a reload."""
    title = f"Opening {quote_text(name)}"
    overview, sketches, tab.results_file = tab.work(title, _read_task, decode_upload(content), name)
    shown = next(iter(overview.counts), "")
    parcel = Parcel(digest(content), overview)
    return ResultsDialog(name, parcel, sketches, shown, is_stored=bool(tab.results_file))


def _stored_text(content: bytes, name: str) -> str:
    """The file, packed; or nothing, if it would crowd the user's work out of the store."""
    packed = b64encode(gzip.compress(unpack(content), compresslevel=6, mtime=0)).decode()
    if len(packed) > _LONGEST_STORED:
        return ""
    return compact_json(_STORED_FORMAT | {"name": name, "content": packed})


def _read_task(content: bytes, name: str, _: Budget) -> tuple[Overview, dict[int, Instance], str]:
    overview = overview_of(read_results(content, quote_text(name)))
    places = {
        i for ends in (overview.least, overview.greatest) for each in ends.values() for i in each
    }
    small = (
        i for i in places if overview.entries[i].numbers["vertices"] <= _MOST_SKETCHED_VERTICES
    )
    sketches = {i: with_positions(graph_of(overview.entries[i].record)) for i in small}
    return overview, sketches, _stored_text(content, name)


@dataclass(frozen=True)
class ShowResults(Event, type="results-show"):
    def apply(self, tab: Tab) -> None:
        tab.open_dialog(_open_dialog(tab))


@dataclass(frozen=True)
class ChooseResultColumn(Event, type="results-column"):
    axis: str
    value: str = ""

    def apply(self, tab: Tab) -> None:
        dialog = _open_dialog(tab)
        if self.value not in dialog.overview.content.counts:
            raise ChoiceError(f"the results have no value {quote_text(self.value)}")
        is_shown = self.axis == "shown"
        _show(
            tab,
            replace(dialog, shown=self.value) if is_shown else replace(dialog, across=self.value),
        )


@dataclass(frozen=True)
class OpenResult(Event, type="results-graph"):
    place: int

    def apply(self, tab: Tab) -> None:
        show_on_workbench(tab, _view_of(tab, _entry(tab, self.place).record))


@dataclass(frozen=True)
class KeepResult(Event, type="results-keep"):
    unharmed = "Your notebook is unchanged."
    place: int

    def apply(self, tab: Tab) -> None:
        record = _entry(tab, self.place).record
        view = _view_of(tab, record)
        # Indented, and on one line, the command is code whatever it contains.
        command = " ".join(command_of(record).split())
        tab.notebook.append(
            f"This graph has the value {numbers_of(record)['value']}, from:\n\n    {command}",
            view,
        )
        tab.say(
            "Added to your notebook, "
            f"which has {count_phrase(len(tab.notebook.now.entries), 'cell')}."
        )


def _show(tab: Tab, dialog: ResultsDialog) -> None:
    tab.results = dialog
    tab.open_dialog(dialog)


def _stored_file(text: str) -> tuple[str, str] | None:
    with suppress(ValueError, KeyError, TypeError):
        stored = json.loads(text)
        if all(stored[key] == value for key, value in _STORED_FORMAT.items()):
            return str(stored["name"]), str(stored["content"])
    return None


def _open_dialog(tab: Tab) -> ResultsDialog:
    if tab.results is None and (stored := _stored_file(tab.results_file)):
        tab.results = _read_file(tab, *stored)
    if not isinstance(tab.results, ResultsDialog):
        raise ChoiceError("those results are no longer open; choose their file again")
    return tab.results


def _entry(tab: Tab, place: int) -> Entry:
    entries = _open_dialog(tab).overview.content.entries
    if place not in range(len(entries)):
        raise ChoiceError("the results have no such graph; choose their file again")
    return entries[place]


def _view_of(tab: Tab, record: Record) -> ViewSpec:
    is_large = record["vertices"] > _MOST_SKETCHED_VERTICES
    return tab.work("Opening the graph", _view_task, Parcel(repr(record), record), slow=is_large)


def _view_task(record: Parcel[Record], _: Budget) -> ViewSpec:
    from fvslib.export.result_views import record_view

    return record_view(record.content)
