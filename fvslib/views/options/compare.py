"""The options of the Compare view."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fvslib.analysis.hull.counterexample import ATLAS_VERTICES
from fvslib.deletion.catalogue import FVS, PROBLEMS
from fvslib.errors import ChoiceError, FvsError
from fvslib.graphs.gallery import GALLERY
from fvslib.polyhedra.catalogue import CATALOGUE, FAMILIES
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Options
from fvslib.views.options.base import option, options_named
from fvslib.views.options.model import Model, Support, usual_first
from fvslib.views.options.solve import RelaxationOptions
from fvslib.views.options.value_types import (
    Flag,
    FreeText,
    OneOf,
    OneVertex,
    RelaxationKey,
    WholeNumber,
    unknown,
)
from fvslib.views.spec import Choices, ViewSpec

QUESTIONS = {
    "How close does each LP come?": {
        "values": "All LP values",
        "builder": "Your own mix",
        "worst": "Worst costs",
        "search": "Find a worse graph",
        "growth": "Growing graphs",
    },
    "What are their shapes?": {
        "containments": "Which lies in which",
        "corners": "Extreme points",
        "space": "In 3D",
    },
    "Which constraints are missing?": {"facets": "Facets", "validity": "Test your own"},
    "Why are the problems hard?": {"reductions": "From vertex cover"},
}
"""The titles of the tabs, by key, under the question that they answer."""
COMPARE_TABS = {key: title for tabs in QUESTIONS.values() for key, title in tabs.items()}
USUAL_RELAXATIONS = {
    "worst": ("weak-density",),
    "search": ("strong-density",),
    "growth": ("weak-density+two-pseudotree-cover", "orientation"),
    "containments": ("weak-density", "two-pseudotree-cover"),
    "corners": ("weak-density",),
    "space": ("strong-density", "cycle-cover"),
}
"""A, or A and B, in each tab that is about chosen relaxations."""
MOST_ROUNDS = 64
GROWING_FAMILIES = {key: exhibit.title for key, exhibit in GALLERY.items() if exhibit.sizes}
OTHER_VERTICES = {"free": "free (a projection)", "held": "held at the optimum of A (a slice)"}


@dataclass(frozen=True)
class CompareOptions(RelaxationOptions):
    tab: str = option(OneOf(COMPARE_TABS), "values", "The tab that is open.")
    other: Relaxation | None = option(RelaxationKey(), None, "B, where two are compared.")
    shown: Relaxation | None = option(
        RelaxationKey(), None, "In `values`, draw this one's optimal point instead of the chart."
    )
    ticked: Mapping[str, bool] = options_named(
        "with-*", Flag(), "In `builder`, whether a family is used, as in `with-cycle-cover`."
    )
    rounds: int = option(
        WholeNumber(),
        0,
        "In `search`, how many rounds to run, at most 64.",
        per_graph=True,
        per_model=True,
    )
    family: str = option(OneOf(GROWING_FAMILIES), "first-figure", "In `growth`, the graphs.")
    largest: str = option(
        FreeText('a number, as in `"1/3"`'),
        "",
        "In `corners`, list only the extreme points whose largest x is this.",
        per_graph=True,
    )
    corner: int = option(
        WholeNumber(), 0, "In `corners`, the extreme point that is drawn, from 0.", per_graph=True
    )
    facet: int = option(
        WholeNumber(), 0, "In `facets`, the facet that is drawn, from 0.", per_graph=True
    )
    up_to: int = option(
        WholeNumber(), 6, "In `validity`, try all graphs with up to this many vertices, at most 7."
    )
    axis_1: int | None = option(OneVertex(), None, "In `space`, the first axis.")
    axis_2: int | None = option(OneVertex(), None, "In `space`, the second axis.")
    axis_3: int | None = option(OneVertex(), None, "In `space`, the third axis.")
    others: str = option(
        OneOf(OTHER_VERTICES, "way to treat the other vertices"),
        "free",
        "In `space`, whether the other vertices are free (a projection) or held (a slice).",
    )
    enlarged: str | None = option(
        OneOf(("fvs", "pfds"), "reduction"), None, "In `reductions`, the one that is drawn large."
    )

    @property
    def support(self) -> Support:
        subject = f"The tab “{COMPARE_TABS[self.tab]}”"
        if self.tab in USUAL_RELAXATIONS:
            usual = usual_first(USUAL_RELAXATIONS[self.tab][0])
            refuses = self.tab in ("growth", "containments", "space")
            return Support(subject, usual, own_rows="refused" if refuses else "used")
        if self.tab in ("facets", "validity"):
            usual = usual_first("strong-density")
            return Support(subject, usual, own_rows="unused" if self.tab == "facets" else "edited")
        if self.tab == "values":
            return Support(subject, own_rows="used")
        problems = tuple(PROBLEMS.values()) if self.tab == "builder" else ()
        return Support(subject, problems=problems, own_rows="unused")

    def describe(self) -> str:
        return super().describe() if self.support.relaxations else COMPARE_TABS[self.tab]

    def tab_bar(self) -> Options:
        """The tabs that answer the same question as the open one."""
        tabs = next(tabs for tabs in QUESTIONS.values() if self.tab in tabs)
        return Options("tab", tabs, self.tab)

    def other_ways(self) -> list[Block]:
        """The tab bar, unless the question has only this tab."""
        bar = self.tab_bar()
        return [bar] if len(bar.options) > 1 else []

    @property
    def b(self) -> Relaxation:
        """The second relaxation of a tab that is about two."""
        usual_a, usual_b = (CATALOGUE[key] for key in USUAL_RELAXATIONS[self.tab])
        return self.other or (usual_a if self.relaxation == usual_b else usual_b)

    def conflicts(self) -> Iterator[tuple[str, FvsError]]:
        if not 1 <= self.up_to <= ATLAS_VERTICES:
            yield "up-to", ChoiceError(f"up-to must be from 1 to {ATLAS_VERTICES}")
        if self.rounds > MOST_ROUNDS:
            yield "rounds", ChoiceError(f"rounds must be at most {MOST_ROUNDS}")
        for name in self.ticked:
            if (key := name.removeprefix("with-")) not in FAMILIES:
                yield name, unknown("family of constraints", key, FAMILIES)


def after_choosing(spec: ViewSpec, chosen: Choices) -> Choices:
    """A tab opens on the choices that suit it, unless the user has made others."""
    # Relaxations differ more in a slice than in a projection.
    if chosen.get("tab") == "space" and not spec.choices.get("others"):
        return {"others": "held", **chosen}
    # The paper's first figure has an undeletable cycle, and so no feedback vertex set.
    is_fvs = Model.of(spec).chosen_problem == FVS
    if chosen.get("tab") == "growth" and is_fvs and not spec.choices.get("family"):
        return {"family": "complete", **chosen}
    return chosen
