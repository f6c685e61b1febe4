"""Prove a lower bound by giving each constraint a dual value."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np

from fvslib.deletion.catalogue import FVS
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import (
    GivenGraph,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event, typed_number
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, subset_table
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import around_cycle, two_core
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, PricedRow, Row, Witness, charges, dual_value, x
from fvslib.polyhedra.catalogue import CYCLES, WEAK
from fvslib.solving.exact_lp import solve_exactly
from fvslib.solving.highs import WarmLp
from fvslib.solving.loaders import load_directly
from fvslib.solving.program import Constraint, Floats, Program
from fvslib.views.blocks import Block, Field, Line, Table, assign
from fvslib.views.figures.scene import Key, Mark, Scene, Slice, plain_scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import price_symbol, row_light, row_title, symbol, total_of
from fvslib.views.text.markup import join_shortened, name, names, number
from fvslib.views.text.point_words import with_rings

_MOST_CYCLES = 12


class DualBound(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        best = self._choose_rows(given) if given else ()
        while not best:
            best = self._plant(draw)
        self.question = (
            f"**Prove that every feedback vertex set costs at least {number(self.target)}.** Give "
            r"each constraint a dual value $\lambda$. A vertex pays each $\lambda$ times its "
            "coefficient in that constraint, and may not pay more than its cost. The bound is the "
            r"sum of each $\lambda$ times its right side."
        )
        self.hints = (
            "In a cycle constraint each coefficient is 1. In the density constraint it is the "
            "degree minus 1.",
            ("" if given else "Neither kind of constraint reaches the bound alone. ")
            + "Fix the density constraint's dual value first, then spend what is left on cycles.",
        )
        prices = {str(self.rows.index(row)): number(price) for row, price in best}
        self.solution = {ANSWER: json.dumps(prices)}
        taken = join_shortened(f"${price_symbol(int(i))}$ = {price}" for i, price in prices.items())
        self.worked = (
            f"Take {taken}. No vertex pays more than its cost, and the bound is {_bound_sum(best)}."
        )

    def _plant(self, draw: SeededRandom) -> tuple[PricedRow, ...]:
        """Draw dual values and costs that can bear them. Empty if one kind of row is as good."""
        graph = lattice_graph(draw, (2, 3, 4), 4)
        triangles = [
            (u, v, w)
            for u in graph.vertices
            for v, w in combinations(graph.neighbours[u], 2)
            if u < v and (v, w) in graph.edge_set
        ]
        prices, density_price = [draw.pick((0, 1, 2)) for _ in triangles], draw.pick((1, 2))
        rates = [len(others) - 1 for others in graph.neighbours]
        costs = [density_price * rate + draw.pick((0, 0, 0, 1)) for rate in rates]
        for triangle, price in zip(triangles, prices, strict=True):
            for v in triangle:
                costs[v] += price
        excess = len(graph.edges) - len(graph.names)
        target = sum(prices) + excess * density_price
        if all(excess * cost >= target * rate for cost, rate in zip(costs, rates, strict=True)):
            return ()
        if _greedy_packing(triangles, costs) >= target:
            return ()
        self.graph = graph = replace(graph, costs=tuple(map(Fraction, costs)))
        cycles = [CYCLES.row(graph, Witness("cycle", around_cycle(graph, s))) for s in triangles]
        # A cheap cover settles it by weak duality, and spares nearly every LP.
        is_open = _cheapest_cover(triangles, costs) >= target
        if is_open and dual_value(self._optimum(cycles)) >= target:
            return ()
        self.rows = [*cycles, WEAK.row(graph, Witness("set", tuple(graph.vertices)))]
        self.target = Fraction(target)
        planted = zip(self.rows, [*prices, density_price], strict=True)
        return tuple(PricedRow(row, Fraction(price)) for row, price in planted if price)

    def _choose_rows(self, given: GivenGraph) -> tuple[PricedRow, ...]:
        """List short cycles and one density constraint, and ask for all that they can prove."""
        self.graph = graph = given.graph
        if FVS.obstruction(graph, graph.undeletable):
            raise GraphError("its undeletable vertices leave no solution")
        cycles = _short_cycles(graph)[:_MOST_CYCLES]
        self.rows = [CYCLES.row(graph, Witness("cycle", cycle)) for cycle in cycles]
        core = tuple(sorted(two_core(graph, graph.vertices)))
        if len(graph.edges_within(core)) > len(core):
            self.rows.append(WEAK.row(graph, Witness("set", core)))
        best = self._optimum(self.rows) if self.rows else ()
        self.target = dual_value(best)
        if not self.target:
            raise GraphError("its cycles prove no bound above 0")
        return best

    def _optimum(self, rows: list[Row]) -> tuple[PricedRow, ...]:
        graph = self.graph
        column = {x(v): v for v in graph.vertices if v not in graph.undeletable}
        program = Program(graph.finite_costs, [Constraint.of(row, column) for row in rows])
        if program.rests_at_zero():
            return ()
        # Importing CVXPY would take longer than drawing the instances of a whole class.
        basis = WarmLp(program, Floats.of(program), Budget(), loader=load_directly).basis()
        prices = solve_exactly(program, Budget(), basis).prices
        return tuple(PricedRow(rows[i], price) for i, price in prices.items())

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
        typed = spec.entries(ANSWER)
        prices = tuple(
            PricedRow(row, typed_number(typed.get(str(i), ""), f"dual value {i + 1}"))
            for i, row in enumerate(self.rows)
        )
        return judge_dual(self.graph, prices, self.target)


def judge_dual(graph: Instance, prices: tuple[PricedRow, ...], target: Fraction) -> Judgement:
    """Whether the dual values are feasible and prove the target."""
    charged = charges(prices)
    paid = [charged.get(x(v), ZERO) for v in graph.vertices]
    scene = _paying_scene(graph, paid)
    if over := [v for v in graph.vertices if paid[v] > graph.costs[v]]:
        v, *rest = over
        others = f" So {'do' if len(rest) > 1 else 'does'} {names(graph, rest)}." if rest else ""
        reason = (
            f"Vertex {name(graph, v)} pays {number(paid[v])}, more than its cost "
            f"{number(graph.costs[v])}.{others}"
        )
        return Judgement(False, reason, with_rings(scene, over, "bad"))
    for variable, charge in charged.items():
        if variable.kind != "x" and charge > 0:
            reason = f"${symbol(graph, variable)}$ costs nothing, but is charged {number(charge)}."
            return Judgement(False, reason, with_rings(scene, variable.at, "bad"))
    bound = dual_value(prices)
    short = "" if bound >= target else f", short of {number(target)}"
    reason = f"No vertex pays more than its cost, and the bound is {_bound_sum(prices)}{short}."
    return Judgement(bound >= target, reason, scene)


def _bound_sum(prices: tuple[PricedRow, ...]) -> str:
    return total_of([(row.sign * row.bound, price) for row, price in prices if price])


def _paying_scene(graph: Instance, paid: list[Fraction]) -> Scene:
    marks = {
        v: Mark(
            (Slice(float(max(min(paid[v] / cost, Fraction(1)), ZERO)) if cost else 0, "dual"),),
            f"pays {number(paid[v])}",
            (f"cost {number(graph.costs[v])}",),
            "",
            "dual",
        )
        for v, cost in enumerate(graph.finite_costs)
    }
    return Scene(marks, legend=(Key("pie", "dual", "the part of its cost that it pays"),))


def _greedy_packing(cycles: Sequence[Sequence[int]], costs: Sequence[int]) -> int:
    """The value of a dual solution that raises the cycles with the fewest rivals first."""
    left, total = list(costs), 0
    uses = Counter(v for cycle in cycles for v in cycle)
    for cycle in sorted(cycles, key=lambda cycle: sum(uses[v] for v in cycle)):
        total += (amount := min(left[v] for v in cycle))
        for v in cycle:
            left[v] -= amount
    return total


def _cheapest_cover(triangles: Sequence[Sequence[int]], costs: Sequence[int]) -> int:
    members = subset_table(len(costs))[1]
    hits = (
        members[:, np.array(triangles, int).reshape(-1, 3)].sum(axis=2).min(axis=1, initial=1) > 0
    )
    return int((members[hits] @ costs).min())


def _short_cycles(graph: Instance) -> list[tuple[int, ...]]:
    """A shortest cycle through each edge, shortest first."""
    cycles = set()
    for u, v in graph.edges:
        parent, queue = {u: u}, [u]
        for tail in queue:
            for head in sorted(graph.neighbours[tail]):
                if head not in parent and (tail, head) != (u, v):
                    parent[head] = tail
                    queue.append(head)
        if v in parent:
            path = [v]
            while path[-1] != u:
                path.append(parent[path[-1]])
            cycles.add(tuple(sorted(path)))
    return [around_cycle(graph, one) for one in sorted(cycles, key=lambda one: (len(one), one))]
