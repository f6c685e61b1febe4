"""Disjoint sets, kept as parents. A representative is its own parent."""


def root(parent: dict[int, int], v: int) -> int:
    """The representative of v. The path to it is halved on the way."""
    while (above := parent[v]) != v:
        parent[v] = grandparent = parent[above]
        v = grandparent
    return v
