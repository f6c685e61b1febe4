"""The tight constraints of a basis as a matrix, with a way to let go of each."""

from collections.abc import Sequence
from fractions import Fraction

from fvslib.analysis.pivoting.walk import Pivot
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import Block, Button, Buttons, Cell, Line, Paragraph, Table, Tagged
from fvslib.views.figures.scene import Tone
from fvslib.views.simplex.moment import PivotState, tag
from fvslib.views.text.markup import (
    invitation,
    join_shortened,
    name,
    number,
    verbatim,
    with_meaning,
)

_WHOLE_MATRIX_UP_TO = 5
_MOST_COLUMNS, _MOST_LINES, _MOST_APPROACHING, _LETTERS = 8, 20, 2, 4
_SLOPE = with_meaning(
    "Slope",
    "By how much the cost changes for each unit of slack that this constraint gets, while the "
    "others stay tight. An LP course calls it the reduced cost.",
)


def signed_number(value: Fraction) -> str:
    return f"+{number(value)}" if value > 0 else number(value)


def basis_blocks(moment: PivotState) -> list[Block]:
    """With many variables, the zeros are listed apart, and only the rest is a matrix."""
    basis, pivot = moment.basic.basis, moment.moving
    zeros = [i for i in sorted(basis) if moment.bounded_vertex(i) is not None]
    if len(basis) <= _WHOLE_MATRIX_UP_TO:
        zeros = []
    elif pivot and pivot.released in zeros:
        zeros.remove(pivot.released)
    held_at_zero = {moment.bounded_vertex(i) for i in zeros}
    columns = [v for v in moment.variables if v not in held_at_zero]
    if len(columns) > _MOST_COLUMNS:
        columns = []
    rows = _first_lines(moment, [i for i in basis if i not in zeros])

    lines = [_basis_line(moment, i, columns) for i in rows]
    if pivot:
        lines += [_approaching_line(moment, i, columns) for i in _ratio_test_order(moment, pivot)]
    last_columns = ("Slack",) if pivot else (_SLOPE, "")
    vertices = (_short_name(moment, v) for v in columns)
    header = ("Constraint" if pivot else "Tight constraint", *vertices, *_bound_column(columns, ""))
    blocks: list[Block] = [Table((*header, *last_columns), tuple(lines))]
    if hidden := len(basis) - len(zeros) - len(rows):
        blocks.append(Paragraph(f"The basis has {hidden:,} more of these.", quiet=True))
    return [*blocks, *_zeros(moment, zeros)]


def _first_lines(moment: PivotState, constraints: Sequence[int]) -> list[int]:
    """As many as there is room for, in the order of the basis. The next to be let go is one."""
    released = moment.pivot.released if moment.pivot else None
    urgent = sorted(constraints, key=lambda i: (i != released, moment.basic.slope(i)))
    return [i for i in constraints if i in urgent[:_MOST_LINES]]


def _short_name(moment: PivotState, v: int) -> str:
    label = moment.graph.labels[v]
    if len(label) <= _LETTERS:
        return verbatim(label)
    return with_meaning(verbatim(f"{label[: _LETTERS - 1]}…"), name(moment.graph, v))


def _bound_column(columns: Sequence[int], text: str) -> tuple[str, ...]:
    return (text,) if columns else ()


def _constraint_cells(
    moment: PivotState, constraint: int, columns: Sequence[int]
) -> tuple[Cell, ...]:
    row = moment.constraint(constraint)
    coefficients = (number(row.coefficients.get(v, 0)) for v in columns)
    bound = _bound_column(columns, f"≥\u00a0{number(row.row.bound)}")
    return moment.title(constraint), *coefficients, *bound


def _basis_line(moment: PivotState, constraint: int, columns: Sequence[int]) -> Line:
    reading, light = _constraint_cells(moment, constraint, columns), moment.light(constraint)
    if not moment.moving:
        slope = moment.basic.slope(constraint)
        button = _release(moment, constraint, "Release")
        return Line((*reading, signed_number(slope), button), light, "good" if slope < 0 else "")
    if constraint == moment.moving.released:
        slack = number(moment.slid or 0)
        return Line((*reading, Tagged(slack, "released", "good")), light, "good")
    return Line((*reading, Tagged("0", "tight")), light)


def _release(moment: PivotState, constraint: int, text: str) -> Button:
    is_next = moment.pivot is not None and moment.pivot.released == constraint
    return Button(text, moment.letting_go(constraint), primary=is_next)


def _ratio_test_order(moment: PivotState, pivot: Pivot) -> list[int]:
    """The ratio test: the constraints whose slack falls along the edge, first to block first."""
    limits = {}
    for i, row in enumerate(moment.walk.constraints):
        if (rate := row.left_side(pivot.direction)) < 0:
            limits[i] = row.slack(pivot.origin.values) / -rate
    first = sorted(limits, key=lambda i: (limits[i], i != pivot.blocking))
    return first[:_MOST_APPROACHING]


def _approaching_line(moment: PivotState, constraint: int, columns: Sequence[int]) -> Line:
    slack = moment.constraint(constraint).slack(moment.values)
    tone: Tone = "faded" if slack > 0 else "bad"
    status = "falling"
    if slack <= 0:
        status = "blocks" if slack == 0 else "violated"
    cells = (*_constraint_cells(moment, constraint, columns), Tagged(number(slack), status, tone))
    return Line(cells, moment.light(constraint), tone)


def _zeros(moment: PivotState, zeros: Sequence[int]) -> list[Block]:
    if not zeros:
        return []
    vertex = {i: name(moment.graph, moment.constraint(i).vertices[0]) for i in zeros}
    if moment.moving:
        return [Paragraph(f"These stay at $x = 0$: {join_shortened(vertex.values())}.", quiet=True)]
    shown = _first_lines(moment, zeros)
    buttons = tuple(
        _release(moment, i, f"{tag(i)} {vertex[i]}: {signed_number(moment.basic.slope(i))}")
        for i in shown
    )
    bounds = count_phrase(len(zeros), "tight bound")
    text = rf"The basis also has {bounds} $x \ge 0$. Each shows its slope."
    if len(shown) < len(zeros):
        text += f" These {len(shown)} have the least."
    text += invitation("Click to release it.")
    return [Paragraph(text, quiet=True), Buttons(buttons)]
