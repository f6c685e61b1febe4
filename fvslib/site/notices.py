"""The notices of the other projects whose code a site carries, taken from those projects' files."""

import re
import sysconfig
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

from fvslib.render.resources import math_font_file, vis_network_script
from fvslib.site.bytecode import files_of
from fvslib.site.downloads import HIGHS, PYODIDE, WHEELS, WHEELS_ON_DEMAND, Release

_NOTICE = re.compile(r"(^|/|_)(LICEN[CS]E|COPYING|THIRD_PARTY_NOTICES)[^/]*$")
_OPENING = """This site carries the following parts of other projects, each under its own terms.
Their Python is compiled to bytecode, and their tests and some unused modules are left out."""
_PYODIDE = f"""Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide, under the tag {PYODIDE.version}.
It is built with Emscripten, which is under the MIT licence: https://emscripten.org"""
_PYTHON = """Pyodide contains CPython 3.14. Copyright (c) 2001 Python Software Foundation.
Its licence, and those of the software within it, are at https://docs.python.org/3.14/license.html"""
_SOURCE_SANS = """© 2023 Adobe (http://www.adobe.com/), with Reserved Font Name 'Source'.
This Font Software is licensed under the SIL Open Font License, Version 1.1, which is available
at http://scripts.sil.org/OFL"""


def notices() -> str:
    """The text of the site's NOTICES.txt."""
    rule = "=" * 79
    sections = (f"{rule}\n{title}\n{rule}\n\n{text.strip()}" for title, text in _sections())
    return "\n\n".join([_OPENING, *sections]) + "\n"


def _sections() -> Iterator[tuple[str, str]]:
    yield str(PYODIDE), _PYODIDE
    licence = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    yield "Python", f"{_PYTHON}\n\n{licence.read_text('utf-8') if licence.is_file() else ''}"
    yield "HiGHS", _of_installed("highspy")
    for release in (HIGHS, *WHEELS, *WHEELS_ON_DEMAND):
        yield str(release), _of_release(release)
    yield "vis-network", vis_network_script().read_text(encoding="utf-8").partition("*/")[0] + "*/"
    yield "STIX Two Math", _of_font()
    yield "Source Sans 3", _SOURCE_SANS


def _of_release(release: Release) -> str:
    """A wheel with no such file states its licence in its metadata."""
    files = files_of(release)
    texts = [f"[{name}]\n{files[name].decode()}" for name in sorted(files) if _NOTICE.search(name)]
    if texts:
        return "\n\n".join(texts)
    metadata = next(content for name, content in files.items() if name.endswith("/METADATA"))
    return "\n".join(re.findall(r"(?m)^(?:Author|License|Project-URL).*", metadata.decode()))


def _of_installed(name: str) -> str:
    files = distribution(name).files or ()
    return "\n\n".join(file.read_text("utf-8") for file in files if _NOTICE.search(file.name))


def _of_font() -> str:
    from fontTools.ttLib import TTFont

    copyright_notice, licence = 0, 13
    with TTFont(math_font_file()) as font:
        return "\n".join(font["name"].getDebugName(field) for field in (copyright_notice, licence))
