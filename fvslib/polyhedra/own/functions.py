"""A family written in Python, and `inequalities`, which makes a family of either kind."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from fvslib.errors import ChoiceError, InequalityError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.catalogue import is_built_in
from fvslib.polyhedra.own.family import OwnFamily, own_row
from fvslib.polyhedra.own.typed import TypedFamily

if TYPE_CHECKING:
    import networkx as nx

Pairs = Iterable[tuple[Mapping[Any, Any], Any]]
RowFunction: TypeAlias = "Callable[[nx.Graph[Any]], Pairs]"
Routine: TypeAlias = "Callable[[nx.Graph[Any], dict[Any, Fraction]], Pairs | None]"

_LONGEST_NAME = 60


def inequalities(
    name: str,
    rows: "RowFunction | str | Pairs | None" = None,
    separate: "Routine | None" = None,
) -> OwnFamily:
    """A family of your own inequalities in x, to mix with the built-in ones by `relaxation`.

    Nothing is assumed about it: `validate` tests whether every solution satisfies it. It never
    enters the search for the true optimum.

    Parameters
    ----------
    name : str
        Its name in keys, dual variables and certificates.
    rows : callable, str or list
        ``rows(G)`` gets a NetworkX graph and yields pairs ``({vertex: coefficient}, bound)``,
        each meaning Σ coefficient · x ≥ bound. A list of such pairs, or of facets, suffices for one
        graph. Text is read as typed inequalities, such as ``"for every cycle C: x(C) >= 1"``.
    separate : callable, optional
        For a family that is too large to list. ``separate(G, x)`` gets a point, as a dictionary
        of fractions, and yields such pairs that the point violates: at least one, if there is any.

    Returns
    -------
    family
        `relaxation` and `validate` take it.

    Raises
    ------
    InequalityError
        If a text cannot be read. The message gives the line and the column.
    ChoiceError
        If the name is a built-in one, or has a ``+``.

    Examples
    --------
    >>> import networkx as nx
    >>> from fvslib import example, relaxation, solve
    >>> def cliques(G):
    ...     for K in nx.find_cliques(G):
    ...         yield dict.fromkeys(K, 1), len(K) - 2
    >>> solve(example("k4"), relaxation("strong-density", inequalities("cliques", cliques))).value
    Fraction(2, 1)
    >>> solve(example("k4"), inequalities("cliques", "for every clique K: x(K) >= |K| - 2")).value
    Fraction(2, 1)
    """
    check_family_name(name)
    if separate is not None and (isinstance(rows, str) or not callable(separate)):
        raise ChoiceError("separate must be a function of G and x, and does not go with a text")
    if isinstance(rows, str):
        return TypedFamily(name, rows)
    if rows is None and separate is None:
        raise ChoiceError(
            f"{quote_text(name)} has no constraints; give a function that yields them, or a text"
        )
    if rows is None or callable(rows):
        return FunctionFamily(name, rows, separate)
    if not isinstance(rows, Iterable):
        raise ChoiceError(
            f"the constraints are {quote_text(rows)}; give a function that yields them, or a text"
        )
    return FunctionFamily(name, _FixedRows(list(rows)), separate)


def check_family_name(name: object) -> None:
    """Refuse a name that could not stand in a key such as ``"strong-density+wheels"``."""
    if not isinstance(name, str) or not name or name != name.strip() or not name.isprintable():
        raise ChoiceError(
            f'{quote_text(name)} is not a valid name for a family; give a word, such as "wheels"'
        )
    if "+" in name or len(name) > _LONGEST_NAME:
        raise ChoiceError(f"a family's name has no +, and at most {_LONGEST_NAME} characters")
    if is_built_in(name):
        raise ChoiceError(f"{quote_text(name)} is the name of a built-in family; choose another")


class _FixedRows:
    def __init__(self, pairs: Pairs) -> None:
        self._pairs = pairs

    def __call__(self, graph: object) -> Pairs:
        return self._pairs


class FunctionFamily(OwnFamily):
    """The rows that the user's functions yield. Each call gets a NetworkX graph of its own."""

    def __init__(self, name: str, rows: "RowFunction | None", routine: "Routine | None") -> None:
        super().__init__(name)
        self._rows, self._routine = rows, routine

    @property
    def source(self) -> Hashable:
        return self._rows, self._routine

    @property
    def is_listed(self) -> bool:
        return self._routine is None

    def generate(self, graph: Instance, budget: Budget) -> Iterator[Row]:
        return self._read(graph, self._rows(graph.to_networkx()) if self._rows else ())

    def found_by_routine(self, graph: Instance, values: Sequence[Fraction]) -> list[Row]:
        if self._routine is None:
            return []
        point = dict(zip(graph.names, values, strict=True))
        return list(self._read(graph, self._routine(graph.to_networkx(), point) or ()))

    def for_any_graph(self) -> OwnFamily | None:
        return None if isinstance(self._rows, _FixedRows) else self.on(None)

    def _read(self, graph: Instance, pairs: object) -> Iterator[Row]:
        if not isinstance(pairs, Iterable):
            raise self._no_pair(pairs)
        places: dict[Hashable, int] = {name: v for v, name in enumerate(graph.names)}
        for given in pairs:
            # A facet, or a violated constraint, begins with its coefficients and its bound.
            pair = given[:2] if hasattr(given, "coefficients") else given
            if not (isinstance(pair, Sequence) and len(pair) == 2 and isinstance(pair[0], Mapping)):
                raise self._no_pair(pair)
            coefficients: dict[int, Fraction] = {}
            for name, number in pair[0].items():
                if (v := places.get(name, graph.place.get(str(name)))) is None:
                    raise InequalityError(
                        f"{quote_text(self.key)} names {quote_text(name)}, "
                        "which is not a vertex of the graph"
                    )
                coefficients[v] = coefficients.get(v, 0) + self._number(number, "a coefficient")
            yield own_row(self.key, coefficients, self._number(pair[1], "a bound"))

    def _number(self, number: object, what: str) -> Fraction:
        if isinstance(number, int):
            return Fraction(number)
        return parse_number(number, f"{what} of {quote_text(self.key)}")

    def _no_pair(self, found: object) -> InequalityError:
        return InequalityError(
            f"{quote_text(self.key)} gave {quote_text(found)}; it must yield pairs "
            "({vertex: coefficient}, bound)"
        )
