"""Pictures in files beside a lesson. Only the commands read them; the app reads no file."""

import base64
import glob
import hashlib
import io
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from fvslib.lessons.document import PICTURE_DATA, Document

_KINDS = {
    "png": "png",
    "jpg": "jpeg",
    "jpeg": "jpeg",
    "gif": "gif",
    "webp": "webp",
    "svg": "svg+xml",
}
_ATTACHMENT_FOLDERS = ("", "attachments", "assets", "images", "figures")
_MOST_BYTES = 20_000_000
LATEX_FOLDER = "fvs-pictures"


def picture_candidates(document: Document, folder: Path) -> dict[str, list[Path]]:
    """For each relative address of a picture, the files that it may mean."""
    return {
        image.address: _places_of(image.address, folder)
        for image in document.images()
        if not re.match(r"[/\\]|\w+:", image.address)
        and Path(image.address).suffix[1:].lower() in _KINDS
    }


def _places_of(address: str, folder: Path) -> list[Path]:
    """Obsidian names a picture without its folder. That will do if only one file has the name."""
    usual = [folder / inner / address for inner in _ATTACHMENT_FOLDERS]
    with suppress(OSError, ValueError):
        if "/" not in address and not any(path.is_file() for path in usual):
            name = glob.escape(address)
            found = [*folder.glob(f"[!.]*/{name}"), *folder.glob(f"[!.]*/[!.]*/{name}")]
            return usual + found if len(found) == 1 else usual
    return usual


def with_pictures(document: Document, folder: Path) -> Document:
    """Return the document with the data of its picture files, up to 20 MB of them."""
    room, pictures = _MOST_BYTES, {}
    for address, paths in picture_candidates(document, folder).items():
        for path in paths:
            with suppress(OSError, ValueError):
                if address not in pictures and path.is_file() and 0 < path.stat().st_size <= room:
                    room -= path.stat().st_size
                    data = base64.b64encode(path.read_bytes()).decode()
                    pictures[address] = (
                        f"data:image/{_KINDS[path.suffix[1:].lower()]};base64,{data}"
                    )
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
        one.address for one in document.images() if PICTURE_DATA.fullmatch(one.address)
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
