"""A relaxation on one graph, written out as LaTeX or in the .lp format that solvers read."""

import re
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

from fvslib.export.latex_text import (
    WIDE_PAGE,
    comment,
    escape_latex,
    formula,
    self_compiling,
    to_latex,
)
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Variable, x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.solving.written import written_rows
from fvslib.views.text.algebra import SENSES, row_title, symbol
from fvslib.views.text.markup import latex, plain

_PLAIN_NAME = re.compile(r"[A-Za-z0-9]{1,24}")
_LARGEST_COST = 10**15
_TERMS_PER_LINE, _LINES_PER_BLOCK = 6, 100


@dataclass(frozen=True)
class WrittenLp:
    graph: Instance
    relaxation: Relaxation
    rows: tuple[Row, ...]
    note: str
    """Whether these are all of its rows."""


def written_lp(
    graph: Instance, relaxation: Relaxation, solve: Callable[[], Solution], partial: bool = False
) -> WrittenLp:
    """`solve` is called only for a partial LP."""
    rows, complete, compact_forms = written_rows(graph, relaxation, solve, Budget(), partial)
    if complete:
        note = "This is the whole LP: any constraint that is not written follows from these."
    else:
        value = solve().value
        outcome = (
            "They already show that it is infeasible."
            if value is None
            else f"They give the value of the whole LP, {show(value)}, for these costs. An "
            "optimal point of these may still violate a constraint that is left out."
        )
        note = (
            "This LP is partial: the whole has too many constraints to write out, and this file "
            f"contains {len(rows):,} of them. {outcome}"
        )
    for family in compact_forms:
        note += f" The compact formulation {family.key} stands in for a family with the same x."
    return WrittenLp(graph, relaxation, rows, note)


def lp_file(lp: WrittenLp) -> str:
    graph = lp.graph
    keeps_names = all(map(_PLAIN_NAME.fullmatch, graph.labels))
    called = graph.labels if keeps_names else [f"v{v + 1}" for v in graph.vertices]

    some_variable = f"x_{called[0]}" if called else "x"

    def name(variable: Variable) -> str:
        return "_".join([re.sub(r"\W", "", variable.kind), *(called[v] for v in variable.at)])

    def total(terms: Iterable[tuple[Variable, Decimal | int]]) -> str:
        parts = [f"{'-' if a < 0 else '+'} {abs(a)} {name(variable)}" for variable, a in terms]
        # The format has no way to write an empty sum.
        parts = [part.replace(" 1 ", " ") for part in parts] or [f"0 {some_variable}"]
        return "\n   ".join(" ".join(group) for group in _groups(parts)).removeprefix("+ ")

    costs, cost_notes = _decimal_costs(graph)
    notes = [f"{lp.relaxation.title} ({lp.relaxation.key}), on {graph.size_in_words()}.", lp.note]
    notes += [*cost_notes, "All variables are at least 0."]
    notes += [] if keeps_names else [f"{called[v]} is {graph.labels[v]}" for v in graph.vertices]
    lines = [_remark(line) for note in notes for line in textwrap.wrap(note, 90)]
    lines += ["Minimize", f" cost: {total(zip(map(x, graph.vertices), costs, strict=True))}"]
    lines.append("Subject To")
    for number, row in enumerate(lp.rows, 1):
        lines.append(f" {_remark(plain(row_title(graph, row))[:200])}")
        lines.append(f" r{number}: {total(row.terms)} {row.sense} {row.bound}")
    if not lp.rows:
        lines.append(f" {_remark('The LP has no constraint, and GLPK insists on one.')}")
        lines.append(f" r1: {total([])} >= 0")
    if graph.undeletable:
        lines += ["Bounds", *(f" {name(x(v))} = 0" for v in sorted(graph.undeletable))]
    return "\n".join([*lines, "End\n"])


def _remark(text: str) -> str:
    return comment(text, "\\")


def _decimal_costs(graph: Instance) -> tuple[list[Decimal], list[str]]:
    """Solvers read only decimals, and take those from 1e20 for infinite."""
    largest, notes = max(graph.finite_costs, default=ZERO), []
    shift = len(str(int(largest))) - 9 if largest > _LARGEST_COST else 0
    if shift:
        notes.append(f"The costs are too large for a solver, so all are divided by 1e{shift}.")
    exact = [cost / 10**shift for cost in graph.finite_costs]
    costs = [Context(prec=17).divide(cost.numerator, cost.denominator) for cost in exact]
    if list(map(Fraction, costs)) != exact:
        notes.append("Costs that are not short decimals are rounded to 17 digits.")
    return costs, notes


def lp_latex(lp: WrittenLp) -> str:
    graph = lp.graph
    per_line = max(48 // (6 + max(map(len, graph.labels), default=0)), 1)

    def total(terms: Iterable[tuple[Variable, Fraction | int]]) -> str:
        parts = [
            f"{'-' if a < 0 else '+'} {latex(abs(Fraction(a))) if abs(a) != 1 else ''}"
            + formula(symbol(graph, variable))
            for variable, a in terms
            if a
        ]
        joined = " \\\\\n  & \\quad ".join(" ".join(group) for group in _groups(parts, per_line))
        return joined.removeprefix("+ ") or "0"

    held = [
        rf"& {total([(x(v), 1)])} = 0 && {_aside('Undeletable')}" for v in sorted(graph.undeletable)
    ]
    lines = [
        rf"& {total(row.terms)} {SENSES[row.sense]} {row.bound} && {_aside(row_title(graph, row))}"
        for row in lp.rows
    ]
    lines += [*held, r"& \text{all variables} \ge 0"]
    lines[0] = rf"\text{{subject to}}\quad {lines[0]}"
    costs = zip(map(x, graph.vertices), graph.finite_costs, strict=True)
    lines.insert(0, rf"\text{{minimise}}\quad & {total(costs)}")
    # TeX holds a whole display in memory.
    displays = (
        "\\begin{alignat*}{2}\n" + " \\\\\n".join(block) + "\n\\end{alignat*}"
        for block in _groups(lines, _LINES_PER_BLOCK)
    )
    heading = rf"\textbf{{{escape_latex(lp.relaxation.title)}}}, ${lp.relaxation.symbol}$."
    body = "\n".join([heading, escape_latex(lp.note), r"{\allowdisplaybreaks", *displays, "}"])
    return self_compiling(body, "amsmath,amssymb", WIDE_PAGE)


def _aside(markup: str) -> str:
    return rf"\quad\parbox[t]{{0.3\linewidth}}{{\footnotesize\raggedright {to_latex(markup)}}}"


def _groups(parts: list[str], size: int = _TERMS_PER_LINE) -> list[list[str]]:
    return [parts[start : start + size] for start in range(0, len(parts), size)]
