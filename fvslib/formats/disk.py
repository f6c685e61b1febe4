"""Reading a file's bytes, and writing them all or not at all."""

import errno
import gzip
import os
import secrets
import stat
import sys
from contextlib import suppress
from pathlib import Path

from fvslib.errors import FormatError, quote_text
from fvslib.formats.limits import MAX_FILE_BYTES, check_file_size

FilePath = str | os.PathLike[str]

# A folder that takes no new file, or a file that is mounted on its own, as in a container.
_CANNOT_REPLACE = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS)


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


def _write(path: Path, content: bytes) -> None:
    try:
        old = path.stat()
    except FileNotFoundError:
        _replace(path.resolve(), content, None)
        return
    if (descriptor := _standard_stream(old)) is not None:
        # Opening it again would start from the top of a file that the shell appends to.
        with os.fdopen(os.dup(descriptor), "wb") as stream:
            stream.write(content)
    elif not stat.S_ISREG(old.st_mode):
        path.write_bytes(content)
    elif not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    else:
        try:
            _replace(path.resolve(), content, old)
        except OSError as error:
            if error.errno not in _CANNOT_REPLACE:
                raise
            _overwrite(path, content)


def _standard_stream(file: os.stat_result) -> int | None:
    """The descriptor of standard output or standard error, if the file is one of the two."""
    for descriptor in (1, 2):
        with suppress(OSError):
            if file.st_ino and os.path.samestat(file, os.fstat(descriptor)):
                return descriptor
    return None


def _replace(path: Path, content: bytes, old: os.stat_result | None) -> None:
    temporary = path.with_name(f".fvs-{secrets.token_hex(8)}.tmp")
    file = temporary.open("xb")
    try:
        with file:
            if old is not None:
                _copy_permissions(old, temporary)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _copy_permissions(old: os.stat_result, path: Path) -> None:
    # Some file systems have no owners or modes, and only root may give a file away.
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, owner, group)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _overwrite(path: Path, content: bytes) -> None:
    """Write in place, and put the old content back if that fails."""
    old_content = path.read_bytes()
    try:
        _write_from_the_top(path, content)
    except OSError:
        _write_from_the_top(path, old_content)
        raise


def _write_from_the_top(path: Path, content: bytes) -> None:
    # The file is not emptied first, so the old content keeps its room on a full disk.
    with path.open("r+b") as file:
        file.write(content)
        file.truncate()


def _failure(verb: str, path: FilePath, error: Exception) -> FormatError:
    cause = getattr(error, "strerror", None) or "this is not a path"
    return FormatError(f"cannot {verb} {quote_text(path, 200)}: {cause.lower()}")
