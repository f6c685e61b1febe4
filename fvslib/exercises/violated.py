"""Be the oracle: find a constraint that a point violates."""

from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.given_point import as_point
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, with_set
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, subsets
from fvslib.graphs.basics import Edge
from fvslib.graphs.structure import around_cycle, chordless_cycle, components, cycle_edges, degrees
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.catalogue import CYCLES, WEAK
from fvslib.views.blocks import as_picked
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene, Tone
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card, with_numbers
from fvslib.views.text.markup import name, names, number, set_name

_SIXTHS = [Fraction(k, 6) for k in (0, 0, 1, 1, 2, 2, 3, 4)]


class ViolatedDensity(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        while True:
            self.graph = graph = lattice_graph(draw, (2, 3, 4), 5)
            self.point = as_point([draw.pick(_SIXTHS[:-1]) for _ in graph.vertices])
            if self._row(tuple(graph.vertices)).slack(self.point) >= 0:
                dense = (s for s in subsets(graph) if len(graph.edges_within(s)) > len(s))
                broken = [row for row in map(self._row, dense) if row.slack(self.point) < 0]
                if 1 <= len(broken) <= 6:
                    break
        row = min(broken, key=lambda row: row.slack(self.point))
        members = row.witness.vertices
        self.question = (
            "This $x$ is outside the weak density polyhedron. Find a set $S$ that violates "
            r"$\sum_{u \in S} (d_S(u) - 1) x_u \ge |E[S]| - |S|$."
        )
        outside = max(
            set(self.graph.vertices) - set(members), key=lambda v: len(self.graph.neighbours[v])
        )
        self.hints = (
            "Only a set with more edges than vertices can be violated. Look for one with little "
            "$x$.",
            f"One violated set has {len(members)} vertices, and {name(self.graph, outside)} "
            "is not among them.",
        )
        self.solution = {ANSWER: as_picked(self.graph, members)}
        self.worked = (
            f"$S$ = {set_name(self.graph, members)} has {len(members) + row.bound} edges and "
            f"{len(members)} vertices, so the right side is {row.bound}. The left side is only "
            f"{with_numbers(row, self.point)}."
        )

    def _row(self, members: tuple[int, ...]) -> Row:
        return WEAK.row(self.graph, Witness("set", tuple(sorted(members))))

    def scene(self, spec: ViewSpec) -> Scene:
        return with_set(x_scene(self.graph, self.point), spec.picked(ANSWER), "S")

    def judge(self, spec: ViewSpec) -> Judgement:
        if not (members := spec.picked(ANSWER)):
            return Judgement(False, "Pick the vertices of $S$ first.")
        row, scene = self._row(members), self.scene(spec)
        left, right = row.left_side(self.point), number(row.bound)
        notes = {v: (f"d − 1 = {number(d - 1)}",) for v, d in degrees(self.graph, members).items()}
        marks = {v: mark._replace(notes=notes.get(v, ())) for v, mark in scene.marks.items()}
        verdict = (
            f"less than {right}"
            if left < row.bound
            else f"at least {right}, so this constraint holds"
        )
        reason = f"The left side is {number(left)}, which is {verdict}."
        card = row_card(self.graph, row, self.point)
        return Judgement(left < row.bound, reason, replace(scene, marks=marks), [card])


class LightCycle(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        while True:
            self.graph = graph = lattice_graph(draw, (3, 4, 3), 5)
            cycles = [around_cycle(graph, s) for s in subsets(graph) if self._is_chordless(s)]
            for _ in range(20):
                self.point = as_point([draw.pick(_SIXTHS) for _ in graph.vertices])
                light = [c for c in cycles if self._row(c).slack(self.point) < 0]
                if len(light) == 1 and len(light[0]) > 3:
                    self._describe(light[0])
                    return

    def _describe(self, cycle: tuple[int, ...]) -> None:
        self.question = (
            "This $x$ is outside the cycle cover polyhedron. Find a cycle $C$ that violates "
            r"$\sum_{u \in C} x_u \ge 1$."
        )
        self.hints = (
            "Take $x$ as a length on each vertex, and look for a short way round.",
            f"Every triangle is covered. The lightest cycle has {len(cycle)} vertices.",
        )
        self.solution = {ANSWER: as_picked(self.graph, cycle)}
        total = with_numbers(self._row(cycle), self.point)
        self.worked = f"Round the cycle {names(self.graph, cycle, '–')}, $x$ adds up to {total}."

    def _is_chordless(self, members: tuple[int, ...]) -> bool:
        around = set(degrees(self.graph, members).values()) == {2}
        return around and len(components(self.graph, members)) == 1

    def _row(self, cycle: tuple[int, ...]) -> Row:
        return CYCLES.row(self.graph, Witness("cycle", cycle))

    def scene(self, spec: ViewSpec) -> Scene:
        return with_set(x_scene(self.graph, self.point), spec.picked(ANSWER), "C")

    def judge(self, spec: ViewSpec) -> Judgement:
        if not (members := spec.picked(ANSWER)):
            return Judgement(False, "Pick the vertices of $C$ first.")
        if not (cycle := self._cycle_through(members)):
            return self._no_cycle(members)
        row = self._row(cycle)
        total, card = row.left_side(self.point), row_card(self.graph, row, self.point)
        verdict = "less than 1" if total < 1 else "at least 1, so its constraint holds"
        reason = f"Round this cycle $x$ adds up to {number(total)}, which is {verdict}."
        edges: dict[Edge, Tone] = dict.fromkeys(cycle_edges(cycle), "set")
        return Judgement(total < 1, reason, replace(self.scene(spec), edges=edges), [card])

    def _cycle_through(self, members: tuple[int, ...]) -> tuple[int, ...]:
        """A cycle through exactly these vertices, in order; () if there is none."""
        paths = [members[:1]]
        while paths:
            path = paths.pop()
            onward = self.graph.neighbours[path[-1]]
            if len(path) == len(members) > 2 and path[0] in onward:
                return path
            paths += [(*path, v) for v in onward if v in members and v not in path]
        return ()

    def _no_cycle(self, members: tuple[int, ...]) -> Judgement:
        scene = with_set(x_scene(self.graph, self.point), members, "C", "bad")
        if not chordless_cycle(self.graph, members):
            return Judgement(False, "There is no cycle on these vertices.", scene)
        reason = "These vertices hold a cycle, but no single cycle passes through all of them."
        return Judgement(False, reason, scene)
