"""The dialog in which a lecturer writes a question of their own for the notebook."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from fvslib.analysis.points.given_point import split_point
from fvslib.errors import ChoiceError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.own.question import TYPES, OwnQuestion, read_question
from fvslib.exercises.own.specs import own_question_in, question_spec
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.lessons.question_blocks import faults_of_question
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.render.elements import Child, Html, element
from fvslib.session.computation import Parcel, stamp_of
from fvslib.session.editing import whole_number
from fvslib.session.events import Event
from fvslib.session.pages.controls import tick
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec

_BLANK = OwnQuestion("number")
_ADVICE = {
    "number": 'A number, or an expression such as lp("cycle-cover") or optimum. For several, '
    "write a line such as “LP value = lp” for each.",
    "vertices": "One of: cheapest, minimal, solution, violated, tight. The last two need an LP and "
    "a point.",
    "point": "Any of: feasible, optimal, extreme, fractional, or the most that it may cost.",
    "dual": "The bound to reach. Leave it empty for the LP value.",
    "choice": "One option on each line, with * in front of each that is right.",
}


@dataclass(frozen=True)
class QuestionDialog(Dialog):
    title = "Your own question"
    cell: int | None = None
    """The notebook's cell that is being edited, if it is not a new question."""
    question: OwnQuestion = _BLANK
    graph: Instance | None = None

    def draw(self, screen: Screen) -> Html:
        question = self.question
        kinds = {key: kind.title for key, kind in EXERCISES.items()}
        lps = {"": "None", question.relaxation: question.relaxation or "None"}
        lps |= {key: one.title for key, one in CATALOGUE.items()}
        graphs = {"kept": f"As it is: {self.graph.size_in_words()}"} if self.graph else {}
        graphs["workbench"] = f"The workbench's: {screen.tab.workspace.graph.size_in_words()}"
        graphs["none"] = "None, or one that the exercise draws"
        graph = "kept" if self.graph else "workbench" if self.cell is None else "none"
        advice = [element("p", words, class_=f"quiet for-{key}") for key, words in _ADVICE.items()]
        point = ", ".join(f"{name}={value}" for name, value in question.point)
        costs = " to ".join(map(str, question.random_costs))
        return element(
            "form",
            _area("Question", "ask", question.ask, "Text, with $formulas$ and **bold**"),
            _select("Answered by", "form", TYPES | kinds, question.type),
            element("div", _area("Answer", "answer", _answer_text(question)), advice, class_="key"),
            _select("Graph", "graph", graphs, graph),
            element(
                "div",
                _select("LP", "relaxation", lps, question.relaxation),
                _line("At the point", "point", point, "a=1/3, b=1/2"),
                class_="key",
            ),
            _line("Points", "points", show(question.points)),
            _line("Drawn costs", "costs", costs, "1 to 9 gives each student costs of their own"),
            _area("Hints", "hints", "\n".join(question.hints), "One on each line"),
            _area("Solution", "solution", question.solution, "{{ optimum }} stands for its value"),
            tick(
                "Withhold the answer from links and sites",
                "use",
                "withhold",
                question.withhold_answer,
            ),
            element("button", "Add" if self.cell is None else "Apply", class_="primary"),
            data_event=SaveQuestion().to_dict(),
            class_="question-form",
        )


def _with_label(label: str, control: Child) -> Html:
    return element("label", element("span", label), control, class_="field")


def _area(label: str, name: str, text: str, example: str = "") -> Html:
    return _with_label(label, element("textarea", text, name=name, rows=2, placeholder=example))


def _line(label: str, name: str, text: str, example: str = "") -> Html:
    return _with_label(
        label, element("input", type="text", name=name, value=text, placeholder=example)
    )


def _select(label: str, name: str, titles: dict[str, str], chosen: str) -> Html:
    options = [
        element("option", one, value=key, selected=key == chosen) for key, one in titles.items()
    ]
    return _with_label(label, element("select", options, name=name))


def _answer_text(question: OwnQuestion) -> str:
    if question.options:
        return "\n".join("* " * (one in question.answer) + one for one in question.options)
    if question.parts:
        return "\n".join(map(" = ".join, zip(question.parts, question.answer, strict=False)))
    return "\n".join(question.answer)


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def _answer_fields(form: str, text: str) -> dict[str, Any]:
    """The inverse of `_answer_text`."""
    lines = _lines(text)
    if form == "choice":
        options = [re.sub(r"^\*(?!\*)\s*", "", line) for line in lines]
        right = [one for one, line in zip(options, lines, strict=True) if one != line]
        if not right:
            raise ChoiceError("put * in front of each option that is right")
        return {"options": options, "answer": right}
    if form == "number" and any("=" in line for line in lines):
        pairs = (line.rpartition("=") for line in lines)
        return {"answer": {label.strip(): value for label, _, value in pairs}}
    if form == "point":
        lines = [one for line in lines for one in re.split(r", (?![^()]*\))", line)]
    return {"answer": lines if form in _ADVICE else []}


@dataclass(frozen=True)
class WriteQuestion(Event, type="question-dialog"):
    cell: int | None = None

    def apply(self, tab: Tab) -> None:
        if self.cell is None:
            return tab.open_dialog(QuestionDialog())
        view = tab.notebook.now.entries[tab.notebook.place_of(self.cell)].content
        if isinstance(view, str) or not (question := own_question_in(view)):
            raise ChoiceError("that cell is not a question")
        graph = view.graph if view.choice("own-graph", False) else None
        return tab.open_dialog(QuestionDialog(self.cell, question, graph))


@dataclass(frozen=True)
class SaveQuestion(Event, type="question-save"):
    ask: str = ""
    form: str = "number"
    answer: str = ""
    graph: str = "workbench"
    relaxation: str = ""
    point: str = ""
    points: str = "1"
    costs: str = ""
    hints: str = ""
    solution: str = ""
    use: Sequence[str] = ()

    def apply(self, tab: Tab) -> None:
        if not (tab.dialog and isinstance(dialog := tab.dialog[1], QuestionDialog)):
            return  # The second click of a double click.
        graph = {"kept": dialog.graph, "workbench": tab.workspace.graph}.get(self.graph)
        spec = question_spec(read_question(self._fields(dialog.question)), graph)
        if fault := tab.work("Trying the question", _first_fault, Parcel(stamp_of(spec), spec)):
            raise ChoiceError(fault)
        if dialog.cell is None:
            tab.seek(f"cell-{tab.notebook.append(spec)}")
        else:
            tab.notebook.replace_cells({tab.notebook.place_of(dialog.cell): spec})
        tab.dialog = None

    def _fields(self, before: OwnQuestion) -> dict[str, Any]:
        """The form's fields, and those of the earlier question that the form does not show."""
        fields = {
            "type": self.form,
            "title": before.title,
            "context": before.context,
            "ask": self.ask,
            **_answer_fields(self.form, self.answer),
            "points": self.points.strip() or "1",
            "random-costs": [whole_number(one) for one in re.findall(r"[\d./]+", self.costs)],
            "hints": _lines(self.hints),
            "solution": self.solution,
            "withhold-answer": "withhold" in self.use,
        }
        if self.form == "choice" and before.several:
            fields["several"] = True
        if self.form not in EXERCISES:
            lp = {"relaxation": self.relaxation, "problem": before.problem}
            fields |= lp | {"point": split_point(self.point)}
        return fields


def _first_fault(spec: Parcel[ViewSpec], budget: Budget) -> str:
    return next(faults_of_question(spec.content, lambda task: task.run(budget)), "")
