"""The canvas's light colours, by name. A test holds them to those of the style sheets."""

from fvslib.views.scene import Tone

_LINES = ("4477aa", "228833", "ee6677", "aa3377", "999933", "33aacc", "cc3311", "6f63c2")
_FILLS = ("77aadd", "44bb99", "ffaabb", "bbcc33", "99ddff", "c9a0dc", "eedd88", "aaaa00")
COLOURS = {
    "ink": "1b2430",
    "quiet": "566273",
    "paper": "ffffff",
    "wash": "f3f5f8",
    "edge": "7d8898",
    "faded": "b9c1cc",
    "xfill": "f5a623",
    "dualfill": "b9aef5",
    "x": "b84e00",
    "y": "0b62a4",
    "set": "a8458a",
    "dual": "5b4bb7",
    "good": "00795a",
    "bad": "c22f2f",
    **{f"line{i}": colour for i, colour in enumerate(_LINES)},
    **{f"fill{i}": colour for i, colour in enumerate(_FILLS)},
}


TINT = "!17"
"""After a colour's name, as in xcolor: this many hundredths of it, on white."""


def hexadecimal(colour: str) -> str:
    name, _, hundredths = colour.partition("!")
    share = int(hundredths or 100) / 100
    return bytes(round(255 - share * (255 - part)) for part in bytes.fromhex(COLOURS[name])).hex()


def line_colour(tone: Tone | int) -> str:
    return f"line{tone % len(_LINES)}" if isinstance(tone, int) else tone or "ink"


def text_colour(tone: Tone | int) -> str:
    return "quiet" if tone == "faded" else line_colour(tone)


def fill_colour(tone: Tone | int) -> str:
    """The colour of a pie's slice, over which a name must stay readable."""
    if isinstance(tone, int):
        return f"fill{tone % len(_FILLS)}"
    return f"{tone}fill" if f"{tone}fill" in COLOURS else line_colour(tone)
