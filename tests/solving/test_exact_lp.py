import random
from fractions import Fraction

import pytest

from fvslib.model.budget import Budget
from fvslib.solving.exact_lp import solve_exactly
from fvslib.solving.highs import WarmLp
from fvslib.solving.linear_system import solve_system
from fvslib.solving.program import Constraint, Floats, Program
from tests import brute


@pytest.mark.parametrize(("size", "terms"), [(6, 2), (40, 3), (30, 25)])
@pytest.mark.slow
def test_systems_are_solved_or_found_singular(size, terms):
    draw = random.Random(size)
    for _ in range(15):
        rows = [
            {j: draw.choice([-2, -1, 1, 3]) for j in {i, *draw.sample(range(size), terms - 1)}}
            for i in range(size)
        ]
        if draw.random() < 0.3:
            rows[0] = {j: 2 * a for j, a in rows[-1].items()}
        right = [draw.randint(-3, 3) for _ in rows]
        if brute.rank(rows) < size:
            with pytest.raises(ZeroDivisionError):
                solve_system(rows, right, Budget())
        else:
            found = solve_system(rows, right, Budget())
            assert [sum(a * found.get(j, 0) for j, a in row.items()) for row in rows] == right


@pytest.mark.parametrize("order", [1, -1])
def test_rows_that_differ_by_less_than_the_solvers_tolerance(order):
    big = 10**5
    # v ≥ 1/(big + 1) in a chain of two, against v ≥ a value that is larger by about 10^-15.
    rows = [
        Constraint((0,), (big + 1,), 1, False),
        Constraint((1, 0), (big - 1, -1), 0, False),
        Constraint((2,), (big,), 1, False),
        Constraint((1, 2), (big, -1), 0, False),
    ]
    corner = solve_exactly(Program([Fraction(1)] * 3, rows[::order]), Budget())
    assert corner.values == [Fraction(1, big + 1), Fraction(1, big**2 - 1), Fraction(1, big)]


def test_costs_that_differ_by_less_than_a_float_can_hold():
    for cheapest in range(3):
        costs = [Fraction(10**30 + (j != cheapest)) for j in range(3)]
        corner = solve_exactly(
            Program(costs, [Constraint((0, 1, 2), (1, 1, 1), 1, False)]), Budget()
        )
        assert corner.values[cheapest] == 1 and corner.prices == {0: 10**30}


def test_any_float_prices_give_a_true_bound():
    draw = random.Random(0)
    rows = [Constraint(pair, (1, 1), 1, False) for pair in ((0, 1), (1, 2), (0, 2))]
    program = Program([Fraction(1000)] * 3, [*rows, Constraint((0, 1), (1, -1), 0, True)])
    assert program.bound_from([500.0, 500.0, 500.0, 0.0]) == 1500
    for _ in range(100):
        assert program.bound_from([draw.uniform(-100, 900) for _ in range(4)]) <= 1500


def test_a_warm_model_keeps_its_rows_in_the_programs_order():
    rows = [Constraint((0, 1), (1, 1), 4, False), Constraint((0, 1), (1, -1), 2, True)]
    program = Program([Fraction(1000), Fraction(500)], [*rows, Constraint((1,), (1,), 0, False)])
    model = WarmLp(program, Floats.of(program), Budget())
    assert (model.left_sides(), model.prices()) == ([4, 2, 1], [750, 250, 0])
    model.exchange([2], [Constraint((1,), (1,), 3, False)], Budget())
    assert (model.values(), model.prices()) == ([5, 3], [0, 1000, 1500])
    assert sorted(model.basis().rows) == [1, 2]
