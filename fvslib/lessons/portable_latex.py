r"""A writer's formula, rewritten in the LaTeX that our converter and pdfLaTeX both understand.

The two have different gaps: the converter cannot read \text{for $C$}, and pdfLaTeX stops at
\text{max_deg}. For pdfLaTeX the result has only known mathematical commands, so a lesson can
neither stop the compiler nor make it read a file.
"""

import re
import unicodedata
from collections import deque
from collections.abc import Sequence
from functools import lru_cache

from latex2mathml import commands
from latex2mathml.symbols_parser import convert_symbol

from fvslib.errors import FormatError
from fvslib.export.latex_text import escape_latex
from fvslib.lessons.latex_tree import (
    Item,
    LatexGroup,
    read_latex,
    rows_of,
    split_at,
    without_spaces,
    write_latex,
)
from fvslib.render.formulas import parsed_formula


def _commands(names: str) -> set[str]:
    return {f"\\{name}" for name in names.split()}


_SYNONYMS = {
    **{rf"\{letter}": rf"\mathbb{{{letter}}}" for letter in "RNZQC"},
    **dict.fromkeys(_commands("mathbbm mathds Bbb"), r"\mathbb"),
    **dict.fromkeys(_commands("bm pmb symbf"), r"\boldsymbol"),
    **dict.fromkeys(_commands("dotsc dotso"), r"\ldots"),
    **dict.fromkeys(_commands("dotsb dotsm dotsi"), r"\cdots"),
    **dict.fromkeys(_commands("nicefrac sfrac"), r"\tfrac"),
    **dict.fromkeys(_commands("bcancel xcancel sout"), r"\cancel"),
    **dict.fromkeys(_commands("ensuremath xspace nonumber notag qedhere allowbreak"), ""),
    **dict.fromkeys(_commands("relax nobreak hfill displaybreak protect smashoperator"), ""),
    **dict.fromkeys(_commands("mathclap mathllap mathrlap shoveleft shoveright"), ""),
    **{rf"\arg{end}": rf"\operatorname*{{arg\,{end}}}" for end in ("min", "max")},
    r"\lt": "<",
    r"\gt": ">",
    r"\bold": r"\mathbf",
    r"\scr": r"\mathscr",
    r"\cr": "\\\\",
    r"\mleft": r"\left",
    r"\mright": r"\right",
    r"\newline": "\\\\",
    r"\coloneqq": r"\mathrel{:=}",
    r"\coloneq": r"\mathrel{:=}",
    r"\eqqcolon": r"\mathrel{=:}",
}
_TEXT_FONTS = {
    **dict.fromkeys(_commands("text mbox hbox textrm textnormal textup textmd"), r"\text"),
    **dict.fromkeys(_commands("intertext shortintertext"), r"\text"),
    **dict.fromkeys(_commands("emph textit textsl"), r"\textit"),
    **{name: name for name in _commands("textbf textsf texttt textsc")},
}
_TEXT_ACCENTS = {
    f"\\{sign}": mark
    for sign, mark in zip(
        "`'^~\"Hvck", "\u0300\u0301\u0302\u0303\u0308\u030b\u030c\u0327\u0328", strict=True
    )
}
_ARGUMENTS = {
    **dict.fromkeys(
        _commands("""
        mathbb mathbf mathcal mathfrak mathit mathrm mathscr mathsf mathtt mathnormal boldsymbol
        acute bar breve check dot ddot dddot grave hat mathring tilde vec widehat widetilde
        overline underline overbrace underbrace overleftarrow overrightarrow overleftrightarrow
        boxed cancel phantom hphantom vphantom smash mod pmod pod sqrt xrightarrow xleftarrow
        mathbin mathclose mathinner mathop mathopen mathord mathpunct mathrel"""),
        1,
    ),
    **dict.fromkeys(
        _commands("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel"), 2
    ),
}
_SIZED = re.compile(r"\\(left|right|middle|[bB]igg?[lmr]?)")
_DELIMITERS = set("()[]|./<>") | _commands(
    "{ } | vert Vert lvert rvert lVert rVert langle rangle lceil rceil lfloor rfloor lbrace rbrace "
    "lbrack rbrack backslash uparrow downarrow"
)
_WITH_LIMITS = re.compile(
    r"\\(sum|prod|coprod|i+nt|oint|big[a-z]{3,}|lim\w*|max|min|sup|inf|Pr|det|gcd|mathop"
    r"|operatorname|(over|under)brace)\b"
)
_PLAIN = {
    *commands.FUNCTIONS,
    *_commands(r"""
        lim liminf limsup sup inf max min arg gcd det Pr bmod not over choose atop
        displaystyle textstyle scriptstyle scriptscriptstyle rm bf it cal sf tt
        quad qquad enspace thinspace , ; : ! > { } | _ % # $ & iff implies impliedby colon dots"""),
    "\\ ",
}
_COLOURS = "red green blue cyan magenta yellow black gray orange purple violet brown teal olive"
_ALIGNED = ("align", "aligned", "alignat", "alignedat", "flalign", "split", "eqnarray", "eqalign")
_GATHERED = ("gather", "gathered", "multline", "multlined", "displaylines")
_UNWRAPPED = ("equation", "displaymath", "math", "subequations")
_MATRICES = re.compile(r"([pbBvV]|small)?matrix")


@lru_cache(maxsize=10_000)
def for_browser(latex: str) -> str:
    r"""The formula for `formula_html`. Raises `FormatError` with the reason if it cannot be shown.

    >>> for_browser(r"\bm x \text{ for $C$}")
    '\\boldsymbol{x} \\text{ for }{C}'
    """
    rewritten = _Rewriter(for_tex=False).formula(latex)
    if parsed_formula(rewritten) is None:
        unknown = (
            name for name in re.findall(r"\\\\|\\[a-zA-Z]+", rewritten) if not _is_known(name)
        )
        name = next(unknown, None)
        raise FormatError(f"{name} is not a known command" if name else "it is not valid LaTeX")
    return rewritten


@lru_cache(maxsize=10_000)
def for_tex(latex: str) -> str:
    """The formula for a LaTeX file, which needs `fallback_definitions` too."""
    return _Rewriter(for_tex=True).formula(latex)


def fallback_definitions(latex: str) -> str:
    """Definitions for the commands in a file that amsmath and amssymb may lack."""
    known = {
        r"\mathscr": r"{\mathcal}",
        r"\cancel": r"[1]{\tikz[baseline=(c.base)]{\node[inner sep=0pt](c){$#1$};"
        r"\draw(c.south west)--(c.north east);}}",
    }
    lines = []
    for name in sorted(set(re.findall(r"\\[a-zA-Z]+", latex))):
        if name in known:
            lines.append(rf"\providecommand{{{name}}}{known[name]}")
        elif name in commands.FUNCTIONS:
            lines.append(rf"\providecommand{{{name}}}{{\operatorname{{{name[1:]}}}}}")
        elif name not in _ARGUMENTS and (code := convert_symbol(name)):
            symbol = escape_latex(chr(int(code, 16)))
            if name + "}" not in symbol:
                lines.append(rf"\providecommand{{{name}}}{{\text{{{symbol}}}}}")
    return "".join(lines)


def _is_known(name: str) -> bool:
    trials = (f"{name}{{1}}{{1}}", rf"\left({name}(\right)", rf"\sum{name}_1", rf"{name}(\right)")
    return name in (r"\begin", r"\end", r"\right") or any(
        parsed_formula(t) is not None for t in trials
    )


class _Rewriter:
    def __init__(self, for_tex: bool) -> None:
        self.for_tex = for_tex

    def formula(self, latex: str) -> str:
        items = read_latex(latex)
        if len(rows := rows_of(items)) > 1:
            return self._environment(LatexGroup(items, "aligned" if "&" in items else "gathered"))
        return (
            self._sequence(rows[0]).strip(" ")
            if not latex.endswith("\\ ")
            else self._sequence(rows[0])
        )

    def _sequence(self, items: Sequence[Item]) -> str:
        if items.count(r"\left") + items.count(r"\mleft") != sum(
            map(items.count, (r"\right", r"\mright"))
        ):
            raise FormatError(r"each \left needs a \right in the same line and group")
        queue, pieces = deque(items), list[str]()
        base, scripts = "", ""
        while queue:
            if queue[0] in (r"\limits", r"\nolimits") and (scripts or not _WITH_LIMITS.match(base)):
                queue.popleft()
                continue
            piece = self._atom(queue)
            if piece[:1] in ("^", "_", "'"):
                if piece[0] in scripts.replace("'", "") or (
                    piece == "'" and scripts[-1:] not in "'_"
                ):
                    raise FormatError("it has a double subscript or superscript; add braces")
                scripts += piece[0]
            elif piece.strip() and "limits" not in piece:
                base, scripts = piece, ""
            runs_on = pieces and piece[:1].isalpha() and re.search(r"\\[a-zA-Z]+$", pieces[-1])
            pieces += [f" {piece}" if runs_on else piece] if piece else []
        return "".join(pieces)

    def _atom(self, queue: deque[Item]) -> str:
        """Take one symbol, one group, or one command with its arguments."""
        item = queue.popleft()
        if isinstance(item, LatexGroup):
            return self._environment(item) if item.name else f"{{{self._sequence(item.items)}}}"
        if item in _SYNONYMS:
            queue.extendleft(reversed(read_latex(_SYNONYMS[item])))
            return self._atom(queue) if queue else ""
        if item in ("^", "_"):
            return item + self._argument(queue, item)
        if item in _TEXT_FONTS:
            return self._text(_take(queue, item), _TEXT_FONTS[item])
        if item in _ARGUMENTS:
            return self._call(item, queue)
        if _SIZED.fullmatch(item):
            return self._delimiter(item, _take(queue, item))
        return self._special(item, queue) or self._symbol(item)

    def _argument(self, queue: deque[Item], command: str) -> str:
        _skip_spaces(queue)
        if not queue or queue[0] in ("^", "_", "&", r"\right"):
            raise FormatError(f"{command} lacks an argument")
        is_group = isinstance(queue[0], LatexGroup) and not queue[0].name
        atom = self._atom(queue)
        return atom if is_group else f"{{{atom}}}"

    def _call(self, command: str, queue: deque[Item]) -> str:
        option = _option(queue) if command in (r"\sqrt", r"\xrightarrow", r"\xleftarrow") else []
        if command == r"\smash":
            _option(queue)
        arguments = "".join(self._argument(queue, command) for _ in range(_ARGUMENTS[command]))
        if self.for_tex and command == r"\mathbb" and not re.search("[A-Z]", arguments):
            # The AMS font has only capitals, and prints other signs in place of the rest.
            return r"{1\mkern-4.5mu\mathrm{l}}" if arguments == "{1}" else rf"\mathbf{arguments}"
        return command + (f"[{{{self._sequence(option)}}}]" if option else "") + arguments

    def _delimiter(self, command: str, given: list[Item]) -> str:
        sign = write_latex(given)
        if self.for_tex and sign not in _DELIMITERS:
            raise FormatError(f"{command} cannot stretch {sign}")
        return command + sign

    def _special(self, command: str, queue: deque[Item]) -> str:
        match command:
            case r"\operatorname":
                return self._operator(queue)
            case r"\substack":
                rows = map(self._sequence, rows_of(_take(queue, command)))
                return r"\substack{" + r" \\ {}".join(rows) + "}"
            case r"\color" | r"\textcolor":
                name = write_latex(_take(queue, command)).lower()
                colour = rf"\color{{{name}}}" if name in _COLOURS.split() else ""
                if command == r"\textcolor":
                    return f"{{{colour}{self._argument(queue, command)}}}"
                return colour or " "
            case r"\hspace":
                width = write_latex(_take(queue, command)).replace(" ", "")
                is_length = re.fullmatch(r"-?\d{0,3}\.?\d{1,2}(pt|em|ex|mm|cm)", width)
                return rf"\hspace{{{width}}}" if is_length else r"\quad"
            case r"\matrix" | r"\pmatrix" | r"\cases" | r"\eqalign" | r"\displaylines":
                return self._environment(LatexGroup(_take(queue, command), command[1:]))
            case r"\verb" if queue and queue.count(queue[0]) > 1:
                end = queue.popleft()
                typed = [queue.popleft() for _ in range(queue.index(end) + 1)][:-1]
                return self._literal(write_latex(typed), r"\texttt")
            case r"\label":
                _take(queue, command)
                return " "
            case r"\tag":
                return r"\qquad" + self._text(["(", *_take(queue, command), ")"], r"\text")
        return ""

    def _operator(self, queue: deque[Item]) -> str:
        star = "*" if queue and queue[0] == "*" else ""
        name = self._sequence(_take(queue, r"\operatorname"))
        if self.for_tex:
            return rf"\operatorname{star}{{{name}}}"
        letters = re.sub(r"\\mathrm|\\[,; ]|[{} ]", "", name)
        return (
            rf"\operatorname{star}{{{letters}}}"
            if re.fullmatch("[a-zA-Z]+", letters)
            else rf"\mathrm{{{name}}}"
        )

    def _symbol(self, token: str) -> str:
        if token in ("&", "#", "$", "\\"):
            raise FormatError(f"{token} cannot stand here; write \\{token} for the sign itself")
        if token in ("\\\\", r"\hline"):
            return " "
        if not self.for_tex or token in _PLAIN or "limits" in token:
            return token
        if not token.startswith("\\"):
            return (
                token
                if token.isascii() and token.isprintable()
                else rf"\text{{{escape_latex(token)}}}"
            )
        if not convert_symbol(token):
            raise FormatError(f"{token} cannot be used in a LaTeX export")
        return token

    def _text(self, items: list[Item], font: str) -> str:
        """Words, and the formulas between dollars inside them."""
        parts = split_at(["$" if item in (r"\(", r"\)") else item for item in items], "$")
        if len(parts) % 2 == 0:
            raise FormatError(f"a $ inside {font} is never closed")
        pieces = []
        for place, part in enumerate(parts):
            pieces.append(f"{{{self._sequence(part)}}}" if place % 2 else self._words(part, font))
        return "".join(pieces) or "{}"

    def _words(self, items: list[Item], font: str) -> str:
        queue, pieces, words = deque(items), list[str](), ""
        while queue:
            item = queue[0]
            if isinstance(item, str) and item in _TEXT_ACCENTS and len(queue) > 1:
                queue.popleft()
                letter = write_latex(_take(queue, item)).removeprefix("\\")
                words += unicodedata.normalize("NFC", letter + _TEXT_ACCENTS[item])
                continue
            if isinstance(item, str) and not re.fullmatch(r"\\[a-zA-Z]+", item):
                queue.popleft()
                words += " " if item in ("~", r"\,", r"\;", "\\\\") else item.removeprefix("\\")
                continue
            pieces.append(self._literal(words, font))
            words = ""
            if isinstance(item, LatexGroup):
                pieces.append(self._text(_take(queue, font), font))
            else:
                pieces.append(f"{{{self._atom(queue)}}}")
        return "".join(pieces) + self._literal(words, font)

    def _literal(self, words: str, font: str) -> str:
        if not words:
            return ""
        if self.for_tex:
            return f"{font}{{{escape_latex(words)}}}"
        if font == r"\textsc":
            font, words = r"\text", words.upper()
        return font + "{" + re.sub(r"[{}%&\\]", lambda sign: f"&#{ord(sign[0])};", words) + "}"

    def _environment(self, group: LatexGroup) -> str:
        name, queue = group.name.rstrip("*"), deque(group.items)
        if name in _UNWRAPPED:
            return self.formula(write_latex(group.items))
        if name in ("array", "aligned", "alignedat") and write_latex(group.items[:3]) in (
            "[t]",
            "[b]",
            "[c]",
        ):
            _option(queue)
        if group.name.endswith("matrix*"):
            _option(queue)
        has_argument = name in ("array", "subarray", "alignat", "alignedat")
        columns = write_latex(_take(queue, name)) if has_argument else ""
        rows = [self._cells(row, name) for row in rows_of(list(queue))]
        width = max(len(cells) for _, cells, _ in rows)
        known, argument = self._known_environment(name, columns, width)
        has_tags = any(tag for _, _, tag in rows)
        if has_tags and known == "gathered":
            known, argument = "array", "{cr}"
        lines = []
        for rule, cells, tag in rows:
            if tag:
                cells = [*cells, *[""] * (width - len(cells)), tag]
            lines.append((rule if known == "array" else "") + " & ".join(cells))
        if not self.for_tex:
            known = {"aligned": "align*", "gathered": "matrix"}.get(known, known)
        # An empty group keeps a line that begins with [ from being read as an option.
        body = r" \\ ".join("{}" + line if line.startswith(("[", "*")) else line for line in lines)
        return rf"\begin{{{known}}}{argument} {body} \end{{{known}}}"

    def _cells(self, row: list[Item], name: str) -> tuple[str, list[str], str]:
        """A line's rule above, its cells, and its tag."""
        rule = r"\hline " if r"\hline" in row else ""
        place = row.index(r"\tag") if r"\tag" in row else len(row)
        cells = [self._sequence(cell).lstrip() for cell in split_at(row[:place], "&")]
        if name == "eqnarray":
            cells = [cells[0], " ".join(cells[1:])]
        return rule, cells, self._sequence(row[place:])

    def _known_environment(self, name: str, columns: str, width: int) -> tuple[str, str]:
        if name in _ALIGNED or (name in _GATHERED and width > 1):
            return "aligned", ""
        if name in _GATHERED:
            return "gathered", ""
        if name in ("cases", "dcases") and width <= 2:
            return "cases", ""
        if _MATRICES.fullmatch(name) and (width <= 10 or not self.for_tex):
            return name, ""
        if name not in ("array", "subarray", "cases", "dcases"):
            raise FormatError(f"the environment {name} is not supported")
        letters = "".join(re.findall(r"[lcr|]", re.sub(r"\{[^{}]*\}", "", columns)))
        return "array", "{" + letters + "l" * (width - len(letters.replace("|", ""))) + "}"


def _skip_spaces(queue: deque[Item]) -> None:
    while queue and queue[0] == " ":
        queue.popleft()


def _take(queue: deque[Item], command: str) -> list[Item]:
    """The next argument as it was typed. A star before it is dropped."""
    while queue and queue[0] in (" ", "*"):
        queue.popleft()
    if not queue:
        raise FormatError(f"{command} lacks an argument")
    item = queue.popleft()
    return item.items if isinstance(item, LatexGroup) and not item.name else [item]


def _option(queue: deque[Item]) -> list[Item]:
    _skip_spaces(queue)
    if not queue or queue[0] != "[" or "]" not in queue:
        return []
    return without_spaces([queue.popleft() for _ in range(queue.index("]") + 1)][1:-1]) or []
