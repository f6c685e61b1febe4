"""The largest random graph (m = 2n) that each relaxation accepts, and the memory that takes."""

import resource
import sys
from bisect import bisect_right
from dataclasses import replace
from functools import partial

from benchmarks.relaxations import LIMIT, exact_value
from benchmarks.timing import print_header, print_row, timed
from fvslib.graphs.gallery import seeded_random
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.catalogue import CATALOGUE, MAX_COEFFICIENTS
from fvslib.polyhedra.relaxation import Relaxation

TERMINALS = 10


def graph_of(size: int) -> Instance:
    return replace(seeded_random(size), terminals=frozenset(range(TERMINALS)))


def largest_size(relaxation: Relaxation) -> int:
    """Rounded down to two significant digits."""
    sizes = [digits * step for step in (1, 10, 100, 1000) for digits in range(10, 100)]
    fitting = bisect_right(sizes, MAX_COEFFICIENTS, key=lambda n: relaxation.size(graph_of(n)))
    return sizes[fitting - 1]


def main() -> None:
    print_header("relaxation", "largest n", "solved in")
    for key, relaxation in CATALOGUE.items():
        size = largest_size(relaxation)
        print_row(
            [f"`{key}`", f"{size:,}", timed(partial(exact_value, key), graph_of(size), LIMIT)]
        )
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    megabytes = peak // (2**20 if sys.platform == "darwin" else 2**10)
    print(f"\nIn its first {LIMIT} s, no solve held more than {megabytes} MB.")
