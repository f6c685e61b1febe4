"""Tight sets of the weak density polyhedron: uncross two of them, or complete a chain."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations, pairwise

from fvslib.analysis.points import span
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import GivenGraph
from fvslib.exercises.puzzle import ANSWER, SECOND, Judgement, Puzzle, answer_event, with_set
from fvslib.exercises.random_graphs import SeededRandom, flower
from fvslib.exercises.small_points import small_points
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.polyhedra.catalogue import WEAK
from fvslib.views.blocks import Block, Gesture, Options, as_picked, toggle
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card
from fvslib.views.text.markup import name, names, number, set_name
from fvslib.views.text.point_words import with_rings

_THIRD = Fraction(1, 3)
_BELOW_HALF = ((1, 3), (1, 4), (2, 5), (2, 6), (3, 7))
_UP_TO_HALF = ((1, 3), (1, 2), (2, 4), (2, 5), (3, 6))
_CHAIN_TONES = (0, 1, 4, 3)


class _TightSets(Puzzle):
    point: dict[Variable, Fraction]

    def _draw_flower(self, draw: SeededRandom) -> None:
        """The hub has x = 1/3, and so has one vertex of each petal but two.

        The hub with those two petals is tight, and it stays tight as other petals are added.
        """
        self.graph, petals = flower(draw, draw.pick((4, 5)))
        first, second, *self.petals = draw.shuffled(petals)
        self.core = frozenset((0, *first, *second))
        self.point = {x(v): _THIRD for v in (0, *map(draw.pick, self.petals))}

    def row(self, members: Iterable[int]) -> Row:
        return WEAK.row(self.graph, Witness("set", tuple(sorted(members))))

    def given(self) -> Scene:
        scene = x_scene(self.graph, self.point)
        marks = {
            v: mark if x(v) in self.point else mark._replace(value="")
            for v, mark in scene.marks.items()
        }
        return Scene(marks, legend=scene.legend).hiding("costs")

    def slackness(self, members: Iterable[int], label: str) -> Judgement | None:
        row = self.row(members)
        if not row.witness.vertices:
            return Judgement(False, f"Pick the vertices of ${label}$ first.")
        if slack := row.slack(self.point):
            reason = f"${label}$ is not tight: its constraint has the slack {number(slack)}."
            scene = with_set(self.given(), row.witness.vertices, label, "bad")
            return Judgement(False, reason, scene, [row_card(self.graph, row, self.point)])
        return None


class Uncross(_TightSets):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        self.a, self.b = self._find_sets(draw, given) if given else self._draw_sets(draw)
        inner, outer = self.a & self.b, self.a | self.b
        self.question = (
            "The weak density constraints of $A$ and $B$ are tight, but the sets cross. Find "
            r"tight sets $P \subseteq Q$ whose rows have the same sum: $\text{row}(P) + "
            r"\text{row}(Q) = \text{row}(A) + \text{row}(B)$."
        )
        self.hints = (
            "A vertex must be counted as often in $P$ and $Q$ as in $A$ and $B$.",
            (
                "A vertex that lies in both $A$ and $B$ must lie in both new sets, and one that "
                "lies in only one must lie in the larger."
            ),
        )
        self.solution = {
            ANSWER: as_picked(self.graph, sorted(inner)),
            SECOND: as_picked(self.graph, sorted(outer)),
        }
        self.worked = (
            rf"Take $P = A \cap B$ = {set_name(self.graph, inner)} and $Q = A \cup B$. "
            r"Every $x$ is "
            "below 1/2, so both are tight and no edge joins $A - B$ to $B - A$. Each edge and each "
            "vertex is then counted equally often on both sides."
        )

    def _draw_sets(self, draw: SeededRandom) -> tuple[frozenset[int], frozenset[int]]:
        self._draw_flower(draw)
        one, other, *more = self.petals
        extra = [v for petal in more for v in petal]
        first = self.core.union(one, draw.pick((extra, [])))
        return first, self.core.union(other, draw.pick((extra, [])))

    def _find_sets(
        self, draw: SeededRandom, given: GivenGraph
    ) -> tuple[frozenset[int], frozenset[int]]:
        for point, tight in small_points(draw, given, _BELOW_HALF):
            for a, b in combinations(draw.shuffled(tight), 2):
                if a & b and a - b and b - a:
                    self.graph, self.point = given.graph, point
                    return a, b
        raise GraphError(
            "no point was found on it that has every x below 1/2 and two tight sets that cross"
        )

    def _editing(self, spec: ViewSpec) -> str:
        return spec.option("editing", {ANSWER: None, SECOND: None})

    def scene(self, spec: ViewSpec) -> Scene:
        scene = with_set(with_set(self.given(), self.a, "A", 0), self.b, "B", 1)
        return with_rings(scene, spec.picked(self._editing(spec)))

    def gesture(self, spec: ViewSpec) -> Gesture:
        label = "P" if self._editing(spec) == ANSWER else "Q"
        return Gesture(
            "Pick", f"Click the vertices of {label}.", answer_event(toggle(self._editing(spec)))
        )

    def inputs(self, spec: ViewSpec) -> list[Block]:
        sets = {
            c: f"${label}$ = {set_name(self.graph, spec.picked(c))}"
            for c, label in ((ANSWER, "P"), (SECOND, "Q"))
        }
        return [Options("editing", sets, self._editing(spec))]

    def judge(self, spec: ViewSpec) -> Judgement:
        inner, outer = set(spec.picked(ANSWER)), set(spec.picked(SECOND))
        if slack := self.slackness(inner, "P") or self.slackness(outer, "Q"):
            return slack
        scene = with_set(with_set(self.given(), inner, "P", 3), outer, "Q", 4)
        if stray := inner - outer:
            reason = f"$P$ must lie inside $Q$, which lacks {names(self.graph, sorted(stray))}."
            return Judgement(False, reason, with_rings(scene, stray, "bad"))
        ours, theirs = self._sum(inner, outer), self._sum(self.a, self.b)
        for v in self.graph.vertices:
            if ours[v] != theirs[v]:
                reason = (
                    f"At {name(self.graph, v)} your rows add up to {ours[v]}, and those of "
                    f"$A$ and $B$ to {theirs[v]}."
                )
                return Judgement(False, reason, with_rings(scene, [v], "bad"))
        return Judgement(
            True, "Both are tight, they are nested, and their rows have the same sum.", scene
        )

    def _sum(self, *sets: Iterable[int]) -> Counter[int]:
        total = Counter[int]()
        for members in sets:
            total.update({variable.at[0]: a for variable, a in self.row(members).terms})
        return total


class CompleteChain(_TightSets):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        chain = self._find_chain(draw, given) if given else self._draw_chain(draw)
        missing = chain.pop(draw.pick(range(len(chain) - 1)))
        self.chain = chain
        drawn = "1 is" if len(chain) == 1 else f"{len(chain)} are"
        self.question = (
            f"This extreme point has {len(self.point)} positive $x$, so a chain basis has as "
            f"many tight sets, and {drawn} drawn. Find a tight set $S$ that "
            "**completes the chain**, with a row that is independent of their rows and the "
            "tight bounds."
        )
        self.hints = (
            (
                "Each layer of the chain must contain a vertex of the support. Which layer "
                "contains two?"
            ),
            "A tight set has no vertex of degree 1 here, so take entire cycles through the hub.",
        )
        self.solution = {ANSWER: as_picked(self.graph, sorted(missing))}
        row = self.row(missing)
        self.worked = (
            f"$S$ = {set_name(self.graph, missing)} has $b(S)$ = {row.bound}, and the left "
            "side of its constraint is the same, so it is tight. "
        )
        if given:
            self.hints = (
                "$S$ can lie inside the smallest drawn set, or between two of them.",
                "Try sets with more edges than vertices, in which every degree is at least 2.",
            )
            self.worked += "It is nested with the others, and the rows are independent."
        else:
            self.worked += (
                "With it, each layer of the chain contains exactly one vertex of the support, "
                "which makes the rows independent."
            )

    def _draw_chain(self, draw: SeededRandom) -> list[frozenset[int]]:
        self._draw_flower(draw)
        return [self.core.union(*self.petals[:i]) for i in range(len(self.petals) + 1)]

    def _find_chain(self, draw: SeededRandom, given: GivenGraph) -> list[frozenset[int]]:
        """As many independent tight rows as positive x prove that the point is extreme."""
        self.graph, longest = given.graph, len(_CHAIN_TONES) + 1
        for self.point, tight in small_points(draw, given, _UP_TO_HALF):
            if not 2 <= len(self.point) <= min(longest, len(tight)):
                continue
            for smallest in tight:
                chain = [smallest]
                for members in tight:
                    if chain[-1] < members and self._rank([*chain, members]) > len(chain):
                        chain.append(members)
                if len(chain) == len(self.point):
                    return chain
        raise GraphError(
            f"no extreme point was found on it that has a chain basis of 2 to {longest} sets "
            "and no x above 1/2"
        )

    def _rank(self, sets: Iterable[frozenset[int]]) -> int:
        rows = [{variable.at[0]: a for variable, a in self.row(s).terms} for s in sets]
        return span.rank(rows, [variable.at[0] for variable in self.point])

    def scene(self, spec: ViewSpec) -> Scene:
        scene = self.given()
        for i, members in enumerate(self.chain):
            scene = with_set(scene, members, "", _CHAIN_TONES[i])
        return with_rings(scene, spec.picked(ANSWER))

    def judge(self, spec: ViewSpec) -> Judgement:
        members = frozenset(spec.picked(ANSWER))
        if slack := self.slackness(members, "S"):
            return slack
        scene, chain = (
            with_set(self.scene(spec), members, "S"),
            sorted([*self.chain, members], key=len),
        )
        for inner, outer in pairwise(chain):
            if stray := inner - outer:
                reason = (
                    "$S$ is tight, but it crosses a set of the chain: neither lies inside "
                    "the other."
                )
                return Judgement(False, reason, with_rings(scene, stray, "bad"))
        rank = self._rank(chain)
        if rank < len(self.point):
            return Judgement(
                False,
                (
                    "$S$ is tight and nested with the others, but its row is dependent: the rank "
                    f"is still {rank}."
                ),
                scene,
            )
        return Judgement(
            True, f"$S$ is tight, it is nested with the others, and the rank is now {rank}.", scene
        )
