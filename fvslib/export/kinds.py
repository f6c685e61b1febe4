"""The one table of the files that a picture can be saved as."""

from pathlib import PurePath
from typing import NamedTuple

from fvslib.errors import ChoiceError, quote_text
from fvslib.export.still.size import Width


class Export(NamedTuple):
    title: str
    endings: tuple[str, ...]
    """The first is the one to save under."""
    mime_type: str
    method: str
    """The method of `Picture` that makes it."""
    of: str = "view"
    """What it is a file of: the whole "view", a "still", a "table" or an "lp"."""

    def make(
        self,
        picture: object,
        table: int = 0,
        width: Width = None,
        legend: bool = True,
        partial: bool = False,
    ) -> str | bytes:
        if self.of != "still" and (width is not None or not legend):
            raise ChoiceError("the width and the legend can be chosen for SVG, PNG, PDF and TikZ")
        if partial and self.of != "lp":
            raise ChoiceError("only an LP file, .lp or .lp.tex, can be partial")
        arguments: dict[str, dict[str, object]] = {
            "still": {"width": width, "legend": legend},
            "table": {"table": table},
            "lp": {"partial": partial},
        }
        content: str | bytes = getattr(picture, self.method)(**arguments.get(self.of, {}))
        return content


_TEX = "application/x-tex"
EXPORTS = {
    "svg": Export("SVG", (".svg",), "image/svg+xml", "to_svg", "still"),
    "png": Export("PNG", (".png",), "image/png", "to_png", "still"),
    "pdf": Export("PDF", (".pdf",), "application/pdf", "to_pdf", "still"),
    "tikz": Export("TikZ", (".tex", ".tikz"), _TEX, "to_tikz", "still"),
    "html": Export("Offline HTML", (".html", ".htm"), "text/html", "to_html"),
    "beamer": Export("Beamer", (".beamer.tex",), _TEX, "to_beamer"),
    "csv": Export("CSV", (".csv",), "text/csv", "to_csv", "table"),
    "latex-table": Export("LaTeX", (".table.tex",), _TEX, "to_latex_table", "table"),
    "lp": Export(".lp file", (".lp",), "text/plain", "to_lp", "lp"),
    "latex-lp": Export("LaTeX", (".lp.tex",), _TEX, "to_latex_lp", "lp"),
}
_BY_ENDING = {ending: export for export in EXPORTS.values() for ending in export.endings}


def export_for(path: str, kind: str | None) -> Export:
    if kind is not None:
        if kind not in EXPORTS:
            raise ChoiceError(
                f"there is no export {quote_text(kind)}; choose from {', '.join(EXPORTS)}"
            )
        return EXPORTS[kind]
    name = f".{PurePath(path).name.lower().removesuffix('.gz')}"
    if fitting := [ending for ending in _BY_ENDING if name.endswith(ending)]:
        return _BY_ENDING[max(fitting, key=len)]
    endings = ", ".join(export.endings[0] for export in EXPORTS.values())
    raise ChoiceError(
        f"cannot tell what to write to {quote_text(path, 200)}; end it in one of {endings}"
    )
