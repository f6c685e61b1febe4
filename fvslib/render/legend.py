"""The legend of a frame, true to what is drawn."""

from collections.abc import Iterable, Iterator

from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import drawable
from fvslib.render.elements import Html, element, join_html
from fvslib.render.mathml import to_html
from fvslib.views.blocks import Frame
from fvslib.views.figures.scene import Key, Scene

_MOST_SWATCHES = 4


def legend_of(graph: Instance, frame: Frame) -> list[Key]:
    """The legend's keys for a frame. A key with no text shares that of the next one."""
    if frame.figure:
        return list(frame.scene.legend)
    if not drawable(graph):
        return []
    keys = list(_in_the_hulls_colours(frame.scene))
    if graph.undeletable:
        keys.append(Key("square", "", "undeletable"))
    if graph.terminals:
        keys.append(Key("diamond", "y", "terminal"))
    return keys


def _in_the_hulls_colours(scene: Scene) -> Iterator[Key]:
    """Recolour a generic hull key in the colours of the hulls that it describes."""
    drawn = list(dict.fromkeys(hull.tone for hull in scene.hulls))
    explained = {key.tone for key in scene.legend if key.shape == "hull"}
    unexplained = [tone for tone in drawn if tone not in explained]
    for key in scene.legend:
        if key.shape != "hull" or key.tone in drawn:
            yield key
        elif unexplained:
            *others, last = unexplained[:_MOST_SWATCHES]
            yield from (key._replace(tone=tone, text="") for tone in others)
            yield key._replace(tone=last)


def legend_html(keys: Iterable[Key]) -> Html:
    entries, signs = [], []
    for shape, tone, text, layer in keys:
        signs.append(element("i", class_=f"key {shape} tone-{tone}"))
        if text:
            entries.append(element("span", signs, to_html(text), data_layer=layer or None))
            signs = []
    return join_html(entries)
