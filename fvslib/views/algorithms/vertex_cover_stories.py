"""The two algorithms for vertex cover: primal–dual on the edges, and rounding at 1/2."""

from dataclasses import replace
from fractions import Fraction

from fvslib.model.row import ZERO, x
from fvslib.model.steps import Raise, Solve
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.analysis import charge_frame, charge_table
from fvslib.views.algorithms.ascent_story import AscentStory
from fvslib.views.algorithms.board import RaisedConstraint, with_constraint
from fvslib.views.algorithms.pseudocode import code_blocks
from fvslib.views.algorithms.questions import which_is_deleted
from fvslib.views.blocks import Block, Frame, Line, Paragraph, Stat, Stats, Table
from fvslib.views.chapters import Chapter
from fvslib.views.figures.point_scenes import deletion_scene, x_scene
from fvslib.views.figures.scene import Light, Scene, plain_scene
from fvslib.views.results import obstruction_picture
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import edge_name, name, number, vertex_phrase

_HALF = Fraction(1, 2)
_MOST_LINES = 40


class EdgeAscentStory(AscentStory):
    def choice(self, step: Raise, scene: Scene) -> tuple[Scene, str]:
        where = f"$S_{{{len(self.board.ledger) + 1}}}$"
        return self.raised_scene(step, scene), (
            f"The edge {where} = {edge_name(self.graph, step.vertices)} is **uncovered**, and any "
            "such edge will do. Both of its ends pay at the rate 1."
        )

    def raised_scene(self, step: Raise, scene: Scene) -> Scene:
        return with_constraint(self.graph, scene, step.family, step.vertices, "this round")

    def question(self, step: Raise) -> None:
        """There is nothing to guess, since every edge that is left is a right answer."""

    def set_frame(self, place: int, entry: RaisedConstraint) -> Frame:
        frame = charge_frame(self.board, place, entry, 2)
        reason = Paragraph("An edge has only two ends, so no solution pays for it more than twice.")
        body = [*frame.body, reason, charge_table(self.board, [(place, entry)], 2)]
        return replace(frame, scene=self.raised_scene(entry.step, frame.scene), body=body)


def half_rounding_frames(spec: ViewSpec, run: Run) -> list[Frame]:
    """The LP's optimum, the vertices with x ≥ 1/2, and why they are a cheap cover."""
    graph, code = spec.graph, code_blocks(run.algorithm)
    if run.blamed and run.relaxation:
        return [Frame(*obstruction_picture(graph, run.relaxation.problem, run.blamed))]
    solved = next(step for step in run.trace if isinstance(step, Solve))
    positive = dict(zip(solved.vertices, solved.x, strict=True))
    values = [positive.get(v, ZERO) for v in graph.vertices]
    fractional = x_scene(graph, {x(v): value for v, value in positive.items()})
    cover, cost, lp = deletion_scene(graph, run.deleted), run.cost or ZERO, solved.value
    lp_stat = Stat("LP value", number(lp), "a lower bound")
    both = Stats((lp_stat, Stat("Cost", number(cost), f"at most {number(2 * lp)}", "x")))

    def frame(line: str, scene: Scene, caption: str, *body: Block) -> Frame:
        return Frame(scene, caption, [code[line]], body, chapter=Chapter.ROUNDS)

    edges = (
        Line(
            (edge_name(graph, (u, v)), f"{number(values[u])} + {number(values[v])} ≥ 1"),
            Light((u, v), ((u, v),)),
        )
        for u, v in graph.edges[:_MOST_LINES]
    )
    charges = (
        Line(
            (name(graph, v), number(cost), number(cost * values[v])),
            Light((v,)),
        )
        for v, cost in ((v, graph.finite_costs[v]) for v in run.deleted[:_MOST_LINES])
    )
    bought = vertex_phrase(graph, run.deleted) if run.deleted else "no vertex"
    taken = frame(
        "buy",
        cover,
        f"**Buy {bought}**, where $x$ ≥ 1/2. The cost is {number(cost)}.",
        both,
    )
    feasible = frame(
        "",
        fractional,
        "The result is a **vertex cover**, because the two values on an edge add up to at least 1, "
        "so one of them is at least 1/2.",
        both,
        Table(("Edge", "Its constraint"), tuple(edges), even=True),
    )
    cheap = frame(
        "",
        cover,
        "Rounding at most doubles each $x$, so the cover costs at most twice the LP value, and "
        f"therefore **at most twice the optimum**: {number(cost)} ≤ 2 · {number(lp)}.",
        both,
        Table(("Vertex", "We pay", "The LP pays"), tuple(charges), even=True),
    )
    return [
        frame(
            "",
            plain_scene(graph),
            f"A {term('vertex cover')} contains an end of every edge. We look for a cheap one by "
            "solving the edge LP once, and rounding its solution.",
        ),
        frame(
            "solve",
            fractional,
            f"The edge LP has the value **{number(lp)}**, so no vertex cover costs less.",
            Stats((lp_stat,)),
        ),
        replace(taken, question=which_is_deleted(graph, fractional, values, _HALF, inclusive=True)),
        *(replace(each, chapter=Chapter.ANALYSIS) for each in (feasible, cheap)),
    ]
