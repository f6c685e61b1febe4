"""Extreme points: all of them and the rays, and how large their largest coordinate is."""

from collections import Counter
from fractions import Fraction
from functools import partial

from fvslib.analysis.points.given_point import as_point
from fvslib.analysis.polyhedral.extreme_points import (
    ExtremePoints,
    largest_coordinate,
    list_extreme_points,
)
from fvslib.analysis.polyhedral.polyhedron import Vector
from fvslib.analysis.polyhedral.projection import check_projectable, without_costs
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.jobs.tasks import Compute, Task
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Fold,
    Frame,
    Line,
    Paragraph,
    Table,
    as_assigned,
    choose,
    go_to,
    paginate,
)
from fvslib.views.compare.common import in_sentence, refusal, refused_frame, tuple_of
from fvslib.views.compare.histogram import bin_of, histogram
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Light, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, name, number, with_meaning

_PAGE = 30


def extreme_points_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, relaxation = spec.graph, options.lp
    if reason := refusal(partial(check_projectable, graph, relaxation)):
        return refused_frame(graph, reason)
    arguments = (without_costs(graph), relaxation)
    found = compute(
        Task("Listing the extreme points", list_extreme_points, arguments, time_limit(spec))
    )
    if not isinstance(found, ExtremePoints):
        return Frame(plain_scene(graph), "", body=status_blocks(spec, found))
    if not found.corners:
        return Frame(plain_scene(graph), "No point satisfies your constraints: they are not valid.")
    counts = Counter[Fraction]()
    for extreme_point, size in found.classes:
        counts[bin_of(largest_coordinate(extreme_point))] += size
    only = options.largest
    listed = [
        entry for entry in found.classes if show(bin_of(largest_coordinate(entry[0]))) == only
    ]
    only, listed = (only, listed) if listed else ("", list(found.classes))
    place = options.corner if options.corner in range(len(listed)) else 0
    head: list[Block] = [
        histogram(counts, only),
        _actions(graph, found, listed[place][0], only),
    ]
    page, pager = paginate(listed, spec, "page", _PAGE)
    lines = tuple(_line(i, *entry, chosen=i == place) for i, entry in page)
    symbols = (f"$x_{{{name(graph, v)}}}$" for v in graph.vertices)
    table = Table(("", *symbols, "Largest", _COPIES), lines)
    body: list[Block] = [table, *pager, *_rays(graph, found), Paragraph(_KEY, quiet=True)]
    scene = x_scene(found.graph, as_point(listed[place][0]))
    return Frame(scene, _caption(relaxation, found, listed[place][0]), head, body)


_COPIES = with_meaning(
    "Copies",
    "How many extreme points the symmetries of the graph turn this one into, itself included. "
    "Only one of them is listed.",
)
_KEY = (
    f"Costs play no part here. Of an LP with other variables, this is the {term('projection')}."
    + invitation("Click a bar of the chart to list only its points.")
)


def _line(place: int, extreme_point: Vector, size: int, chosen: bool) -> Line:
    show_it = Button("● shown" if chosen else "○ show", choose(corner=place))
    support = tuple(v for v, value in enumerate(extreme_point) if value)
    cells = (
        *map(number, extreme_point),
        f"**{number(largest_coordinate(extreme_point))}**",
        f"{size:,}",
    )
    return Line((show_it, *cells), Light(support), "x" if chosen else "")


def _actions(graph: Instance, found: ExtremePoints, extreme_point: Vector, only: str) -> Buttons:
    text = f"**{count_phrase(len(found.corners), 'extreme point')}**"
    buttons = [Button("List all", choose(largest="", corner=0, page=0))] if only else []
    if any(extreme_point[v] for v in graph.undeletable):
        text += ". This one uses an undeletable vertex, so it has no basis with these costs."
    elif graph.names:
        point = as_assigned(graph, dict(enumerate(extreme_point)))
        to_basis = go_to("proofs", tab="basis", point=point)
        buttons.append(Button("See this point's basis", to_basis, primary=True))
    return Buttons(tuple(buttons), text)


def _rays(graph: Instance, found: ExtremePoints) -> list[Block]:
    lines = tuple(
        Line((tuple_of(ray), ", ".join(f"$x_{{{name(graph, v)}}}$" for v in rising)), Light(rising))
        for ray in found.directions
        for rising in [tuple(v for v, step in enumerate(ray) if step)]
    )
    summary = f"{count_phrase(len(lines), 'ray')}, along which the polyhedron is unbounded"
    return [Fold(summary, (Table(("Direction", "What grows"), lines),))] if lines else []


def _caption(relaxation: Relaxation, found: ExtremePoints, extreme_point: Vector) -> str:
    least = largest_coordinate(found.corners[0])
    if not least and relaxation.problem.obstruction(found.graph, found.graph.vertices):
        return "These constraints are so weak that $x = 0$ is an extreme point."
    if not least:
        return f"This graph has no {relaxation.problem.obstacle}, so $x = 0$ is an extreme point."
    return (
        f"On this graph, every {term('extreme point')} of {in_sentence(relaxation)} has some $x$ "
        f"of at least **{number(least)}**. In the one that is drawn, the largest is "
        f"{number(largest_coordinate(extreme_point))}."
    )
