"""A panel's blocks as HTML. Controls carry their event, and pointable things their light."""

import re
from collections.abc import Iterable
from functools import singledispatch
from html import escape

from fvslib.jobs.tasks import Waiting
from fvslib.render.attributes import data, highlight_attributes
from fvslib.render.diagram_html import render_diagram
from fvslib.render.mathml import to_attribute, to_html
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
from fvslib.views.text.markup import plain, revealed

_LONG_STAT = 9
_MOST_COLUMNS_THAT_FIT = 7
_SHORT_NUMBER = re.compile(r"[\d/,−*]{2,13}")


@singledispatch
def render(block: object) -> str:
    raise TypeError(f"{type(block).__name__} is not a block")


def render_all(blocks: Iterable[Block]) -> str:
    return "".join(map(render, blocks))


@render.register
def _text(text: str) -> str:
    return to_html(text)


@render.register
def _heading(block: Heading) -> str:
    return f"<h3>{to_html(block.text)}</h3>"


@render.register
def _paragraph(block: Paragraph) -> str:
    return f'<p class="{"quiet" if block.quiet else ""}">{to_html(block.text)}</p>'


@render.register
def _callout(block: Callout) -> str:
    return f'<p class="callout tone-{block.tone}">{to_html(block.text)}</p>'


@render.register
def _stats(block: Stats) -> str:
    def size(value: str) -> str:
        return "long" if "$" in value or len(revealed(value)) > _LONG_STAT else ""

    stats = (
        f'<div class="stat tone-{tone}"><dt>{to_html(label)}</dt>'
        f'<dd class="{size(value)}">{to_html(value)}</dd>'
        f'<dd class="note">{to_html(note)}</dd></div>'
        for label, value, note, tone in block.stats
    )
    return f'<dl class="stats">{"".join(stats)}</dl>'


@render.register
def _definition(block: Definition) -> str:
    rules = "".join(
        f'<div class="rule"><span>{to_html(formula)}</span>'
        f'<span class="quiet">{to_html(scope)}</span></div>'
        for formula, scope in block.rules
    )
    legend = f'<p class="quiet">{to_html(block.legend)}</p>' if block.legend else ""
    return f'<section class="definition"><p>{to_html(block.title)}</p>{rules}{legend}</section>'


def _tag(text: str, tone: Tone) -> str:
    return f'<span class="tag tone-{tone}">{to_html(text)}</span>' if text else ""


@render.register
def _card(block: Card) -> str:
    badge = _tag(block.badge, block.tone)
    lines = "".join(f"<span>{to_html(line)}</span>" for line in block.lines)
    return (
        "<article "
        f'class="card"{highlight_attributes(block.light)}><header><b>{to_html(block.title)}</b>{badge}'
        f'</header><div class="lines">{lines}</div></article>'
    )


@render.register
def _button(block: Button) -> str:
    kind = "primary" if block.primary else ""
    return f'<button class="{kind}"{data("event", block.event)}>{to_html(block.text)}</button>'


@render.register
def _buttons(block: Buttons) -> str:
    text = f"<span>{to_html(block.text)}</span>" if block.text else ""
    return f'<div class="buttons">{text}{"".join(map(render, block.buttons))}</div>'


@render.register
def _field(block: Field) -> str:
    common = f'aria-label="{to_attribute(block.label)}"{data("event", block.event)}'
    if isinstance(block.value, bool):
        return f'<input type="checkbox" {common}{" checked" if block.value else ""}>'
    common += f' spellcheck="false" data-value="{escape(block.value)}"'
    if block.multiline:
        return (
            f'<div class="lines-field"><textarea wrap="off" {common}></textarea>'
            '<button title="Ctrl+Enter">Apply</button></div>'
        )
    return f'<input type="text" {common}>'


@render.register
def _tagged_line(block: Tagged) -> str:
    tag = _tag(block.tag, block.tone)
    return f'<div class="tagged"><span>{to_html(block.text)}</span>{tag}</div>'


def _cell(cell: Cell) -> str:
    """A narrow column may break a long number, but 15/14 must not read as 15/1."""
    if isinstance(cell, str) and _SHORT_NUMBER.fullmatch(cell):
        return f'<td class="joined">{render(cell)}</td>'
    return f"<td>{render(cell)}</td>"


def _line_light(cells: Iterable[Cell], light: Light | None) -> str:
    """A line with a control lights when that has the focus, so Tab need not stop at the line."""
    if light and any(isinstance(cell, Field | Button) for cell in cells):
        return data("light", light)
    return highlight_attributes(light)


@render.register
def _table(block: Table) -> str:
    header = "".join(f"<th>{to_html(title)}</th>" for title in block.header)
    lines = "".join(
        f'<tr class="tone-{tone}"{_line_light(cells, light)}>'
        + "".join(map(_cell, cells))
        + "</tr>"
        for cells, light, tone in block.lines
    )
    kind = "even" if block.even else ""
    table = f'<table class="{kind}"><thead><tr>{header}</tr></thead><tbody>{lines}</tbody></table>'
    if len(block.header) <= _MOST_COLUMNS_THAT_FIT:
        return table
    return f'<div class="wide-table" tabindex="0">{table}</div>'


@render.register
def _options(block: Options) -> str:
    stay = {"stay": True} if block.stay else {}
    if block.label:
        event = {**choice_event(block.choice), **stay}
        return render(Menu(block.label, block.options, block.chosen, event))
    tabs = "".join(
        f'<button role="tab" aria-selected="{str(key == block.chosen).lower()}"'
        f"{data('event', {**choose(**{block.choice: key}), **stay})}>{to_html(text)}</button>"
        for key, text in block.options.items()
    )
    return f'<div class="tabs" role="tablist">{tabs}</div>'


@render.register
def _menu(block: Menu) -> str:
    grouped: dict[str, str] = {"": ""}
    for key, title in block.titles.items():
        heading = block.groups.get(key, "")
        option = f'<option value="{escape(key)}">{to_attribute(title)}</option>'
        grouped[heading] = grouped.get(heading, "") + option
    options = "".join(
        f'<optgroup label="{to_attribute(heading)}">{members}</optgroup>' if heading else members
        for heading, members in grouped.items()
    )
    return (
        f'<label class="menu"><span>{to_html(block.label)}</span>'
        f'<select aria-label="{to_attribute(block.label)}"{data("event", block.event)} '
        f'data-value="{escape(block.chosen)}">{options}</select></label>'
    )


@render.register
def _slider(block: Slider) -> str:
    stops = [(key, plain(title)) for key, title in block.titles.items()]
    place = list(block.titles).index(block.chosen)
    action = data("event", block.event) if block.event else " data-positions"
    return (
        f'<label class="slider"><span>{to_html(block.label)}</span>'
        f'<input type="range" min="0" max="{len(stops) - 1}" value="{place}" data-value="{place}"'
        f' aria-valuetext="{escape(stops[place][1])}"{data("stops", stops)}{action}>'
        f"<output>{escape(stops[place][1])}</output></label>"
    )


@render.register
def _switch(block: Switch) -> str:
    checked = " checked" if block.on else ""
    return (
        f'<label class="switch"><input type="checkbox" role="switch"{data("event", block.event)}'
        f"{checked}><span>{to_html(block.label)}</span></label>"
    )


@render.register
def _number_field(block: NumberField) -> str:
    hint = f' title="{to_attribute(block.hint)}"' if block.hint else ""
    return (
        f'<label class="number"{hint}><span>{to_html(block.label)}</span>'
        f'<input type="number" inputmode="numeric" min="{block.least}" max="{block.most}" step="1"'
        f'{data("event", {**block.event, "number": True})} data-value="{block.value}"></label>'
    )


@render.register
def _download(block: Download) -> str:
    content = block.content if isinstance(block.content, str) else block.content()
    button = f"<button{data('download', [block.filename, content])}>{to_html(block.text)}</button>"
    note = f'<span class="quiet">{to_html(block.note)}</span>' if block.note else ""
    return f'<div class="buttons">{button}{note}</div>'


@render.register
def _source_text(block: SourceText) -> str:
    text, (start, stop) = block.text, block.marked
    mark = f"<mark>{escape(text[start:stop])}</mark>" if stop > start else ""
    shown = f"{escape(text[:start])}{mark}{escape(text[stop:])}"
    return f'<pre class="source-text" tabindex="0">{shown}</pre>'


@render.register
def _code(block: Code) -> str:
    lines = "".join(
        f'<li style="--depth:{depth}"{" aria-current=step" if i == block.current else ""}>'
        f"{to_html(text)}</li>"
        for i, (depth, text) in enumerate(block.lines)
    )
    return f'<ol class="code">{lines}</ol>'


render.register(Diagram, render_diagram)
render.register(SpaceFigure, render_space)


@render.register
def _fold(block: Fold) -> str:
    summary = f"<summary><span>{to_html(block.summary)}</span>{_tag(block.badge, 'dual')}</summary>"
    opened = " open" if block.open else ""
    # It stays as the user left it while only its numbers change.
    key = to_attribute(re.sub(r"[\d,]+ ", "", block.summary))
    blocks = render_all(block.blocks)
    return (
        f'<details class="folded" data-key="{key}"{opened}>{summary}<div>{blocks}</div></details>'
    )


@render.register
def _columns(block: Columns) -> str:
    columns = "".join(f"<div>{render_all(column)}</div>" for column in block.columns)
    return f'<div class="columns">{columns}</div>'


@render.register
def _progress_box(block: Waiting) -> str:
    return (
        f'<div class="waiting" role="status"><div><b>{escape(block.title)}</b> '
        f'<span class="quiet">{block.seconds:.0f} s of at most {block.time_limit:g}</span>'
        f'<p>{escape(block.progress)}</p><progress max="{block.time_limit:g}" '
        f'value="{block.seconds:.1f}"></progress></div>'
        f"{render(Button('Cancel', {'type': 'cancel'}))}</div>"
    )
