"""How options are declared and read, and those that every kind of view has.

A `ViewSpec` keeps its choices as plain text, numbers and truth values, which is how they are
stored. A view reads them through its own dataclass: `SolveOptions.of(spec).relaxation` is a
`Relaxation`. The empty text always means that nothing was chosen.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from fnmatch import fnmatchcase
from functools import cache
from typing import Any, NamedTuple, Self, TypeVar

from fvslib.errors import FvsError
from fvslib.views.chapters import Chapter, chapter_named, chapter_names
from fvslib.views.figures.layers import LAYERS, SWITCHES
from fvslib.views.options.value_types import Flag, ValueType, WholeNumber, stored_json, unknown
from fvslib.views.panel_filter import PANELS
from fvslib.views.spec import Choice, ViewSpec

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
    """Whether it means nothing on another graph."""
    for_writers: bool
    """False for what only the app's own buttons set. The lesson writer's reference omits those."""

    def salvaged(self, name: str, choice: Choice, spec: ViewSpec) -> Choice | None:
        """The choice, or what can be read of it without the vertices that are gone, or None."""
        with suppress(FvsError):
            self.type.read(name, choice, spec)
            return choice
        rest = self.type.followed(choice, {label: label for label in spec.graph.labels})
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
    for_writers: bool = True,
) -> T | D:
    """Declare a field of an options dataclass. Its choice has the field's name, with hyphens."""
    declared = Option("", type, default, meaning, per_graph or type.names_vertices, for_writers)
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


class ChapterName(ValueType[Chapter]):
    accepts = "a chapter's id"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Chapter:
        if not (chapter := chapter_named(str(choice))):
            raise unknown("chapter", choice, chapter_names())
        return chapter


class LayerSwitches(ValueType[tuple[str, ...]]):
    accepts = f"a list of {', '.join(f'`{layer}`' for layer in LAYERS)}; `no-` before one hides it"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[str, ...]:
        return _listed_words("layer", choice, SWITCHES)


class PanelNames(ValueType[tuple[str, ...] | None]):
    """Read as None if it asks for all the panels."""

    accepts = f"a list of {', '.join(f'`{panel}`' for panel in PANELS)}; or `all`"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[str, ...] | None:
        panels = _listed_words("panel", choice, (*PANELS, "all"))
        return None if "all" in panels else panels


def _listed_words(noun: str, choice: Choice, known: tuple[str, ...]) -> tuple[str, ...]:
    """A JSON list of known words, or such words with commas between them."""
    listed = stored_json(choice)
    words = listed if isinstance(listed, list) else str(choice).replace(",", " ").split()
    for word in words:
        if word not in known:
            raise unknown(noun, word, known)
    return tuple(words)


@dataclass(frozen=True)
class ViewOptions:
    """The options of every view. Vertices in any option are places in the graph, not names."""

    start: Chapter | None = option(ChapterName(), None, "The first chapter to show.")
    stop: Chapter | None = option(ChapterName(), None, "The first chapter to leave out.")
    only_step: int | None = option(WholeNumber(), None, "The one step to show, from 0.")
    layers: tuple[str, ...] = option(LayerSwitches(), (), "The picture's layers to turn on or off.")
    panels: tuple[str, ...] | None = option(
        PanelNames(), None, "What shows beside the picture and its caption. In a lesson: nothing."
    )
    patient: bool = option(Flag(), False, "Allow each computation ten minutes.")
    unpaged: bool = option(Flag(), False, "Show long lists whole, not a page at a time.")
    pages: Mapping[str, int] = options_named(
        "*page", WholeNumber(), "The page of a long list.", per_graph=True, for_writers=False
    )

    @classmethod
    def of(cls, spec: ViewSpec) -> Self:
        """Read a spec's choices. One that cannot be read gives way to its default."""
        values: dict[str, Any] = {}
        for name, choice in spec.choices.items():
            if choice == "" or not (attribute := cls._attribute(name)):
                continue
            declared = cls.declared()[attribute]
            if (readable := declared.salvaged(name, choice, spec)) is None:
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
            declared: Option = each.metadata["option"]
            options[each.name] = declared._replace(
                name=declared.name or each.name.replace("_", "-")
            )
        return options

    @classmethod
    def option_for(cls, name: str) -> Option | None:
        """The option that the choice of this name sets, if there is one."""
        return cls.declared().get(cls._attribute(name))

    @classmethod
    def _attribute(cls, name: str) -> str:
        matching = (key for key, one in cls.declared().items() if fnmatchcase(name, one.name))
        return next(matching, "")

    def conflicts(self) -> Iterator[tuple[str, FvsError]]:
        """The choices that are readable alone but not beside the others, each with its error."""
        yield from ()
