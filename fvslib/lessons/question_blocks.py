"""A lecturer's own question in a lesson: its editions, its macros, and its faults."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fvslib.errors import FvsError, quote_text
from fvslib.exercises.own.question import OwnQuestion
from fvslib.exercises.own.specs import own_question_in, with_question
from fvslib.exercises.own.wording import formulas_in, map_formulas
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task
from fvslib.lessons.macros import Macros, expand_macros
from fvslib.lessons.portable_latex import for_browser
from fvslib.model.budget import Budget
from fvslib.views.spec import Choice, ViewSpec


def with_answer_shown(spec: ViewSpec) -> ViewSpec:
    """A view as the edition with solutions has it."""
    question = own_question_in(spec)
    if not (question and question.withhold_answer):
        return spec
    return with_question(spec, replace(question, withhold_answer=False))


def with_macros_expanded(spec: ViewSpec, macros: Macros) -> ViewSpec:
    """A question leaves its lesson in links and in homework, so it cannot rely on its macros."""
    if not (macros and (question := own_question_in(spec))):
        return spec

    def expand(text: str) -> str:
        return map_formulas(text, lambda latex: expand_macros(latex, macros))

    expanded = replace(
        question,
        ask=expand(question.ask),
        solution=expand(question.solution),
        hints=tuple(map(expand, question.hints)),
        options=tuple(map(expand, question.options)),
        parts=tuple(map(expand, question.parts)),
        answer=tuple(map(expand, question.answer)),
    )
    return with_question(spec, expanded)


def written_fields(question: OwnQuestion) -> dict[str, Any]:
    """The fields as a lecturer would write them."""
    fields = question.to_dict()
    if question.parts and question.answer:
        fields["answer"] = dict(zip(fields.pop("parts"), question.answer, strict=True))
    elif len(question.answer) == 1:
        fields["answer"] = question.answer[0]
    if question.points.denominator == 1 and "points" in fields:
        fields["points"] = int(question.points)
    return fields


def faults_of_question(spec: ViewSpec, compute: Compute) -> Iterator[str]:
    """Why the question cannot be posed or answered, and which of its formulas cannot be read."""
    if not (question := own_question_in(spec)):
        return
    for text in (question.ask, question.solution, *question.hints, *question.options):
        for latex in formulas_in(text):
            try:
                for_browser(re.sub(r"\{\{[^{}]+\}\}", "1", latex))
            except FvsError as error:
                yield f"{quote_text(latex)}: This formula cannot be read: {error}"
    arguments = (tuple(spec.choices.items()), spec.graph)
    if isinstance(answer := compute(Task("Trying the question", _try, arguments)), Stopped):
        yield f"This question cannot be posed. {answer.reason}"


def _try(choices: tuple[tuple[str, Choice], ...], graph: Instance, budget: Budget) -> None:
    from fvslib.exercises.posing import pose

    pose(ViewSpec("exercise", graph, dict(choices)), budget)
