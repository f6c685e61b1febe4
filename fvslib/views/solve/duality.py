"""A solved LP's dual: the constraints that prove its value, and the dual LP beside the primal."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, PricedRow, Row, Variable, dual_value, x
from fvslib.polyhedra.catalogue import family_named, rule_of
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Card,
    Fold,
    Heading,
    Line,
    Paragraph,
    Table,
    Tagged,
    as_picked,
    choose,
    paginate,
)
from fvslib.views.figures.drawn_edge import DrawnEdge
from fvslib.views.figures.scene import Tone
from fvslib.views.options.base import ViewOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import (
    SENSES,
    inequality,
    linear,
    price_symbol,
    relation_chain,
    row_title,
    symbol,
    with_numbers,
)
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import edge_name, latex, number

_WRITTEN_OUT_UP_TO = 1000
_MOST_OPEN_CARDS = 3
_MOST_EDGE_BUTTONS = 40
# A rule with a vertex in its name is called after the kind of its witness, unless it is here.
_NOUNS = {
    "leave": "leaving",
    "close": "round-trip",
    "vertex": "vertex label",
    "pivot": "pivot label",
}


def dual_proof(spec: ViewSpec, relaxation: Relaxation, solution: Solution) -> list[Block]:
    """Why no point costs less: the constraints with a positive dual value, grouped by kind."""
    duals = solution.prices
    if not duals:
        return [Paragraph("The LP value is 0, and no point costs less than that.")]
    negated = " (negated, if it is a ≤)" if any(row.sign < 0 for row, _ in duals) else ""
    these = "this constraint" if len(duals) == 1 else f"each of these {len(duals):,} constraints"
    proof = (
        f"Multiply {these}{negated} by its {term('dual value', 'dual')}, and add up. No variable "
        f"is counted above its cost, so every point costs at least {number(dual_value(duals))}."
    )
    drawn = DrawnEdge.of(spec, relaxation)
    kinds: dict[str, list[tuple[int, PricedRow]]] = {}
    elsewhere: list[PricedRow] = []
    for place, dual in enumerate(duals):
        if drawn.misses(dual.row) and not ViewOptions.of(spec).unpaged:
            elsewhere.append(dual)
        else:
            kinds.setdefault(_noun(dual.row), []).append((place, dual))
    few = len(duals) <= _MOST_OPEN_CARDS
    folds = [_kind(spec, solution, drawn, *kind, few) for kind in kinds.items()]
    if elsewhere:
        folds.append(_of_other_edges(spec.graph, elsewhere))
    return [Heading("Why no point costs less"), Paragraph(proof), *folds]


def _noun(row: Row) -> str:
    name, kind = rule_of(row).name, row.witness.kind
    if not family_named(row.family):
        return "own"
    return _NOUNS.get(kind, kind) if "#" in name else name.lower()


def _share(duals: Iterable[PricedRow]) -> str:
    """What some constraints give to the bound."""
    value = dual_value(tuple(duals))
    return f"{'adds' if value >= 0 else 'takes away'} {number(abs(value))}"


def _kind(
    spec: ViewSpec,
    solution: Solution,
    drawn: DrawnEdge,
    noun: str,
    duals: list[tuple[int, PricedRow]],
    open: bool,
) -> Fold:
    graph = spec.graph
    page, pager = paginate(duals, spec, f"{noun.replace(' ', '-')}-page", 20)
    cards = [
        Card(
            row_title(graph, row),
            (inequality(graph, row), f"here {with_numbers(row, solution.point)}"),
            f"${price_symbol(place)}$ = {number(value)}",
            drawn.light(row),
        )
        for _, (place, (row, value)) in page
    ]
    summary = count_phrase(len(duals), f"{noun} constraint")
    return Fold(summary, (*cards, *pager), _share(dual for _, dual in duals), open)


def _of_other_edges(graph: Instance, duals: list[PricedRow]) -> Fold:
    """They speak of variables that are not drawn, so each edge is a button that draws its own."""
    counts = Counter(row.witness.vertices[:2] for row, _ in duals)
    buttons = tuple(
        Button(f"{edge_name(graph, pair)} ({count:,})", choose(edge=as_picked(graph, pair)))
        for pair, count in counts.most_common(_MOST_EDGE_BUTTONS)
    )
    summary = f"{count_phrase(len(duals), 'constraint')} on the variables of other edges"
    return Fold(summary, (Buttons(buttons, "Draw and list those of"),), _share(duals))


def primal_and_dual(spec: ViewSpec, relaxation: Relaxation, solution: Solution) -> list[Block]:
    """Each constraint faces its dual variable, and each variable its dual constraint."""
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
    row_page, row_pager = paginate(rows, spec, "primal-page", 40)
    variable_page, variable_pager = paginate(variables, spec, "dual-page", 40)
    drawn = DrawnEdge.of(spec, relaxation)
    row_lines = (_row_line(drawn, place, priced_row, solution) for place, priced_row in row_page)
    variable_lines = (
        _variable_line(drawn, variable, point.get(variable, ZERO), payers.get(variable, []), rows)
        for _, variable in variable_page
    )
    variable_table = Table(
        ("Primal variable", "Its dual constraint"), tuple(variable_lines), even=True
    )
    return [
        Paragraph(
            f"On each line, one side is {term('tight')} or 0. This is "
            f"{term('complementary slackness')}, and it is why the two values agree. A constraint "
            "that is not listed has the dual value 0."
        ),
        *drawn.notice(),
        Fold(
            f"{count_phrase(len(rows), 'constraint')}, each with its dual variable",
            (
                Table(("Primal", "Dual"), (_objectives(graph, solution), *row_lines), even=True),
                *row_pager,
            ),
            open=True,
        ),
        Fold(
            f"{count_phrase(len(variables), 'variable')}, each with its dual constraint",
            (variable_table, *variable_pager),
        ),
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


def _row_line(drawn: DrawnEdge, place: int, priced: PricedRow, solution: Solution) -> Line:
    graph, (row, price) = drawn.graph, priced
    sign = " is free" if row.sense == "=" else r"${}\ge 0$"
    dual = Tagged(f"${price_symbol(place)}${sign}", f"= {number(price)}", "dual" if price else "")
    primal = _with_slack(inequality(graph, row), row.slack(solution.point))
    return Line((primal, dual), drawn.light(row))


def _variable_line(
    drawn: DrawnEdge,
    variable: Variable,
    value: Fraction,
    payers: list[tuple[int, int]],
    rows: list[PricedRow],
) -> Line:
    graph = drawn.graph
    cost = graph.finite_costs[variable.at[0]] if variable.kind == "x" else ZERO
    charge = sum((a * rows[place].price for place, a in payers), ZERO)
    constraint = relation_chain(
        linear((a, price_symbol(p)) for p, a in payers), (SENSES["<="], latex(cost))
    )
    tone: Tone = "x" if variable.kind == "x" else "y"
    primal = Tagged(
        rf"${symbol(graph, variable)} \ge 0$", f"= {number(value)}", tone if value else ""
    )
    return Line((primal, _with_slack(constraint, cost - charge)), drawn.variable_light(variable))


def _with_slack(formula: str, slack: Fraction) -> Tagged:
    return Tagged(formula, f"slack {number(slack)}") if slack else Tagged(formula, "tight", "good")
