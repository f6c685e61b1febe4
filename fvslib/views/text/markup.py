"""The small markup of a view's words: $LaTeX$, **bold**, and users' text.

Users' text enters only through `verbatim`, which encodes it. So no name can be taken for markup,
and each output format escapes it in its own way. What only the app can honour is an `invitation`,
and words that are `with_meaning` show their meaning there on pointing.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, Cost, show

VERBATIM = re.compile("\ue000([0-9a-f]*)\ue001")
_INVITATION = re.compile("\ue002([^\ue003]*)\ue003")
_SPAN = re.compile(rf"\$([^$]+)\$|\*\*(.+?)\*\*|{_INVITATION.pattern}")
EXPLAINED = re.compile("\ue004([0-9a-f]*)\ue005|\ue006")
"""The start of explained words, with their encoded meaning; or their end."""
_LISTED = 16

Span = tuple[Literal["text", "math", "bold", "invitation"], str]


def verbatim(text: str) -> str:
    return f"\ue000{text.encode('utf-8', 'replace').hex()}\ue001"


def invitation(markup: str) -> str:
    """Words that ask the reader to click or point, which exports leave out. They bring a space.

    >>> plain("A bar is an LP." + invitation("Click one."))
    'A bar is an LP.'
    """
    return f"\ue002 {markup}\ue003"


def with_meaning(markup: str, meaning: str) -> str:
    """Words whose meaning, itself markup, shows on pointing. For the glossary's, see `term`.

    >>> plain(with_meaning("Ratio", "The optimum over the LP value."))
    'Ratio'
    """
    return f"\ue004{meaning.encode().hex()}\ue005{markup}\ue006"


def revealed(markup: str, escape: Callable[[str], str] = str) -> str:
    """The markup with users' text put back, escaped for where it is going."""
    words = EXPLAINED.sub("", markup)
    return VERBATIM.sub(lambda found: escape(bytes.fromhex(found[1]).decode()), words)


def spans(markup: str) -> Iterator[Span]:
    """The markup in pieces of one kind each. Those of text are still to be `revealed`.

    >>> list(spans("So $x = 1$ is **whole**."))
    [('text', 'So '), ('math', 'x = 1'), ('text', ' is '), ('bold', 'whole'), ('text', '.')]
    """
    done = 0
    for found in _SPAN.finditer(markup):
        if found.start() > done:
            yield "text", markup[done : found.start()]
        if found[3]:
            yield "invitation", found[3]
        else:
            yield ("math", found[1]) if found[1] else ("bold", found[2])
        done = found.end()
    if done < len(markup):
        yield "text", markup[done:]


def plain(markup: str) -> str:
    r"""Simple markup as text for a terminal.

    >>> plain(r"**Raise** $\lambda_{12}$ on $S_{3}$.")
    'Raise λ12 on S3.'
    """
    markup = _INVITATION.sub("", markup).replace(r"\lambda", "λ")
    return revealed(re.sub(r"\*\*|\$|_\{(\d+)\}", r"\1", markup))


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
    """With the noun, since a name such as 2 could be taken for a number."""
    return f"{'vertices' if vertices[1:] else 'vertex'} {names(graph, vertices)}"


def set_name(graph: Instance, vertices: Iterable[int]) -> str:
    members = sorted(vertices)
    return "{" + names(graph, members) + "}" if members else "∅"


def fill_names(template: str, graph: Instance, vertices: Sequence[int]) -> str:
    """The template with #0, #1, … replaced by the names of the vertices."""
    return re.sub(r"#(\d)", lambda slot: name(graph, vertices[int(slot[1])]), template)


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
