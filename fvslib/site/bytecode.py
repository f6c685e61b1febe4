"""Python compiled for the browser, whose interpreter is another version than this one.

Compiling in the browser would take most of its start-up time. So Pyodide itself compiles the
sources while publishing, under Node.js.
"""

import io
import tarfile
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

from fvslib.formats.scratch import scratch_folder
from fvslib.site.archive import Files
from fvslib.site.downloads import PYODIDE, Release, fetch_release, node_tool, run_tool

# The beginnings of the paths that keep these. Pyodide reads its own docstrings as it starts.
_WITH_DOCSTRINGS = ("_pyodide/", "pyodide/")
_WITH_ASSERTIONS = ("fvslib/", *_WITH_DOCSTRINGS)

_NODE_SCRIPT = """
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const python = await loadPyodide();
python.FS.writeFile("sources.zip", readFileSync("sources.zip"));
python.runPython(readFileSync("compile.py", "utf8"));
writeFileSync("compiled.zip", python.FS.readFile("compiled.zip"));
"""

# The header's zeros stand for a source's date and size, which nothing checks without the source.
_PYTHON_SCRIPT = f"""
import ast, marshal, zipfile
from importlib.util import MAGIC_NUMBER

with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("compiled.zip", "w") as compiled:
    for name in sources.namelist():
        source, level = sources.read(name), 0 if name.startswith({_WITH_ASSERTIONS!r}) else 2
        # Only level 2 drops docstrings, and it drops assertions too.
        if level == 0 and not name.startswith({_WITH_DOCSTRINGS!r}):
            source = ast.parse(source)
            for node in ast.walk(source):
                if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                    node.value.value = ""
        code = compile(source, name, "exec", dont_inherit=True, optimize=level)
        compiled.writestr(name + "c", MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
"""


def compile_sources(files: Files) -> dict[str, bytes]:
    """The files, with each `.py` replaced by its `.pyc`, which mostly has no docstrings."""
    sources = {name: content for name, content in files.items() if name.endswith(".py")}
    inputs = files_of(PYODIDE) | {
        "sources.zip": zip_files(sources),
        "compile.mjs": _NODE_SCRIPT.encode(),
        "compile.py": _PYTHON_SCRIPT.encode(),
    }
    with scratch_folder(Path(tempfile.gettempdir())) as folder:
        folder.chmod(0o700)
        for name, content in inputs.items():
            (folder / name).write_bytes(content)
        failure = "Node.js could not run Pyodide; it must be version 20 or newer"
        run_tool([node_tool("node"), "compile.mjs"], folder, failure)
        bytecode = unzip_files((folder / "compiled.zip").read_bytes())
    return {name: content for name, content in files.items() if name not in sources} | bytecode


def files_of(release: Release) -> dict[str, bytes]:
    """What a wheel or an npm package holds."""
    path = fetch_release(release)
    if release.tool == "pip":
        return unzip_files(path.read_bytes())
    with tarfile.open(path) as package:
        return {
            str(PurePosixPath(member.name).relative_to("package")): file.read()
            for member in package
            if (file := package.extractfile(member))
        }


def zip_files(files: Files) -> bytes:
    """A zip file with no compression and no dates."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return out.getvalue()


def unzip_files(content: bytes) -> dict[str, bytes]:
    """The files of a zip file."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
