"""Parser rules for what stands inside a line: formulas, numbers, terms and references.

Each rule makes a token of the type "node", which carries its typed node.
"""

import re
from collections.abc import Callable
from functools import partial

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from fvslib.lessons.macros import definition_end, group_end
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.boxes import Attributes, read_attributes
from fvslib.lessons.markdown.delimiters import formula_at
from fvslib.lessons.markdown.nodes import Node
from fvslib.lessons.markdown.source import FORMULA_NEWLINE

NUMBER = re.compile(r"\{\{ ([^{}\n]+?) \}\}")
TERM = re.compile(r"\[\[([^][|]+)(?:\|([^][]+))?\]\]")
"""The words shown, and the entry's name if that is another."""
PICTURE_FILE = re.compile(r"(?i).+\.(png|jpe?g|gif|webp|svg|pdf|eps)")

_DEEPEST = 10
_ID = r"[^\W\d](?:[\w:.-]*\w)?"
_EQUATION_LABEL = re.compile(rf"[ \t]*(?:\{{#({_ID})\}}|\(({_ID}|\d+)\)(?=[ \t]*(?:\n|\Z)))")
_HTML_TAGS = (
    "a|b|i|u|s|p|em|strong|span|font|small|big|kbd|mark|code|pre|ul|ol|li|h[1-6]|hr|table|tr|td|th"
    "|thead|tbody|figure|figcaption|blockquote|iframe|video|audio|script|style|svg|img|section"
)
_SPACING = "newpage|clearpage|pagebreak|noindent|(?:small|med|big)skip|pause|maketitle|qed(?:here)?"
_ENCLOSING: dict[str, Node] = {
    **dict.fromkeys((r"\emph{", r"\textit{", r"\underline{"), nodes.Styled("em")),
    **dict.fromkeys((r"\textbf{", r"\alert{"), nodes.Styled("strong")),
    r"\footnote{": nodes.Footnote(),
}


def _fault(reason: str) -> Callable[[re.Match[str]], Node]:
    return lambda found: nodes.Fault(found[0], reason)


def _latex_reference(found: re.Match[str]) -> Node:
    if found[1] in ("eqref", "eq"):
        return nodes.Reference(found[2], found[0], "bracketed")
    return nodes.Reference(found[2], found[0], "number" if found[0][:4] == r"\ref" else "name")


def _html_image(found: re.Match[str]) -> Node | None:
    values = (read_attributes(found[1]) or Attributes()).values
    address = values.get("src", "")
    if not (PICTURE_FILE.fullmatch(address) or address.startswith("data:")):
        return None
    return nodes.Image(address, values.get("alt", ""), values.get("width", ""))


def _embedded_file(found: re.Match[str]) -> Node:
    size = found[2] or ""
    return nodes.Image(found[1], "" if size.isdigit() else size, size if size.isdigit() else "")


_PATTERNS: dict[str, Callable[[re.Match[str]], Node | None]] = {
    NUMBER.pattern: lambda found: nodes.Number(found[1]),
    r"\{\{<[^{}\n]*>\}\}": _fault("Shortcodes are not supported"),
    r"\{\{[^{}\n]*\}\}": _fault("This is not computed; write it with spaces, as in {{ lp }}"),
    r"\{[Ll]esson [\w/-]+\}": _fault("No lesson of this course has that key"),
    r"!\[\[([^][|]+)(?:\|([^][]*))?\]\]": _embedded_file,
    r"\[![\w|]+\]": _fault("A callout must begin a line of a quotation, as in > [!note]"),
    TERM.pattern: lambda found: nodes.Term(found[1], found[2] or found[1]),
    rf"\[@({_ID})\](?!\()": lambda found: nodes.Reference(found[1], found[0]),
    rf"(?<![\w.])@({_ID})": lambda found: nodes.Reference(found[1], found[0]),
    r"\\(eqref|ref|[cC]ref|autoref)\{([^{}]+)\}": _latex_reference,
    r"\{(?:prf:)?(ref|eq|numref)\}`(?:[^`<]*<)?([^`<>]+)>?`": _latex_reference,
    r"\\label\{([^{}]+)\}": lambda found: nodes.Anchor(found[1]),
    r"\\texttt\{([^{}]*)\}": lambda found: nodes.Code(found[1].replace("\\_", "_")),
    r"\\includegraphics(?:\[[^]]*\])?\{([^{}]+)\}": lambda found: nodes.Image(found[1], ""),
    rf"\\(?:{_SPACING})\b|\\[vh]space\*?\{{[^{{}}]*\}}": lambda _: nodes.Text(""),
    r"\\l?dots\b": lambda _: nodes.Text("…"),
    r"(?<![\w:])\\[a-zA-Z]{2,}(?:\{[^{}\n]*\})*|\\[A-Z]\b": lambda found: nodes.Command(found[0]),
    r"\{[a-z][\w:-]*\}`[^`]+`": _fault("This MyST role is not supported"),
    r"(?i)<br\s*/?>": lambda _: nodes.LineBreak(),
    r"(?i)<img\s([^<>]*?)/?>": _html_image,
    rf"(?i)</?(?:{_HTML_TAGS})(?:\s+[\w-]+=[^<>]*)?/?>": _fault("HTML is shown as text"),
    r"(?<= )\^[\w-]{3,}$": lambda _: nodes.Text(""),  # Obsidian's id of a paragraph
    r"(?<=[\w ])---(?=[\w \n])": lambda _: nodes.Text("—"),
    r"(?<=\w)--(?=\w)|(?<= )--(?=\s)": lambda _: nodes.Text("–"),
    r"\$\$": _fault("This formula is never closed"),
}
_COMPILED = [(re.compile(pattern), make) for pattern, make in _PATTERNS.items()]
_SPAN = re.compile(r"\[([^][]+)\]\{([.#][^{}]*|\w+=[^{}]*)\}")
_MARKED = re.compile(r"(?<![\w=])==(?=[^\s=])(.+?)(?<=[^\s=])==(?![\w=])|<(su[bp])>(.+?)</\2>")


def add_inline_rules(parser: MarkdownIt) -> None:
    for name, rule in {
        "formula": _formula,
        "enclosed": _enclosing_markup_rule,
        "pattern": _pattern,
    }.items():
        parser.inline.ruler.before("escape", name, rule)


def _emit(state: StateInline, silent: bool, node: Node, end: int, inner: str = "") -> bool:
    if not silent:
        token = state.push("node", "", 0)
        token.meta = {"node": node, "tokens": []}
        token.content = state.src[state.pos : end]
        if inner and (depth := state.env.get("depth", 0)) < _DEEPEST:
            state.env["depth"] = depth + 1
            state.md.inline.parse(inner, state.md, state.env, token.meta["tokens"])
            state.env["depth"] = depth
    state.pos = end
    return True


def _formula(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] not in "$\\{":
        return False
    if end := definition_end(state.src, state.pos):
        return _emit(state, silent, nodes.Text(""), end)
    if not (span := formula_at(state.src, state.pos, state.posMax)):
        return False
    latex, end = span.latex.replace(FORMULA_NEWLINE, "\n"), span.end
    label = _EQUATION_LABEL.match(state.src, end, state.posMax) if span.display else None
    if label:
        name, end = label[1] or label[2], label.end()
        latex += rf"\tag{{{name}}}" if name.isdigit() else rf"\label{{{name}}}"
    return _emit(state, silent, nodes.Formula(latex, span.display), end)


def _enclosing_markup_rule(state: StateInline, silent: bool) -> bool:
    r"""Markup with Markdown inside it: \emph{…}, ==…== and <sub>…</sub>."""
    emit = partial(_emit, state, silent)
    if marked := _MARKED.match(state.src, state.pos, state.posMax):
        style: nodes.Style = "mark" if marked[1] else "sub" if marked[2] == "sub" else "sup"
        return emit(nodes.Styled(style), marked.end(), marked[1] or marked[3])
    if not silent and (span := _SPAN.match(state.src, state.pos, state.posMax)):
        return emit(nodes.Styled("mark" if "mark" in span[2] else "em"), span.end(), span[1])
    for opening, node in _ENCLOSING.items():
        if state.src.startswith(opening, state.pos):
            start = state.pos + len(opening)
            if (end := group_end(state.src, start - 1)) and end <= state.posMax:
                return emit(node, end, state.src[start : end - 1])
    return False


def _pattern(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] not in "{![@\\<$^-":
        return False
    for pattern, make in _COMPILED:
        if (found := pattern.match(state.src, state.pos, state.posMax)) and (node := make(found)):
            if silent and state.src[state.pos] == "[":
                return False  # The link rule would take this for a link inside a link.
            return _emit(state, silent, node, found.end())
    return False
