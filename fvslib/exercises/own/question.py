"""A lecturer's own question as data. A lesson, a notebook and a link hold the same fields."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from fvslib.deletion.catalogue import problem_named
from fvslib.errors import FormatError, LimitError, quote_text
from fvslib.exercises.answer_forms import Form
from fvslib.formats.graph_file import parse_json
from fvslib.graphs.numbers import parse_number, show
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.options.value_types import nearest

if TYPE_CHECKING:
    from fvslib.exercises.catalogue import ExerciseKind

TYPES = {
    "number": "A number",
    "vertices": "A set of vertices",
    "point": "A fractional point",
    "dual": "A dual solution",
    "choice": "A choice",
    "text": "Free text",
}
"""The types of answer, with their titles. A built-in kind of exercise is a type too."""
SET_PROPERTIES = ("cheapest", "minimal", "solution", "violated", "tight")
POINT_PROPERTIES = ("feasible", "optimal", "extreme", "fractional")
_MOST_LETTERS, _MOST_OPTIONS, _LARGEST_COST = 20_000, 26, 10_000

_SHAPES: Mapping[str, tuple[type | tuple[type, ...], str]] = {
    "ask": (str, 'text, as in ask = "What is the optimum?"'),
    "type": (str, 'text, as in type = "number"'),
    "title": (str, "text"),
    "context": (str, "text"),
    "answer": ((str, int, float, list, dict), "text, a number, a list or a table"),
    "solution": (str, "text"),
    "points": ((int, float, str), "a number"),
    "hints": (list, 'a list, as in hints = ["Count the edges."]'),
    "options": (list, 'a list, as in options = ["yes", "no"]'),
    "several": (bool, "true or false"),
    "parts": (list, "a list"),
    "random-costs": (list, "a range, as in random-costs = [1, 9]"),
    "relaxation": (str, 'text, as in relaxation = "cycle-cover"'),
    "problem": (str, 'text, as in problem = "pfds"'),
    "point": (dict, 'a table, as in point = {a = "1/3"}'),
    "withhold-answer": (bool, "true or false"),
    "keyless": (bool, "true or false"),
}
FIELDS = tuple(name for name in _SHAPES if name not in ("parts", "context", "keyless"))
"""Those that a lecturer writes."""


def _built_in_kinds() -> Mapping[str, "ExerciseKind"]:
    """They take long to import, and a page with no question should not wait for them."""
    from fvslib.exercises.catalogue import EXERCISES

    return EXERCISES


@dataclass(frozen=True)
class OwnQuestion:
    """Its key is `answer` and `solution`. docs/questions.md explains the fields."""

    type: str
    ask: str = ""
    title: str = ""
    context: str = ""
    """The words that stand before it in its lesson, once it has left that as homework."""
    answer: tuple[str, ...] = ()
    """Expressions, properties, or the right options."""
    solution: str = ""
    points: Fraction = Fraction(1)
    hints: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    several: bool = False
    """Whether more than one option may be ticked."""
    parts: tuple[str, ...] = ()
    """The labels of the numbers, if several are asked for."""
    random_costs: tuple[int, ...] = ()
    """The least and the largest cost, if costs are drawn."""
    relaxation: str = ""
    problem: str = ""
    point: tuple[tuple[str, str], ...] = ()
    withhold_answer: bool = False
    keyless: bool = False
    """Whether the key has been taken out, so that answers can be given but not judged."""

    @property
    def heading(self) -> str:
        return self.title or TYPES.get(self.type) or _built_in_kinds()[self.type].title

    @property
    def forms(self) -> tuple[Form, ...]:
        if self.type in _built_in_kinds():
            return _built_in_kinds()[self.type].forms
        forms: dict[str, Form] = {
            "number": "signed numbers" if self.parts else "signed number",
            "vertices": "clicks",
            "choice": "ticks" if self.several else "text",
            "text": "text",
        }
        return (forms.get(self.type, "numbers"),)

    @property
    def is_the_same_for_all(self) -> bool:
        return self.type in TYPES and not self.random_costs

    def without_key(self) -> "OwnQuestion":
        return replace(self, answer=(), solution="", keyless=True)

    def to_dict(self) -> dict[str, Any]:
        """The fields that differ from their defaults, as `read_question` takes them."""
        stored: dict[str, Any] = {}
        for field in fields(self):
            if (value := getattr(self, field.name)) != field.default:
                stored[field.name.replace("_", "-")] = (
                    list(value) if isinstance(value, tuple) else value
                )
        if "points" in stored:
            stored["points"] = show(self.points)
        if self.point:
            stored["point"] = dict(self.point)
        return stored

    def to_text(self) -> str:
        """What the option `question` of an exercise holds."""
        return json.dumps(self.to_dict(), separators=(",", ":"))


@lru_cache(maxsize=256)
def question_from_text(text: str) -> OwnQuestion:
    return read_question(parse_json(text))


def read_question(given: object) -> OwnQuestion:
    """A question from its fields. Raises `FvsError`, naming the field at fault.

    >>> question = read_question({"ask": "Is it?", "options": ["yes", "no"], "answer": "no"})
    >>> question.type, question.answer, read_question(question.to_dict()) == question
    ('choice', ('no',), True)
    """
    if not isinstance(given, Mapping):
        raise FormatError("the question is malformed")
    for name, value in given.items():
        if name not in _SHAPES:
            meant = nearest(name, FIELDS, 0.7)
            remedy = f"did you mean {meant}?" if meant else f"choose from {', '.join(FIELDS)}"
            raise FormatError(f"there is no field {quote_text(name)}; {remedy}")
        if not isinstance(value, _SHAPES[name][0]):
            raise FormatError(f"{name} must be {_SHAPES[name][1]}")
    if len(str(given)) > _MOST_LETTERS:
        raise LimitError(f"a question can have at most {_MOST_LETTERS:,} characters")
    answer, parts = given.get("answer", []), given.get("parts", [])
    if isinstance(answer, dict):
        answer, parts = list(answer.values()), list(answer)
    answer = _texts(answer if isinstance(answer, list) else [answer])
    question = OwnQuestion(
        type=given.get("type") or _implied_type(given, answer),
        ask=given.get("ask", "").strip(),
        title=given.get("title", "").strip(),
        context=given.get("context", ""),
        answer=answer,
        solution=given.get("solution", "").strip(),
        points=parse_number(given.get("points", 1), "points"),
        hints=_texts(given.get("hints", [])),
        options=_texts(given.get("options", [])),
        several=given.get("several", "options" in given and len(answer) > 1),
        parts=_texts(parts),
        random_costs=tuple(given.get("random-costs", ())),
        relaxation=given.get("relaxation", ""),
        problem=given.get("problem", ""),
        point=tuple((str(v), str(value)) for v, value in given.get("point", {}).items()),
        withhold_answer=given.get("withhold-answer", False),
        keyless=given.get("keyless", False),
    )
    _check_wording(question)
    if not question.keyless:
        _check_key(question)
    return question


def _texts(values: list[object]) -> tuple[str, ...]:
    return tuple(str(value).strip() for value in values)


def _implied_type(given: Mapping[str, Any], answer: tuple[str, ...]) -> str:
    if "options" in given:
        return "choice"
    if not answer:
        raise FormatError('give its answer, or type = "text" for one that you will mark by hand')
    if answer[0] in SET_PROPERTIES:
        return "vertices"
    return "point" if answer[0] in POINT_PROPERTIES else "number"


def _check_wording(question: OwnQuestion) -> None:
    if question.type not in TYPES and question.type not in _built_in_kinds():
        raise FormatError(
            f"there is no type {quote_text(question.type)}; choose from {', '.join(TYPES)}, or "
            "name a kind of exercise, such as next-tight"
        )
    if question.type in TYPES and not question.ask:
        raise FormatError('give its wording, as in ask = "What is the optimum?"')
    if not 0 <= question.points <= 1000:
        raise FormatError("points must lie between 0 and 1,000")
    costs, options = question.random_costs, question.options
    is_range = len(costs) == 2 and all(type(cost) is int for cost in costs)
    if costs and not (is_range and 0 <= costs[0] <= costs[1] <= _LARGEST_COST):
        raise FormatError(
            f"random-costs must be two integers from 0 to {_LARGEST_COST:,}, as in [1, 9]"
        )
    if options and question.type != "choice":
        raise FormatError('options go with type = "choice"')
    if (
        question.type == "choice"
        and not 2 <= len({*options} - {""}) == len(options) <= _MOST_OPTIONS
    ):
        raise FormatError(f"a choice needs 2 to {_MOST_OPTIONS} different options")
    if question.type in _built_in_kinds() and (
        question.relaxation or question.problem or question.point
    ):
        raise FormatError(f"{question.type} brings its own relaxation, problem and point")
    if question.relaxation:
        relaxation_named(question.relaxation)
    if question.problem:
        problem_named(question.problem)
    if question.type in ("point", "dual") and not question.relaxation:
        raise FormatError('name its LP, as in relaxation = "cycle-cover"')


def _check_key(question: OwnQuestion) -> None:
    answer, kind = question.answer, question.type
    has_point = question.relaxation and question.point
    if kind == "text" or kind in _built_in_kinds():
        if answer:
            raise FormatError(f"the type {kind} takes no answer; put a model answer in solution")
    elif not all(answer) or not (answer or kind == "dual"):
        raise FormatError("give its answer")
    elif kind == "choice":
        if stray := [one for one in answer if one not in question.options]:
            raise FormatError(f"the answer {quote_text(stray[0])} is not one of the options")
        if len(answer) > 1 and not question.several:
            raise FormatError("it has several right options, so several must be true")
    elif kind != "point" and len(answer) > max(len(question.parts), 1):
        raise FormatError('label several numbers, as in answer = {LP = "lp", Optimum = "optimum"}')
    elif kind == "vertices" and answer[0] not in SET_PROPERTIES:
        raise FormatError(f"the answer is a property; choose from {', '.join(SET_PROPERTIES)}")
    elif kind == "vertices" and answer[0] in ("violated", "tight") and not has_point:
        raise FormatError(f"a {answer[0]} set needs a relaxation and a point")
    if question.parts and (kind != "number" or len(answer) != len(question.parts)):
        raise FormatError("only a question for numbers has a table as its answer")
