"""A still as a PDF of one page, with its font inside. It needs no LaTeX."""

import io
from functools import cache
from typing import Any, Final

from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from fvslib.export.plain_text import runs
from fvslib.export.still.geometry import Bounds
from fvslib.export.still.letters import check_pdf_letters
from fvslib.export.still.shapes import (
    SCRIPT_SCALE,
    SCRIPT_SHIFTS,
    Font,
    Paint,
    Path,
    Rectangle,
    Still,
    Text,
    Wedge,
)
from fvslib.export.still.theme import hexadecimal

_SLANT = 0.2
_FILLED: Final = 0
_FILLED_AND_STROKED: Final = 2


def to_pdf(still: Still, points: float) -> bytes:
    """`points` is the width of the page."""
    box, out = still.bounds, io.BytesIO()
    scale = points / box.width
    check_pdf_letters(still)
    # Or else the file would name Helvetica without embedding it, which publishers refuse.
    starting_font: dict[str, Any] = {"initialFontName": _font(still.font.file).fontName}
    page = Canvas(out, (points, box.height * scale), invariant=True, **starting_font)
    page.setTitle(still.description.partition(".")[0])
    page.setSubject(still.description)
    page.setAuthor("")
    # From here on, lengths are the still's, and y points down.
    page.transform(scale, 0, 0, -scale, -box.left * scale, box.bottom * scale)
    page.setLineCap(1)
    page.setLineJoin(1)
    for shape in still.shapes:
        page.saveState()
        if isinstance(shape, Text):
            _write(page, shape, still.font)
        else:
            _paint(page, shape)
        page.restoreState()
    page.save()
    return out.getvalue()


@cache
def _font(file: str) -> TTFont:
    font = TTFont(file, file)
    registerFont(font)
    return font


def _paint(page: Canvas, shape: Path | Rectangle | Wedge) -> None:
    path = page.beginPath()
    match shape:
        case Path(parts, paint):
            for first, *rest in parts:
                path.moveTo(*first)
                for point in rest:
                    path.lineTo(*point)
                if paint.fill:
                    path.close()
        case Wedge(centre, radius, start, end):
            path.moveTo(*centre)
            left, top, right, bottom = Bounds.of([centre], radius)
            angle, extent = 360 * start - 90, 360 * (end - start)
            path.arcTo(left, top, right, bottom, angle, extent)  # type: ignore[arg-type]
            path.close()
        case Rectangle(centre, width) if shape.is_disc:
            path.circle(*centre, width / 2)
        case Rectangle((x, y), width, height, corner):
            path.roundRect(x - width / 2, y - height / 2, width, height, corner)
    _take(page, shape.paint)
    filled = bool(shape.paint.fill and shape.paint.fill_opacity)
    page.drawPath(path, stroke=int(bool(shape.paint.stroke)), fill=int(filled))


def _take(page: Canvas, paint: Paint) -> None:
    if paint.fill:
        page.setFillColor(HexColor(f"#{hexadecimal(paint.fill)}"), alpha=paint.fill_opacity)
    if paint.stroke:
        page.setStrokeColor(HexColor(f"#{hexadecimal(paint.stroke)}"))
        page.setLineWidth(paint.width)
    if paint.dashes:
        page.setDash(list(paint.dashes))


def _write(page: Canvas, text: Text, font: Font) -> None:
    """The font has one face, so bold letters are outlined, and italic ones are slanted."""
    face = _font(font.file)
    size, (x, y) = text.size * font.scale, text.baseline
    pieces = [(run, size * SCRIPT_SCALE if run.level else size) for run in runs(text.markup)]
    tracking = 0.05 * size if text.bold else 0
    widths = [face.stringWidth(run.text, at) + tracking * len(run.text) for run, at in pieces]
    x -= sum(widths) * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    _take(page, Paint(text.colour, text.colour, 0.05 * size))
    letters = page.beginText()
    letters.setTextRenderMode(_FILLED_AND_STROKED if text.bold else _FILLED)
    letters.setCharSpace(tracking)
    for (run, at), width in zip(pieces, widths, strict=True):
        slant = _SLANT if run.italic else 0
        letters.setTextTransform(1, 0, slant, -1, x, y + SCRIPT_SHIFTS[run.level] * size)
        letters.setFont(face.fontName, at)
        letters.textOut(run.text)
        x += width
    page.drawText(letters)
