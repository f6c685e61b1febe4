"""How a group of choices is declared as a dataclass, and read from a spec.

A `ViewSpec` keeps its choices as plain text, numbers and truth values, which is how they are
stored. They are read as three types: the `Model`, a view's options, and the `Presentation`. The
empty text always means that nothing was chosen.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from typing import Any, NamedTuple, Self, TypeVar

from fvslib.errors import FvsError
from fvslib.views.options.value_types import ValueType
from fvslib.views.spec import Choice, Choices, ViewSpec

T = TypeVar("T")
D = TypeVar("D")


class Option(NamedTuple):
    """One option as it was declared."""

    name: str
    """The name of its choice. With a * in it, it is a pattern that many choices match."""
    type: ValueType[Any]
    default: object
    meaning: str
    per_graph: bool
    """Whether it is dropped when the graph is replaced."""
    for_writers: bool
    """False for what only the app's own buttons set. The lesson writer's reference omits those."""
    per_model: bool = False
    """Whether it is dropped when the problem, the relaxation or the own constraints change."""

    def readable_part(self, name: str, choice: Choice, spec: ViewSpec) -> Choice | None:
        """The choice, or what can be read of it without the vertices that are gone, or None."""
        with suppress(FvsError):
            self.type.read(name, choice, spec)
            return choice
        rest = self.type.rename_vertices(choice, {label: label for label in spec.graph.labels})
        if rest is not None:
            with suppress(FvsError):
                self.type.read(name, rest, spec)
                return rest
        return None


def option(
    type: ValueType[T],
    default: D,
    meaning: str,
    *,
    per_graph: bool = False,
    per_model: bool = False,
    for_writers: bool = True,
) -> T | D:
    """Declare a field of an options dataclass. Its choice has the field's name, with hyphens."""
    per_graph = per_graph or type.names_vertices
    declared = Option("", type, default, meaning, per_graph, for_writers, per_model)
    return field(default_factory=lambda: default, metadata={"option": declared})


def options_named(
    pattern: str,
    type: ValueType[T],
    meaning: str,
    *,
    per_graph: bool = False,
    for_writers: bool = True,
) -> Mapping[str, T]:
    """Declare a field that gathers, by name, the choices that match a pattern such as with-*."""
    declared = Option(pattern, type, None, meaning, per_graph or type.names_vertices, for_writers)
    return field(default_factory=dict, metadata={"option": declared})


@dataclass(frozen=True)
class OptionGroup:
    """A dataclass of declared options. Vertices in them are places in the graph, not names."""

    @classmethod
    def of(cls, spec: ViewSpec) -> Self:
        """Read a spec's choices. One that cannot be read gives way to its default."""
        values: dict[str, Any] = {}
        for name, choice in spec.choices.items():
            if choice == "" or not (attribute := cls._attribute(name)):
                continue
            declared = cls.declared()[attribute]
            if (readable := declared.readable_part(name, choice, spec)) is None:
                continue
            value = declared.type.read(name, readable, spec)
            if "*" in declared.name:
                values.setdefault(attribute, {})[name] = value
            else:
                values[attribute] = value
        return cls(**values)

    @classmethod
    @cache
    def declared(cls) -> Mapping[str, Option]:
        """Every option, by the name of its field."""
        options: dict[str, Option] = {}
        for each in fields(cls):
            if declared := each.metadata.get("option"):
                name = declared.name or each.name.replace("_", "-")
                options[each.name] = declared._replace(name=name)
        return options

    @classmethod
    def option_for(cls, name: str) -> Option | None:
        """The option that the choice of this name sets, if there is one."""
        return cls.declared().get(cls._attribute(name))

    @classmethod
    def split(cls, choices: Choices) -> tuple[dict[str, Choice], dict[str, Choice]]:
        """The choices that belong to this group, and the others."""
        own = {name: choice for name, choice in choices.items() if cls._attribute(name)}
        return own, {name: choice for name, choice in choices.items() if name not in own}

    @classmethod
    @lru_cache(maxsize=2_000)
    def _attribute(cls, name: str) -> str:
        matching = (key for key, one in cls.declared().items() if fnmatchcase(name, one.name))
        return next(matching, "")
