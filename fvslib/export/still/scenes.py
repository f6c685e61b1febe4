"""A frame as a still: its scene on the graph, or the figure that takes the graph's place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fvslib.export.still import glyphs
from fvslib.export.still.diagrams import diagram_still
from fvslib.export.still.drawing import GraphStill, PlacedLabel, Region, SceneDrawing
from fvslib.export.still.geometry import Bounds, along
from fvslib.export.still.labels import place_labels
from fvslib.export.still.shapes import Paint, Path, Rectangle, Shape, Still, Text, bounds_of, line
from fvslib.export.still.sheet import Sheet
from fvslib.export.still.theme import line_colour, metric, tint
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.model.budget import Budget
from fvslib.render.legend import legend_of
from fvslib.views.blocks import Frame
from fvslib.views.figures.diagram import Diagram
from fvslib.views.figures.scene import Key, Mark, Scene, visible
from fvslib.views.figures.set_copies import copies_in_a_grid, copies_of
from fvslib.views.text.description import describe_scene

_MARGIN = 6
_MOST_TRIED = 12
_UNLIMITED = Budget()


class _SceneShapes(NamedTuple):
    """The shapes of a scene. Only regions and labels reach far beyond the vertices."""

    regions: tuple[Shape, ...]
    graph: tuple[Shape, ...]
    labels: tuple[Shape, ...]

    @property
    def in_order(self) -> tuple[Shape, ...]:
        return self.regions + self.graph + self.labels


def frame_still(
    graph: Instance, frame: Frame, layers: Sequence[str] = (), legend: bool = True
) -> Still:
    """`layers` are switches, such as "loads" and "no-names"."""
    return frame_stills(graph, [frame], layers, legend)[0]


def frame_stills(
    graph: Instance,
    frames: Sequence[Frame],
    layers: Sequence[str] = (),
    legend: bool = True,
    budget: Budget = _UNLIMITED,
) -> list[Still]:
    """The stills of the graph all get the same bounds, so that no vertex moves between slides."""
    frames = [replace(frame, scene=visible(frame.scene, layers)) for frame in frames]
    keys = [legend_of(graph, frame) if legend else [] for frame in frames]
    of_graph = [i for i, frame in enumerate(frames) if not frame.figure]
    stills = _graph_stills(
        graph, [frames[i].scene for i in of_graph], [keys[i] for i in of_graph], budget
    )
    return [
        _figure_still(frame.figure, keys[i]) if frame.figure else next(stills)
        for i, frame in enumerate(frames)
    ]


def scene_still(sheet: Sheet, scene: Scene) -> GraphStill:
    """One scene on a given sheet, with tight bounds and no legend."""
    drawing = _draw_scene(sheet, scene)
    shapes = _shapes(drawing).in_order
    box = bounds_of(shapes, _MARGIN)
    copies = _copies_below(sheet.graph, scene, box)
    description = describe_scene(sheet.graph, scene)
    return GraphStill(
        shapes + copies, _enclosing_bounds(box, [copies]), description, drawing, copies
    )


def _figure_still(figure: Diagram, keys: list[Key]) -> Still:
    still = diagram_still(figure)
    legend = tuple(glyphs.legend(keys, still.bounds))
    return replace(
        still, shapes=still.shapes + legend, bounds=_enclosing_bounds(still.bounds, [legend])
    )


def _graph_stills(
    graph: Instance, scenes: list[Scene], keys: list[list[Key]], budget: Budget
) -> Iterator[Still]:
    drawings = _with_room_for_labels(Sheet.of(graph), scenes, budget)
    pictures = []
    for drawing in drawings:
        budget.check()
        pictures.append(_shapes(drawing))
    # With room for the usual labels, steps that are exported one at a time line up too.
    sheet = drawings[0].sheet
    box = _enclosing_bounds(
        Bounds.of(sheet.at, 2.4 * sheet.radius), (p.regions + p.labels for p in pictures)
    )
    copies = [_copies_below(graph, scene, box) for scene in scenes]
    box = _enclosing_bounds(box, copies)
    legends = [
        small + tuple(glyphs.legend(listed, box, _remark(drawing)))
        for drawing, small, listed in zip(drawings, copies, keys, strict=True)
    ]
    bounds = _enclosing_bounds(box, legends)
    for drawing, picture, legend in zip(drawings, pictures, legends, strict=True):
        budget.check()
        yield GraphStill(
            picture.in_order + legend, bounds, describe_scene(graph, drawing.scene), drawing, legend
        )


def _copies_below(graph: Instance, scene: Scene, box: Bounds) -> tuple[Shape, ...]:
    grid = copies_in_a_grid(copies_of(graph, scene), box.centre[0], box.bottom)
    return diagram_still(grid).shapes if grid.shapes else ()


def _remark(drawing: SceneDrawing) -> str:
    if not drawing.left_out:
        return ""
    return f"There was no room for {count_phrase(drawing.left_out, 'more label')}."


def _enclosing_bounds(box: Bounds, groups: Iterable[Sequence[Shape]]) -> Bounds:
    corners = (c for shapes in groups if shapes for c in bounds_of(shapes, _MARGIN).corners)
    return Bounds.of([*box.corners, *corners])


def _with_room_for_labels(
    tightest: Sheet, scenes: list[Scene], budget: Budget
) -> list[SceneDrawing]:
    """The scenes on the smallest sheet that has room for the labels of the most crowded one."""
    wordiest = sorted(range(len(scenes)), key=lambda i: -_count_labels(scenes[i]))
    tried = {}
    for i in wordiest[:_MOST_TRIED]:
        budget.check()
        tried[i] = _draw_scene(tightest, scenes[i])
    place = max(tried, key=lambda i: tried[i].left_out)
    for roomier in tightest.roomier():
        budget.check()
        fewest = tried[place].left_out
        if fewest and (drawing := _draw_scene(roomier, scenes[place])).left_out < fewest:
            tried = {place: drawing}
    drawings = []
    for i, scene in enumerate(scenes):
        budget.check()
        budget.report(f"Laying out picture {i + 1:,} of {len(scenes):,}")
        drawings.append(tried.get(i) or _draw_scene(tried[place].sheet, scene))
    return drawings


def _count_labels(scene: Scene) -> int:
    at_vertices = sum(bool(mark.value) + len(mark.notes) for mark in scene.marks.values())
    return at_vertices + sum(map(len, (scene.arrows, scene.beads, scene.edge_notes, scene.hulls)))


def _draw_scene(sheet: Sheet, scene: Scene) -> SceneDrawing:
    areas: tuple[Region, ...] = ()
    if scene.hulls:
        from fvslib.export.still.hulls import regions  # loads Shapely

        areas = tuple(regions(sheet, scene.hulls))
    return SceneDrawing(sheet, scene, areas, *place_labels(sheet, scene, areas))


def _shapes(drawing: SceneDrawing) -> _SceneShapes:
    labels = tuple(shape for label in drawing.labels for shape in _label(label))
    return _SceneShapes(tuple(_region_shapes(drawing)), tuple(_graph_shapes(drawing)), labels)


def _graph_shapes(drawing: SceneDrawing) -> Iterator[Shape]:
    sheet, scene, at = drawing.sheet, drawing.scene, drawing.sheet.at
    for (u, v), tone in drawing.edges:
        weight = {"": 1, "faded": metric("faded-edge")}.get(tone, metric("marked-edge"))
        yield line(at[u], at[v], tone or "edge", weight * sheet.edge_width, tone == "faded")
    for arrow in (arrow for arrow in scene.arrows if arrow.amount):
        start, end = (along(at[arrow.tail], at[arrow.head], s) for s in sheet.arrow_span(arrow))
        width = sheet.arrow_width(arrow.amount)
        yield from glyphs.arrow(start, end, width, 1.5 * width + 0.42 * sheet.radius, "y")
    for bead in scene.beads:
        centre = along(at[bead.tail], at[bead.head], bead.along)
        form: glyphs.Form = "diamond" if bead.terminal else "square"
        yield from glyphs.pie(centre, sheet.bead_radius, form, bead.slices)
    for v in sheet.graph.vertices:
        yield from _vertex(sheet, scene, v)


def _region_shapes(drawing: SceneDrawing) -> Iterator[Shape]:
    # Each tint replaces those under it: added up, they would turn a chain's core grey.
    for hull, rings in drawing.regions:
        yield Path(rings, Paint(tint(line_colour(hull.tone))))
    for hull, rings in drawing.regions:
        rim = Paint("paper", line_colour(hull.tone), metric("hull-rim"), fill_opacity=0)
        yield Path(rings, rim)


def _vertex(sheet: Sheet, scene: Scene, v: int) -> Iterator[Shape]:
    mark = scene.marks.get(v, Mark())
    centre, radius, faded = sheet.at[v], sheet.radius, mark.tone == "faded"
    form: glyphs.Form = "square" if v in sheet.graph.undeletable else "circle"
    if v in sheet.graph.terminals:
        paint = Paint("y", fill_opacity=metric("faded-opacity") if faded else 1)
        yield glyphs.outline(centre, metric("terminal-radius") * radius, "diamond", paint)
    if mark.tone and not faded:
        outer, inner = metric("ring-radius") * radius + 2.5, 1.06 * radius + 1
        ring = Paint("paper", mark.tone, outer - inner)
        yield glyphs.outline(centre, (outer + inner) / 2, form, ring)
    yield from glyphs.pie(centre, radius, form, mark.slices, faded)
    if sheet.name_fits(v) and "names" not in scene.hidden:
        colour = "edge" if faded else "ink"
        yield Text(centre, sheet.name_inside(v), sheet.name_size(v), colour, True)


def _label(label: PlacedLabel) -> Iterator[Shape]:
    text, box = label.text, label.text.box
    if text.role == "hull name":
        tag = Paint("paper", text.colour, 1.2)
        yield Rectangle(text.at, box.width, box.height, box.height / 2, tag)
    elif label.crosses_a_line:
        yield Rectangle(text.at, box.width, 0.85 * box.height, 3, Paint("paper", fill_opacity=0.88))
    yield text
