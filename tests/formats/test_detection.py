"""Plain tables of numbers fit several formats. None may be refused, or read as another graph."""

import io
import random

import networkx as nx
import pytest

from fvslib.formats.files import AmbiguousFormatError, read_graph


def by_networkx(write, **options):
    def text(graph, rng):
        write(graph, out := io.BytesIO(), **options)
        return out.getvalue().decode()

    return text


def lines(rows, gap=" "):
    return "".join(gap.join(map(str, row)) + "\n" for row in rows)


def edges(graph, rng):
    pairs = [rng.sample(pair, 2) for pair in graph.edges]
    return lines(rng.sample(pairs, len(pairs)), rng.choice(" ,;\t"))


def both_ways(graph, rng):
    return lines(graph.to_directed().edges, rng.choice(" ,\t"))


def neighbours(graph, rng):
    return lines(([v, *graph[v]] for v in graph), rng.choice(" ,\t"))


def labelled_matrix(graph, rng):
    rows = [[v, *(int(u in graph[v]) for u in graph)] for v in graph]
    return lines([["", *graph], *rows], rng.choice(",;\t"))


def headed_matrix(graph, rng):
    return lines([list(graph), *([int(u in graph[v]) for u in graph] for v in graph)], ",")


WRITERS = {
    "edges": edges,
    "both ways": both_ways,
    "neighbours": neighbours,
    "labelled matrix": labelled_matrix,
    "headed matrix": headed_matrix,
    "edgelist": by_networkx(nx.write_edgelist),
    "weighted edgelist": by_networkx(nx.write_weighted_edgelist),
    "adjlist": by_networkx(nx.write_adjlist),
    "multiline adjlist": by_networkx(nx.write_multiline_adjlist),
}


def readings(text):
    try:
        return [read_graph(text, "graph.txt").graph]
    except AmbiguousFormatError as error:
        return [read_graph(text, "graph.txt", key).graph for key, _ in error.choices]


@pytest.mark.parametrize("kind", WRITERS)
def test_a_random_graph_is_among_the_readings(kind):
    rng, missed = random.Random(kind), []
    for _ in range(80):
        size = rng.randint(3, 9)
        graph = nx.gnm_random_graph(size, rng.randint(size, 2 * size), rng.randrange(10**6))
        graph.remove_nodes_from(list(nx.isolates(graph)))
        graph = nx.relabel_nodes(graph, rng.choice([int, lambda v: v + 1, "abcdefghi".__getitem__]))
        nx.set_edge_attributes(graph, {e: rng.randint(1, 9) for e in graph.edges}, "weight")
        text = WRITERS[kind](graph, rng)
        wanted = {frozenset(map(str, pair)) for pair in graph.edges}
        found = [{frozenset(g.labels[v] for v in e) for e in g.edges} for g in readings(text)]
        missed += [text] * (wanted not in found)
    assert missed == []
