"""The diagram of the results on which a theorem depends. Each opens with a live example."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from fvslib.lessons.course import address, lessons
from fvslib.lessons.dependencies import Dependencies, Result, course_dependencies
from fvslib.lessons.markdown import nodes
from fvslib.lessons.selection import on_page, split_heading
from fvslib.render.diagram_html import render_diagram
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.events import Event
from fvslib.session.pages.controls import menu
from fvslib.session.pages.reader import Section, page_section
from fvslib.session.screen import Screen
from fvslib.session.tab import Tab
from fvslib.views.figures.diagram import Box, Diagram, Label, Shape, Stroke
from fvslib.views.figures.layered import Spot, layered_layout
from fvslib.views.text.markup import verbatim

_COLUMN, _ROW, _WIDTH, _HEIGHT = 200, 108, 186, 58
_MARGIN = 130
_LETTERS = 30
_STATEMENT = "statement"
_FIRST_GOAL = "fvs-answer"
_EXPLANATION = (
    "An arrow leads from each result to those whose proofs use it, except where a longer path "
    "shows this already. Those with a blue outline are in the paper. "
    "Select a result to see its statement and an example."
)


@dataclass(frozen=True)
class ShowDependencies(Event, type="show-dependencies"):
    value: str

    def apply(self, tab: Tab) -> None:
        tab.go(Address("reference", {"part": "results", "goal": self.value}))


@dataclass(frozen=True)
class ShowResult(Event, type="show-result"):
    goal: str
    result: str

    def apply(self, tab: Tab) -> None:
        tab.go(Address("reference", {"part": "results", "goal": self.goal, "result": self.result}))
        tab.seek(_STATEMENT)


def results_part(screen: Screen) -> Html:
    """The menu of theorems, the diagram for the chosen one, and the selected result."""
    found, here = course_dependencies(), screen.tab.address
    goals = [name for name in found.results if found.uses.out_degree(name)]
    heading = element("h1", "How the results depend on each other")
    if not goals:
        return join_html(heading, element("p", "No proof in this course refers to another result."))
    goal = next(name for name in (here.get("goal"), _FIRST_GOAL, goals[-1]) if name in goals)
    graph = _prerequisites(found, goal)
    selected = here.get("result") if here.get("result") in graph else goal
    choices: dict[str, dict[str, str]] = {}
    for name in goals:
        result = found.results[name]
        if result.statement.kind in ("theorem", "corollary") or name == goal:
            group = choices.setdefault(lessons()[result.lesson].document.title, {})
            group[name] = _menu_entry(result)
    return join_html(
        heading,
        element("p", _EXPLANATION),
        menu("Theorem", choices, goal, ShowDependencies("")),
        element("div", render_diagram(_diagram(found, graph, goal, selected)), class_="lemmas"),
        element("div", _result_section(screen, selected, found.results[selected]), id=_STATEMENT),
    )


def _prerequisites(found: Dependencies, goal: str) -> "nx.DiGraph[str]":
    """The results that a goal depends on, without the edges that follow from others."""
    wanted = {goal, *nx.descendants(found.uses, goal)}
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(name for name in found.results if name in wanted)
    for user, used in (*nx.bfs_edges(found.uses, goal), *found.uses.edges(graph)):
        if not nx.has_path(graph, used, user):  # Two proofs may mention each other.
            graph.add_edge(user, used)
    reduced = nx.transitive_reduction(graph)
    graph.remove_edges_from([edge for edge in graph.edges if edge not in reduced.edges])
    return graph


def _diagram(found: Dependencies, graph: "nx.DiGraph[str]", goal: str, selected: str) -> Diagram:
    layout = layered_layout(graph)
    spots = [*layout.spots.values(), *(spot for route in layout.routes.values() for spot in route)]
    width = (2 * max(abs(x) for x, _ in spots) + 1) * _COLUMN
    last = max(layer for _, layer in spots)

    def centre(spot: Spot) -> tuple[float, float]:
        return width / 2 + spot[0] * _COLUMN, spot[1] * _ROW + _HEIGHT / 2 + 2

    shapes: list[Shape] = []
    for edge, route in layout.routes.items():
        upwards = [centre(spot) for spot in reversed(route)]
        points = [
            point
            for (x0, y0), (x1, y1) in pairwise(upwards)
            for point in ((x0, y0 - _HEIGHT / 2), (x1 + _fan_out(x0 - x1), y1 + _HEIGHT / 2))
        ]
        for bend in range(1, len(points) - 1, 2):
            points[bend] = (points[bend + 1][0], points[bend][1])
        shapes.append(Stroke(tuple(points), "x" if selected in edge else "", arrow=True))
    for name, spot in layout.spots.items():
        event = ShowResult(goal, name)
        shapes += _node(found.results[name], centre(spot), event, name == selected)
    title = f"The results on which {found.results[goal].statement.label} depends"
    narrow = _column_diagram(found, graph, goal, selected, title)
    return Diagram(width, last * _ROW + _HEIGHT + 4, tuple(shapes), title, narrow=narrow)


def _column_diagram(
    found: Dependencies, graph: "nx.DiGraph[str]", goal: str, selected: str, title: str
) -> Diagram:
    """For a phone: one column of results, with longer arrows further to the left of it."""
    order = list(nx.dfs_postorder_nodes(graph, goal))[::-1]
    heights = {name: (_HEIGHT + 10) * (place + 0.5) for place, name in enumerate(order)}
    shapes: list[Shape] = []
    for user, used in graph.edges:
        lane = _MARGIN - 14 - (_MARGIN - 20) * (order.index(used) - order.index(user)) / len(order)
        start, end = heights[used] - 12, heights[user] + 12
        points = ((_MARGIN, start), (lane, start), (lane, end), (_MARGIN, end))
        shapes.append(Stroke(points, "x" if selected in (user, used) else "", arrow=True))
    for name, height in heights.items():
        centre = (_MARGIN + _WIDTH / 2, height)
        shapes += _node(found.results[name], centre, ShowResult(goal, name), name == selected)
    return Diagram(_MARGIN + _WIDTH + 2, (_HEIGHT + 10) * len(order), tuple(shapes), title)


def _fan_out(offset: float) -> float:
    """Arrows into one box end on the side from which they come."""
    return max(-0.45 * _WIDTH, min(0.45 * _WIDTH, offset / 4))


def _node(
    result: Result, centre: tuple[float, float], event: Event, is_selected: bool
) -> Iterator[Shape]:
    x, y = centre
    yield Box(
        *(x, y, _WIDTH, _HEIGHT),
        tone="x" if is_selected else "y" if result.paper_items else "",
        fill="tint" if is_selected else "paper",
        event=event.to_dict(),
        title=verbatim(f"{result.statement.label} {result.name}"),
    )
    lines = [result.statement.label, textwrap.shorten(result.name, _LETTERS + 3, placeholder="…")]
    if result.paper_items:
        lines.append(f"paper: {', '.join(result.paper_items)}")
    for place, line in enumerate(lines):
        height = y + 16 * (place - (len(lines) - 1) / 2)
        size = 13 if place == 0 else min(12, 12 * _LETTERS / max(len(line), 1))
        yield Label(x, height, verbatim(line), size=size, bold=place == 0)


def _menu_entry(result: Result) -> str:
    items = ", ".join(result.paper_items)
    words = f"{result.statement.label} {result.name}".strip()
    return f"{words} (the paper's {items})" if items else words


def _result_section(screen: Screen, name: str, result: Result) -> Html:
    """The statement, a link to its proof, and the nearest figure with the words that explain it."""
    example = result.example
    place = address(result.lesson, (result.proof or result.slide).id)
    words = "Read the proof" if result.proof else "Read about it in the lesson"
    onward = nodes.Paragraph(children=(nodes.Link(place, children=(nodes.Text(words),)),))
    blocks: nodes.Nodes = (result.statement, onward)
    if example:
        title, _ = split_heading(on_page(lessons()[result.lesson].document.blocks(example)))
        source = nodes.Link(address(result.lesson, example.id), children=title)
        blocks += (nodes.Paragraph(children=(nodes.Text("The example is explained in: "), source)),)
    return page_section(screen, Section(f"results/{name}", example or result.slide, blocks))
