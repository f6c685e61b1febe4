"""Local search for violated density rows. It only guesses: each guess is checked exactly."""

from itertools import islice

import numpy as np

from fvslib.polyhedra.family import Query

_STARTS = 96
_LEAST_GAIN = 1e-9


def local_optima(query: Query, induced: bool, above: int, most: int) -> list[tuple[int, ...]]:
    """The best sets with f_x(S) > `above` that no single vertex improves.

    They are climbed to from the tight sets and from random ones.
    """
    graph, size = query.graph, len(query.x)
    x = np.array([float(value) if value < 1 else 1.0 for value in query.x])
    u, v = np.array(graph.edges).T
    weight = np.zeros((size, size))
    weight[u, v] = weight[v, u] = (1 - x[u] - x[v]) if induced else np.maximum(1 - x[u] - x[v], 0)

    random = np.random.default_rng(len(query.tight) + (1 if query.quick else 0))
    inside = random.random((_STARTS, size)) < np.linspace(1, 0.5, _STARTS)[:, None]
    for start, witness in zip(inside[_STARTS // 4 :], query.tight, strict=False):
        start[:] = False
        start[list(witness.vertices)] = True

    climbing = np.arange(_STARTS)
    gain_in = inside @ weight - (1 - x)
    # A flip adds a vertex that is outside, and removes one that is inside.
    sign = np.where(inside, -1.0, 1.0)
    for _ in range(2 * size):
        gain = gain_in[climbing] * sign[climbing]
        flip = gain.argmax(axis=1)
        moving = gain[np.arange(len(flip)), flip] > _LEAST_GAIN
        if not moving.any():
            break
        climbing, flip = climbing[moving], flip[moving]
        gain_in[climbing] += sign[climbing, flip][:, None] * weight[flip]
        sign[climbing, flip] *= -1
    inside = sign < 0
    reached = (inside * (gain_in - (1 - x))).sum(axis=1) / 2
    best_first = np.argsort(-reached, kind="stable")
    violated = inside[best_first[reached[best_first] > above + _LEAST_GAIN]]
    distinct = {members.tobytes(): members for members in violated}
    return [tuple(members.nonzero()[0].tolist()) for members in islice(distinct.values(), most)]
