"""A lesson or a notebook as one HTML file that needs no network."""

from html import escape
from typing import Any

from fvslib.errors import FvsError
from fvslib.export.draw import picture_of, with_answer_cache
from fvslib.export.offline import offline_page, slot
from fvslib.export.picture import Picture
from fvslib.export.tables import blocks_of, rows_of
from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.document import Document
from fvslib.lessons.printed_exercise import printed_exercise
from fvslib.lessons.printed_figure import strip_of
from fvslib.lessons.prose import inline_html, resolved_html
from fvslib.lessons.resolving import EXTERNAL, resolve
from fvslib.lessons.selection import on_page
from fvslib.render import mathml
from fvslib.views.blocks import Block, Card, Stats, Table
from fvslib.views.spec import ViewSpec

_VIEW_HEIGHT, _HEIGHT_WITHOUT_GRAPH = 520, 340
_NOTE = (
    '<p class="note">A handout from fvslib. Its pictures step, zoom and light up what you point '
    "at. To change a graph, or to answer by clicking, open it in the app.</p>"
)


def handout_html(document: Document, compute: Compute = compute_here) -> str:
    """In print, each view is a still, answers are unfolded, and solutions come at the end."""
    document, compute = document.for_readers(), with_answer_cache(compute, {})
    slides = document.slides()
    views: list[dict[str, Any]] = []
    answers: list[str] = []

    def figure(spec: ViewSpec) -> str:
        try:
            picture = picture_of(spec, compute)
            if spec.kind == "exercise":
                printed, answer = _exercise(spec, len(answers) + 1, compute)
                answers.append(answer)
            else:
                printed = _printed_view(picture)
            height = _VIEW_HEIGHT if picture.view.graph.names else _HEIGHT_WITHOUT_GRAPH
            views.append({**picture.view_data(height), "asks": spec.kind == "exercise"})
        except FvsError as error:
            return f'<p class="note">{escape(sentence(str(error)))}</p>'
        return slot(len(views) - 1) + printed

    sections = [_NOTE]
    if not (slides and slides[0].title == document.title):
        sections.append(f'<div class="prose"><h1>{inline_html(document.title)}</h1></div>')
    for slide in slides:
        blocks = on_page(document.blocks(slide), document.shows_notes)
        words = resolved_html(resolve(blocks, slide.view, compute), _works_offline)
        figures = "".join(map(figure, filter(None, [slide.view])))
        if slide.second:
            figures = (
                f'<div class="pair"><div>{figures}</div><div>{figure(slide.second)}</div></div>'
            )
        sections.append(
            f'<section id="{slide.id}"><div class="prose">{words}</div>{figures}</section>'
        )
    if any(answers):
        heading = '<div class="prose"><h2>Answers to the exercises</h2></div>'
        sections.append(f'<section class="answers">{heading}{"".join(answers)}</section>')
    body = f'<main class="handout">{"".join(sections)}</main>'
    return offline_page(document.title, body, views, ["prose.css"])


def _works_offline(address: str) -> bool:
    return address.startswith("#") or bool(EXTERNAL.match(address))


def _printed_view(picture: Picture) -> str:
    """The step that the writer chose, and the rounds of a run as a strip of small pictures."""
    strip = "".join(
        f"<div>{one.to_svg(legend=False)}<p><b>{escape(name)}.</b> "
        f"{mathml.to_html(one.frame.caption)}</p></div>"
        for name, one in strip_of(picture)
    )
    tables = "".join(map(_printed_block, blocks_of(picture.frame)))
    chosen = _figure(picture, _paragraphs([picture.frame.caption]) + tables)
    if not strip:
        return chosen
    return f'{chosen if picture.step else ""}<figure class="prose strip">{strip}</figure>'


def _printed_block(block: Block) -> str:
    """The tables, constraints and numbers that a slide's words may refer to."""
    match block:
        case Table():
            return _table(block)
        case Card(title, lines, badge):
            return _paragraphs([f"**{title}** {badge}: {', '.join(lines)}"])
        case Stats(stats):
            return _paragraphs([f"{stat.label}: {stat.value}" for stat in stats])
    return ""


def _exercise(spec: ViewSpec, number: int, compute: Compute) -> tuple[str, str]:
    """The question, and the answer for the end of the handout."""
    asked, question, tables, solved, answer = printed_exercise(spec, compute)
    title = f"**Exercise {number}.**"
    words = _paragraphs([title, *question]) + "".join(map(_table, tables))
    return _figure(asked, words), _figure(solved, _paragraphs([title, *answer])) if answer else ""


def _paragraphs(texts: list[str]) -> str:
    return "".join(f"<p>{mathml.to_html(text)}</p>" for text in texts)


def _table(table: Table) -> str:
    rows = ("".join(f"<td>{mathml.to_html(c)}</td>" for c in row) for row in rows_of(table))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _figure(picture: Picture, caption: str) -> str:
    """What takes the place of a view in print."""
    still = picture.to_svg() if picture.has_still else ""
    return f'<figure class="prose">{still}<figcaption>{caption}</figcaption></figure>'
