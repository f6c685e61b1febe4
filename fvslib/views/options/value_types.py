"""The types that an option can have. Each reads a choice, or says what is wrong with it."""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import ClassVar, Generic, TypeVar

from fvslib.deletion.catalogue import PROBLEMS, problem_named
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, quote_text
from fvslib.polyhedra.catalogue import CATALOGUE, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.spec import Choice, ViewSpec

T = TypeVar("T")
Renaming = Mapping[str, str]
"""The new label of each vertex that is still there, by its old label."""

_MOST_LISTED = 20


def nearest(typed: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    """The known word that was probably meant, if one is close enough.

    >>> nearest("local_ratio", ["primal-dual", "local-ratio"])
    'local-ratio'
    """
    by_spelling = {word.lower(): word for word in known}
    spelling = typed[:200].lower().replace("_", "-")
    close = get_close_matches(spelling, by_spelling, 1, likeness)
    return by_spelling[close[0]] if close else None


def unknown(noun: str, typed: object, known: Iterable[str]) -> ChoiceError:
    """The error for a word that is not among the known ones. It suggests one, or lists them."""
    words = list(known)
    message = f"there is no {noun} {quote_text(typed)}"
    if meant := nearest(str(typed), words):
        return ChoiceError(f"{message}; did you mean {quote_text(meant)}?")
    if 0 < len(words) <= _MOST_LISTED:
        return ChoiceError(f"{message}; choose from {', '.join(words)}")
    return ChoiceError(message)


class ValueType(ABC, Generic[T]):
    """How a choice, which is text, an integer or a truth value, becomes an option's value."""

    names_vertices: ClassVar[bool] = False

    @property
    @abstractmethod
    def accepts(self) -> str:
        """What may be written in a lesson, in Markdown."""

    @abstractmethod
    def read(self, name: str, choice: Choice, spec: ViewSpec) -> T:
        """The value of the option `name`. Raises `ChoiceError` if the choice has another type."""

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        """The choice after vertices were renamed or deleted; None if nothing is left of it."""
        return choice

    def on_another_graph(self, choice: Choice) -> Choice | None:
        """What is left of a choice that belongs to one graph, once that graph is replaced."""
        return None


def _wrong_type(name: str, wanted: str, choice: Choice) -> ChoiceError:
    return ChoiceError(f"{name} must be {wanted}, not {quote_text(choice)}")


class Flag(ValueType[bool]):
    accepts = "`true` or `false`"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> bool:
        if not isinstance(choice, bool):
            raise _wrong_type(name, "true or false, without quotation marks", choice)
        return choice


class WholeNumber(ValueType[int]):
    accepts = "an integer"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> int:
        if isinstance(choice, bool) or not isinstance(choice, int):
            raise _wrong_type(name, "an integer, without quotation marks", choice)
        return choice


@dataclass(frozen=True)
class FreeText(ValueType[str]):
    example: str = "text"

    @property
    def accepts(self) -> str:
        return self.example

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> str:
        if not isinstance(choice, str):
            raise _wrong_type(name, "text in quotation marks", choice)
        return choice


@dataclass(frozen=True)
class OneOf(ValueType[str]):
    """One of some keys. `noun` is what an error calls them, if not by the option's name."""

    keys: Iterable[str]
    noun: str = ""

    @property
    def accepts(self) -> str:
        return ", ".join(f"`{key}`" for key in self.keys)

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> str:
        if not isinstance(choice, str) or choice not in self.keys:
            raise unknown(self.noun or name, choice, self.keys)
        return choice


class RelaxationKey(ValueType[Relaxation]):
    accepts = "a relaxation's key, as `fvs list` shows them"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Relaxation:
        try:
            return relaxation_named(str(choice))
        except ChoiceError as error:
            raise _with_suggestion(error, "relaxation", str(choice), CATALOGUE) from None


class ProblemKey(ValueType[Problem]):
    accepts = "a problem's key, as `fvs list` shows them"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Problem:
        try:
            return problem_named(str(choice))
        except ChoiceError as error:
            raise _with_suggestion(error, "problem", str(choice), PROBLEMS) from None


def _with_suggestion(error: ChoiceError, noun: str, key: str, known: Iterable[str]) -> ChoiceError:
    """A key with a parameter has faults of its own, which the parser's message names better."""
    return unknown(noun, key, known) if ":" not in key and nearest(key, known) else error


def stored_json(choice: Choice) -> object:
    """What a choice that is JSON in a string holds; None if it is not JSON."""
    try:
        return json.loads(choice) if isinstance(choice, str) else None
    except (ValueError, RecursionError):
        return None


def listed_words(noun: str, choice: Choice, known: tuple[str, ...]) -> tuple[str, ...]:
    """Read a JSON list of known words, or such words with commas between them."""
    listed = stored_json(choice)
    words = listed if isinstance(listed, list) else str(choice).replace(",", " ").split()
    for word in words:
        if word not in known:
            raise unknown(noun, word, known)
    return tuple(words)


def vertex_labelled(label: object, spec: ViewSpec) -> int:
    """The place of the vertex that a choice names."""
    if (v := spec.graph.place.get(str(label))) is None:
        raise ChoiceError(f"the graph has no vertex {quote_text(label)}")
    return v


class OneVertex(ValueType[int]):
    accepts = "a vertex"
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> int:
        return vertex_labelled(choice, spec)

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        return names.get(str(choice))


class VertexSet(ValueType[tuple[int, ...]]):
    """Stored as a JSON list of labels, and read as places in the order given."""

    accepts = 'a list of vertices, as in `["a", "b"]`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[int, ...]:
        labels = stored_json(choice)
        if not isinstance(labels, list):
            raise _wrong_type(name, 'a list of vertices, as in ["a", "b"]', choice)
        return tuple(dict.fromkeys(vertex_labelled(label, spec) for label in labels))

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        labels = stored_json(choice)
        if not isinstance(labels, list):
            return None
        return json.dumps([names[label] for label in map(str, labels) if label in names])


class VertexValues(ValueType[Mapping[int, str]]):
    """Stored as a JSON object. The values stay as typed, so that a field can show them."""

    accepts = 'a table of numbers, as in `{a = "1/3", b = 1}`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Mapping[int, str]:
        entries = stored_json(choice)
        if not isinstance(entries, dict):
            raise _wrong_type(name, "a table that gives vertices their values", choice)
        return {vertex_labelled(label, spec): str(text) for label, text in entries.items()}

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        entries = stored_json(choice)
        if not isinstance(entries, dict):
            return None
        return json.dumps({names[label]: text for label, text in entries.items() if label in names})


class EdgeOrRoot(ValueType[tuple[int, int] | None]):
    """An edge as a JSON list of its ends, or "root", which is read as None."""

    accepts = 'an edge, as in `["a", "b"]`, or `root`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[int, int] | None:
        if choice == "root":
            return None
        ends = stored_json(choice)
        if not isinstance(ends, list) or len(ends) != 2:
            raise _wrong_type(name, 'an edge, as in ["a", "b"]', choice)
        u, v = (vertex_labelled(end, spec) for end in ends)
        if v not in spec.graph.neighbours[u]:
            raise ChoiceError(f"no edge joins {quote_text(ends[0])} and {quote_text(ends[1])}")
        return u, v

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        if choice == "root":
            return choice
        ends = stored_json(choice)
        if not isinstance(ends, list) or not all(str(end) in names for end in ends):
            return None
        return json.dumps([names[str(end)] for end in ends])
