"""A drawing in space. A still shows it from one side, and in the app the user turns it.

assets/panel/turning.js projects the same pieces in the same way.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from fvslib.views.figures.diagram import Diagram, Event, Label, Shape, Stroke, disc
from fvslib.views.figures.scene import Light, Tone

Place = tuple[float, float, float]
"""In pixels, from the point that the drawing turns about. The third coordinate is up."""

TURN, TILT = -2.1, 0.3
"""Where the eye starts, in radians. It then faces the corner of the solids that is nearest to 0."""


class SpacePiece(NamedTuple):
    kind: Literal["face", "line", "dot", "label"]
    places: tuple[Place, ...]
    pivot: tuple[float, float]
    """Where on the page the point is drawn that this piece turns about."""
    tone: Tone = ""
    size: float = 1.5
    """A line's width, a dot's radius or a label's height."""
    text: str = ""
    """A label's words, or what a dot says on pointing."""
    normals: tuple[Place, ...] = ()
    """The outward normals of the faces that it lies on. It fades when all of them face away."""
    dashed: bool = False
    light: Light | None = None
    """What pointing at a face lights on the graph."""
    event: Event | None = None
    """What a click on a line sends. Its `text` then says what that does."""
    eye: tuple[float, float] = (TURN, TILT)
    """Where the eye starts. It is the same for all the pieces of a drawing."""


@dataclass(frozen=True)
class SpaceFigure(Diagram):
    """Its `shapes` are the `titles`, and the `pieces` as they are first seen."""

    pieces: tuple[SpacePiece, ...]
    titles: tuple[Label, ...]


def space_figure(
    size: tuple[float, float],
    pieces: Sequence[SpacePiece],
    titles: Sequence[Label],
    description: str,
) -> SpaceFigure:
    shapes = (*titles, *(shape for piece in pieces for shape in _flat_shapes(piece)))
    return SpaceFigure(*size, shapes, description, tuple(pieces), tuple(titles))


def on_page(piece: SpacePiece) -> tuple[tuple[float, float], ...]:
    """Where a piece's places are first drawn."""
    spots, (turn, tilt) = [], piece.eye
    for a, b, c in piece.places:
        towards = a * math.cos(turn) + b * math.sin(turn)
        across = b * math.cos(turn) - a * math.sin(turn)
        down = towards * math.sin(tilt) - c * math.cos(tilt)
        spots.append((piece.pivot[0] + across, piece.pivot[1] + down))
    return tuple(spots)


def facing_cosine(piece: SpacePiece) -> float:
    """How squarely a piece first faces the eye: 1 if fully, and below 0 if it is at the back."""
    turn, tilt = piece.eye
    eye = (math.cos(turn) * math.cos(tilt), math.sin(turn) * math.cos(tilt), math.sin(tilt))
    products = (sum(n * e for n, e in zip(normal, eye, strict=True)) for normal in piece.normals)
    return max(products, default=1)


def _flat_shapes(piece: SpacePiece) -> Iterator[Shape]:
    """A still has no shading, so its faces are only their edges."""
    spots = on_page(piece)
    if piece.kind == "line":
        width = piece.size if facing_cosine(piece) > 0 else piece.size / 3
        yield Stroke(spots, piece.tone, width, piece.dashed)
    elif piece.kind == "dot":
        yield disc(*spots[0], piece.size, tone=piece.tone, fill="solid")
    elif piece.kind == "label":
        yield Label(*spots[0], piece.text, piece.tone, size=piece.size, bold=True)
