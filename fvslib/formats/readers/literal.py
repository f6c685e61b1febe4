"""A graph pasted from a program or from notes: NetworkX, Sage, Mathematica, Maple, MATLAB, sets.

Nothing is run. Each statement must be a value, an assignment, or one of the calls named here.
"""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Any

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import check_values
from fvslib.formats.readers import graph6, json_graph, nested_data
from fvslib.formats.readers.nested_data import Shape, is_list, is_plain, vertex_name
from fvslib.formats.source import Source
from fvslib.formats.syntax.literals import Call, Chain, PastedStatement, Word, parse_statements
from fvslib.formats.text import content_lines, errors_at_line, line_error, normalise_unicode
from fvslib.graphs.basics import check_size
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED

_START = re.compile(
    r"""[\[{(]|\\\{|\$|>>|sage:|(?:In|Out) ?\[|import\ |from\ \S++\ import|b?["'][^\s"']++["']$
    |(?:(?:const|let|var)\ )?[\w.]++\s*+(?::?=|<-(?![->]))|[\w.]++[(\[]|/\*""",
    re.VERBOSE,
)
# As in (0,1)-(0,2), (Jean-Luc, Ann) or a pair on each line, which a table reads as they are typed.
_BRACKETED_NAMES = re.compile(r"""\([^()]*+\)\s*+[-;<–→]|\([^()'"]*?\w-\w|\(\w++, ?\w++\),?$""")
_BARE_ENTRIES = re.compile(
    r"""\s*+["']?\w++["']?\s*+:\s*+\[[^\[\]]*+\]\s*+,\s*+["']?\w++["']?\s*+:"""
)

# Function names are compared without their module, case or underscores.
_WRAPPERS = re.compile(
    r"(?:as)?array|tensor|longtensor|matrix|list|set|frozenset|tuple|sorted|dict|u?int\d*|float\d*"
    r"|str|(?:out|multi)?edge(?:data)?view|node(?:data)?view|(?:adjacency|atlas)view|dictkeys|defaultdict"
)
_CONSTRUCTORS: dict[str, Shape | None] = {
    **dict.fromkeys(("graph", "multigraph", "digraph", "multidigraph", "fromgraph6bytes")),
    **dict.fromkeys(("fromdictoflists", "fromdictofdicts", "fromsparse6bytes")),
    **dict.fromkeys(("fromedgelist", "graphplot"), "edges"),
    **dict.fromkeys(("adjacencygraph", "fromnumpyarray", "fromnumpymatrix"), "matrix"),
}
_ADD_EDGES = {"addedges", "addedgesfrom", "addweightededgesfrom"}
_ADD_VERTICES = {"addvertices", "addnodesfrom"}
_SHOWS = re.compile(r"print|draw\w*|plot|show|display")

_VERTEX_VARIABLES = {"v", "vs", "vertices", "nodes", "vertexlist", "nodelist", "names", "labels"}
_COST_VARIABLES = {"c", "w", *COST_NAMES}
_SHAPE_OF_VARIABLE: dict[str, Shape] = {
    **dict.fromkeys(("e", "es", "edges", "edgelist", "links"), "edges"),
    **dict.fromkeys(("adj", "adjlist", "adjacency", "neighbors", "neighbours"), "matrix"),
    "edgeindex": "two rows",
}


def matches(text: str) -> bool:
    """Whether the text starts as a literal, an assignment or a call does."""
    _, first = next(content_lines(normalise_unicode(text[:20_000]), ("#", "%", "//")), (0, ""))
    if _BRACKETED_NAMES.match(first) or first.lower().startswith("sep="):
        return False
    return bool(_START.match(first) or _BARE_ENTRIES.match(first))


def read(source: Source, draft: Draft) -> None:
    text = normalise_unicode(source.text)
    if _BARE_ENTRIES.match(text):
        text = f"{{{text}\n}}"
    script = _ScriptReader(draft)
    for statement in parse_statements(text):
        with errors_at_line(statement.line):
            script.take(statement)
    script.finish()


class _ScriptReader:
    """Notes what the statements say, and then adds vertices, edges and costs in that order."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._variables: dict[str, Any] = {}
        self._unused: dict[str, int] = {}
        """The line of each variable that no later statement has mentioned."""
        self._bare_values: list[PastedStatement] = []
        self._edges: list[tuple[int, Any, Shape | None]] = []
        self._vertex_values: list[tuple[int, str, Any]] = []
        self._vertex_count: int | None = None
        self._has_constructor = False
        self._line = 1
        self._work = 0

    def take(self, statement: PastedStatement) -> None:
        self._line = statement.line
        value, target = self._evaluate(statement.value), statement.target
        if isinstance(value, Call):
            self._call(value)
        elif target is None:
            # A variable on its own, or G.edges, only asks a prompt to print it.
            word = statement.value if isinstance(statement.value, Word) else ""
            if word not in self._variables and "." not in word:
                self._bare_values.append(replace(statement, value=value))
        elif isinstance(target, Call) and target.name.endswith(".nodes") and target.arguments[1:]:
            self._draft.declare(vertex_name(target.arguments[0]), {str(target.arguments[1]): value})
        elif isinstance(target, Call) and len(target.arguments) == 1 and target.name in ("V", "E"):
            self._assign(target.name, value)  # V(G) = {…}
        elif isinstance(target, Word):
            self._assign(target, value)
        else:
            raise FormatError("only a plain variable can be assigned to")

    def _assign(self, name: str, value: Any) -> None:
        if name in self._unused:
            raise FormatError(f"{quote_text(name)} is assigned twice; paste one graph at a time")
        if (
            isinstance(value, tuple)
            and len(value) == 2
            and all(isinstance(v, Word) for v in value)
            and name.upper() != "E"
        ):
            return  # G = (V, E), before it says what V and E are
        self._variables[name], self._unused[name] = value, self._line

    def _evaluate(self, value: Any) -> Any:
        """Remove wrappers such as np.array(…), at any depth."""
        if isinstance(value, list | tuple):
            return type(value)(map(self._evaluate, value))
        if isinstance(value, dict):
            return {key: self._evaluate(item) for key, item in value.items()}
        if isinstance(value, Chain):
            return replace(value, parts=self._evaluate(value.parts))
        if not isinstance(value, Call):
            return value
        arguments = self._evaluate(value.arguments)
        call = Call(value.name, arguments, self._evaluate(value.keywords))
        function = _function_name(call)
        if _WRAPPERS.fullmatch(function) and len(arguments) <= 1:
            return self._look_up(arguments[0]) if arguments else []
        if function in {"undirectededge", "directededge"} and len(arguments) == 2:
            return Chain(tuple(arguments), directed=function == "directededge")
        if function == "fraction" and arguments and all(map(is_plain, arguments)):
            return "/".join(map(str, arguments))
        return self._range(call) if function == "range" else call

    def _range(self, call: Call) -> list[int]:
        bounds = list(map(self._look_up, call.arguments))
        if len(bounds) not in {1, 2} or not all(type(bound) is int for bound in bounds):
            raise FormatError("a range needs one or two integers")
        # Mathematica's Range starts at 1, and includes its end.
        shift = 1 if call.name == "Range" else 0
        first, stop = bounds[0] if len(bounds) > 1 else shift, bounds[-1] + shift
        check_size(stop - first, 0)
        self._count_values(max(stop - first, 0))
        return list(range(first, stop))

    def _look_up(self, value: Any) -> Any:
        if not isinstance(value, Word) or value not in self._variables:
            return value
        self._unused.pop(value, None)
        found = self._variables[value]
        self._count_values(len(found) if isinstance(found, list | tuple | dict) else 1)
        return found

    def _count_values(self, values: int) -> None:
        """Count values towards the limit, since a short text can name a long list many times."""
        self._work += values
        check_values(self._work)

    def _call(self, call: Call) -> None:
        function = _function_name(call)
        if _SHOWS.fullmatch(function):
            return
        arguments = list(map(self._look_up, call.arguments))
        keywords = {key: self._look_up(value) for key, value in call.keywords.items()}
        if function in _CONSTRUCTORS:
            self._construct(function, arguments, keywords)
        elif not self._add(function, arguments, keywords):
            raise FormatError(
                f"fvslib runs no code, and cannot tell what {quote_text(call.name)} does here; "
                "paste the list of edges that the program prints"
            )

    def _add(self, function: str, arguments: list[Any], keywords: dict[str, Any]) -> bool:
        """Note a call that adds to a graph, and say whether it was one."""
        match function, arguments:
            case (("addnode" | "addvertex"), [name]):
                self._draft.declare(vertex_name(name), keywords, self._line)
            case "addedge", [edge] | ([_, _] | [_, _, _] as edge):
                self._edges.append((self._line, [edge], "edges"))
                self._draft.notice_weights(keywords)
            case _, [vertices] if function in _ADD_VERTICES:
                self._add_vertices(vertices, keywords)
            case _, [edges] if function in _ADD_EDGES:
                self._edges.append((self._line, edges, "edges"))
            case (("addpath" | "addcycle"), [*_, [first, *rest]]):
                walk = [first, *rest, first] if function == "addcycle" else [first, *rest]
                self._edges.append((self._line, list(pairwise(walk)), "edges"))
            case "setnodeattributes", [_, values, *name] if name or "name" in keywords:
                self._vertex_values.append(
                    (self._line, str(keywords.get("name") or name[0]), values)
                )
            case _:
                return False
        return True

    def _construct(self, function: str, arguments: list[Any], keywords: dict[str, Any]) -> None:
        if self._has_constructor:
            raise FormatError("this builds a second graph; paste one graph at a time")
        self._has_constructor = True
        kind = f"{function} {keywords.get('create_using')}".lower()
        self._draft.flags_arcs = "digraph" in kind or keywords.get("directed") is True
        self._draft.declare_multigraph("multi" in kind or keywords.get("multiedges") is True)
        options = keywords | {
            rule.parts[0]: rule.parts[-1] for rule in filter(_is_option, arguments)
        }
        data = [argument for argument in arguments if not _is_option(argument)]
        for option, value in options.items():
            name = fold_name(option)
            if name in {"n", "vertices", "edges", "data", "incominggraphdata"}:
                data.append(value)
            elif name == "edgeweight":
                self._draft.notice(WEIGHTS_UNUSED)
            elif name in COST_NAMES:
                self._vertex_values.append((self._line, option, self._look_up(value)))
            elif name == "vertexattrs" and isinstance(value, dict):
                self._vertex_values += [(self._line, str(k), v) for k, v in value.items()]
        self._take_graph(data, _CONSTRUCTORS[function])

    def _take_graph(self, data: list[Any], shape: Shape | None) -> None:
        """Record the arguments of a graph: its edges, perhaps after its vertices or their count."""
        if len(data) == 1 and is_list(data[0]) and len(data[0]) == 2:
            vertices, edges = map(self._look_up, data[0])
            if _is_flat(vertices) and is_list(edges) and edges and not _is_flat(edges):
                data = [vertices, edges]
        if len(data) in {2, 3} and all(map(_is_flat, data)) and len(set(map(len, data))) == 1:
            self._edges.append((self._line, list(zip(*data, strict=True)), "edges"))
            return
        for argument in data:
            if type(argument) is int:
                self._vertex_count = argument
            elif _is_flat(argument) and len(data) > 1 and argument is data[0]:
                self._add_vertices(argument, {})
            else:
                self._edges.append((self._line, argument, shape))

    def _add_vertices(self, vertices: Any, attributes: dict[str, Any]) -> None:
        if not isinstance(vertices, list | tuple | dict):
            raise FormatError("expected a list of vertices")
        for item in vertices.items() if isinstance(vertices, dict) else vertices:
            match item:
                case (name, dict(own)):
                    self._draft.declare(vertex_name(name), attributes | _text_keys(own), self._line)
                case (name, weight) if isinstance(vertices, dict):
                    self._draft.declare(vertex_name(name), {"weight": weight}, self._line)
                case _:
                    self._draft.declare(vertex_name(item), attributes, self._line)

    def finish(self) -> None:
        draft = self._draft
        self._take_unused_variables()
        self._take_bare_values()
        listed = len(draft)
        for line, value, shape in self._edges:
            with errors_at_line(line):
                _read_edges(value, shape, draft)
        if not len(draft):
            raise FormatError(
                "this text contains no graph; write its edges, as in [(1, 2), (2, 3)]"
            )
        if self._vertex_count is not None:
            nested_data.add_isolated_vertices(self._vertex_count, draft, str)
        elif listed and len(self._edges) == 1:
            draft.notice_undeclared()
        for line, name, values in self._vertex_values:
            with errors_at_line(line):
                # Mathematica orders vertices as they first appear, and not by their numbers.
                in_order = listed == len(draft) or name == "VertexWeight"
                if fold_name(name) in _COST_VARIABLES:
                    nested_data.read_costs_beside(name, values, draft, in_order)
                else:
                    nested_data.read_vertex_values(name, values, draft, in_order)

    def _take_unused_variables(self) -> None:
        """Give the remaining variables their roles by name. At most one may be the graph."""
        graphs = []
        for name, line in list(self._unused.items()):
            self._line = line
            value, role = self._variables[name], fold_name(name)
            if type(value) is int and role in {"n", "v", "nodes", "vertices"}:
                self._vertex_count = value
            elif not isinstance(value, list | tuple | dict | Chain):
                if role != "m":
                    self._draft.notice_unused_field(name)
            elif role in _VERTEX_VARIABLES:
                with errors_at_line(self._line):
                    self._add_vertices(value, {})
            elif role in {"pos", *_COST_VARIABLES}:
                self._vertex_values.append((self._line, name, value))
            else:
                graphs.append(PastedStatement(self._line, value, role))
        if [graph.target for graph in graphs] in (["s", "t"], ["src", "dst"]):
            self._take_graph([graph.value for graph in graphs], None)
            return
        for graph in graphs:
            self._take_the_graph(graph)

    def _take_bare_values(self) -> None:
        values = [statement.value for statement in self._bare_values]
        if values:
            is_one_edge = _is_flat(values[0]) and len(values[0]) == 2
            whole = values if len(values) > 1 or is_one_edge else values[0]
            self._take_the_graph(PastedStatement(self._bare_values[0].line, whole))

    def _take_the_graph(self, graph: PastedStatement) -> None:
        if self._edges:
            raise line_error(graph.line, "this is not part of the graph; paste one graph at a time")
        self._line = graph.line
        with errors_at_line(graph.line):
            self._take_graph([graph.value], _SHAPE_OF_VARIABLE.get(graph.target))


def _read_edges(value: Any, shape: Shape | None, draft: Draft) -> None:
    if isinstance(value, str) and graph6.detect_code_format(code := value.removesuffix("\\n")):
        graph6.read(Source(code), draft)
    elif isinstance(value, dict) and not value.keys().isdisjoint({"nodes", "edges", "links", "E"}):
        json_graph.read_data(value, draft)
    else:
        nested_data.read_graph_data(value, draft, shape)


def _function_name(call: Call) -> str:
    return fold_name(call.name.rpartition(".")[2])


def _is_flat(value: Any) -> bool:
    return is_list(value) and bool(value) and all(map(is_plain, value))


def _is_option(argument: Any) -> bool:
    """Whether it is one of Mathematica's options, such as VertexLabels -> "Name"."""
    return isinstance(argument, Chain) and argument.directed and isinstance(argument.parts[0], Word)


def _text_keys(attributes: dict[Any, Any]) -> dict[str, Any]:
    return {str(key): value for key, value in attributes.items()}
