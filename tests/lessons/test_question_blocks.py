"""A question that uses its lesson's macros and theorems, on the page, on paper and as homework."""

import re
from dataclasses import replace

import pytest

from fvslib.exercises.own.specs import own_question_in
from fvslib.exercises.posing import judge
from fvslib.homework.from_document import questions_in
from fvslib.lessons.article import lesson_article
from fvslib.lessons.beamer import lesson_beamer
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown_writer import lesson_source
from fvslib.lessons.proofreading import problems_in
from fvslib.model.budget import Budget
from fvslib.views.build import build
from tests.lessons.reading import problems_of

LESSON = r"""---
title: Loops
math:
  '\opt': '\mathrm{OPT}'
---

::: theorem {#thm:weak}
$$x(C) \ge 1 \label{eq-cycle}$$
:::

```question
edges = "a-b-c-a"
ask = 'Use @thm:weak and \eqref{eq-cycle} to click $\opt$ vertices. <!-- Too easy? -->'
answer = "cheapest"
```

```question
title = "Concepts"
graph = "none"
ask = "Which hold?"
options = ["@thm:weak", "Its converse", "Duality"]
answer = ["@thm:weak", "Duality"]
withhold-answer = true
```
"""


def document():
    return read_lesson(LESSON).document


def test_references_and_macros_become_words_on_the_page_and_in_homework():
    in_course = replace(document(), chapter="4")
    asked = "Use Theorem\u00a04.1 and (4.1) to click $\\mathrm{OPT}$ vertices."
    assert own_question_in(in_course.slides()[0].view).ask == asked
    first, second = questions_in(in_course)[0]
    assert (first.own.ask, second.own.answer) == (asked, ("Theorem\u00a04.1", "Duality"))
    assert "Theorem" in first.own.context


def test_a_reference_to_nothing_is_reported_with_its_line():
    assert not problems_of(LESSON)
    (problem,) = problems_of(LESSON.replace("Use @thm:weak", "Ask @ada, or use @thm:week"))
    assert problem.line == 11 and "@thm:week" in problem.text


def test_saving_keeps_the_macros_references_and_comments_of_a_question():
    assert lesson_source(document()) == LESSON


def test_assigning_says_which_answers_the_lesson_itself_would_show():
    (note,) = (one for one in questions_in(document())[1] if "withhold-answer" in one)
    assert note.startswith("Exercise 1 ")


def test_a_right_option_is_not_called_wrong_when_another_is_missing():
    spec = document().cells[-1]
    some, mixed = (
        judge(spec, {"answer": f'{{"A": true{more}}}'}, Budget()) for more in ("", ', "B": true')
    )
    assert some.reason == "More options are right than just A."
    assert mixed.reason == "The answer is not A and B."


@pytest.mark.parametrize("write", [lesson_article, lesson_beamer])
def test_on_paper_options_have_empty_boxes_and_an_answer_is_nobodys(write):
    latex = write(document())
    assert len(re.findall(r"\\square\S* &", latex)) == 3
    assert "A solution" in latex and "Your set" not in latex
    assert write is lesson_article or "{Concepts}" in latex


def test_a_faulty_graph_is_one_problem_and_no_figure_shows_the_graph_before_it():
    lesson = read_lesson(
        "# T\n```graph\ngraph = 'k4'\n```\n"
        "```graph\nedges = 'Auth-Billing-Cart-Auth'\ncosts = {Biling = 2}\n```\n"
        "## A\nIt pays {{ lp }}.\n```view\n```\n"
        "## B\n```question\nask = 'How much?'\nanswer = 'lp'\n```\n",
        strict=False,
    )
    assert list(map(str, problems_in(lesson))) == [
        'line 5: In this graph, there is no vertex "Biling" for costs; did you mean "Billing"?'
    ]
    assert lesson.cover is None


def test_the_solution_of_a_choice_spells_out_the_option():
    block = '```question\nask = "Who?"\noptions = ["Leeds", "Hull"]\nanswer = "Hull"\n```'
    [spec] = read_lesson(f"# Vote\n{block}").document.cells[-1:]
    view = build(replace(spec, choices={**spec.choices, "solution": True}))
    assert "The answer is B (Hull)." in repr(view.frames)
