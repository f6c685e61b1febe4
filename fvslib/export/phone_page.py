"""The page on which a student votes. It is one file, and holds no question until it is sent one."""

from fvslib.export.bundling import asset_text, inline_scripts, math_font_for, script_json

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; "
    "font-src data:; img-src data:; connect-src 'self' ws: wss:"
)
_VIEW_STYLES = ("theme.css", "view.css", "controls.css", "panel.css", "player.css", "ballot.css")
_SYMBOLS = "−×·≤≥≠∈∉⊆⊂∪∩∖∅∑∞→′…"
"""Those that questions commonly use. The phone's own fonts supply any other."""


def phone_page() -> str:
    styles = "".join(asset_text(f"styles/{name}") for name in _VIEW_STYLES)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Vote · fvslib</title>
<link rel="icon" href="data:,">
<style>@font-face {{ font-family: "fvslib math"; src: url({math_font_for(_SYMBOLS)}); }}
{asset_text("styles/offline.css")}{asset_text("styles/phone.css")}</style>
</head>
<body class="offline-page phone">
<main></main>
<p id="status" role="status">Joining the room…<noscript> This needs JavaScript.</noscript></p>
<script type="application/json" id="styles">{script_json(styles)}</script>
{inline_scripts("hosts/phone.js")}
</body>
</html>
"""
