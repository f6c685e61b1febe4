"""Make one pivot of the simplex method on the cycle LP."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from fvslib.analysis.pivoting.method import Move, walk
from fvslib.analysis.pivoting.walk import Pivot
from fvslib.analysis.points.given_point import Values, as_point
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event, typed_number
from fvslib.exercises.random_graphs import SeededRandom, lettered_graph
from fvslib.graphs.layout import points_on_circle
from fvslib.graphs.structure import two_core
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.blocks import Block, Field, Line, Paragraph, Table, Tagged, as_assigned, assign
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.simplex.basis_table import signed_number
from fvslib.views.simplex.moment import PivotState
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name, number

_VERTICES, _EDGES = 5, (8, 9)


class MakePivot(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        while not (pivot := self._drawn_pivot(draw)):
            pass
        graph, self.pivot = self.graph, pivot
        self.end = pivot.point_at(pivot.length or Fraction(0))
        rates = join_shortened(
            f"{name(graph, v)}: {signed_number(r)}" for v, r in enumerate(pivot.direction) if r
        )
        self.question = (
            "The picture shows an extreme point of the cycle LP, and the table its basis. Let go "
            "of the marked constraint. **At which extreme point do you arrive?**"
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

    def _drawn_pivot(self, draw: SeededRandom) -> Pivot | None:
        """One that moves three or more variables, to a point that is not whole."""
        edges = draw.shuffled(combinations(range(_VERTICES), 2))[: draw.pick(_EDGES)]
        self.graph = graph = lettered_graph(points_on_circle(_VERTICES, 1.6), edges)
        if len(two_core(graph, graph.vertices)) < _VERTICES:
            return None
        relaxation, moves = relaxation_named("cycle-cover"), list[Move]()
        for place in range(draw.pick((1, 2, 3))):
            so_far = walk(graph, relaxation, None, moves, place, Budget())
            moves.append(Move(place, draw.pick(so_far.bases[-1].basis)))
        result = walk(graph, relaxation, None, moves, len(moves), Budget())
        self.moment, pivot = PivotState(graph, result, len(moves) - 1), result.pivots[-1]
        if not pivot.length or sum(rate != 0 for rate in pivot.direction) < 3:
            return None
        is_whole = all(value.denominator == 1 for value in pivot.point_at(pivot.length))
        return None if is_whole else pivot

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
        graph, moment, typed = self.graph, self.moment, spec.assigned(ANSWER)
        lines = []
        for i in sorted(moment.basic.basis):
            title = moment.plain_title(i)
            cell = Tagged(title, "let go", "good") if i == self.pivot.released else title
            lines.append(Line((cell,), moment.light(i)))
        fields = tuple(
            Field(
                f"x of {label}", typed.get(v, ""), answer_event({**assign(ANSWER), "vertex": label})
            )
            for v, label in enumerate(graph.labels)
        )
        header = tuple(f"$x_{{{name(graph, v)}}}$" for v in graph.vertices)
        start = ", ".join(map(number, self.pivot.origin.values))
        origin = Paragraph(f"You start at $x$ = ({start}).", quiet=True)
        return [Table(("Basis",), tuple(lines)), origin, Table(header, (Line(fields),), even=True)]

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
