"""Opening a file as a lesson, whether it is Markdown, a saved notebook or a Jupyter notebook."""

import re
from collections.abc import Mapping
from pathlib import PurePath
from typing import Any
from urllib.parse import quote

from fvslib.errors import FormatError
from fvslib.formats.graph_file import parse_json
from fvslib.formats.limits import check_file_size
from fvslib.formats.text import decode_text
from fvslib.lessons.document import Document
from fvslib.lessons.lesson_file import Lesson, read_lesson

_MARKDOWN_ENDINGS = (".md", ".markdown", ".qmd", ".rmd", ".ipynb")


def read_document(content: bytes, name: str = "") -> Document:
    """Read a notebook file or a lesson. No other file is read."""
    return read_lesson_bytes(content, name).document


def read_lesson_bytes(content: bytes, name: str = "") -> Lesson:
    """Read the content of a file. Its name is the title of a lesson that has no other."""
    check_file_size(len(content))
    text, path = decode_text(content), PurePath(name)
    if not text.strip():
        raise FormatError("it is empty, and so not a notebook or a lesson")
    if re.match(r'\s*(\{\s*("|\}|$)|\[\s*([]["{\d]|$))', text):
        if not isinstance(data := parse_json(text), Mapping) or "nbformat" not in data:
            return Lesson(Document.from_text(text))
        text = _jupyter_markdown(data)
    untitled = path.stem if path.suffix.lower() in _MARKDOWN_ENDINGS else ""
    return read_lesson(text, untitled, strict=False)


def _jupyter_markdown(notebook: Mapping[str, Any]) -> str:
    try:
        return "\n\n".join(map(_jupyter_cell, notebook["cells"]))
    except (KeyError, TypeError, AttributeError):
        raise FormatError("this Jupyter notebook is damaged") from None


def _jupyter_cell(cell: Mapping[str, Any]) -> str:
    text, metadata = "".join(cell["source"]), cell.get("metadata", {})
    if cell["cell_type"] == "code":
        text = f"````python\n{text}\n````"
    for name, kinds in cell.get("attachments", {}).items():
        for kind, data in kinds.items():
            address = f"data:{kind};base64,{''.join(''.join(data).split())}"
            text = text.replace(f"attachment:{name}", address).replace(
                f"attachment:{quote(name)}", address
            )
    tags = {metadata.get("slideshow", {}).get("slide_type"), *metadata.get("tags", ())}
    for marks, block in {
        ("notes", "skip", "remove-cell", "remove_cell"): "notes",
        ("withheld",): "withheld",
        ("hide-cell", "answer", "solution"): "answer",
    }.items():
        if tags.intersection(marks):
            return f"::: {block}\n{text}\n:::"
    return text
