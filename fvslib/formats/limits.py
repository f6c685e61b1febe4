"""The limits on a file. Those on a graph are in `graphs.basics`."""

import re
from itertools import islice

from fvslib.errors import LimitError

MAX_FILE_BYTES = 20 * 2**20
MAX_NESTING = 100
MAX_LINE_LENGTH = 4_000_000
MAX_VALUES = 3_000_000
"""How many lists, elements or attribute values a reader holds at once."""


def check_file_size(size: int, unpacked: bool = False) -> None:
    """Refuse more bytes than a file may have."""
    if size > MAX_FILE_BYTES:
        raise LimitError(
            f"the file is past the limit of {MAX_FILE_BYTES // 2**20} MB"
            f"{' once unpacked' if unpacked else ''}; use a part of the graph"
        )


def check_nesting(depth: int, line: int | None = None) -> None:
    """Refuse brackets or elements that are nested too deeply."""
    if depth > MAX_NESTING:
        raise LimitError(
            f"{f'line {line}: ' if line else ''}the file is past the limit of nesting "
            f"{MAX_NESTING} deep; save the graph alone, without the nested data"
        )


def check_values(count: int, limit: int = MAX_VALUES) -> None:
    """Refuse to hold more values than this at once."""
    if count > limit:
        raise LimitError(
            f"the file is past the limit of {limit:,} values; save the graph with fewer attributes"
        )


def count_matches(pattern: re.Pattern[str], text: str, limit: int) -> int:
    """Count matches up to one past the limit, so that a refusal comes quickly."""
    return sum(1 for _ in islice(pattern.finditer(text), limit + 1)) if len(text) > 2 * limit else 0
