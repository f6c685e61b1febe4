"""From a set of vertices that a student has picked to the constraints that it stands for."""

from collections.abc import Iterable, Sequence

from fvslib.errors import LimitError
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import two_core
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.family import ExponentialFamily, Family

_MOST_PATHS_TRIED = 100_000


def cycle_through(graph: Instance, members: Sequence[int]) -> tuple[int, ...]:
    """A cycle through exactly these vertices, in order; () if there is none."""
    paths = (
        [tuple(members[:1])] if members and len(two_core(graph, members)) == len(members) else []
    )
    for _ in range(_MOST_PATHS_TRIED):
        if not paths:
            return ()
        path = paths.pop()
        onward = graph.neighbours[path[-1]]
        if len(path) == len(members) and path[0] in onward:
            return path
        paths += [(*path, v) for v in onward if v in members and v not in path]
    raise LimitError("no cycle through all of these vertices was found; pick a shorter one")


def rows_of_set(graph: Instance, families: Iterable[Family], members: Sequence[int]) -> list[Row]:
    """The constraints whose cycle, set, edge or vertex consists of exactly these vertices."""
    rows: list[Row] = []
    ordered = tuple(sorted(members))
    for family in families if members else ():
        if not isinstance(family, ExponentialFamily):
            written = family.starting_rows(graph)
            rows += [row for row in written if tuple(sorted(row.witness.vertices)) == ordered]
            continue
        for kind in family.rules:
            witness = Witness(kind, cycle_through(graph, ordered) if kind == "cycle" else ordered)
            if witness.vertices and not family.flaw(graph, witness):
                rows.append(family.row(graph, witness))
    return rows
