"""A lesson or a notebook as one HTML file that needs no network."""

import re
from html import escape
from typing import Any

from fvslib.errors import FvsError
from fvslib.export.draw import picture_of, with_answer_cache
from fvslib.export.offline import offline_page, slot
from fvslib.export.picture import Picture
from fvslib.export.tables import rows_of
from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.document import Document
from fvslib.lessons.printed_exercise import printed_exercise
from fvslib.lessons.prose import to_html
from fvslib.render import mathml
from fvslib.views.blocks import Table
from fvslib.views.spec import ViewSpec

_VIEW_HEIGHT = 520
_LINK_INTO_THE_APP = re.compile(r'<a href="(?!https?://)[^"]*">(.*?)</a>', re.DOTALL)
_NOTE = (
    '<p class="note">A handout from fvslib. Its pictures step, zoom and light up what you point '
    "at. To change a graph, or to answer by clicking, open it in the app.</p>"
)


def handout_html(document: Document, compute: Compute = compute_here) -> str:
    """In print, each view is a still, answers are unfolded, and solutions come at the end."""
    compute, slides = with_answer_cache(compute, {}), document.slides()
    views: list[dict[str, Any]] = []
    sections = [_NOTE]
    if not (slides and slides[0].text.startswith("# ")):
        sections.append(f'<div class="prose"><h1>{escape(document.title)}</h1></div>')
    answers: list[str] = []
    for slide in slides:
        html = to_html(slide.text, slide.view, compute, document.macros)
        words = _LINK_INTO_THE_APP.sub(r"\1", html)
        figure = ""
        if slide.view:
            try:
                picture = picture_of(slide.view, compute)
                views.append(picture.view_data(_VIEW_HEIGHT))
                if slide.view.kind == "exercise":
                    printed, answer = _exercise(slide.view, len(answers) + 1, compute)
                    answers.append(answer)
                else:
                    printed = _figure(picture, _paragraphs([picture.frame.caption]))
                figure = slot(len(views) - 1) + printed
            except FvsError as error:
                figure = f'<p class="note">{escape(sentence(str(error)))}</p>'
        sections.append(f'<section><div class="prose">{words}</div>{figure}</section>')
    if answers:
        heading = '<div class="prose"><h2>Answers to the exercises</h2></div>'
        sections.append(f'<section class="answers">{heading}{"".join(answers)}</section>')
    body = f'<main class="handout">{"".join(sections)}</main>'
    return offline_page(document.title, body, views, ["prose.css"])


def _exercise(spec: ViewSpec, number: int, compute: Compute) -> tuple[str, str]:
    """The question, and the answer for the end of the handout."""
    asked, question, tables, solved, answer = printed_exercise(spec, compute)
    title = f"**Exercise {number}.**"
    words = _paragraphs([title, *question]) + "".join(map(_table, tables))
    return _figure(asked, words), _figure(solved, _paragraphs([title, *answer]))


def _paragraphs(texts: list[str]) -> str:
    return "".join(f"<p>{mathml.to_html(text)}</p>" for text in texts)


def _table(table: Table) -> str:
    rows = ("".join(f"<td>{mathml.to_html(c)}</td>" for c in row) for row in rows_of(table))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _figure(picture: Picture, caption: str) -> str:
    """What takes the place of a view in print."""
    still = picture.to_svg() if picture.has_still else ""
    return f'<figure class="prose">{still}<figcaption>{caption}</figcaption></figure>'
