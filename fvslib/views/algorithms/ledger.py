"""The panel of a primal–dual run: its chart, its duals, and the dual LP that they satisfy."""

from collections.abc import Sequence
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.model.steps import Buy
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.board import Board, RaisedConstraint
from fvslib.views.algorithms.layers import layer_diagram
from fvslib.views.blocks import Block, Columns, Line, Options, Paragraph, Table, Tagged
from fvslib.views.figures.diagram import PANEL_WIDTH, Diagram
from fvslib.views.figures.line_chart import Series, line_chart, thin_points
from fvslib.views.figures.scene import Light
from fvslib.views.options.algorithms import LEDGER_TABS, AlgorithmsOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import linear, price_symbol, relation_chain
from fvslib.views.text.markup import edge_name, latex, name, number, roughly, set_name, with_meaning

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LATEST = 4
_FAMILY_TITLES = {
    "vertex-cover": "Edge",
    "cycle-cover": "Cycle",
    "terminal-cycle-cover": "Cycle",
    "two-pseudotree-cover": "2-pseudotree",
    "weak-density": "Weak density",
    "strong-density": "Strong density",
    "forest-nullity": "Nullity",
    "pseudoforest-nullity": "Nullity",
    "obstruction-cover": "Cover",
}
_PAYING = (
    with_meaning(
        "To pay",
        ("The slack of its dual constraint: its cost minus what the dual variables charge it."),
    ),
    with_meaning("Rate", "Its coefficient in the constraint whose dual variable is rising."),
    with_meaning("Paid at", "The value of the rising dual variable at which it becomes tight."),
)


def set_symbol(place: int) -> str:
    """The name of the set raised in a round, for where no formula can stand."""
    return f"S{place + 1}".translate(_SUBSCRIPTS)


class Ledger:
    """It follows a board, and makes new blocks only when the board's accounts have changed."""

    def __init__(self, spec: ViewSpec, run: Run, board: Board, layered: bool, factor: int) -> None:
        self._board, self._graph = board, spec.graph
        tabs = {key: title for key, title in LEDGER_TABS.items() if layered or key != "layers"}
        wanted = AlgorithmsOptions.of(spec).tab
        self._tab = "progress"
        self.tabs: list[Block] = []
        if board.small:
            self._tab = wanted if wanted and wanted in tabs else next(iter(tabs))
            self.tabs = [Options("tab", tabs, self._tab, stay=True)]
        purchases = [step.vertices for step in run.trace if isinstance(step, Buy)]
        spent = sum(map(self._graph.cost_of, purchases), Fraction(0))
        self._rounds, self._factor = len(purchases), factor
        self._top = max(spent, factor * (run.lower_bound or Fraction(0)))
        self._costs, self._bounds = {0: Fraction(0)}, {0: Fraction(0)}
        self._state: object = None
        self._blocks: list[Block] = []
        self.rates: dict[int, int] = {}
        """Those of the row that is being raised."""

    def blocks(self) -> list[Block]:
        board = self._board
        paying = (len(board.left), bool(self.rates)) if self._tab == "vertices" else None
        if (state := (len(board.ledger), len(board.bought), paying)) != self._state:
            # Reverse delete is drawn one place after the last round.
            has_given_back = board.cost < self._costs.get(board.rounds, 0)
            self._costs[board.rounds + 1 if has_given_back else board.rounds] = board.cost
            self._bounds[len(board.ledger)] = board.bound
            self._state, self._blocks = state, self._build()
        return self._blocks

    def _build(self) -> list[Block]:
        board = self._board
        if self._tab == "layers":
            return [layer_diagram(board)]
        if self._tab == "vertices":
            return [self._vertices()]
        if self._tab == "dual":
            return [Columns(((self._duals(),), self._dual_lp()))]
        return [self._chart(), *raised_table(board)]

    def _chart(self) -> Diagram:
        cost, bound = self._board.cost, self._board.bound
        bounds = thin_points(list(self._bounds.items()))
        limits = [(i, self._factor * b) for i, b in bounds]
        series = (
            Series(f"{self._factor} × bound {_short(self._factor * bound)}", limits, "faded", True),
            Series(f"dual bound {_short(bound)}", bounds, "dual"),
            Series(f"cost {_short(cost)}", thin_points(list(self._costs.items())), "x"),
        )
        return line_chart(
            series,
            "round; then reverse delete",
            (0, self._rounds + 1),
            (Fraction(0), self._top),
            (PANEL_WIDTH, 175),
            name_room=18,
        )

    def _light(self, entry: RaisedConstraint) -> Light | None:
        return Light(tuple(entry.rates), hull=True) if self._board.small else None

    def _row_name(self, entry: RaisedConstraint) -> str:
        return constraint_name(self._graph, entry.step.family, list(entry.rates))

    def _duals(self) -> Table:
        lines = (
            Line((f"{_dual(place, entry)}: {self._row_name(entry)}",), self._light(entry))
            for place, entry in enumerate(self._board.ledger)
        )
        return Table(("Dual variables; all others are 0",), tuple(lines))

    def _dual_lp(self) -> tuple[Block, ...]:
        board, graph = self._board, self._graph
        if not board.ledger:
            return (
                Paragraph("Every dual variable is 0, which overcharges no vertex.", quiet=True),
            )
        symbols = [price_symbol(place) for place in range(len(board.ledger))]
        objective = linear(zip((e.step.bound for e in board.ledger), symbols, strict=True))
        lines = [Line((Tagged(f"max {objective}", f"= {number(board.bound)}", "dual"),))]
        for v, owed in board.owed.items():
            rates: Sequence[int] = [entry.rates.get(v, 0) for entry in board.ledger]
            if any(rates):
                charge = linear(zip(rates, symbols, strict=True))
                row = f"**{name(graph, v)}:** " + relation_chain(
                    charge, (r"\le", latex(graph.finite_costs[v]))
                )
                cell = (
                    Tagged(row, f"slack {number(owed)}") if owed else Tagged(row, "tight", "good")
                )
                lines.append(Line((cell,), Light((v,))))
        return (Table(("Dual LP: no vertex is charged more than its cost",), tuple(lines)),)

    def _vertices(self) -> Table:
        board, graph = self._board, self._graph
        lines = []
        for v in sorted(board.left):
            rate, owed = self.rates.get(v), board.owed.get(v)
            until = number(owed / rate) if rate and owed is not None else "–"
            cells = (
                number(graph.costs[v]),
                "∞" if owed is None else number(owed),
                str(rate or "–"),
            )
            lines.append(Line((name(graph, v), *cells, until), Light((v,))))
        return Table(("Vertex", "Cost", *_PAYING), tuple(lines), even=True)


def raised_table(board: Board) -> list[Block]:
    """The latest dual variables, and what each adds to the bound."""
    lines = tuple(
        Line(
            (
                _dual(place, entry),
                constraint_name(board.graph, entry.step.family, list(entry.rates)),
                f"+ {number(entry.gain)}",
            ),
            Light(tuple(entry.rates), hull=True) if board.small else None,
        )
        for place, entry in list(enumerate(board.ledger))[::-1][:_LATEST]
    )
    return [Table(("Latest dual variables", "Constraint", "Lower bound"), lines)] if lines else []


def family_title(family: str) -> str:
    """What one constraint of this family is called."""
    return _FAMILY_TITLES.get(family, "Your constraint")


def constraint_name(graph: Instance, family: str, vertices: Sequence[int]) -> str:
    if family == "vertex-cover":
        return f"Edge {edge_name(graph, vertices)}"
    where = set_name(graph, vertices) if len(vertices) <= 8 else f"{len(vertices)} vertices"
    return f"{family_title(family)} on {where}"


def _dual(place: int, entry: RaisedConstraint) -> str:
    return f"${price_symbol(place)}$ = {number(entry.step.amount)}"


def _short(value: Fraction) -> str:
    """A chart has no room for a long fraction, which the caption gives in full."""
    return number(value) if len(number(value)) <= 7 else roughly(value) or f"≈ {float(value):.3g}"
