"""A family typed as text. It is data, so it can travel in links, notebooks and certificates."""

from collections.abc import Hashable, Iterable, Iterator, Mapping

from fvslib.errors import InequalityError
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.own.evaluate import Evaluator, check_names
from fvslib.polyhedra.own.family import OwnFamily, own_row
from fvslib.polyhedra.own.parser import parse
from fvslib.polyhedra.own.spelling import in_quotes, spell_vertex
from fvslib.polyhedra.own.syntax import Statement

USUAL_NAME = "own"
"""The name of the family that a view, a lesson or ``--rows`` adds."""


class TypedFamily(OwnFamily):
    """The inequalities of a text. Raises `InequalityError` if the text cannot be read."""

    def __init__(self, name: str, text: str) -> None:
        super().__init__(name)
        self.text = text
        parse(text)

    @property
    def source(self) -> Hashable:
        return self.text

    @property
    def statements(self) -> tuple[Statement, ...]:
        return parse(self.text)

    def check_names(self, graph: Instance) -> None:
        check_names(self.text, self.statements, self.home or graph)

    def generate(self, graph: Instance, budget: Budget) -> Iterator[Row]:
        self.check_names(graph)
        evaluator = Evaluator(self.text, graph, budget)
        for statement in self.statements:
            for coefficients, bound in evaluator.inequalities(statement):
                yield own_row(self.key, coefficients, bound)

    def lines(self) -> list[str]:
        """Each statement as it was typed, without comments."""
        return [self.text[each.start : each.inequality.stop] for each in self.statements]

    def for_any_graph(self) -> OwnFamily | None:
        pairs = zip(self.lines(), self.statements, strict=True)
        general = [line for line, statement in pairs if not statement.named_vertices]
        return TypedFamily(self.key, "\n".join(general)) if general else None

    def as_text(self, graph: Instance, used: Iterable[Row] = ()) -> str:
        return self.text


def rename_in_text(text: str, new_names: Mapping[str, str]) -> str:
    """Rename the vertices in typed inequalities. Text that does not parse is unchanged.

    >>> print(rename_in_text("2 x(a) + x_b >= 1  # a", {"a": "New York", "b": "a"}))
    2 x("New York") + x_"a" >= 1  # a
    """
    try:
        statements = parse(text)
    except InequalityError:
        return text
    for statement in reversed(statements):
        nodes = list(statement.nodes())
        variables = {node.text for node in nodes if node.kind.endswith("-variable")}
        in_brackets = {node.start + 2 for node in nodes if text.startswith("x(", node.start)}
        for node in sorted(statement.named_vertices, key=lambda node: -node.start):
            if (name := new_names.get(node.text, node.text)) != node.text:
                # Anywhere but in x(…), a bare name could be taken for a number or a keyword.
                is_safe = node.start in in_brackets and name not in variables
                written = spell_vertex(name) if is_safe else in_quotes(name)
                text = text[: node.start] + written + text[node.stop :]
    return text


def without_named_vertices(text: str) -> str:
    """A text for another graph: the lines that name vertices become comments.

    >>> print(without_named_vertices("x(a) >= 1\\nfor every cycle C: x(C) >= 1"))
    # For another graph: x(a) >= 1
    for every cycle C: x(C) >= 1
    """
    try:
        statements = parse(text)
    except InequalityError:
        return text
    for statement in reversed(statements):
        if statement.named_vertices:
            start, stop = statement.start, statement.inequality.stop
            comment = "# For another graph: " + text[start:stop].replace("\n", "\n# ")
            rest = text[stop:].lstrip(" ")
            rest = "\n" + rest[1:].lstrip(" ") if rest.startswith(";") else text[stop:]
            text = text[:start] + comment + rest
    return text


def append_new_lines(text: str, more: str) -> str:
    """Append to a text those of the lines that it does not contain yet.

    >>> print(append_new_lines("x(a) >= 1\\nx(b) >= 1", "x(c) >= 1\\nx(a) >= 1"))
    x(a) >= 1
    x(b) >= 1
    x(c) >= 1
    """
    if not text.strip():
        return more
    try:
        known, added = (TypedFamily(USUAL_NAME, each).lines() for each in (text, more))
    except InequalityError:
        return f"{text.rstrip()}\n{more}"
    new = [line for line in added if line not in known]
    # Comments come along, unless some lines are left out.
    return "\n".join([text.rstrip(), *([more] if new == added else new)])
