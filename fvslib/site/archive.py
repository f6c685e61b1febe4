"""Many files as one download, which `assets/site/archive.js` opens.

It is gzipped here and not by the web server, since a plain one compresses nothing. Inside is a
line of JSON with each file's name and size, and then their contents.
"""

import gzip
import hashlib
import json
from collections.abc import Mapping

Files = Mapping[str, bytes]
"""The contents of files, by their paths with forward slashes."""


def pack_archive(files: Files) -> bytes:
    """The archive of these files. Equal files give equal bytes."""
    names = sorted(files)
    index = json.dumps([[name, len(files[name])] for name in names]).encode()
    return gzip.compress(b"".join([index, b"\n", *(files[name] for name in names)]), mtime=0)


def fingerprint(files: Files) -> str:
    """A short name that changes whenever one of the files does."""
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(f"{name}\0{len(files[name])}\0".encode())
        digest.update(files[name])
    return digest.hexdigest()[:12]
