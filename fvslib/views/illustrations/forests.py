"""The values that a forest gives to the extra variables of the compact LPs."""

from dataclasses import replace

from fvslib.analysis.proofs.forest_points import complete_orientation_of, labelling_of, parents
from fvslib.graphs.basics import Edge, edge
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.blocks import Frame
from fvslib.views.figures.point_scenes import point_picture
from fvslib.views.figures.scene import Arrow, Key, Mark, Scene, Slice, Tone, edges_at
from fvslib.views.options.illustration import IllustrationOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import edge_name, invitation
from fvslib.views.text.point_words import without_costs

_INVITATION = invitation("Click vertices to try another solution.")


def labelling_frame(spec: ViewSpec, options: IllustrationOptions) -> Frame:
    """The labels of the vertices and pivots, each vertex's also in words."""
    graph = without_costs(spec.graph)
    point = labelling_of(graph, options.deleted)
    scene, _ = point_picture(replace(spec, graph=graph), relaxation_named("chekuri-madan"), point)
    words = dict.fromkeys(options.deleted, "deleted")
    for v, up in parents(graph, options.deleted).items():
        words[v] = "root's label" if up == v else f"label {graph.labels[v]}–{graph.labels[up]}"
    marks = {v: Mark(mark.slices, notes=(words[v],)) for v, mark in scene.marks.items()}
    beads = tuple(bead._replace(text="") for bead in scene.beads)
    caption = "Of the two pivots of an edge, exactly one has that edge as its label." + _INVITATION
    return Frame(replace(scene, marks=marks, edges={}, beads=beads), caption)


def complete_orientation_frame(spec: ViewSpec, options: IllustrationOptions) -> Frame:
    """The orientation that belongs to the option `edge`, with its budget added up."""
    graph = spec.graph
    if not graph.edges:
        return Frame(Scene(), "The graph has no edge, so there is nothing to orient.")
    fixed = edge(*options.edge) if options.edge else graph.edges[0]
    point = complete_orientation_of(graph, options.deleted, fixed)
    sent = [variable.at[2:] for variable in point if variable.kind != "x"]
    edges: dict[Edge, Tone] = dict.fromkeys(edges_at(graph, options.deleted), "faded")
    scene = Scene(
        {v: Mark((Slice(1),)) for v in options.deleted},
        edges | {fixed: "set"},
        tuple(Arrow(tail, head, 1, "") for tail, head in sent),
        legend=(
            Key("disc", "x", "deleted"),
            Key("arrow", "y", "a unit that is sent"),
            Key("line", "set", "the fixed edge $g$"),
        ),
    )
    present = [v for v in graph.vertices if graph.neighbours[v]]
    deletions = len(set(options.deleted).intersection(present).difference(fixed))
    units = sum(tail not in fixed for tail, _ in sent)
    caption = (
        f"With $g$ = {edge_name(graph, fixed)}, deletions use {deletions} of the budget "
        f"and the units sent use {units}. The budget is $|V| - 2 = {len(present) - 2}$."
    )
    return Frame(scene, caption + _INVITATION)
