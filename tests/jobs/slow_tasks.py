"""Tasks for the pool's tests. Workers import them by name."""

import os
import time


def deaf(budget):
    """Like a long HiGHS run, it never looks at its budget."""
    budget.report(str(os.getpid()))
    while True:
        pass


def polite(budget):
    while True:
        budget.report(str(os.getpid()))
        budget.check()


def dies(budget):
    os._exit(1)


def process_id(name, budget):
    return os.getpid()


def hoards(budget):
    return len(bytes(5 * 2**30))


def clock(budget):
    return time.monotonic_ns()
