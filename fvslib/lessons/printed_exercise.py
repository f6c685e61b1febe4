"""An exercise for paper, where nobody can click: its question, and one right answer."""

from dataclasses import replace
from typing import NamedTuple

from fvslib.exercises.options import FRESH
from fvslib.export.draw import picture_of
from fvslib.export.picture import Picture
from fvslib.export.tables import blocks_of, tables_of
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Callout, Paragraph, Table
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain


class PrintedExercise(NamedTuple):
    """The texts are paragraphs of a view's markup."""

    asked: Picture
    question: list[str]
    tables: list[Table]
    solved: Picture
    answer: list[str]


def printed_exercise(spec: ViewSpec, compute: Compute) -> PrintedExercise:
    blank = {**spec.choices, **FRESH}
    asked = picture_of(replace(spec, choices=blank), compute)
    solved = picture_of(replace(spec, choices={**blank, "solution": True}), compute)
    question = _paragraphs(asked)
    # A table of one line only takes the answer. A longer one is a part of the question.
    tables = [table for table in tables_of(asked.frame) if len(table.lines) > 1]
    answer = [text for text in _paragraphs(solved) if text not in question]
    return PrintedExercise(asked, question, tables, solved, answer)


def _paragraphs(picture: Picture) -> list[str]:
    words = (b.text for b in blocks_of(picture.frame) if isinstance(b, Paragraph | Callout))
    return [picture.frame.caption, *(text for text in words if plain(text))]
