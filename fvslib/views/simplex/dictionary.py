"""The same basis in the words of an LP course: slack variables, basic variables, a dictionary."""

from collections.abc import Iterable
from fractions import Fraction

from fvslib.model.row import x
from fvslib.views.blocks import Block, Line, Paragraph, Table
from fvslib.views.figures.scene import Tone
from fvslib.views.simplex.moment import PivotState
from fvslib.views.text.algebra import linear, symbol
from fvslib.views.text.markup import join_shortened, latex

_WRITTEN_UP_TO, _MOST_BASIC_SLACKS = 12, 6


def dictionary_blocks(moment: PivotState) -> list[Block]:
    basic, pivot = moment.basic, moment.moving
    nonbasic = join_shortened((f"${_variable(moment, i)}$" for i in basic.basis), most=8)
    text = (
        "An LP course gives each constraint $(k)$ a slack variable $s_k$; that of a bound is the "
        f"$x$ itself. Our tight constraints are its **nonbasic** variables, which are 0: "
        f"{nonbasic}. All the others are **basic**."
    )
    if pivot:
        entering = _variable(moment, pivot.released)
        text = f"The constraint that we release is the **entering variable**, ${entering}$. "
        if pivot.blocking is None:
            text += "No basic variable decreases as it increases, so none leaves."
        else:
            text += (
                "The one that blocks is the **leaving variable**, "
                f"${_variable(moment, pivot.blocking)}$, which has the smallest ratio."
            )
    if len(basic.basis) > _WRITTEN_UP_TO:
        limit = f"The dictionary is written out for up to {_WRITTEN_UP_TO} variables."
        return [Paragraph(text), Paragraph(limit, quiet=True)]

    lines = [Line(("cost", _expression(moment, basic.cost, basic.slopes)))]
    for i in _basic_variables(moment):
        row = moment.constraint(i)
        rates = (row.left_side(edge) for edge in basic.edges)
        cells = (f"${_variable(moment, i)}$", _expression(moment, row.slack(basic.values), rates))
        tone: Tone = "bad" if pivot and i == pivot.blocking else ""
        lines.append(Line(cells, moment.light(i), tone))
    return [Paragraph(text), Table(("Basic", "In terms of the nonbasic variables"), tuple(lines))]


def _basic_variables(moment: PivotState) -> list[int]:
    """Every basic x, and the basic slack variables that are nearest to 0."""
    outside = [i for i in range(len(moment.walk.constraints)) if i not in moment.basic.basis]
    bounds = [i for i in outside if moment.bounded_vertex(i) is not None]
    leaving = moment.pivot.blocking if moment.pivot else None
    slacks = sorted(
        (i for i in outside if i not in bounds),
        key=lambda i: (i != leaving, moment.constraint(i).slack(moment.basic.values)),
    )
    return [*bounds, *sorted(slacks[:_MOST_BASIC_SLACKS])]


def _variable(moment: PivotState, constraint: int) -> str:
    v = moment.bounded_vertex(constraint)
    return f"s_{{{constraint + 1}}}" if v is None else symbol(moment.graph, x(v))


def _expression(moment: PivotState, constant: Fraction, rates: Iterable[Fraction]) -> str:
    nonbasic = (_variable(moment, i) for i in moment.basic.basis)
    return linear([(1, f"{{}}= {latex(constant)}"), *zip(rates, nonbasic, strict=True)])
