"""The lines of a sweep's or a search's output, read back as a table."""

import shlex
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any

from fvslib.analysis.sweeps.cases import graph_of_code, spell_case
from fvslib.analysis.sweeps.log import is_half_written, read_record
from fvslib.analysis.sweeps.measures import SEARCH_FORMAT, Record, case_of, numbers_of
from fvslib.errors import ChoiceError, FormatError, quote_text
from fvslib.formats.disk import FilePath, read_bytes
from fvslib.formats.packing import unpack
from fvslib.formats.text import decode_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost, count_phrase
from fvslib.model.budget import DEFAULT_TIME_LIMIT
from fvslib.polyhedra.catalogue import relaxation, relaxation_named
from fvslib.polyhedra.own.typed import TypedFamily
from fvslib.polyhedra.relaxation import Relaxation

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Results:
    """The graphs that a sweep or a search measured, with their values.

    Attributes
    ----------
    records : tuple of dict
        The lines of its output.
    columns : tuple of str
        The names of the numbers: "value", any other named values, "vertices" and "edges".
    command : str
        The command that finds these graphs again, as far as the lines record it.
    """

    records: tuple[Record, ...] = field(repr=False)

    def __repr__(self) -> str:
        return f"<Results for {count_phrase(len(self.records), 'graph')}>"

    @cached_property
    def numbers(self) -> list[dict[str, Cost]]:
        """Each line's numbers, by column."""
        return list(map(numbers_of, self.records))

    @property
    def columns(self) -> tuple[str, ...]:
        widest_first = sorted(self.numbers, key=len, reverse=True)
        return tuple(dict.fromkeys(name for numbers in widest_first for name in numbers))

    def graph(self, row: "int | pd.Series[Any]") -> Instance:
        """The graph of one row, with its terminals, and with the costs that give its value.

        Give the row's number, or the row itself from `to_pandas`.
        """
        count = len(self.records)
        if isinstance(row, Integral):
            found = self.records[int(row)] if -count <= int(row) < count else None
        else:
            # The table may have been sorted and numbered again.
            case = row.get("graph") if hasattr(row, "get") else None
            matches = (each for each in self.records if case_of(each) == case)
            found = next(matches, None) if isinstance(case, str) else None
        if found is None:
            raise ChoiceError(f"give one row of the table, or its number from 0 to {count - 1:,}")
        return graph_of(found)

    @property
    def command(self) -> str:
        return command_of(self.records[0]) if self.records else ""

    def to_pandas(self, floats: bool = False) -> "pd.DataFrame":
        """A row for each graph, with its `graph` as text, its `status` and each of `columns`.

        The numbers are exact fractions or, for plotting, floats. A missing one is NaN.
        """
        import pandas as pd

        def cell(number: Cost) -> Any:
            return float(number) if floats and isinstance(number, Fraction) else number

        rows = [
            {"graph": case_of(record), "status": record["status"]}
            | {name: cell(number) for name, number in numbers.items()}
            | {name: record[name] for name in ("vertices", "edges")}
            for record, numbers in zip(self.records, self.numbers, strict=True)
        ]
        return pd.DataFrame(rows, columns=["graph", "status", *self.columns])


def load_results(path: FilePath) -> Results:
    """Read the output of a sweep or a search, which may still be running.

    Parameters
    ----------
    path : str or path
        What was given as `output`.

    Returns
    -------
    Results
        Its `to_pandas` gives a table, and `graph` the graph of a row.

    Raises
    ------
    FormatError
        If the file cannot be read, or is not such an output.

    Examples
    --------
    >>> import tempfile
    >>> from fvslib import sweep
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = sweep(["C~"], "cycle-cover", "gap", f"{folder}/gaps.jsonl", jobs=1)
    ...     load_results(f"{folder}/gaps.jsonl").to_pandas().loc[0, "value"]
    Fraction(3, 2)
    """
    return read_results(read_bytes(path), quote_text(path, 200))


def read_results(content: bytes, name: str) -> Results:
    lines = decode_text(unpack(content)).encode().splitlines(keepends=True)
    records = tuple(
        read_record(line, number, name)
        for number, line in enumerate(lines, 1)
        if line.strip() and (line.endswith(b"\n") or not is_half_written(line))
    )
    if not records:
        raise FormatError(f"{name} has no line of a sweep or a search")
    return Results(records)


def graph_of(record: Record) -> Instance:
    """The graph of a line, with the costs that give its value."""
    costs = record.get("costs") or record.get("vertex_costs", ())
    return graph_of_code(spell_case(record["graph6"], record.get("terminals"), costs))


def relaxation_of(record: Record) -> Relaxation | None:
    """The relaxation of a line; None if it has constraints from Python code, which it lacks."""
    texts = record.get("inequalities") or {}
    if any(text.startswith("python:") for text in texts.values()):
        return None
    own = {name: TypedFamily(name, text) for name, text in texts.items()}
    named = relaxation_named(record["relaxation"], own)
    return relaxation(named, problem=record["problem"]) if record.get("problem") else named


def command_of(record: Record) -> str:
    """The command that made a line. GRAPHS stands for a pipe or a list, which is not recorded."""
    own, measure = record.get("inequalities") or {}, str(record["measure"])
    key = "+".join(part for part in record["relaxation"].split("+") if part not in own)
    words = [*(["-r", key] if key else []), *(["--rows", "FILE"] if own else [])]
    words += ["--measure", measure]
    if record["format"] != SEARCH_FORMAT:
        source, size = record.get("source"), record.get("terminal_count")
        if record.get("measure_code"):
            graphs = repr(source) if source else "GRAPHS"
            sized = f", terminals={size!r}" if size else ""
            return f"fvslib.sweep({graphs}, {record['relaxation']!r}, {measure}{sized})"
        words += ["--terminals", str(size)] if size else []
        limit = record.get("time_limit") or DEFAULT_TIME_LIMIT
        timed = [] if limit == DEFAULT_TIME_LIMIT else ["--time-limit", str(limit)]
        return shlex.join(["fvs", "sweep", str(source or "GRAPHS"), *words, *timed])
    settings = record["search"]
    if record.get("measure_code"):
        arguments = "".join(f", {name}={value!r}" for name, value in settings.items())
        return f"fvslib.search({record['relaxation']!r}, {measure}{arguments})"
    for name, value in settings.items():
        words += [] if value == "mixed" else [f"--{name}", str(value)]
    return shlex.join(["fvs", "search", *words])
