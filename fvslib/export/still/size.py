"""How wide a still is on paper."""

import numbers
import re

from fvslib.errors import ChoiceError, quote_text
from fvslib.export.still.geometry import Bounds

Width = str | float | None
"""A length such as "8cm" or "3in", or a number of centimetres. None is the usual width."""

_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 1.0}
_LENGTH = re.compile(r"(\d+\.?\d*|\.\d+) *(cm|mm|in|pt)?")
_SHARE_OF_THE_PAGE = re.compile(r"(\d+\.?\d*|\.\d+)?\\(linewidth|textwidth|columnwidth)")
_POINTS_PER_PIXEL = 0.55
# What a Beamer frame has below its title, at 4:3 as at 16:9. An article's page has more.
_FRAME_WIDTH, _FRAME_HEIGHT = 300, 200


def usual_points(box: Bounds) -> float:
    """The width at which labels are as large as a paper's text, or else that fits on a slide."""
    return min(_POINTS_PER_PIXEL * box.width, _FRAME_WIDTH, _FRAME_HEIGHT * box.width / box.height)


def is_relative(width: Width) -> bool:
    r"""Whether it is such as 0.5\linewidth, which only LaTeX can measure."""
    return isinstance(width, str) and bool(_SHARE_OF_THE_PAGE.fullmatch(width.strip()))


def in_points(width: Width) -> float | None:
    """A width in points, of which 72 make an inch.

    >>> in_points("2in"), in_points(2.54)
    (144.0, 72.0)
    """
    if width is None:
        return None
    length = _LENGTH.fullmatch(str(width).strip())
    if length and isinstance(width, str | numbers.Real):
        points = float(length[1]) * _POINTS[length[2] or "cm"]
        if _POINTS["cm"] <= points <= 200 * _POINTS["cm"]:
            return points
    hint = "only TikZ can take a share of the page; " if is_relative(width) else ""
    raise ChoiceError(
        f"the width is {quote_text(width)}; {hint}give one from 1 cm to 200 cm, "
        'such as "8cm" or "3in"'
    )
