"""Make one pivot of the simplex method on the cycle LP."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from fvslib.analysis.pivoting.method import Move, walk
from fvslib.analysis.pivoting.walk import Pivot
from fvslib.analysis.points.given_point import Values, as_point
from fvslib.deletion.catalogue import FVS
from fvslib.errors import GraphError
from fvslib.exercises.answer_fields import vertex_fields
from fvslib.exercises.given_graph import (
    GivenGraph,
    graphs_to_try,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, typed_number
from fvslib.exercises.random_graphs import SeededRandom, lettered_graph
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import points_on_circle
from fvslib.graphs.structure import two_core
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.blocks import Block, Line, Paragraph, Table, Tagged, as_assigned
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.simplex.basis_table import signed_number
from fvslib.views.simplex.moment import PivotState
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name, number

_VERTICES, _EDGES = 5, (8, 9)
_ATTEMPTS = 10


def _draw_graph(draw: SeededRandom) -> Instance:
    while True:
        edges = draw.shuffled(combinations(range(_VERTICES), 2))[: draw.pick(_EDGES)]
        graph = lettered_graph(points_on_circle(_VERTICES, 1.6), edges)
        if len(two_core(graph, graph.vertices)) == _VERTICES:
            return graph


def _is_instructive(pivot: Pivot) -> bool:
    """Whether it moves three or more variables, to a point that is not integral."""
    end = pivot.point_at(pivot.length or Fraction(0))
    moved = sum(rate != 0 for rate in pivot.direction)
    return moved >= 3 and any(value.denominator > 1 for value in end)


class MakePivot(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        graphs = graphs_to_try(
            given, lambda: _draw_graph(draw), 2 * _ATTEMPTS, "no pivot on it leaves its point"
        )
        for attempt, graph in enumerate(graphs):
            self.graph = graph
            pivot = self._draw_pivot(draw, given.budget if given else Budget())
            if pivot and (_is_instructive(pivot) or (given and attempt >= _ATTEMPTS)):
                break
        assert pivot
        self.pivot = pivot
        self.end = pivot.point_at(pivot.length or Fraction(0))
        rates = join_shortened(
            f"{name(graph, v)}: {signed_number(r)}" for v, r in enumerate(pivot.direction) if r
        )
        self.question = (
            "The picture shows an extreme point of the cycle LP, and the table its basis. "
            "Release the marked constraint. **At which extreme point do you arrive?**"
        )
        self.hints = (
            "Give the marked constraint the slack $t$, keep the others tight, and solve for $x$.",
            f"For each unit of $t$, $x$ changes by {rates}. Now test every cycle and every bound.",
        )
        self.solution = {ANSWER: as_assigned(graph, dict(enumerate(self.end)))}
        self.worked = (
            f"For each unit of slack, $x$ changes by {rates}. The first constraint to become tight "
            f"is {self.moment.plain_title(pivot.tied[0])}, at the slack "
            f"{number(pivot.length or 0)}."
        )

    def _draw_pivot(self, draw: SeededRandom, budget: Budget) -> Pivot | None:
        """The last of a few random pivots, if it leads to another extreme point."""
        graph, relaxation, moves = self.graph, relaxation_named("cycle-cover"), list[Move]()
        if FVS.is_solved_by(graph, ()) or FVS.obstruction(graph, graph.undeletable):
            raise GraphError("it has no cycle, or no solution")
        for place in range(draw.pick((1, 2, 3))):
            so_far = walk(graph, relaxation, None, moves, place, budget)
            budget.check()
            moves.append(Move(place, draw.pick(so_far.bases[-1].basis)))
        result = walk(graph, relaxation, None, moves, len(moves), budget)
        if len(result.pivots) < len(moves) or not result.pivots[-1].length:
            return None
        self.moment = PivotState(graph, result, len(moves) - 1)
        return result.pivots[-1]

    def _typed(self, spec: ViewSpec) -> Values:
        typed, labels = spec.assigned(ANSWER), self.graph.labels
        return tuple(
            typed_number(typed.get(v, ""), f"the x of {labels[v]}") for v in self.graph.vertices
        )

    def scene(self, spec: ViewSpec) -> Scene:
        return x_scene(self.graph, as_point(self.pivot.origin.values))

    def gesture(self, spec: ViewSpec) -> None:
        return None

    def inputs(self, spec: ViewSpec) -> list[Block]:
        moment = self.moment
        lines = []
        for i in sorted(moment.basic.basis):
            title = moment.plain_title(i)
            cell = Tagged(title, "released", "good") if i == self.pivot.released else title
            lines.append(Line((cell,), moment.light(i)))
        start = ", ".join(map(number, self.pivot.origin.values))
        origin = Paragraph(f"You start at $x$ = ({start}).", quiet=True)
        return [Table(("Basis",), tuple(lines)), origin, *vertex_fields(spec, "x")]

    def judge(self, spec: ViewSpec) -> Judgement:
        values, moment, pivot = self._typed(spec), self.moment, self.pivot
        scene = x_scene(self.graph, as_point(values))

        def wrong(constraint: int, fault: str) -> Judgement:
            row = moment.constraint(constraint)
            reason = (
                f"{moment.plain_title(constraint)} {fault}: its left side is "
                f"{number(row.left_side(values))}, and its right side {row.row.bound}."
            )
            reason += " The picture now shows your point."
            lit = moment.light(constraint).edges
            return Judgement(False, reason, replace(scene, edges=dict.fromkeys(lit, "bad")))

        for i in pivot.origin.basis:
            if i != pivot.released and moment.constraint(i).slack(values) != 0:
                return wrong(i, "must stay tight")
        if moment.constraint(pivot.released).slack(values) <= 0:
            return wrong(pivot.released, "must become slack")
        for i in pivot.tied:
            if moment.constraint(i).slack(values) < 0:
                return wrong(i, "is violated, so you have gone too far along the right edge")
        if values != self.end:
            reason = "This point is on the right edge, but nothing blocks yet. Slide further."
            return Judgement(False, reason, scene)
        blocking = moment.plain_title(pivot.tied[0])
        return Judgement(True, f"{blocking} has become tight, and joins the basis.", scene)
