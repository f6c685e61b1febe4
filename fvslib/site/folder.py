"""Writing a site's folder: all of it or nothing, and never over somebody else's files.

The folder has a record of the files that were published. Only those are ever replaced or removed,
so a `.git` folder, a `CNAME` file or a lecturer's own handouts may live beside them.
"""

import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePosixPath

from fvslib.errors import quote_text
from fvslib.formats.disk import write_file, write_files
from fvslib.formats.scratch import is_scratch
from fvslib.site.archive import Files
from fvslib.site.downloads import PublishError

RECORD = "fvslib-site.json"
_FORMAT, _VERSION = "fvslib-site", 1
_SCRATCH_OF_VERSION_1 = ".fvs-publishing-*"
"""What an interrupted run of fvslib 0.1 left in a site."""
# What a new repository, or a file manager, leaves in a folder that is empty to its owner.
_AS_GOOD_AS_EMPTY = {".git", ".DS_Store", "Thumbs.db"}


def published_before(folder: Path) -> set[str]:
    """The files of the site that is in the folder; none if the folder is new or empty.

    Raises `PublishError` if the folder holds anything but a site of ours.
    """
    name = quote_text(folder, 200)
    try:
        held = {
            path.name
            for path in folder.iterdir()
            if not (is_scratch(path) or path.match(_SCRATCH_OF_VERSION_1))
        }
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
        f"{name} contains files that fvs publish did not write; name a new or an empty folder"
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
        _replace(folder, files, before)
    except BaseException as error:
        if not was_there:
            shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise _cannot_write(folder, error) from None
        raise


def _replace(folder: Path, files: Files, before: set[str]) -> None:
    """Everything is written first, so that a full disk leaves the old site as it was."""
    # A visitor may come at any moment, so a page moves in only after all that it names.
    in_order = sorted(files, key=lambda name: (name.endswith(".html"), "/" not in name))
    both = {RECORD: _record({*before, *files})}
    write_files(folder, both | {name: files[name] for name in in_order})
    _remove(folder, before - set(files))
    write_file(folder / RECORD, _record(files))
    for abandoned in folder.glob(_SCRATCH_OF_VERSION_1):
        shutil.rmtree(abandoned, ignore_errors=True)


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
