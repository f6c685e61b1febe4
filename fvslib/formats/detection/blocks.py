"""Several graphs in one file of lists or matrices, as House of Graphs and nauty's showg write."""

import re
from itertools import islice, pairwise

from fvslib.formats.limits import MAX_VALUES

_SHOWG_HEADING = re.compile(r"^Graph \d++, order \d++\. *+$", re.MULTILINE)
_GAP = re.compile(r"\n[ \t]*+\n")
_FIRST_LIST = re.compile(r"\s*+([01]) ?:")
_COUNTS = re.compile(r"\s*+[1-9]\d*+ \d++\n")
_BITS = re.compile(r"[01](?:[ \t,]*+[01])*+")


def find_graph_blocks(text: str) -> list[tuple[int, int]]:
    """Where each graph starts and ends. A file with one graph is one block."""
    if _SHOWG_HEADING.match(text, len(text) - len(text.lstrip())):
        headings = list(islice(_SHOWG_HEADING.finditer(text), MAX_VALUES))
        ends = [heading.start() for heading in headings[1:]] + [len(text)]
        return [(heading.end(), end) for heading, end in zip(headings, ends, strict=True)]
    first_list = _FIRST_LIST.match(text)
    if not first_list and not text.lstrip().startswith(("0", "1")):
        return [(0, len(text))]
    cuts = [0, *(gap.end() for gap in islice(_GAP.finditer(text), MAX_VALUES)), len(text)]
    blocks = [(start, end) for start, end in pairwise(cuts) if text[start:end].strip()]
    if first_list:
        starts = (_FIRST_LIST.match(text, start) for start, _ in blocks)
        is_collection = all(found and found[1] == first_list[1] for found in starts)
    else:
        is_collection = len(blocks) > 1 and all(_is_matrix(text[a:b]) for a, b in blocks[:20])
    return blocks if is_collection else [(0, len(text))]


def as_counted_list(text: str, start: int, end: int) -> str | None:
    """Rewrite a block of `showg -e` with one edge on each line. Any other block gives None."""
    if start and _SHOWG_HEADING.search(text, max(start - 80, 0), start):
        block = text[start:end]
        if _COUNTS.match(block):
            return block.replace("  ", "\n")
    return None


def _is_matrix(block: str) -> bool:
    rows = [row.strip() for row in block.strip().split("\n", 5000)]
    return all(
        _BITS.fullmatch(row) and row.count("0") + row.count("1") == len(rows) for row in rows
    )
