"""The Markdown that `prose.to_markdown` writes, as LaTeX. Nothing in it can run a command."""

import re
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from fvslib.export.latex_text import escape_latex, formula
from fvslib.export.panel_latex import fit_to_box
from fvslib.render.formulas import parsed_formula

PRELUDE = r"\providecommand{\lt}{<}\providecommand{\gt}{>}"

_COMMAND = re.compile(r"\\([a-zA-Z]+)|\\.")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{(?:aligned|gathered|array|cases|[pbvBV]?matrix)\}")
_DISPLAY_ENVIRONMENT = re.compile(r"(\\(?:begin|end))\{(align|gather)\*?\}")
_DELIMITERS = ("left", "right", "middle", "limits", "nolimits", "hline")
_BRACKETS = {"strong": r"\textbf", "em": r"\emph"}
_LISTS = {"bullet_list": "itemize", "ordered_list": "enumerate"}


class LatexBlock(NamedTuple):
    """A paragraph, a list, a table or the like."""

    latex: str
    lines: float
    """Roughly how many lines it takes."""


def pieces_of(markdown: str, characters_per_line: int) -> list[LatexBlock]:
    nodes = SyntaxTreeNode(_parser().parse(markdown)).children
    return [LatexBlock(_block(node), _lines(node, characters_per_line)) for node in nodes]


def inline_latex(markdown: str) -> str:
    r"""
    >>> print(inline_latex(r"**50%** of $x_1$, not $\input{secret}$"))
    \textbf{50\%} of $x_1$, not \texttt{\textbackslash{}input\{secret\}}
    """
    return _inline(SyntaxTreeNode(_parser().parseInline(markdown)))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "smartquotes"])
    return parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, double_inline=True)


def _block(node: SyntaxTreeNode) -> str:
    inner = node.children
    match node.type:
        case "paragraph":
            return _inline(node)
        case "heading":
            return rf"\textbf{{{_inline(node)}}}"
        case "bullet_list" | "ordered_list":
            items = "\n".join(rf"\item{{}} {_block(item)}" for item in inner)
            return f"\\begin{{{_LISTS[node.type]}}}\n{items}\n\\end{{{_LISTS[node.type]}}}"
        case "math_block":
            return _formula(node.content, display=True)
        case "fence" | "code_block":
            lines = (escape_latex(line).replace(" ", "~") for line in node.content.splitlines())
            return fit_to_box(_tabular("l", [rf"\ttfamily {line}\\" for line in lines]))
        case "table":
            return _table(node)
    return "\\par\n".join(map(_block, inner))


def _table(node: SyntaxTreeNode) -> str:
    rows = [[_inline(cell) for cell in row.children] for row in node.walk() if row.type == "tr"]
    header, *body = (" & ".join(row) + r" \\" for row in rows)
    lines = [r"\toprule", header, r"\midrule", *body, r"\bottomrule"]
    return fit_to_box(_tabular("l" * len(rows[0]), lines))


def _tabular(columns: str, lines: list[str]) -> str:
    return "\n".join([rf"\begin{{tabular}}{{@{{}}{columns}@{{}}}}", *lines, r"\end{tabular}"])


def _inline(node: SyntaxTreeNode) -> str:
    inner = "".join(map(_inline, node.children))
    match node.type:
        case "text":
            return escape_latex(node.content)
        case "strong" | "em":
            return f"{_BRACKETS[node.type]}{{{inner}}}"
        case "code_inline":
            return rf"\texttt{{{escape_latex(node.content)}}}"
        case "math_inline" | "math_inline_double":
            return _formula(node.content, display=node.type != "math_inline")
        case "softbreak" | "hardbreak":
            return "\n" if node.type == "softbreak" else r"\mbox{}\newline{}"
        case "image":
            # A .tex file cannot hold a picture.
            return rf"\emph{{{{[}}Picture: {inner}]}}"
    return inner


def _formula(typed: str, display: bool) -> str:
    latex = _DISPLAY_ENVIRONMENT.sub(r"\1{\2ed}", " ".join(typed.split()))
    if not _is_only_mathematics(latex):
        return rf"\texttt{{{escape_latex(typed.strip())}}}"
    if not display:
        return f"${formula(latex)}$"
    centred = fit_to_box(rf"$\displaystyle {formula(latex)}$")
    return rf"\par\smallskip\makebox[\linewidth]{{{centred}}}\par\smallskip "


def _is_only_mathematics(latex: str) -> bool:
    """Whether each command is one that the app typesets, even where it stands inside text."""
    rest = _ENVIRONMENT.sub("", latex)
    names = {found[1] for found in _COMMAND.finditer(rest) if found[1]}
    if names & {"begin", "end"} or re.search(r"\^\^|[%#]", _COMMAND.sub("", rest)):
        return False
    return parsed_formula(latex) is not None and all(map(_is_typeset, names))


@cache
def _is_typeset(name: str) -> bool:
    trials = (rf"\{name}{{1}}{{1}}", rf"1\{name}(")
    return name in _DELIMITERS or any(parsed_formula(trial) is not None for trial in trials)


def _lines(node: SyntaxTreeNode, characters_per_line: int) -> float:
    match node.type:
        case "paragraph" | "heading":
            parts = [part for part in node.walk() if not part.children and part.token]
            letters = sum(len(_COMMAND.sub("x", part.content)) for part in parts)
            displays = sum(part.type == "math_inline_double" for part in parts)
            return letters // characters_per_line + 1.4 + 2 * displays
        case "math_block":
            return 2.5 + 1.5 * node.content.count(r"\\")
        case "fence" | "code_block":
            return node.content.count("\n") + 0.5
        case "tr":
            return 1.2
    return sum(_lines(child, characters_per_line) for child in node.children)
