"""A view's markup as HTML, with its formulas in MathML: no script and no network needed."""

import re
from functools import lru_cache
from html import escape

from fvslib.render.formulas import formula_html
from fvslib.views.text.markup import EXPLAINED, VERBATIM, revealed, spans

_NAME_END = 8
_SLOT = re.compile(r"NAME(\d+)")
# A line may break after a formula, which would leave its full stop alone on the next one.
_PUNCTUATED = re.compile(r"<math(?:(?!</math>).)*</math>[.,;:)]")
# Room for exact numbers of many digits, which no person would type.
_LONGEST_FORMULA = 100_000


@lru_cache(maxsize=20_000)
def to_html(markup: str) -> str:
    pieces = []
    for kind, text in spans(markup):
        if kind == "math":
            pieces.append(_formula(text))
        elif kind == "bold":
            pieces.append(f"<b>{to_html(text)}</b>")
        elif kind == "invitation":
            pieces.append(f'<span class="invitation">{to_html(text)}</span>')
        else:
            html = escape(text).replace(" = ", "\u00a0=\u00a0")
            pieces.append(revealed(EXPLAINED.sub(_term_tag, html), escape))
    return _PUNCTUATED.sub(r'<span class="joined">\g<0></span>', "".join(pieces))


def _term_tag(mark: re.Match[str]) -> str:
    if mark[1] is None:
        return "</span>"
    meaning = to_html(bytes.fromhex(mark[1]).decode())
    return f'<span class="explained" tabindex="0" data-meaning="{escape(meaning)}">'


def to_attribute(markup: str) -> str:
    """Markup without formulas, as the value of an attribute or the text of an option."""
    return escape(revealed(markup.replace("$", "")))


def _formula(latex: str) -> str:
    """Names are set aside while LaTeX is parsed, so none of their characters can act."""
    names: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        names.append(escape(_shorten_subscript(revealed(found[0]))))
        return rf"\text{{NAME{len(names) - 1}}}"

    mathml = formula_html(VERBATIM.sub(set_aside, latex), longest=_LONGEST_FORMULA)
    return _SLOT.sub(lambda slot: names[int(slot[1])], mathml)


def _shorten_subscript(name: str) -> str:
    """A subscript cannot wrap. Long names often differ only at one end, so both ends are kept."""
    return name if len(name) <= 2 * _NAME_END + 2 else f"{name[:_NAME_END]}…{name[-_NAME_END:]}"
