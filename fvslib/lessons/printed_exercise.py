"""An exercise for paper, where nobody can click: its question, and one right answer."""

from dataclasses import replace
from typing import NamedTuple

from fvslib.exercises.options import FRESH
from fvslib.export.draw import picture_of
from fvslib.export.picture import Picture
from fvslib.export.tables import blocks_of, tables_of
from fvslib.jobs.tasks import Compute
from fvslib.views.blocks import Callout, Cell, Field, Paragraph, Table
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
    tables = [_with_empty_boxes(one) for one in tables_of(asked.frame) if len(one.lines) > 1]
    verdicts = (block.text for block in blocks_of(solved.frame) if isinstance(block, Callout))
    answer = [text for text in verdicts if text not in question]
    return PrintedExercise(asked, question, tables, solved, answer)


def _with_empty_boxes(table: Table) -> Table:
    """Other exports write "no" for a box with no tick, which here would read as the answer."""

    def on_paper(cell: Cell) -> Cell:
        return "☐" if isinstance(cell, Field) and cell.value is False else cell

    lines = (line._replace(cells=tuple(map(on_paper, line.cells))) for line in table.lines)
    return replace(table, lines=tuple(lines))


def _paragraphs(picture: Picture) -> list[str]:
    words = (b.text for b in blocks_of(picture.frame) if isinstance(b, Paragraph | Callout))
    return [picture.frame.caption, *(text for text in words if plain(text))]
