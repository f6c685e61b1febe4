"""Users' own families: the typed language, Python functions, and solving with them."""

import json
import math
import pickle
import random
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from scipy.optimize import linprog

import fvslib
from fvslib import InequalityError, inequalities, relaxation
from fvslib.model.budget import Budget
from fvslib.polyhedra.own.examples import STARTERS
from fvslib.polyhedra.own.typed import rename_in_text
from fvslib.solving.rounds import cutting_rounds
from tests import brute

WHEEL = fvslib.Instance.from_networkx(
    nx.relabel_nodes(nx.wheel_graph(6), dict(enumerate(["hub", "a", "b", "c", "d", "New York"])))
)
FACET = '2 x(hub) + x(a, b, c, d, "New York") >= 3'


def rows_of(text, graph=WHEEL):
    rows = inequalities("mine", text).listed(graph, Budget())
    return normal(({v.at[0]: a for v, a in row.terms}, row.bound) for row in rows)


def normal(rows):
    pairs = ((frozenset((v, a) for v, a in row.items() if a), bound) for row, bound in rows)
    return {(terms, bound) for terms, bound in pairs if terms or bound > 0}


@pytest.mark.parametrize("seed", range(6))
def test_ranges_and_the_papers_families_agree_with_networkx(seed):
    graph = brute.random_graph(seed, 5, 7)
    drawn = brute.induced(graph, graph.vertices)
    for key in ("weak-density", "strong-density"):
        assert rows_of(STARTERS[key].text, graph) == normal(brute.rows_of(graph, key))
    for what, sets in (
        ("cycle", nx.simple_cycles(drawn)),
        ("chordless cycle", nx.chordless_cycles(drawn)),
        ("clique", nx.enumerate_all_cliques(drawn)),
    ):
        expected = normal((dict.fromkeys(members, 1), 1) for members in sets)
        assert rows_of(f"for every {what} S: x(S) >= 1", graph) == expected


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("2 hub + a ≥ 1", [({0: 2, 1: 1}, 1)]),
        ("2*x_hub + x[a] − x_{b} >= 1  # a remark", [({0: 2, 1: 1, 2: -1}, 1)]),
        ("x(a)/2 + 1/3 x(b) + 0.5 >= 1", [({1: 3, 2: 2}, 3)]),
        ("1 - x(a) <= 2 (x(b) + x(b))", [({1: 1, 2: 4}, 1)]),
        ("x(a) = 1; x(“New York”) >= 1", [({1: 1}, 1), ({1: -1}, -1), ({5: 1}, 1)]),
        ("x(a) +\r\n x(b) >= max(1, 7 mod 4) + floor(-1/2)", [({1: 1, 2: 1}, 2)]),
        ("x(V - N(a) - a) >= |N(a) & N(b)|", [({3: 1, 4: 1}, 1)]),
        ("sum(x(u) + x(v) for edge u v in {hub, a, c}) >= 1", [({0: 2, 1: 1, 3: 1}, 1)]),
        ("sum(deg(v) x(v) for v in N(a) if v != b) >= 1", [({0: 5, 5: 3}, 1)]),
        (
            "for every edge u v with (u = hub and not (v in {a, b} or v in N(a))) and (1) < 2:\n"
            "  2 x(u) + x(v) >= components({a, c})",
            [({0: 2, 3: 1}, 2), ({0: 2, 4: 1}, 2)],
        ),
    ],
)
def test_what_a_text_means(text, rows):
    assert rows_of(text) == normal(rows)


@pytest.mark.parametrize(
    ("text", "at", "reason"),
    [
        ("x(a) >= 1\nx(a) + x(hbu) >= 1", "hbu", 'line 2, column 10: .*"hbu"; did you mean hub'),
        ("x(New York) >= 1", "York", 'expected "\\)"'),
        ("x(a) > 1", ">", "no strict"),
        ("x(a) x(b) >= 1", "x(b)", "not linear"),
        ("1 / x(b) >= 1", "x(b)", "not linear"),
        ("0 + 1 >= 1", "0 + 1 >= 1", "no x"),
        ("for every set S: x(S) >= edge(S)", "edge", "did you mean edges"),
        ("for every set S with x(S) > 1: x(S) >= 1", "x(S)", "plain number"),
        ("for every cycle C x(C) >= 1", "x", "colon"),
        ("for every vertex v: 2 v >= 1", "v", "write x\\(v\\)"),
        ("for every set S: x(S) >= 1 / (|S| - 1)", "(|S| - 1)", 'is 0 for S = "hub"'),
        ("x(a) >= 2^3", "^", "no meaning"),
        ('x("a) >= 1', '"', "never closed"),
        ("__import__('os') >= x(a)", "__import__", "no function"),
        ("x(a) >= " + "(" * 500, "(", "nested past"),
        ("x(a) +", "", "the line ends"),
    ],
)
def test_an_error_points_at_its_place(text, at, reason):
    with pytest.raises(InequalityError, match=reason) as caught:
        rows_of(text)
    assert text[caught.value.start : caught.value.stop] == at
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_damaged_text_is_read_or_refused_and_never_crashes():
    draw, read = random.Random(0), 0
    pieces = [*'()[]{}|,:+-*/=;\n"', "x", "for", "in", "not", "sum", "S", "v", "0", "N", "x_", ""]
    for _ in range(1500):
        words = draw.choice([FACET, *(each.text for each in STARTERS.values())]).split(" ")
        for _ in range(draw.randint(1, 2)):
            place = draw.randrange(len(words))
            words[place : place + draw.randint(0, 1)] = [draw.choice(pieces)]
        try:
            rows_of(" ".join(words), fvslib.example("k4"))
            read += 1
        except fvslib.FvsError as error:
            assert "\n" not in str(error)
    assert read > 20


@pytest.mark.parametrize(
    ("graph", "text"),
    [
        ("grid:4", "for every set S: x(S) >= 0"),
        ("grid:9", "for every cycle C: x(C) >= 1"),
        ("grid:3", "for every set S, set T: x(S) >= x(T)"),
        ("k4", "x(0) >= 0.3333333"),
    ],
)
def test_too_much_is_refused_with_its_limit(graph, text):
    with pytest.raises(fvslib.LimitError, match="limit"):
        rows_of(text, fvslib.example(graph))


@pytest.mark.parametrize("name", ["7", "V", "S", "for", "x_1", 'a "b"\\', "x(a)", "1.5", "é\n#"])
def test_a_text_follows_a_vertex_to_any_name(name):
    text = "hub + 2 x_hub + x(hub) + x(a, hub) >= 1\nfor every set S in {a} + hub: x(S) >= x(hub)"
    graph = nx.relabel_nodes(WHEEL.to_networkx(), {"hub": name})
    assert rows_of(
        rename_in_text(text, {"hub": name}), fvslib.Instance.from_networkx(graph)
    ) == rows_of(text)


def random_rows(graph, draw):
    sets = (draw.sample(list(graph.names), 3) for _ in range(draw.randint(1, 5)))
    return [({v: draw.randint(-2, 3) for v in members}, draw.randint(-1, 3)) for members in sets]


@pytest.mark.filterwarnings("ignore::fvslib.FvsWarning")
@pytest.mark.slow
def test_any_rows_at_all_give_the_lps_value_and_leave_the_optimum_alone():
    statuses = set()
    for seed in range(24):
        graph, draw = brute.random_graph(seed, 4, 5), random.Random(seed)
        own, key = random_rows(graph, draw), draw.choice(["weak-density", "orientation"])
        mix = relaxation(key, inequalities("mine", own), problem="pfds")
        rows = own + brute.rows_of(graph, key.replace("orientation", "weak-density-subgraphs"))
        expected = linprog(
            graph.finite_costs,
            [[-row.get(v, 0) for v in graph.vertices] for row, _ in rows],
            [-bound for _, bound in rows],
            bounds=[(0, 0 if cost == math.inf else None) for cost in graph.costs],
        )
        solution, best = fvslib.solve(graph, mix), brute.optimum(graph, "pfds")
        statuses.add(solution.status)
        assert fvslib.solve(graph, mix, integer=True).value == best
        assert (solution.status == "optimal") == expected.success
        if expected.success:
            assert float(solution.value) == pytest.approx(expected.fun)
            assert fvslib.verify(json.loads(json.dumps(solution.certificate()))).valid
            assert cutting_rounds(graph, mix, 500, Budget())[-1].value == solution.value
        if best is not None and (solution.value is None or solution.value > best):
            assert brute.is_solution(graph, solution.counterexample, "pfds")
    assert statuses == {"optimal", "infeasible"}


def test_a_value_above_the_optimum_is_reported_as_an_invalid_family():
    mix = relaxation("cycle-cover", inequalities("greedy", "x(V) >= 4"))
    with pytest.warns(fvslib.FvsWarning, match='"greedy" is invalid for fvs'):
        assert fvslib.solve(WHEEL, mix).to_dict()["invalid"]
    assert fvslib.compare(WHEEL, relaxation=mix).status[mix.key] == "invalid"
    with pytest.raises(InequalityError, match="invalid"):
        fvslib.worst_gap(WHEEL, mix)


def triangles_at(G, x):  # noqa: N803
    for triangle in combinations(G, 3):
        if len(G.subgraph(triangle).edges) == 3 and sum(x[v] for v in triangle) < 1:
            yield dict.fromkeys(triangle, 1), 1


def test_a_separation_routine_gives_the_same_polyhedron_as_the_list():
    listed = inequalities("triangles", "for every cycle C with |C| = 3: x(C) >= 1")
    found = inequalities("triangles", separate=triangles_at)
    assert fvslib.extreme_points(WHEEL, found).points == fvslib.extreme_points(WHEEL, listed).points
    solution = fvslib.solve(WHEEL, found)
    assert solution.value == 1 and fvslib.verify(solution).valid
    assert fvslib.validate(WHEEL, found).valid and not fvslib.validate(WHEEL, found, "pfds").valid


def test_own_rows_in_check_basis_and_simplex():
    mix = relaxation("strong-density", inequalities("wheel", FACET))
    weak, strong = fvslib.solve(WHEEL, "strong-density"), fvslib.solve(WHEEL, mix)
    assert (weak.value, strong.value) == (Fraction(7, 4), 2)
    broken = fvslib.check(WHEEL, mix, weak.x).violated
    assert (broken.family, broken.coefficients["hub"], broken.bound) == ("wheel", 2, 3)
    assert len(fvslib.basis(WHEEL, strong.x, mix).sets) == sum(map(bool, strong.x.values()))
    assert fvslib.simplex(WHEEL, mix).value == 2
    assert fvslib.to_cvxpy(WHEEL, mix).solve(solver="HIGHS") == pytest.approx(2)


def test_a_certificate_carries_own_rows_and_is_checked_against_them():
    frozen = json.loads((Path(__file__).parents[1] / "data" / "certificate-v2.json").read_text())
    assert fvslib.verify(frozen).valid
    for text in (FACET.replace("3", "2"), FACET + "\nx(a) >= 2", "x(a) >="):
        assert fvslib.verify({**frozen, "inequalities": {"wheel": text}}).valid is False
    assert fvslib.solve(WHEEL, "strong-density").certificate()["version"] == 1


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (lambda graph: None, "must yield pairs"),
        (lambda graph: [{"a": 1}], "must yield pairs"),
        (lambda graph: [({"z": 1}, 1)], '"z", which is not a vertex'),
        (lambda graph: [({"a": "much"}, 1)], "not a number"),
        (lambda graph: [({"a": 1 / 3}, 1)], "fractions such as 1/3"),
    ],
)
def test_a_function_that_yields_nonsense_is_told_so(rows, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.solve(WHEEL, inequalities("mine", rows))


@pytest.mark.parametrize("name", ["cycle-cover", "orientation:2", "a+b", "", None])
def test_a_name_that_would_spoil_a_key_is_refused(name):
    with pytest.raises(fvslib.ChoiceError):
        inequalities(name, FACET)
