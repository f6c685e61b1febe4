"""Graphs and points to test on, and the definitions by enumeration."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache

import networkx as nx

import fvslib
from tests import brute

THIRD = Fraction(1, 3)
SET_KEYS = (
    "weak-density",
    "strong-density",
    "cycle-cover",
    "two-pseudotree-cover",
    "weak-density+cycle-cover",
)
GRID = [Fraction(text) for text in ("0", "0", "1/3", "1/2", "1/2", "2/3", "1", "1", "3/2")]


@cache
def small_graphs(most=5):
    """Every graph with up to that many vertices, the empty one too."""
    return [brute.instance(len(g), g.edges) for g in nx.graph_atlas_g() if len(g) <= most]


def drawn_point(graph, seed):
    draw = random.Random(seed)
    return {v: draw.choice(GRID) for v in graph.vertices}


def solved_point(graph, key, seed):
    draw = random.Random(seed)
    costs = tuple(Fraction(draw.randint(2, 9)) for _ in graph.vertices)
    return dict(fvslib.solve(replace(graph, costs=costs), key).x)


@cache
def all_rows(graph, key):
    same_x = {"orientation": "weak-density-subgraphs", "cycle-cover-compact": "cycle-cover"}
    return [row for part in key.split("+") for row in brute.rows_of(graph, same_x.get(part, part))]


def tight_rows(graph, key, x):
    return [row[0] for row in all_rows(graph, key) if row[0] and brute.slack(row, x) == 0]


def zero_rows(x):
    return [{v: 1} for v in x if x[v] == 0]


def is_feasible(graph, key, x):
    signs = all(value >= 0 for value in x.values())
    return signs and all(brute.slack(row, x) >= 0 for row in all_rows(graph, key))


def is_extreme(graph, key, x):
    rows = tight_rows(graph, key, x) + zero_rows(x)
    return is_feasible(graph, key, x) and brute.rank(rows) == len(x)


def has_chain_basis(graph, key, x):
    tight = tight_rows(graph, key, x)

    def extend(rows, last):
        return len(rows) == len(x) or any(
            extend([*rows, row], row.keys())
            for row in tight
            if last <= row.keys() and brute.rank([*rows, row]) > len(rows)
        )

    return extend(zero_rows(x), set())


def thirds_on(graph, vertices):
    return {v: THIRD * (v in vertices) for v in graph.vertices}
