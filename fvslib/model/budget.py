"""The time that a computation may take, and the channel on which it reports progress."""

import math
import numbers
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from fvslib.errors import ChoiceError, LimitError, quote_text

DEFAULT_TIME_LIMIT = 60


class OutOfTimeError(Exception):
    """Raised at the time limit, and caught where a partial result can be built."""


class Budget:
    def __init__(
        self, seconds: float | None = None, listener: Callable[[str], None] | None = None
    ) -> None:
        if seconds is not None and not (isinstance(seconds, numbers.Real) and float(seconds) >= 0):
            raise ChoiceError(f"the time limit is {quote_text(seconds)}; give 0 or more seconds")
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._listener = listener

    def remaining(self) -> float:
        """The seconds left. Raises `OutOfTimeError` when there are none."""
        self.check()
        return max(self._deadline - time.monotonic(), 1e-3)

    def check(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfTimeError

    def cancel(self) -> None:
        self._deadline = -math.inf

    def at_least(self, seconds: float) -> "Budget":
        """This budget if it has that long left, and otherwise a new one that has."""
        with suppress(OutOfTimeError):
            if self.remaining() > seconds:
                return self
        return Budget(seconds)

    def quiet(self) -> "Budget":
        """A budget with the same deadline that reports no progress."""
        return _Quiet(self)

    def report(self, progress: str) -> None:
        if self._listener:
            self._listener(progress)


class _Quiet(Budget):
    def __init__(self, whole: Budget) -> None:
        super().__init__()
        self._whole = whole

    def remaining(self) -> float:
        return self._whole.remaining()

    def check(self) -> None:
        self._whole.check()


@contextmanager
def in_time(question: str) -> Iterator[None]:
    """Turn running out of time into a `LimitError`, where there is no partial answer."""
    try:
        yield
    except OutOfTimeError:
        raise LimitError(
            f"{question} was not settled within the time limit; allow longer"
        ) from None
