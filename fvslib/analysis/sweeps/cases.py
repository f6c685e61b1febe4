"""A graph with its terminals and costs as one line of text, such as ``C~ 0,2 costs=1,1,2,1``."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from fvslib.errors import FormatError, quote_text
from fvslib.formats.readers import graph6
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_cost, show

_COSTS = " costs="


def spell_case(code: str, terminals: Iterable[int] | None, costs: Sequence[str] = ()) -> str:
    """A graph6 code, then any terminals, then the costs unless they are all 1."""
    listed = "" if terminals is None else f" {','.join(map(str, sorted(terminals)))}"
    return code + listed + (_COSTS + ",".join(costs) if costs else "")


def split_case(case: str) -> tuple[str, list[int] | None, list[str]]:
    """The arguments of `spell_case`.

    >>> split_case("C~ 0,2 costs=1,1,1/2,inf")
    ('C~', [0, 2], ['1', '1', '1/2', 'inf'])
    """
    graph, _, costs = case.partition(_COSTS)
    code, has_terminals, listed = graph.partition(" ")
    terminals = [int(v) for v in listed.split(",") if v] if has_terminals else None
    return code, terminals, costs.split(",") if costs else []


def case_of_graph(graph: Instance) -> str:
    code = graph6.write(Instance(graph.names, graph.edges, graph.costs)).strip()
    costs = list(map(show, graph.costs)) if set(graph.costs) - {1} else []
    return spell_case(code, graph.terminals or None, costs)


def graph_of_code(case: str) -> Instance:
    from fvslib.formats.files import read_graph  # loads every reader

    code, terminals, costs = split_case(case)
    graph = read_graph(code, format="graph6").graph
    if len(costs) not in (0, len(graph.names)) or not set(terminals or ()) <= set(graph.vertices):
        raise FormatError(f"the costs or terminals of {quote_text(case)} do not fit its vertices")
    exact = tuple(parse_cost(cost, v) for v, cost in enumerate(costs)) or graph.costs
    return replace(graph, terminals=frozenset(terminals or ()), costs=exact)
