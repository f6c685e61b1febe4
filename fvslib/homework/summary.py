"""How the class did on each question, and what it most often got wrong."""

import re
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.exercises.puzzle import ANSWER
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.marking import MarkedAnswer, Marks
from fvslib.homework.rosters.writing import show_points
from fvslib.homework.ticket import TicketQuestion
from fvslib.views.text.spans import Words, parse_markup, printed_spans

_MOST_MISTAKES = 3


class Mistake(NamedTuple):
    students: int
    example: MarkedAnswer


class QuestionSummary(NamedTuple):
    question: TicketQuestion
    answers: Sequence[MarkedAnswer]
    mistakes: Sequence[Mistake]
    """The most common first."""

    @property
    def right(self) -> int:
        return sum(answer.judgement.right for answer in self.answers)

    def in_words(self) -> str:
        marked = [answer.points for answer in self.answers if answer.points is not None]
        partly = sum(bool(one.points) and not one.judgement.right for one in self.answers)
        counts = {
            "partly right": partly,
            "blank": sum(answer.is_blank for answer in self.answers),
            "still to mark by hand": len(self.answers) - len(marked),
        }
        words = f"{self.right} of {count_phrase(len(self.answers), 'student')} right"
        if self.question.is_marked_by_hand and not any(
            one.points is not None and not one.is_blank for one in self.answers
        ):
            words, marked = count_phrase(len(self.answers), "student"), []
        words += "".join(f", {count} {what}" for what, count in counts.items() if count) + "."
        if marked:
            mean = sum(marked, Fraction(0)) / len(marked)
            words += f" The mean is {show_points(mean)} of {show_points(self.question.points)}."
        return words


def summarise(marks: Marks) -> list[QuestionSummary]:
    summaries = []
    for place, question in enumerate(marks.assignment.homework.questions):
        answers = [theirs[place] for theirs in marks.answers.values()]
        groups: dict[Hashable, list[MarkedAnswer]] = {}
        for answer in () if question.is_marked_by_hand else answers:
            if not (answer.judgement.right or answer.is_blank):
                groups.setdefault(_mistake_of(answer, question), []).append(answer)
        largest = sorted(groups.values(), key=len, reverse=True)[:_MOST_MISTAKES]
        mistakes = [Mistake(len(group), group[0]) for group in largest]
        summaries.append(QuestionSummary(question, answers, mistakes))
    return summaries


def _mistake_of(answer: MarkedAnswer, question: TicketQuestion) -> Hashable:
    """Equal for two answers that make the same mistake.

    On a shared instance that is the same reason for the same set. Where each student has their
    own, it is the same reason but for its names and numbers.
    """
    reason = answer.judgement.reason
    if question.is_the_same_for_all:
        return reason, frozenset(answer.spec.picked(ANSWER))
    spans = printed_spans(parse_markup(reason))
    words = "".join(span.text for span in spans if isinstance(span, Words))
    return tuple(re.findall(r"[^\W\d]{2,}", re.split(r"\.(?: |$)", words)[0]))
