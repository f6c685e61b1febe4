"""Pictures in files beside a lesson. Only the commands read them; the app reads no file."""

import base64
import hashlib
import io
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from fvslib.lessons.document import MAX_PICTURES_LENGTH, PICTURE_DATA, Document
from fvslib.lessons.markdown.nodes import Image, walk

_KINDS = {
    "png": "png",
    "jpg": "jpeg",
    "jpeg": "jpeg",
    "gif": "gif",
    "webp": "webp",
    "svg": "svg+xml",
}
_ATTACHMENT_FOLDERS = ("", "attachments", "assets", "images", "figures")
LATEX_FOLDER = "fvs-pictures"


def picture_files(document: Document, folder: Path) -> dict[str, Path]:
    """The files that a document's pictures name, by their addresses."""
    found = {}
    for image in _images(document):
        if ":" in image.address or Path(image.address).is_absolute():
            continue
        paths = (folder / inner / image.address for inner in _ATTACHMENT_FOLDERS)
        usable = (path for path in paths if path.suffix[1:].lower() in _KINDS and path.is_file())
        if path := next(usable, None):
            found[image.address] = path
    return found


def with_pictures(document: Document, folder: Path) -> Document:
    """Return the document with the pictures that it shows, as far as they fit.

    Call it after `for_readers`, so that a picture in a private part is never read.
    """
    room, pictures = MAX_PICTURES_LENGTH * 10, {}
    for address, path in picture_files(document, folder).items():
        if (room := room - path.stat().st_size * 4 // 3) > 0:
            data = base64.b64encode(path.read_bytes()).decode()
            pictures[address] = f"data:image/{_KINDS[path.suffix[1:].lower()]};base64,{data}"
    return replace(document, pictures=tuple(pictures.items()))


def latex_file_name(address: str) -> str:
    """Where a LaTeX export looks for an embedded picture."""
    ending = "jpg" if address.startswith("data:image/jpeg") else "png"
    return f"{LATEX_FOLDER}/{hashlib.sha256(address.encode()).hexdigest()[:12]}.{ending}"


def latex_picture_files(document: Document) -> dict[str, bytes]:
    """The document's pictures in formats that pdfLaTeX reads. A damaged one is left out."""
    import resvg_py
    from PIL import Image as Bitmap

    files = {}
    for address in {
        one.address for one in _images(document) if PICTURE_DATA.fullmatch(one.address)
    }:
        name, out = latex_file_name(address), io.BytesIO()
        try:
            content = base64.b64decode(address.partition(",")[2])
            if address.startswith("data:image/svg"):
                content = bytes(resvg_py.svg_to_bytes(svg_string=content.decode(), width=1600))
            bitmap = Bitmap.open(io.BytesIO(content))
            is_photo = name.endswith("jpg")
            bitmap.convert("RGB" if is_photo else "RGBA").save(
                out, "JPEG" if is_photo else "PNG", quality=95
            )
        except (ValueError, OSError):
            continue
        files[name] = out.getvalue()
    return files


def _images(document: Document) -> Iterator[Image]:
    blocks = document.content.blocks
    return (node for part in blocks for node in walk(part) if isinstance(node, Image))
