"""SteinLib's STP format, which the PACE 2018 challenge uses too."""

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, parse_count, parse_vertex
from fvslib.graphs.basics import check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED


def read(source: Source, draft: Draft) -> None:
    section, declared, weighted = "", None, 0
    for number, line in content_lines(source.text, ("#",)):
        keyword, *cells = line.lower().split()
        if keyword in {"section", "end"}:
            section = "".join(cells)
        elif section == "graph" and keyword in {"edges", "arcs"}:
            check_size(0, declared := parse_count("".join(cells), number))
        elif section == "graph":
            _read_graph_line(keyword, cells, number, draft)
        elif section == "nodeweights" and keyword == "nw" and len(cells) in {1, 2}:
            weighted += 1
            vertex = parse_vertex(cells[0] if len(cells) > 1 else str(weighted), len(draft), number)
            draft.declare(vertex, {"weight": cells[-1]}, number)
        elif section in {"terminals", "coordinates"} and cells:
            _read_vertex_line(keyword, cells, number, draft)
    if not len(draft):
        raise FormatError("a SteinLib file needs a SECTION Graph with its count of Nodes")
    if section == "graph":
        raise FormatError("the SteinLib file ends unexpectedly in its SECTION Graph")
    if declared is not None:
        draft.notice_edge_count(declared)


def _read_graph_line(keyword: str, cells: list[str], line: int, draft: Draft) -> None:
    if keyword == "nodes":
        if len(draft):
            raise line_error(line, "this starts a second graph; keep one graph in a file")
        draft.add_numbered_vertices(parse_count("".join(cells), line))
    elif keyword in {"e", "a"} and len(cells) >= 2:
        tail, head = (parse_vertex(cell, len(draft), line) for cell in cells[:2])
        draft.add_link(tail, head, directed=keyword == "a")
        if cells[2:] not in ([], ["1"]):
            draft.notice(WEIGHTS_UNUSED)
    else:
        raise line_error(line, f"expected an edge such as E 1 2 1, not {quote_text(keyword)}")


def _read_vertex_line(keyword: str, cells: list[str], line: int, draft: Draft) -> None:
    if keyword == "t":
        values = {"terminal": "true"} | dict(zip(["weight"], cells[1:], strict=False))
    elif keyword == "tp":
        values = {"terminal": "true"} | dict(zip(["prize"], cells[1:], strict=False))
    elif keyword in {"dd", "ddd"}:
        values = dict(zip("xy", cells[1:], strict=False))
    else:
        return
    draft.declare(parse_vertex(cells[0], len(draft), line), values, line)
    if "terminal" in values:
        draft.notice(
            "The Steiner terminals were kept as terminals, for subset feedback vertex set."
        )
