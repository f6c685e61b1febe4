"""Growing graphs: the ratio against the size, along one of the gallery's families."""

from fractions import Fraction
from itertools import pairwise, takewhile

from fvslib.analysis.polyhedral.compare import gap_of, values_of
from fvslib.graphs.gallery import GALLERY, Sizes
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Outcome
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Line,
    Menu,
    Paragraph,
    Table,
    choice_event,
    choose,
    load_example,
)
from fvslib.views.compare.common import in_sentence, short_number
from fvslib.views.figures.diagram import FIGURE_SIZE, Diagram
from fvslib.views.figures.line_chart import Series, line_chart
from fvslib.views.figures.scene import Key, Scene
from fvslib.views.options.compare import GROWING_FAMILIES, CompareOptions
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation, number

Values = tuple[Outcome, Outcome] | Waiting | Stopped
"""The LP's outcome and the problem's."""

_RATIO = "ratio of the integer optimum to the LP value"
_MOST_SIZES, _MOST_VERTICES = 11, 36


def growth_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    family, a, b = options.family, options.lp, options.b
    sizes = GALLERY[family].sizes
    assert sizes
    graphs = _members(family, sizes)
    found: dict[tuple[int, Relaxation], Values] = {
        (size, r): compute(Task(f"Solving size {size}", values_of, (graph, r), time_limit(spec)))
        for size, graph in graphs.items()
        for r in (a, b)
    }
    ratios = {
        r: [(n, ratio) for n in graphs if (ratio := _ratio(found[n, r])) is not None]
        for r in (a, b)
    }
    flat = [part for v in found.values() for part in (v if isinstance(v, tuple) else [v])]
    head: list[Block] = [
        Menu("Family of graphs", GROWING_FAMILIES, family, choice_event("family")),
        *status_blocks(spec, *flat),
    ]
    if any(isinstance(part, Outcome) and part.status == "infeasible" for part in flat):
        switch = choose(relaxation="", other="")
        text = "An undeletable cycle leaves no feedback vertex set."
        head.append(Buttons((Button("Use pseudoforest deletion", switch),), text))
    lines = tuple(
        Line((_load(family, n), *_cells(found[n, a]), *_cells(found[n, b]))) for n in graphs
    )
    header = ("$n$", *(f"{what} {r}" for r in "AB" for what in ("Optimum", "LP", "Ratio")))
    body: list[Block] = [
        Table(header, lines),
        Paragraph(invitation("Click a size to load that graph."), True),
    ]
    legend = (Key("line", "x", f"A: {a.title}"), Key("line", "y", f"B: {b.title}"))
    return Frame(
        Scene(legend=legend),
        _caption(a, ratios[a]),
        head,
        body,
        _chart(ratios, list(graphs), sizes),
    )


def _members(family: str, sizes: Sizes) -> dict[int, Instance]:
    every = ((n, GALLERY[family].make(n)) for n in range(sizes.least, sizes.least + _MOST_SIZES))
    small = takewhile(lambda member: len(member[1].names) <= _MOST_VERTICES, every)
    return {size: graph.anonymous() for size, graph in small}


def _load(family: str, size: int) -> Button:
    return Button(str(size), load_example(f"{family}:{size}", tab="values", shown=""))


def _ratio(values: Values) -> Fraction | None:
    if not isinstance(values, tuple) or values[0].value is None or values[1].value is None:
        return None
    ratio = gap_of(values[1].value, values[0].value)
    return ratio if isinstance(ratio, Fraction) else None


def _cells(values: Values) -> list[str]:
    if not isinstance(values, tuple):
        return ["…" if isinstance(values, Waiting) else "–"] * 3
    numbers = (values[1].value, values[0].value, _ratio(values))
    return ["–" if value is None else number(value) for value in numbers]


def _chart(
    ratios: dict[Relaxation, list[tuple[int, Fraction]]], shown: list[int], sizes: Sizes
) -> Diagram:
    ends, (a, *_) = (shown[0], shown[-1]), ratios
    first, *second = ratios.values()
    # B is dashed, so that A shows through where they agree.
    series = [Series("A", first, "x"), *(Series("B", points, "y", True) for points in second)]
    if isinstance(a.gap, int):
        series.insert(0, Series("gap of A", [(n, Fraction(a.gap)) for n in ends], "dual", True))
    top = max([Fraction(3, 2), *(ratio for line in series for _, ratio in line.points)])
    across = f"optimum / LP value, against n: the number of {sizes.meaning}"
    return line_chart(series, across, ends, (Fraction(1), top), FIGURE_SIZE, name_room=12)


def _caption(relaxation: Relaxation, ratios: list[tuple[int, Fraction]]) -> str:
    if not ratios:
        return ""
    size, most = max(ratios, key=lambda point: point[1])
    if len({ratio for _, ratio in ratios}) == 1:
        return (
            f"For {in_sentence(relaxation)} the {_RATIO} is "
            f"{short_number(most)} at every size shown."
        )
    rising = all(low <= high for (_, low), (_, high) in pairwise(ratios))
    course = "climbs to" if rising else "goes up and down, and reaches"
    bound = relaxation.gap if isinstance(relaxation.gap, int) else None
    limit = f" It is at most {bound} on every graph." if bound else ""
    return (
        f"For {in_sentence(relaxation)} the {_RATIO} {course} "
        f"{short_number(most)} at $n = {size}$.{limit}"
    )
