"""A square system of whole-number equations, solved in rational arithmetic."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heapify, heappop, heappush

from flint import fmpq, fmpq_mat

from fvslib.model.budget import Budget

# A basis is mostly network-like and peels off without fill; FLINT is faster on the dense rest.
_DENSE_FROM_LENGTH = 10
_DENSE_UP_TO_ROWS = 1200


def solve_system(
    equations: Sequence[dict[int, int]], right_sides: Sequence[Fraction | int], budget: Budget
) -> dict[int, Fraction]:
    """The only solution. Raises `ZeroDivisionError` if the equations are dependent.

    >>> solve_system([{0: 1, 1: 1}, {0: 1, 1: -2}], [1, 0], Budget()) == {
    ...     0: Fraction(2, 3), 1: Fraction(1, 3)}
    True
    """
    rows = {i: {j: fmpq(a) for j, a in row.items()} for i, row in enumerate(equations)}
    right = [fmpq(value.numerator, value.denominator) for value in right_sides]
    pivots = _eliminate(rows, right, budget)
    values = _solve_dense(rows, right)
    for i, column, row in reversed(pivots):
        lead = row.pop(column)
        values[column] = (right[i] - sum(a * values[j] for j, a in row.items())) / lead
    return {j: Fraction(int(value.p), int(value.q)) for j, value in values.items() if value}


def _eliminate(
    rows: dict[int, dict[int, fmpq]], right: list[fmpq], budget: Budget
) -> list[tuple[int, int, dict[int, fmpq]]]:
    """Take pivots out of `rows` while that is cheap: lone columns first, then short rows."""
    users: dict[int, set[int]] = {}
    for i, row in rows.items():
        for j in row:
            users.setdefault(j, set()).add(i)
    if len(users) != len(rows):
        raise ZeroDivisionError("the system is not square")
    lone = [j for j in users if len(users[j]) == 1]
    queue = [(len(row), i) for i, row in rows.items()]
    heapify(queue)
    pivots = []
    while rows:
        budget.check()
        if lone:
            column = lone.pop()
            if len(users[column]) != 1:
                continue
            i = next(iter(users[column]))
        else:
            length, i = heappop(queue)
            if i not in rows or len(rows[i]) != length:
                continue
            if length == 0:
                raise ZeroDivisionError("the equations are dependent")
            if length >= _DENSE_FROM_LENGTH and len(rows) <= _DENSE_UP_TO_ROWS:
                break
            column = min(rows[i], key=lambda j: len(users[j]))
        row = rows.pop(i)
        pivots.append((i, column, row))
        for j in row:
            users[j].remove(i)
        for k in list(users[column]):
            factor = rows[k][column] / row[column]
            _subtract(rows[k], k, factor, row, users)
            right[k] -= factor * right[i]
            heappush(queue, (len(rows[k]), k))
        lone += [j for j in row if len(users[j]) == 1]
    return pivots


def _subtract(
    target: dict[int, fmpq], k: int, factor: fmpq, row: dict[int, fmpq], users: dict[int, set[int]]
) -> None:
    for j, a in row.items():
        if value := target.get(j, 0) - factor * a:
            target[j] = value
            users[j].add(k)
        else:
            del target[j]
            users[j].remove(k)


def _solve_dense(rows: dict[int, dict[int, fmpq]], right: list[fmpq]) -> dict[int, fmpq]:
    place = {j: k for k, j in enumerate({j for row in rows.values() for j in row})}
    if len(place) != len(rows):
        raise ZeroDivisionError("the equations are dependent")
    matrix = fmpq_mat(len(rows), len(rows))
    for k, row in enumerate(rows.values()):
        for j, a in row.items():
            matrix[k, place[j]] = a
    solution = matrix.solve(fmpq_mat(len(rows), 1, [right[i] for i in rows]))
    return {j: solution[k, 0] for j, k in place.items()}
