"""The one table of the files that a picture can be saved as."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import PurePath
from typing import TYPE_CHECKING, NamedTuple

from fvslib.errors import ChoiceError, quoted

if TYPE_CHECKING:
    from fvslib.export.picture import Picture


class Export(NamedTuple):
    title: str
    endings: tuple[str, ...]
    """The first is the one to save under."""
    mime_type: str
    make: Callable[[Picture, int], str | bytes]
    """From the picture, and the place of a table."""


_TEX = "application/x-tex"
EXPORTS = {
    "svg": Export("SVG", (".svg",), "image/svg+xml", lambda p, _: p.to_svg()),
    "png": Export("PNG", (".png",), "image/png", lambda p, _: p.to_png()),
    "tikz": Export("TikZ", (".tex", ".tikz"), _TEX, lambda p, _: p.to_tikz()),
    "html": Export("Offline HTML", (".html", ".htm"), "text/html", lambda p, _: p.to_html()),
    "beamer": Export("Beamer", (".beamer.tex",), _TEX, lambda p, _: p.to_beamer()),
    "csv": Export("CSV", (".csv",), "text/csv", lambda p, table: p.to_csv(table)),
    "latex-table": Export("LaTeX", (".table.tex",), _TEX, lambda p, table: p.to_latex_table(table)),
    "lp": Export(".lp file", (".lp",), "text/plain", lambda p, _: p.to_lp()),
    "latex-lp": Export("LaTeX", (".lp.tex",), _TEX, lambda p, _: p.to_latex_lp()),
}
_BY_ENDING = {ending: export for export in EXPORTS.values() for ending in export.endings}


def export_for(path: str, kind: str | None) -> Export:
    if kind is not None:
        if kind not in EXPORTS:
            raise ChoiceError(
                f"there is no export {quoted(kind)}; choose from {', '.join(EXPORTS)}"
            )
        return EXPORTS[kind]
    name = f".{PurePath(path).name.lower().removesuffix('.gz')}"
    if fitting := [ending for ending in _BY_ENDING if name.endswith(ending)]:
        return _BY_ENDING[max(fitting, key=len)]
    endings = ", ".join(export.endings[0] for export in EXPORTS.values())
    raise ChoiceError(
        f"cannot tell what to write to {quoted(path, 200)}; end it in one of {endings}"
    )
