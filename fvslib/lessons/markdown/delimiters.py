"""Where a formula begins and ends in running text."""

import re
from typing import NamedTuple

DISPLAY_ENVIRONMENTS = (
    "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|split|aligned|alignedat"
    "|gathered|array|cases|[pbBvV]?matrix"
)
_NO_BLANK_LINE = r"(?!\n[ \t>]*\n)"
_DISPLAYED = re.compile(
    r"\$\$(?P<dollars>(?:\\.|[^\\])+?)\$\$"
    rf"|\\\[(?P<brackets>(?:{_NO_BLANK_LINE}[^\\]|\\[^][])+)\\\]"
    rf"|(?P<bare>\\begin\{{(?P<name>(?:{DISPLAY_ENVIRONMENTS})\*?)\}}.*?\\end\{{(?P=name)\}})",
    re.DOTALL,
)
_INLINE = re.compile(
    rf"\\\(((?:{_NO_BLANK_LINE}[^\\]|\\[^()])+)\\\)|\$`([^`]+)`\$|\{{math\}}`([^`]+)`", re.DOTALL
)
_SIGN = re.compile(r"\\.|[${}]|\n[ \t>]*\n", re.DOTALL)
_MATHEMATICAL = re.compile(r"[\\^_=<>+]")


class FormulaSpan(NamedTuple):
    latex: str
    end: int
    display: bool


def formula_at(text: str, start: int, stop: int) -> FormulaSpan | None:
    r"""Return the formula that begins at `start`, if one does.

    >>> [bool(formula_at(text, 0, 99)) for text in ("$ x $", "$2x$", "$5-$10", "$5, so $x$")]
    [True, True, False, False]
    """
    if found := _DISPLAYED.match(text, start, stop):
        return FormulaSpan(
            found["dollars"] or found["brackets"] or found["bare"], found.end(), True
        )
    if found := _INLINE.match(text, start, stop):
        return FormulaSpan(found[found.lastindex or 1].strip(), found.end(), False)
    if text[start] != "$" or (closing := _closing_dollar(text, start, stop)) is None:
        return None
    latex = text[start + 1 : closing]
    if latex.strip() and not _is_money(
        text[start - 1 : start], latex, text[closing + 1 : closing + 3]
    ):
        return FormulaSpan(
            latex.strip(" ") if "\\ " not in latex[-2:] else latex, closing + 1, False
        )
    return None


def _closing_dollar(text: str, start: int, stop: int) -> int | None:
    r"""The next dollar outside braces, since \text may hold a formula; or else the very next."""
    depth, first = 0, None
    for sign in _SIGN.finditer(text, start + 1, stop):
        if sign[0].startswith("\n"):
            break
        if sign[0] == "$":
            if depth <= 0:
                return sign.start()
            first = first or sign.start()
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
    return first


def _is_money(before: str, between: str, after: str) -> bool:
    """Whether two dollar signs belong to amounts or to prose, rather than enclose a formula."""
    amount, next_amount = between.lstrip()[0].isdigit(), after.lstrip()[:1].isdigit()
    if before.isdigit() and between[0] in ",.;)/" and len(between) > 1:
        return True
    if between == between.strip():
        return amount and after[:1].isdigit() and not re.search(r"[\d})]$|\\[a-z]+$", between)
    if before.isalnum() or after[:1].isalnum():
        return True
    if _MATHEMATICAL.search(between):
        return False
    is_lopsided = between[0].isspace() != between[-1].isspace()
    return bool(re.search(r"[^\W\d]{3} ", between)) or (amount and (is_lopsided or next_amount))
