"""Writing a site's folder: all of it or nothing, and never over somebody else's files.

The folder has a record of the files that were published. Only those are ever replaced or removed,
so a `.git` folder, a `CNAME` file or a lecturer's own handouts may live beside them.
"""

import json
import os
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePosixPath

from fvslib.errors import quote_text
from fvslib.site.archive import Files
from fvslib.site.downloads import PublishError

RECORD = "fvslib-site.json"
_FORMAT, _VERSION = "fvslib-site", 1
_SCRATCH_PREFIX = ".fvs-publishing-"
# What a new repository, or a file manager, leaves in a folder that is empty to its owner.
_AS_GOOD_AS_EMPTY = {".git", ".DS_Store", "Thumbs.db"}


def published_before(folder: Path) -> set[str]:
    """The files of the site that is in the folder; none if the folder is new or empty.

    Raises `PublishError` if the folder holds anything but a site of ours.
    """
    name = quote_text(folder, 200)
    try:
        held = {path.name for path in folder.iterdir() if not path.name.startswith(_SCRATCH_PREFIX)}
        if held <= _AS_GOOD_AS_EMPTY:
            return set()
        record = json.loads((folder / RECORD).read_bytes()) if RECORD in held else None
    except FileNotFoundError:
        return set()
    except OSError as error:
        raise _cannot_write(folder, error) from None
    except ValueError:
        record = None
    match record:
        case {"format": "fvslib-site", "version": 1, "files": list(files)}:
            return {path for path in files if isinstance(path, str) and _stays_inside(path)}
        case {"format": "fvslib-site", "version": int(version)} if version > _VERSION:
            raise PublishError(f"{name} was published by a newer fvslib; name another folder")
    raise PublishError(
        f"{name} holds files that fvs publish did not write; name a new or an empty folder"
    )


def write_site(folder: Path, files: Files) -> None:
    """Put the files into the folder, in place of the site that was there."""
    before = published_before(folder)
    for name in files:
        if name not in before and os.path.lexists(folder / name):
            raise PublishError(
                f"{quote_text(folder / name, 200)} was not written by fvs publish; move it away"
            )
    was_there = folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_SCRATCH_PREFIX, dir=folder) as scratch:
            _replace(folder, Path(scratch), files, before)
    except BaseException as error:
        if not was_there:
            shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise _cannot_write(folder, error) from None
        raise


def _replace(folder: Path, scratch: Path, files: Files, before: set[str]) -> None:
    """Everything is written first, so that a full disk leaves the old site as it was."""
    # A visitor may come at any moment, so a page moves in only after all that it names.
    in_order = sorted(files, key=lambda name: (name.endswith(".html"), "/" not in name))
    steps = [
        (RECORD, _record({*before, *files})),
        *((name, files[name]) for name in in_order),
        (RECORD, _record(files)),
    ]
    for number, (_, content) in enumerate(steps):
        (scratch / str(number)).write_bytes(content)
    for number, (name, _) in enumerate(steps):
        if number == len(steps) - 1:
            _remove(folder, before - set(files))
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (scratch / str(number)).replace(folder / name)


def _remove(folder: Path, names: Iterable[str]) -> None:
    for name in names:
        (folder / name).unlink(missing_ok=True)
        with suppress(OSError):
            for emptied in PurePosixPath(name).parents[:-1]:
                (folder / emptied).rmdir()


def _record(names: Iterable[str]) -> bytes:
    record = {"format": _FORMAT, "version": _VERSION, "files": sorted(names)}
    return json.dumps(record, indent=1).encode()


def _stays_inside(name: str) -> bool:
    path = Path(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _cannot_write(folder: Path, error: OSError) -> PublishError:
    return PublishError(f"cannot write {quote_text(folder, 200)}: {(error.strerror or '').lower()}")
