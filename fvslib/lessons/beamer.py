"""A lesson or a notebook as one Beamer deck."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fvslib.errors import FvsError
from fvslib.export.beamer import deck, panel_columns, slide, slides_of, text_column, with_caption
from fvslib.export.draw import picture_of, with_answer_cache
from fvslib.export.latex_text import escape_latex, to_latex
from fvslib.export.panel_latex import blocks_latex, fit_to_box
from fvslib.export.plain_text import to_plain
from fvslib.export.tables import blocks_of, height_of
from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.figure_blocks import usual_step
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.nodes import Node, Nodes, transform
from fvslib.lessons.markdown_latex import (
    FONTS,
    LatexBlock,
    LatexWriter,
    definitions_for,
    inline_latex,
)
from fvslib.lessons.overlays import NEXT_STEP, all_uncovered
from fvslib.lessons.printed_exercise import printed_exercise
from fvslib.lessons.projection import projected_slides
from fvslib.lessons.resolving import resolve
from fvslib.lessons.selection import notes_in, on_slide, split_heading
from fvslib.views.spec import ViewSpec

_LINES = 17
_CHARACTERS_ALONE, _CHARACTERS_BESIDE = 88, 45
_LONG_LIST = 6


class _SlideFigure(NamedTuple):
    """What a view adds to its slide, in LaTeX."""

    figure: str = ""
    asked: Sequence[LatexBlock] = ()
    following_frames: Sequence[str] = ()


def lesson_beamer(document: Document, compute: Compute = compute_here) -> str:
    """Each slide's words beside its picture, then a frame for the view's tables or for each step.

    An answer comes on the frame after its question, and long words go on over several frames.
    """
    document, compute = document.for_readers(), with_answer_cache(compute, {})
    front = document.front
    lines = [rf"{{\LARGE\structure{{{inline_latex(document.title)}}}\par}}"]
    lines += map(inline_latex, filter(None, (front.subtitle, front.author, front.date)))
    frames = [r"\begin{frame}\centering" + "\\par\\medskip\n".join(lines) + r"\end{frame}"]
    for part, blocks in projected_slides(document):
        frames += _frames(document, part, resolve(blocks, part.view, compute), compute)
    setup = FONTS + (r"\setbeameroption{show notes}" if document.shows_notes else "")
    return deck([definitions_for("".join(frames)), *frames], setup)


def _frames(document: Document, part: Slide, blocks: Nodes, compute: Compute) -> list[str]:
    title, text = split_heading(on_slide(blocks, with_details=True))
    heading = LatexWriter(0).spans(title) or inline_latex(document.title)
    if len(heading) > _CHARACTERS_BESIDE or "$" in heading:
        # A second line, or a tall formula, would push the words off the frame.
        box = fit_to_box(heading, r"0.8\textwidth", r"1.2\baselineskip")
        heading = rf"\strut\smash{{{box}}}"
    names = [part.title_in_pair(view) for view in (part.view, part.second)]
    figure, asked, following = _figure_for_slide(part.view, heading, compute, names[0])
    if part.second:
        other, _, more = _figure_for_slide(part.second, heading, compute, names[1])
        following = [slide(heading, [(0.49, figure), (0.49, other)]), *following, *more]
        figure = figure if asked else ""
    writer = LatexWriter(_CHARACTERS_BESIDE if figure else _CHARACTERS_ALONE, for_slides=True)
    stages = [writer.pieces(stage) for stage in _stages(transform(text, _in_small_pieces))]
    stages[-1] += asked
    frames = [_frame(heading, [piece.latex for piece in page], figure) for page in _pages(stages)]
    is_blank = not (figure or (title and not part.second))
    if not (frames or is_blank) and part != document.slides()[0]._replace(view=None):
        frames.append(slide(heading, [(1, figure)]))
    if notes := writer.pieces(notes_in(blocks)):
        frames.append("\\note{" + "\\par\n".join(piece.latex for piece in notes) + "}")
    return [*frames, *following]


def _in_small_pieces(node: Node) -> Node | Nodes:
    """Cut what may be longer than a frame, so that it can go on over several."""
    match node:
        case nodes.Box("steps") if not node.folded:
            return tuple(
                one if getattr(one, "folded", False) else replace(node, children=(one,))
                for one in transform(node.children, _in_small_pieces)
            )
        case nodes.Box("group" | "slide") if not node.folded:
            return transform(node.children, _in_small_pieces)
        case nodes.ItemList(start) if len(node.children) > _LONG_LIST:
            return tuple(
                nodes.ItemList(start and start + at, children=node.children[at : at + _LONG_LIST])
                for at in range(0, len(node.children), _LONG_LIST)
            )
        case nodes.Box("proof" | "more" | "answer" | "solution") if len(node.children) > 3:
            first = replace(node, kind="box", title=(), children=node.children[:1])
            return (replace(first, title=node.title), *node.children[1:])
    return (node,)


def _stages(blocks: Nodes) -> list[Nodes]:
    """A folded block begins a new stage."""
    stages: list[Nodes] = [()]
    for node in blocks:
        if isinstance(node, nodes.Box) and node.folded:
            stages.append(())
        elif any(isinstance(one, nodes.Box) and one.folded for one in nodes.walk([node])):
            # A question that holds its own answer comes once without it.
            stages[-1] += transform([node], lambda n: () if getattr(n, "folded", False) else n)
            stages += [(), ()]
        stages[-1] += (node,)
    return stages


def _pages(stages: list[list[LatexBlock]]) -> Iterator[list[LatexBlock]]:
    """Each stage after the first is an answer. It opens a page, below its question once more.

    After an empty stage, no question is repeated.
    """
    question: list[LatexBlock] = []
    for pieces in stages:
        page = question if pieces else []
        for place, piece in enumerate(pieces):
            if place and sum(one.lines for one in page) + piece.lines > _LINES:
                yield page
                page = []
            page = [*page, piece]
        yield from filter(None, [page])
        question = [
            piece._replace(latex=all_uncovered(piece.latex))
            for piece in pieces[-1:]
            if piece.lines < _LINES / 2
        ]


def _figure_for_slide(
    spec: ViewSpec | None, heading: str, compute: Compute, name: str
) -> _SlideFigure:
    if spec is None:
        return _SlideFigure()
    try:
        if spec.kind == "exercise":
            return _exercise(spec, heading, compute)
        if spec.step == usual_step(spec.choices):
            spec = replace(spec, step=0)  # Nobody takes over here, so a run by hand plays in order.
        picture = picture_of(spec, compute)
        figure = with_caption(picture.still(), picture.frame.caption)
        if name:
            label = fit_to_box(rf"\small\bfseries {escape_latex(name)}", height=r"\baselineskip")
            figure = rf"\centering{label}\par{figure}"
            both = rf"{heading}{{\small: {escape_latex(name)}}}"
            box = fit_to_box(both, r"0.7\textwidth", r"1.2\baselineskip")
            heading = rf"\strut\smash{{{box}}}"
        panels = panel_columns(blocks_of(picture.frame))
        if picture.steps > 1:
            steps = list(slides_of(picture.view, heading, picture.new_budget(), whole_panels=True))
            # The figure is the first step already, unless that has a panel to add.
            is_repeated = picture.frame is picture.view.frames[0] and not panels
            return _SlideFigure(figure, (), steps[is_repeated:])
        more = [slide(heading, [(0.53, figure), (0.45, panel)]) for panel in panels]
        return _SlideFigure(figure, (), more)
    except FvsError as error:
        return _SlideFigure(escape_latex(sentence(str(error))))


def _exercise(spec: ViewSpec, heading: str, compute: Compute) -> _SlideFigure:
    asked, question, tables, solved, answer = printed_exercise(spec, compute)
    width = _CHARACTERS_BESIDE
    pieces = [LatexBlock(to_latex(text), len(to_plain(text)) // width + 1.4) for text in question]
    pieces += [
        LatexBlock(blocks_latex([table], width), height_of(table, width)) for table in tables
    ]
    solution = _frame(heading, [*map(to_latex, answer)], with_caption(solved.still(), ""))
    return _SlideFigure(with_caption(asked.still(), ""), pieces, [solution] if answer else [])


def _frame(heading: str, paragraphs: list[str], figure: str) -> str:
    words = text_column("\\par\\medskip\n".join(paragraphs), r"\small")
    columns = [(0.5, words), (0.47, figure)] if figure else [(1, words)]
    return slide(heading, columns, has_overlays=NEXT_STEP in words)
