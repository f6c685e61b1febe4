"""Views in one HTML file that asks for nothing else: the app's own scripts are inside it."""

from collections.abc import Sequence
from html import escape, unescape
from typing import Any

from fvslib.export.bundling import (
    asset_text,
    inline_scripts,
    math_font_for,
    script_json,
)
from fvslib.render.payload import payload
from fvslib.views.blocks import View

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; "
    "font-src data:; img-src data:"
)
_VIEW_STYLES = ("theme.css", "view.css", "controls.css", "panel.css", "player.css", "offline.css")


def view_data(view: View, step: int, height: int | None) -> dict[str, Any]:
    """With no height, the view fills the window."""
    from fvslib.export.pyvis_network import pyvis_network

    return {**payload(view, pyvis_network), "step": step, "height": height}


def slot(place: int) -> str:
    """Where in a page's body the view at this place is shown."""
    return f'<div data-view="{place}"><noscript>This picture needs JavaScript.</noscript></div>'


def offline_page(
    title: str, body: str, views: Sequence[dict[str, Any]], styles: Sequence[str] = ()
) -> str:
    """`body` is HTML with a `slot` for each of the `view_data`. `styles` names style sheets."""
    content = {"views": views, "styles": "".join(map(_style, _VIEW_STYLES))}
    shown = unescape(body + "".join(piece for view in views for piece in view["html"]))
    font = math_font_for(shown)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>@font-face {{ font-family: "fvslib math"; src: url({font}); }}
{"".join(map(_style, [*styles, "offline.css"]))}</style>
</head>
<body class="offline-page">
{body}
<script type="application/json" id="content">{script_json(content)}</script>
{inline_scripts("hosts/offline.js")}
</body>
</html>
"""


def _style(name: str) -> str:
    return asset_text(f"styles/{name}")
