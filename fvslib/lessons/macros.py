r"""A writer's own LaTeX commands, as defined by \newcommand, \def or \DeclareMathOperator.

They are expanded as text before a formula is typeset, so every output understands them.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fvslib.errors import FormatError

LONGEST_EXPANSION = 2_000
MOST_EXPANSIONS = 500

_COMMAND = re.compile(r"\\(?:[a-zA-Z]+|.)", re.DOTALL)
_NAME = r"\s*(?:\{\s*(?P<braced>\\[a-zA-Z]+)\s*\}|(?P<bare>\\[a-zA-Z]+))\s*"
_DEFINITION = re.compile(
    r"\\(?P<kind>(?:new|renew|provide)command\*?|def|DeclareMathOperator\*?)"
    + _NAME
    + r"(?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^][]*)\]\s*)?|(?P<listed>(?:#\d)+))?(?=\{)"
)
_CODE = re.compile(r"```.*?```|`[^`\n]+`", re.DOTALL)


class Macro(NamedTuple):
    """What a command stands for. In `body`, #1 is its first argument."""

    body: str
    arguments: int = 0
    default: str | None = None
    """The value of the first argument when it is left out, if that argument is optional."""


Macros = Mapping[str, Macro]
"""By name, with the backslash."""


def macros_in(text: str) -> dict[str, Macro]:
    r"""The commands that some Markdown defines, in or out of a formula, but not in code.

    >>> macros_in(r"\newcommand{\cost}[1]{c(#1)}")
    {'\\cost': Macro(body='c(#1)', arguments=1, default=None)}
    """
    return {name: macro for name, macro, _ in _definitions(text)}


def without_definitions(text: str) -> str:
    r"""Markdown less its definitions, and less the formulas that held nothing else.

    >>> without_definitions(r"$$\def\R{\mathbb{R}}$$ So $x \in \R$.")
    ' So $x \\in \\R$.'
    """
    spans: list[tuple[int, int]] = []
    for _, _, (start, end) in _definitions(text):
        if spans and not text[spans[-1][1] : start].strip():
            start = spans.pop()[0]
        spans.append((start, end))
    for start, end in reversed(spans):
        before, after = text[:start], text[end:]
        for opening, closing in (("$$", "$$"), ("$", "$"), (r"\[", r"\]"), (r"\(", r"\)")):
            if before.rstrip().endswith(opening) and after.lstrip().startswith(closing):
                before = before.rstrip().removesuffix(opening)
                after = after.lstrip().removeprefix(closing)
                break
        else:
            if before.endswith("$"):
                after = after.lstrip()  # A formula may not begin with a space.
        text = before + after
    return text


def expand_macros(latex: str, macros: Macros) -> str:
    r"""A formula with each of the writer's commands replaced by what it stands for.

    Raises
    ------
    FormatError
        If an argument is missing, or the commands go on calling each other.

    Examples
    --------
    >>> expand_macros(r"\cost{F} \le 2", macros_in(r"\newcommand{\cost}[1]{c(#1)}"))
    'c(F) \\le 2'
    """
    at = expansions = 0
    while command := _COMMAND.search(latex, at):
        if command[0] not in macros:
            at = command.end()
            continue
        body, end = _call(latex, command, macros[command[0]])
        latex, at = _join_tokens(latex[: command.start()], body, latex[end:]), command.start()
        expansions += 1
        if expansions > MOST_EXPANSIONS or len(latex) > LONGEST_EXPANSION:
            raise FormatError(f"the macro {command[0]} makes this formula too long")
    return latex


def _definitions(text: str) -> Iterator[tuple[str, Macro, tuple[int, int]]]:
    """Each definition's name, its meaning, and where it begins and ends."""
    outside_code = _CODE.sub(lambda code: " " * len(code[0]), text)
    at = 0
    while found := _DEFINITION.search(outside_code, at):
        end = _group_end(outside_code, found.end())
        if end is None:
            return
        body = text[found.end() + 1 : end - 1]
        if found["kind"].startswith("DeclareMathOperator"):
            body = rf"\operatorname{{{body}}}"
        count = int(found["count"] or (found["listed"] or "").count("#"))
        name = found["braced"] or found["bare"]
        yield name, Macro(body, count, found["default"]), (found.start(), end)
        at = end


def _group_end(text: str, start: int) -> int | None:
    """The place just after the brace that closes the one at `start`."""
    depth = 0
    for sign in re.compile(r"\\.|[{}]", re.DOTALL).finditer(text, start):
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
        if depth == 0:
            return sign.end()
    return None


def _call(latex: str, command: re.Match[str], macro: Macro) -> tuple[str, int]:
    """The macro's body with its arguments filled in, and the place where they end."""
    arguments: list[str] = []
    at = command.end()
    if macro.default is not None:
        given = re.compile(r"\s*\[([^]]*)\]").match(latex, at)
        arguments.append(given[1] if given else macro.default)
        at = given.end() if given else at
    while len(arguments) < macro.arguments:
        token = re.compile(r"\s*(\\[a-zA-Z]+|\\.|[^\s}])").match(latex, at)
        end = token and (_group_end(latex, token.start(1)) if token[1] == "{" else token.end())
        if not token or not end:
            raise FormatError(f"the macro {command[0]} lacks an argument")
        arguments.append(latex[token.end() : end - 1] if token[1] == "{" else token[1])
        at = end
    pieces = re.split(r"#([1-9])", macro.body)
    for place in range(1, len(pieces), 2):
        if int(pieces[place]) > len(arguments):
            raise FormatError(f"the macro {command[0]} has no argument #{pieces[place]}")
        pieces[place] = arguments[int(pieces[place]) - 1]
    return _join_tokens(*pieces), at


def _join_tokens(*pieces: str) -> str:
    r"""With a space where a command would run into a letter: \le and x are not \lex."""
    text = ""
    for piece in pieces:
        runs_on = piece[:1].isalpha() and re.search(r"\\[a-zA-Z]+$", text)
        text += f" {piece}" if runs_on else piece
    return text
