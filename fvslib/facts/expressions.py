"""The arithmetic between {{ and }}, and in claims. It is parsed and walked, never executed."""

import ast
import operator
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import Any

from fvslib.errors import FormatError, quote_text

Value = Fraction | str | bool
Lookup = Callable[[str, list[str]], Value]
"""Gives a fact's value from its name and its arguments."""

_LONGEST = 200
_ARITHMETIC: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_RELATIONS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


def evaluate(expression: str, lookup: Lookup) -> Value:
    """
    >>> evaluate("1/3 < 2 * lp <= 1", lambda name, arguments: Fraction(1, 3))
    True
    """
    if len(expression) > _LONGEST:
        raise FormatError(f"an expression can have at most {_LONGEST} characters")
    try:
        tree = ast.parse(expression.strip(), mode="eval").body
    except (SyntaxError, ValueError):
        raise FormatError(f"{quote_text(expression)} is not an expression") from None
    try:
        return _value(tree, lookup)
    except ZeroDivisionError:
        raise FormatError(f"{quote_text(expression)} divides by 0") from None


def _value(node: ast.expr, lookup: Lookup) -> Value:
    match node:
        case ast.Constant(int(whole)):
            return Fraction(whole)
        case ast.Name(name):
            return lookup(name, [])
        case ast.Call(ast.Name(name), arguments, []):
            return lookup(name, [_word(argument) for argument in arguments])
        case ast.UnaryOp(ast.USub(), operand):
            return -_number(operand, lookup)
        case ast.UnaryOp(ast.Not(), operand):
            return not _value(operand, lookup)
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            return _ARITHMETIC[type(sign)](_number(left, lookup), _number(right, lookup))
        case ast.Compare(left, signs, rest) if all(type(sign) in _RELATIONS for sign in signs):
            sides = pairwise(_number(side, lookup) for side in (left, *rest))
            return all(_RELATIONS[type(s)](*pair) for s, pair in zip(signs, sides, strict=True))
    raise FormatError(
        f"{quote_text(ast.unparse(node))} is not allowed; use facts, integers and + − * /"
    )


def _number(node: ast.expr, lookup: Lookup) -> Fraction:
    if not isinstance(value := _value(node, lookup), Fraction):
        raise FormatError(f"{quote_text(ast.unparse(node))} is not a number")
    return value


def _word(node: ast.expr) -> str:
    match node:
        case ast.Constant(str(word) | int(word)):
            return str(word)
        case ast.Name(name):
            return name
    raise FormatError(f'put {quote_text(ast.unparse(node))} in quotes, as in lp("cycle-cover")')
