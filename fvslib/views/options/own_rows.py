"""The option that holds a user's own inequalities, as text."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, InequalityError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row
from fvslib.polyhedra.catalogue import built_in_part, mix_of, relaxation, relaxation_named, with_own
from fvslib.polyhedra.own.typed import (
    USUAL_NAME,
    TypedFamily,
    rename_in_text,
    without_named_vertices,
)
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.options.base import ViewOptions, option
from fvslib.views.options.value_types import Flag, ProblemKey, Renaming, ValueType
from fvslib.views.spec import Choice, ViewSpec

LONGEST_TEXT = 100_000


class OwnRows(NamedTuple):
    """A text, with its family if it has an inequality, or else with what is wrong with it."""

    text: str = ""
    family: TypedFamily | None = None
    error: InequalityError | None = None


class TypedRows(ValueType[OwnRows]):
    """A text with a mistake is still a value, so that the user can see it and mend it."""

    accepts = 'typed inequalities, as in `"2 x(a) + x(b) >= 2"`'
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> OwnRows:
        if not isinstance(choice, str):
            raise ChoiceError(f"{name} must be text in quotation marks, not {quote_text(choice)}")
        if len(choice) > LONGEST_TEXT:
            reason = f"the text is past the limit of {LONGEST_TEXT:,} characters; use fvs --rows"
            return OwnRows(choice, error=InequalityError(reason))
        try:
            family = TypedFamily(USUAL_NAME, choice).on(spec.graph)
            family.check_names(spec.graph)
        except InequalityError as error:
            return OwnRows(choice, error=error)
        return OwnRows(choice, family if family.statements else None)

    def followed(self, choice: Choice, names: Renaming) -> Choice | None:
        return rename_in_text(str(choice), names)

    def on_another_graph(self, choice: Choice) -> Choice | None:
        return without_named_vertices(str(choice))


@dataclass(frozen=True)
class OwnRowsOptions(ViewOptions):
    """The options of every view whose relaxation can have the user's own inequalities."""

    rows: OwnRows = option(TypedRows(), OwnRows(), "Your own constraints, added to the relaxation.")
    rows_alone: bool = option(Flag(), False, "Use your own constraints without the relaxation's.")
    relaxes: Problem | None = option(
        ProblemKey(), None, "The problem that the LP is for, if it is not the relaxation's own."
    )

    def completed(self, built_in: Relaxation) -> Relaxation:
        """A relaxation from a menu, with what these options add to it."""
        own = [self.rows.family] if self.rows.family else []
        if own and self.rows_alone:
            return mix_of(self.relaxes or built_in.problem, own)
        if self.relaxes:
            with suppress(ChoiceError):  # Its rows may not be valid for that problem.
                built_in = relaxation(built_in, problem=self.relaxes.key)
        return with_own(built_in, *own) if own else built_in


def relaxation_choices(
    chosen: Relaxation, graph: Instance, used: tuple[Row, ...] = ()
) -> dict[str, Choice]:
    """The choices with which a view shows this relaxation. Rows from Python code become text.

    `used` are rows that a separation routine gave, which no list of the family has.
    """
    built_in = built_in_part(chosen)
    choices: dict[str, Choice] = {"relaxation": built_in.key}
    if not built_in.families:
        choices["rows-alone"] = True
    if not built_in.families or relaxation_named(built_in.key).problem != chosen.problem:
        choices["relaxes"] = chosen.problem.key
    texts = [
        family.as_text(graph, (row for row in used if row.family == family.key))
        for family in chosen.own
    ]
    return {**choices, "rows": "\n".join(texts)} if texts else choices
