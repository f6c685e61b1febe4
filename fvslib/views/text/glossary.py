"""Special words and symbols in a view, each with the meaning that shows on pointing or touch."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from fvslib.views.text.markup import with_meaning

# In the order in which they are explained. Each pattern finds the symbol in LaTeX.
_SYMBOLS = {
    r"(?<![a-zA-Z\\])c_": "$c_u$ is the cost of the vertex $u$.",
    r"(?<![a-zA-Z\\])x_": "$x_u$ is how much of the vertex $u$ is deleted: 1 is all of it.",
    r"(?<![a-zA-Z\\])y_": r"$y_{v \to u}$ is the share of the edge $uv$ that points to $u$.",
    r"(?<![a-zA-Z\\])d_S": "$d_S(u)$ counts the neighbours of $u$ in the set $S$.",
    r"E\[S\]": "$E[S]$ is the set of edges with both ends in $S$, and $|S|$ is the size of $S$.",
    r"(?<![a-zA-Z\\])b\(": (
        "$b(S)$ is the number of edges inside the set $S$ minus its number of vertices."
    ),
    r"\\lambda": r"$\lambda$ is a constraint's dual variable.",
}

X_MEANING = "$x$ is how much of a vertex is deleted: 0 is none of it, and 1 is all of it."
X = with_meaning("$x$", X_MEANING)
LP_VALUE = with_meaning(
    "LP value",
    "The least cost of a point of the LP. If its constraints are valid, no solution costs less.",
)
OPTIMUM = with_meaning("Integer optimum", "The minimum cost of a solution.")
RATIO = with_meaning("Ratio", "The integer optimum divided by the LP value, for these costs.")


@cache
def _entries() -> dict[str, str]:
    """The course's glossary, so that a word means the same in a lesson and on the workbench."""
    text = files("fvslib").joinpath("lessons/texts/glossary.toml").read_text(encoding="utf-8")
    return {name.lower(): meaning for name, meaning in tomllib.loads(text).items()}


def term_if_known(words: str) -> str:
    """`term`, for words that the glossary need not have, such as those of a problem."""
    return term(words) if words.lower() in _entries() else words


def term(words: str, entry: str = "") -> str:
    """Markup that shows a glossary entry on pointing: that of `entry`, or else of the words.

    A capital or a plural s does not matter. An entry that does not exist raises `KeyError`.

    >>> from fvslib.views.text.markup import plain
    >>> plain(f"Two {term('extreme points')}, and a {term('charge', 'dual')}.")
    'Two extreme points, and a charge.'
    """
    name = (entry or words).lower()
    return with_meaning(words, _entries().get(name) or _entries()[name.removesuffix("s")])


def formula_with_meanings(latex: str) -> str:
    """A formula that explains its common symbols on pointing."""
    meanings = [meaning for pattern, meaning in _SYMBOLS.items() if re.search(pattern, latex)]
    return with_meaning(f"${latex}$", " ".join(meanings)) if meanings else f"${latex}$"
