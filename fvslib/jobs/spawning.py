"""Starting a worker's process, with a pipe each way.

Importing the solvers takes over a second. On Linux one process, the template, does that, and forks
each worker in milliseconds. Multiprocessing is not used, since it would run the caller's script
again, or the page, because Streamlit replaces `__main__`.
"""

import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

FORKS = sys.platform == "linux"
_PACKAGE_HOME = Path(__file__).absolute().parents[2]


class Spawner:
    """Starts processes that call `main(*arguments)`.

    `main` is a module-level function. It calls `become_worker` once its imports are done.
    The arguments must be Python literals.
    """

    def __init__(self, main: Callable[..., None], *arguments: object) -> None:
        # The worker takes fvslib from where this process did, which need not be an installation.
        script = (
            f"import sys; sys.path.insert(0, {str(_PACKAGE_HOME)!a}); import fvslib; "
            f"del sys.path[0]; from {main.__module__} import {main.__name__} as main; "
            f"main(*{arguments!r})"
        )
        # -P keeps a file in the user's folder, such as random.py, from being imported.
        self._command = [sys.executable, "-P", "-c", script]
        self._lock = threading.Lock()
        self._closed = False
        self._template: subprocess.Popen[bytes] | None = None
        self._to_template: socket.socket | None = None

    def spawn(self) -> tuple[IO[bytes], IO[bytes]]:
        """The input and the output of a new process."""
        (their_input, to_them), (from_them, their_output) = os.pipe(), os.pipe()
        ends = os.fdopen(to_them, "wb"), os.fdopen(from_them, "rb")
        try:
            if FORKS:
                self._fork(their_input, their_output)
            else:
                process = self._start(stdin=their_input, stdout=their_output)
                threading.Thread(target=process.wait, daemon=True).start()
        except OSError:
            for end in ends:
                end.close()
            raise
        finally:
            os.close(their_input)
            os.close(their_output)
        return ends

    def close(self) -> None:
        """End the template. The workers that it forked go on."""
        with self._lock:
            self._closed = True
            self._end_template()

    def _start(self, **streams: Any) -> "subprocess.Popen[bytes]":
        one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
        return subprocess.Popen(self._command, env=os.environ | one_thread, **streams)

    def _fork(self, *descriptors: int) -> None:
        with self._lock:
            if self._closed:
                raise ChildProcessError(0, "the workers were stopped")
            if not (self._template and self._to_template) or self._template.poll() is not None:
                self._end_template()
                self._to_template, theirs = socket.socketpair()
                with theirs:
                    self._template = self._start(stdin=theirs)
            socket.send_fds(self._to_template, [b"?"], descriptors)

    def _end_template(self) -> None:
        if self._template:
            self._template.kill()
            self._template.wait()
        if self._to_template:
            self._to_template.close()


def become_worker() -> None:
    """Return in each worker, with its pipes as standard input and output.

    The template never returns: it forks once for each pair of pipes that it is sent.
    """
    if not FORKS:
        return
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    with socket.socket(fileno=os.dup(0)) as server:
        while descriptors := socket.recv_fds(server, 1, 2)[1]:
            is_worker = os.fork() == 0
            if is_worker:
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                for standard, descriptor in enumerate(descriptors):
                    os.dup2(descriptor, standard)
            for descriptor in descriptors:
                os.close(descriptor)
            if is_worker:
                return
    os._exit(0)
