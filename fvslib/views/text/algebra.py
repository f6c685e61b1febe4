"""Constraints and sums in words and formulas. Each term is a formula apart, so lines can break."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import cycle_edges
from fvslib.model.row import Point, Row, Variable
from fvslib.polyhedra.catalogue import FAMILIES, rule_of
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Card, Definition
from fvslib.views.figures.scene import Light, Tone
from fvslib.views.own.typeset import own_rules
from fvslib.views.text.glossary import formula_with_meanings
from fvslib.views.text.markup import fill_names, latex, names, number, set_name, with_meaning

_MOST_TERMS = 24
_SYMBOLS = {"x": "x_{#0}"} | {
    kind: symbol for family in FAMILIES.values() for kind, symbol in family.symbols.items()
}
SENSES = {">=": r"\ge", "<=": r"\le", "=": "="}


def symbol(graph: Instance, variable: Variable) -> str:
    return fill_names(_SYMBOLS[variable.kind], graph, variable.at)


def price_symbol(place: int) -> str:
    """The dual variable of the row at this place in a list, counted from 0."""
    return rf"\lambda_{{{place + 1}}}"


def linear(terms: Iterable[tuple[Fraction | int, str]], times: str = "") -> str:
    r"""Σ coefficient · factor, where each factor is LaTeX.

    >>> linear([(3, "a"), (0, "b"), (-1, "c")])
    '$3 a$\u200b${}- c$'
    """
    parts: list[str] = []
    for coefficient, factor in terms:
        if coefficient:
            minus, plus = ("{}- ", "{}+ ") if parts else ("-", "")
            sign = minus if coefficient < 0 else plus
            size = "" if abs(coefficient) == 1 else f"{latex(abs(Fraction(coefficient)))}{times} "
            parts.append(f"${sign}{size}{factor}$")
    if len(parts) > _MOST_TERMS:
        hidden = len(parts) - _MOST_TERMS + 4
        parts[_MOST_TERMS - 4 :] = [rf"${{}}+ \cdots$ ({hidden:,} more terms)"]
    return "\u200b".join(parts) or "$0$"


def relation_chain(left: str, *steps: tuple[str, Fraction | int | str]) -> str:
    """A left side followed by relations, each to a number or to LaTeX."""
    rights = (f"${{}}{sign} {to if isinstance(to, str) else latex(to)}$" for sign, to in steps)
    return "\u200b".join([left, *rights])


def inequality(graph: Instance, row: Row) -> str:
    left = linear((a, symbol(graph, variable)) for variable, a in row.terms)
    return relation_chain(left, (SENSES[row.sense], row.bound))


def total_of(terms: Sequence[tuple[Fraction | int, Fraction]]) -> str:
    """Σ coefficient · value with the numbers put in, and what it comes to. Long sums skip zeros."""
    shown = [(a, value) for a, value in terms if a and (value or len(terms) <= 6)]
    left = linear(((a, _bracket_negative(value)) for a, value in shown), times=r" \cdot")
    total = sum((a * value for a, value in terms), Fraction(0))
    return left if [a for a, _ in shown] in ([], [1]) else relation_chain(left, ("=", total))


def _bracket_negative(value: Fraction) -> str:
    return f"({latex(value)})" if value < 0 else latex(value)


def with_numbers(row: Row, point: Point) -> str:
    """The row's left side at a point."""
    return total_of([(a, point.get(variable, Fraction(0))) for variable, a in row.terms])


def row_title(graph: Instance, row: Row) -> str:
    rule, (kind, vertices, edges) = rule_of(row), row.witness
    if "#" in rule.name:
        return fill_names(rule.name, graph, vertices)
    if kind == "cycle":
        return f"{rule.name} {names(graph, vertices, '–')}"
    whole = len(vertices) == len(graph.names) > 1
    title = f"{rule.name} on {'all vertices' if whole else set_name(graph, vertices)}"
    if edges and (missing := len(graph.edges_within(vertices)) - len(edges)):
        return f"{title}, less {count_phrase(missing, 'edge')}"
    return title


def row_light(graph: Instance, row: Row) -> Light:
    kind, vertices, edges = row.witness
    if kind == "cycle":
        return Light(vertices, tuple(cycle_edges(vertices)))
    if "#" in rule_of(row).name:
        return Light(vertices, edges or tuple(graph.edges_within(vertices)))
    return Light(vertices, edges or tuple(graph.edges_within(vertices)), hull=True)


def slack_badge(slack: Fraction) -> tuple[str, Tone]:
    """How a constraint stands at a point, and the colour that says so too."""
    if slack < 0:
        return f"violated by {number(-slack)}", "bad"
    return (f"slack {number(slack)}", "") if slack else ("tight", "good")


def row_card(graph: Instance, row: Row, point: Point) -> Card:
    """A constraint with the point's numbers put in."""
    badge, tone = slack_badge(row.slack(point))
    lines = (inequality(graph, row), f"here {with_numbers(row, point)}")
    return Card(row_title(graph, row), lines, badge, row_light(graph, row), tone)


def definition(relaxation: Relaxation) -> Definition:
    rules = [rule for family in relaxation.families for rule in family.rules.values()]
    own = [rule for family in relaxation.own for rule in own_rules(family)]
    legends = [family.legend for family in relaxation.families if family.legend]
    symbol = with_meaning(
        f"${relaxation.symbol}$", "The polyhedron of all points that are feasible."
    )
    cost = formula_with_meanings(r"\sum_u c_u x_u")
    return Definition(
        rf"{symbol}: minimise the cost {cost}, with all variables $\ge 0$",
        (*((formula_with_meanings(rule.latex), rule.scope) for rule in rules), *own),
        " ".join(legends),
    )
