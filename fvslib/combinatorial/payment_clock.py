"""When each vertex becomes tight, under constraints that charge many vertices at once."""

from collections.abc import Container, Iterable
from fractions import Fraction
from heapq import heappop, heappush


class PaymentClock:
    """A clock that adds up the raised dual variables, and the time at which each vertex is paid.

    Charging every vertex would take linear time in each round. Instead, a vertex's time changes
    only when its debt or its rate does.
    """

    def __init__(self) -> None:
        self._now = Fraction(0)
        self.due: dict[int, Fraction] = {}
        self._queue: list[tuple[Fraction, int]] = []

    def schedule(self, debts: Iterable[tuple[int, Fraction, int]]) -> None:
        """Let each vertex pay off its debt at its positive rate, from now on.

        Only the first of them to be paid is queued, so they must be scheduled again together.
        """
        times = [(self._now + debt / rate, v) for v, debt, rate in debts]
        for time, v in times:
            self.due[v] = time
        if times:
            heappush(self._queue, min(times))

    def debt(self, v: int, rate: int) -> Fraction:
        """What v has yet to pay, if it was scheduled at this rate."""
        return (self.due[v] - self._now) * rate

    def is_paid(self, v: int) -> bool:
        return self.due.get(v) == self._now

    def first_due(self, remaining: Container[int]) -> int | None:
        """The least of the remaining vertices that will be paid first, if any is paying."""
        while self._queue:
            time, v = self._queue[0]
            if v in remaining and self.due.get(v) == time:
                return v
            heappop(self._queue)
        return None

    def advance_until_paid(self, v: int) -> Fraction:
        """Move the clock on to v's time, and give the amount by which it moved."""
        amount, self._now = self.due[v] - self._now, self.due[v]
        return amount
