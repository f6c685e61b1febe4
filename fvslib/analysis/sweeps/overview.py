"""What a page needs of a file of results, in a size that does not grow with the file."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from heapq import nsmallest
from random import Random
from typing import NamedTuple

from fvslib.analysis.sweeps.measures import Record, case_of
from fvslib.analysis.sweeps.results import Results
from fvslib.graphs.numbers import Cost

EXTREMES = 4
_MOST_ROWS, _MOST_COLUMNS = 3000, 16


class Entry(NamedTuple):
    """One graph, which stands for all the `graphs` that have the same numbers."""

    record: Record
    numbers: Mapping[str, Cost]
    graphs: int


class Overview(NamedTuple):
    statuses: Mapping[str, int]
    counts: Mapping[str, Mapping[Fraction, int]]
    """For each column, how many graphs have each finite value."""
    entries: tuple[Entry, ...]
    least: Mapping[str, list[int]]
    """For each column, the places in `entries` of the smallest graphs with extreme values."""
    greatest: Mapping[str, list[int]]
    is_sample: bool
    """Whether `entries` has only the extreme rows and a sample of the others."""
    first: Record

    @property
    def seeks_least(self) -> bool:
        """Whether the telling graphs are those with the least value."""
        goal = self.first.get("search", {}).get("goal")
        return bool(goal == "small" if goal else self.first["measure"] == "largest-coordinate")


def overview_of(results: Results) -> Overview:
    # A search may reach one graph in many climbs.
    rows = {case_of(record): i for i, record in enumerate(results.records)}.values()
    measured = [i for i in rows if "value" in results.numbers[i]]
    alike: dict[object, list[int]] = {}
    for i in measured:
        alike.setdefault(tuple(results.numbers[i].items()), []).append(i)
    entries = [Entry(results.records[g[0]], results.numbers[g[0]], len(g)) for g in alike.values()]
    columns = results.columns[:_MOST_COLUMNS]
    counts = {name: Counter[Fraction]() for name in columns}
    for _, numbers, graphs in entries:
        for name in columns:
            if isinstance(value := numbers.get(name), Fraction):
                counts[name][value] += graphs
    if is_sample := len(entries) > _MOST_ROWS:
        ends = (i for name in columns for sign in (1, -1) for i in _extremes(entries, name, sign))
        kept = {*ends, *Random(0).sample(range(len(entries)), _MOST_ROWS)}
        entries = [entries[i] for i in sorted(kept)]
    return Overview(
        Counter(results.records[i]["status"] for i in rows),
        {name: values for name, values in counts.items() if values},
        tuple(entries),
        {name: _extremes(entries, name, 1) for name in columns},
        {name: _extremes(entries, name, -1) for name in columns},
        is_sample,
        results.records[0],
    )


def _extremes(entries: list[Entry], name: str, sign: int) -> list[int]:
    def rank(i: int) -> tuple[Cost, Cost, Cost]:
        numbers = entries[i].numbers
        return sign * numbers[name], numbers["vertices"], numbers["edges"]

    return nsmallest(EXTREMES, (i for i, e in enumerate(entries) if name in e.numbers), rank)
