"""The tree of a typed inequality. It is data: nothing in it is ever run as code.

A node's `kind` says what its `parts` and its `text` are.

=========== ====================================================================================
statement   ``inequality``: left and right, with the sign as text
numbers     ``number``; ``add`` and ``multiply``, whose parts may be wrapped in ``negate``,
            ``divide`` and ``mod``; ``brackets``; ``x``, ``size``, ``edges`` and ``components``
            of a set; ``deg`` of a vertex, perhaps in a set; ``floor``, ``ceil``, ``min``,
            ``max``; ``sum``: a term, a range and perhaps a condition
vertices    ``vertex``, by its name in the graph; ``vertex-variable``
sets        ``set-variable``; ``all``; ``terminals``; ``listed`` vertices; ``neighbours`` of a
            set; ``combine``: a set, and sets wrapped in ``union``, ``minus`` and ``meet``
conditions  ``compare`` numbers; ``same`` vertices; ``in``; ``connected``; ``and``, ``or``, ``not``
ranges      ``every``: `text` is what it ranges over, and its parts are its variables and then
            a set wrapped in ``inside`` or ``outside``
=========== ====================================================================================
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class SyntaxNode:
    """It was read from `text[start:stop]` of the whole text."""

    kind: str
    parts: tuple["SyntaxNode", ...]
    text: str
    start: int
    stop: int

    @cached_property
    def has_x(self) -> bool:
        """Whether its value depends on the point x."""
        return self.kind == "x" or any(part.has_x for part in self.parts)

    def walk(self) -> Iterator["SyntaxNode"]:
        """This node, and all below it."""
        yield self
        for part in self.parts:
            yield from part.walk()


@dataclass(frozen=True)
class Statement:
    """An inequality for every choice from the `ranges` that meets the `condition`."""

    ranges: tuple[SyntaxNode, ...]
    condition: SyntaxNode | None
    inequality: SyntaxNode
    start: int

    def nodes(self) -> Iterator[SyntaxNode]:
        for top in (*self.ranges, self.condition, self.inequality):
            if top:
                yield from top.walk()

    @property
    def named_vertices(self) -> list[SyntaxNode]:
        """The places where it names a vertex of one particular graph."""
        return [node for node in self.nodes() if node.kind == "vertex"]
