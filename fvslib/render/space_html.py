"""A drawing in space as inline SVG. Each piece carries its places, for the script to turn."""

from fvslib.render.attributes import highlight_attributes
from fvslib.render.diagram_html import points_attribute, shape_html
from fvslib.render.elements import Html, element
from fvslib.render.mathml import to_html
from fvslib.views.figures.space_figure import (
    TILT,
    TURN,
    Place,
    SpaceFigure,
    SpacePiece,
    facing_cosine,
    on_page,
)
from fvslib.views.text.markup import plain


def render_space(figure: SpaceFigure) -> Html:
    return element(
        "svg",
        map(shape_html, figure.titles),
        map(_piece, figure.pieces),
        class_="diagram space",
        viewBox=f"0 0 {figure.width:g} {figure.height:g}",
        role="group",
        tabindex=0,
        style=f"--width:{figure.width:g}",
        aria_label=f"{plain(figure.description)} Drag, or use the arrow keys, to turn it.",
        data_eye=figure.pieces[0].eye if figure.pieces else (TURN, TILT),
    )


def _round_points(places: tuple[Place, ...], digits: int) -> list[list[float]]:
    return [[round(number, digits) for number in place] for place in places]


def _piece(piece: SpacePiece) -> Html:
    points, size = points_attribute(on_page(piece)), f"{piece.size:g}"
    common: dict[str, object] = {
        "class_": f"{piece.kind} tone-{piece.tone}",
        "style": f"--facing:{facing_cosine(piece):.2f}",
        "data_piece": [
            piece.pivot,
            _round_points(piece.places, 1),
            _round_points(piece.normals, 3),
        ],
    }
    if piece.kind == "face":
        return element("polygon", **common, **highlight_attributes(piece.light), points=points)
    if piece.kind == "line":
        if piece.event:
            common |= {
                "role": "button",
                "tabindex": 0,
                "aria_label": plain(piece.text),
                "data_event": piece.event,
            }
        dashes = "4 5" if piece.dashed else None
        return element(
            "polyline", **common, stroke_width=size, stroke_dasharray=dashes, points=points
        )
    common["transform"] = f"translate({points})"
    if piece.kind == "dot":
        return element("circle", **common, r=size, data_meaning=to_html(piece.text))
    return element("text", plain(piece.text), **common, font_size=size, text_anchor="middle")
