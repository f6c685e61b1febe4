"""Lessons as lecture notes: a LaTeX article, with its figures in TikZ."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from urllib.parse import parse_qsl

from fvslib.errors import FvsError
from fvslib.export.draw import picture_of, with_answer_cache
from fvslib.export.latex_text import escape_latex, to_latex
from fvslib.export.panel_latex import PACKAGES, blocks_latex, fit_to_box, prelude
from fvslib.export.picture import Picture
from fvslib.export.still.tikz import tikz_picture
from fvslib.export.tables import blocks_of
from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown.nodes import Nodes, plain_text
from fvslib.lessons.markdown.tree import parse_inline
from fvslib.lessons.markdown_latex import FONTS, LatexWriter, definitions_for, inline_latex
from fvslib.lessons.printed_exercise import printed_exercise
from fvslib.lessons.printed_figure import strip_of
from fvslib.lessons.resolving import resolve
from fvslib.lessons.selection import on_page, split_heading
from fvslib.views.spec import ViewSpec

_CHARACTERS = 90
_NUMBER = r"\fvsfigure"
_PREAMBLE = rf"""\documentclass[11pt,a4paper]{{article}}
{FONTS}
\usepackage{{{PACKAGES}}}
\usepackage[margin=2.5cm]{{geometry}}
\usepackage[hidelinks,bookmarks=false]{{hyperref}}
\setlength{{\parindent}}{{0pt}}\setlength{{\parskip}}{{0.5\baselineskip}}
\setlength{{\emergencystretch}}{{3em}}\raggedbottom
% A theorem, a definition or an answer. Its argument is the heading.
\newenvironment{{fvsbox}}[1]{{\par\smallskip\begingroup\advance\leftskip1em\advance\rightskip1em
  \advance\linewidth-2em\if\relax\detokenize{{#1}}\relax\else\textbf{{#1}}\quad\fi\ignorespaces}}
  {{\par\endgroup\smallskip}}
% The number under a figure. With a table of contents, figures are counted within each lesson.
\newcommand{{\fvsfigure}}{{\par\nopagebreak\refstepcounter{{figure}}%
  {{\centering\small\textbf{{Figure~\thefigure}}\par}}\medskip}}"""


def lesson_article(document: Document, compute: Compute = compute_here) -> str:
    """One lesson as a LaTeX file that compiles by itself."""
    front = document.front
    body = article_body(document, compute, is_chapter=False)
    title = ": ".join(filter(None, (document.title, front.subtitle)))
    return article_file(title, front.author, [body], front.date)


def article_file(
    title: str,
    author: str,
    bodies: Iterable[str],
    date: str = "",
    contents: bool = False,
    preface: str = "",
) -> str:
    """A whole file from what `article_body` has written.

    The title and the author are Markdown, and the preface, before the contents, is LaTeX.
    """
    body = "\n\n".join(bodies)
    fields = {"title": title, "author": author, "date": date}
    head = "".join(rf"\{name}{{{inline_latex(text)}}}" for name, text in fields.items())
    opening = r"\begin{document}\maketitle " + preface
    if contents:
        opening += r"\numberwithin{figure}{section}\setcounter{tocdepth}{1}"
        opening += r"{\parskip=0pt\tableofcontents}\clearpage"
    definitions = definitions_for(head + preface + body)
    return "\n".join([_PREAMBLE, prelude(), definitions, head, opening, body, "\\end{document}\n"])


def article_body(
    document: Document, compute: Compute = compute_here, is_chapter: bool = True, key: str = ""
) -> str:
    r"""A lesson's full text and figures. As a chapter, it is one \section under its title.

    Given its `key` in a course that is printed whole, it also links to the other lessons.
    """
    writer = LatexWriter(_CHARACTERS, anchor_of=partial(_anchor_of, key))
    document, compute = document.for_readers(), with_answer_cache(compute, {})
    parts = [_heading(r"\section", resolve(parse_inline(document.title)))] if is_chapter else []
    for place, slide in enumerate(document.slides()):
        is_title = place == 0 and slide.title == document.title
        command = "" if is_title else r"\subsection" if is_chapter else r"\section"
        targets = [slide.id, *([""] if place == 0 else [])]
        anchors = "".join(rf"\hypertarget{{{_anchor(key, name)}}}{{}}" for name in targets)
        parts += _section(document, slide, command, compute, writer, anchors)
    return "\n\n".join(parts)


def _anchor(key: str, slide: str) -> str:
    return re.sub(r"[^a-z0-9/-]", "-", f"{key}/{slide}")


def _anchor_of(key: str, address: str) -> str:
    """The target of a link to a section of this file, or "" for one that leads elsewhere."""
    if address.startswith("#"):
        return _anchor(key, address[1:])
    page, _, query = address.partition("?")
    asked = dict(parse_qsl(query))
    if key and page == "course" and asked.get("lesson") in lessons():
        return _anchor(asked["lesson"], asked.get("slide", ""))
    return ""


def _section(
    document: Document,
    slide: Slide,
    command: str,
    compute: Compute,
    writer: LatexWriter,
    anchors: str,
) -> Iterator[str]:
    blocks = on_page(document.blocks(slide), document.shows_notes)
    title, text = split_heading(resolve(blocks, slide.view, compute))
    if title and command:
        yield _heading(command, title)
    first, *others = [piece.latex for piece in writer.pieces(text)] or [""]
    yield from (anchors + first, *others)
    try:
        if slide.view and slide.second:
            pair = (picture_of(spec, compute) for spec in (slide.view, slide.second))
            yield _row([_small_figure(one.at(-1), "", 0.48) for one in pair]) + _NUMBER
        elif slide.view:
            yield from _figure(slide.view, compute)
    except FvsError as error:
        yield rf"\emph{{{escape_latex(sentence(str(error)))}}}"


def _heading(command: str, words: Nodes) -> str:
    """A heading is also written to the table of contents, where only plain commands survive."""
    latex = LatexWriter(_CHARACTERS).spans(words)
    if not re.search(r"\\(begin|cancel|fvs|If|if|color|substack|href)", latex):
        return rf"{command}{{{latex}}}"
    short = escape_latex(plain_text(words).encode("ascii", "ignore").decode())
    return rf"{command}[{{{short}}}]{{{latex}}}"


def _figure(spec: ViewSpec, compute: Compute) -> Iterator[str]:
    if spec.kind == "exercise":
        asked, question, tables, _, answer = printed_exercise(spec, compute)
        yield r"\textbf{Exercise.} " + "\n\n".join(map(to_latex, question)) + r"\par\nopagebreak"
        yield _row(
            [_small_figure(asked, "", 0.6, caption=False), blocks_latex(tables, _CHARACTERS)]
        )
        if answer:
            yield r"\begin{fvsbox}{Answer}" + "\n\n".join(map(to_latex, answer)) + r"\end{fvsbox}"
        return
    picture = picture_of(spec, compute)
    strip = strip_of(picture)
    if picture.step or not strip:
        yield _row([_small_figure(picture, "", 0.75, legend=True)]) + _NUMBER
        yield rf"{{\small\parskip=0pt {blocks_latex(blocks_of(picture.frame), _CHARACTERS)}}}"
    for start in range(0, len(strip), 3):
        row = _row([_small_figure(one, name, 0.32) for name, one in strip[start : start + 3]])
        yield row + _NUMBER * (start + 3 >= len(strip))


def _row(boxes: list[str]) -> str:
    return "{\\centering\n" + "\\hfil\n".join(filter(None, boxes)) + "\\par}"


def _small_figure(
    picture: Picture, name: str, share: float, legend: bool = False, caption: bool = True
) -> str:
    still = fit_to_box(tikz_picture(picture.still(legend)), height=r"0.27\textheight")
    label = rf"\textbf{{{escape_latex(name)}.}} " if name else ""
    words = label + (to_latex(picture.frame.caption) if caption else "")
    size = r"\scriptsize\raggedright" if name else r"\small"
    return (
        rf"\begin{{minipage}}[t]{{{share}\linewidth}}\vspace{{0pt}}\centering{still}"
        rf"\par\smallskip{size} {words}\par\end{{minipage}}"
    )
