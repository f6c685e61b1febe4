"""Be the oracle: find a constraint that a point violates."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from fvslib.analysis.points.given_point import as_point
from fvslib.exercises.given_graph import (
    GivenGraph,
    barely_infeasible_point,
)
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, with_set
from fvslib.exercises.random_graphs import (
    SeededRandom,
    degrees_within,
    lattice_graph,
    subset_table,
)
from fvslib.exercises.set_rows import cycle_through
from fvslib.graphs.basics import Edge
from fvslib.graphs.structure import around_cycle, chordless_cycle, components, cycle_edges, degrees
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.catalogue import CYCLES, WEAK
from fvslib.views.blocks import as_picked
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene, Tone
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card, with_numbers
from fvslib.views.text.markup import name, names, number, set_name

_NUMERATORS = (0, 0, 1, 1, 2, 2, 3, 4)
_SIXTHS = [Fraction(k, 6) for k in _NUMERATORS]


class ViolatedDensity(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        while given is None:
            self.graph = graph = lattice_graph(draw, (2, 3, 4), 5)
            self.point = as_point([draw.pick(_SIXTHS[:-1]) for _ in graph.vertices])
            if self._row(tuple(graph.vertices)).slack(self.point) >= 0:
                broken = self._violated_dense_sets()
                if 1 <= len(broken) <= 6:
                    row = min(map(self._row, broken), key=lambda row: row.slack(self.point))
                    break
        else:
            values, row = barely_infeasible_point(draw, given, [WEAK])
            self.graph, self.point = given.graph, as_point(values)
        members = row.witness.vertices
        self.question = (
            "This $x$ is outside the weak density polyhedron. Find a set $S$ that violates "
            r"$\sum_{u \in S} (d_S(u) - 1) x_u \ge |E[S]| - |S|$."
        )
        size = f"One violated set has {len(members)} vertices"
        if others := set(self.graph.vertices) - set(members):
            outside = max(others, key=lambda v: len(self.graph.neighbours[v]))
            size += f", and {name(self.graph, outside)} is not among them"
        self.hints = (
            "Only a set with more edges than vertices can be violated. Look for one on which "
            "$x$ is small.",
            f"{size}.",
        )
        self.solution = {ANSWER: as_picked(self.graph, members)}
        self.worked = (
            f"$S$ = {set_name(self.graph, members)} has {len(members) + row.bound} edges and "
            f"{len(members)} vertices, so the right side is {row.bound}. The left side is only "
            f"{with_numbers(row, self.point)}."
        )

    def _violated_dense_sets(self) -> list[tuple[int, ...]]:
        sets, members = subset_table(len(self.graph.names))
        degree = degrees_within(self.graph, members)
        excess = (degree / 2 - members).sum(axis=1)
        sixths = [int(6 * self.point.get(x(v), 0)) for v in self.graph.vertices]
        is_violated = (excess > 0) & ((degree - members) @ sixths < 6 * excess)
        return [sets[place] for place in np.flatnonzero(is_violated)]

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
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        if given:
            values, row = barely_infeasible_point(draw, given, [CYCLES])
            self.graph, self.point = given.graph, as_point(values)
            cycle = row.witness.vertices
            self._describe(cycle, f"One violated cycle has {len(cycle)} vertices.")
            return
        while True:
            self.graph = graph = lattice_graph(draw, (3, 4, 3), 5)
            cycles = self._chordless_cycles()
            for _ in range(20):
                sixths = draw.pick_many(_NUMERATORS, len(graph.names))
                light = [c for c in cycles if sum(map(sixths.__getitem__, c)) < 6]
                if len(light) == 1 and len(light[0]) > 3:
                    self.point = as_point([Fraction(k, 6) for k in sixths])
                    hint = f"The lightest cycle has {len(light[0])} vertices."
                    cycle = around_cycle(graph, light[0])
                    self._describe(cycle, f"Every triangle is covered. {hint}")
                    return

    def _describe(self, cycle: tuple[int, ...], hint: str) -> None:
        self.question = (
            "This $x$ is outside the cycle cover polyhedron. Find a cycle $C$ that violates "
            r"$\sum_{u \in C} x_u \ge 1$."
        )
        self.hints = (
            "Take $x$ as a length on each vertex, and look for a short cycle.",
            hint,
        )
        self.solution = {ANSWER: as_picked(self.graph, cycle)}
        total = with_numbers(self._row(cycle), self.point)
        self.worked = f"On the cycle {names(self.graph, cycle, '–')}, $x$ adds up to {total}."

    def _chordless_cycles(self) -> list[tuple[int, ...]]:
        sets, members = subset_table(len(self.graph.names))
        is_regular = ~(degrees_within(self.graph, members) - 2 * members).any(axis=1)
        regular = (sets[place] for place in np.flatnonzero(is_regular)[1:])
        return [one for one in regular if len(one) < 6 or len(components(self.graph, one)) == 1]

    def _row(self, cycle: tuple[int, ...]) -> Row:
        return CYCLES.row(self.graph, Witness("cycle", cycle))

    def scene(self, spec: ViewSpec) -> Scene:
        return with_set(x_scene(self.graph, self.point), spec.picked(ANSWER), "C")

    def judge(self, spec: ViewSpec) -> Judgement:
        if not (members := spec.picked(ANSWER)):
            return Judgement(False, "Pick the vertices of $C$ first.")
        if not (cycle := cycle_through(self.graph, members)):
            return self._no_cycle(members)
        row = self._row(cycle)
        total, card = row.left_side(self.point), row_card(self.graph, row, self.point)
        verdict = "less than 1" if total < 1 else "at least 1, so its constraint holds"
        reason = f"On this cycle $x$ adds up to {number(total)}, which is {verdict}."
        edges: dict[Edge, Tone] = dict.fromkeys(cycle_edges(cycle), "set")
        return Judgement(total < 1, reason, replace(self.scene(spec), edges=edges), [card])

    def _no_cycle(self, members: tuple[int, ...]) -> Judgement:
        scene = with_set(x_scene(self.graph, self.point), members, "C", "bad")
        if not chordless_cycle(self.graph, members):
            return Judgement(False, "There is no cycle on these vertices.", scene)
        reason = "These vertices contain a cycle, but no single cycle passes through all of them."
        return Judgement(False, reason, scene)
