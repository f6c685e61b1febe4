"""A solved LP's rows: those that carry a price, and the dual LP beside the primal."""

from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import counted
from fvslib.model.budget import Budget
from fvslib.model.results import Solution
from fvslib.model.row import ZERO, PricedRow, Variable, dual_value, x
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.views.algebra import (
    SENSES,
    inequality,
    linear,
    price_symbol,
    related,
    row_light,
    row_title,
    symbol,
    total_of,
    with_numbers,
)
from fvslib.views.markup import invitation, latex, number
from fvslib.views.panel import Block, Card, Heading, Line, Paragraph, Table, Tagged, paged
from fvslib.views.scene import Light, Tone
from fvslib.views.spec import ViewSpec

_WRITTEN_OUT_UP_TO = 1000


def priced_rows(spec: ViewSpec, solution: Solution) -> list[Block]:
    graph, prices = spec.graph, solution.prices
    if not prices:
        return [Paragraph("No row carries a price: the LP value is 0, and no point costs less.")]
    page, pager = paged(prices, spec, "rows-page")
    cards = [
        Card(
            row_title(graph, row),
            (inequality(graph, row), f"here {with_numbers(row, solution.point)}"),
            f"price ${price_symbol(place)}$ = {number(price)}",
            row_light(graph, row),
        )
        for place, (row, price) in page
    ]
    total = total_of([(row.sign * row.bound, price) for row, price in prices])
    negated = ", with every ≤ row negated" if any(row.sign < 0 for row, _ in prices) else ""
    proof = (
        f"Add the rows, each times its price{negated}. No variable is counted above its cost, so "
        f"every point costs at least {total}."
    )
    hint = invitation("Point at a row to see it.")
    heading = Heading(f"{counted(len(prices), 'row')} with a price.{hint}")
    return [heading, *cards, *pager, Paragraph(proof)]


def primal_and_dual(spec: ViewSpec, relaxation: Relaxation, solution: Solution) -> list[Block]:
    """Each row faces its price, and each variable its dual constraint."""
    graph, point = spec.graph, solution.point
    rows = list(solution.prices)
    if relaxation.size(graph) <= _WRITTEN_OUT_UP_TO:
        priced = {row for row, _ in rows}
        written = relaxation.starting_rows(graph, Budget())
        rows += [PricedRow(row, ZERO) for row in written if row not in priced]
    payers: dict[Variable, list[tuple[int, int]]] = {}
    for place, (row, _) in enumerate(rows):
        for variable, coefficient in row.terms:
            payers.setdefault(variable, []).append((place, row.sign * coefficient))
    variables = variables_of(graph, (row for row, _ in rows))
    row_page, row_pager = paged(rows, spec, "primal-page", 40)
    variable_page, variable_pager = paged(variables, spec, "dual-page", 40)
    row_lines = (_row_line(graph, place, priced_row, solution) for place, priced_row in row_page)
    variable_lines = (
        _variable_line(graph, variable, point.get(variable, ZERO), payers.get(variable, []), rows)
        for _, variable in variable_page
    )
    return [
        Paragraph(
            "**Complementary slackness:** on each line, one side is tight or 0. That is why the "
            "two values agree. Rows that are not listed have the price 0.",
            quiet=True,
        ),
        Table(("Primal", "Dual"), (_objectives(graph, solution), *row_lines), even=True),
        *row_pager,
        Table(("Primal variable", "Its dual constraint"), tuple(variable_lines), even=True),
        *variable_pager,
    ]


def _objectives(graph: Instance, solution: Solution) -> Line:
    value = dual_value(solution.prices)
    cost = linear((graph.finite_costs[v], symbol(graph, x(v))) for v in graph.vertices)
    bound = linear(
        (row.sign * row.bound, price_symbol(place))
        for place, (row, _) in enumerate(solution.prices)
    )
    worth = f"= {number(value)}"
    return Line((Tagged(f"min {cost}", worth, "x"), Tagged(f"max {bound}", worth, "dual")))


def _row_line(graph: Instance, place: int, priced: PricedRow, solution: Solution) -> Line:
    row, price = priced
    sign = " is free" if row.sense == "=" else r"${}\ge 0$"
    dual = Tagged(f"${price_symbol(place)}${sign}", f"= {number(price)}", "dual" if price else "")
    primal = _with_slack(inequality(graph, row), row.slack(solution.point))
    return Line((primal, dual), row_light(graph, row))


def _variable_line(
    graph: Instance,
    variable: Variable,
    value: Fraction,
    payers: list[tuple[int, int]],
    rows: list[PricedRow],
) -> Line:
    cost = graph.finite_costs[variable.at[0]] if variable.kind == "x" else ZERO
    charge = sum((a * rows[place].price for place, a in payers), ZERO)
    constraint = related(
        linear((a, price_symbol(p)) for p, a in payers), (SENSES["<="], latex(cost))
    )
    tone: Tone = "x" if variable.kind == "x" else "y"
    primal = Tagged(
        rf"${symbol(graph, variable)} \ge 0$", f"= {number(value)}", tone if value else ""
    )
    light = Light(variable.at, tuple(graph.edges_within(variable.at)))
    return Line((primal, _with_slack(constraint, cost - charge)), light)


def _with_slack(formula: str, slack: Fraction) -> Tagged:
    return Tagged(formula, f"slack {number(slack)}") if slack else Tagged(formula, "tight", "good")
