"""Cutting each new edge of a layer in half: the count of the paper's Claim 4."""

from fractions import Fraction

from fvslib.graphs.basics import Edge
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import degrees
from fvslib.views.blocks import Frame
from fvslib.views.figures.scene import Arrow, Hull, Key, Mark, Scene, Tone
from fvslib.views.options.illustration import IllustrationOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import latex, number, vertex_phrase


def half_edges_frame(spec: ViewSpec, options: IllustrationOptions) -> Frame:
    """The layer lies between the two `sets`. Each of its vertices collects its half edges."""
    graph, sets = spec.graph, sorted((options.sets or {}).items(), key=lambda one: len(one[1]))
    if len(sets) != 2 or not set() < set(sets[0][1]) < set(sets[1][1]):
        return Frame(Scene(), "This picture needs two sets, one inside the other.")
    inner, outer = (set(members) for _, members in sets)
    layer, degree = sorted(outer - inner), degrees(graph, outer)
    new = [(u, v) for u, v in graph.edges_within(outer) if not {u, v} <= inner]
    joining: dict[Edge, Tone] = {(u, v): "set" for u, v in new if u in inner or v in inner}
    halves = (arc for u, v in new for arc in ((u, v), (v, u)) if arc[1] not in inner)
    scene = Scene(
        {v: Mark(value=number(Fraction(degree[v], 2)), value_tone="y") for v in layer},
        joining,
        tuple(Arrow(tail, head, 0.5, "") for tail, head in halves),
        hulls=tuple(Hull(members, title, place) for place, (title, members) in enumerate(sets)),
        legend=(
            Key("arrow", "y", "half an edge; each vertex shows how much it receives"),
            Key("line", "set", "joins the layer to the inner set"),
        ),
    )
    if leaves := [v for v in layer if degree[v] < 2]:
        return Frame(
            scene, f"The count needs degree 2, which fails at {vertex_phrase(graph, leaves)}."
        )
    caption = (
        f"The layer has {count_phrase(len(layer), 'vertex', 'vertices')} and adds "
        f"{len(new)} edges, of which $m = {len(joining)}$ join it to the inner set. The "
        rf"surplus grows by ${len(new) - len(layer)} \ge m/2 = "
        f"{latex(Fraction(len(joining), 2))}$."
    )
    return Frame(scene, caption)
