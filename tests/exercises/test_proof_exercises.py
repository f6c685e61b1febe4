"""The exercises that ask for a proof accept exactly the right answers."""

import json
from itertools import combinations, permutations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from fvslib.exercises.catalogue import puzzle
from fvslib.exercises.false_step import FALLACIES
from fvslib.exercises.proof_steps import PROOFS
from fvslib.render.payload import payload
from fvslib.views.blocks import Callout
from fvslib.views.build import build
from fvslib.views.text.markup import plain
from tests import brute
from tests.analysis.test_proof_objects import is_almost_laminar, tight_rows
from tests.exercises.test_exercises import accepted_sets, accepts, fingerprint
from tests.views.test_illustrations import figure


@pytest.mark.parametrize("number", range(1, len(PROOFS) + 1))
def test_exactly_the_orders_that_respect_the_logic_count(number):
    task = puzzle("order-steps", number)
    steps = enumerate(PROOFS[number - 1].steps)
    logic = nx.DiGraph((needed, place) for place, step in steps for needed in step.needs)
    right = {tuple(task.letters[p] for p in order) for order in nx.all_topological_sorts(logic)}
    letters = sorted(task.letters.values())
    assert {o for o in permutations(letters) if accepts(task, answer=", ".join(o).lower())} == right
    assert tuple(letters) not in right


def refutes(number, graph, deleted):
    """Each false claim again, by NetworkX."""
    left = graph.subgraph(set(graph) - set(deleted))
    surplus, charge = graph.size() - len(graph), sum(graph.degree(v) - 1 for v in deleted)
    if number == 1:
        return left.size() < len(left) and bool(nx.cycle_basis(left))
    if number == 2:
        return charge >= surplus and left.size() > len(left)
    needed = all(nx.cycle_basis(graph.subgraph({*left, v})) for v in deleted)
    if nx.cycle_basis(left) or not needed:
        return False
    pairs = (pair for pair in combinations(deleted, 2) if graph.has_edge(*pair))
    on_a_triangle = any(set(nx.common_neighbors(graph, *pair)) for pair in pairs)
    return on_a_triangle if number == 3 else charge > 2 * surplus


@pytest.mark.parametrize("number", range(1, len(FALLACIES) + 1))
def test_exactly_the_counterexamples_count_and_only_with_the_false_step(number):
    task = puzzle("false-step", number)
    graph, letter = nx.Graph(task.graph.edges), task.solution["second"]
    wanted = {s for s in brute.subsets(task.graph.vertices) if refutes(number, graph, s)}
    assert wanted and accepted_sets(task, second=letter.lower()) == wanted
    for other in {"", "AB", *"ABCDEZ"} - {letter}:
        assert not accepts(task, answer=task.solution["answer"], second=other)


@pytest.mark.parametrize("number", [1])
def test_exactly_the_sets_that_complete_an_almost_laminar_basis_count(number):
    task = puzzle("laminar-basis", number)
    rows, given = tight_rows(nx.Graph(task.graph.edges), task.given.values), task.given.sets
    fitting = (one for one in rows if is_almost_laminar([*given, one]))
    wanted = {s for s in fitting if np.linalg.matrix_rank([rows[t] for t in (*given, s)]) == 4}
    assert set(map(frozenset, accepted_sets(task))) == wanted


def test_a_kind_and_a_number_name_the_same_exercise_for_good():
    frozen = json.loads(Path(__file__).with_name("proof-exercises-version-1.json").read_text())
    now = {key: {**fingerprint(key), "solution": puzzle(key, 1).solution} for key in frozen}
    assert frozen and now == frozen


def notices(view):
    return [plain(block.text) for block in view.frames[0].head if isinstance(block, Callout)]


def test_an_exercise_that_is_given_a_graph_uses_it_or_says_that_it_does_not():
    given = {"kind": "exercise", "edges": "a-b-c-a c-d-e-c", "checked": True}
    view = build(figure(**given, answer=json.dumps(["c"])))
    assert view.graph.labels == tuple("abcde") and not notices(view)
    assert "no set costs less than 1" in "".join(payload(view)["html"])
    (notice,) = notices(build(figure(**given, exercise="uncross")))
    assert "not the graph that was given" in notice
    (notice,) = notices(build(figure(kind="exercise", edges="a-b-c")))
    assert "nothing needs deleting" in notice
    assert not notices(build(figure(kind="exercise", exercise="orient")))
