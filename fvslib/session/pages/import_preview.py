"""What the dialog shows of a file that has been read but not yet taken: its drawing and its top."""

import math

from fvslib.formats.preview import Excerpt
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.graphs.structure import components
from fvslib.render.elements import Child, Html, element

_WIDTH, _HEIGHT, _MARGIN = 340, 250, 30
_MOST_NAMED = 24
_LONGEST_NAME = 14


def preview_drawing(graph: Instance) -> Html:
    """A small picture of a placed graph, with names and costs if there is room for them."""
    spots = [position for position in graph.positions if position]
    if not spots or len(spots) < len(graph.names):
        words = "Too large to draw" if graph.names else "Nothing to draw"
        return element("div", words, class_="no-drawing")
    points = _fit_positions(spots)
    lines = "".join(
        f"M{points[u][0]} {points[u][1]}L{points[v][0]} {points[v][1]}" for u, v in graph.edges
    )
    radius = round(max(1.5, min(5, 30 / math.sqrt(len(points)))), 1)
    parts: list[Child] = [element("path", d=lines)]
    parts += [element("circle", cx=x, cy=y, r=radius) for x, y in points]
    if len(points) <= _MOST_NAMED:
        has_costs = any(cost != 1 for cost in graph.costs)
        parts += [_label(graph, v, *points[v], has_costs) for v in graph.vertices]
    label = f"A drawing of the graph, with {graph.size_in_words()}"
    return element("svg", parts, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", aria_label=label)


def _fit_positions(spots: list[tuple[float, float]]) -> list[tuple[float, float]]:
    xs, ys = zip(*spots, strict=True)
    scale = min(
        (_WIDTH - 3 * _MARGIN) / (max(xs) - min(xs) or 1),
        (_HEIGHT - 2 * _MARGIN) / (max(ys) - min(ys) or 1),
    )
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    return [
        (
            round(_WIDTH / 2 + (x - middle_x) * scale, 1),
            round(_HEIGHT / 2 - (y - middle_y) * scale, 1),
        )
        for x, y in spots
    ]


def _label(graph: Instance, v: int, x: float, y: float, with_cost: bool) -> Html:
    cost = "∞" if v in graph.undeletable else _shorten_name(show(graph.costs[v]))
    beside = element("tspan", f" {cost}") if with_cost else None
    # Towards the outside of the picture, where fewer edges run.
    offset = -9 if y <= _HEIGHT / 2 else 18
    return element("text", _shorten_name(graph.labels[v]), beside, x=x, y=round(y + offset, 1))


def _shorten_name(text: str) -> str:
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…"


def counts(graph: Instance) -> tuple[str, str]:
    """The size of the graph, and then its components and costs."""
    parts = count_phrase(len(components(graph, graph.vertices)), "component")
    costs = sorted({graph.costs[v] for v in graph.vertices if v not in graph.undeletable})
    facts = [parts]
    if len(costs) > 1:
        facts.append(
            f"costs from {_shorten_name(show(costs[0]))} to {_shorten_name(show(costs[-1]))}"
        )
    elif costs:
        facts.append(f"every cost is {_shorten_name(show(costs[0]))}")
    if graph.undeletable:
        facts.append(f"{len(graph.undeletable):,} undeletable")
    if graph.terminals:
        facts.append(count_phrase(len(graph.terminals), "terminal"))
    return graph.size_in_words(), "; ".join(facts)


def top_of_file(excerpt: Excerpt) -> Html | None:
    """The first rows, with the two columns of ends marked."""
    if not excerpt.rows:
        return None
    if not excerpt.is_table:
        lines = "\n".join(line for (line,) in excerpt.rows)
        return element("pre", lines, class_="excerpt", tabindex=0, aria_label="The first lines")

    def row(cells: tuple[str, ...], tag: str) -> Html:
        padded = [*cells, *[""] * (excerpt.width - len(cells))]
        marks = ["end" if i in (excerpt.ends or ()) else None for i in range(len(padded))]
        marked = zip(padded, marks, strict=True)
        return element("tr", [element(tag, cell, class_=mark) for cell, mark in marked])

    head = element("thead", row(column_titles(excerpt), "th")) if excerpt.ends else None
    table = element("table", head, element("tbody", [row(cells, "td") for cells in excerpt.rows]))
    return element("div", table, class_="excerpt", tabindex=0, aria_label="The first rows")


def column_titles(excerpt: Excerpt) -> tuple[str, ...]:
    headings = [*excerpt.header, *[""] * (excerpt.width - len(excerpt.header))]
    return tuple(heading or f"Column {i}" for i, heading in enumerate(headings, start=1))
