"""Every kind of view, and what can be done with its choices without building it."""

import json
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pkgutil import resolve_name
from typing import Any

from fvslib.errors import ChoiceError, FvsError, FvsWarning, quote_text
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Block, View
from fvslib.views.options.base import ViewOptions
from fvslib.views.options.declaring import Option
from fvslib.views.options.model import Model
from fvslib.views.options.presentation import Presentation
from fvslib.views.options.value_types import nearest, unknown
from fvslib.views.spec import Choice, Choices, ViewSpec


@dataclass(frozen=True)
class Kind:
    """A kind of view. Its code is named as module:name under `fvslib`.

    So a view is imported when it is first shown, and Home does not wait for the others.
    """

    title: str
    page: str
    """The address of the page on which it stands."""
    meaning: str
    view_at: str
    options_at: str
    showcase: str
    """The gallery example that shows it off."""
    controls_at: str = ""
    after_at: str = ""

    @property
    def options(self) -> type[ViewOptions]:
        options: type[ViewOptions] = _import_object(self.options_at)
        return options

    def view(self, spec: ViewSpec, compute: Compute) -> View:
        view: View = _import_object(self.view_at)(spec, compute)
        return view

    def controls(self, spec: ViewSpec) -> Sequence[Block]:
        """The row of controls above the picture. It waits for no computation."""
        return _import_object(self.controls_at)(spec) if self.controls_at else ()

    def after(self, spec: ViewSpec, chosen: Choices) -> Choices:
        """What to merge into the choices of `spec` when the user has just chosen `chosen`.

        That is `chosen` itself, with whatever it resets.
        """
        return _import_object(self.after_at)(spec, chosen) if self.after_at else chosen


def _import_object(place: str) -> Any:
    return resolve_name(f"fvslib.{place}")


KINDS: Mapping[str, Kind] = {
    "graph": Kind(
        "Graph",
        "graph",
        "The graph, with its edge list and its costs to edit.",
        view_at="views.graph.view:graph_view",
        options_at="views.options.graph:GraphOptions",
        showcase="villages",
    ),
    "remainder": Kind(
        "Delete by hand",
        "graph",
        "Click vertices to delete them, and see what is left.",
        view_at="views.graph.remainder:remainder_view",
        options_at="views.options.solve:RemainderOptions",
        showcase="villages",
    ),
    "solve": Kind(
        "Solve",
        "solve",
        "A relaxation's optimal point, with its constraints and its dual; or a point of your own.",
        view_at="views.solve.view:solve_view",
        options_at="views.options.solve:SolveOptions",
        showcase="villages",
        controls_at="views.solve.view:solve_controls",
        after_at="views.options.solve:after_choosing",
    ),
    "glance": Kind(
        "Solve at a glance",
        "solve",
        "The picture and the headline numbers of `solve`, without its tabs.",
        view_at="views.solve.view:glance_view",
        options_at="views.options.solve:SolveOptions",
        showcase="villages",
    ),
    "algorithms": Kind(
        "Algorithms",
        "algorithms",
        "An algorithm, played step by step.",
        view_at="views.algorithms.view:algorithms_view",
        options_at="views.options.algorithms:AlgorithmsOptions",
        showcase="villages",
        controls_at="views.algorithms.view:algorithms_controls",
        after_at="views.options.algorithms:after_choosing",
    ),
    "proofs": Kind(
        "Proofs",
        "proofs",
        "The three extreme point theorems, proved step by step at one point.",
        view_at="views.proofs.view:proofs_view",
        options_at="views.options.proofs:ProofsOptions",
        showcase="chain-5",
        controls_at="views.proofs.view:proofs_controls",
        after_at="views.options.proofs:after_choosing",
    ),
    "illustration": Kind(
        "Illustration",
        "graph",
        "One picture for a lesson: your own sketch, or a construction from a proof.",
        view_at="views.illustrations.view:illustration_view",
        options_at="views.options.illustration:IllustrationOptions",
        showcase="butterfly",
    ),
    "compare": Kind(
        "Compare",
        "compare",
        "The relaxations compared with each other.",
        view_at="views.compare.view:compare_view",
        options_at="views.options.compare:CompareOptions",
        showcase="islands",
        controls_at="views.compare.view:compare_controls",
        after_at="views.options.compare:after_choosing",
    ),
    "exercise": Kind(
        "Exercises",
        "exercises",
        "An exercise that checks its answer. It generates its own graph.",
        view_at="exercises.view:exercise_view",
        options_at="exercises.options:ExerciseOptions",
        showcase="butterfly",
        controls_at="exercises.view:exercise_controls",
        after_at="exercises.options:after_choosing",
    ),
}
"""The first kind that stands on a page is that page's own."""


def kind_named(kind: str) -> Kind:
    """The kind of view with this key. Raises `ChoiceError`, with a suggestion, if there is none."""
    if kind not in KINDS:
        raise unknown("view", kind, KINDS)
    return KINDS[kind]


def showcase(kind: str) -> str:
    """The gallery example that a page shows until the user has chosen a graph."""
    return KINDS[kind].showcase


def option_for(kind: str, name: str) -> Option | None:
    """The option that a choice sets: one of the view's own, the model's or the presentation's."""
    groups = (kind_named(kind).options, Model, Presentation)
    return next(filter(None, (group.option_for(name) for group in groups)), None)


def check_choices(spec: ViewSpec) -> None:
    """Raise `ChoiceError` for a value that an option cannot have, and warn of an unknown option.

    A spec that was read from storage only warns, since it must go on opening.
    """
    for name in unknown_options(spec):
        warnings.warn(no_such_option(spec.kind, name), FvsWarning, stacklevel=4)
    check_values(spec)


def check_values(spec: ViewSpec) -> None:
    """The part of `check_choices` that is about the values of known options, and the model."""
    for error in _refusals(spec):
        if not spec.stored:
            raise error
        warnings.warn(f"a stored choice is ignored: {error}", FvsWarning, stacklevel=5)
    options = kind_named(spec.kind).options.of(spec)
    if not spec.stored and (mismatch := options.support.mismatch(options.model)):
        fields = (f"{name} = {json.dumps(choice)}" for name, choice in mismatch.choices.items())
        raise ChoiceError(f"{mismatch.reason}; choose {' and '.join(fields)}")


def not_restored(spec: ViewSpec) -> str:
    """What to tell the user about a stored view's choices that cannot be read; or nothing."""
    causes = [*map(str, _refusals(spec))]
    causes += (f"there is no option {quote_text(name)}" for name in unknown_options(spec))
    if not (causes and spec.stored):
        return ""
    return f"Part of this view could not be restored, so a default is shown: {'; '.join(causes)}."


def unknown_options(spec: ViewSpec) -> list[str]:
    """The names of the choices that this kind of view has no option for."""
    return [name for name in spec.choices if not option_for(spec.kind, name)]


def option_names(kind: str) -> list[str]:
    """The name of every choice that a view of this kind can have."""
    groups = (KINDS[kind].options, Model, Presentation)
    return [each.name for group in groups for each in group.declared().values()]


def no_such_option(kind: str, name: str) -> str:
    """The message for a choice that the view passes over."""
    meant = nearest(name, option_names(kind))
    advice = f"; did you mean {quote_text(meant)}?" if meant else ", so it has no effect"
    return f"the view {quote_text(kind)} has no option {quote_text(name)}{advice}"


def _refusals(spec: ViewSpec) -> Iterator[FvsError]:
    for name, choice in spec.choices.items():
        if choice != "" and (declared := option_for(spec.kind, name)):
            try:
                declared.type.read(name, choice, spec)
            except FvsError as error:
                yield error
    for _, conflict in kind_named(spec.kind).options.of(spec).conflicts():
        yield conflict


def lenient(spec: ViewSpec) -> ViewSpec:
    """The spec without what `build` would refuse or warn of. A set loses only unknown vertices.

    >>> from fvslib import example
    >>> choices = {"tab": "gone", "set": '["0", "9"]', "integer": True}
    >>> lenient(ViewSpec("solve", example("butterfly"), choices)).choices
    {'set': '["0"]', 'integer': True}
    """
    options, choices = kind_named(spec.kind).options, {}
    conflicting = {name for name, _ in options.of(spec).conflicts()}
    for name, choice in spec.choices.items():
        if name not in conflicting and (declared := option_for(spec.kind, name)):
            kept = choice if choice == "" else declared.readable_part(name, choice, spec)
            if kept is not None:
                choices[name] = kept
    return replace(spec, choices=choices)


def names_vertices(kind: str, option: str) -> bool:
    """Whether the choice of this name holds vertices of the user's graph."""
    declared = option_for(kind, option)
    return bool(declared and declared.type.names_vertices)


def rename_vertices(kind: str, choices: Choices, names: Mapping[str, str]) -> dict[str, Choice]:
    """The choices after an edit. `names` gives each surviving vertex's new label by its old one.

    >>> rename_vertices("solve", {"point": '{"a": "1/3", "b": "1"}', "tab": "point"}, {"a": "hub"})
    {'point': '{"hub": "1/3"}', 'tab': 'point'}
    """
    moved = {}
    for name, choice in choices.items():
        declared = option_for(kind, name)
        kept = declared.type.rename_vertices(choice, names) if declared and choice != "" else choice
        if kept is not None:
            moved[name] = kept
    return moved


def for_another_model(kind: str, choices: Choices) -> dict[str, Choice]:
    """The choices that still mean something when the problem or the LP has changed."""
    stale = {each.name for each in KINDS[kind].options.declared().values() if each.per_model}
    return {name: choice for name, choice in choices.items() if name not in stale}


def for_another_graph(kind: str, choices: Choices) -> dict[str, Choice]:
    """The choices that still mean something when the whole graph is replaced."""
    left = {}
    for name, choice in choices.items():
        if declared := option_for(kind, name):
            kept = declared.type.on_another_graph(choice) if declared.per_graph else choice
            if kept is not None:
                left[name] = kept
    return left
