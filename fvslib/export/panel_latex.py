"""A panel's blocks as LaTeX. Paper has no controls, so those are left out."""

from collections.abc import Iterable

from fvslib.export.latex_text import to_latex
from fvslib.export.still.diagrams import diagram_still
from fvslib.export.still.theme import colours, text_colour
from fvslib.export.still.tikz import colour_definitions, tikz_picture
from fvslib.export.tables import flatten_blocks, tabular
from fvslib.views.blocks import (
    Block,
    Callout,
    Card,
    Code,
    Definition,
    Heading,
    Menu,
    Options,
    Paragraph,
    SourceText,
    Stat,
    Stats,
    Table,
)
from fvslib.views.figures.diagram import Diagram
from fvslib.views.figures.scene import Tone
from fvslib.views.text.markup import verbatim

PACKAGES = "tikz,amsmath,amssymb,booktabs"
_FIT = r"""% \fvsfit{width}{height}{content} shrinks its content, if need be, to fit.
\providecommand{\fvsfit}[3]{{\sbox0{#3}%
  \ifdim\wd0>#1\sbox0{\resizebox{#1}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>#2\sbox0{\resizebox*{!}{#2}{\usebox0}}\fi\usebox0}}"""
_STATS_PER_ROW = 4


def prelude() -> str:
    """The macro and the colours that `fit_to_box` and `blocks_latex` use."""
    return "\n".join([_FIT, *colour_definitions(colours())])


def blocks_latex(blocks: Iterable[Block], room: int = 75) -> str:
    """`room` is the characters on a line."""
    pieces = (_block(block, room) for block in flatten_blocks(blocks))
    return "\n".join(f"{piece}\\par\\smallskip" for piece in pieces if piece)


def fit_to_box(content: str, width: str = r"\linewidth", height: str = r"\textheight") -> str:
    return f"\\fvsfit{{{width}}}{{{height}}}{{%\n{content}}}"


def _colour_text(markup: str, tone: Tone) -> str:
    return rf"\textcolor{{fvs{text_colour(tone)}}}{{{to_latex(markup)}}}" if markup else ""


def _block(block: Block, room: int) -> str:
    match block:
        case Heading():
            return rf"\textbf{{{to_latex(block.text)}}}"
        case Paragraph() | Callout():
            return _words(block)
        case Stats(stats):
            starts = range(0, len(stats), _STATS_PER_ROW)
            return r"\par\smallskip".join(_stats(stats[i : i + _STATS_PER_ROW]) for i in starts)
        case Definition(title, rules, legend):
            lines = (
                rf"\quad {to_latex(rule)}\quad {_colour_text(to, 'faded')}" for rule, to in rules
            )
            return "\\par\n".join([to_latex(title), *lines, _colour_text(legend, "faded")])
        case Card(title, lines, badge):
            head = rf"\textbf{{{to_latex(title)}}}\hfill {_colour_text(badge, block.tone)}"
            return "\\par\n".join([head, *(rf"\quad {to_latex(line)}" for line in lines)])
        case Table():
            return fit_to_box(tabular(block, room=room))
        case Code():
            return "\\par\n".join(_code_line(block, i) for i in range(len(block.lines)))
        case SourceText(text):
            typed = (to_latex(verbatim(line)).replace(" ", "~") for line in text.splitlines())
            return "\\par\n".join(rf"{{\footnotesize\ttfamily\strut {line}}}" for line in typed)
        case Diagram():
            return fit_to_box(tikz_picture(diagram_still(block)))
        case Options(_, options, chosen, label) | Menu(label, options, chosen) if (
            label and chosen in options
        ):
            return f"{_colour_text(label, 'faded')} {to_latex(options[chosen])}"
    return ""


def _words(block: Paragraph | Callout) -> str:
    if isinstance(block, Callout):
        return _colour_text(block.text, block.tone or "y")
    return _colour_text(block.text, "faded") if block.quiet else to_latex(block.text)


def _stats(stats: tuple[Stat, ...]) -> str:
    rows = (
        (_colour_text(stat.label, "faded") for stat in stats),
        (rf"\large\bfseries{_colour_text(stat.value, stat.tone)}" for stat in stats),
        (_colour_text(stat.note, "faded") for stat in stats),
    )
    body = " \\\\[2pt]\n".join(" & ".join(row) for row in rows)
    return fit_to_box(
        f"\\begin{{tabular}}{{@{{}}{'l' * len(stats)}@{{}}}}\n{body}\n\\end{{tabular}}"
    )


def _code_line(code: Code, place: int) -> str:
    depth, text = code.lines[place]
    now = place == code.current
    pointer = _colour_text("▶", "y") if now else ""
    return (
        rf"\hangindent={depth + 3}em\makebox[{depth + 1.2:g}em][l]{{{pointer}}}"
        f"{_colour_text(text, 'y') if now else to_latex(text)}"
    )
