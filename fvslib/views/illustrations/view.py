"""The view of an illustration, and the writer's own sketch."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from fvslib.graphs.basics import Edge, edge
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Frame, Gesture, View, toggle
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Arrow, Hull, Scene, Tone, edges_at
from fvslib.views.figures.set_copies import with_sets
from fvslib.views.illustrations.edge_count import edge_count_frame
from fvslib.views.illustrations.forests import complete_orientation_frame, labelling_frame
from fvslib.views.illustrations.half_edges import half_edges_frame
from fvslib.views.options.illustration import IllustrationOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import verbatim
from fvslib.views.text.point_words import point_scene, typed_point, without_costs

_FROM_A_SOLUTION: dict[str, Callable[[ViewSpec, IllustrationOptions], Frame]] = {
    "edge-count": edge_count_frame,
    "labelling": labelling_frame,
    "complete-orientation": complete_orientation_frame,
}
_DELETING = Gesture("Delete", "Click a vertex to delete it, or to put it back.", toggle("deleted"))


def illustration_view(spec: ViewSpec, compute: Compute) -> View:
    """One picture. Nothing here is slow, so `compute` is never asked."""
    graph, options = spec.graph, IllustrationOptions.of(spec)
    if options.subject == "sketch":
        return View(graph, [_sketch(spec, options)])
    if options.subject == "half-edges":
        return View(graph, [half_edges_frame(spec, options)])
    problem, kept = options.problem, set(graph.vertices).difference(options.deleted)
    if obstacle := problem.obstruction(graph, kept):
        scene = _deletion_scene(spec, options)
        scene = _mark_edges(scene, graph.edges_within(obstacle))
        frame = Frame(
            scene, f"{problem.an_obstacle.capitalize()} is left, so this is not a solution yet."
        )
    else:
        frame = _FROM_A_SOLUTION[options.subject](spec, options)
    return View(graph, [frame], _DELETING)


def _deletion_scene(spec: ViewSpec, options: IllustrationOptions) -> Scene:
    scene = deletion_scene(without_costs(spec.graph), options.deleted)
    gone: dict[Edge, Tone] = dict.fromkeys(edges_at(spec.graph, options.deleted), "faded")
    return replace(scene, edges=gone, legend=scene.legend[:1])


def _mark_edges(scene: Scene, pairs: Iterable[tuple[int, int]]) -> Scene:
    marked: dict[Edge, Tone] = {edge(*pair): "bad" for pair in pairs}
    return replace(scene, edges={**scene.edges, **marked})


def _sketch(spec: ViewSpec, options: IllustrationOptions) -> Frame:
    graph, scene = spec.graph, Scene()
    values = typed_point(spec)
    if isinstance(values, tuple):
        scene = point_scene(graph, values)
    elif options.deleted:
        scene = _deletion_scene(spec, options)
    hulls = (
        Hull(members, title, place)
        for place, (title, members) in enumerate((options.sets or {}).items())
    )
    scene = replace(
        _mark_edges(scene, options.marked),
        arrows=tuple(Arrow(tail, head, 1, "") for tail, head in options.arrows),
    )
    scene = with_sets(graph, scene, (hull for hull in hulls if hull.vertices))
    return Frame(scene, verbatim(options.caption) if options.caption else "")
