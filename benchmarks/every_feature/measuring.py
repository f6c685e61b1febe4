"""One call of a feature in a process of its own, and what is wrong with its times."""

import io
import math
import multiprocessing
import os
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from itertools import pairwise
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from benchmarks.every_feature.samples import FAMILIES, Sample
from benchmarks.timing import shown
from fvslib.errors import LimitError

LIMIT, OVERRUN, SILENCE = 2, 1, 2
"""Seconds: each call's time limit, and the overrun and the silence that are reported."""
LINEAR, QUADRATIC, CUBIC, EXPONENTIAL = 1, 2, 3, math.inf
_NOTICEABLE_SECONDS, _SLACK = 0.5, 3


class Feature(NamedTuple):
    name: str
    """It begins with the function or the command that is timed."""
    size: int
    growth: float
    """The power of the size by which its job has to grow."""
    call: Callable[[Any], object]
    prepare: Callable[[Sample], object] = Sample.graph
    """Gives what `call` gets, in an empty folder. It is not timed."""
    has_limit: bool = False
    unit: str = "vertices"
    has_workers: bool = False
    """Whether other processes do the work, so that it is timed by the wall clock."""
    is_in_terminal: bool = False
    """Whether it has to show its progress on a terminal."""
    families: tuple[str, ...] = tuple(FAMILIES)
    patience: float = 10
    """The seconds after which the call is ended."""


class Measurement(NamedTuple):
    seconds: float
    wall: float
    silence: float = 0
    refused: bool = False
    finished: bool = True

    def __str__(self) -> str:
        return "> " * (not self.finished) + shown(self.seconds) + "*" * self.refused


class Terminal(io.StringIO):
    """A terminal that notes when it is written to."""

    def __init__(self) -> None:
        super().__init__()
        self.times = [time.monotonic()]

    def isatty(self) -> bool:
        return True

    def write(self, text: str) -> int:
        self.times.append(time.monotonic())
        return len(text)


def measure(feature: Feature, sample: Sample) -> Measurement:
    """One call in a forked process, which is ended if it takes too long."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    with tempfile.TemporaryDirectory() as folder:
        child = context.Process(target=_measure, args=(feature, sample, folder, sender))
        child.start()
        sender.close()
        try:
            receiver.recv()
            if not receiver.poll(feature.patience):
                return Measurement(feature.patience, feature.patience, finished=False)
            result: Measurement = receiver.recv()
            return result
        except EOFError:
            raise SystemExit(f"{feature.name} failed on {sample}") from None
        finally:
            child.kill()
            child.join()


def _measure(feature: Feature, sample: Sample, folder: str, sender: Connection) -> None:
    os.chdir(folder)
    warnings.simplefilter("ignore")
    with redirect_stdout(io.StringIO()):
        given = feature.prepare(sample)
    sender.send("prepared")
    cpu, terminal, refused = time.process_time(), Terminal(), False
    try:
        with redirect_stdout(terminal), redirect_stderr(terminal):
            feature.call(given)
    except LimitError:
        refused = True
    cpu, times = time.process_time() - cpu, [*terminal.times, time.monotonic()]
    silence = max(later - earlier for earlier, later in pairwise(times))
    wall = times[-1] - times[0]
    sender.send(Measurement(wall if feature.has_workers else cpu, wall, silence, refused))


def faults(feature: Feature, usual: Measurement, large: Measurement) -> Iterator[str]:
    """What a user would complain of, given the times at the usual size and at ten times that."""
    if usual.refused:
        yield "is refused at the usual size"
    if large.seconds > max(_SLACK * usual.seconds * 10**feature.growth, _NOTICEABLE_SECONDS):
        yield f"grows from {usual} to {large}"
    if feature.has_limit and (wall := max(usual.wall, large.wall)) > LIMIT + OVERRUN:
        yield f"overruns a limit of {LIMIT} s: {shown(wall)}"
    elif not large.finished:
        yield f"is not done after {shown(large.wall)}"
    if feature.is_in_terminal and (silence := max(usual.silence, large.silence)) > SILENCE:
        yield f"shows no progress for {shown(silence)}"
