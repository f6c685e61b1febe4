"""Prove a lower bound by giving each constraint a dual value."""

import json
from dataclasses import replace
from fractions import Fraction

from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event, typed_number
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, subsets
from fvslib.graphs.structure import around_cycle
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, PricedRow, Row, Witness, charges, dual_value, x
from fvslib.polyhedra.catalogue import CYCLES, WEAK
from fvslib.solving.exact_lp import solve_exactly
from fvslib.solving.program import Constraint, Program
from fvslib.views.blocks import Block, Field, Line, Table, assign
from fvslib.views.figures.scene import Key, Mark, Scene, Slice, plain_scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import price_symbol, row_light, row_title, total_of
from fvslib.views.text.markup import join_shortened, name, names, number
from fvslib.views.text.point_words import with_rings


class DualBound(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        while not (best := self._plant(draw)):
            pass
        self.question = (
            f"**Prove that every feedback vertex set costs at least {number(self.target)}.** Give "
            r"each constraint a dual value $\lambda$. A vertex pays each $\lambda$ times its "
            "coefficient in that constraint, and may not pay more than its cost. The bound is the "
            r"sum of each $\lambda$ times its right side."
        )
        self.hints = (
            "In a cycle constraint each coefficient is 1. In the density constraint it is the "
            "degree less 1.",
            "Neither kind of constraint gets there alone. Fix the density constraint's dual value "
            "first, then spend what is left on cycles.",
        )
        prices = {str(self.rows.index(row)): number(price) for row, price in best}
        self.solution = {ANSWER: json.dumps(prices)}
        given = join_shortened(f"${price_symbol(int(i))}$ = {price}" for i, price in prices.items())
        self.worked = (
            f"Take {given}. No vertex pays more than its cost, and the bound is {self._sum(best)}."
        )

    def _plant(self, draw: SeededRandom) -> tuple[PricedRow, ...]:
        """Draw prices and costs that can bear them. Empty if one kind of row alone is as good."""
        graph = lattice_graph(draw, (2, 3, 4), 4)
        triangles = (s for s in subsets(graph) if len(s) == len(graph.edges_within(s)) == 3)
        cycles = [CYCLES.row(graph, Witness("cycle", around_cycle(graph, s))) for s in triangles]
        self.rows = [*cycles, WEAK.row(graph, Witness("set", tuple(graph.vertices)))]
        prices = [*(draw.pick((0, 1, 2)) for _ in cycles), draw.pick((1, 2))]
        planted = tuple(
            PricedRow(r, Fraction(p)) for r, p in zip(self.rows, prices, strict=True) if p
        )
        costs = [charges(planted)[x(v)] + draw.pick((0, 0, 0, 1)) for v in graph.vertices]
        self.graph, self.target = replace(graph, costs=tuple(costs)), dual_value(planted)
        alone = (self._best_bound(rows) for rows in (cycles, self.rows[-1:]))
        return planted if all(bound < self.target for bound in alone) else ()

    def _best_bound(self, rows: list[Row]) -> Fraction:
        column = {x(v): v for v in self.graph.vertices}
        program = Program(self.graph.finite_costs, [Constraint.of(row, column) for row in rows])
        prices = solve_exactly(program, Budget()).prices
        return dual_value(tuple(PricedRow(rows[i], price) for i, price in prices.items()))

    @staticmethod
    def _sum(prices: tuple[PricedRow, ...]) -> str:
        return total_of([(row.bound, price) for row, price in prices if price])

    def scene(self, spec: ViewSpec) -> Scene:
        return plain_scene(self.graph)

    def gesture(self, spec: ViewSpec) -> None:
        return None

    def inputs(self, spec: ViewSpec) -> list[Block]:
        typed, lines = spec.entries(ANSWER), []
        for i, row in enumerate(self.rows):
            field = Field(
                f"Dual value {i + 1}",
                typed.get(str(i), ""),
                answer_event({**assign(ANSWER), "vertex": str(i)}),
            )
            cells = (f"${price_symbol(i)}$: {row_title(self.graph, row)}", str(row.bound), field)
            lines.append(Line(cells, row_light(self.graph, row)))
        return [Table(("Constraint", "Right side", "Dual value"), tuple(lines))]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, typed = self.graph, spec.entries(ANSWER)
        prices = tuple(
            PricedRow(row, typed_number(typed.get(str(i), ""), f"dual value {i + 1}"))
            for i, row in enumerate(self.rows)
        )
        paid = [charges(prices).get(x(v), ZERO) for v in graph.vertices]
        scene = self._paying(paid)
        if over := [v for v in graph.vertices if paid[v] > graph.costs[v]]:
            v, *rest = over
            others = f" So {'do' if rest[1:] else 'does'} {names(graph, rest)}." if rest else ""
            reason = (
                f"Vertex {name(graph, v)} pays {number(paid[v])}, more than its cost "
                f"{number(graph.costs[v])}.{others}"
            )
            return Judgement(False, reason, with_rings(scene, over, "bad"))
        enough = dual_value(prices) >= self.target
        short = "" if enough else f", short of {number(self.target)}"
        return Judgement(
            enough, f"Nobody pays too much, and the bound is {self._sum(prices)}{short}.", scene
        )

    def _paying(self, paid: list[Fraction]) -> Scene:
        marks = {
            v: Mark(
                (Slice(float(min(paid[v] / cost, Fraction(1))), "dual"),),
                f"pays {number(paid[v])}",
                (f"cost {number(cost)}",),
                "",
                "dual",
            )
            for v, cost in enumerate(self.graph.finite_costs)
        }
        return Scene(marks, legend=(Key("pie", "dual", "the part of its cost that it pays"),))
