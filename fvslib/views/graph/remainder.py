"""Delete vertices by hand, and see what is left and whether it will do."""

from dataclasses import replace

from fvslib.deletion.problem import Problem
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Block, Frame, Gesture, Stat, Stats, View, toggle
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Key, Scene, Tone
from fvslib.views.options.solve import RemainderOptions
from fvslib.views.results import optimum_task, status_blocks, value_of
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, number, set_name

_GESTURE = Gesture("Delete", "Click a vertex to delete it, or to put it back.", toggle("deleted"))


def remainder_view(spec: ViewSpec, compute: Compute) -> View:
    options = RemainderOptions.of(spec)
    graph, problem = spec.graph, options.problem
    deleted = [v for v in options.deleted if v not in graph.undeletable]
    kept = set(graph.vertices) - set(deleted)
    obstacle, cost = problem.obstruction(graph, kept), graph.cost_of(deleted)
    stats = (
        Stat("Cost", number(cost), "of what is deleted", "x"),
        Stat("Edges", str(len(graph.edges_within(kept))), "left"),
        Stat("Vertices", str(len(kept)), "left"),
        Stat("Components", str(len(components(graph, kept))), "left"),
    )
    head: list[Block] = [Stats(stats)]
    if obstacle:
        caption = f"{problem.an_obstacle.capitalize()} is left, on {set_name(graph, obstacle)}."
    else:
        caption = _solved_caption(graph, problem, deleted)
        best = compute(optimum_task(spec, problem))
        head += status_blocks(spec, best)
        if deleted and (least := value_of(best)) is not None:
            caption += " No set is cheaper." if cost == least else " A cheaper set exists."
    scene = _scene(graph, deleted, problem, obstacle)
    return View(graph, [Frame(scene, caption, head)], _GESTURE)


def _solved_caption(graph: Instance, problem: Problem, deleted: list[int]) -> str:
    if not deleted:
        return f"**No {problem.obstacle} is here**, so nothing needs to be deleted."
    spare = next((v for v in deleted if problem.is_solved_by(graph, set(deleted) - {v})), None)
    needed = (
        "Each deletion is needed." if spare is None else f"Vertex {name(graph, spare)} could stay."
    )
    return f"**No {problem.obstacle} is left.** {needed}"


def _scene(
    graph: Instance, deleted: list[int], problem: Problem, obstacle: tuple[int, ...]
) -> Scene:
    scene = deletion_scene(graph, deleted)
    if not obstacle:
        return scene
    faded: dict[Edge, Tone] = {pair: tone for pair, tone in scene.edges.items() if tone == "faded"}
    return replace(
        scene,
        edges=faded | dict.fromkeys(graph.edges_within(obstacle), "bad"),
        legend=(Key("pie", "x", "deleted"), Key("line", "bad", f"{problem.an_obstacle}")),
    )
