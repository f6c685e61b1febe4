"""A lesson or a notebook as one Beamer deck."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fvslib.errors import FvsError
from fvslib.export.beamer import deck, slide, slides_of, text_column, with_caption
from fvslib.export.draw import picture_of, with_answer_cache
from fvslib.export.latex_text import escape_latex, to_latex
from fvslib.export.panel_latex import blocks_latex
from fvslib.export.plain_text import to_plain
from fvslib.export.tables import height_of
from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown_latex import PRELUDE, LatexBlock, inline_latex, pieces_of
from fvslib.lessons.printed_exercise import printed_exercise
from fvslib.lessons.prose import to_markdown
from fvslib.views.spec import ViewSpec

_LINES = 17
_CHARACTERS_ALONE, _CHARACTERS_BESIDE = 88, 45
_HEADING = re.compile(r"\A#{1,2} .*")
_ANSWER = re.compile(r"^(?=:::+ *answer)", re.MULTILINE)


class _Shown(NamedTuple):
    """What a view adds to its slide, in LaTeX."""

    figure: str = ""
    asked: Sequence[LatexBlock] = ()
    following_frames: Sequence[str] = ()


def lesson_beamer(document: Document, compute: Compute = compute_here) -> str:
    """Each slide's words beside its picture, then a frame for each step of a run or a proof.

    An answer comes on the frame after its question, and long words go on over several frames.
    """
    compute = with_answer_cache(compute, {})
    title = (
        rf"\begin{{frame}}\centering\LARGE\structure{{{escape_latex(document.title)}}}\end{{frame}}"
    )
    frames = [PRELUDE, title]
    for part in document.slides():
        frames += _frames(document, part, compute)
    return deck(frames)


def _frames(document: Document, part: Slide, compute: Compute) -> list[str]:
    def markdown(text: str) -> str:
        return to_markdown(text, part.view, compute, document.macros)

    heading = inline_latex(markdown(part.title)) or escape_latex(document.title)
    try:
        figure, asked, following = _figure_for_slide(part.view, heading, compute)
    except FvsError as error:
        figure, asked, following = _Shown(escape_latex(sentence(str(error))))
    width = _CHARACTERS_BESIDE if figure else _CHARACTERS_ALONE
    texts = _ANSWER.split(_HEADING.sub("", part.text))
    stages = [pieces_of(markdown(text), width) for text in texts]
    stages[-1] += asked
    frames = []
    for page in _pages(stages):
        frames.append(_frame(heading, [piece.latex for piece in page], figure))
    if figure and not frames:
        frames.append(slide(heading, [(1, figure)]))
    return [*frames, *following]


def _pages(stages: list[list[LatexBlock]]) -> Iterator[list[LatexBlock]]:
    """Each stage after the first is an answer. It opens a page, below its question once more."""
    question: list[LatexBlock] = []
    for pieces in filter(None, stages):
        page = question
        for place, piece in enumerate(pieces):
            if place > 1 and sum(one.lines for one in page) + piece.lines > _LINES:
                yield page
                page = []
            page = [*page, piece]
        yield page
        question = pieces[-1:]


def _figure_for_slide(spec: ViewSpec | None, heading: str, compute: Compute) -> _Shown:
    if spec is None:
        return _Shown()
    if spec.kind == "exercise":
        return _exercise(spec, heading, compute)
    picture = picture_of(spec, compute)
    steps = list(slides_of(picture.view, heading)) if picture.steps > 1 else []
    return _Shown(with_caption(picture.still(), picture.frame.caption), following_frames=steps)


def _exercise(spec: ViewSpec, heading: str, compute: Compute) -> _Shown:
    asked, question, tables, solved, answer = printed_exercise(spec, compute)
    width = _CHARACTERS_BESIDE
    pieces = [LatexBlock(to_latex(text), len(to_plain(text)) // width + 1.4) for text in question]
    pieces += [
        LatexBlock(blocks_latex([table], width), height_of(table, width)) for table in tables
    ]
    solution = _frame(heading, [*map(to_latex, answer)], with_caption(solved.still(), ""))
    return _Shown(with_caption(asked.still(), ""), pieces, [solution])


def _frame(heading: str, paragraphs: list[str], figure: str) -> str:
    words = text_column("\\par\\medskip\n".join(paragraphs), r"\small")
    return slide(heading, [(0.5, words), (0.47, figure)] if figure else [(1, words)])
