"""Packages that a browser fetches only when they are first imported."""

import gzip
import sys
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

from fvslib.errors import FvsError


class OnDemandPackage:
    """An import hook for one package, whose archive holds a single zip file."""

    def __init__(self, name: str, download: Any) -> None:
        """`download` is a JavaScript function that gives the archive's bytes, or nothing."""
        self._name, self._download = name, download
        sys.meta_path.append(self)

    def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
        if fullname != self._name:
            return None
        if (archive := self._download()) is None:
            raise FvsError("a part of the site could not be fetched; go online and try again")
        _index, _newline, content = gzip.decompress(archive.to_bytes()).partition(b"\n")
        path = Path(f"/lib/{fullname}.zip")
        path.write_bytes(content)
        return PathFinder.find_spec(fullname, [str(path)])
