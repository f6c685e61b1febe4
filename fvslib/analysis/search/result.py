"""What a search found."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from fvslib.analysis.sweeps.measures import Record
from fvslib.analysis.sweeps.results import Results
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.table import Tabular
from fvslib.polyhedra.relaxation import Relaxation

if TYPE_CHECKING:
    import pandas as pd

NO_PROOF = "A search proves no bound: other graphs may have a more extreme value."


@dataclass(frozen=True, kw_only=True)
class Search(Tabular):
    """The best graph that a search found. Its value is exact, but a better graph may exist.

    Attributes
    ----------
    value : Fraction
        The measure of `best`.
    best : Instance
        The graph, with its costs and terminals.
    minimal : bool
        Whether deleting any one vertex, edge or terminal of `best` makes the value worse. It is
        False while the search runs, and if there was no time to finish shrinking.
    certificates : dict
        For a gap, the certificates "lp" and "optimum" of `best`, which `verify` checks.
    climbs, graphs : int
        How many runs of local search there were, and how many graphs they tried.
    resumed : int
        How many of the climbs were in the output already.
    key, measure, goal : str
        The relaxation, the measure, and whether a "large" or a "small" value was sought.
    """

    key: str
    measure: str
    goal: str
    value: Fraction | float
    best: Instance
    minimal: bool = False
    climbs: int = field(repr=False)
    graphs: int
    resumed: int = field(repr=False)
    certificates: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)
    records: tuple[Record, ...] = field(default=(), repr=False, compare=False)
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)

    def to_pandas(self, floats: bool = False) -> "pd.DataFrame":
        """A row for the best graph of each climb, as in `Results.to_pandas`."""
        return Results(self.records).to_pandas(floats)

    def to_dict(self) -> dict[str, Any]:
        return {
            "relaxation": self.key,
            "measure": self.measure,
            "goal": self.goal,
            "value": show(self.value),
            "best": self.best.document(),
            "minimal": self.minimal,
            "climbs": self.climbs,
            "graphs": self.graphs,
            "resumed": self.resumed,
            "certificates": self.certificates,
            "note": NO_PROOF,
        }

    def _table_entries(self) -> dict[str, Any]:
        brief = {"best": self.best.size_in_words(), "certificates": list(self.certificates)}
        return self.to_dict() | brief
