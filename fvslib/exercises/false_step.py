"""Find the false step in a proof, and a set of vertices that refutes its claim."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import combinations, islice, takewhile
from string import ascii_uppercase
from typing import NamedTuple

from fvslib.deletion.catalogue import FVS
from fvslib.exercises.given_graph import (
    GivenGraph,
    graphs_to_try,
)
from fvslib.exercises.proof_steps import step_table
from fvslib.exercises.puzzle import ANSWER, SECOND, Judgement, Puzzle, answer_event
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, subsets
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import Block, Field, Line, Table, as_picked, choice_event
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, number, set_name

_MOST_SETS = 3000

Test = Callable[[Instance, Collection[int]], tuple[bool, str]]
"""Whether a set F refutes the claim, and a sentence that says why or why not."""


class Fallacy(NamedTuple):
    claim: str
    steps: tuple[str, ...]
    false_step: int
    flaw: str
    test: Test
    hint: str


def _remainder_counts(graph: Instance, deleted: Collection[int]) -> tuple[int, int, str]:
    """The numbers of edges and vertices that are left, and both in words."""
    kept = set(graph.vertices).difference(deleted)
    edges, vertices = len(graph.edges_within(kept)), len(kept)
    return (
        edges,
        vertices,
        f"{count_phrase(edges, 'edge')} on {count_phrase(vertices, 'vertex', 'vertices')}",
    )


def _charge_and_surplus(graph: Instance, deleted: Collection[int]) -> tuple[int, int]:
    charge = sum(len(graph.neighbours[v]) - 1 for v in deleted)
    return charge, len(graph.edges) - len(graph.names)


def _why_not_minimal(graph: Instance, deleted: Collection[int]) -> str:
    if not FVS.is_solved_by(graph, deleted):
        return "$F$ leaves a cycle, so the claim says nothing about it."
    for v in deleted:
        if FVS.is_solved_by(graph, set(deleted) - {v}):
            return f"$F$ is not minimal: it does not need {name(graph, v)}."
    return ""


def _few_edges_and_a_cycle(graph: Instance, deleted: Collection[int]) -> tuple[bool, str]:
    edges, vertices, words = _remainder_counts(graph, deleted)
    if edges >= vertices:
        return False, f"$F$ leaves {words}, so the claim says nothing about it."
    if FVS.is_solved_by(graph, deleted):
        return False, "$F$ leaves no cycle, just as the claim says."
    return True, f"$F$ leaves {words}, and yet a cycle."


def _counted_twice(graph: Instance, deleted: Collection[int]) -> tuple[bool, str]:
    charge, surplus = _charge_and_surplus(graph, deleted)
    edges, vertices, words = _remainder_counts(graph, deleted)
    if charge < surplus:
        return False, f"The sum is {charge}, below $b(V) = {surplus}$, so the claim says nothing."
    if edges <= vertices:
        return False, f"$F$ leaves {words}, just as the claim says."
    return True, f"The sum is {charge} and $b(V) = {surplus}$, and yet $F$ leaves {words}."


def _two_on_a_triangle(graph: Instance, deleted: Collection[int]) -> tuple[bool, str]:
    if why := _why_not_minimal(graph, deleted):
        return False, why
    for u, v in combinations(sorted(deleted), 2):
        common = set(graph.neighbours[u]).intersection(graph.neighbours[v])
        if v in graph.neighbours[u] and common:
            triangle = set_name(graph, (u, v, min(common)))
            return True, f"$F$ is minimal, and has two vertices on the triangle {triangle}."
    return False, "$F$ is minimal, and has no two vertices on a triangle, just as the claim says."


def _charged_too_much(graph: Instance, deleted: Collection[int]) -> tuple[bool, str]:
    if why := _why_not_minimal(graph, deleted):
        return False, why
    charge, surplus = _charge_and_surplus(graph, deleted)
    numbers = f"$F$ is minimal, its sum is {charge}, and $2 b(V)$ is {number(2 * surplus)}"
    if charge <= 2 * surplus:
        return False, f"{numbers}, just as the claim says."
    return True, f"{numbers}."


# The exercise with the number n uses the n-th of these, round and round. So none may be added,
# removed or moved.
FALLACIES = (
    Fallacy(
        "If deleting $F$ leaves fewer edges than vertices, then it leaves a forest.",
        (
            "Suppose that a cycle is left, in the component $K$.",
            "$K$ has at least as many edges as vertices.",
            "The same is true of every other remaining component.",
            "Add up the components: there are at least as many edges as vertices.",
        ),
        2,
        "Another component may be a tree, which has one edge fewer. That is why there must "
        "be a density constraint for every set, and not only for the whole graph.",
        _few_edges_and_a_cycle,
        "Cut the graph in two, and keep a cycle in just one part.",
    ),
    Fallacy(
        r"If $\sum_{v \in F} (d(v) - 1) \ge b(V)$, deleting $F$ leaves no more edges than "
        "vertices.",
        (
            "Deleting $F$ removes $|F|$ vertices.",
            r"It removes $\sum_{v \in F} d(v)$ edges.",
            r"Hence the surplus decreases by $\sum_{v \in F} (d(v) - 1)$.",
            "It starts at $b(V)$, so it ends at 0 or less.",
        ),
        1,
        "An edge between two vertices of $F$ is counted twice, but is removed only once.",
        _counted_twice,
        "Delete two neighbours.",
    ),
    Fallacy(
        "A minimal feedback vertex set $F$ has at most one vertex on each triangle.",
        (
            "Suppose that $u$ and $v$ are in $F$, and lie on the triangle $T$.",
            "As $F$ is minimal, putting $u$ back restores a cycle through $u$.",
            "It therefore restores $T$.",
            "But $T$ passes through $v$, which is still deleted: a contradiction.",
        ),
        2,
        "The cycle that needs $u$ may be another one. The argument works only if $u$ lies on no "
        "other cycle, as on a semi-disjoint cycle.",
        _two_on_a_triangle,
        "Look for two neighbours that each have a cycle of their own to break.",
    ),
    Fallacy(
        r"If no degree is below 2, a minimal feedback vertex set $F$ has $\sum_{v \in F} (d(v) - "
        r"1) \le 2 b(V)$.",
        (
            "It is enough to find $|F| + 2t$ edges between $F$ and the $t$ trees that it leaves.",
            "Each vertex of $F$ has two edges to some tree, and takes one of them.",
            "A tree with two neighbours in $F$ keeps an edge to each.",
            "A tree with one neighbour in $F$ has three edges to it, and keeps two.",
            "Hence there is one edge for each vertex of $F$, and two for each tree.",
        ),
        3,
        "It may have only two. It then closes a semi-disjoint cycle, which is why the true lemma "
        "must exclude those.",
        _charged_too_much,
        "Delete the vertex at which a cycle is attached.",
    ),
)


class FalseStep(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        graphs = graphs_to_try(
            given,
            lambda: lattice_graph(draw, (3, 4, 3), draw.pick((2, 3, 4))),
            len(FALLACIES),
            "no small set of its vertices refutes any of the claims",
        )
        for attempt, graph in enumerate(graphs):
            # A given graph may refute only some of the claims.
            fallacy = FALLACIES[(draw.number - 1 + (attempt if given else 0)) % len(FALLACIES)]
            small = takewhile(lambda chosen: len(chosen) <= 4, islice(subsets(graph), _MOST_SETS))
            if refuting := next((one for one in small if fallacy.test(graph, one)[0]), ()):
                break
        self.fallacy = fallacy
        self.graph, self.letter = graph, ascii_uppercase[fallacy.false_step]
        self.question = (
            "This claim is wrong. Name the **first false step** of its proof, and pick a set $F$ "
            f"that is a **counterexample**. Claim: {fallacy.claim}"
        )
        self.hints = (
            "Find the counterexample first. Then follow the proof with it, step by step.",
            fallacy.hint,
        )
        self.solution = {ANSWER: as_picked(graph, refuting), SECOND: self.letter}
        self.worked = (
            f"Step {self.letter} is false. {fallacy.flaw} Take $F$ = {set_name(graph, refuting)}. "
            f"{fallacy.test(graph, refuting)[1]}"
        )

    def scene(self, spec: ViewSpec) -> Scene:
        scene = deletion_scene(self.graph, spec.picked(ANSWER))
        gone = {pair: tone for pair, tone in scene.edges.items() if tone == "faded"}
        return replace(scene, edges=gone, legend=scene.legend[:1])

    def inputs(self, spec: ViewSpec) -> list[Block]:
        field = Field(
            "The first false step", spec.choice(SECOND, ""), answer_event(choice_event(SECOND))
        )
        picked = spec.picked(ANSWER)
        chosen = set_name(self.graph, picked) if picked else "pick it on the graph"
        return [
            step_table(dict(zip(ascii_uppercase, self.fallacy.steps, strict=False))),
            Table(("The first false step", "The set $F$"), (Line((field, chosen)),), even=True),
        ]

    def judge(self, spec: ViewSpec) -> Judgement:
        refutes, why = self.fallacy.test(self.graph, spec.picked(ANSWER))
        if not refutes:
            return Judgement(False, f"That is not a counterexample. {why}")
        letter = spec.choice(SECOND, "").strip(" .()").upper()
        if letter == self.letter:
            return Judgement(True, f"{why} {self.fallacy.flaw}")
        if letter not in list(ascii_uppercase[: len(self.fallacy.steps)]):
            return Judgement(False, "Your counterexample works. Now give the false step's letter.")
        fault = "is true" if letter < self.letter else "comes after the first false one"
        return Judgement(False, f"Your counterexample works, but step {letter} {fault}.")
