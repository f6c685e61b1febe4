"""A panel's blocks as HTML. Controls carry their event, and pointable things their light."""

import re
from collections.abc import Iterable
from functools import lru_cache, singledispatch

from fvslib.jobs.tasks import Waiting
from fvslib.render.attributes import highlight_attributes
from fvslib.render.diagram_html import render_diagram
from fvslib.render.elements import Html, element, join_html
from fvslib.render.mathml import to_html
from fvslib.render.space_html import render_space
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Card,
    Cell,
    Code,
    Columns,
    Definition,
    Download,
    Field,
    Fold,
    Heading,
    Menu,
    NumberField,
    Options,
    Paragraph,
    Slider,
    SourceText,
    Stats,
    Switch,
    Table,
    Tagged,
    choice_event,
    choose,
)
from fvslib.views.figures.diagram import Diagram
from fvslib.views.figures.scene import Light, Tone
from fvslib.views.figures.space_figure import SpaceFigure
from fvslib.views.text.markup import plain
from fvslib.views.text.spans import Formula, parse_markup

_LONG_STAT = 9
_MOST_COLUMNS_THAT_FIT = 7
_SHORT_NUMBER = re.compile(r"[\d/,−*]{2,13}")


@singledispatch
def render(block: object) -> Html:
    raise TypeError(f"{type(block).__name__} is not a block")


def render_all(blocks: Iterable[Block]) -> Html:
    return join_html(*map(render, blocks))


def _text_element(tag: str, markup: str, **attributes: object) -> Html:
    return element(tag, to_html(markup), **attributes)


@render.register
def _text(text: str) -> Html:
    return to_html(text)


@render.register
def _heading(block: Heading) -> Html:
    return _text_element("h3", block.text)


@render.register
def _paragraph(block: Paragraph) -> Html:
    return _text_element("p", block.text, class_="quiet" if block.quiet else "")


@render.register
def _callout(block: Callout) -> Html:
    return _text_element("p", block.text, class_=f"callout tone-{block.tone}")


@render.register
def _stats(block: Stats) -> Html:
    def size(value: str) -> str:
        has_formula = any(isinstance(span, Formula) for span in parse_markup(value))
        return "long" if has_formula or len(plain(value)) > _LONG_STAT else ""

    stats = (
        element(
            "div",
            _text_element("dt", label),
            _text_element("dd", value, class_=size(value)),
            _text_element("dd", note, class_="note"),
            class_=f"stat tone-{tone}",
        )
        for label, value, note, tone in block.stats
    )
    return element("dl", stats, class_="stats")


@render.register
def _definition(block: Definition) -> Html:
    rules = (
        element(
            "div",
            _text_element("span", formula),
            _text_element("span", scope, class_="quiet"),
            class_="rule",
        )
        for formula, scope in block.rules
    )
    legend = _text_element("p", block.legend, class_="quiet") if block.legend else None
    return element("section", _text_element("p", block.title), rules, legend, class_="definition")


def _tag(text: str, tone: Tone) -> Html | None:
    return _text_element("span", text, class_=f"tag tone-{tone}") if text else None


@render.register
def _card(block: Card) -> Html:
    return element(
        "article",
        element("header", _text_element("b", block.title), _tag(block.badge, block.tone)),
        element("div", (_text_element("span", line) for line in block.lines), class_="lines"),
        class_="card",
        **highlight_attributes(block.light),
    )


@render.register
def _button(block: Button) -> Html:
    kind = "primary" if block.primary else ""
    return _text_element(
        "button", block.text, class_=kind, data_event=block.event, data_light=block.light
    )


@render.register
def _buttons(block: Buttons) -> Html:
    text = _text_element("span", block.text) if block.text else None
    return element("div", text, map(render, block.buttons), class_="buttons")


@render.register
def _field(block: Field) -> Html:
    common: dict[str, object] = {"aria_label": plain(block.label), "data_event": block.event}
    if isinstance(block.value, bool):
        return element("input", type="checkbox", **common, checked=block.value)
    common |= {"spellcheck": "false", "data_value": block.value}
    if block.multiline:
        apply = element("button", "Apply", title="Ctrl+Enter")
        return element(
            "div", element("textarea", wrap="off", **common), apply, class_="lines-field"
        )
    return element("input", type="text", **common)


@render.register
def _tagged_line(block: Tagged) -> Html:
    return element(
        "div", _text_element("span", block.text), _tag(block.tag, block.tone), class_="tagged"
    )


def _cell(cell: Cell) -> Html:
    return _text_cell(cell) if isinstance(cell, str) else element("td", render(cell))


# A table of coefficients repeats a few entries many times.
@lru_cache(maxsize=4096)
def _text_cell(text: str) -> Html:
    """A narrow column may break a long number, but 15/14 must not read as 15/1."""
    return _text_element("td", text, class_="joined" if _SHORT_NUMBER.fullmatch(text) else None)


def _line_light(cells: Iterable[Cell], light: Light | None) -> dict[str, object]:
    """A line with a control lights when that has the focus, so Tab need not stop at the line."""
    if light and any(isinstance(cell, Field | Button) for cell in cells):
        return {"data_light": light}
    return highlight_attributes(light)


@render.register
def _table(block: Table) -> Html:
    header = element("tr", (_text_element("th", title) for title in block.header))
    lines = (
        element("tr", *map(_cell, cells), class_=f"tone-{tone}", **_line_light(cells, light))
        for cells, light, tone in block.lines
    )
    kind = "even" if block.even else ""
    table = element("table", element("thead", header), element("tbody", lines), class_=kind)
    if len(block.header) <= _MOST_COLUMNS_THAT_FIT:
        return table
    return element("div", table, class_="wide-table", tabindex=0)


@render.register
def _options(block: Options) -> Html:
    stay = {"stay": True} if block.stay else {}
    if block.label:
        event = {**choice_event(block.choice), **stay}
        return render(Menu(block.label, block.options, block.chosen, event))
    tabs = (
        _text_element(
            "button",
            text,
            role="tab",
            aria_selected=str(key == block.chosen).lower(),
            data_event={**choose(**{block.choice: key}), **stay},
        )
        for key, text in block.options.items()
    )
    return element("div", tabs, class_="tabs", role="tablist")


@render.register
def _menu(block: Menu) -> Html:
    grouped: dict[str, list[Html]] = {"": []}
    for key, title in block.titles.items():
        option = element("option", plain(title), value=key)
        grouped.setdefault(block.groups.get(key, ""), []).append(option)
    options = (
        element("optgroup", members, label=plain(heading)) if heading else members
        for heading, members in grouped.items()
    )
    select = element(
        "select",
        options,
        aria_label=plain(block.label),
        data_event=block.event,
        data_value=block.chosen,
    )
    return element("label", _text_element("span", block.label), select, class_="menu")


@render.register
def _slider(block: Slider) -> Html:
    stops = [(key, plain(title)) for key, title in block.titles.items()]
    place = list(block.titles).index(block.chosen)
    reading = stops[place][1]
    handle = element(
        "input",
        type="range",
        min=0,
        max=len(stops) - 1,
        value=place,
        data_value=place,
        aria_valuetext=reading,
        data_stops=stops,
        data_event=block.event or None,
        data_positions=block.has_positions,
    )
    label = _text_element("span", block.label)
    return element("label", label, handle, element("output", reading), class_="slider")


@render.register
def _switch(block: Switch) -> Html:
    box = element("input", type="checkbox", role="switch", data_event=block.event, checked=block.on)
    return element("label", box, _text_element("span", block.label), class_="switch")


@render.register
def _number_field(block: NumberField) -> Html:
    field = element(
        "input",
        type="number",
        inputmode="numeric",
        min=block.least,
        max=block.most,
        step=1,
        data_event={**block.event, "number": True},
        data_value=block.value,
    )
    label = _text_element("span", block.label)
    return element("label", label, field, class_="number", title=plain(block.hint) or None)


@render.register
def _download(block: Download) -> Html:
    content = block.content if isinstance(block.content, str) else block.content()
    button = _text_element("button", block.text, data_download=[block.filename, content])
    note = _text_element("span", block.note, class_="quiet") if block.note else None
    return element("div", button, note, class_="buttons")


@render.register
def _source_text(block: SourceText) -> Html:
    text, (start, stop) = block.text, block.marked
    mark = element("mark", text[start:stop]) if stop > start else None
    return element("pre", text[:start], mark, text[stop:], class_="source-text", tabindex=0)


@render.register
def _code(block: Code) -> Html:
    lines = (
        _text_element(
            "li", text, style=f"--depth:{depth}", aria_current=i == block.current and "step"
        )
        for i, (depth, text) in enumerate(block.lines)
    )
    return element("ol", lines, class_="code")


render.register(Diagram, render_diagram)
render.register(SpaceFigure, render_space)


@render.register
def _fold(block: Fold) -> Html:
    return element(
        "details",
        element("summary", _text_element("span", block.summary), _tag(block.badge, "dual")),
        element("div", render_all(block.blocks)),
        class_="folded",
        # It stays as the user left it while only its numbers change.
        data_key=re.sub(r"[\d,]+ ", "", plain(block.summary)),
        open=block.open,
    )


@render.register
def _columns(block: Columns) -> Html:
    columns = (element("div", render_all(column)) for column in block.columns)
    return element("div", columns, class_="columns")


@render.register
def _progress_box(block: Waiting) -> Html:
    clock = f"{block.seconds:.0f} s of at most {block.time_limit:g}"
    status = element(
        "div",
        element("b", block.title),
        " ",
        element("span", clock, class_="quiet"),
        element("p", block.progress),
        element("progress", max=f"{block.time_limit:g}", value=f"{block.seconds:.1f}"),
    )
    cancel = render(Button("Cancel", {"type": "cancel"}))
    return element("div", status, cancel, class_="waiting", role="status")
