"""The options of an illustration: a lesson's picture of one step of a proof."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.errors import ChoiceError, quote_text
from fvslib.views.options.base import option
from fvslib.views.options.model import Support
from fvslib.views.options.solve import PointOptions
from fvslib.views.options.value_types import (
    FreeText,
    OneOf,
    Renaming,
    ValueType,
    VertexSet,
    vertex_labelled,
)
from fvslib.views.spec import Choice, ViewSpec

SUBJECTS = ("sketch", "half-edges", "edge-count", "labelling", "complete-orientation")


class Paths(ValueType[tuple[tuple[int, int], ...]]):
    """Paths as in a lesson's `edges`, read as their steps in order."""

    accepts = 'paths, as in `"a-b-c d-e"`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[tuple[int, int], ...]:
        steps = []
        for tail, head in self._steps(choice):
            u, v = vertex_labelled(tail, spec), vertex_labelled(head, spec)
            if v not in spec.graph.neighbours[u]:
                raise ChoiceError(
                    f"in {name}, no edge joins {quote_text(tail)} and {quote_text(head)}"
                )
            steps.append((u, v))
        return tuple(steps)

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        steps = self._steps(choice)
        return " ".join(f"{names[u]}-{names[v]}" for u, v in steps if u in names and v in names)

    def _steps(self, choice: Choice) -> list[tuple[str, str]]:
        return [step for path in str(choice).split() for step in pairwise(path.split("-"))]


class NamedSets(ValueType[Mapping[str, tuple[int, ...]]]):
    accepts = 'named sets, as in `"A: a b c; B: c d"`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Mapping[str, tuple[int, ...]]:
        return {
            title: tuple(dict.fromkeys(vertex_labelled(label, spec) for label in labels))
            for title, labels in self._sets(choice).items()
        }

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        return "; ".join(
            f"{title}: {' '.join(names[label] for label in labels if label in names)}"
            for title, labels in self._sets(choice).items()
        )

    def _sets(self, choice: Choice) -> dict[str, list[str]]:
        entries = (entry.rpartition(":") for entry in str(choice).split(";") if entry.strip())
        return {title.strip(): labels.split() for title, _, labels in entries}


@dataclass(frozen=True)
class IllustrationOptions(PointOptions):
    subject: str = option(
        OneOf(SUBJECTS), "sketch", "Your own sketch, or a construction that is computed."
    )
    sets: Mapping[str, tuple[int, ...]] | None = option(
        NamedSets(), None, "The sets to outline. `half-edges` takes an inner and an outer one."
    )
    arrows: tuple[tuple[int, int], ...] = option(Paths(), (), "In a sketch, edges to orient.")
    marked: tuple[tuple[int, int], ...] = option(Paths(), (), "In a sketch, edges to stress.")
    caption: str = option(FreeText(), "", "In a sketch, plain words to put beside the picture.")
    deleted: tuple[int, ...] = option(VertexSet(), (), "The vertices that are deleted.")

    @property
    def support(self) -> Support:
        if self.subject in ("sketch", "half-edges"):
            return Support()
        problems = (FVS, PFDS) if self.subject == "edge-count" else (FVS,)
        return Support(f"The illustration {self.subject}", problems=problems)
