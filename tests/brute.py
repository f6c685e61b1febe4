"""The definitions again, by enumeration and with NetworkX, sharing no code with the library."""

import json
import math
import random
from fractions import Fraction
from itertools import chain, combinations
from pathlib import Path

import networkx as nx

from fvslib import Instance

SHARED = Path(__file__).parents[2] / "shared"
REFERENCE = json.loads((Path(__file__).parent / "data" / "reference.json").read_text())
MIXED_COSTS = (0, 1, 1, 2, 3, 7, Fraction(3, 2), Fraction(1, 3), math.inf)


def instance(size, edges, costs=None, terminals=()):
    graph = nx.empty_graph(size)
    graph.add_edges_from(edges)
    nx.set_node_attributes(graph, dict(enumerate(costs or [])), "cost")
    nx.set_node_attributes(graph, dict.fromkeys(terminals, True), "terminal")
    return Instance.from_networkx(graph)


def pairs(text):
    """Edges written as "01 02", or as "0-1 2-10"."""
    return [tuple(map(int, word.split("-") if "-" in word else word)) for word in text.split()]


def reference_graph(case):
    return instance(len(case["costs"]), case["edges"], case["costs"], case["terminals"])


def random_graph(seed, least=3, most=8, costs=MIXED_COSTS):
    draw = random.Random(seed)
    size = draw.randint(least, most)
    possible = list(combinations(range(size), 2))
    edges = draw.sample(possible, min(len(possible), draw.randint(size - 1, 2 * size + 1)))
    drawn = [draw.choice(costs) for _ in range(size)]
    return instance(size, edges, drawn, draw.sample(range(size), draw.randint(1, (size + 1) // 2)))


def subsets(items):
    items = list(items)
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def induced(graph, vertices):
    inside = set(vertices)
    part = nx.Graph([(u, v) for u, v in graph.edges if u in inside and v in inside])
    part.add_nodes_from(inside)
    return part


def may_stay(graph, vertices, problem):
    part = induced(graph, vertices)
    if problem == "subset-fvs":
        blocks = nx.biconnected_components(part)
        return not any(len(block) > 2 and block & graph.terminals for block in blocks)
    if problem == "vertex-cover":
        return not part.edges
    name, _, number = problem.partition(":")
    if name == "density":
        inside = lambda s: sum(u in s and v in s for u, v in part.edges)  # noqa: E731
        return all(inside(s) <= Fraction(number) * len(s) for s in subsets(part))
    spare = int(number) - 1 if name == "pseudoforest" else {"fvs": -1, "pfds": 0}[problem]
    return all(
        sum(part.degree(v) for v in piece) // 2 <= len(piece) + spare
        for piece in nx.connected_components(part)
    )


def is_solution(graph, deleted, problem):
    finite = all(graph.costs[v] != math.inf for v in deleted)
    return finite and may_stay(graph, set(graph.vertices) - set(deleted), problem)


def optimum(graph, problem):
    """None if there is no solution."""
    cost = lambda deleted: sum(graph.costs[v] for v in deleted)  # noqa: E731
    cheapest_first = sorted(subsets(graph.vertices), key=cost)
    return next((cost(s) for s in cheapest_first if is_solution(graph, s, problem)), None)


def density_row(part, extra):
    return {u: d - 1 for u, d in part.degree}, part.number_of_edges() - len(part) + extra


def rows_of(graph, family):
    """Every row of an exponential family, as (coefficients, right side) of a ≥ row."""
    if family.endswith("cover"):
        problem = {"cycle-cover": "fvs", "terminal-cycle-cover": "subset-fvs"}.get(family, "pfds")
        sets = (s for s in subsets(graph.vertices) if not may_stay(graph, s, problem))
        return [(dict.fromkeys(s, 1), 1) for s in sets]
    if family.endswith("subgraphs"):
        parts = [nx.Graph(edges) for edges in subsets(graph.edges)]
        parts += [induced(graph, [v]) for v in graph.vertices]
    else:
        parts = [induced(graph, s) for s in subsets(graph.vertices)]
    if family.startswith("strong"):
        return [density_row(part, 1) for part in parts if part.edges]
    return [density_row(part, 0) for part in parts]


def slack(row, x):
    return sum(a * x[u] for u, a in row[0].items()) - row[1]


def rank(vectors):
    """By Gaussian elimination on sparse vectors, in fractions."""
    pivots = {}
    for vector in vectors:
        rest = {j: Fraction(a) for j, a in vector.items() if a}
        for j, pivot in pivots.items():
            if factor := rest.get(j):
                keys = rest.keys() | pivot.keys()
                rest = {k: v for k in keys if (v := rest.get(k, 0) - factor * pivot.get(k, 0))}
        if rest:
            j = next(iter(rest))
            pivots[j] = {k: a / rest[j] for k, a in rest.items()}
    return len(pivots)
