"""The light colours and the metrics of the theme's style sheet, which the canvas reads too."""

import re
from functools import cache

from fvslib.render.resources import ASSETS
from fvslib.views.figures.scene import Tone

_PALETTE_SIZE = 8


@cache
def _properties() -> dict[str, str]:
    sheet = (ASSETS / "styles" / "theme.css").read_text(encoding="utf-8")
    first_rule = sheet[: sheet.index("}")]
    return dict(re.findall(r"--([\w-]+): ([^;]+);", first_rule))


@cache
def colours() -> dict[str, str]:
    """Six hexadecimal digits for each name. A name has no hyphen, to suit LaTeX."""
    return {"black": "000000"} | {
        name.replace("-", ""): value.removeprefix("#")
        for name, value in _properties().items()
        if value.startswith("#")
    }


@cache
def metric(name: str) -> float:
    return float(_properties()[name])


def tint(colour: str) -> str:
    """A colour thinned with white, written as in xcolor."""
    return f"{colour}!{round(100 * metric('hull-tint'))}"


@cache
def hexadecimal(colour: str) -> str:
    name, _, hundredths = colour.partition("!")
    share = int(hundredths or 100) / 100
    return bytes(round(255 - share * (255 - part)) for part in bytes.fromhex(colours()[name])).hex()


def line_colour(tone: Tone | int) -> str:
    return f"line{tone % _PALETTE_SIZE}" if isinstance(tone, int) else tone or "ink"


def text_colour(tone: Tone | int) -> str:
    return "quiet" if tone == "faded" else line_colour(tone)


def fill_colour(tone: Tone | int) -> str:
    """The colour of a pie's slice, over which a name must stay readable."""
    if isinstance(tone, int):
        return f"fill{tone % _PALETTE_SIZE}"
    return f"{tone}fill" if f"{tone}fill" in colours() else line_colour(tone)
