"""Reading a file's bytes, and writing them all or not at all."""

import errno
import gzip
import os
import stat
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from fvslib.errors import FormatError, quote_text
from fvslib.formats.limits import MAX_FILE_BYTES, check_file_size
from fvslib.formats.scratch import scratch_folder

FilePath = str | os.PathLike[str]


def read_bytes(path: FilePath) -> bytes:
    """The content of a file; `-` is standard input."""
    try:
        if path == "-":
            content = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with Path(path).open("rb") as file:
                content = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError, TypeError) as error:
        raise _failure("read", path, error) from None
    check_file_size(len(content))
    return content


def write_file(path: FilePath, content: str | bytes) -> None:
    """Write a whole file, or leave what was there untouched.

    The content goes into a temporary file in the same folder, which then takes the old file's
    place and permissions. A symbolic link is followed. A pipe or a device, such as /dev/stdout,
    has no old content to lose, and is written directly.

    Parameters
    ----------
    path : str or path-like
        The file is gzipped if its name ends in .gz.
    content : str or bytes
        Text is written as UTF-8.

    Raises
    ------
    FormatError
        If the file cannot be written. The message names the cause.
    """
    if isinstance(content, str):
        content = content.encode(errors="replace")
    if str(path).lower().endswith(".gz"):
        content = gzip.compress(content, mtime=0)
    try:
        _write(Path(path), content)
    except (OSError, ValueError, TypeError) as error:
        raise _failure("write", path, error) from error


def write_files(folder: Path, files: Mapping[str, bytes], must_be_new: str = "") -> None:
    """Write files into a folder. None takes its place before all of them have been written.

    They move in in the order given. `must_be_new` names one that may not exist yet, or else
    `FileExistsError` is raised: of two runs at the same time, only one succeeds. If anything
    fails, the files that were new are removed again. Raises `OSError`.
    """
    folder.mkdir(parents=True, exist_ok=True)
    created: list[Path] = []
    with scratch_folder(folder) as scratch:
        try:
            for number, (name, content) in enumerate(files.items()):
                _stage(scratch / str(number), content, folder / name)
            if must_be_new:
                (folder / must_be_new).touch(exist_ok=False)
                created.append(folder / must_be_new)
            for number, name in enumerate(files):
                on_the_way = (folder / part for part in reversed([Path(name), *Path(name).parents]))
                created += [path for path in on_the_way if not path.exists()]
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (scratch / str(number)).replace(folder / name)
        except BaseException:
            for path in reversed(created):
                with suppress(OSError):
                    path.rmdir() if path.is_dir() else path.unlink()
            raise


def _write(path: Path, content: bytes) -> None:
    old = path.stat() if path.exists() else None
    if old and (descriptor := _standard_stream(old)) is not None:
        # Opening it again would start from the top of a file that the shell appends to.
        with os.fdopen(os.dup(descriptor), "wb") as stream:
            stream.write(content)
    elif old and not stat.S_ISREG(old.st_mode):
        path.write_bytes(content)
    else:
        target = path.resolve()
        with scratch_folder(target.parent) as scratch:
            _stage(scratch / "new", content, target)
            with (scratch / "new").open("r+b") as file:
                os.fsync(file.fileno())
            (scratch / "new").replace(target)


def _stage(temporary: Path, content: bytes, target: Path) -> None:
    """Write the file that is to replace `target`, with the permissions that `target` has."""
    temporary.touch()
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), str(target))
    if target.exists():
        if not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(target))
        _copy_permissions(target.stat(), temporary)
    temporary.write_bytes(content)


def _standard_stream(file: os.stat_result) -> int | None:
    """The descriptor of standard output or standard error, if the file is one of the two."""
    for descriptor in (1, 2):
        with suppress(OSError):
            if file.st_ino and os.path.samestat(file, os.fstat(descriptor)):
                return descriptor
    return None


def _copy_permissions(old: os.stat_result, path: Path) -> None:
    # Some file systems have no owners or modes, and only root may give a file away.
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _failure(verb: str, path: FilePath, error: Exception) -> FormatError:
    cause = getattr(error, "strerror", None) or "this is not a path"
    return FormatError(f"cannot {verb} {quote_text(path, 200)}: {cause.lower()}")
