"""The one table of the files that a lesson can be exported as."""

from pkgutil import resolve_name
from typing import NamedTuple

from fvslib.errors import ChoiceError, quote_text
from fvslib.lessons.document import Document


class DocumentExport(NamedTuple):
    label: str
    ending: str
    mime_type: str
    writer: str
    """A function from a `Document` to the file's text. It is imported only when it is used."""

    def write(self, document: Document) -> str:
        return str(resolve_name(f"fvslib.lessons.{self.writer}")(document.for_readers()))


_TEX = "application/x-tex"
DOCUMENT_EXPORTS = {
    "handout": DocumentExport("Handout (HTML)", ".html", "text/html", "handout:handout_html"),
    "beamer": DocumentExport("Slides (Beamer)", ".beamer.tex", _TEX, "beamer:lesson_beamer"),
    "article": DocumentExport("Lecture notes (LaTeX)", ".tex", _TEX, "article:lesson_article"),
    "jupyter": DocumentExport(
        "Jupyter notebook", ".ipynb", "application/x-ipynb+json", "jupyter:jupyter_notebook"
    ),
    "markdown": DocumentExport(
        "Markdown", ".md", "text/markdown", "markdown_writer:lesson_markdown"
    ),
}


def export_for_file(name: str) -> DocumentExport:
    """The export that a file's ending asks for."""
    for export in DOCUMENT_EXPORTS.values():
        if f".{name.lower()}".endswith(export.ending):
            return export
    endings = ", ".join(export.ending for export in DOCUMENT_EXPORTS.values())
    raise ChoiceError(f"cannot tell what to write to {quote_text(name, 200)}; end it in {endings}")
