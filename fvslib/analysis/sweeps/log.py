"""A sweep's output: a line of JSON for each graph, in the order of the input.

Because of that order, the file is always a beginning of the whole, and resuming is skipping.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from fvslib.analysis.sweeps.measures import (
    SEARCH_FORMAT,
    SWEEP_FORMAT,
    SWEEP_VERSION,
    Record,
    Settings,
    case_of,
    numbers_of,
    value_of,
)
from fvslib.errors import ChoiceError, FormatError, GraphError, quote_text
from fvslib.formats.graph_file import check_version

_START = b'{"graph6": "'
_ADVICE = "name another output, or delete this one"


class Log:
    def __init__(self, file: IO[bytes], name: str, settings: Settings) -> None:
        self._file, self._name, self._settings = file, name, settings

    def resume(self, codes: Iterator[str] | None = None) -> Iterator[Record]:
        """The lines so far; their graphs are taken from `codes`. A refused file is not changed."""
        self._file.seek(0)
        whole = 0
        for number, line in enumerate(self._file, 1):
            if not line.endswith(b"\n") and is_half_written(line):
                break
            record = self._record(line, number)
            if codes is not None and case_of(record) != (code := next(codes, None)):
                now = f"gives {quote_text(code)} there" if code else "has ended by then"
                raise ChoiceError(
                    f"{self._name} was made from other graphs: line {number:,} is for "
                    f"{quote_text(case_of(record))}, and this input {now}; {_ADVICE}"
                )
            whole += len(line)
            yield record
            if not line.endswith(b"\n"):
                self._file.write(b"\n")
                return
        self._file.truncate(whole)

    def _record(self, line: bytes, number: int) -> Record:
        try:
            record = read_record(line, number, self._name)
        except FormatError as error:
            raise FormatError(f"{error}; {_ADVICE}") from None
        for name, wanted in self._settings._asdict().items():
            if record.get(name) != wanted:
                raise ChoiceError(
                    f"{self._name} was made with other settings: its {name.replace('_', ' ')} is "
                    f"{quote_text(record.get(name), 100)}, not {quote_text(wanted, 100)}; {_ADVICE}"
                )
        return record

    def append(self, record: Record) -> None:
        try:
            self._file.write(json.dumps(record).encode() + b"\n")
            self._file.flush()
        except OSError as error:
            raise FormatError(f"cannot write {self._name}: {error.strerror}") from None


def read_record(line: bytes, number: int, name: str) -> Record:
    """One line of a sweep or a search, with the fields that its readers rely on."""
    foreign = FormatError(f"line {number:,} of {name} is not from a sweep or a search")
    try:
        record: Record = json.loads(line)
        if record["format"] not in (SWEEP_FORMAT, SEARCH_FORMAT):
            raise foreign
        check_version(record, SWEEP_VERSION, "sweep")
        value_of(record)
        numbers_of(record)
        case_of(record)
        counts = (
            record["vertices"],
            record["edges"],
            record.get("points", 0),
            record.get("tried", 0),
        )
        texts = (record["graph6"], record["status"], record["relaxation"], record["measure"])
        settings = (record["search"] if record["format"] == SEARCH_FORMAT else {},)
    except (GraphError, ValueError, KeyError, TypeError, ArithmeticError, RecursionError):
        raise foreign from None
    if [{*map(type, group)} for group in (counts, texts, settings)] != [{int}, {str}, {dict}]:
        raise foreign
    return record


def is_half_written(line: bytes) -> bool:
    try:
        json.loads(line)
    except (ValueError, RecursionError):
        # A power cut can leave zeros where the data was to go.
        return _START.startswith(line.rstrip(b"\0")[: len(_START)])
    return False


@contextmanager
def opened_log(path: str | os.PathLike[str], settings: Settings) -> Iterator[Log]:
    name = quote_text(path, 200)
    try:
        if path == "-" or (Path(path).exists() and not Path(path).is_file()):
            raise FormatError(f"the output must be a file, to resume from; {name} is not one")
        file = Path(path).open("a+b")  # noqa: SIM115
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "this is not a path"
        raise FormatError(f"cannot write {name}: {cause.lower()}") from None
    with file:
        _lock(file, name)
        yield Log(file, name, settings)


def _lock(file: IO[bytes], name: str) -> None:
    """Two sweeps on one file would repeat each other's lines."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ChoiceError(f"another sweep is writing to {name}; wait for it") from None
        except OSError:
            # Some network file systems have no locks.
            return
