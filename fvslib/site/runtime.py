"""The archives from which a browser starts Python: the interpreter, the packages, and fvslib.

Each is prepared once and then cached, under the fingerprint of what it is made from.
"""

import json
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from fvslib.formats.disk import write_file
from fvslib.render.resources import ASSETS, package_folder
from fvslib.site.archive import Files, fingerprint, pack_archive
from fvslib.site.bytecode import compile_sources, files_of, unzip_files, zip_files
from fvslib.site.downloads import (
    HIGHS,
    PYODIDE,
    WHEELS,
    WHEELS_ON_DEMAND,
    Release,
    cache_folder,
    fetch_release,
    node_tool,
)

ON_DEMAND = "on-demand-"
"""Starts the name of an archive that `assets/site/python.js` fetches only when it is imported."""
SITE_PACKAGES = "/lib/python3.14/site-packages/"
_UNUSED_IN_WHEELS = re.compile(
    r"/tests/|\.dist-info/|\.(pyi|pxd|h|a|c|ini|pc)$|_tests\.cpython|/conftest\.py$"
    r"|^numpy/(f2py|fft|polynomial|testing|_pyinstaller|random/_examples|_core/include)/"
)
_UNUSED_IN_STANDARD_LIBRARY = re.compile(
    r"(_pyrepl|dbm|pydoc_data|sqlite3|unittest|wsgiref|xmlrpc)/|(_pydecimal|_pydatetime|doctest|pdb)\.py"
)
# A browser has no use for the server, the command, or the other sources of this package.
_UNUSED_IN_FVSLIB = re.compile(r"(_app|cli|ui)/|site/(?!engine/|__init__)|.*__pycache__")
_KEPT_VERSIONS = 3


def engine_archives(report: Callable[[str], None] = lambda _: None) -> dict[str, bytes]:
    """The archives, by names that change whenever their contents do."""
    node_tool("node")
    releases = (PYODIDE, HIGHS, *WHEELS, *WHEELS_ON_DEMAND)
    for release in releases:
        fetch_release(release, report)
    here = Path(__file__).parent
    recipe = {
        name: (here / name).read_bytes() for name in ("archive.py", "bytecode.py", "runtime.py")
    }
    recipe |= {release.name: release.sha256.encode() for release in releases}
    library = _library_sources()
    return dict(
        [
            _cached_archive("python", recipe, _interpreter, report),
            _cached_archive("packages", recipe, _packages, report),
            _cached_archive("fvslib", recipe | library, lambda: _as_site_packages(library), report),
            *(
                _cached_archive(
                    ON_DEMAND + _package_of(wheel), recipe, partial(_as_zip, wheel), report
                )
                for wheel in WHEELS_ON_DEMAND
            ),
        ]
    )


def _cached_archive(
    title: str, made_from: Files, make: Callable[[], Files], report: Callable[[str], None]
) -> tuple[str, bytes]:
    folder = cache_folder() / "prepared"
    path = folder / f"{title}-{fingerprint(made_from)}.bin"
    if path.is_file():
        path.touch()
        content = path.read_bytes()
    else:
        report(f"Preparing {title} for the browser")
        content = pack_archive(make())
        folder.mkdir(parents=True, exist_ok=True)
        write_file(path, content)
        newest_first = sorted(folder.glob(f"{title}-*"), key=lambda old: -old.stat().st_mtime)
        for old in newest_first[_KEPT_VERSIONS:]:
            old.unlink(missing_ok=True)
    return f"{title}-{fingerprint({title: content})}.bin", content


def _interpreter() -> Files:
    pyodide = files_of(PYODIDE)
    standard = {
        name: content
        for name, content in unzip_files(pyodide["python_stdlib.zip"]).items()
        if not _UNUSED_IN_STANDARD_LIBRARY.match(name)
    }
    # The lock file lists packages that Pyodide could fetch from elsewhere. The site needs none.
    lock = json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}}
    return {
        **{name: pyodide[name] for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")},
        "python_stdlib.zip": zip_files(compile_sources(standard)),
        "pyodide-lock.json": json.dumps(lock).encode(),
    }


def _packages() -> Files:
    modules = {
        name: content
        for wheel in WHEELS
        for name, content in files_of(wheel).items()
        if not _UNUSED_IN_WHEELS.search(name) or name.endswith(".dist-info/METADATA")
    }
    highs = files_of(HIGHS)
    solver = {name: highs[f"build/{name}"] for name in ("highs.mjs", "highs.wasm")}
    return {**_as_site_packages(modules), **solver}


def _as_site_packages(modules: Files) -> Files:
    bytecode = compile_sources(modules)
    return {SITE_PACKAGES + name: content for name, content in bytecode.items()}


def _as_zip(wheel: Release) -> Files:
    modules = {
        name: content for name, content in files_of(wheel).items() if ".dist-info/" not in name
    }
    package = _package_of(wheel)
    # ruamel is a namespace package, which the import hook would not find in a zip file.
    modules.setdefault(f"{package}/__init__.py", b"")
    return {f"{package}.zip": zip_files(compile_sources(modules))}


def _package_of(wheel: Release) -> str:
    return wheel.name.partition("-")[0]


def _library_sources() -> dict[str, bytes]:
    """fvslib as a wheel lays it out, with the data among its assets."""
    package = package_folder("fvslib")
    sources = {
        f"fvslib/{name}": path.read_bytes()
        for path in package.rglob("*")
        if path.is_file()
        and not _UNUSED_IN_FVSLIB.match(name := path.relative_to(package).as_posix())
    }
    for path in ASSETS.rglob("*.json"):
        sources[f"fvslib/_app/assets/{path.relative_to(ASSETS).as_posix()}"] = path.read_bytes()
    return sources
