"""Comments, notes and withheld parts inside a formula, where no block can stand."""

import re

from fvslib.lessons.macros import group_end

SECRET_SPAN = (
    r"(?P<secret>\\(?:note|withheld)(?:\[item\])?\{)"
    r"|\[(?P<span>(?:[^][]|\[[^][]*\]){1,2000})\]\{\.(?P<mark>notes|withheld|hidden)\}"
)
CLOSED_COMMENT = re.compile(r"<!--.*?-->|\{>>(?!\}).*?<<\}", re.DOTALL)
_NUMBERED = re.compile(r"(\\(?:begin|end)\{(?:equation|align|alignat|gather|multline|eqnarray))\}")


def read_secret(found: re.Match[str]) -> tuple[str, str, int]:
    """The kind, the words and the end of a `SECRET_SPAN`. An unclosed one takes the rest."""
    if not found["secret"]:
        return found["mark"], found["span"], found.end()
    text = found.string
    end = group_end(text, found.end() - 1) or len(text) + 1
    kind = "notes" if "note" in found[0] else "withheld"
    return kind, text[found.end() : end - 1], min(end, len(text))


def split_secrets(latex: str, opening: str, closing: str) -> tuple[str, list[tuple[str, str]]]:
    r"""Return a formula as readers get it, and the kind and words of each block that follows it.

    The withheld block has the whole formula, between `opening` and `closing`.

    >>> split_secrets(r"x^\withheld{2}\note{Ask.}", "$", "$")
    ('x^{?}', [('notes', 'Ask.'), ('withheld', '$x^{2}$')])
    """
    public, solved, rest, blocks = "", "", CLOSED_COMMENT.sub("", latex), []
    while found := re.search(SECRET_SPAN, rest):
        kind, words, end = read_secret(found)
        public += rest[: found.start()] + "{?}" * (kind == "withheld")
        solved += rest[: found.start()] + f"{{{words}}}" * (kind == "withheld")
        blocks += [(kind, words)] * (kind != "withheld")
        rest = rest[end:]
    if solved != public:
        # The copy takes no number, so that both editions number their equations alike.
        copy = _NUMBERED.sub(r"\1*}", re.sub(r"\\label\{[^{}]*\}|^:label:.*\n", "", solved + rest))
        blocks.append(("withheld", opening + copy + closing))
    return public + rest, blocks
