"""Writing a view's words: $LaTeX$, **bold**, names, numbers and lists.

Users' text enters only through `verbatim`, so no name can be taken for markup. `spans` parses the
result, and each output format escapes the names in its own way.
"""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, Cost, show
from fvslib.views.text.spans import NAME, Formula, Name, command, parse_markup, printed_spans

_LISTED = 16
_SLOT = re.compile(rf"{NAME.pattern}|#(?P<place>\d)", re.DOTALL)


@lru_cache(maxsize=4096)
def verbatim(text: str) -> str:
    """Return markup that prints a user's text as typed."""
    return command("name", text.encode("utf-8", "replace").decode())


def invitation(markup: str) -> str:
    """Words that ask the reader to click or point, after a space. Exports leave them out.

    >>> plain("A bar is an LP." + invitation("Click one."))
    'A bar is an LP.'
    """
    return command("invite", f" {markup}")


def with_meaning(markup: str, meaning: str) -> str:
    """Words whose meaning, itself markup, shows on pointing. For the glossary's, see `term`.

    >>> plain(with_meaning("Ratio", "The optimum over the LP value."))
    'Ratio'
    """
    return command("term", markup, meaning)


def plain(markup: str) -> str:
    r"""Return markup with at most simple formulas as text, for a terminal or an attribute.

    >>> plain(r"**Raise** $\lambda_{12}$ on $S_{3}$.")
    'Raise λ12 on S3.'
    """
    return "".join(
        "".join(map(_plain_part, span.parts)) if isinstance(span, Formula) else span.text
        for span in printed_spans(parse_markup(markup))
    )


def _plain_part(part: str | Name) -> str:
    if isinstance(part, Name):
        return part.text
    return re.sub(r"_\{(\d+)\}", r"\1", part.replace(r"\lambda", "λ"))


def name(graph: Instance, v: int) -> str:
    return verbatim(graph.labels[v])


def edge_name(graph: Instance, pair: Sequence[int]) -> str:
    return f"{name(graph, pair[0])}–{name(graph, pair[1])}"


def join_shortened(items: Iterable[str], joiner: str = ", ", most: int = _LISTED) -> str:
    """A list that says so when it is cut short."""
    every = list(items)
    if len(every) <= most:
        return joiner.join(every)
    return f"{joiner.join(every[: most - 2])} and {len(every) - most + 2:,} more"


def names(graph: Instance, vertices: Iterable[int], joiner: str = ", ") -> str:
    return join_shortened((name(graph, v) for v in vertices), joiner)


def vertex_phrase(graph: Instance, vertices: Sequence[int]) -> str:
    """Return "vertex a" or "vertices a, b". The noun keeps the name 2 from reading as a number."""
    return f"{'vertices' if len(vertices) > 1 else 'vertex'} {names(graph, vertices)}"


def set_name(graph: Instance, vertices: Iterable[int]) -> str:
    members = sorted(vertices)
    return "{" + names(graph, members) + "}" if members else "∅"


def fill_names(template: str, graph: Instance, vertices: Sequence[int]) -> str:
    """The template with #0, #1, … replaced by the names of the vertices."""
    return _SLOT.sub(
        lambda slot: name(graph, vertices[int(slot["place"])]) if slot["place"] else slot[0],
        template,
    )


def number(value: Cost | int) -> str:
    """A number in running text.

    >>> number(Fraction(-1, 3)), number(INFINITE)
    ('−1/3', '∞')
    """
    return "∞" if value == INFINITE else show(value).replace("-", "−")


def latex(value: Fraction | int) -> str:
    r"""A number in a formula.

    >>> latex(Fraction(-1, 3))
    '-\\frac{1}{3}'
    """
    if value.denominator == 1:
        return show(value)
    sign = "-" if value < 0 else ""
    return rf"{sign}\frac{{{show(abs(value.numerator))}}}{{{show(value.denominator)}}}"


def roughly(value: Fraction) -> str:
    """A decimal to put beside a fraction that is hard to size up; never in its place."""
    return f"≈ {float(value):.4g}" if value.denominator > 10 else ""
