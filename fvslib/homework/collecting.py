"""Finding the files that were handed in: named one by one, in a folder, or in an archive."""

import io
import tarfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_LARGEST_FILE = 10_000_000
"""Of a larger file only the start is kept, which is enough to tell that it is no hand-in."""
_LARGEST_INNER_ARCHIVE = 50_000_000
_DEEPEST_ARCHIVE = 3
_ZIP = b"PK\x03\x04"
_COMPRESSED = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ")
_OFFICE_ENDINGS = (".docx", ".xlsx", ".pptx", ".odt", ".ods", ".pages")
_LEFT_BY_THE_SYSTEM = {"__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"}


class Found(NamedTuple):
    name: str
    changed: float
    """When the file was last changed, in seconds since 1970."""
    content: bytes = b""
    fault: str = ""
    """Why it has no content."""
    is_named: bool = False
    """Whether the lecturer named this very file, and not a folder or an archive that holds it."""


def found_in(paths: Iterable[Path], skipped: Iterable[Path] = ()) -> Iterator[Found]:
    """Every file under these paths, but for those under `skipped`.

    A file that cannot be read is given with the reason.
    """
    ours = {path.resolve() for path in skipped}
    for path in paths:
        if not path.is_dir():
            yield from _on_disk(path, is_named=True)
            continue
        for file in sorted(one for one in path.rglob("*") if one.is_file()):
            is_ours = ours and not ours.isdisjoint([file.resolve(), file.resolve().parent])
            if not (is_ours or _is_litter(file.relative_to(path).as_posix())):
                yield from _on_disk(file)


def found_in_upload(file: Found, depth: int = 1) -> Iterator[Found]:
    """The file itself or, if it is an archive, the files in it."""
    if is_archive(file.name, file.content) and depth <= _DEEPEST_ARCHIVE:
        yield from _in_archive(file.name, io.BytesIO(file.content), depth)
    else:
        yield file._replace(content=file.content[:_LARGEST_FILE])


def is_archive(name: str, content: bytes) -> bool:
    """Office documents are zip files too, but are not unpacked."""
    is_zip = content.startswith(_ZIP) and not name.lower().endswith(_OFFICE_ENDINGS)
    return is_zip or content.startswith(_COMPRESSED) or content[257:262] == b"ustar"


def _is_litter(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return any(part in _LEFT_BY_THE_SYSTEM or part.startswith("._") for part in parts)


def _on_disk(path: Path, is_named: bool = False) -> Iterator[Found]:
    try:
        with path.open("rb") as file:
            start = file.read(_LARGEST_FILE)
            if is_archive(path.name, start):
                yield from _in_archive(str(path), file, 1)
            else:
                yield Found(str(path), path.stat().st_mtime, start, is_named=is_named)
    except OSError as error:
        yield Found(str(path), 0, fault=(error.strerror or "it cannot be read").lower())


def _in_archive(name: str, source: io.BufferedIOBase, depth: int) -> Iterator[Found]:
    source.seek(0)
    members = _zip_members if source.read(len(_ZIP)) == _ZIP else _tar_members
    source.seek(0)
    try:
        for member in members(source):
            if not _is_litter(member.name):
                inner = member._replace(name=f"{name}: {member.name}")
                yield from found_in_upload(inner, depth + 1)
    except Exception:  # Each kind of compression has errors of its own.
        yield Found(name, 0, fault="the archive is damaged or cut short")


def _zip_members(source: io.BufferedIOBase) -> Iterator[Found]:
    with zipfile.ZipFile(source) as archive:
        for member in archive.infolist():
            if member.is_dir():
                continue
            changed = time.mktime((*member.date_time, 0, 0, -1))
            try:
                with archive.open(member) as file:
                    found = Found(member.filename, changed, file.read(_LARGEST_INNER_ARCHIVE))
            except Exception:  # The other members may still be whole.
                found = Found(member.filename, changed, fault="it is damaged, or has a password")
            yield found


def _tar_members(source: io.BufferedIOBase) -> Iterator[Found]:
    with tarfile.open(fileobj=source) as archive:
        for member in archive:
            if member.isfile() and (file := archive.extractfile(member)):
                yield Found(member.name, member.mtime, file.read(_LARGEST_INNER_ARCHIVE))
