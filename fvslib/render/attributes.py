"""The HTML attributes through which the script learns what an element does."""

import json
from html import escape

from fvslib.views.figures.scene import Light


def data(name: str, value: object) -> str:
    return f' data-{name}="{escape(json.dumps(value, separators=(",", ":")))}"'


def highlight_attributes(light: Light | None) -> str:
    return f' tabindex="0"{data("light", light)}' if light else ""
