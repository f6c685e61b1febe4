"""Branch and bound, a node at a time, and how the size of its tree depends on the relaxation."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeGuard

from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.branching import TreeNode, cost_step, open_bounds, rounded_up_to
from fvslib.model.row import ZERO, x
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.branch_and_bound import first_nodes
from fvslib.views.algorithms.pseudocode import code_blocks
from fvslib.views.algorithms.tree_chart import TreeChart
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Heading,
    Line,
    Paragraph,
    Stat,
    Stats,
    Table,
    choose,
    load_example,
)
from fvslib.views.figures.point_scenes import deletion_scene, x_scene
from fvslib.views.figures.scene import Key, Mark, Scene, Slice, edges_at, plain_scene
from fvslib.views.options.algorithms import BRANCH_AND_BOUND
from fvslib.views.own.findings import (
    frame_unless_valid,
)
from fvslib.views.question import Guess, Question
from fvslib.views.results import more_time, obstruction_picture, status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number, set_name, verbatim, vertex_phrase

MOST_NODES, MOST_PLAYED = 400, 60
_MOST_COMPARED_VERTICES = 30
_COMPARED = (
    "cycle-cover",
    "weak-density+cycle-cover",
    "strong-density",
    "two-pseudotree-cover",
    "weak-density",
    "orientation+two-pseudotree-cover",
)
_OUTCOMES = {
    "branch": "Branch on a vertex",
    "solution": "Take it as the best solution",
    "bound": "Close it because of its bound",
}
_READING_THE_TREE = (
    "Each node of the tree has a lower bound. Below a node, the left side deletes its "
    "vertex and the right side keeps it. A green node is a solution, a grey one is "
    "closed because of its bound, and a red one has no solution."
)

Tree = tuple[TreeNode, ...]


def tree_task(spec: ViewSpec, relaxation: Relaxation) -> Task[Tree]:
    arguments = (spec.graph.anonymous(), relaxation, MOST_NODES)
    title = f"Branch and bound with {relaxation.title}"
    return Task(title, first_nodes, arguments, time_limit(spec))


def branching_frames(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> list[Frame]:
    """The question, the first nodes, and the whole tree."""
    consequence = "branch and bound could miss the optimum"
    if frame := frame_unless_valid(spec, relaxation, compute, consequence):
        return [frame]
    nodes = compute(tree_task(spec, relaxation))
    if not _is_tree(nodes):
        return [Frame(plain_scene(spec.graph), body=status_blocks(spec, nodes))]
    if not nodes:
        offer = more_time(spec, "The time limit came before the first LP was solved.")
        return [Frame(plain_scene(spec.graph), body=[offer])]
    if nodes[0].outcome == "infeasible":
        return [Frame(*obstruction_picture(spec.graph, relaxation.problem, nodes[0].blamed))]
    story = _Branching(spec, relaxation, nodes)
    played = map(story.node_frame, range(min(len(nodes), MOST_PLAYED)))
    return [story.opening(), *played, story.ending(_tree_comparison(spec, relaxation, compute))]


def _is_tree(answer: object) -> TypeGuard[Tree]:
    return not isinstance(answer, Waiting | Stopped)


def _size(nodes: Tree) -> str:
    return f"over {len(nodes):,}" if open_bounds(nodes) else f"{len(nodes):,}"


def _tree_comparison(spec: ViewSpec, chosen: Relaxation, compute: Compute) -> list[Block]:
    """The trees of some relaxations of the same problem, on this graph."""
    rivals = [CATALOGUE[key] for key in _COMPARED if CATALOGUE[key].problem == chosen.problem]
    if not rivals or len(spec.graph.names) > _MOST_COMPARED_VERTICES:
        return []
    lines, answers, plain = [], [], {"rows-aside": True} if chosen.own else {}
    for key, relaxation in {each.key: each for each in (*rivals, chosen)}.items():
        answers.append(nodes := compute(tree_task(spec, relaxation)))
        title = verbatim(relaxation.title)
        first = (
            f"**{title}**" if key == chosen.key else Button(title, choose(relaxation=key, **plain))
        )
        if _is_tree(nodes) and nodes:
            lines.append(Line((first, number(nodes[0].bound or ZERO), _size(nodes))))
        else:
            lines.append(Line((first, "…", "…")))
    offer: list[Block] = []
    if len({line.cells[-1] for line in lines}) == 1 and all(map(_is_tree, answers)):
        petersen = load_example("petersen", algorithm=BRANCH_AND_BOUND, relaxation="cycle-cover")
        button = Button("Try the Petersen graph", petersen)
        offer.append(Buttons((button,), "Here the trees have the same size."))
    return [
        Heading("A higher bound usually means a smaller tree"),
        Table(("Relaxation", "First bound", "Nodes"), tuple(lines)),
        *offer,
        *status_blocks(spec, *answers),
    ]


class _Branching:
    def __init__(self, spec: ViewSpec, relaxation: Relaxation, nodes: Tree) -> None:
        self.spec, self.graph, self.relaxation, self.nodes = spec, spec.graph, relaxation, nodes
        self.code, self.step = code_blocks(BRANCH_AND_BOUND), cost_step(spec.graph)
        self.chart = TreeChart(self.graph, nodes[:MOST_PLAYED])

    def _best(self, solved: int) -> TreeNode | None:
        """The cheapest solution among the first nodes, which is the latest."""
        found = (node for node in reversed(self.nodes[:solved]) if node.outcome == "solution")
        return next(found, None)

    def _best_cost(self, solved: int) -> Fraction | None:
        best = self._best(solved)
        return best.bound if best else None

    def _stats(self, solved: int) -> Stats:
        best, still_open = self._best_cost(solved), open_bounds(self.nodes[:solved])
        least = min(still_open if best is None else [*still_open, best], default=ZERO)
        return Stats(
            (
                Stat("Nodes solved", f"{solved:,}", f"{len(still_open):,} open"),
                Stat("Lower bound", number(rounded_up_to(self.step, least)), "rounded up", "dual"),
                Stat("Best solution", "none yet" if best is None else number(best), tone="x"),
            )
        )

    def opening(self) -> Frame:
        caption = (
            f"Find a cheapest set whose deletion leaves a {self.relaxation.problem.remainder}, "
            "**exactly**. The LP gives a lower bound. Where it deletes only a part of a vertex, "
            "try both cases: delete the vertex, or keep it. Each case is a **node** of a tree."
        )
        cost = "an integer" if self.step == 1 else f"a multiple of {number(self.step)}"
        rounding = Paragraph(
            f"Every solution costs {cost}. Each bound is therefore rounded up to {cost} "
            "before bounds are compared."
        )
        return Frame(plain_scene(self.graph), caption, [self.code[""]], [rounding])

    def node_frame(self, place: int) -> Frame:
        node = self.nodes[place]
        line = "close" if node.outcome in ("bound", "infeasible") else node.outcome
        body: list[Block] = [self.chart.diagram(place + 1, node), self._stats(place + 1)]
        caption = f"{self._setting(node)} {self._verdict(node, self._best_cost(place))}"
        return Frame(
            self._scene(node, decided=True),
            caption,
            [self.code[line]],
            [*body, Paragraph(_READING_THE_TREE, quiet=True)],
            question=self._question(node, self._best_cost(place)),
        )

    def _scene(self, node: TreeNode, decided: bool) -> Scene:
        """The LP's point, on a graph that shows the decisions on the way to the node."""
        deleted, kept = node.decisions
        scene = x_scene(self.graph, {x(v): value for v, value in node.x.items()})
        marks, legend = dict(scene.marks), list(scene.legend)
        marks |= {v: Mark((Slice(1),), "deleted") for v in deleted}
        marks |= {v: Mark(value="kept", tone="good", value_tone="good") for v in kept}
        edges = dict(scene.edges)
        edges.update(dict.fromkeys(edges_at(self.graph, deleted), "faded"))
        if decided and node.vertex is not None:
            marks[node.vertex] = marks[node.vertex]._replace(tone="set")
            legend.append(Key("ring", "set", "the vertex to branch on"))
        if node.blamed:
            edges.update(dict.fromkeys(self.graph.edges_within(node.blamed), "bad"))
            legend.append(Key("line", "bad", f"a kept {self.relaxation.problem.obstacle}"))
        return replace(scene, marks=marks, edges=edges, legend=tuple(legend))

    def _setting(self, node: TreeNode) -> str:
        deleted, kept = node.decisions
        cases = [f"delete {vertex_phrase(self.graph, deleted)}"] if deleted else []
        cases += [f"keep {vertex_phrase(self.graph, kept)}"] if kept else []
        opening = f"Suppose we {', and '.join(cases)}." if cases else "Nothing is decided yet."
        if node.bound is None:
            return opening
        paid = self.graph.cost_of(deleted)
        if not paid:
            return f"{opening} The LP gives the **bound {number(node.bound)}**."
        return (
            f"{opening} That costs {number(paid)}, and the LP on the rest "
            f"{number(node.bound - paid)}, so the **bound is {number(node.bound)}**."
        )

    def _verdict(self, node: TreeNode, best: Fraction | None) -> str:
        if node.bound is None:
            return (
                f"Then no vertex of the {self.relaxation.problem.obstacle} on "
                f"{set_name(self.graph, node.blamed)} may be deleted, so **there is no "
                "solution here**."
            )
        if node.outcome == "solution":
            return "Every $x$ is an integer, so this is a **solution**, and the best so far."
        if node.vertex is not None:
            share, who = node.x.get(node.vertex, ZERO), vertex_phrase(self.graph, [node.vertex])
            return f"This is not yet a solution. **Branch on {who}**, whose $x$ is {number(share)}."
        least, rounding = rounded_up_to(self.step, node.bound), ""
        if least != node.bound and best is not None and node.bound < best:
            rounding = f"{self._granularity}, so a solution here costs at least {number(least)}. "
        return f"{rounding}Nothing here beats the best solution, so **close the node**."

    @property
    def _granularity(self) -> str:
        if self.step == 1:
            return "Costs are integers"
        return f"Costs are multiples of {number(self.step)}"

    def _question(self, node: TreeNode, best: Fraction | None) -> Question | None:
        # The reason on the graph is the vertex in doubt, or else those that make up the bound.
        ringed = [*node.decisions.deleted, *node.x] if node.vertex is None else [node.vertex]
        if node.bound is None or not ringed:
            return None
        known = "No solution is known yet."
        if best is not None:
            known = f"The best solution so far costs {number(best)}."
        reason, scene = self._verdict(node, best), self._scene(node, decided=False)
        marks = {v: scene.marks[v]._replace(tone="set") for v in ringed}
        guesses = tuple(
            Guess(title, outcome == node.outcome, reason, marks=marks)
            for outcome, title in _OUTCOMES.items()
        )
        text = f"{self._setting(node)} {known} **What is done with this node?**"
        return Question(text, scene, guesses)

    def ending(self, compared: Sequence[Block]) -> Frame:
        solved, best = len(self.nodes), self._best(len(self.nodes))
        scene = plain_scene(self.graph)
        if best:
            scene = deletion_scene(self.graph, [*best.decisions.deleted, *best.x])
        body: list[Block] = [TreeChart(self.graph, self.nodes).diagram(solved)]
        if best and not open_bounds(self.nodes):
            caption = (
                f"No node is open, so **the optimum is {number(best.bound or ZERO)}**. The tree "
                f"that proves it has {count_phrase(solved, 'node')}."
            )
        else:
            caption = (
                f"**The search is not over** after {count_phrase(solved, 'node')}. Try a stronger "
                "relaxation, or a smaller graph. The Solve page finds the optimum much faster."
            )
            if solved < MOST_NODES:
                body.append(more_time(self.spec, "The time limit stopped it."))
        if solved > MOST_PLAYED:
            caption = f"We skip the nodes after the first {MOST_PLAYED}. {caption}"
        return Frame(scene, caption, body=[*body, self._stats(solved), *compared])
