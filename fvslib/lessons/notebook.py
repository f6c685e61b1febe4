"""Opening a file as a document, whichever of the two kinds it is."""

from fvslib.errors import FormatError
from fvslib.formats.limits import check_file_size
from fvslib.formats.text import decode_text
from fvslib.lessons.document import Document
from fvslib.lessons.lesson_file import read_lesson


def read_document(content: bytes) -> Document:
    """A notebook file, or a lesson in Markdown."""
    check_file_size(len(content))
    text = decode_text(content).lstrip("\n")
    if text.lstrip().startswith(("{", "[")):
        return Document.from_text(text)
    if not text.startswith("#"):
        raise FormatError("it is not a notebook, nor a lesson, which begins with # and its title")
    return read_lesson(text).document
