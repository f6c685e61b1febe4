"""A view's markup as HTML, with its formulas in MathML: no script and no network needed."""

import re
from functools import lru_cache
from html import escape

from fvslib.render.elements import Html, element, join_html
from fvslib.render.formulas import formula_html
from fvslib.views.text.spans import (
    Bold,
    Formula,
    Invitation,
    Name,
    Span,
    Spans,
    Term,
    Words,
    parse_markup,
    restore_names,
)

_NAME_END = 8
# A line may break after a formula, which would leave its full stop alone on the next one.
_PUNCTUATED = re.compile(r"<math(?:(?!</math>).)*</math>[.,;:)]")
# Room for exact numbers of many digits, which no person would type.
_LONGEST_FORMULA = 100_000


@lru_cache(maxsize=20_000)
def to_html(markup: str) -> Html:
    html = _spans_html(parse_markup(markup))
    return Html(_PUNCTUATED.sub(r'<span class="joined">\g<0></span>', html))


def _spans_html(spans: Spans) -> Html:
    return join_html(*map(_span_html, spans))


def _span_html(span: Span) -> str:
    match span:
        case Words(text):
            return text.replace(" = ", "\u00a0=\u00a0")
        case Name(text):
            return text
        case Formula():
            mathml = formula_html(span.with_placeholders(), longest=_LONGEST_FORMULA)
            names = [escape(_shorten_subscript(name)) for name in span.names]
            return Html(restore_names(mathml, names))
        case Bold(inner):
            return element("b", _spans_html(inner))
        case Invitation(inner):
            return element("span", _spans_html(inner), class_="invitation")
        case Term(inner, meaning):
            return element(
                "span",
                _spans_html(inner),
                class_="explained",
                tabindex=0,
                data_meaning=_spans_html(meaning),
            )


def _shorten_subscript(name: str) -> str:
    """A subscript cannot wrap. Long names often differ only at one end, so both ends are kept."""
    return name if len(name) <= 2 * _NAME_END + 2 else f"{name[:_NAME_END]}…{name[-_NAME_END:]}"
