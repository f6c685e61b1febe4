"""A text cell as HTML or as plain Markdown, with its numbers computed.

Beyond CommonMark and tables there are $formulas$, {{ numbers }}, [[terms]], and blocks between
::: lines. Raw HTML stays text, and a picture is shown only if the text itself holds its data.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from fvslib.errors import FvsError
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.document import HEADING_ID, PICTURE_DATA
from fvslib.lessons.expressions import Value
from fvslib.lessons.facts import value_of
from fvslib.lessons.lp_facts import NotYetError
from fvslib.lessons.macros import Macros, expand_macros, macros_in, without_definitions
from fvslib.lessons.reference import entry_for
from fvslib.render.formulas import formula_html
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import latex, number, plain

NUMBER = re.compile(r"\{\{ ([^{}\n]+?) \}\}")
TERM = re.compile(r"\[\[([^][|]+)(?:\|([^][]+))?\]\]")
"""The words shown, and the entry's name if that is another."""

_BLOCKS = {"box": "", "answer": "Answer", "more": "In detail"}
_LINK = re.compile(r"https?://|[a-z]+(?:\?[\w=&%.+-]*)?$")
_PIECE = re.compile(r"(```.*?```|`[^`\n]+`|\$\$.+?\$\$|\$[^$]+\$)", re.DOTALL)
_BLOCK_LINE = re.compile(rf"^:::+ *({'|'.join(_BLOCKS)})?(.*)$", re.MULTILINE)
_BRACKETED = re.compile(
    r"```.*?```|`[^`\n]+`|\\\\"  # Code and line breaks are passed over.
    r"|\\\((?P<inline>(?:(?!\n\n)[^\\]|\\[^()])+)\\\)"
    r"|\\\[(?P<display>(?:(?!\n\n)[^\\]|\\[^][])+)\\\]",
    re.DOTALL,
)
_PICTURE_TO_FETCH = re.compile(rf'!\[(?![^][\\`]*\]\({PICTURE_DATA.pattern}(?: "[^"]*")?\))')

Ask = Callable[[str], Value]


def to_html(
    text: str,
    view: ViewSpec | None = None,
    compute: Compute = compute_here,
    macros: Macros | None = None,
) -> str:
    r"""A text cell as HTML. It is styled by prose.css, inside an element of the class "prose".

    Parameters
    ----------
    text
        Markdown, as docs/lecturers.md describes it.
    view
        The view that the {{ numbers }} speak of.
    compute
        Does the slow work behind those numbers. One that is not ready shows as "…".
    macros
        The LaTeX commands of the whole document. The text's own hold in any case.

    Examples
    --------
    >>> to_html("Half of {{ 1 + 2/3 }}.")
    '<p>Half of <span class="live">5/3</span>.</p>\n'
    """
    ask = partial(value_of, view=view, compute=compute)
    known = {**(macros or {}), **macros_in(text)}
    return str(_parser().render(_standard(text), {"ask": ask, "macros": known}))


def inline_html(text: str) -> str:
    """A title or a phrase as HTML, with no paragraph round it."""
    ask = partial(value_of, view=None, compute=compute_here)
    return str(_parser().renderInline(_standard(text), {"ask": ask, "macros": {}}))


def to_markdown(
    text: str,
    view: ViewSpec | None = None,
    compute: Compute = compute_here,
    macros: Macros | None = None,
) -> str:
    r"""A text cell for other programs: CommonMark, tables, embedded pictures and $formulas$.

    The parameters are those of `to_html`. Numbers are filled in, and macros are expanded.

    >>> to_markdown("<b> [[trees|tree]] cost {{ 2/6 }}, so $x < {{ 1/2 }}$.")
    '&lt;b> trees cost 1/3, so $x \\lt  {\\frac{1}{2}}$.'
    """
    ask = partial(value_of, view=view, compute=compute)
    known = {**(macros or {}), **macros_in(text)}

    def title(line: re.Match[str]) -> str:
        words = line[2].strip() or _BLOCKS.get(line[1], "")
        return f"\n**{words}**\n" if words else ""

    def shown(found: re.Match[str]) -> str:
        return as_text(_evaluate_to_text(found[1], ask)[0])

    pieces = _PIECE.split(_BLOCK_LINE.sub(title, _standard(text)))
    for place, piece in enumerate(pieces):
        if place % 2 == 0:
            words = NUMBER.sub(shown, TERM.sub(r"\1", piece)).replace("<", "&lt;")
            pieces[place] = _PICTURE_TO_FETCH.sub("!&#91;", words)
        elif piece.startswith("$"):
            formula = _with_numbers(piece, ask)
            with suppress(FvsError):  # A macro that cannot be expanded stays as it was typed.
                formula = expand_macros(formula, known)
            pieces[place] = formula.replace("<", r"\lt ").replace("![", "! [")
    return "".join(pieces)


def _standard(text: str) -> str:
    r"""Without slide ids and definitions of macros, and with every formula between dollars.

    >>> _standard(r"## Let \( x \) be {#start}")
    '## Let $x$ be'
    """

    def in_dollars(found: re.Match[str]) -> str:
        if found["inline"]:
            return f"${found['inline'].strip()}$"
        return f"$${found['display']}$$" if found["display"] else found[0]

    return _BRACKETED.sub(in_dollars, without_definitions(HEADING_ID.sub("", text)))


def as_text(text: str) -> str:
    """Markdown that shows this text as it is."""
    return re.sub(r"[\\`*_[\]$|~:]", r"\\\g<0>", text)


def _evaluate_to_text(expression: str, ask: Ask) -> tuple[str, str]:
    """A value as text, and why there is none, if so."""
    try:
        value = ask(expression)
    except NotYetError:
        return "…", ""
    except FvsError as error:
        return "?", str(error)
    if isinstance(value, bool):
        return "yes" if value else "no", ""
    return number(value) if isinstance(value, Fraction) else plain(value), ""


def _with_numbers(formula: str, ask: Ask) -> str:
    def typeset(found: re.Match[str]) -> str:
        try:
            value = ask(found[1])
        except NotYetError:
            return r"{\ldots}"
        except FvsError:
            return "{?}"
        return f"{{{latex(value)}}}" if isinstance(value, Fraction) else "{?}"

    return NUMBER.sub(typeset, formula)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "smartquotes"])
    parser.validateLink = _is_allowed  # type: ignore[method-assign]
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, double_inline=True)
    for name in _BLOCKS:
        parser.use(container_plugin, name, render=_block)
    parser.inline.ruler.before("link", "number", partial(_take, "number", NUMBER))
    parser.inline.ruler.before("link", "term", partial(_take, "term", TERM))
    rules = {"number": _number, "term": _term, "link_open": _link, "image": _picture}
    formulas = dict.fromkeys(("math_inline", "math_inline_double", "math_block"), _formula)
    for name, rule in (rules | formulas).items():
        parser.add_render_rule(name, rule)
    return parser


def _is_allowed(url: str) -> bool:
    return bool(_LINK.match(url) or PICTURE_DATA.fullmatch(url))


def _take(kind: str, pattern: re.Pattern[str], state: StateInline, silent: bool) -> bool:
    if not (found := pattern.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        token = state.push(kind, "", 0)
        token.content, token.info = found[1], found[found.lastindex or 1]
    state.pos = found.end()
    return True


def _number(_: Any, tokens: Sequence[Token], at: int, __: Any, env: dict[str, Ask]) -> str:
    text, fault = _evaluate_to_text(tokens[at].content, env["ask"])
    if fault:
        return f'<span class="fault" tabindex="0" title="{escape(fault)}">{text}</span>'
    return f'<span class="live">{escape(text)}</span>'


def _term(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
    words = escape(tokens[at].content)
    if not (entry := entry_for(tokens[at].info)):
        return f'<span class="fault" title="This is not in the glossary">{words}</span>'
    tip = f'<span class="tip" role="tooltip"><b>{entry[0]}.</b> {inline_html(entry[1])}</span>'
    return f'<span class="term" tabindex="0">{words}{tip}</span>'


def _link(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
    address = str(tokens[at].attrs["href"])
    if not _LINK.match(address):
        return "<a>"  # A picture's data is safe to show, but opened by itself it could run.
    if address.startswith(("http:", "https:")):
        return f'<a href="{escape(address)}" target="_blank" rel="noopener noreferrer">'
    return f'<a href="{escape(address)}">'


def _picture(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
    address, description = str(tokens[at].attrs["src"]), escape(tokens[at].content)
    if PICTURE_DATA.fullmatch(address):
        return f'<img src="{address}" alt="{description}" style="max-width:100%;max-height:60vh">'
    why = "Pictures are never fetched. Embed this one with a data: address"
    return f'<span class="fault" tabindex="0" title="{why}">{description or "picture"}</span>'


def _formula(_: Any, tokens: Sequence[Token], at: int, __: Any, env: dict[str, Any]) -> str:
    token, after = tokens[at], tokens[at + 1 : at + 2]
    try:
        formula = expand_macros(_with_numbers(token.content, env["ask"]), env["macros"])
    except FvsError as error:
        return f'<code class="fault" title="{escape(str(error))}">{escape(token.content)}</code>'
    html = formula_html(formula, token.type != "math_inline")
    if token.type == "math_inline" and after and after[0].type == "text":
        # A browser would break the line between a formula and its full stop.
        rest = after[0].content.lstrip(".,;:?)")
        stop, after[0].content = after[0].content.removesuffix(rest), rest
        return f'<span class="unbroken">{html}{stop}</span>'
    return html


def _block(_: Any, tokens: Sequence[Token], at: int, __: Any, env: dict[str, Ask]) -> str:
    token = tokens[at]
    name = token.type.split("_")[1]
    outer, inner = ("aside", "header") if name == "box" else ("details", "summary")
    if token.nesting < 0:
        return f"</{outer}>\n"
    title = token.info.strip().removeprefix(name).strip() or _BLOCKS[name]
    return f'<{outer} class="{name}"><{inner}>{_parser().renderInline(title, env)}</{inner}>\n'
