"""The densest subgraph: Charikar's LP, its dual orientation, and the link to pseudoforests."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from fvslib.combinatorial.densest import Densest, densest_subgraph
from fvslib.deletion.catalogue import PFDS
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.row import Point
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Card,
    Definition,
    Frame,
    Paragraph,
    Stat,
    Stats,
    View,
    go_to,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.point_scenes import load_of, orientation_scene
from fvslib.views.figures.scene import Hull, Key, Mark, Scene, Slice, Tone
from fvslib.views.proofs.setting import notice, tab_bar
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import latex, number, roughly, set_name
from fvslib.views.text.point_words import set_light

_Part = tuple[Chapter, str, Scene, list[Block]]
"""A frame's chapter, caption, scene and body."""

_PRIMAL = Definition(
    r"Charikar's LP: maximise $\sum_e \eta_e$, with all variables $\ge 0$",
    (
        (r"$\eta_e \le \mu_u$", "for every edge $e$ and each end $u$"),
        (r"$\sum_u \mu_u \le 1$", ""),
    ),
    r"The values $\mu$ of the vertices sum to 1, and the value $\eta$ of an edge is "
    "the smaller of the values at its ends.",
)
_DUAL = Definition(
    r"Its dual: minimise $\rho$, with all variables $\ge 0$",
    (
        (r"$y_{v \to u} + y_{u \to v} \ge 1$", "for every edge $uv$"),
        (r"$\sum_v y_{v \to u} \le \rho$", "for every vertex $u$"),
    ),
    r"Each edge is shared between its ends. A vertex's load is the sum of its shares.",
)


def densest_tab(spec: ViewSpec, compute: Compute) -> View:
    """A densest set, the orientation that proves it so, and what that says of pseudoforests."""
    graph = spec.graph
    title = "Finding the densest subgraph"
    found = compute(Task(title, densest_subgraph, (graph.anonymous(),), time_limit(spec)))
    if not isinstance(found, Densest):
        return notice(spec, Scene(), "", status_blocks(spec, found))
    most = max(load_of(graph, found.shares, v) for v in graph.vertices)
    stats = (
        Stat("Largest density", number(found.density), roughly(found.density), "set"),
        Stat("Least largest load", number(most), "by duality, the same", "y"),
        Stat("Pseudoforest", *(("no", "load > 1") if found.whole is None else ("yes", "load ≤ 1"))),
    )
    head: list[Block] = [tab_bar(spec), Stats(stats)]
    parts = [*_optima(graph, found), _pseudoforest(graph, found)]
    frames = [Frame(scene, text, head, body, chapter=name) for name, text, scene, body in parts]
    return View(graph, frames)


def _optima(graph: Instance, found: Densest) -> Iterator[_Part]:
    size, inside = len(found.vertices), graph.edges_within(found.vertices)
    density, mass = latex(found.density), Fraction(1, size)
    light, hull = set_light(graph, found.vertices), Hull(found.vertices, "S")
    marks = dict.fromkeys(found.vertices, Mark(value=number(mass), value_tone="set"))
    edges: dict[tuple[int, int], Tone] = dict.fromkeys(inside, "set")
    scene = Scene(
        marks,
        edges,
        hulls=(hull,),
        legend=(Key("hull", "set", r"a densest set, with the value $\mu$ of each vertex"),),
    )
    lines = (
        rf"$\mu = {latex(mass)}$ on its {count_phrase(size, 'vertex', 'vertices')}, so "
        rf"$\eta = {latex(mass)}$ on its {count_phrase(len(inside), 'edge')}",
        rf"$\sum_e \eta_e = {len(inside)} \cdot {latex(mass)} = {density}$",
    )
    caption = (
        r"The **density** of a set is $|E[S]| / |S|$. Spreading $\mu$ evenly over a set "
        "gives a point of Charikar's LP whose value is that density, which here is "
        f"{number(found.density)}."
    )
    card = Card(f"S = {set_name(graph, found.vertices)}", lines, light=light)
    yield Chapter.CHARIKAR, caption, scene, [_PRIMAL, card]
    why = (
        r"All shares of the edges inside a set point to its vertices. Hence $|E[S]| \le "
        r"\rho\, |S|$ for any orientation, so no density exceeds the largest load."
    )
    tight = rf"Here ${len(inside)} = {density} \cdot {size}$, so both are optimal."
    caption = (
        "The dual is a **fractional orientation** with the least possible largest load $\\rho$. No "
        f"load here is above {number(found.density)}, which proves that no set is denser."
    )
    scene = replace(_loads(graph, found.shares, found.density), hulls=(hull,))
    yield (
        Chapter.CHARIKAR_DUAL,
        caption,
        scene,
        [_DUAL, Paragraph(why), Card(tight, (), light=light)],
    )


def _loads(graph: Instance, shares: Point, most: Fraction) -> Scene:
    scene = orientation_scene(graph, shares).showing("shares")
    loads = {v: load_of(graph, shares, v) for v in graph.vertices}
    marks = {
        v: Mark((Slice(float(load / (most or 1)), 0),), number(load), value_tone="")
        for v, load in loads.items()
    }
    return replace(scene, marks=marks, legend=(Key("pie", 0, "load"), *scene.legend[1:]))


def _pseudoforest(graph: Instance, found: Densest) -> _Part:
    body: list[Block] = [
        Card(
            "Load ≤ 1 gives a pseudoforest",
            (
                "Then every component has at most as many edges as vertices. It therefore "
                "consists of a spanning tree and at most one more edge, and has at most one "
                "cycle.",
            ),
        ),
        Card(
            "A pseudoforest has load ≤ 1",
            (
                "Orient each cycle in one direction and all other edges away from it, or away "
                "from any root in a tree. No vertex receives two edges.",
            ),
        ),
        Paragraph(
            "If a deleted vertex covers its edges and counts towards its own load, we obtain "
            "the orientation LP for pseudoforest deletion."
        ),
        Buttons((Button("Solve that LP", go_to("solve", relaxation="orientation", tab="rows")),)),
    ]
    if found.whole is not None:
        caption = (
            "**Load ≤ 1 means pseudoforest.** This graph is one, and its edges can be oriented "
            "so that no vertex receives more than one."
        )
        return Chapter.PSEUDOFOREST, caption, _loads(graph, found.whole, Fraction(1)), body
    blamed = PFDS.obstruction(graph, graph.vertices)
    edges = graph.edges_within(blamed)
    caption = (
        f"**Load ≤ 1 means pseudoforest.** This graph is not one: the marked {len(edges)} "
        f"edges must be shared among {len(blamed)} vertices, so some load is above 1."
    )
    legend = (Key("hull", "bad", "more edges than vertices"),)
    scene = Scene({}, dict.fromkeys(edges, "bad"), hulls=(Hull(blamed, tone="bad"),), legend=legend)
    return Chapter.PSEUDOFOREST, caption, scene, body
