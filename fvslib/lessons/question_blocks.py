"""A lecturer's own question in a lesson: its editions, macros, references and faults."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from fvslib.errors import FvsError, quote_text
from fvslib.exercises.own.question import OwnQuestion
from fvslib.exercises.own.specs import own_question_in, with_question
from fvslib.exercises.own.wording import formulas_in, map_formulas
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task
from fvslib.lessons.macros import Macros, expand_macros, macros_in
from fvslib.lessons.markdown.nodes import Reference, plain_text, walk
from fvslib.lessons.markdown.source import FORMULA_NEWLINE, prepare
from fvslib.lessons.markdown.tree import parse_inline
from fvslib.lessons.numbering import Target, link_to
from fvslib.lessons.portable_latex import for_browser
from fvslib.model.budget import Budget
from fvslib.views.spec import Choice, ViewSpec


def with_answer_shown(spec: ViewSpec) -> ViewSpec:
    """A view as the edition with solutions has it."""
    question = own_question_in(spec)
    if not (question and question.withhold_answer):
        return spec
    return with_question(spec, replace(question, withhold_answer=False))


def macros_of(texts: Iterable[str]) -> Macros:
    """The macros that some Markdown defines, its front matter included, outside its comments."""
    sources = "\n".join(f"{one.front.preamble}\n{one.text}" for one in map(prepare, texts))
    return macros_in(sources.replace(FORMULA_NEWLINE, "\n"))


def with_macros_expanded(spec: ViewSpec, macros: Macros) -> ViewSpec:
    """A question leaves its lesson in links and in homework, so it cannot rely on its macros."""
    if not macros:
        return spec
    return _reword(spec, lambda text: map_formulas(text, lambda one: expand_macros(one, macros)))


def has_references(spec: ViewSpec) -> bool:
    return any(map(_references_in, _texts_of(spec)))


def referenced_ids(spec: ViewSpec) -> list[str]:
    """The ids that a question's wording and options refer to, each once."""
    own = own_question_in(spec)
    texts = (own.ask, *own.options, *own.parts) if own else ()
    return list(dict.fromkeys(one.id for text in texts for one in _references_in(text)))


def with_references_named(spec: ViewSpec, targets: Mapping[str, Target]) -> ViewSpec:
    """Replace each reference in a question by its words, such as "Theorem 2"."""

    def name_references(text: str) -> str:
        # The longest goes first, since one id may begin with another.
        for one in sorted(_references_in(text), key=lambda one: -len(one.typed)):
            if one.id in targets:
                text = text.replace(one.typed, plain_text([link_to(one, targets[one.id], "")]))
        return text

    return _reword(spec, name_references)


def unknown_references(spec: ViewSpec) -> Iterator[str]:
    """The faults of the references that `with_references_named` has left."""
    for text in _texts_of(spec):
        for one in _references_in(text):
            if not re.fullmatch(r"@\w+", one.typed):
                yield f"{quote_text(one.typed)}: Nothing in this lesson has this id"


def _references_in(text: str) -> list[Reference]:
    spans = parse_inline(text) if re.search(r"@|ref\{|\}`", text) else ()
    return [node for node in walk(spans) if isinstance(node, Reference)]


def _texts_of(spec: ViewSpec) -> tuple[str, ...]:
    own = own_question_in(spec)
    return (own.ask, own.solution, *own.hints, *own.options, *own.parts) if own else ()


def _reword(spec: ViewSpec, change: Callable[[str], str]) -> ViewSpec:
    if not (question := own_question_in(spec)):
        return spec
    changed = replace(
        question,
        ask=change(question.ask),
        solution=change(question.solution),
        hints=tuple(map(change, question.hints)),
        options=tuple(map(change, question.options)),
        parts=tuple(map(change, question.parts)),
        answer=tuple(map(change, question.answer)),
    )
    return with_question(spec, changed)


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
    if not own_question_in(spec):
        return
    for text in _texts_of(spec):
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
