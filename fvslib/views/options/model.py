"""The model that every view of a graph works on: problem, relaxation and own constraints."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, Self

from fvslib.deletion.catalogue import FVS
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError, FvsError, InequalityError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row
from fvslib.polyhedra.catalogue import (
    CATALOGUE,
    EDGE_LP,
    PARAMETRISED,
    built_in_part,
    mix_of,
    relaxation,
    relaxation_named,
    with_own,
)
from fvslib.polyhedra.own.typed import (
    USUAL_NAME,
    TypedFamily,
    rename_in_text,
    without_named_vertices,
)
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.theorems import is_proven, is_valid_for
from fvslib.views.options.declaring import OptionGroup, option
from fvslib.views.options.value_types import Flag, ProblemKey, RelaxationKey, Renaming, ValueType
from fvslib.views.spec import Choice, Choices, ViewSpec

LONGEST_TEXT = 100_000


class OwnRows(NamedTuple):
    """A text, with its family if it has an inequality, or else with what is wrong with it."""

    text: str = ""
    family: TypedFamily | None = None
    error: InequalityError | None = None


class TypedRows(ValueType[OwnRows]):
    """A text with a mistake is still a value, so that the user can see it and fix it."""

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

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        return rename_in_text(str(choice), names)

    def on_another_graph(self, choice: Choice) -> Choice | None:
        return without_named_vertices(str(choice))


@dataclass(frozen=True)
class Model(OptionGroup):
    """What the user has chosen for a graph. A view fills in the rest, as its `Support` says."""

    problem: Problem | None = option(
        ProblemKey(), None, "The problem. By default it is the one that the relaxation relaxes."
    )
    relaxation: Relaxation | None = option(
        RelaxationKey(), None, "The LP relaxation. By default it is the view's usual one."
    )
    rows: OwnRows = option(TypedRows(), OwnRows(), "Your own constraints, added to the relaxation.")
    rows_alone: bool = option(Flag(), False, "Use your own constraints without the relaxation's.")
    rows_aside: bool = option(Flag(), False, "Keep the text of `rows`, but do not use it.")
    choices: Choices = field(default_factory=dict, compare=False)
    """The choices from which it was read, which are how it is stored."""

    @classmethod
    def of(cls, spec: ViewSpec) -> Self:
        return replace(super().of(spec), choices=cls.split(spec.choices)[0])

    @classmethod
    def read(cls, graph: Instance, choices: Choices) -> Self:
        return cls.of(ViewSpec("", graph, choices))

    @property
    def family(self) -> TypedFamily | None:
        """The user's own constraints, if they can be read and are in use."""
        return None if self.rows_aside else self.rows.family

    @property
    def chosen_problem(self) -> Problem | None:
        """The problem that was chosen, by its name or through a relaxation."""
        return self.problem or (self.relaxation.problem if self.relaxation else None)

    def choices_after(self, chosen: Choices) -> dict[str, Choice]:
        """`choices` once the user has chosen these. Problem and relaxation follow each other."""
        choices = dict(self.choices)
        if "relaxation" in chosen:
            choices.pop("problem", None)
        elif self.chosen_problem and chosen.get("problem") not in (None, self.chosen_problem.key):
            choices.pop("relaxation", None)
        if "rows" in chosen:
            choices.pop("rows-aside", None)
        return {name: choice for name, choice in {**choices, **chosen}.items() if choice}

    def has_same_lp(self, other: "Model") -> bool:
        """Whether only unused text tells the two apart."""

        def essence(model: Model) -> tuple[object, ...]:
            own = model.family and (model.rows.text, model.rows_alone)
            return model.chosen_problem, model.relaxation, own

        return essence(self) == essence(other)

    def describe(self) -> str:
        """The model in words, for a message."""
        problem = self.chosen_problem
        text = problem.title.lower() if problem else "the usual problem of each page"
        if self.family and self.rows_alone:
            return f"{text}, with only your constraints"
        parts = [f"the relaxation “{self.relaxation.title}”"] if self.relaxation else []
        parts += ["your constraints"] if self.family else []
        return f"{text}, with {' and '.join(parts)}" if parts else text


class Mismatch(NamedTuple):
    """Why a view cannot show a model, and the nearest model that it can show."""

    reason: str
    """A plain sentence, without its full stop."""
    offer: str
    choices: Choices
    """What to choose for that model."""


@dataclass(frozen=True)
class Support:
    """The models that a view can show, with its other options as they are."""

    subject: str = "This view"
    """What a sentence calls the view."""
    relaxations: Sequence[Relaxation] = ()
    """Those of its menu, with the usual one first. A view that works on no LP has none."""
    accepts: Callable[[Relaxation], bool] = lambda _: True
    needs: str = ""
    """What `accepts` asks for, as in "the orientation LP"."""
    problems: Sequence[Problem] = ()
    """The only problems that it is for, with the usual one first. Empty if any will do."""
    own_rows: Literal["used", "edited", "unused", "refused", "irrelevant"] = "irrelevant"
    """What becomes of the user's constraints. If they are "used" or "unused", a note says so."""

    def problem_in(self, model: Model) -> Problem:
        usual = [*self.problems, *(each.problem for each in self.relaxations), FVS]
        return model.chosen_problem or usual[0]

    def offered_for(self, problem: Problem) -> list[Relaxation]:
        """The relaxations of a problem that the view accepts, with the usual one first."""
        every = dict.fromkeys((*self.relaxations, *relaxations_of(problem)))
        return [each for each in every if each.problem == problem and self.accepts(each)]

    def relaxation_in(self, model: Model) -> Relaxation:
        """The model's relaxation or else the usual one, without the user's own constraints."""
        problem, chosen = self.problem_in(model), model.relaxation
        if chosen is None:
            usual = self.offered_for(problem) or relaxations_of(problem)
            return usual[0] if usual else mix_of(problem, [])
        if chosen.problem != problem and is_valid_for(chosen.problem, problem):
            return relaxation(chosen, problem=problem.key)
        return chosen

    def lp_in(self, model: Model) -> Relaxation:
        """The relaxation with the user's own constraints."""
        if model.family and model.rows_alone:
            return mix_of(self.problem_in(model), [model.family])
        built_in = self.relaxation_in(model)
        return with_own(built_in, model.family) if model.family else built_in

    def complete(self, model: Model) -> Model:
        """The model with the relaxation that the view shows, so that other views show it too."""
        if not self.relaxations or model.relaxation or self.mismatch(model):
            return model
        usual = self.relaxation_in(model)
        if not usual.families:
            return model
        return replace(model, relaxation=usual, choices={**model.choices, "relaxation": usual.key})

    def mismatch(self, model: Model) -> Mismatch | None:
        """None if the view can show this model."""
        if not (reason := self._objection(model)):
            return None
        aside: dict[str, Choice] = {"rows-aside": True}
        if model.family and not self._objection(replace(model, rows_aside=True)):
            return Mismatch(reason, "Set your constraints aside", aside)
        if self.relaxations:
            nearest = self._nearest_relaxation(model)
            offer, choices = f"Use “{nearest.title}”", dict[str, Choice](relaxation=nearest.key)
            if nearest.problem != self.problem_in(model):
                offer += f" for {nearest.problem.title.lower()}"
            problem = nearest.problem
        else:
            problem = (self.problems or [self.problem_in(model)])[0]
            offer, choices = f"Switch to {problem.title.lower()}", {"problem": problem.key}
        # Constraints that were written for one problem need not be valid for another.
        refused = self.own_rows == "refused" or (model.rows_alone and not self.relaxations)
        if model.family and (refused or problem != self.problem_in(model)):
            return Mismatch(reason, f"{offer}, and set your constraints aside", choices | aside)
        return Mismatch(reason, offer, choices)

    def _objection(self, model: Model) -> str:
        problem, chosen = self.problem_in(model), model.relaxation
        name = problem.title.lower()
        if self.problems and problem not in self.problems:
            wanted = " or ".join(each.title.lower() for each in self.problems)
            return f"{self.subject} is for {wanted}, but the problem is {name}"
        if model.family and self.own_rows == "refused":
            return f"{self.subject} cannot use your own constraints"
        if not self.relaxations:
            alone = self.problems and model.family and model.rows_alone
            return f"{self.subject} cannot work with only your own constraints" if alone else ""
        lp = self.lp_in(model)
        if chosen and lp.problem != problem:
            return f"The constraints of “{chosen.title}” are not valid for {name}"
        if not self.accepts(lp):
            return f"{self.subject} needs {self.needs}, but the relaxation is “{lp.title}”"
        return ""

    def _nearest_relaxation(self, model: Model) -> Relaxation:
        """One with the same points if there is one, or else one of the same problem."""
        problem, present = self.problem_in(model), self.relaxation_in(model)
        same_problem = self.offered_for(problem) if problem in (self.problems or [problem]) else []
        equal = (r for r in same_problem if is_proven(r, present) and is_proven(present, r))
        return [*equal, *same_problem, *self.relaxations][0]


def relaxations_of(problem: Problem) -> list[Relaxation]:
    """The built-in relaxations of a problem."""
    offered = [each for each in (*CATALOGUE.values(), EDGE_LP) if each.problem == problem]
    if parameter := problem.key.partition(":")[2]:
        for make in PARAMETRISED.values():
            with suppress(FvsError):  # It may take another kind of parameter.
                offered.append(make(parameter))
    return [each for each in offered if each.problem == problem]


def usual_first(*keys: str) -> list[Relaxation]:
    """The whole catalogue, with these relaxations first."""
    return [CATALOGUE[key] for key in dict.fromkeys((*keys, *CATALOGUE))]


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
        choices["problem"] = chosen.problem.key
    texts = [
        family.as_text(graph, (row for row in used if row.family == family.key))
        for family in chosen.own
    ]
    return {**choices, "rows": "\n".join(texts)} if texts else choices
