"""A still as PNG.

PDFium paints the still's PDF, ten times as fast as resvg paints its SVG. But only resvg can take
letters from the fonts of this machine and set them from right to left, so it paints those stills.
"""

import io
import math
import threading
from collections.abc import Iterator
from contextlib import closing

from fvslib.export.still.letters import check_png_letters, why_not_in_pdf
from fvslib.export.still.shapes import Path, Still, font_file
from fvslib.export.still.svg import to_svg

_ZOOM, _USUAL_SIDE, _LEAST_SIDE_IF_DENSE, _LARGEST_SIDE = 3, 2800, 1600, 5000
_MOST_INK = 1_000_000
"""The length of all the lines together, in pixels. Painting takes time in proportion to it."""
_PIXELS_IN_BAND, _BYTES_IN_CHUNK = 100_000, 2**16
_COMPRESSION_LEVEL = 3
_PDFIUM = threading.Lock()
"""PDFium may be used by only one thread at a time."""


def to_png(still: Still, points: float | None = None) -> bytes:
    """`points` is the width on paper, which is painted with 300 dots to the inch."""
    width = round(still.bounds.width * _zoom(still, points))
    return _paint_svg(still, width) if why_not_in_pdf(still) else _paint_pdf(still, width)


def _zoom(still: Still, points: float | None) -> float:
    side = max(still.bounds.width, still.bounds.height)
    if points:
        return min(points / 72 * 300 / still.bounds.width, _LARGEST_SIDE / side)
    ink = sum(math.dist(*s.parts[0][:2]) for s in still.shapes if isinstance(s, Path) and s.parts)
    return min(_ZOOM, _USUAL_SIDE / side, max(_MOST_INK / (ink or 1), _LEAST_SIDE_IF_DENSE / side))


def _paint_svg(still: Still, width: int) -> bytes:
    from resvg_py import svg_to_bytes

    check_png_letters(still)
    fonts = [still.font.file, font_file()]
    return bytes(svg_to_bytes(to_svg(still), width=width, background="#fff", font_files=fonts))


def _paint_pdf(still: Still, width: int) -> bytes:
    """Paint in horizontal bands, so that the whole bitmap is never in memory."""
    from png import Writer
    from pypdfium2 import PdfDocument

    from fvslib.export.still.pdf import to_pdf  # loads ReportLab

    pdf = to_pdf(still, points=width)
    with _PDFIUM, PdfDocument(pdf) as document:
        page = document[0]
        height, band_height = math.ceil(page.get_height()), max(_PIXELS_IN_BAND // width, 1)

        def paint_rows() -> Iterator[bytes]:
            for above in range(0, height, band_height):
                below = max(height - above - band_height, 0)
                with closing(page.render(crop=(0, below, 0, above), rev_byteorder=True)) as band:
                    yield from (row.tobytes() for row in band.to_numpy())

        file = io.BytesIO()
        # Pillow would need all the rows at once.
        writer = Writer(
            width,
            height,
            greyscale=False,
            compression=_COMPRESSION_LEVEL,
            chunk_limit=_BYTES_IN_CHUNK,
        )
        writer.write(file, paint_rows())
        return file.getvalue()
