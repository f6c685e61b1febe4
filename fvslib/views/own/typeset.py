"""Typed inequalities as formulas, so that users can see how their text was read."""

from collections.abc import Iterable

from fvslib.polyhedra.own.family import OwnFamily
from fvslib.polyhedra.own.syntax import Statement, SyntaxNode
from fvslib.polyhedra.own.typed import TypedFamily
from fvslib.views.text.markup import verbatim

_MOST_LINES, _MOST_TERMS = 8, 24
_SIGNS = {">=": r"\ge", "<=": r"\le", "!=": r"\ne", "in": r"\in", "not in": r"\notin"}
_TEMPLATES = {
    "negate": "- {0}",
    "brackets": "({0})",
    "size": "|{0}|",
    "edges": "|E[{0}]|",
    "components": r"\mathrm{{components}}({0})",
    "floor": r"\lfloor {0} \rfloor",
    "ceil": r"\lceil {0} \rceil",
    "all": "V",
    "terminals": r"\mathrm{{terminals}}",
    "union": r"\cup {0}",
    "minus": r"\setminus {0}",
    "meet": r"\cap {0}",
    "divide": "/ {0}",
    "mod": r"\;\mathrm{{mod}}\; {0}",
    "connected": r"{0} \text{{ is connected}}",
    "not": r"\text{{not }} ({0})",
}


def own_rules(family: OwnFamily) -> list[tuple[str, str]]:
    """Each line as a formula, with the range over which it holds."""
    if not isinstance(family, TypedFamily):
        return [(verbatim(family.key), "your constraints, written in Python")]
    statements = family.statements
    rules = [(_inequality(each.inequality), _scope(each)) for each in statements[:_MOST_LINES]]
    if len(statements) > _MOST_LINES:
        rules.append((r"$\cdots$", f"and {len(statements) - _MOST_LINES:,} more lines"))
    return rules


def _inequality(node: SyntaxNode) -> str:
    """Each term is a formula of its own, so that a long line can break."""
    left, right = node.parts
    first, *rest = _terms(right)
    pieces = [*_terms(left), f"{{}}{_SIGNS.get(node.text, node.text)} {first}", *rest]
    return "\u200b".join(f"${piece}$" for piece in pieces)


def _terms(node: SyntaxNode) -> list[str]:
    first, *rest = node.parts if node.kind == "add" else [node]
    terms = [_latex(first)]
    for term in rest[:_MOST_TERMS]:
        terms.append(f"{{}}{'' if term.kind == 'negate' else '+ '}{_latex(term)}")
    return [*terms, r"{}+ \cdots"] if len(rest) > _MOST_TERMS else terms


def _scope(statement: Statement) -> str:
    if not statement.ranges:
        return "your constraint"
    ranges = " and every ".join(
        f"{over.text} ${_range(over, whole_graph=False)}$" for over in statement.ranges
    )
    if statement.condition is None:
        return f"for every {ranges}"
    tests = (
        statement.condition.parts if statement.condition.kind == "and" else [statement.condition]
    )
    conditions = " and ".join(
        f"${_parenthesise(test, 'or') if len(tests) > 1 else _latex(test)}$" for test in tests
    )
    return f"for every {ranges} with {conditions}"


def _range(over: SyntaxNode, whole_graph: bool) -> str:
    """Its variables, and the set in which they lie. That is left out if it is V, unless asked."""
    *variables, side = over.parts
    names, within = " ".join(map(_latex, variables)), side.parts[0]
    if within.kind == "all" and side.kind == "inside" and not whole_graph:
        return names
    if over.text == "vertex":
        return rf"{names} {_SIGNS['in' if side.kind == 'inside' else 'not in']} {_latex(within)}"
    among = (
        _latex(within)
        if side.kind == "inside"
        else rf"V \setminus {_parenthesise(within, 'combine')}"
    )
    return rf"{names} \in E[{among}]" if over.text == "edge" else rf"{names} \subseteq {among}"


def _latex(node: SyntaxNode) -> str:
    parts = node.parts
    if node.kind in ("union", "minus", "meet"):
        return _TEMPLATES[node.kind].format(_parenthesise(parts[0], "combine"))
    if node.kind in _TEMPLATES:
        return _TEMPLATES[node.kind].format(*map(_latex, parts))
    if node.kind == "number" or (node.kind.endswith("-variable") and _is_letter(node.text)):
        return node.text
    if not parts and node.kind != "listed":
        return verbatim(node.text)
    return _of_numbers(node) or _of_sets(node)


def _of_numbers(node: SyntaxNode) -> str:
    parts = node.parts
    match node.kind:
        case "add":
            return " ".join(_terms(node))
        case "multiply":
            return _product(parts)
        case "x" if parts[0].kind == "listed" and len(parts[0].parts) == 1:
            return f"x_{{{_latex(parts[0].parts[0])}}}"
        case "x":
            return f"x({_latex(parts[0])})"
        case "deg":
            within = f"_{{{_latex(parts[1])}}}" if len(parts) > 1 else ""
            return f"d{within}({_latex(parts[0])})"
        case "min" | "max":
            return rf"\{node.kind}({_latex_list(parts)})"
        case "sum":
            below = r",\; ".join([_range(parts[1], whole_graph=True), *map(_latex, parts[2:])])
            return rf"\sum_{{{below}}} {_parenthesise(parts[0], 'add', 'negate')}"
    return ""


def _product(factors: Iterable[SyntaxNode]) -> str:
    product = ""
    for factor in factors:
        if product and factor.kind not in ("divide", "mod"):
            # Without a dot, 1/2 x could be read as 1/(2x).
            needs_dot = (
                factor.kind == "number" or "/" in product.rpartition(")")[2] or "mod" in product
            )
            product += r" \cdot " if needs_dot else r"\, "
        product += _parenthesise(factor, "sum")
    return product


def _of_sets(node: SyntaxNode) -> str:
    """A set, or a condition."""
    parts = node.parts
    match node.kind:
        case "listed":
            return rf"\{{{_latex_list(parts)}\}}"
        case "neighbours":
            is_one = parts[0].kind == "listed" and len(parts[0].parts) == 1
            return f"N({_latex(parts[0].parts[0] if is_one else parts[0])})"
        case "combine":
            combined = _parenthesise(parts[0], "combine")
            for place, part in enumerate(parts[1:_MOST_TERMS]):
                combined = f"({combined}) {_latex(part)}" if place else f"{combined} {_latex(part)}"
            return combined + (r" \cdots" if parts[_MOST_TERMS:] else "")
        case "and" | "or":
            return rf" \text{{ {node.kind} }} ".join(
                _parenthesise(part, "and", "or") for part in parts
            )
    return f"{_latex(parts[0])} {_SIGNS.get(node.text, node.text)} {_latex(parts[1])}"


def _parenthesise(node: SyntaxNode, *loose_kinds: str) -> str:
    return f"({_latex(node)})" if node.kind in loose_kinds else _latex(node)


def _latex_list(nodes: tuple[SyntaxNode, ...]) -> str:
    more = [r"\ldots"] if nodes[_MOST_TERMS:] else []
    return ", ".join([*map(_latex, nodes[:_MOST_TERMS]), *more])


def _is_letter(name: str) -> bool:
    return len(name) == 1 and name.isascii() and name.isalpha()
