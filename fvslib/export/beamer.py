"""A view as Beamer frames: one for each step, with its picture, caption and algebra."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fvslib.errors import LimitError
from fvslib.export.latex_text import escape_latex, self_compiling, to_latex
from fvslib.export.panel_latex import PACKAGES, blocks_latex, fit_to_box, prelude
from fvslib.export.plain_text import to_plain
from fvslib.export.still.shapes import Still
from fvslib.export.still.tikz import tikz_picture
from fvslib.export.tables import blocks_of, height_of
from fvslib.model.budget import Budget
from fvslib.views.blocks import (
    Block,
    Callout,
    Card,
    Code,
    Definition,
    Heading,
    Line,
    Paragraph,
    Stats,
    Table,
    View,
)
from fvslib.views.figures.diagram import Diagram

MAX_DRAWN = 150_000
"""Vertices and edges, over all the slides."""

_LINES, _CHARACTERS = 24, 64
_SHRUNK_LINES = 30
"""A panel of up to this height is shrunk into one column."""
_MOST_COLUMNS = 8
_SETUP = r"\setbeamertemplate{navigation symbols}{}\usefonttheme[onlymath]{serif}"


def check_slides(view: View) -> None:
    drawn = len(view.frames) * (len(view.graph.names) + len(view.graph.edges))
    if drawn > MAX_DRAWN:
        raise LimitError(
            f"these slides would draw {drawn:,} vertices and edges, past the limit of "
            f"{MAX_DRAWN:,}; export the steps that you need one by one, or the run as HTML"
        )


def to_beamer(view: View, title: str, budget: Budget) -> str:
    return deck(slides_of(view, escape_latex(title), budget))


def deck(slides: Iterable[str], setup: str = "") -> str:
    r"""Frames as a file that compiles by itself, or that another deck can \input."""
    # A fragile frame with overlays ends only at a line that has nothing after \end{frame}.
    body = "\n\n".join([prelude(), *slides]) + "\n"
    return self_compiling(body, PACKAGES, _SETUP + setup, "[aspectratio=169]{beamer}")


def slides_of(view: View, title: str, budget: Budget, whole_panels: bool = False) -> Iterator[str]:
    """A slide for each step. The title is LaTeX.

    With `whole_panels`, a long panel is not cut: it shrinks a little, or goes on in further slides.
    """
    count = len(view.frames)
    for step, (frame, still) in enumerate(
        zip(view.frames, _stills_of(view, budget), strict=True), 1
    ):
        budget.check()
        budget.report(f"Writing slide {step:,} of {count:,}")
        where = [frame.chapter, f"{step}/{count}" if count > 1 else ""]
        aside = escape_latex(" · ".join(filter(None, where)))
        heading = rf"{title}\hskip0pt plus 1filll{{\small {aside}}}"
        blocks = blocks_of(frame)
        panels = panel_columns(blocks) if whole_panels else _columns([_that_fit(blocks)])
        picture = (0.53 if panels else 1, with_caption(still, frame.caption))
        yield slide(heading, [picture, *((0.45, panel) for panel in panels[:1])])
        for start in range(1, len(panels), 2):
            pair = [(0.48, panel) for panel in panels[start : start + 2]]
            yield slide(rf"{heading}{{\small, continued}}", pair)


def panel_columns(blocks: list[Block]) -> list[str]:
    """A whole panel as columns of a slide's height. A long table goes on in the next column."""
    if sum(map(_height, blocks)) <= _SHRUNK_LINES:
        return _columns([blocks])
    columns: list[list[Block]] = [[]]
    for block in (part for whole in blocks for part in _in_slide_heights(whole)):
        if columns[-1] and sum(map(_height, [*columns[-1], block])) > _LINES:
            # A heading goes along with what it heads.
            columns.append([columns[-1].pop()] if isinstance(columns[-1][-1], Heading) else [])
        columns[-1].append(block)
    if len(columns) > _MOST_COLUMNS:
        columns[_MOST_COLUMNS - 1 :] = [[*columns[_MOST_COLUMNS - 1], Paragraph("⋮", quiet=True)]]
    return _columns(columns)


def _columns(columns: Iterable[Iterable[Block]]) -> list[str]:
    written = (blocks_latex(column, _CHARACTERS) for column in columns)
    return [text_column(latex, r"\scriptsize") for latex in written if latex]


def _in_slide_heights(block: Block) -> list[Block]:
    if not isinstance(block, Table) or _height(block) <= _LINES:
        return [block]
    size = max((_LINES - 3) * len(block.lines) // _height(block), 1)
    starts = range(0, len(block.lines), size)
    return [replace(block, lines=block.lines[start : start + size]) for start in starts]


def _stills_of(view: View, budget: Budget) -> list[Still]:
    from fvslib.export.still.scenes import frame_stills  # loads Shapely and Pillow

    check_slides(view)
    return frame_stills(view.graph, view.frames, view.layers, budget=budget)


def slide(heading: str, columns: Iterable[tuple[float, str]], has_overlays: bool = False) -> str:
    """A frame from LaTeX for its title, and for each column with its share of the width."""
    # TikZ styles with an argument need a fragile frame.
    fragile = "fragile" if has_overlays else "fragile=singleslide"
    lines = [rf"\begin{{frame}}[t, {fragile}]{{{heading}}}"]
    lines.append(r"\begin{columns}[T, onlytextwidth]")
    for share, content in columns:
        lines += [rf"\column{{{share}\textwidth}}", content]
    return "\n".join([*lines, r"\end{columns}", r"\end{frame}"])


def with_caption(still: Still, caption: str) -> str:
    picture = fit_to_box(
        tikz_picture(still), height=r"0.6\textheight" if caption else r"0.8\textheight"
    )
    if not caption:
        return rf"\centering{picture}"
    words = rf"\parbox[t]{{\linewidth}}{{\footnotesize\raggedright {to_latex(caption)}}}"
    below = fit_to_box(words, height=r"0.23\textheight")
    return f"\\centering{picture}\\par\\medskip\n{below}"


def text_column(latex: str, size: str) -> str:
    """Text that shrinks, if need be, to the height of a slide."""
    words = f"\\parbox{{\\linewidth}}{{{size}\\raggedright\n{latex}}}"
    return fit_to_box(words, height=r"0.84\textheight")


def _that_fit(blocks: list[Block]) -> Iterator[Block]:
    """A slide cannot scroll. It takes the blocks that fit, and says when there were more."""
    left = _LINES
    for place, block in enumerate(blocks):
        needed = _height(block)
        if isinstance(block, Heading) and place + 1 < len(blocks):
            needed += min(_height(blocks[place + 1]), 4)  # a heading is never the last line
        if needed > left:
            if isinstance(block, Table) and left > 3:
                kept = (left - 3) * len(block.lines) // _height(block)
                yield replace(block, lines=(*block.lines[:kept], Line(("⋮",))))
            else:
                yield Paragraph("⋮", quiet=True)
            return
        left -= _height(block)
        yield block


def _height(block: Block) -> int:
    """Roughly, in lines."""
    match block:
        case Heading() | Paragraph() | Callout():
            return 1 + len(to_plain(block.text)) // _CHARACTERS
        case Table():
            return height_of(block, _CHARACTERS) + 1
        case Card() | Code():
            return len(block.lines) + 1
        case Definition():
            return 2 * len(block.rules) + 3
        case Stats():
            return 4
        case Diagram():
            return min(round(block.height / 22), _LINES // 2)
    return 0
