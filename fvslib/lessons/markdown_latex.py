"""A lesson's typed text as LaTeX, for slides and for articles. Nothing in it can run a command."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import quote

from fvslib.errors import FvsError, quote_text
from fvslib.export.latex_text import escape_latex, lacks_glyph
from fvslib.export.panel_latex import fit_to_box
from fvslib.lessons.document import Document
from fvslib.lessons.lesson_file import LessonProblem
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.boxes import PROVABLE
from fvslib.lessons.markdown.nodes import Node, Nodes, plain_text, walk
from fvslib.lessons.markdown.tree import parse_inline
from fvslib.lessons.overlays import NEXT_STEP, as_step, formula_in_steps, row_as_step
from fvslib.lessons.pictures import latex_file_name
from fvslib.lessons.portable_latex import fallback_definitions, for_browser, for_tex
from fvslib.lessons.prose import box_heading
from fvslib.lessons.resolving import EXTERNAL, resolve

FONTS = (
    r"\IfFileExists{lmodern.sty}"
    r"{\usepackage{lmodern}\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\fi}{}"
)
_MACROS = r"""% \fvsequation{tag}{formula} shrinks a displayed formula, if need be, to fit the line.
\providecommand{\fvsequation}[2]{\par\smallskip\noindent{\sbox2{#1}\makebox[\linewidth]{\hfill
  \fvsfit{\dimexpr\linewidth-\wd2-2pt\relax}{\textheight}{$\displaystyle #2$}\hfill\usebox2}}%
  \par\smallskip}
\providecommand{\fvsstrike}[1]{%
  \tikz[baseline=(s.base)]{\node[inner sep=0pt](s){#1};\draw(s.west)--(s.east);}}"""
_STYLES = {
    "em": r"\emph",
    "strong": r"\textbf",
    "s": r"\fvsstrike",
    "mark": r"\textbf",
    "sub": r"\textsubscript",
    "sup": r"\textsuperscript",
}
_DEEPEST_LIST = 3
"""Beamer's limit."""


class LatexBlock(NamedTuple):
    """A paragraph, a list, a table or the like."""

    latex: str
    lines: float
    """Roughly how many lines it takes."""


def definitions_for(body: str) -> str:
    """The macros that the LaTeX of `LatexWriter` needs."""
    return f"{_MACROS}\n{fallback_definitions(body)}"


def inline_latex(text: str) -> str:
    r"""Write a title or a phrase.

    >>> print(inline_latex(r"**50%** of $x_1$, not $\input{secret}$"))
    \textbf{50\%} of $x_{1}$, not \texttt{\textbackslash{}input\{secret\}}
    """
    return LatexWriter(80).spans(resolve(parse_inline(text)))


def latex_problems(document: Document) -> Iterator[LessonProblem]:
    """Find what the page shows but pdfLaTeX cannot."""
    for node in walk(node for blocks in document.content.blocks for node in blocks):
        words = plain_text([node]) if not node.children else ""
        if letters := "".join(dict.fromkeys(filter(lacks_glyph, words))):
            reason = "pdfLaTeX has no such letters; use LuaLaTeX, with a font that has them"
            yield LessonProblem(node.line, f"{quote_text(letters)}: {reason}")
        if isinstance(node, nodes.Formula) and (reason := _only_for_browser(node.latex)):
            yield LessonProblem(node.line, f"This formula is printed as typed: {reason}")


def _only_for_browser(latex: str) -> str:
    """Why a formula that the page shows cannot go into a LaTeX file, if so."""
    with suppress(FvsError):
        for_browser(latex)
        try:
            for_tex(latex)
        except FvsError as error:
            return str(error)
    return ""


class LatexWriter:
    """Writes blocks that `resolve` has been through, for a column of so many characters."""

    def __init__(
        self, width: int, for_slides: bool = False, anchor_of: Callable[[str], str] | None = None
    ) -> None:
        """`anchor_of` names the hyperref target of a link's address, or gives "" if it has none."""
        self.width, self.for_slides, self.anchor_of = width, for_slides, anchor_of
        self.footnotes: list[nodes.Footnote] = []
        self.depth = 0

    def pieces(self, blocks: Nodes) -> list[LatexBlock]:
        """Each block with its footnotes, which LaTeX would lose inside a table or a box."""
        written = []
        for node in blocks:
            latex = self._block(node)
            for note in self.footnotes:
                text = self._blocks(note.children)
                if self.for_slides:
                    latex += rf"\par{{\scriptsize\textsuperscript{{{note.number}}}{text}\par}}"
                else:
                    latex += rf"\footnotetext[{note.number}]{{{text}}}"
            self.footnotes = []
            written.append(LatexBlock(latex, self._lines(node)))
        return [piece for piece in written if piece.latex]

    def _blocks(self, blocks: Nodes) -> str:
        return "\\par\n".join(filter(None, map(self._block, blocks)))

    def _block(self, node: Node) -> str:
        match node:
            case nodes.Caption():
                return rf"\nopagebreak{{\small {self.spans(node.children)}\par}}"
            case nodes.Paragraph() | nodes.Byline():
                return self.spans(node.children)
            case nodes.Heading():
                return rf"\textbf{{{self.spans(node.children)}}}\nopagebreak"
            case nodes.ItemList() | nodes.Quote():
                return self._list(node)
            case nodes.CodeBlock(text):
                lines = (
                    escape_latex(line.expandtabs(4)).replace(" ", "~") for line in text.splitlines()
                )
                boxes = (
                    fit_to_box(rf"\strut\ttfamily {line}").replace("%\n", "") for line in lines
                )
                return (
                    "{\\parskip=0pt\n" + "".join(f"\\noindent{box}\\par\n" for box in boxes) + "}"
                )
            case nodes.Table():
                return self._table(node)
            case nodes.Box():
                return self._box(node)
            case nodes.HorizontalRule():
                return r"\noindent\rule{\linewidth}{0.4pt}"
            case nodes.Formula():
                tag = f"({inline_latex(node.tag)})" if node.tag else ""
                return _formula(node, rf"\fvsequation{{{tag}}}{{", "}")
        return self._span(node)

    def _steps(self, node: Node) -> str:
        """A block inside `::: steps`, uncovered in the same parts as on the app's slides."""
        match node:
            case nodes.ItemList() if self.depth < _DEEPEST_LIST:
                return self._list(node, NEXT_STEP)
            case nodes.Table():
                return self._table(node, in_steps=True)
            case nodes.Box("steps" | "group" | "slide"):
                return "\\par\n".join(filter(None, map(self._steps, node.children)))
            case nodes.Heading():
                return self._block(node)
            case nodes.Formula():
                with suppress(FvsError):
                    if rows := formula_in_steps(latex := for_tex(node.latex)):
                        return self._block(node).replace(latex, rows)
        return as_step(self._block(node))

    def _list(self, node: nodes.ItemList | nodes.Quote, overlay: str = "") -> str:
        self.depth += 1
        parts = node.children if isinstance(node, nodes.ItemList) else [node]
        items = [self._blocks(item.children) for item in parts]
        self.depth -= 1
        start = node.start if isinstance(node, nodes.ItemList) else None
        labels = [f"{n}." for n in range(start, start + len(items))] if start is not None else []
        if self.depth >= _DEEPEST_LIST:
            indent = rf"\noindent\hspace*{{{self.depth - _DEEPEST_LIST + 1}em}}"
            labels = labels or [r"\textendash"] * len(items)
            return "\\par\n".join(f"{indent}{a}~{b}" for a, b in zip(labels, items, strict=True))
        if isinstance(node, nodes.Quote):
            return f"\\begin{{itemize}}\\item[]{{\\itshape {items[0]}\\par}}\\end{{itemize}}"
        name = "enumerate" if labels else "itemize"
        heads = [rf"\item{overlay}[{one}]" for one in labels] or [rf"\item{overlay}"] * len(items)
        body = "\n".join(f"{head}{{}} {item}" for head, item in zip(heads, items, strict=True))
        return f"\\begin{{{name}}}\n{body}\n\\end{{{name}}}"

    def _box(self, box: nodes.Box) -> str:
        if box.kind == "steps" and self.for_slides:
            return self._steps(box)
        heading, body = self.spans(box_heading(box)), self._blocks(box.children)
        if box.kind == "proof":
            return rf"\emph{{{heading}.}} {body}\hspace*{{\fill}}\ensuremath{{\square}}"
        if box.kind in ("steps", "group", "slide"):
            return body
        if box.kind in PROVABLE and not self.for_slides:
            body = rf"\itshape {body}"
        name = "block" if self.for_slides else "fvsbox"
        return f"\\begin{{{name}}}{{{heading}}}\n{body}\n\\end{{{name}}}"

    def _table(self, table: nodes.Table, in_steps: bool = False) -> str:
        rows = [[self.spans(cell.children) for cell in row.children] for row in table.children]
        if in_steps:
            rows[1:] = map(row_as_step, rows[1:])
        lengths = self._column_lengths(table)
        columns = [side[0] for side in table.alignments]
        if sum(lengths) > self.width:
            shares = [min(length, self.width // 2) + 4 for length in lengths]
            columns = [f"p{{{0.9 * share / sum(shares):.2f}\\linewidth}}" for share in shares]
            rows = [[rf"\raggedright {cell}" for cell in row] for row in rows]
        header, *body = (" & ".join(row) + r" \tabularnewline" for row in rows)
        lines = [r"\toprule", header, r"\midrule", *body, r"\bottomrule", r"\end{tabular}"]
        begin = rf"\begin{{tabular}}{{@{{}}{''.join(columns)}@{{}}}}"
        return r"\noindent" + fit_to_box("\n".join([begin, *lines]), height=r"0.9\textheight")

    def _column_lengths(self, table: nodes.Table) -> list[int]:
        columns = zip(*(row.children for row in table.children), strict=True)
        return [max(map(_letters, column)) + 2 for column in columns]

    def spans(self, spans: Nodes) -> str:
        return "".join(map(self._span, spans))

    def _span(self, node: Node) -> str:
        match node:
            case nodes.Text(text) | nodes.Computed(text) | nodes.Term(text):
                return "\n".join(map(escape_latex, re.split(r"\n\s*", text)))
            case nodes.Styled(style):
                return f"{_STYLES[style]}{{{self.spans(node.children)}}}"
            case nodes.Code(text) | nodes.Fault(text) if text:
                return rf"\texttt{{{escape_latex(text)}}}"
            case nodes.Formula():
                return _formula(node, r"$\displaystyle " if node.display else "$", "$")
            case nodes.LineBreak():
                return r"\mbox{}\newline{}"
            case nodes.Link(address) if EXTERNAL.match(address):
                url = re.sub("[%#&]", r"\\\g<0>", quote(address, "/:?=&@%#+,;").replace("~", "%7E"))
                return rf"\href{{{url}}}{{{self.spans(node.children)}}}"
            case nodes.Link(address) if self.anchor_of and (anchor := self.anchor_of(address)):
                return rf"\hyperlink{{{anchor}}}{{{self.spans(node.children)}}}"
            case nodes.Image():
                return _image(node)
            case nodes.Footnote():
                self.footnotes.append(node)
                return rf"\textsuperscript{{{node.number}}}"
        return self.spans(node.children)

    def _lines(self, node: Node) -> float:
        match node:
            case nodes.Paragraph() | nodes.Heading():
                pictures = sum(isinstance(part, nodes.Image) for part in walk([node]))
                return _letters(node) // self.width + 1.4 + 8 * pictures
            case nodes.Formula(latex):
                return 2.5 + 1.5 * latex.count("\\\\")
            case nodes.CodeBlock(text):
                return text.count("\n") + 0.5
            case nodes.TableRow():
                return 1.2 + _letters(node) // self.width
        return sum(map(self._lines, node.children)) + isinstance(node, nodes.Box)


def _letters(node: Node) -> int:
    return len(re.sub(r"\\[a-zA-Z]+", "x", plain_text([node])))


def _formula(formula: nodes.Formula, before: str, after: str) -> str:
    try:
        return f"{before}{for_tex(formula.latex) or '{}'}{after}"
    except FvsError:
        return rf"\texttt{{{escape_latex(formula.latex.strip())}}}"


def _image(image: nodes.Image) -> str:
    """A .tex file cannot hold a picture. `fvs export` writes it beside the file."""
    name, percent = latex_file_name(image.address), re.fullmatch(r"(\d\d?)%", image.width)
    size = rf"width={int(percent[1]) / 100 if percent else 1}\linewidth,height=0.45\textheight"
    missing = rf"\emph{{{{[}}Picture: {escape_latex(image.description)}]}}"
    shown = rf"\includegraphics[{size},keepaspectratio]{{{name}}}"
    return rf"\IfFileExists{{{name}}}{{{shown}}}{{{missing}}}"
