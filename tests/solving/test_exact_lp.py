import random
from fractions import Fraction

import pytest

from fvslib.model.budget import Budget
from fvslib.solving.exact_lp import solve_exactly
from fvslib.solving.linear_system import solve_system
from fvslib.solving.program import Constraint, Program
from tests import brute


@pytest.mark.parametrize(("size", "terms"), [(6, 2), (40, 3), (30, 25)])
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
