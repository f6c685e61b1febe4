"""The parts of the browser's runtime: which they are, and fetching them with pip and npm.

Each is pinned by version and by hash, and is fetched once into the user's cache.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

from platformdirs import user_cache_path

from fvslib.errors import FvsError
from fvslib.formats.scratch import scratch_folder

CACHE_SETTING = "FVS_CACHE"
_WHEELS_FOR = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14")
_FETCH_SECONDS = 900


class PublishError(FvsError):
    """A site cannot be written, or a tool that it needs is missing."""


class Release(NamedTuple):
    """One release of a package."""

    tool: Literal["npm", "pip"]
    name: str
    version: str
    sha256: str

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


PYODIDE = Release(
    "npm", "pyodide", "314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"
)
HIGHS = Release(
    "npm", "highs", "1.15.4", "a4a0b519778019c0ac31a66358348e4361afc5576576cad782e606633281def1"
)
WHEELS = (
    Release(
        "pip",
        "et-xmlfile",
        "2.0.0",
        "7a91720bc756843502c3b7504c77b8fe44217c85c537d85037f0f536151b2caa",
    ),
    Release(
        "pip",
        "latex2mathml",
        "3.81.1",
        "c337668441b71c819b6733905a8058ba9a9d767bae11a0c5fdacb3aff31361bd",
    ),
    Release(
        "pip",
        "lazy-loader",
        "0.6",
        "77253be3391b06124a0e16105bd663b6c54470af1a9ca8e1cf026f38d58ed056",
    ),
    Release(
        "pip",
        "markdown-it-py",
        "4.4.0",
        "54aabf22be5c222fb6267aa11bed4c616658c7cee1ba0dc9bd87a1e3258395ad",
    ),
    Release(
        "pip",
        "mdit-py-plugins",
        "0.8.0",
        "f8a0ef23a46fd7f647512f9df77b66aefeabd9909ac0fa384ccfa5619c06f31d",
    ),
    Release(
        "pip", "mdurl", "0.1.2", "84008a41e51615a49fc9966191ff91509e3c40b939176e643fd50a5c2196b8f8"
    ),
    Release(
        "pip",
        "networkx",
        "3.6.1",
        "d47fbf302e7d9cbbb9e2555a0d267983d2aa476bac30e90dfbe5669bd57f3762",
    ),
    Release(
        "pip",
        "numpy",
        "2.6.0rc1",
        "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
    ),
)
WHEELS_ON_DEMAND = (
    Release(
        "pip",
        "chardet",
        "7.8.0",
        "e3cb7e2dd1522269dc1ac66be97f7c15275d302d08038e43d1cf605fbc63bd11",
    ),
    Release(
        "pip",
        "openpyxl",
        "3.1.5",
        "5282c12b107bffeef825f4617dc029afaf41d0ea60823bbb665ef3079dc79de2",
    ),
    Release(
        "pip",
        "ruamel-yaml",
        "0.19.1",
        "27592957fedf6e0b62f281e96effd28043345e0e66001f97683aa9a40c667c93",
    ),
)
"""Only users' own files need these, so a browser fetches each when it is first imported."""


def cache_folder() -> Path:
    """Where downloads and the prepared runtime are kept. `FVS_CACHE` names another place."""
    if named := os.environ.get(CACHE_SETTING):
        return Path(named).absolute()
    return user_cache_path("fvslib", appauthor=False, opinion=False)


def fetch_release(release: Release, report: Callable[[str], None] = lambda _: None) -> Path:
    """The file of a release, from the cache if it is there and whole.

    Raises `PublishError` if the tool is missing, if it fails, or if the file has another hash.
    """
    ending = "tgz" if release.tool == "npm" else "whl"
    kept = cache_folder() / "downloads" / f"{release.name}-{release.version}.{ending}"
    if kept.is_file() and _sha256(kept) == release.sha256:
        return kept
    command = _command(release)
    report(f"Fetching {release} with {release.tool}")
    kept.parent.mkdir(parents=True, exist_ok=True)
    with scratch_folder(kept.parent) as folder:
        failure = f"{release.tool} could not fetch {release}; check the network"
        run_tool(command, folder, failure)
        arrived = [path for path in folder.iterdir() if _sha256(path) == release.sha256]
        if not arrived:
            raise PublishError(
                f"the {release} that {release.tool} fetched does not have the expected hash, "
                f"so it was not used; check {release.tool}'s settings"
            )
        arrived[0].replace(kept)
    return kept


def node_tool(name: Literal["node", "npm"]) -> str:
    """The path of one of Node.js's two commands."""
    path = shutil.which(name)
    if not path:
        raise PublishError(f"publishing needs {name}, which is not on the PATH; install Node.js")
    return path


def run_tool(command: Sequence[str], folder: Path, failure: str) -> None:
    """Run a command quietly. If it fails, the error has `failure` and the tool's own reason."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_FETCH_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise PublishError(f"{failure} (it took over {_FETCH_SECONDS // 60} minutes)") from None
    if done.returncode:
        lines = [line.strip() for line in done.stderr.splitlines() if line.strip()]
        errors = [line for line in lines if "err" in line.lower() and "warning" not in line.lower()]
        reason = (errors or lines or [f"exit code {done.returncode}"])[0]
        raise PublishError(f"{failure} ({reason[:200]})")


def _command(release: Release) -> list[str]:
    """It leaves the release's file in the current folder, and runs none of the release's code."""
    if release.tool == "npm":
        wanted = f"{release.name}@{release.version}"
        return [node_tool("npm"), "pack", "--ignore-scripts", "--fetch-retries=1", wanted]
    options = ["--no-deps", "--only-binary", ":all:", "--retries", "1", *_WHEELS_FOR]
    return [*_pip(), "download", *options, f"{release.name}=={release.version}"]


def _pip() -> list[str]:
    # An environment made by uv or pipx has no pip of its own.
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    path = shutil.which("pip3") or shutil.which("pip")
    if not path:
        raise PublishError("publishing needs pip; install it with python -m ensurepip")
    return [path]


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
