"""Solve's tab in which one vertex's cost is dragged.

The pieces of the LP value and of the optimum are computed once. From them comes a frame for each
stop of the slider, so the browser follows a drag without asking for anything.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from statistics import median_low

from fvslib.analysis.parametric import LinearPiece, lp_pieces, optimum_pieces, piece_at
from fvslib.analysis.points.given_point import as_point
from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.graphs.edits import with_cost
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.row import ZERO
from fvslib.views.blocks import (
    Block,
    Callout,
    Fold,
    Frame,
    Gesture,
    Line,
    Menu,
    Slider,
    Stat,
    Stats,
    Table,
    View,
    choice_event,
    paginate,
)
from fvslib.views.figures.diagram import PANEL_WIDTH, Event
from fvslib.views.figures.line_chart import Series, line_chart, ticks
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Hull, Key, Light, Note, Scene, plain_scene
from fvslib.views.options.solve import SolveOptions
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.glossary import LP_VALUE, OPTIMUM, RATIO
from fvslib.views.text.markup import name, number, roughly

_HINT = "Drag a vertex up or down to change its cost."
_INVALID = (
    "**Your constraints are not valid:** for some costs the LP value is above the optimum, so they "
    "cut off a solution."
)
_MOST_EVEN_STOPS = 30
_MOST_DRAWN_MARKS = 12_000
"""Stops times vertices. Past this, only some of the breakpoints are stops of the slider."""
_MOST_VERTICES_WITH_COSTS = 8
_CHART_HEIGHT = 200

Pieces = tuple[LinearPiece, ...]


def what_if_view(spec: ViewSpec, compute: Compute, tabs: Sequence[Block]) -> View | None:
    """The tab; or None if the LP has no feasible point at any cost, which Solve then explains."""
    options, graph = SolveOptions.of(spec), spec.graph
    if not graph.names:
        return None
    v = _varied_vertex(graph, options)
    # With the vertex's own cost left out, the answers stay valid while that cost is dragged.
    others, limit = with_cost(graph, v, ZERO).anonymous(), time_limit(spec)
    lp = compute(Task("Finding the breakpoints", lp_pieces, (others, options.lp, v), limit))
    best = compute(Task("Finding the optima", optimum_pieces, (others, options.problem, v), limit))
    if lp == ():
        return None
    titles = {graph.labels[u]: name(graph, u) for u in graph.vertices}
    menu = Menu("Vertex", titles, graph.labels[v], choice_event("vertex"))
    status = status_blocks(spec, lp, best)
    if not isinstance(lp, tuple):
        frame = Frame(plain_scene(graph), "", [*status, *tabs], [menu])
        return View(graph, [frame], _gesture({"type": "cost", "stops": []}))
    curves = _CostCurves(spec, v, lp, best if isinstance(best, tuple) else ())
    frames = [curves.frame(cost, [*status, *tabs], menu) for cost in curves.stops]
    place = curves.stops.index(curves.present_cost)
    dial = {**curves.set_cost, "stops": list(map(show, curves.stops)), "place": place}
    return View(graph, [replace(frames[place], positions=frames)], _gesture(dial))


def _gesture(dial: Event) -> Gesture:
    return Gesture("Drag a cost", _HINT, click=choice_event("vertex"), dial=dial)


def _varied_vertex(graph: Instance, options: SolveOptions) -> int:
    if options.vertex is not None:
        return options.vertex
    return max(graph.vertices, key=lambda v: (v not in graph.undeletable, len(graph.neighbours[v])))


@dataclass(frozen=True)
class _CostCurves:
    spec: ViewSpec
    v: int
    lp: Pieces
    optimum: Pieces
    """Empty until it has been found."""

    @property
    def graph(self) -> Instance:
        return self.spec.graph

    @property
    def set_cost(self) -> Event:
        label = self.graph.labels[self.v]
        return {"type": "cost", "vertex": label, "choices": {"vertex": label}}

    @cached_property
    def breakpoints(self) -> list[Fraction]:
        return sorted({piece.cost for piece in (*self.lp, *self.optimum)} - {ZERO})

    @cached_property
    def grid(self) -> list[Fraction]:
        """Round costs from 0 to past the last breakpoint. A drag within them does not move them."""
        others = [cost for u, cost in enumerate(self.graph.finite_costs) if cost and u != self.v]
        reach = 3 * median_low(others or [Fraction(1)])
        if self.breakpoints:
            last = self.breakpoints[-1]
            reach = max(last * Fraction(5, 4), min(reach, 4 * last))
        grid = ticks(ZERO, reach, _MOST_EVEN_STOPS)
        own = self.graph.finite_costs[self.v]
        # There is always room to raise the present cost.
        return grid if own < grid[-1] else ticks(ZERO, own * Fraction(3, 2), _MOST_EVEN_STOPS)

    @property
    def present_cost(self) -> Fraction:
        """For an undeletable vertex, a cost past which nothing changes."""
        is_finite = self.v not in self.graph.undeletable
        return self.graph.finite_costs[self.v] if is_finite else self.grid[-1]

    @cached_property
    def stops(self) -> list[Fraction]:
        every = 1 + len(self.breakpoints) * len(self.graph.names) // _MOST_DRAWN_MARKS
        return sorted({*self.grid, *self.breakpoints[::every], self.present_cost})

    def frame(self, cost: Fraction, tabs: Sequence[Block], menu: Menu) -> Frame:
        """The tab with the vertex at this cost."""
        titles = {show(stop): number(stop) for stop in self.stops}
        label = f"Cost of {name(self.graph, self.v)}"
        slider = Slider(label, titles, show(cost), self.set_cost, has_positions=True)
        body: list[Block] = [slider, self._chart(cost), menu, self._table]
        if self._exceeds_optimum:
            body.insert(1, Callout(_INVALID, "bad"))
        return Frame(self._scene(cost), self._caption(cost), [self._numbers(cost), *tabs], body)

    @cached_property
    def _exceeds_optimum(self) -> bool:
        """Whether the LP value is above the optimum anywhere in the chart."""
        return bool(self.optimum) and any(
            piece_at(self.lp, cost).value_at(cost) > piece_at(self.optimum, cost).value_at(cost)
            for cost in (ZERO, *self.breakpoints, self.grid[-1])
        )

    def _numbers(self, cost: Fraction) -> Stats:
        low = piece_at(self.lp, cost).value_at(cost)
        stats = [Stat(LP_VALUE, number(low), roughly(low), "x")]
        if self.optimum:
            high = piece_at(self.optimum, cost).value_at(cost)
            stats.append(Stat(OPTIMUM, number(high), roughly(high), "good"))
            ratio = Stat(RATIO, number(gap_of(high, low)), "optimum / LP")
            stats.append(ratio if low <= high else Stat(RATIO, "–", "LP > optimum"))
        return Stats(tuple(stats))

    def _scene(self, cost: Fraction) -> Scene:
        scene = x_scene(self.graph, as_point(piece_at(self.lp, cost).values))
        if len(self.graph.names) <= _MOST_VERTICES_WITH_COSTS:
            scene = scene.showing("costs")
        deleted = piece_at(self.optimum, cost).values if self.optimum else ()
        marks = dict(scene.marks)
        for u in self.graph.vertices:
            notes: tuple[str | Note, ...] = (Note(f"cost {number(self.graph.costs[u])}", "costs"),)
            if u == self.v or u in self.graph.undeletable:
                notes = (f"cost {number(cost)}",) if u == self.v else ()
            marks[u] = marks[u]._replace(notes=notes, tone="good" if deleted and deleted[u] else "")
        ring = [Key("ring", "good", "a cheapest solution")] if deleted else []
        hull = Hull((self.v,))
        legend = (*scene.legend, *ring, Key("hull", "set", "its cost varies"))
        return replace(scene, marks=marks, hulls=(hull,), legend=legend)

    def _caption(self, cost: Fraction) -> str:
        who, piece = name(self.graph, self.v), piece_at(self.lp, cost)
        place, value = self.lp.index(piece), number(piece.value_at(cost))
        opening = f"If {who} costs **{number(cost)}**, the LP value is **{value}**."
        if self.v in self.graph.undeletable:
            opening = f"Vertex {who} is undeletable at present. {opening}"
        if place and cost == piece.cost:
            steeper = self.lp[place - 1].slope
            return (
                f"{opening} This is a **breakpoint**: two points are optimal, and the $x$ of {who} "
                f"jumps from {number(steeper)} to {number(piece.slope)}."
            )
        return (
            f"{opening} This point stays optimal for {self._range(place)}. The slope is "
            f"{number(piece.slope)}, which is the $x$ of {who}."
        )

    def _range(self, place: int) -> str:
        start = number(self.lp[place].cost)
        if place + 1 < len(self.lp):
            return f"costs from {start} to {number(self.lp[place + 1].cost)}"
        return f"all costs from {start} on" if place else "every cost"

    def _chart(self, cost: Fraction) -> Block:
        end = self.grid[-1]

        def graph_of(pieces: Pieces) -> list[tuple[Fraction, Fraction]]:
            points = [(piece.cost, piece.value) for piece in pieces]
            return [*points, (end, pieces[-1].value_at(end))]

        series = [Series("LP value", graph_of(self.lp), "x")]
        if self.optimum:
            # Dashed, so that the LP value shows through where the two agree.
            series.append(Series("optimum", graph_of(self.optimum), "good", dashed=True))
        values = [value for line in series for _, value in line.points]
        across = f"the cost of {name(self.graph, self.v)}"
        size = PANEL_WIDTH, _CHART_HEIGHT
        return line_chart(series, across, (0, end), (min(values), max(values)), size, cursor=cost)

    @cached_property
    def _table(self) -> Fold:
        named = [("LP value", piece) for piece in self.lp]
        named += [("Optimum", piece) for piece in self.optimum]
        page, pager = paginate(named, self.spec, "pieces-page")
        lines = tuple(
            Line(
                (title, number(piece.cost), number(piece.value), number(piece.slope)),
                Light(tuple(u for u, value in enumerate(piece.values) if value)),
            )
            for _, (title, piece) in page
        )
        table = Table(("Function", "From the cost", "Value there", "Slope"), lines, even=True)
        summary = f"The linear pieces, with {count_phrase(len(self.breakpoints), 'breakpoint')}"
        return Fold(summary, (table, *pager))
