"""The marks by which a format shows itself, whether fvslib reads it or not."""

import re
from itertools import islice

from fvslib.errors import FormatError, quote_text
from fvslib.formats.readers import dimacs, edge_table, graph6, tgf
from fvslib.formats.syntax.xml_elements import iter_elements
from fvslib.formats.text import content_lines

_SKIPPED = r"(?:\s++|(?:#|%|//).*+|/\*(?s:.*?)\*/)*+"
_VALUE = r'(?:"[^"]*+"|[\w.]++)'
_JSON_OBJECT = rf"""\{{{_SKIPPED}(?:["'}}]|\Z|\w++\s*+:)"""
_JSON_LIST = r"""\[\s*+(?:\{\s*+["'\w]++\s*+:|[\[{]\s*+")"""
_GML_PREAMBLE = rf"(?:(?!graph\b)\w++\s++{_VALUE}{_SKIPPED}){{0,9}}"
_SIGNATURES = {
    key: re.compile(pattern, re.IGNORECASE)
    for key, pattern in {
        "mtx": r"\s*+%++\s*+MatrixMarket",
        "json": rf"{_SKIPPED}(?:{_JSON_OBJECT}|{_JSON_LIST})",
        "dot": rf"{_SKIPPED}(?:strict\s++)?(?:di)?graph\b{_SKIPPED}{_VALUE}?{_SKIPPED}\{{",
        "gml": rf"{_SKIPPED}{_GML_PREAMBLE}graph\s*+\[(?!\s*+\{{|\w++[,\]]|(?-i:Range)\[)",
        "pajek": rf"{_SKIPPED}(?:\*network\b.*+{_SKIPPED})?\* ?vertices\b",
        "leda": rf"{_SKIPPED}LEDA\.GRAPH\b",
        "stp": rf"{_SKIPPED}(?:33D32945\b|SECTION (?:Graph|Comments?) *+\n)",
        "tsplib": r"\s*+(?:[A-Z_]++ *+:.*+\s++){2,20}+[A-Z_]+_(?:SECTION|MATRIX)\b",
    }.items()
}
_XML = re.compile(
    r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf|graph|gxl|html|svg)[\s>])", re.I
)
_PROBLEM_LINE = re.compile(r"p\s++(?:[a-z]\S*+\s++\d++\s++\d++.*|\d++\s++\d++)", re.IGNORECASE)
_EXPORT = "export it as GraphML or GML, or as a list of edges"
_RETYPE = "write its edges as in a-b-c, c-d"
# The formats that are not read: the name of each, its mark, and what to do instead.
_FOREIGN = [
    (name, re.compile(pattern, re.IGNORECASE), advice)
    for name, pattern, advice in [
        ("UCINET's DL format", r"\s*+dl[\s,]++(?:n[mrc]?\s*+=|n \d|format\s*+=)", _EXPORT),
        ("NetDraw's VNA format", r"\s*+\*(?:node|tie) (?:data|properties)", _EXPORT),
        ("GUESS's GDF format", rf"{_SKIPPED}(?:node|edge)def ?>", _EXPORT),
        ("Tulip's TLP format", r"(?:\s++|;.*+)*+\(tlp\b", _EXPORT),
        ("LEMON's LGF format", rf"{_SKIPPED}@(?:nodes|arcs|edges) *+\n", _EXPORT),
        ("a draw.io diagram", r"\s*+(?:<\?xml[^>]*+>\s*+)?<mx(?:file|GraphModel)\b", _RETYPE),
        (
            "a Mermaid diagram",
            rf"{_SKIPPED}(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\b(?!\s*+\{{)",
            _RETYPE,
        ),
        ("a PlantUML diagram", r"\s*+@start\w++", _RETYPE),
        (
            "a TikZ picture",
            rf"{_SKIPPED}(?=\\)(?s:.{{0,2000}}?)\\(?:begin\{{tikz|tikz|draw|node|path|graph)",
            _RETYPE,
        ),
        ("RDF in Turtle", rf"{_SKIPPED}@(?:prefix|base) ", _EXPORT),
        ("a Cypher query", rf"{_SKIPPED}(?:create|merge|match) \(\w*+[:)]", _EXPORT),
    ]
]


def format_by_signature(text: str) -> str | None:
    """The key of the format that the text marks as its own. One that is not read is refused."""
    if text.startswith(edge_table.MARK):
        return "edgelist"
    for name, signature, advice in _FOREIGN:
        if signature.match(text[:20_000]):
            raise FormatError(f"this is {name}, which fvslib does not read; {advice}")
    if _XML.match(text):
        return _xml_key(text)
    for key, signature in _SIGNATURES.items():
        if signature.match(text):
            return key
    return (
        graph6.detect_code_format(text)
        or _dimacs_key(text)
        or ("tgf" if tgf.matches(text) else None)
    )


def _xml_key(text: str) -> str:
    root, _ = next(iter_elements(text))
    if root.tag not in {"graphml", "gexf", "graph"}:
        raise FormatError(
            f"this is a page or XML of the kind {quote_text(root.tag)}, not GraphML or GEXF"
        )
    return "gexf" if root.tag == "gexf" else "graphml"


def _dimacs_key(text: str) -> str | None:
    lines = [line for _, line in islice(content_lines(text, dimacs.COMMENTS), 4)]
    if len(lines) > 1 and all(re.fullmatch(r"e\s++\d++\s++\d++", line) for line in lines):
        return "dimacs"
    if not lines or not _PROBLEM_LINE.fullmatch(lines[0]):
        return None
    if len(lines) > 1 and lines[1][0].isdigit():
        return "pace"
    # An edge list may start with the edge from p to 1, of weight 2.
    has_word = not lines[0].split()[1].isdigit()
    return "dimacs" if has_word or re.match(r"[ena]\s++\d", "".join(lines[1:2])) else None
