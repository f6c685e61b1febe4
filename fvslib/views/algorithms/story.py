"""What the stories of all runs share: the start, pruning, reverse delete and the end."""

from collections.abc import Sequence
from dataclasses import replace

from fvslib.deletion.catalogue import FVS, SUBSET_FVS, VERTEX_COVER, problem_named
from fvslib.graphs.basics import edge
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import cycle_edges
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Confirm, GiveBack, Prune, SetAside, Step, Stuck
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.board import Board, with_lit_edges
from fvslib.views.algorithms.pseudocode import code_blocks
from fvslib.views.algorithms.questions import is_it_given_back
from fvslib.views.blocks import Block, Frame, Stat
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Scene
from fvslib.views.question import Question
from fvslib.views.results import obstruction_picture
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term, term_if_known
from fvslib.views.text.markup import (
    edge_name,
    name,
    names,
    number,
    set_name,
    vertex_phrase,
    with_meaning,
)

_BOUGHT = with_meaning("bought", "To buy a vertex is to put it into the set that is deleted.")


class Story:
    """Turns a run into frames. A subclass tells its own kinds of step, and fills the panel."""

    def __init__(self, spec: ViewSpec, run: Run) -> None:
        self.spec, self.run, self.graph = spec, run, spec.graph
        self.problem = problem_named(run.problem)
        self.board = Board(spec.graph)
        self.code = code_blocks(run.algorithm)
        self.controls: list[Block] = []
        self.chapter = Chapter.ROUNDS
        self.frames: list[Frame] = []
        self.rounds_done = 0
        self.upcoming = iter([step for step in run.trace if isinstance(step, Buy)])

    def told(self, budget: Budget) -> list[Frame]:
        self.begin()
        for place, step in enumerate(self.run.trace, 1):
            budget.check()
            budget.report(f"Narrating step {place:,} of {len(self.run.trace):,}")
            self.tell(step)
            self.rounds_done += isinstance(step, Buy)
        if not self.run.blamed:
            self.end()
            numbers = {"Cost at the end": self.run.cost, "Bound at the end": self.run.lower_bound}
            results = tuple(Stat(label, number(n)) for label, n in numbers.items() if n is not None)
            self.frames[-1] = replace(self.frames[-1], results=results)
        return self.frames

    def panel(self) -> list[Block]:
        raise NotImplementedError

    def end(self) -> None:
        raise NotImplementedError

    def add(self, line: str, scene: Scene, caption: str, first: Sequence[Block] = ()) -> None:
        head, body = [self.code[line], *self.controls], [*first, *self.panel()]
        round = self.rounds_done if self.chapter == Chapter.ROUNDS else 0
        self.frames.append(Frame(scene, caption, head, body, chapter=self.chapter, round=round))

    def asking_first(self, question: Question | None) -> None:
        """Have Predict ask this before the frame that was added last."""
        self.frames[-1] = replace(self.frames[-1], question=question)

    def begin(self) -> None:
        self.add(
            "loop",
            self.board.scene(),
            f"To solve {self.problem.title.lower()}, vertices are {_BOUGHT} until a "
            f"{self.problem.remainder} is left. At the start, no vertex has been charged any "
            "of its cost.",
        )

    def tell(self, step: Step) -> None:
        question = None
        if isinstance(step, Confirm | GiveBack):
            question = is_it_given_back(self.board, self.problem, step.vertices[0])
        self.board.play(step)
        match step:
            case Prune():
                self.add("prune", self.board.scene(), self._pruned(step.vertices))
            case SetAside():
                self.add(
                    "prune",
                    self.board.scene(),
                    f"The vertices {names(self.graph, step.vertices)} form components that are "
                    "cycles. A pseudoforest may keep those, so they are set aside.",
                )
            case Confirm() | GiveBack():
                self.chapter = Chapter.REVERSE_DELETE
                self._reconsider(step.vertices[0], isinstance(step, Confirm))
                self.asking_first(question)
            case Stuck():
                self.add("", *obstruction_picture(self.graph, self.problem, step.vertices))

    def _pruned(self, vertices: Sequence[int]) -> str:
        who = vertex_phrase(self.graph, vertices)
        end = "" if self.board.left else " Nothing is left, so the rounds are over."
        if self.problem == VERTEX_COVER:
            return f"**Prune** {who}: an isolated vertex has no edge left to cover.{end}"
        why = "it has" if len(vertices) == 1 else "each in turn has"
        return (
            f"**{term('Prune')}** {who}: {why} degree at most 1, so it lies on no cycle of what "
            f"is left.{end}"
        )

    def _reconsider(self, v: int, needed: bool) -> None:
        graph, board, obstacle = self.graph, self.board, self.problem.obstacle
        scene, who = board.solution_scene([v]), name(graph, v)
        if self.problem == VERTEX_COVER:
            self._reconsider_in_cover(v, scene)
            return
        if not needed:
            self.add(
                "reverse",
                scene,
                f"**Give back vertex {who}.** With it the graph is still a "
                f"{self.problem.remainder}: each "
                f"{obstacle} through it meets another bought vertex. The cost falls by "
                f"{number(graph.costs[v])} to {number(board.cost)}.",
            )
            return
        witness = self.problem.obstruction(graph, set(graph.vertices) - set(board.bought) | {v})
        simple = self.problem in (FVS, SUBSET_FVS)
        edges = cycle_edges(witness) if simple else graph.edges_within(witness)
        shape = names(graph, witness, "–") if simple else f"on {set_name(graph, witness)}"
        self.add(
            "reverse",
            with_lit_edges(scene, edges, "set", f"its witness {obstacle}"),
            f"**Vertex {who} stays bought.** Its witness is the {obstacle} {shape}, which "
            "meets no other "
            "bought vertex.",
        )

    def _reconsider_in_cover(self, v: int, scene: Scene) -> None:
        graph, board, who = self.graph, self.board, name(self.graph, v)
        if others := [u for u in graph.neighbours[v] if u not in board.bought]:
            alone = edge(v, others[0])
            scene = with_lit_edges(scene, [alone], "set", "an edge that only it covers")
            caption = (
                f"**Vertex {who} stays bought**, because no other bought vertex covers the edge "
                f"{edge_name(graph, alone)}."
            )
        else:
            caption = (
                f"**Give back vertex {who}**, because all of its neighbours are bought. The cost "
                f"falls by {number(graph.costs[v])} to {number(board.cost)}."
            )
        self.add("reverse", scene, caption)

    def result(self) -> str:
        graph, bought = self.graph, self.board.bought
        if not bought:
            return (
                f"Nothing needs to be deleted, because this is already a {self.problem.remainder}."
            )
        what = (
            set_name(graph, bought)
            if self.board.small
            else count_phrase(len(bought), "vertex", "vertices")
        )
        cost = number(self.board.cost)
        left = term_if_known(self.problem.remainder)
        return f"Deleting {what} leaves a {left}, and costs **{cost}**."
