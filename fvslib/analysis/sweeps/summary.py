"""What a sweep covered, and its extreme cases."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from fvslib.analysis.sweeps.cases import graph_of_code
from fvslib.analysis.sweeps.measures import Record, Settings, case_of, value_of
from fvslib.analysis.sweeps.results import Results, load_results
from fvslib.errors import LimitError
from fvslib.formats.disk import FilePath
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.model.table import Tabular
from fvslib.polyhedra.relaxation import Relaxation

if TYPE_CHECKING:
    import pandas as pd

_EXAMPLES = 5
_MOST_KEPT = 100_000
"""How many lines a sweep without an output keeps for its table."""


class Extreme(NamedTuple):
    """A value, how many graphs have it, and the first few of them as graph6.

    Terminals and costs follow the code, as in ``C~ 0,2 costs=1,1,2,1``.
    """

    value: Fraction | float
    graphs: int
    examples: tuple[str, ...]

    @property
    def instances(self) -> tuple[Instance, ...]:
        """The examples as graphs, to solve or to draw."""
        return tuple(map(graph_of_code, self.examples))


class Coverage(NamedTuple):
    vertices: int
    status: str
    graphs: int


@dataclass(frozen=True)
class Sweep(Tabular):
    """What a sweep covered, and its extreme cases. `draw` shows the most extreme graph.

    Attributes
    ----------
    least, greatest : Extreme or None
        A `value`, the number of `graphs` that have it, and up to five of them as graph6
        `examples` and as `instances`. They cover only the graphs whose status is "optimal".
    graphs : int
        How many graphs there were, each counted once for every set of terminals.
    statuses : dict
        How many have each status.
    coverage : tuple
        The same counts for each number of vertices.
    resumed : int
        How many of the graphs were in the output already.
    points : int
        How many extreme points were looked at, for "largest-coordinate".
    key, measure : str
        The relaxation and the measure.
    """

    key: str
    measure: str
    coverage: tuple[Coverage, ...]
    resumed: int
    points: int
    least: Extreme | None
    greatest: Extreme | None
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)
    output: FilePath | None = field(default=None, repr=False, compare=False)
    records: list[Record] = field(default_factory=list, repr=False, compare=False)

    def __repr__(self) -> str:
        ends = [show(end.value) for end in (self.least, self.greatest) if end]
        values = f": from {' to '.join(ends)}" if ends else ""
        graphs = count_phrase(self.graphs, "graph")
        return f"<Sweep of {self.measure} for {self.key} on {graphs}{values}>"

    def to_pandas(self, floats: bool = False) -> "pd.DataFrame":
        """A row for each graph, as in `Results.to_pandas`."""
        if self.output is not None and self.graphs:
            return load_results(self.output).to_pandas(floats)
        if self.graphs > len(self.records):
            raise LimitError(f"past {_MOST_KEPT:,} graphs, a sweep needs an output to give a table")
        return Results(tuple(self.records[: self.graphs])).to_pandas(floats)

    @property
    def graphs(self) -> int:
        return sum(entry.graphs for entry in self.coverage)

    @property
    def statuses(self) -> dict[str, int]:
        counts = Counter[str]()
        for _, status, graphs in self.coverage:
            counts[status] += graphs
        return dict(counts.most_common())

    def to_dict(self) -> dict[str, Any]:
        def case(extreme: Extreme | None) -> dict[str, Any] | None:
            if extreme is None:
                return None
            value, graphs, examples = extreme
            return {"value": show(value), "graphs": graphs, "examples": list(examples)}

        return {
            "relaxation": self.key,
            "measure": self.measure,
            "graphs": self.graphs,
            "statuses": self.statuses,
            "coverage": [entry._asdict() for entry in self.coverage],
            "resumed": self.resumed,
            "points": self.points,
            "least": case(self.least),
            "greatest": case(self.greatest),
        }


class Tally:
    def __init__(self, settings: Settings, relaxation: Relaxation, output: FilePath | None) -> None:
        self._relaxation, self._output, self._records = relaxation, output, list[Record]()
        self._settings, self._covered = settings, Counter[tuple[int, str]]()
        self._values: dict[Fraction | float, Extreme] = {}
        self._points = 0
        self.graphs = self.resumed = 0

    def add(self, record: Record) -> None:
        self.graphs += 1
        if self._output is None and self.graphs <= _MOST_KEPT:
            self._records.append(record)
        self._covered[record["vertices"], record["status"]] += 1
        self._points += record.get("points", 0)
        if (value := value_of(record)) is not None:
            _, graphs, examples = self._values.get(value, Extreme(value, 0, ()))
            kept = (*examples, case_of(record))[:_EXAMPLES]
            self._values[value] = Extreme(value, graphs + 1, kept)
            self._values = {end: self._values[end] for end in self._ends()}

    def _ends(self) -> tuple[Fraction | float, ...]:
        return (min(self._values), max(self._values)) if self._values else ()

    def so_far(self) -> Sweep:
        least, greatest = [self._values[end] for end in self._ends()] or (None, None)
        coverage = tuple(Coverage(*kind, count) for kind, count in sorted(self._covered.items()))
        key, measure = self._settings.relaxation, self._settings.measure
        return Sweep(
            key,
            measure,
            coverage,
            self.resumed,
            self._points,
            least,
            greatest,
            self._relaxation,
            self._output,
            self._records,
        )
