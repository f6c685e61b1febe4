"""Own questions whose answer is a point of an LP, or a solution of its dual."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from fvslib.analysis.points.check import check_point
from fvslib.analysis.points.given_point import Values, as_point, values_of
from fvslib.errors import FvsError, GraphError, LimitError
from fvslib.exercises.answer_fields import vertex_fields
from fvslib.exercises.dual_bound import judge_dual
from fvslib.exercises.own.base import OwnPuzzle
from fvslib.exercises.own.question import POINT_PROPERTIES
from fvslib.exercises.puzzle import ANSWER, SECOND, UNCHECKED, Judgement, typed_number
from fvslib.exercises.set_rows import rows_of_set
from fvslib.graphs.numbers import show
from fvslib.model.row import ZERO, PricedRow, Row
from fvslib.solving.solution import Solution
from fvslib.solving.solve import solve_in_time
from fvslib.views.blocks import (
    Block,
    Field,
    Gesture,
    Line,
    Paragraph,
    Table,
    as_assigned,
    assign,
    toggle,
)
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_light, row_title
from fvslib.views.text.markup import invitation, number
from fvslib.views.text.point_words import broken_scene, inequality_card, with_rings

_MOST_DUAL_VALUES = 300


def _solve_lp(puzzle: OwnPuzzle) -> tuple[Solution, Fraction]:
    solution = solve_in_time(puzzle.graph, puzzle.relaxation, puzzle.budget)
    if solution.value is None:
        raise GraphError(f"its LP has the status {solution.status}")
    return solution, solution.value


class PointQuestion(OwnPuzzle):
    """The point must be feasible. Any entry of the key that is no property bounds its cost."""

    def solve(self) -> None:
        solution, least = _solve_lp(self)
        wanted = self.own.answer
        bounds = [self.facts.number(one) for one in wanted if one not in POINT_PROPERTIES]
        self.most = min([*bounds, *[least] * ("optimal" in wanted)], default=None)
        if self.most is not None and self.most < least:
            raise GraphError(f"no point costs {show(self.most)}: the LP value is {show(least)}")
        values = values_of(self.graph, solution.point)
        if self._judge_point(values).right:
            self.solution = {ANSWER: as_assigned(self.graph, dict(enumerate(values)))}
            self.worked = f"The picture shows such a point. It costs {number(least)}."

    def _typed(self, spec: ViewSpec) -> Values:
        typed, labels = spec.assigned(ANSWER), self.graph.labels
        return tuple(
            typed_number(typed.get(v, ""), f"the x of {labels[v]}") for v in self.graph.vertices
        )

    def scene(self, spec: ViewSpec) -> Scene:
        if not spec.assigned(ANSWER):
            return super().scene(spec)
        return x_scene(self.graph, as_point(self._typed(spec))).showing("costs")

    def inputs(self, spec: ViewSpec) -> list[Block]:
        advice = Paragraph(invitation("Give $x$ at each vertex. An empty field is 0."), quiet=True)
        return [advice, *vertex_fields(spec, "x")]

    def judge(self, spec: ViewSpec) -> Judgement:
        return self._judge_point(self._typed(spec))

    def _judge_point(self, values: Values) -> Judgement:
        graph, wanted = self.graph, self.own.answer
        scene = x_scene(graph, as_point(values)).showing("costs")
        found = check_point(graph, self.relaxation, values, self.budget)
        if found.broken:
            card = inequality_card(graph, found.broken, values)
            scene = broken_scene(scene, graph, found.broken)
            return Judgement(False, "Your point violates a constraint.", scene, [card])
        cost = sum((c * x for c, x in zip(graph.finite_costs, values, strict=True)), ZERO)
        if self.most is not None and cost > self.most:
            reason = f"Your point is feasible, but its cost {number(cost)} is too high."
            return Judgement(False, reason, scene)
        if "fractional" in wanted and all(x.denominator == 1 for x in values):
            return Judgement(False, "Your point is feasible, but it is integral.", scene)
        if "extreme" in wanted and found.extreme is None:
            raise LimitError("whether the point is extreme was not settled in time")
        if "extreme" in wanted and found.ends:
            moving = [v for v in graph.vertices if found.ends[0][v] != values[v]]
            reason = (
                "Your point is feasible, but not extreme: it can move both ways at the ringed "
                "vertices."
            )
            return Judgement(False, reason, with_rings(scene, moving, "bad"))
        kind = "an extreme point" if "extreme" in wanted else "feasible"
        return Judgement(True, f"Your point is {kind}, and costs {number(cost)}.", scene)


class DualQuestion(OwnPuzzle):
    """The student picks the vertices of a constraint, and types its dual value.

    An entry's key lists the constraint's place among those of its vertices, and then their names.
    The second part of the answer only holds the vertices that are being picked.
    """

    def solve(self) -> None:
        solution, largest = _solve_lp(self)
        self.target = self.facts.number(self.own.answer[0]) if self.own.answer else largest
        if self.target > largest:
            raise GraphError(
                f"no dual reaches {show(self.target)}: the LP value is {show(largest)}"
            )
        entries: dict[str, Fraction] = {}
        for row, price in solution.prices:
            for key, named in self._rows(row.witness.vertices):
                if (named.terms, named.bound) == (row.terms, row.bound):
                    entries[key] = entries.get(key, ZERO) + price
                    break
        self.solution = {ANSWER: json.dumps({key: show(one) for key, one in entries.items()})}
        try:
            judgement = self.judge(ViewSpec("exercise", self.graph, self.solution))
        except FvsError:
            judgement = Judgement(False, "")
        if not judgement.right:
            raise GraphError(
                f"the dual of {self.relaxation.key} cannot be entered by picking vertices; "
                "name a relaxation such as cycle-cover, strong-density or orientation"
            )
        self.worked = judgement.reason

    def _rows(self, members: Sequence[int]) -> Iterator[tuple[str, Row]]:
        names = [self.graph.labels[v] for v in sorted(members)]
        with suppress(LimitError):
            rows = rows_of_set(self.graph, self.relaxation.families, members)
            yield from ((json.dumps([place, *names]), row) for place, row in enumerate(rows))

    def _entered(self, spec: ViewSpec) -> dict[str, tuple[Row, str]]:
        entered = {}
        for key, text in list(spec.entries(ANSWER).items())[:_MOST_DUAL_VALUES]:
            names = ViewSpec("exercise", self.graph, {"key": key}).listed("key")[1:]
            members = {self.graph.place[n] for n in map(str, names) if n in self.graph.place}
            if text.strip() and (row := dict(self._rows(sorted(members))).get(key)):
                entered[key] = row, text
        return entered

    def scene(self, spec: ViewSpec) -> Scene:
        return with_rings(super().scene(spec), spec.picked(SECOND))

    def gesture(self, spec: ViewSpec) -> Gesture:
        return Gesture("Pick", "Click the vertices of a constraint.", toggle(SECOND))

    def inputs(self, spec: ViewSpec) -> list[Block]:
        entered, picked = self._entered(spec), spec.picked(SECOND)
        offered = {key: (row, "") for key, row in self._rows(picked)}
        lines = []
        for key, (row, text) in {**entered, **offered, **entered}.items():
            title = row_title(self.graph, row)
            event = {**assign(ANSWER), "vertex": key, "choices": {**UNCHECKED, SECOND: ""}}
            cells = (
                title,
                number(row.sign * row.bound),
                Field(f"Dual value: {title}", text, event),
            )
            lines.append(Line(cells, row_light(self.graph, row)))
        advice = "Click the vertices of a constraint, then type its dual value."
        if picked and not offered:
            advice = "These vertices have no constraint yet. Click more of them, or fewer."
        table = Table(("Constraint", "Right side", "Dual value"), tuple(lines))
        return [*[table] * bool(lines), Paragraph(invitation(advice), quiet=True)]

    def judge(self, spec: ViewSpec) -> Judgement:
        prices = tuple(
            PricedRow(row, typed_number(text, "a dual value"))
            for row, text in self._entered(spec).values()
        )
        return judge_dual(self.graph, prices, self.target)
