"""graph6, sparse6 and digraph6: one graph on each line, six bits to a character.

NetworkX's readers visit every pair of vertices and build the graph before any limit is checked.
Its writer of graph6 visits every pair too.
"""

import math
import re
from collections.abc import Iterator
from itertools import islice

from fvslib.errors import LimitError
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import line_error
from fvslib.graphs.basics import check_size
from fvslib.graphs.instance import Instance

MAX_WRITTEN_VERTICES = 5_000
"""The code has a bit for each pair of vertices."""

_OFFSET = 63
# Lines that start with >A or >Z are the remarks of nauty's generators.
_LINE = re.compile(r"^[ \t]*+(?:>>\w++<<)?+(?!>[AZ] )([^\s#].*)", re.MULTILINE)
_CODE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
_SIX_BITS = {_OFFSET + value: f"{value:06b}" for value in range(64)}
_VALUES = bytes((byte - _OFFSET) % 256 for byte in range(256))
_CHARACTERS = bytes((value + _OFFSET) % 256 for value in range(256))


def detect_code_format(text: str) -> str | None:
    """`graph6` or `sparse6`, if the first lines are such codes."""
    codes = [_split_code(line[1]) for line in islice(_LINE.finditer(text), 3)]
    start = text.lstrip()[:12]
    if start.startswith((">>graph6<<", ">>sparse6<<", ">>digraph6<<")):
        return "sparse6" if "sparse6" in start else "graph6"
    if codes and codes[0] and all(code and _has_right_length(*code) for code in codes):
        return "sparse6" if codes[0][0] == ":" else "graph6"
    return None


def is_code_of_wrong_length(text: str) -> bool:
    """Whether the text is one word with the marks that only such a code would have."""
    code = _split_code(text.strip()[:10_000])
    return code is not None and bool(re.search(r"[?@^`~\\{|}]", code[2]))


def _split_code(line: str) -> tuple[str, int, str] | None:
    """The kind's mark, the count of vertices, and the characters that hold the edges."""
    if not (code := _CODE.fullmatch(line.rstrip())):
        return None
    digits = code[2][{1: 0, 4: 1, 8: 2}[len(code[2])] :]
    return code[1], int(digits.translate(_SIX_BITS), 2), code[3]


def _has_right_length(mark: str, size: int, data: str) -> bool:
    return mark == ":" or len(data) == ((size**2 if mark else math.comb(size, 2)) + 5) // 6


def read(source: Source, draft: Draft) -> None:
    draft.graph_count, chosen = 0, None
    for line in _LINE.finditer(source.text):
        chosen = line if draft.graph_count == source.index else chosen
        draft.graph_count += 1
    if chosen is None:
        return
    number = source.text.count("\n", 0, chosen.start()) + 1
    if not (code := _split_code(chosen[1])):
        raise line_error(number, "this is not a graph6 or sparse6 code")
    mark, size, data = code
    draft.add_numbered_vertices(size, first=0)
    if not _has_right_length(*code):
        raise line_error(
            number, f"this code has the wrong length for graph6 with {size:,} vertices"
        )
    for u, v in _sparse_edges(size, data) if mark == ":" else _dense_edges(size, data, bool(mark)):
        draft.add_link(u, v, directed=mark == "&")
    # sparse6 can spell an edge twice only on purpose.
    draft.declare_multigraph(mark == ":")


def _dense_edges(size: int, data: str, directed: bool) -> Iterator[tuple[int, int]]:
    check_size(size, int.from_bytes(data.encode().translate(_VALUES)).bit_count())
    for character in re.finditer(r"[^?]", data):
        for place, bit in enumerate(_SIX_BITS[ord(character[0])], start=6 * character.start()):
            if bit == "1" and place < (size**2 if directed else size * (size - 1) // 2):
                v = (1 + math.isqrt(1 + 8 * place)) // 2
                yield divmod(place, size) if directed else (place - v * (v - 1) // 2, v)


def _sparse_edges(size: int, data: str) -> Iterator[tuple[int, int]]:
    width = 1 + max(1, (size - 1).bit_length())
    # Each item is an edge or moves on to a later vertex, and a few at the end are padding.
    check_size(size, 6 * len(data) // width - size - 3)
    bits, v = data.translate(_SIX_BITS), 0
    for start in range(0, len(bits) - width + 1, width):
        v += int(bits[start])
        u = int(bits[start + 1 : start + width], 2)
        if max(u, v) >= size:
            return
        if u > v:
            v = u
        else:
            yield u, v


def write(graph: Instance) -> str:
    size = len(graph.names)
    if size > MAX_WRITTEN_VERTICES:
        raise LimitError(
            f"graph6 is written up to the limit of {MAX_WRITTEN_VERTICES:,} vertices; "
            "save it as sparse6 (.s6)"
        )
    count = [size] if size < 63 else [63, size >> 12, size >> 6 & 63, size & 63]
    pairs = bytearray(math.ceil(math.comb(size, 2) / 6))
    for u, v in graph.edges:
        character, bit = divmod(math.comb(v, 2) + u, 6)
        pairs[character] |= 32 >> bit
    return (bytes(count) + pairs).translate(_CHARACTERS).decode() + "\n"


def write_sparse(graph: Instance) -> str:
    import networkx as nx

    numbered: nx.Graph[int] = nx.empty_graph(len(graph.names))
    numbered.add_edges_from(graph.edges)
    code: bytes = nx.to_sparse6_bytes(numbered, header=False)
    return code.decode()
