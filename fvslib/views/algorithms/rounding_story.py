"""Iterative rounding: each round's extreme point, the vertex bought, and the bound so far."""

from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.deletion.catalogue import PFDS
from fvslib.model.row import ZERO, x
from fvslib.model.steps import Buy, Solve, Step
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.solving.rounding import largest_of, threshold_of
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.questions import which_vertex
from fvslib.views.algorithms.story import Story
from fvslib.views.algorithms.ties import pick_menu
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Heading,
    Line,
    Menu,
    Paragraph,
    Stat,
    Stats,
    Table,
    choose,
    load_example,
)
from fvslib.views.figures.point_scenes import point_picture
from fvslib.views.figures.scene import Light, Scene
from fvslib.views.options.algorithms import UNROUNDABLE
from fvslib.views.question import Question
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import name, names, number, verbatim, vertex_phrase

_HOPED_FOR = Fraction(1, 2)
_MOST_PICKS = 40
_INVALID = (
    "**Your constraints are not valid:** they cut off a solution, so the LP value need not be a "
    "lower bound."
)


class RoundingStory(Story):
    def __init__(self, spec: ViewSpec, run: Run) -> None:
        super().__init__(spec, run)
        self.relaxation = run.relaxation or relaxation_named(str(run.key))
        self.threshold = threshold_of(self.relaxation)
        self.corners: list[Solve] = []
        self.purchases: list[Buy] = []
        self.first = next((step.value for step in run.trace if isinstance(step, Solve)), ZERO)

    def begin(self) -> None:
        if not self.run.trace:
            super().begin()

    def panel(self) -> list[Block]:
        first, cost = self.first, self.board.cost
        stats = (
            Stat(
                "First LP value",
                number(first),
                "no bound" if self.run.invalidity else "a lower bound",
            ),
            Stat("Cost so far", number(cost), tone="x"),
            Stat("Cost / first LP", number(gap_of(cost, first))),
        )
        lines = tuple(map(self._line, range(len(self.corners))[-12:]))
        table = Table(("Round", "LP value", "Largest $x$", "Bought"), lines, even=True)
        return [Heading(self.problem.title), Stats(stats), table, *self._aside()]

    def _line(self, round: int) -> Line:
        extreme_point = self.corners[round]
        top = max(extreme_point.x, default=ZERO)
        bought = self.purchases[round].vertices if round < len(self.purchases) else ()
        what = f"{names(self.graph, bought)}, for {number(self.graph.cost_of(bought))}"
        largest, needed = number(top), self._needed()
        if needed:
            largest += f" {'≥' if top >= needed else '<'} {number(needed)}"
        cells = (str(round + 1), number(extreme_point.value), largest, what if bought else "")
        return Line(cells, Light(bought), "bad" if needed and top < needed else "")

    def _needed(self) -> Fraction | None:
        """The x that rounding is known to find, or that a factor of 2 would need."""
        return self.threshold or (_HOPED_FOR if self.relaxation.key == UNROUNDABLE else None)

    def _aside(self) -> list[Block]:
        if self.run.invalidity:
            return [Callout(_INVALID, "bad")]
        k4 = Button("See it fail on K4", load_example("k4", relaxation=UNROUNDABLE))
        if self.run.guarantee:
            return [Buttons((k4,), "Does every LP with integrality gap 2 round at 1/2?")]
        if self.threshold or self.run.rule:
            again = Button("Buy a largest $x$ every time", choose(ties=""))
            return [Buttons((again,), "**No guarantee is known** for these choices.")]
        if self.relaxation.key != UNROUNDABLE:
            return [Paragraph("**No guarantee is known** for rounding this LP.")]
        text = (
            "This LP's integrality gap is 2, but that is proven by primal–dual. Rounding would "
            "need an $x$ of 1/2."
        )
        stuck = any(max(s.x) < _HOPED_FOR for s in self.run.trace if isinstance(s, Solve))
        return [Paragraph(text)] if stuck else [Paragraph(text), Buttons((k4,))]

    def tell(self, step: Step) -> None:
        if isinstance(step, Solve):
            self._solve(step)
        elif isinstance(step, Buy):
            self._buy(step)
        else:
            super().tell(step)

    def _scene(self, extreme_point: Solve, ringed: list[int]) -> Scene:
        point = dict(zip(map(x, extreme_point.vertices), extreme_point.x, strict=True)) | dict(
            extreme_point.others
        )
        scene = point_picture(self.spec, self.relaxation, point)[0]
        rest, left = self.board.solution_scene(), self.board.left
        marks = {
            **scene.marks,
            **{v: mark._replace(value="bought") for v, mark in rest.marks.items()},
        }
        marks |= {v: marks[v]._replace(tone="set") for v in ringed}
        arrows = tuple(a for a in scene.arrows if a.tail in left and a.head in left)
        return replace(scene, marks=marks, edges=rest.edges, arrows=arrows)

    def _solve(self, extreme_point: Solve) -> None:
        self.corners.append(extreme_point)
        round, buy = len(self.corners) - 1, next(self.upcoming)
        largest, taken = largest_of(extreme_point), buy.vertices[0]
        value = f"{self._which_lp()} has the value {number(extreme_point.value)}."
        self.add(
            "solve",
            self._scene(extreme_point, list(largest)),
            f"{value} {self._largest_x(extreme_point, taken)}",
            [self._picks(extreme_point, round, taken)],
        )
        if taken in largest:
            self.asking_first(self._question(extreme_point, list(largest)))

    def _largest_x(self, extreme_point: Solve, taken: int) -> str:
        if not (largest := largest_of(extreme_point)):
            return f"It allows $x = 0$, although a {self.problem.obstacle} remains."
        top, needed = max(extreme_point.x), self._needed()
        where = vertex_phrase(self.graph, [taken if taken in largest else largest[0]])
        found = f"At this {term('extreme point')} the largest $x$ is {number(top)}, at {where}."
        if needed is None:
            return found
        if top >= needed:
            return f"{found} That is at least {number(needed)}."
        return (
            f"{found} That is **less than {number(needed)}**. Buying it costs {number(1 / top)} "
            "times what the LP pays for it, so rounding cannot prove a factor of 2."
        )

    def _picks(self, extreme_point: Solve, round: int, taken: int) -> Menu:
        graph, values = self.graph, dict(zip(extreme_point.vertices, extreme_point.x, strict=True))
        offered = sorted(
            set(self.board.left) - graph.undeletable, key=lambda v: (-values.get(v, 0), v)
        )
        titles = {
            v: f"{name(graph, v)}: x = {number(values.get(v, 0))}, cost {number(graph.costs[v])}"
            for v in (*offered[:_MOST_PICKS], taken)
        }
        return pick_menu(self.spec, round, titles, taken)

    def _question(self, extreme_point: Solve, largest: list[int]) -> Question:
        values = dict(zip(extreme_point.vertices, extreme_point.x, strict=True))

        def facts(v: int) -> tuple[str, str]:
            reason = f"A largest $x$ is bought, and this one is {number(values.get(v, 0))}."
            return reason, "largest" if v in largest else "not largest"

        text = "This is an optimal extreme point for what is left. **Which vertex is bought?**"
        scene = self._scene(extreme_point, [])
        return which_vertex(self.graph, scene, text, sorted(self.board.left), largest, facts)

    def _which_lp(self) -> str:
        if len(self.corners) > 1:
            return "The LP of what is left"
        if self.problem != PFDS:
            return f"This solves **{self.problem.title.lower().replace('fvs', 'FVS')}**. Its LP"
        return f"This solves **{term('pseudoforest deletion')}**, so some cycles may stay. Its LP"

    def _buy(self, step: Buy) -> None:
        self.board.play(step)
        self.purchases.append(step)
        graph, extreme_point = self.graph, self.corners[-1]
        paid = zip(extreme_point.vertices, extreme_point.x, strict=True)
        share = sum(
            (graph.finite_costs[v] * value for v, value in paid if v in step.vertices), ZERO
        )
        caption = (
            f"**Buy {vertex_phrase(graph, step.vertices)}** for "
            f"{number(graph.cost_of(step.vertices))}, "
            f"where the LP paid {number(share)}."
        )
        if (
            not self.run.rule
            and step.vertices[0] not in largest_of(extreme_point)
            and any(extreme_point.x)
        ):
            caption = f"You chose a vertex whose $x$ is not the largest. {caption}"
        if self.run.rule:
            caption = f"The rule {verbatim(self.run.rule)} decides. {caption}"
        if self.threshold:
            caption += (
                " The rest of $x$ stays feasible, so the next LP value is at most "
                f"{number(extreme_point.value)} − {number(share)} = "
                f"{number(extreme_point.value - share)}."
            )
        self.add("buy", self._scene(extreme_point, list(step.vertices)), caption)

    def end(self) -> None:
        first, cost, proof = self.first, self.board.cost, ""
        if self.corners and (factor := self.run.guarantee):
            proof = (
                f" Each vertex cost at most {number(factor)} times the decrease in the LP "
                f"value, so the total is at most {number(factor)} · {number(first)}."
            )
        elif first and not self.run.invalidity:
            within = f"costs at most {number(cost / first)} times the optimum"
            no = "If your constraints are valid, no" if self.relaxation.own else "No"
            proof = (
                f" {no} solution costs less than the first LP value, {number(first)}, so this one "
                f"{'is optimal' if cost == first else within}."
            )
        self.add("", self.board.solution_scene(), self.result() + proof)
