"""DIMACS (`p edge`, `e`, `n`) and its PACE form, whose edge lines have no letter."""

import re

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import count_matches
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, parse_count, parse_vertex
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED

COMMENTS = ("c", "C", "#", "%")
_EDGE_LINE = re.compile(r"\n[ea\d]")
_FLOW_PROBLEMS = {"max", "min", "asn"}
_OTHER_PROBLEMS = {"cnf", "wcnf", "sat", "hs"}


def read(source: Source, draft: Draft) -> None:
    lines = content_lines(source.text, COMMENTS)
    number, line = next(lines, (1, ""))
    problem, vertices, edges = _problem_line(line.lower().split(), number)
    draft.add_numbered_vertices(vertices, edges)
    check_size(0, count_matches(_EDGE_LINE, source.text, MAX_EDGES))
    for number, line in lines:
        cells = line.split()
        kind = "e" if line[0].isdigit() else cells.pop(0).lower()
        if kind in {"e", "a"} and len(cells) >= 2:
            tail, head = (parse_vertex(cell, vertices, number) for cell in cells[:2])
            draft.add_link(tail, head, directed=kind == "a")
            if len(cells) > 2:
                draft.notice(WEIGHTS_UNUSED)
        elif kind == "n" and problem in _FLOW_PROBLEMS:
            draft.notice("Sources, sinks and supplies were not used.")
        elif kind == "n" and len(cells) == 2:
            draft.declare(parse_vertex(cells[0], vertices, number), {"cost": cells[1]}, number)
        elif kind == "v" and len(cells) in {2, 3, 4}:
            fields = ("weight",) if len(cells) == 2 else ("x", "y")
            values = dict(zip(fields, cells[1:], strict=False))
            draft.declare(parse_vertex(cells[0], vertices, number), values, number)
        elif kind not in {"d", "x"}:
            raise line_error(number, f"expected an edge such as e 1 2, not {quote_text(line)}")
    # Many files count each edge twice, or list it from both ends and count it once.
    if draft.listed_edges not in {2 * edges, edges / 2}:
        draft.notice_edge_count(edges)


def _problem_line(cells: list[str], line: int) -> tuple[str, int, int]:
    if len(cells) == 3 and cells[1].isdigit():
        cells.insert(1, "edge")
    if len(cells) < 4 or cells[0] != "p":
        raise line_error(line, "expected the counts of vertices and edges first, as in p edge 5 7")
    if cells[1] in _OTHER_PROBLEMS:
        raise FormatError(
            f"this file contains a problem of the kind {quote_text(cells[1])}, not a graph"
        )
    first, second, *more = (parse_count(cell, line) for cell in cells[2:5])
    if cells[1] == "ocr" and more:
        return "ocr", first + second, more[0]
    return cells[1], first, second
