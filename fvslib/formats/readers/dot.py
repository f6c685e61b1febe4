"""Graphviz's DOT language, with chains, subgraphs and default attributes."""

import re
from collections.abc import Iterator
from itertools import product

from fvslib.formats.draft import Draft
from fvslib.formats.limits import check_nesting, check_values
from fvslib.formats.source import Source
from fvslib.formats.spelling import check_names
from fvslib.formats.syntax.tokens import Tokens
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show

_TOKEN = re.compile(
    r"""(?:\s++|//.*+|\#.*+|/\*(?s:.*?)(?:\*/|\Z))*+
    (?:(?P<keyword>(?i:strict|graph|digraph|subgraph|node|edge)(?![\w\xa1-\U0010ffff]))
    |(?P<word>-?[\w.\xa1-\U0010ffff]++)|(?P<link>--|->)|(?P<string>"(?:[^"\\]|\\(?s:.))*+")
    |(?P<mark>.)|(?P<end>\Z))""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r'\\(["\\\n])')
_NOT_IN_DOT = re.compile("[\0\r]|\n\ufeff")
_NOT_SYNTAX = re.compile(r'"(?:[^"\\]|\\(?s:.))*+"?|//.*+|#.*+|/\*(?s:.*?)(?:\*/|\Z)')
_NEXT_GRAPH = re.compile(r"\}[\s;]*+(?:strict|digraph|graph)\b", re.IGNORECASE)
_MAX_ATTRIBUTES = 1000

_Vertices = dict[str, None]
"""A set that keeps its order."""


def read(source: Source, draft: Draft) -> None:
    _check_link_count(source.text)
    tokens = Tokens(_TOKEN, source.text, "DOT")
    draft.graph_count = 0
    while tokens.kind != "end" or not draft.graph_count:
        wanted = draft.graph_count == source.index
        _DotParser(tokens, draft if wanted else Draft()).graph()
        draft.graph_count += 1
        tokens.skip(";")


def _check_link_count(text: str) -> None:
    """Refuse one large graph by a quick count, before its edges take any memory."""
    if text.count("--") + text.count("->") > MAX_EDGES:
        bare = _NOT_SYNTAX.sub(" ", text)
        if not _NEXT_GRAPH.search(bare):
            check_size(0, bare.count("--") + bare.count("->"))


class _DotParser:
    """A recursive-descent parser, with one method for each rule of DOT's grammar."""

    def __init__(self, tokens: Tokens, draft: Draft) -> None:
        self._tokens, self._draft = tokens, draft
        self._is_directed = False
        self._subgraphs: dict[str, _Vertices] = {}

    def graph(self) -> None:
        if self._keyword("strict"):
            self._draft.merge_repeats()
        self._is_directed = self._keyword("digraph")
        if not self._is_directed and not self._keyword("graph"):
            raise self._tokens.unexpected("graph or digraph")
        if self._tokens.text != "{":
            self._name()
        self._block({}, 1)

    def _keyword(self, word: str) -> bool:
        tokens = self._tokens
        return tokens.kind == "keyword" and tokens.text.lower() == word and bool(tokens.take())

    def _name(self) -> str:
        tokens = self._tokens
        if tokens.kind == "word":
            return tokens.take()
        if tokens.text == "<":
            return tokens.take_nested("<", ">")
        pieces: list[str] = []
        while not pieces or tokens.skip("+"):
            if tokens.kind != "string":
                raise tokens.unexpected("a name")
            pieces.append(_ESCAPE.sub(lambda escape: escape[1].strip("\n"), tokens.take()[1:-1]))
        return "".join(pieces)

    def _block(self, defaults: dict[str, str], depth: int) -> _Vertices:
        tokens, members = self._tokens, _Vertices()
        check_nesting(depth, tokens.line)
        tokens.expect("{")
        while not tokens.skip("}"):
            if tokens.kind == "end":
                raise tokens.unexpected("}")
            if self._keyword("node"):
                defaults = defaults | self._attributes()
                check_values(len(defaults), _MAX_ATTRIBUTES)
            elif self._keyword("edge"):
                self._draft.notice_weights(self._attributes())
            elif self._keyword("graph"):
                self._attributes()
            elif not tokens.skip(";"):
                self._statement(defaults, depth, members)
        return members

    def _statement(self, defaults: dict[str, str], depth: int, members: _Vertices) -> None:
        tokens, draft, line = self._tokens, self._draft, self._tokens.line
        is_subgraph = tokens.text == "{" or tokens.kind == "keyword"
        tails, is_edge = self._operand(defaults, depth, members), False
        while tokens.kind == "link":
            tokens.take()
            heads, is_edge = self._operand(defaults, depth, members), True
            check_size(0, len(tails) * len(heads))
            for tail, head in product(tails, heads) if tails and heads else ():
                draft.add_link(tail, head, self._is_directed)
            tails = heads
        attributes = self._attributes()
        if is_edge:
            draft.notice_weights(attributes)
        elif attributes and not is_subgraph:
            for name in tails:
                draft.declare(name, _normalise_position(attributes), line)

    def _operand(self, defaults: dict[str, str], depth: int, members: _Vertices) -> _Vertices:
        """The vertices of a subgraph or of a list `a, b`. The setting `rank=same` has none."""
        tokens = self._tokens
        if self._keyword("subgraph") or tokens.text == "{":
            return self._subgraph(defaults, depth, members)
        found = _Vertices()
        while not found or tokens.skip(","):
            name = self._name()
            if tokens.skip("="):
                self._name()
                tokens.skip(",")
                return found
            while tokens.skip(":"):
                self._name()
            if name not in self._draft:
                self._draft.declare(name, _normalise_position(defaults), tokens.line)
            found[name] = members[name] = None
        return found

    def _subgraph(self, defaults: dict[str, str], depth: int, members: _Vertices) -> _Vertices:
        named = self._tokens.text != "{"
        found = self._subgraphs.setdefault(self._name(), {}) if named else {}
        if self._tokens.text == "{":
            added = self._block(defaults, depth + 1)
            found |= added
            members |= added
        return found

    def _attributes(self) -> dict[str, str]:
        tokens, attributes = self._tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                name = self._name()
                attributes[name] = self._name() if tokens.skip("=") else "true"
                check_values(len(attributes), _MAX_ATTRIBUTES)
                if not tokens.skip(","):
                    tokens.skip(";")
        return attributes


def _normalise_position(attributes: dict[str, str]) -> dict[str, str]:
    """Drop the pin mark and any third coordinate from a position such as `1,2,0!`."""
    if "pos" not in attributes:
        return attributes
    return attributes | {"pos": ",".join(attributes["pos"].rstrip("! ").split(",", 2)[:2])}


def write(graph: Instance) -> str:
    check_names(graph, _NOT_IN_DOT, "DOT")
    return "".join(f"{line}\n" for line in _lines(graph))


def _lines(graph: Instance) -> Iterator[str]:
    names = ['"' + re.sub(r'["\\]', r"\\\g<0>", label) + '"' for label in graph.labels]
    yield "graph {"
    for v in graph.vertices:
        fields = f'cost="{show(graph.costs[v])}"'
        fields += ", terminal=true" if v in graph.terminals else ""
        fields += ", subdivides=true" if v in graph.subdivisions else ""
        if position := graph.position(v):
            fields += f', pos="{position[0]},{position[1]}!"'
        yield f"  {names[v]} [{fields}];"
    yield from (f"  {names[u]} -- {names[v]};" for u, v in graph.edges)
    yield "}"
