"""Fetching, with a script in the place of npm."""

import hashlib
import sys

import pytest

from fvslib.errors import FvsError
from fvslib.site.downloads import Release, fetch_release

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
RELEASE = Release("npm", "part", "1.0", hashlib.sha256(b"right\n").hexdigest())


@pytest.fixture
def npm(tmp_path, monkeypatch):
    monkeypatch.setenv("FVS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))

    def does(script):
        (tmp_path / "npm").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "npm").chmod(0o755)

    return does


def test_a_release_is_fetched_once_and_again_if_the_cached_file_is_spoiled(npm):
    npm("echo right > part.tgz")
    path = fetch_release(RELEASE)
    npm("exit 1")
    assert fetch_release(RELEASE).read_bytes() == b"right\n"
    path.write_bytes(b"spoiled")
    npm("echo right > part.tgz")
    assert fetch_release(RELEASE).read_bytes() == b"right\n"


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (None, "needs npm.*install Node.js"),
        ("echo wrong > part.tgz", "expected hash"),
        ("echo 'npm error code ENOTFOUND\nmore' >&2; exit 1", "check the network.*ENOTFOUND"),
    ],
)
def test_a_failure_is_one_line_and_keeps_nothing(npm, tmp_path, script, cause):
    if script:
        npm(script)
    with pytest.raises(FvsError, match=cause) as raised:
        fetch_release(RELEASE)
    assert "\n" not in str(raised.value)
    assert not list(tmp_path.glob("cache/downloads/*"))
