r"""A writer's own LaTeX commands, as defined by \newcommand, \def, \let and their relatives.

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
    r"\\(?P<kind>(?:new|renew|provide)command\*?|(?:global\\)?[gex]?def|let|DeclareRobustCommand"
    r"|DeclareMathOperator\*?|DeclarePairedDelimiter|(?:New|Renew)DocumentCommand)"
    + _NAME
    + r"(?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^][]*)\]\s*)?|(?P<listed>(?:#\d)+)\s*|=\s*)?"
    r"(?=[{\\])"
)
_SETUP = re.compile(
    r"\\(?:usepackage|newtheorem\*?|theoremstyle|require)(?:\{[^{}]*\}|\[[^][]*\])+"
)
_ARGUMENT = re.compile(r"\s*(\\[a-zA-Z]+|\\.|[^\s}])")
_CODE = re.compile(r"```.*?```|`[^`\n]+`", re.DOTALL)


class Macro(NamedTuple):
    """What a command stands for. In `body`, #1 is its first argument."""

    body: str
    arguments: int = 0
    default: str | None = None
    """The value of the first argument when it is left out, if that argument is optional."""
    starred: "Macro | None" = None
    """What it stands for with a star after its name."""


Macros = Mapping[str, Macro]
"""By name, with the backslash."""


def macros_in(text: str) -> dict[str, Macro]:
    r"""The commands that some Markdown defines, in or out of a formula, but not in code.

    >>> macros_in(r"\newcommand{\cost}[1]{c(#1)}")[r"\cost"].body
    'c(#1)'
    """
    return {name: macro for name, macro, _ in _definitions(text)}


def definitions_in(text: str) -> str:
    """The definitions in some Markdown, one on each line, and nothing else."""
    return "\n".join(text[start:end] for _, _, (start, end) in _definitions(text))


def without_latex_comments(latex: str) -> str:
    """A per cent sign begins a comment, unless a backslash or a digit comes before it."""
    return re.sub(r"(\\.)|<!--[\s\S]*?-->|(?<!\d)%[^\n]*", r"\1", latex)


def definition_end(text: str, start: int) -> int | None:
    """Where the definition, or other line of a preamble, that begins at `start` ends."""
    if found := _DEFINITION.match(text, start):
        definition = _read_definition(text, found)
        return definition[1] if definition else None
    return setup.end() if (setup := _SETUP.match(text, start)) else None


def without_definitions(latex: str) -> str:
    r"""A formula less its definitions.

    >>> without_definitions(r"\def\R{\mathbb{R}} x \in \R")
    ' x \\in \\R'
    """
    for _, _, (start, end) in reversed(list(_definitions(latex))):
        latex = latex[:start] + latex[end:]
    return _SETUP.sub("", latex)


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
        if not (definition := _read_definition(text, found)):
            return
        macro, at = definition
        yield found["braced"] or found["bare"], macro, (found.start(), at)


def _read_definition(text: str, head: re.Match[str]) -> tuple[Macro, int] | None:
    """The macro whose definition begins with `head`, and the place where the definition ends."""
    kind, parts, at = head["kind"], list[str](), head.end()
    for _ in range(2 if kind.endswith(("Delimiter", "DocumentCommand")) else 1):
        if not (argument := _argument(text, at)):
            return None
        parts.append(argument[0])
        at = argument[1]
    body = parts[-1]
    if kind == "DeclarePairedDelimiter":
        stretched = Macro(_join_tokens(r"\left", parts[0], r" #1\right", body), 1)
        return Macro(f"#1{parts[0]} #2#1{body}", 2, "", stretched), at
    if kind.endswith("DocumentCommand"):
        default = re.match(r"\s*O\{([^{}]*)\}", parts[0])
        count = len(re.findall(r"O\{[^{}]*\}|m", parts[0]))
        return Macro(body, count, default[1] if default else None), at
    if kind.startswith("DeclareMathOperator"):
        body = rf"\operatorname{'*' * kind.endswith('*')}{{{body}}}"
    count = int(head["count"] or (head["listed"] or "").count("#"))
    return Macro(body, count, head["default"]), at


def _argument(text: str, start: int) -> tuple[str, int] | None:
    """One token or the inside of one group, and the place after it."""
    if not (token := _ARGUMENT.match(text, start)):
        return None
    if token[1] != "{":
        return token[1], token.end()
    end = group_end(text, token.start(1))
    return (text[token.end() : end - 1], end) if end else None


def group_end(text: str, start: int) -> int | None:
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
    if macro.starred and latex.startswith("*", at):
        macro, at = macro.starred, at + 1
    if macro.default is not None:
        given = re.compile(r"\s*\[([^]]*)\]").match(latex, at)
        arguments.append(given[1] if given else macro.default)
        at = given.end() if given else at
    while len(arguments) < macro.arguments:
        if not (argument := _argument(latex, at)):
            raise FormatError(f"the macro {command[0]} lacks an argument")
        arguments.append(argument[0])
        at = argument[1]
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
