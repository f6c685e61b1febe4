"""Threshold rounding: one LP, one cut through its values, and what that costs and leaves."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from fvslib.combinatorial.densest import densest_subgraph
from fvslib.graphs.numbers import count_phrase, show
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Variable, x, y
from fvslib.model.steps import Solve
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.solving.run_result import Run
from fvslib.solving.threshold import density_asked, density_promised
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.algorithms.pseudocode import code_blocks
from fvslib.views.algorithms.questions import which_is_deleted
from fvslib.views.algorithms.threshold_chart import threshold_chart
from fvslib.views.blocks import (
    Block,
    Frame,
    Heading,
    Paragraph,
    Slider,
    Stat,
    Stats,
    choice_event,
    keep_step,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Arrow, Key, Mark, Scene, Slice, Tone, cost_notes, plain_scene
from fvslib.views.options.algorithms import AlgorithmsOptions
from fvslib.views.results import obstruction_picture
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import edge_name, number, set_name, vertex_phrase

_DENSITIES = [Fraction(quarters, 4) for quarters in range(13)]
_THRESHOLDS = [Fraction(1, n) for n in (20, 10, 8, 6, 5, 4, 3)] + [Fraction(2, 5), Fraction(9, 20)]


def threshold_controls(options: AlgorithmsOptions) -> list[Block]:
    chosen = density_asked(options.relaxation)
    density = Fraction(1) if chosen is None else chosen
    densities = {f"orientation:{show(rho)}": number(rho) for rho in sorted({*_DENSITIES, density})}
    thresholds = {show(each): number(each) for each in sorted({*_THRESHOLDS, options.threshold})}
    key = f"orientation:{show(density)}"
    return [
        Slider("Density ρ", densities, key, keep_step(choice_event("relaxation"))),
        Slider(
            "Threshold ε", thresholds, show(options.threshold), keep_step(choice_event("threshold"))
        ),
    ]


def threshold_frames(spec: ViewSpec, run: Run) -> list[Frame]:
    """The same six frames for every ρ and ε, so that a slider keeps the player's place."""
    if run.blamed:
        problem = relaxation_named(str(run.key)).problem
        return [Frame(*obstruction_picture(spec.graph, problem, run.blamed))]
    story = _Thresholding(spec, run)
    return [
        story.question(),
        story.solved(),
        story.cut(),
        story.result(),
        story.cost_bound(),
        story.density_bound(),
    ]


class _Thresholding:
    def __init__(self, spec: ViewSpec, run: Run) -> None:
        self.graph, self.run = spec.graph, run
        self.code = code_blocks(run.algorithm)
        self.asked = density_asked(relaxation_named(str(run.key))) or ZERO
        self.threshold, self.reached = run.threshold or ZERO, run.density or ZERO
        self.promised = density_promised(self.asked, self.threshold)
        extreme_point = next(step for step in run.trace if isinstance(step, Solve))
        self.lp_value, self.cost = extreme_point.value, self.graph.cost_of(run.deleted)
        self.point: dict[Variable, Fraction] = dict(extreme_point.others)
        self.point |= zip(map(x, extreme_point.vertices), extreme_point.x, strict=True)
        self.values = [self.point.get(x(v), ZERO) for v in self.graph.vertices]
        self.left = [v for v in self.graph.vertices if v not in run.deleted]
        self.summary: list[Block] = [self._stats(), *self._chart()]

    def _stats(self) -> Stats:
        met = self.reached <= self.asked
        return Stats(
            (
                Stat("LP value", number(self.lp_value), f"for density {number(self.asked)}"),
                Stat("Cost", number(self.cost), f"at most {number(self._cost_limit)}", "x"),
                Stat(
                    "Density reached",
                    number(self.reached),
                    f"at most {number(self.promised)}",
                    "good" if met else "bad",
                ),
            )
        )

    def _chart(self) -> list[Block]:
        return [threshold_chart(self.graph, self.values, self.threshold)] if self.values else []

    @property
    def _cost_limit(self) -> Fraction:
        return self.lp_value / self.threshold

    def _frame(self, line: str, scene: Scene, caption: str) -> Frame:
        return Frame(scene, caption, [self.code[line]], self.summary, chapter=Chapter.ROUNDS)

    def _with_densest(self, scene: Scene, vertices: Collection[int]) -> tuple[Scene, str]:
        """The scene with a densest set among these vertices lit, and that set in words."""
        part = self.graph.induced(vertices)
        if not part.edges:
            return scene, "there is no edge"
        densest = [sorted(vertices)[v] for v in densest_subgraph(part, Budget()).vertices]
        edges = self.graph.edges_within(densest)
        tone: Tone = "bad" if len(edges) > self.asked * len(densest) else "set"
        whole = len(densest) == len(self.graph.names)
        words = (
            f"the densest set, {'all of it' if whole else set_name(self.graph, densest)}, has "
            f"{count_phrase(len(edges), 'edge')} on {len(densest)} vertices"
        )
        return with_lit_edges(scene, edges, tone, "a densest set"), words

    def question(self) -> Frame:
        scene, words = self._with_densest(plain_scene(self.graph), self.graph.vertices)
        density = densest_subgraph(self.graph, Budget()).density
        verdict = "Nothing needs to be deleted." if density <= self.asked else "That is too many."
        return self._frame(
            "",
            scene,
            f"No set may keep more than ρ = {number(self.asked)} edges per vertex. The graph "
            f"has **density {number(density)}**: {words}. {verdict}",
        )

    def _point_scene(self, ringed: Collection[int] = ()) -> Scene:
        notes = cost_notes(self.graph)
        marks = {
            v: Mark(
                (Slice(float(value)),),
                number(value) if value else "",
                notes[v],
                "set" if v in ringed else "",
            )
            for v, value in enumerate(self.values)
        }
        return Scene(marks, legend=(Key("pie", "x", "$x$: how much is deleted"),))

    def solved(self) -> Frame:
        return self._frame(
            "solve",
            self._point_scene(),
            f"The LP deletes parts of vertices, and pays **{number(self.lp_value)}**. No set whose "
            f"deletion leaves density {number(self.asked)} costs less.",
        )

    def cut(self) -> Frame:
        deleted, limit = self.run.deleted, f"ε = {number(self.threshold)}"
        caption = f"No $x$ is above {limit}, so **nothing is deleted**."
        if deleted:
            caption = (
                f"**Delete {vertex_phrase(self.graph, deleted)}**, "
                f"where $x$ is above {limit}. Every "
                "other vertex stays."
            )
        question = which_is_deleted(self.graph, self._point_scene(), self.values, self.threshold)
        return replace(self._frame("buy", self._point_scene(deleted), caption), question=question)

    def result(self) -> Frame:
        scene, words = self._with_densest(deletion_scene(self.graph, self.run.deleted), self.left)
        if self.reached <= self.asked:
            verdict = f"That meets the {number(self.asked)} that was asked for."
        else:
            verdict = (
                f"That is **above the {number(self.asked)} that was asked for**, but within "
                f"the guarantee of {number(self.promised)}."
            )
        return self._frame(
            "",
            scene,
            f"For a cost of {number(self.cost)}, what is left has **density "
            f"{number(self.reached)}**: {words}. {verdict}",
        )

    def cost_bound(self) -> Frame:
        costs, deleted = self.graph.finite_costs, self.run.deleted
        paid = sum((costs[v] * self.values[v] for v in deleted), ZERO)
        body: list[Block] = [
            Heading(r"The cost is at most LP$/\varepsilon$"),
            Paragraph(
                r"A deleted vertex has $x_u > \varepsilon$, so $c_u \le c_u x_u / \varepsilon$."
            ),
            Paragraph(
                f"The LP pays {number(paid)} for the deleted vertices, out of "
                f"{number(self.lp_value)} in all."
            ),
            *self.summary,
        ]
        caption = (
            "The LP pays more than ε times the cost of each deleted vertex, so the **cost "
            f"{number(self.cost)} is at most {number(self._cost_limit)}**, the LP value "
            f"{number(self.lp_value)} divided by {number(self.threshold)}."
        )
        return Frame(self._point_scene(deleted), caption, body=body, chapter=Chapter.GUARANTEE)

    def density_bound(self) -> Frame:
        least, edges = 1 - 2 * self.threshold, self.graph.edges_within(self.left)
        shares = {
            (tail, head): self.point.get(y(tail, head), ZERO)
            for u, v in edges
            for tail, head in ((u, v), (v, u))
        }
        arrows = (Arrow(*ends, float(share), "") for ends, share in shares.items() if share)
        scene = deletion_scene(self.graph, self.run.deleted)
        legend = (*scene.legend, Key("arrow", "y", "$y$: an edge's share that points to an end"))
        example = ""
        if edges:
            u, v = min(edges, key=lambda pair: shares[pair] + shares[pair[::-1]])
            total = shares[u, v] + shares[v, u]
            example = f" The least here is {number(total)}, on {edge_name(self.graph, (u, v))}."
        body: list[Block] = [
            Heading(r"The density is at most $\rho / (1 - 2\varepsilon)$"),
            Paragraph(
                r"Both ends of an edge that is left have $x \le \varepsilon$, so its two "
                rf"shares add up to at least $1 - 2\varepsilon$ = {number(least)}.{example}"
            ),
            Paragraph(
                r"The shares that point to one vertex add up to at most $\rho$. Add them over a "
                r"set $S$ that is left: $(1 - 2\varepsilon)\, |E[S]| \le \rho\, |S|$."
            ),
            self.summary[0],
        ]
        caption = (
            f"Each remaining edge has shares of at least {number(least)}, and a vertex "
            f"receives at most {number(self.asked)}, so the **density {number(self.reached)} "
            f"is at most {number(self.promised)}**."
        )
        scene = replace(scene, arrows=tuple(arrows), legend=legend)
        return Frame(scene, caption, body=body, chapter=Chapter.GUARANTEE)
