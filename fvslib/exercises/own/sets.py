"""Own questions whose answer is a set of vertices, which is judged by a property."""

from itertools import chain, islice

from fvslib.analysis.points.check import check_point
from fvslib.analysis.points.given_point import as_point
from fvslib.deletion.catalogue import problem_named
from fvslib.errors import GraphError
from fvslib.exercises.cheapest import cheapest_on
from fvslib.exercises.given_graph import GivenGraph
from fvslib.exercises.own.base import OwnPuzzle
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, with_set
from fvslib.exercises.random_graphs import SeededRandom, subsets
from fvslib.exercises.set_rows import rows_of_set
from fvslib.views.blocks import Block, Gesture, Paragraph, as_picked
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card
from fvslib.views.text.markup import invitation, number, set_name
from fvslib.views.text.point_words import with_rings

_MOST_SETS_TRIED = 5000


class SetQuestion(OwnPuzzle):
    def solve(self) -> None:
        self.wanted = self.own.answer[0]
        if self.wanted in ("violated", "tight"):
            members = self._find_set()
            self.solution = {ANSWER: as_picked(self.graph, members)}
            self.worked = f"One {self.wanted} set is {set_name(self.graph, members)}."
            return
        key = self.own.problem or (self.relaxation.problem.key if self.own.relaxation else "fvs")
        given = GivenGraph(self.graph, self.budget)
        self.cheapest = cheapest_on(SeededRandom(""), given, problem_named(key))
        # A vertex of cost 0 may be spare even in a cheapest solution.
        members = ViewSpec("exercise", self.graph, self.cheapest.solution).picked(ANSWER)
        while (spare := self.cheapest.spare_vertex(members)) is not None:
            members = tuple(v for v in members if v != spare)
        self.solution = {ANSWER: as_picked(self.graph, members)}
        self.worked = (
            f"Deleting {set_name(self.graph, members)} leaves a "
            f"{self.cheapest.problem.remainder}, and costs {number(self.cheapest.optimum)}."
        )

    def _find_set(self) -> tuple[int, ...]:
        if not self.relaxation.in_x_alone:
            raise GraphError(
                f"the constraints of {self.relaxation.key} have other variables than x; "
                "name a relaxation such as cycle-cover or weak-density"
            )
        found = check_point(self.graph, self.relaxation, self.facts.point, self.budget)
        rows = (found.broken,) if found.broken else found.tight
        small = islice(subsets(self.graph), _MOST_SETS_TRIED)
        for members in chain((one.row.witness.vertices for one in rows), small):
            if self._judge_row(members, Scene()).right:
                return members
        raise GraphError(f"no {self.wanted} set of {self.relaxation.key} was found at its point")

    def scene(self, spec: ViewSpec) -> Scene:
        return with_rings(super().scene(spec), spec.picked(ANSWER))

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return Puzzle.gesture(self, spec)

    def inputs(self, spec: ViewSpec) -> list[Block]:
        picked = spec.picked(ANSWER)
        words = f"Your set: {set_name(self.graph, picked)}."
        return [Paragraph(words if picked else invitation("Click the vertices of your set."))]

    def judge(self, spec: ViewSpec) -> Judgement:
        picked = spec.picked(ANSWER)
        if self.wanted in ("violated", "tight"):
            return self._judge_row(picked, with_set(super().scene(spec), picked, ""))
        cheapest, judgement = self.cheapest, self.cheapest.judge(spec)
        if self.wanted == "cheapest" or not cheapest.problem.is_solved_by(self.graph, picked):
            return judgement
        reason = f"A {cheapest.problem.remainder} is left"
        if self.wanted == "minimal":
            if (spare := cheapest.spare_vertex(picked)) is not None:
                return cheapest.judge_spare(spec, spare)
            reason += ", and no vertex can be put back"
        return Judgement(True, f"{reason}.", deletion_scene(self.graph, picked))

    def _judge_row(self, members: tuple[int, ...], scene: Scene) -> Judgement:
        point = as_point(self.facts.point)
        rows = rows_of_set(self.graph, self.relaxation.families, members)
        # A constraint with no variable, such as 0 ≥ 0, is tight at every point.
        if not (rows := [row for row in rows if row.terms]):
            return Judgement(False, "These vertices give no constraint on $x$ in this LP.", scene)
        is_tight = self.wanted == "tight"
        row = min(rows, key=lambda row: abs(row.slack(point)) if is_tight else row.slack(point))
        slack = row.slack(point)
        state = "violated" if slack < 0 else "tight" if slack == 0 else "slack"
        reason = (
            f"Its constraint is {state}: the left side is {number(row.left_side(point))}, and "
            f"the right side {number(row.bound)}."
        )
        return Judgement(state == self.wanted, reason, scene, [row_card(self.graph, row, point)])
