"""The primal–dual algorithm that raises only cycle constraints, and how Algorithm 1 compares."""

from dataclasses import replace

from fvslib.combinatorial.branch_cycles import branch_vertices, most_branch_vertices
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import cycle_edges
from fvslib.model.budget import Budget
from fvslib.model.steps import Raise
from fvslib.solving.run import run_algorithm
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.analysis import charge_frame, charge_table
from fvslib.views.algorithms.ascent_story import AscentStory
from fvslib.views.algorithms.board import RaisedConstraint, with_lit_edges
from fvslib.views.algorithms.questions import which_cycle
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Line,
    Paragraph,
    Table,
    choose,
    load_example,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Key, Light, Mark, Scene
from fvslib.views.question import Question
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import names, number, vertex_phrase

_BAD_GRAPH = "cycle-trap"


class CyclesStory(AscentStory):
    analysis_chapter = Chapter.GUARANTEE

    def __init__(self, spec: ViewSpec, run: Run) -> None:
        super().__init__(spec, run, factor=max(most_branch_vertices(len(spec.graph.names)), 1))
        self.branches: list[list[int]] = []
        """The branch vertices of each round's cycle, in the graph of that round."""

    def choice(self, step: Raise, scene: Scene) -> tuple[Scene, str]:
        branches = branch_vertices(self.board.degrees(), step.vertices)
        self.branches.append(branches)
        count = count_phrase(len(branches), "branch vertex", "branch vertices")
        caption = (
            f"The cycle $S_{{{len(self.branches)}}}$ = {names(self.graph, step.vertices, '–')} has "
            f"**{count}** (of degree 3 or more), and no cycle has fewer. Each of its vertices pays "
            "at the rate 1."
        )
        return _with_cycle(scene, step.vertices, branches), caption

    def question(self, step: Raise) -> Question:
        return which_cycle(self.board, step)

    def set_frame(self, place: int, entry: RaisedConstraint) -> Frame:
        frame, branches = charge_frame(self.board, place, entry, self.factor), self.branches[place]
        if branches:
            reason = (
                "In its round, this cycle had the branch "
                f"{vertex_phrase(self.graph, branches)}. They cut it into "
                f"{count_phrase(len(branches), 'stretch', 'stretches')}, each a branch vertex "
                "with the vertices of degree 2 that follow it. After reverse delete, $F$ has "
                f"at most one vertex in each segment, so the charge is at most {len(branches)}."
            )
        else:
            reason = (
                "In its round, this cycle was a whole component. After reverse delete, $F$ has "
                "exactly one vertex on it."
            )
        limit = (
            "A pruned graph on at most $n$ vertices always has a cycle with at most "
            rf"$2 \lceil \log_2 n \rceil$ branch vertices. Here $n$ = {len(self.graph.names)}, "
            f"which gives the limit {self.factor}."
        )
        table = charge_table(self.board, [(place, entry)], self.factor)
        body = [*frame.body, Paragraph(reason), Paragraph(limit), table]
        scene = _with_cycle(frame.scene, entry.step.vertices, branches)
        return replace(frame, scene=scene, body=body)

    def end(self) -> None:
        super().end()
        if self.board.bought:
            self._beside_algorithm_1()

    def _beside_algorithm_1(self) -> None:
        ours, theirs = self.run, run_algorithm(self.graph, "primal-dual", None, (), Budget())
        our_cost, their_cost = self.board.cost, self.graph.cost_of(theirs.deleted)
        lines = (_line("Cycles only", ours, self.factor), _line("Algorithm 1", theirs, 2))
        buttons = [Button("Play Algorithm 1", choose(algorithm="primal-dual"))]
        if our_cost <= 2 * their_cost:
            bad = load_example(_BAD_GRAPH, algorithm=ours.algorithm)
            buttons.append(Button("Load a graph on which cycles do badly", bad))
        body: list[Block] = [
            Table(("Algorithm", "Cost", "Lower bound", "Cost at most"), lines),
            Paragraph(
                "A cycle's constraint charges each of its vertices alike, however many other "
                "cycles pass through it. Algorithm 1 also raises density constraints, which "
                "charge a vertex by its degree. That is why its factor is 2 on every graph."
            ),
            Buttons(tuple(buttons)),
        ]
        verdict = f"Algorithm 1 pays **{number(their_cost)}** on the same graph"
        if our_cost > 2 * their_cost:
            verdict += (
                ", less than half as much. Cycle constraints alone therefore do not give a "
                "factor of 2."
            )
        elif our_cost < their_cost:
            verdict += (
                ", which is more. A better guarantee does not imply a better result on every graph."
            )
        else:
            verdict += "."
        captions = (f"With cycle constraints only, we pay **{number(our_cost)}**.", verdict)
        for run, caption in zip((ours, theirs), captions, strict=True):
            scene = deletion_scene(self.graph, run.deleted)
            self.frames.append(Frame(scene, caption, body=body, chapter=Chapter.BESIDE_ALGORITHM_1))


def _line(title: str, run: Run, factor: int) -> Line:
    bound = run.lower_bound or 0
    limit = f"{factor} · {number(bound)} = {number(factor * bound)}"
    return Line((title, number(run.cost or 0), number(bound), limit), Light(run.deleted))


def _with_cycle(scene: Scene, cycle: tuple[int, ...], branches: list[int]) -> Scene:
    """The cycle as lit edges, since a hull round it would take in other vertices."""
    scene = with_lit_edges(scene, cycle_edges(cycle), "set", "the cycle")
    marks = dict(scene.marks)
    for v in branches:
        marks[v] = marks.get(v, Mark())._replace(tone="set")
    legend = (*scene.legend, Key("ring", "set", "a branch vertex")) if branches else scene.legend
    return replace(scene, marks=marks, hulls=(), legend=legend)
