"""The look of a figure in a paper: greys and dashes in place of colours, and one size of type."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from fvslib.export.still.shapes import Paint, Shape, Text
from fvslib.export.still.theme import fill_colour, line_colour
from fvslib.views.figures.scene import Key, Scene, Slice, Tone

TYPE_SIZE = 20
"""In a still's pixels. On paper this is the size of the document's text."""
SMALL_TYPE = 0.8

_DASHES = ((), (9, 7), (1, 6), (12, 6, 1, 6), (18, 7), (5, 5), (12, 5, 1, 5, 1, 5))
_NEUTRAL = {"paper": 0, "vertex": 0, "faded": 35, "edge": 60, "quiet": 80}
_ONE_FILL, _LIGHTEST_FILL, _DARKEST_FILL = 32, 10, 46


@dataclass(frozen=True)
class PrintStyle:
    """How all the panels of one figure tell their colours apart."""

    fills: Mapping[Tone | int, int]
    """The palette colour that stands for each tone of a pie's slice."""
    greys: Mapping[str, int]
    """The per cent of black for a colour of the theme. Any other is black."""
    dashes: Mapping[str, tuple[float, ...]]
    """For the colours of hulls, rings and marked edges."""
    outlines_slices: bool
    """Whether some pie has several slices, which may be nearly the same grey."""

    @staticmethod
    def for_scenes(scenes: Sequence[Scene]) -> "PrintStyle":
        pies = [mark.slices for scene in scenes for mark in scene.marks.values()]
        pies += (bead.slices for scene in scenes for bead in scene.beads)
        tones = list(dict.fromkeys(part.tone for pie in pies for part in pie if part.amount))
        fills: dict[Tone | int, int] = {tone: i for i, tone in enumerate(tones) if tone != "x"}
        step = (_DARKEST_FILL - _LIGHTEST_FILL) / max(min(len(tones), 8) - 1, 1)
        greys = {"xfill": _ONE_FILL} | {
            fill_colour(fills.get(tone, tone)): round(_DARKEST_FILL - i * step)
            for i, tone in enumerate(tones[:8] if len(tones) > 1 else ())
        }
        greys.setdefault(fill_colour(0), _ONE_FILL)
        has_mixed_pies = any(sum(part.amount > 0 for part in pie) > 1 for pie in pies)
        return PrintStyle(fills, _NEUTRAL | greys, _assign_dashes(scenes), has_mixed_pies)

    def scene(self, scene: Scene) -> Scene:
        """The scene with each slice in a colour that is used for no line or text."""

        def refill(slices: Iterable[Slice]) -> tuple[Slice, ...]:
            return tuple(
                part._replace(tone=self.fills.get(part.tone, part.tone)) for part in slices
            )

        marks = {v: mark._replace(slices=refill(mark.slices)) for v, mark in scene.marks.items()}
        beads = tuple(bead._replace(slices=refill(bead.slices)) for bead in scene.beads)
        return replace(scene, marks=marks, beads=beads)

    def key(self, key: Key) -> Key:
        is_filled = key.shape in ("pie", "disc")
        return key._replace(tone=self.fills.get(key.tone, key.tone)) if is_filled else key

    def grey(self, colour: str) -> str:
        """A colour of the theme, or a tint of one, as a tint of black."""
        name, _, share = colour.partition("!")
        return colour and f"black!{round(self.greys.get(name, 100) * int(share or 100) / 100)}"

    def shape(self, shape: Shape) -> Shape:
        if isinstance(shape, Text):
            return shape._replace(colour=self.grey(shape.colour), bold=False)
        fill, stroke, paint = shape.paint.fill, shape.paint.stroke, shape.paint
        if self.outlines_slices and "fill" in fill and not stroke:
            paint = Paint(fill, stroke := "ink", 0.6, fill_opacity=paint.fill_opacity)
        pattern = self.dashes.get(stroke, ())
        return shape._replace(
            paint=paint._replace(fill=self.grey(fill), stroke=self.grey(stroke), pattern=pattern)
        )


def _assign_dashes(scenes: Sequence[Scene]) -> dict[str, tuple[float, ...]]:
    """Two colours get different dashes if both are used for hulls, for rings or for edges."""
    hulls = [hull.tone for scene in scenes for hull in scene.sets]
    edges = [tone for scene in scenes for tone in scene.edges.values()]
    rings = [mark.tone for scene in scenes for mark in scene.marks.values()]
    groups = [
        [line_colour(tone) for tone in dict.fromkeys(tones) if tone not in ("", "faded")]
        for tones in (edges, hulls, rings)
    ]
    numbers = {"y": 0}  # Arrows have this colour, and must stay solid.
    for colour in (colour for group in groups for colour in group):
        taken = {numbers.get(other) for group in groups if colour in group for other in group}
        numbers.setdefault(colour, min(set(range(len(taken) + 1)) - taken))
    return {colour: _DASHES[number % len(_DASHES)] for colour, number in numbers.items()}
