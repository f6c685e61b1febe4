"""A file is written whole or not at all, and the command survives an output that fails."""

import errno
import os
import signal
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import fvslib
from fvslib.formats.disk import write_file, write_files

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's devices and limits")


def fvs(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, "-m", "fvslib", *arguments], text=True, **options)


@pytest.fixture
def small_disk():
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)

    def write(path, content):
        resource.setrlimit(resource.RLIMIT_FSIZE, (8192, before[1]))
        try:
            write_file(path, content)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)

    return write


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, small_disk):
    old = tmp_path / "old.json"
    old.write_text("precious")
    for path in (old, tmp_path / "new.json"):
        with pytest.raises(fvslib.FormatError, match="file too large"):
            small_disk(path, "x" * 20_000)
    assert old.read_text() == "precious"
    assert list(tmp_path.iterdir()) == [old]


def test_a_file_that_cannot_be_replaced_stays_as_it_was(tmp_path, monkeypatch):
    def busy(*_):
        raise OSError(errno.EBUSY, "busy")

    monkeypatch.setattr(Path, "replace", busy)
    (path := tmp_path / "mounted").write_text("old")
    with pytest.raises(fvslib.FormatError, match="busy"):
        write_file(path, "new")
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


INTERRUPTED_WRITE = """
import os, pathlib, signal, sys
from fvslib.formats.disk import write_files
signal.signal(signal.SIGINT, signal.SIG_DFL)
replace = pathlib.Path.replace
def replace_then_signal(*arguments):
    replace(*arguments)
    os.kill(os.getpid(), int(sys.argv[2]))
pathlib.Path.replace = replace_then_signal
write_files(pathlib.Path(sys.argv[1]), {"a/one": b"1", "b": b"2"})
"""


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_an_interrupted_write_leaves_no_scratch_files(tmp_path, name):
    number = getattr(signal, name)
    done = subprocess.run([sys.executable, "-c", INTERRUPTED_WRITE, tmp_path, str(number.value)])
    assert done.returncode == -number
    if name == "SIGKILL":
        assert len(list(tmp_path.iterdir())) == 2
        write_file(tmp_path / "b", "again")
    assert sorted(path.name for path in tmp_path.iterdir()) == (
        ["a", "b"] if name == "SIGKILL" else []
    )


def test_a_file_that_must_be_new_keeps_a_second_run_out(tmp_path):
    write_files(tmp_path, {"record": b"1", "links": b"1"}, must_be_new="record")
    with pytest.raises(FileExistsError):
        write_files(tmp_path, {"record": b"2", "links": b"2"}, must_be_new="record")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"1", b"1"]


def test_links_and_permissions_survive(tmp_path):
    (target := tmp_path / "target").write_text("old")
    target.chmod(0o640)
    (link := tmp_path / "link").symlink_to(target)
    write_file(link, "new")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o640)


def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_file(pipe, "through")
    assert os.read(reader, 100) == b"through"
    os.close(reader)
    assert pipe.is_fifo()


def test_standard_output_is_appended_to(capfd):
    os.write(1, b"first ")
    write_file("/dev/stdout", "second")
    assert capfd.readouterr().out == "first second"


@pytest.mark.parametrize("arguments", [["list"], ["--help"]])
@pytest.mark.slow
def test_a_full_output_gets_one_line(arguments):
    with Path("/dev/full").open("w") as full:
        done = fvs(*arguments, stdout=full)
    assert done.returncode == 2
    assert done.stderr == "fvs: cannot write the output: no space left on device\n"


def test_a_closed_pipe_ends_the_command_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = fvs("convert", "example:butterfly", "/dev/stdout", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_version_is_that_of_the_package():
    assert fvslib.__version__ == version("fvslib")
