"""What the types of own question share: the wording, the facts, and the given point."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

from fvslib.analysis.points.given_point import Values, as_point, read_point
from fvslib.errors import FormatError, quote_text
from fvslib.exercises.given_graph import GivenGraph
from fvslib.exercises.own.question import OwnQuestion
from fvslib.exercises.own.wording import blocks_of, markup_of, paragraphs_of
from fvslib.exercises.puzzle import Puzzle
from fvslib.facts.expressions import Value
from fvslib.facts.values import value_of
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Gesture, as_assigned
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene, plain_scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import latex, number


class QuestionFacts:
    """The facts of a question's graph, with the costs that this student has."""

    def __init__(self, question: OwnQuestion, given: GivenGraph) -> None:
        self.question, (self.graph, self.budget) = question, given
        self.point: Values = read_point(self.graph, dict(question.point)) if question.point else ()

    def value(self, expression: str) -> Value:
        question = self.question
        choices: Mapping[str, str] = {
            "relaxation": question.relaxation,
            "problem": question.problem or ("" if question.relaxation else "fvs"),
            "point": as_assigned(self.graph, dict(enumerate(self.point))) if self.point else "",
        }
        view = ViewSpec("solve", self.graph, {name: one for name, one in choices.items() if one})
        return value_of(expression, view, lambda task: task.run(self.budget))

    def number(self, expression: str) -> Fraction:
        try:
            return Fraction(expression)
        except (ValueError, ZeroDivisionError):
            value = self.value(expression)
        if not isinstance(value, Fraction):
            raise FormatError(f"the answer {quote_text(expression)} is not a number")
        return value

    def as_markup(self, expression: str, in_formula: bool) -> str:
        value = self.value(expression)
        if isinstance(value, Fraction):
            return latex(value) if in_formula else number(value)
        return value if isinstance(value, str) else "yes" if value else "no"

    def reword(self, puzzle: Puzzle) -> None:
        """Give a puzzle the lecturer's wording, hints and solution, where there are any."""
        question, fact = self.question, self.as_markup
        if paragraphs := paragraphs_of(question.ask, fact):
            # A built-in kind's own words say what the rules are and what to enter.
            task = [] if isinstance(puzzle, OwnPuzzle) else [puzzle.question]
            puzzle.question, puzzle.more_words = paragraphs[0], (*paragraphs[1:], *task)
        puzzle.lead_in = tuple(blocks_of(question.context, fact))
        puzzle.hints = tuple(markup_of(hint, fact) for hint in question.hints) or puzzle.hints
        if question.solution:
            puzzle.worked = f"{markup_of(question.solution, fact)} {puzzle.worked}".strip()


class OwnPuzzle(Puzzle):
    """It can be shown and answered without its key. With the key, `solve` is called once."""

    def __init__(self, facts: QuestionFacts) -> None:
        self.own, self.facts, self.graph = facts.question, facts, facts.graph
        self.question, self.hints, self.solution, self.worked = "", (), {}, ""

    @property
    def budget(self) -> Budget:
        return self.facts.budget

    @cached_property
    def relaxation(self) -> Relaxation:
        return relaxation_named(self.own.relaxation).on(self.graph)

    def solve(self) -> None:
        """Set `solution` and `worked`. Raises `FvsError` if no answer can be right."""

    def scene(self, spec: ViewSpec) -> Scene:
        if not self.facts.point:
            return plain_scene(self.graph)
        return x_scene(self.graph, as_point(self.facts.point)).showing("costs")

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return None
