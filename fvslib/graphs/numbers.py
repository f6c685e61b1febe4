"""Exact numbers: reading them as people write them, and writing them as fractions."""

import math
import numbers
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from fvslib.errors import GraphError, LimitError, quote_text

Cost = Fraction | float
"""A non-negative rational, or `INFINITE`: the only float that a cost can be."""

INFINITE = math.inf
MAX_COST_DIGITS = 100

_INFINITE_WORDS = {"inf", "infinity", "infinite", "∞"}
_RATIO = re.compile(r"([+-]?[0-9]+)\s*/\s*([0-9]+)")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e([+-]?[0-9]+))?")
_FRACTION_CHARACTER = re.compile(r"([+-]?)([0-9]*) ?([¼-¾⅐-⅞])")
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


def show(number: Cost | int) -> str:
    """A number as text, of any length.

    >>> show(Fraction(2, 6)), show(2), show(INFINITE)
    ('1/3', '2', 'inf')
    """
    if isinstance(number, float):
        return "inf"
    if type(number) is int and abs(number) < 2**64:
        return str(number)
    # Decimal has no limit on digits, where str(int) stops at 4,300.
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    return f"{top}" if bottom == 1 else f"{top}/{bottom}"


def parse_number(value: object, what: str, max_digits: int = MAX_COST_DIGITS) -> Fraction:
    """The rational that `value` spells; `what` names it in messages. 0.1 is 1/10.

    >>> [show(parse_number(text, "x")) for text in (0.1, "3/2", "1,5", "2e3")]
    ['1/10', '3/2', '3/2', '2000']
    """
    too_long = LimitError(f"{what} is past the limit of {max_digits} digits; scale the numbers")
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        number = Fraction(int(value.numerator), int(value.denominator))
    else:
        text = str(value).strip().lower().replace("−", "-")
        if len(text) > 2 * max_digits + 10:
            raise too_long
        if _THOUSANDS_OR_DECIMAL.fullmatch(text):
            raise GraphError(
                f"{what} is {quote_text(value)}, which is ambiguous; "
                f"write {text.replace(',', '')} or {text.replace(',', '.')}"
            )
        text = _spell_out_fraction(text).replace(",", ".", 1)
        if (ratio := _RATIO.fullmatch(text)) and Decimal(ratio[2]):
            number = Fraction(int(Decimal(ratio[1])), int(Decimal(ratio[2])))
        elif decimal := _DECIMAL.fullmatch(text):
            if abs(Decimal(decimal[1] or 0)) > 2 * max_digits:
                raise too_long
            number = Fraction(Decimal(text))
        else:
            raise GraphError(f"{what} is {quote_text(value)}, not a number such as 2, 0.5 or 3/2")
    longest = max(abs(number.numerator), number.denominator)
    if longest.bit_length() > 3 * max_digits and longest >= 10**max_digits:
        raise too_long
    return number


def _spell_out_fraction(text: str) -> str:
    """Write a fraction character, which phones and word processors substitute, with a slash.

    >>> _spell_out_fraction("⅔"), _spell_out_fraction("-1½")
    ('2/3', '-3/2')
    """
    if not (found := _FRACTION_CHARACTER.fullmatch(text)):
        return text.replace("⁄", "/")
    part = Fraction(unicodedata.normalize("NFKC", found[3]).replace("⁄", "/"))
    return f"{found[1]}{int(found[2] or 0) + part}"


def parse_cost(value: object, vertex: object) -> Cost:
    """The cost of `vertex`: a non-negative number, or infinite."""
    spelled = "" if isinstance(value, numbers.Rational) else str(value)
    if spelled.strip().lower().removeprefix("+") in _INFINITE_WORDS:
        return INFINITE
    cost = parse_number(value, f"the cost of vertex {quote_text(vertex)}")
    if cost < 0:
        raise GraphError(
            f"vertex {quote_text(vertex)} has the negative cost {show(cost)}; a cost is 0 or more"
        )
    return cost


def common_scale(values: Iterable[Fraction]) -> tuple[list[int], int]:
    """The numerators over the least common denominator, and that denominator.

    >>> common_scale([Fraction(1, 2), Fraction(2, 3)])
    ([3, 4], 6)
    """
    fractions = list(values)
    scale = math.lcm(*{value.denominator for value in fractions})
    return [value.numerator * (scale // value.denominator) for value in fractions], scale


def count_phrase(count: int, noun: str, plural: str = "") -> str:
    """
    >>> count_phrase(1, "edge"), count_phrase(1200, "vertex", "vertices")
    ('1 edge', '1,200 vertices')
    """
    return f"1 {noun}" if count == 1 else f"{count:,} {plural or noun + 's'}"
