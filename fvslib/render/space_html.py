"""A drawing in space as inline SVG. Each piece carries its places, for the script to turn."""

from html import escape

from fvslib.render.attributes import data, highlight_attributes
from fvslib.render.diagram_html import points_attribute, shape_html
from fvslib.render.mathml import to_attribute, to_html
from fvslib.views.figures.space_figure import (
    TILT,
    TURN,
    Place,
    SpaceFigure,
    SpacePiece,
    facing_cosine,
    on_page,
)


def render_space(figure: SpaceFigure) -> str:
    label = f"{to_attribute(figure.description)} Drag, or use the arrow keys, to turn it."
    eye = figure.pieces[0].eye if figure.pieces else (TURN, TILT)
    return (
        f'<svg class="diagram space" viewBox="0 0 {figure.width:g} {figure.height:g}" role="group" '
        f'tabindex="0" style="--width:{figure.width:g}" aria-label="{label}"'
        f"{data('eye', eye)}>"
        f"{''.join(map(shape_html, figure.titles))}{''.join(map(_piece, figure.pieces))}</svg>"
    )


def _round_points(places: tuple[Place, ...], digits: int) -> list[list[float]]:
    return [[round(number, digits) for number in place] for place in places]


def _piece(piece: SpacePiece) -> str:
    spots = on_page(piece)
    geometry = [piece.pivot, _round_points(piece.places, 1), _round_points(piece.normals, 3)]
    common = f'class="{piece.kind} tone-{piece.tone}" style="--facing:{facing_cosine(piece):.2f}"'
    common += data("piece", geometry)
    if piece.kind == "face":
        return (
            f"<polygon {common}{highlight_attributes(piece.light)} "
            f'points="{points_attribute(spots)}"/>'
        )
    if piece.kind == "line":
        dashes = ' stroke-dasharray="4 5"' if piece.dashed else ""
        stroke = f'stroke-width="{piece.size:g}"{dashes}'
        if piece.event:
            common += f' role="button" tabindex="0" aria-label="{to_attribute(piece.text)}"'
            common += data("event", piece.event)
        return f'<polyline {common} {stroke} points="{points_attribute(spots)}"/>'
    common += f' transform="translate({points_attribute(spots)})"'
    if piece.kind == "dot":
        meaning = escape(to_html(piece.text))
        return f'<circle {common} r="{piece.size:g}" data-meaning="{meaning}"/>'
    return (
        f'<text {common} font-size="{piece.size:g}" text-anchor="middle">'
        f"{to_attribute(piece.text)}</text>"
    )
