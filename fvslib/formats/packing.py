"""Unpacking a compressed file, without ever holding more than the limit."""

import gzip
import io
import zlib

from fvslib.errors import FormatError
from fvslib.formats.limits import MAX_FILE_BYTES, check_file_size

_GZIP = b"\x1f\x8b"
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected workbook; save it as .xlsx or CSV",
    b"\xfd7zXZ\x00": "packed with xz; unpack it first",
    b"BZh91AY&SY": "packed with bzip2; unpack it first",
    b"%PDF-": "a PDF, not a graph; save the graph as text, such as an edge list",
    b"MATLAB 5.0 MAT-file": "a MATLAB workspace; save the adjacency matrix with writematrix",
    b">>planar_code": "in planar code; have plantri write graph6, with its option -g",
    b"{\\rtf": "rich text; save it as plain text",
}


def unpack(content: bytes) -> bytes:
    """Decompress gzip. Other packed or binary formats are refused by name."""
    check_file_size(len(content))
    # A server may pack a download that was packed already.
    for _ in range(2):
        if content.startswith(_GZIP):
            content = _gunzip(content)
    for signature, kind in _OTHER_KINDS.items():
        if content.startswith(signature):
            raise FormatError(f"this file is {kind}")
    return content


def _gunzip(content: bytes) -> bytes:
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise FormatError("this gzip file is damaged or cut short") from None
    check_file_size(len(content), unpacked=True)
    return content
