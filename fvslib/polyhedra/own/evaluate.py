"""Work out the rows of typed inequalities on one graph, in exact arithmetic."""

import math
import operator
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from fractions import Fraction
from itertools import islice

from fvslib.errors import InequalityError, LimitError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components
from fvslib.model.budget import Budget
from fvslib.polyhedra.own.ranges import SET_RANGES, VertexSet
from fvslib.polyhedra.own.spelling import spell_vertex
from fvslib.polyhedra.own.syntax import Statement, SyntaxNode

MAX_SET_VERTICES = 14
"""A formula ranges over every subset of at most this many vertices."""
MAX_CHOICES = 50_000
_MAX_SEARCH_STEPS, _MAX_STEPS = 300_000, 4_000_000
_LARGEST_PRODUCT = 10**30

Number = int | Fraction
Linear = defaultdict[int | None, Number]
"""The coefficient of each vertex's x, and under None the constant."""
Choice = dict[str, VertexSet]
"""What each variable stands for. A vertex is held as the set of it alone."""

_COMPARE = {
    ">=": operator.ge,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
}
_COMBINE = {"union": operator.or_, "minus": operator.sub, "meet": operator.and_}


def check_names(text: str, statements: Sequence[Statement], graph: Instance) -> None:
    """Raise `InequalityError` at the first name that is no vertex, or that reads two ways."""
    for node in (node for statement in statements for node in statement.nodes()):
        if node.kind == "vertex" and node.text not in graph.place:
            reason = f"the graph has no vertex {quote_text(node.text)}{_advice(node.text, graph)}"
            raise InequalityError(reason, text, node.start, node.stop)
        if node.kind == "all" and node.text == "V" and "V" in graph.place:
            reason = 'the graph has a vertex V; write "V" for it, or vertices for the set of all'
            raise InequalityError(reason, text, node.start, node.stop)


def _advice(name: str, graph: Instance) -> str:
    if name.startswith("x") and name[1:] in graph.place:
        return f"; did you mean x({spell_vertex(name[1:])})?"
    labels = {label.lower(): label for label in graph.labels[:1000]}
    begun = [label for label in labels if label.startswith(name.lower())]
    near = get_close_matches(name.lower(), labels, 1) or begun
    return f"; did you mean {spell_vertex(labels[near[0]])[:60]}?" if near else ""


class Evaluator:
    """Expands typed inequalities. Its limits count steps, so they hold on every machine."""

    def __init__(self, text: str, graph: Instance, budget: Budget) -> None:
        self._text, self._graph, self._budget = text, graph, budget
        self._everything = frozenset(graph.vertices)
        self._steps = self._search_steps = 0

    def inequalities(self, statement: Statement) -> Iterator[tuple[dict[int, Number], Number]]:
        """Coefficients and a bound, meaning Σ ≥ bound, for each choice that meets the condition."""
        left, right = statement.inequality.parts
        signs = {">=": (1,), "<=": (-1,), "=": (1, -1)}[statement.inequality.text]
        for choice in self._choices(statement.ranges):
            self._budget.check()
            if statement.condition is None or self._holds(statement.condition, choice):
                total: Linear = defaultdict(int)
                self._add(left, 1, choice, total)
                self._add(right, -1, choice, total)
                for sign in signs:
                    terms = {v: sign * a for v, a in total.items() if v is not None}
                    yield terms, -sign * total[None]

    def _choices(self, ranges: Sequence[SyntaxNode]) -> list[Choice]:
        """They are listed before any is used, so that too many are refused at once."""
        choices: list[Choice] = [{}]
        for over in ranges:
            longer = (extended for choice in choices for extended in self._extended(over, choice))
            choices = list(islice(longer, MAX_CHOICES + 1))
            if len(choices) > MAX_CHOICES:
                raise _too_long(f"more than the limit of {MAX_CHOICES:,} choices")
        return choices

    def _extended(
        self, over: SyntaxNode, choice: Choice, both_ways: bool = True
    ) -> Iterator[Choice]:
        """The choice with each value of a range's variables."""
        *variables, side = over.parts
        within = self._set(side.parts[0], choice)
        if side.kind == "outside":
            within = self._everything - within
        if over.text == "vertex":
            values = ([frozenset([v])] for v in sorted(within))
        elif over.text == "edge":
            edges = self._graph.edges_within(within)
            arcs = [*edges, *((v, u) for u, v in edges)] if both_ways else edges
            values = ([frozenset([u]), frozenset([v])] for u, v in arcs)
        elif over.text == "set" and len(within) > MAX_SET_VERTICES:
            raise _too_long(
                f"the subsets of {len(within):,} vertices, past the limit of {MAX_SET_VERTICES}"
            )
        else:
            sets = SET_RANGES[over.text](self._graph, within, self._search_step)
            values = ([vertices] for vertices in sets)
        names = [variable.text for variable in variables]
        return (choice | dict(zip(names, value, strict=True)) for value in values)

    def _add(self, node: SyntaxNode, factor: Number, choice: Choice, total: Linear) -> None:
        """Add factor · node to the total."""
        self._step()
        if node.kind == "x":
            for v in self._set(node.parts[0], choice):
                total[v] += factor
        elif node.kind in ("add", "brackets"):
            for part in node.parts:
                self._add(part, factor, choice, total)
        elif node.kind == "negate":
            self._add(node.parts[0], -factor, choice, total)
        elif node.kind == "sum":
            term, over, *conditions = node.parts
            for inner in self._extended(over, choice, both_ways=False):
                if all(self._holds(condition, inner) for condition in conditions):
                    self._add(term, factor, inner, total)
        elif node.kind == "multiply" and node.has_x:
            linear = next(part for part in node.parts if part.has_x)
            self._add(linear, factor * self._product(node, choice), choice, total)
        else:
            total[None] += factor * self._plain(node, choice)

    def _number(self, node: SyntaxNode, choice: Choice) -> Number:
        total: Linear = defaultdict(int)
        self._add(node, 1, choice, total)
        return total[None]

    def _plain(self, node: SyntaxNode, choice: Choice) -> Number:
        """Evaluate a numeric term that is not a sum."""
        graph, parts = self._graph, node.parts
        match node.kind:
            case "number":
                return Fraction(node.text) if "." in node.text else int(node.text)
            case "multiply":
                return self._product(node, choice)
            case "size":
                return len(self._set(parts[0], choice))
            case "edges":
                return len(graph.edges_within(self._set(parts[0], choice)))
            case "components":
                return len(components(graph, self._set(parts[0], choice)))
            case "deg":
                [v] = self._set(parts[0], choice)
                within = self._set(parts[1], choice) if len(parts) > 1 else self._everything
                return len(within.intersection(graph.neighbours[v]))
            case "floor":
                return math.floor(self._number(parts[0], choice))
            case "ceil":
                return math.ceil(self._number(parts[0], choice))
        numbers = [self._number(part, choice) for part in parts]
        return min(numbers) if node.kind == "min" else max(numbers)

    def _product(self, node: SyntaxNode, choice: Choice) -> Number:
        """The product of the factors that hold no x."""
        product: Number = 1
        for part in node.parts:
            if part.kind in ("divide", "mod"):
                divisor = self._number(part.parts[0], choice)
                if divisor == 0:
                    reason = f"this is 0{self._for(choice)}, so nothing can be divided by it"
                    raise InequalityError(reason, self._text, part.start, part.stop)
                product = (
                    Fraction(product) / divisor if part.kind == "divide" else product % divisor
                )
            elif not part.has_x:
                product *= self._number(part, choice)
            if max(abs(product.numerator), product.denominator) > _LARGEST_PRODUCT:
                raise InequalityError("this number is too large", self._text, node.start, node.stop)
        return product

    def _set(self, node: SyntaxNode, choice: Choice) -> VertexSet:
        self._step()
        match node.kind:
            case "set-variable" | "vertex-variable":
                return choice[node.text]
            case "vertex":
                return frozenset([self._graph.place[node.text]])
            case "all":
                return self._everything
            case "terminals":
                return self._graph.terminals
            case "listed":
                return frozenset().union(*(self._set(part, choice) for part in node.parts))
            case "neighbours":
                inner = self._set(node.parts[0], choice)
                return frozenset(u for v in inner for u in self._graph.neighbours[v]) - inner
        combined = self._set(node.parts[0], choice)
        for part in node.parts[1:]:
            combined = _COMBINE[part.kind](combined, self._set(part.parts[0], choice))
        return combined

    def _holds(self, node: SyntaxNode, choice: Choice) -> bool:
        match node.kind:
            case "and":
                return all(self._holds(part, choice) for part in node.parts)
            case "or":
                return any(self._holds(part, choice) for part in node.parts)
            case "not":
                return not self._holds(node.parts[0], choice)
            case "connected":
                return len(components(self._graph, self._set(node.parts[0], choice))) == 1
            case "compare":
                left, right = (self._number(part, choice) for part in node.parts)
                return bool(_COMPARE[node.text](left, right))
        vertex, others = (self._set(part, choice) for part in node.parts)
        return (vertex <= others) == (node.text in ("in", "="))

    def _for(self, choice: Choice) -> str:
        """Describe the current values of the range variables, for an error message."""
        labels = self._graph.labels
        values = (
            f"{name} = {quote_text(', '.join(labels[v] for v in sorted(vertices)))}"
            for name, vertices in choice.items()
        )
        return f" for {' and '.join(values)}" if choice else ""

    def _step(self) -> None:
        self._steps += 1
        if self._steps > _MAX_STEPS:
            raise _too_long(f"more terms than the limit of {_MAX_STEPS:,}")
        if self._steps % 4096 == 0:
            self._budget.check()

    def _search_step(self) -> None:
        self._search_steps += 1
        if self._search_steps > _MAX_SEARCH_STEPS:
            raise _too_long(f"more paths and cliques than the limit of {_MAX_SEARCH_STEPS:,}")


def _too_long(what: str) -> LimitError:
    return LimitError(
        f"on this graph the formula ranges over {what}; use a smaller graph, range over "
        "chordless cycles or cliques, or write a separation routine in Python"
    )
