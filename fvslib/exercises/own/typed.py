"""Own questions that are answered beside the graph: numbers, a choice, and free text."""

import json
from fractions import Fraction
from string import ascii_uppercase

from fvslib.errors import FvsError
from fvslib.exercises.own.base import OwnPuzzle
from fvslib.exercises.own.wording import markup_of, paragraphs_of
from fvslib.exercises.puzzle import ANSWER, UNCHECKED, Judgement, answer_event
from fvslib.graphs.numbers import parse_number, show
from fvslib.views.blocks import (
    Block,
    Button,
    Field,
    Line,
    Paragraph,
    Table,
    assign,
    choice_event,
    choose,
)
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation, number, verbatim


class NumberQuestion(OwnPuzzle):
    def solve(self) -> None:
        self.values = [self.facts.number(expression) for expression in self.own.answer]
        texts = {str(place): show(value) for place, value in enumerate(self.values)}
        self.solution = {ANSWER: json.dumps(texts) if self.own.parts else texts["0"]}
        labels = [f"{markup_of(label)}:" for label in self.own.parts] or ["The answer is"]
        self.worked = " ".join(
            f"{label} {number(value)}." for label, value in zip(labels, self.values, strict=True)
        )

    def _typed(self, spec: ViewSpec) -> list[str]:
        if not self.own.parts:
            return [spec.choice(ANSWER, "")]
        return [spec.entries(ANSWER).get(str(place), "") for place in range(len(self.own.parts))]

    def inputs(self, spec: ViewSpec) -> list[Block]:
        labels = tuple(map(markup_of, self.own.parts)) or ("Your answer, such as 2 or 3/2",)
        events = [{**assign(ANSWER), "vertex": str(n)} for n in range(len(self.own.parts))]
        entries = zip(labels, self._typed(spec), events or [{**choice_event(ANSWER)}], strict=True)
        line = Line(tuple(Field(label, text, answer_event(one)) for label, text, one in entries))
        return [Table(labels, (line,), even=True)]

    def judge(self, spec: ViewSpec) -> Judgement:
        texts = self._typed(spec)
        if not self.own.parts:
            if not texts[0].strip():
                return Judgement(False, "Type a number first.")
            given = parse_number(texts[0], "your answer")
            if given == self.values[0]:
                return Judgement(True, f"The answer is {number(given)}.")
            is_rounded = "/" not in texts[0] and 0 < abs(given - self.values[0]) < Fraction(1, 100)
            advice = " It is close, but an exact fraction is needed." * is_rounded
            return Judgement(False, f"The answer is not {number(given)}.{advice}")
        wrong = [
            markup_of(label)
            for label, text, value in zip(self.own.parts, texts, self.values, strict=True)
            if not _spells(text, value)
        ]
        reason = f"Look again at: {', '.join(wrong)}." if wrong else "Every number is right."
        return Judgement(not wrong, reason, partial_credit=1 - Fraction(len(wrong), len(texts)))


def _spells(text: str, value: Fraction) -> bool:
    try:
        return parse_number(text, "") == value
    except FvsError:
        return False


class ChoiceQuestion(OwnPuzzle):
    """The answer is an option's letter or, where several may be ticked, a table of letters."""

    def _options(self) -> dict[str, str]:
        return dict(zip(ascii_uppercase, self.own.options, strict=False))

    def solve(self) -> None:
        self.right = [key for key, text in self._options().items() if text in self.own.answer]
        ticks = json.dumps(dict.fromkeys(self.right, True))
        self.solution = {ANSWER: ticks if self.own.several else self.right[0]}
        # The options may be out of sight, as after a vote.
        texts = {key: markup_of(self._options()[key], self.facts.as_markup) for key in self.right}
        named = " and ".join(f"{key} ({text.removesuffix('.')})" for key, text in texts.items())
        self.worked = f"The answer is {named}."

    def _ticked(self, spec: ViewSpec) -> list[str]:
        if not self.own.several:
            return [key for key in self._options() if key == spec.choice(ANSWER, "")]
        return [key for key in self._options() if spec.entries(ANSWER).get(key) == "True"]

    def inputs(self, spec: ViewSpec) -> list[Block]:
        ticked, lines = self._ticked(spec), []
        for key, text in self._options().items():
            # A single choice is a button, whose event replaces the choice before it.
            control: Field | Button = Field(
                f"Option {key}", key in ticked, answer_event({**assign(ANSWER), "vertex": key})
            )
            words = markup_of(text, self.facts.as_markup)
            if self.own.several:
                words = f"**{key}.** {words}"
            else:
                control = Button(key, choose(answer=key, **UNCHECKED), primary=key in ticked)
            lines.append(Line((control, words), tone="set" if key in ticked else ""))
        heading = "Choose all that apply" if self.own.several else "Choose one"
        return [Table(("", heading), tuple(lines))]

    def judge(self, spec: ViewSpec) -> Judgement:
        if not (ticked := self._ticked(spec)):
            return Judgement(False, "Choose an option first.")
        chosen = " and ".join(ticked)
        if ticked == self.right:
            return Judgement(True, f"The answer is {chosen}.")
        # A wrong tick cancels a right one, so that ticking everything does not pay.
        found = sum(key in self.right for key in ticked)
        credit = Fraction(max(2 * found - len(ticked), 0), len(self.right))
        reason = f"The answer is not {chosen}."
        if found == len(ticked):
            reason = f"More options are right than just {chosen}."
        return Judgement(False, reason, partial_credit=credit)


class TextQuestion(OwnPuzzle):
    is_judged = False

    def inputs(self, spec: ViewSpec) -> list[Block]:
        text = spec.choice(ANSWER, "")
        field = Field("Your answer", text, answer_event(choice_event(ANSWER)), multiline=True)
        if "$" not in text and "\\(" not in text:
            advice = f"Write formulas between dollar signs, as in {verbatim('$x_u + x_v$')}."
            return [field, Paragraph(invitation(advice), quiet=True)]
        return [field, *(Paragraph(one) for one in paragraphs_of(text))]

    def judge(self, spec: ViewSpec) -> Judgement:
        return Judgement(False, "This answer is marked by hand.")
