"""The options that every kind of view has, and how a view reaches its model."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from fvslib.deletion.problem import Problem
from fvslib.errors import FvsError
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block
from fvslib.views.figures.layers import LAYERS, SWITCHES
from fvslib.views.options.declaring import OptionGroup, option, options_named
from fvslib.views.options.model import Model, Support
from fvslib.views.options.pin import Pin, PinnedResult
from fvslib.views.options.value_types import Flag, ValueType, WholeNumber, listed_words
from fvslib.views.spec import Choice, Choices, ViewSpec

__all__ = ["LayerSwitches", "ViewOptions", "option", "options_named"]


class LayerSwitches(ValueType[tuple[str, ...]]):
    accepts = f"a list of {', '.join(f'`{layer}`' for layer in LAYERS)}; `no-` before one hides it"

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[str, ...]:
        return listed_words("layer", choice, SWITCHES)


@dataclass(frozen=True)
class ViewOptions(OptionGroup):
    """A view's own options, with the model that it is asked to show."""

    model: Model = field(default_factory=Model)
    layers: tuple[str, ...] = option(LayerSwitches(), (), "The picture's layers to turn on or off.")
    patient: bool = option(Flag(), False, "Allow each computation ten minutes.")
    unpaged: bool = option(Flag(), False, "Show long lists in full, not a page at a time.")
    pinned: Pin | None = option(PinnedResult(), None, "A pinned result.", for_writers=False)
    pages: Mapping[str, int] = options_named(
        "*page", WholeNumber(), "The page of a long list.", per_graph=True, for_writers=False
    )

    @classmethod
    def of(cls, spec: ViewSpec) -> Self:
        return replace(super().of(spec), model=Model.of(spec))

    @classmethod
    def first_choices(cls, model: Model) -> Choices:
        """The choices on a first visit to the view's page, where the defaults would not suit."""
        return {}

    @property
    def support(self) -> Support:
        """The models that the view can show. It is never built for another."""
        return Support()

    def other_ways(self) -> list[Block]:
        """What to offer beside the nearest model: the tabs, or options that suit this model."""
        return []

    @cached_property
    def problem(self) -> Problem:
        return self.support.problem_in(self.model)

    @cached_property
    def relaxation(self) -> Relaxation:
        """The built-in relaxation, as its menu shows it."""
        return self.support.relaxation_in(self.model)

    @cached_property
    def lp(self) -> Relaxation:
        """The relaxation with the user's own constraints."""
        return self.support.lp_in(self.model)

    def describe(self) -> str:
        """What the view shows, in a few plain words."""
        return self.lp.title if self.support.relaxations else "an earlier result"

    def conflicts(self) -> Iterator[tuple[str, FvsError]]:
        """The choices that are readable alone but not beside the others, each with its error."""
        yield from ()
