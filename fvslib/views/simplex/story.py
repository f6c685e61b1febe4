"""A walk as frames. Each pivot has up to three: choose a constraint, slide, and be blocked."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from fvslib.analysis.pivoting.solid import ThreeVariableSolid
from fvslib.analysis.pivoting.walk import Pivot, SimplexWalk
from fvslib.analysis.points.given_point import as_point
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import Block, Button, Buttons, Frame, Paragraph, Slider, Stat
from fvslib.views.figures.diagram import PANEL_WIDTH
from fvslib.views.figures.line_chart import Series, line_chart
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Hull, Key, Scene, Tone
from fvslib.views.simplex.basis_table import basis_blocks, signed_number
from fvslib.views.simplex.dictionary import dictionary_blocks
from fvslib.views.simplex.moment import PivotState, tag
from fvslib.views.simplex.polyhedron import polyhedron_figure
from fvslib.views.simplex.questions import which_blocks
from fvslib.views.text.algebra import total_of
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import invitation, join_shortened, number

_COSTS_UP_TO = 6
_STOPS = 8
"""A slider has this many steps along an edge, and one more that goes too far."""
_MOST_TOLD, _MOST_SLIDERS, _STANDING_TOLD, _MOST_TIED = 40, 12, 2, 8
_TURNING = Paragraph(
    "Each face of the polyhedron is a constraint." + invitation("Drag to turn it."), quiet=True
)


class SimplexStory:
    def __init__(
        self, graph: Instance, walk: SimplexWalk, solid: ThreeVariableSolid | None, dictionary: bool
    ) -> None:
        self.graph, self.walk, self.solid = graph, walk, solid
        self.dictionary = dictionary
        self.costs = [cost for cost, _ in groupby(basic.cost for basic in walk.bases)]

    def frames(self) -> Iterator[Frame]:
        told, sliders = self._told(), 0
        for is_told, group in groupby(range(len(self.walk.pivots)), key=told.__contains__):
            places = list(group)
            if not is_told:
                yield self._passed_over(places)
                continue
            for place in places:
                moment, pivot = PivotState(self.graph, self.walk, place), self.walk.pivots[place]
                yield self._at_corner(moment)
                steps = []
                if pivot.length != 0:
                    sliders += 1
                    steps.append(
                        self._edge(moment, pivot, pivot.chosen or sliders <= _MOST_SLIDERS)
                    )
                if pivot.length is not None:
                    steps.append(self._blocked(replace(moment, slid=pivot.length), pivot))
                question = which_blocks(moment, pivot, _with_flow(_scene(moment), pivot))
                yield replace(steps[0], question=question)
                yield from steps[1:]
        end = PivotState(self.graph, self.walk, len(self.walk.pivots))
        results = (Stat("Cost at the end", number(end.cost)), Stat("Pivots", str(end.place)))
        yield replace(self._at_corner(end), results=results)

    def _told(self) -> set[int]:
        """The pivots that get frames. Whether one does depends on none after it."""
        told: set[int] = set()
        standing = since_choice = 0
        for place, pivot in enumerate(self.walk.pivots):
            standing = standing + 1 if pivot.length == 0 else 0
            if pivot.chosen:
                standing = since_choice = 0
            if standing <= _STANDING_TOLD and since_choice < _MOST_TOLD:
                told.add(place)
                since_choice += 1
        return told

    def _frame(self, moment: PivotState, caption: str, *controls: Block) -> Frame:
        """One line stands above the polyhedron, so that it stays still while the table changes."""
        algebra = dictionary_blocks(moment) if self.dictionary else basis_blocks(moment)
        figure = self._figure(moment)
        if self.solid and not self.dictionary:
            body = [*(controls or [_TURNING]), *figure, *algebra]
        else:
            body = [*controls, *algebra, *figure]
        return Frame(_scene(moment), caption, body=body, round=moment.place)

    def _figure(self, moment: PivotState) -> list[Block]:
        if self.solid:
            return [polyhedron_figure(moment, self.solid)]
        if len(self.costs) < 2:
            return []
        bases = self.walk.bases[: moment.place + 1]
        so_far = [cost for cost, _ in groupby([*(basic.cost for basic in bases), moment.cost])]
        line = Series(f"cost {number(moment.cost)}", list(enumerate(so_far)), "x")
        limits = min(self.costs), max(*self.costs, moment.cost)
        steps = (0, max(len(self.costs), len(so_far)) - 1)
        return [line_chart([line], "edges walked", steps, limits, (PANEL_WIDTH, 140), 14)]

    def _at_corner(self, moment: PivotState) -> Frame:
        basic, count = moment.basic, len(moment.basic.basis)
        cost, notes = f"**{number(basic.cost)}**", _degeneracy(moment)
        if moment.place == 0:
            fixed = count_phrase(count, "independent tight constraint")
            caption = (
                f"This {term('extreme point')} of cost {cost} is determined by {fixed}, one "
                f"for each variable: its {term('basis')}."
            )
        else:
            caption = f"We are at an extreme point of cost {cost}."
        if basic.improving:
            surely_moves = self.walk.complete and not basic.also_tight
            lowers = "lowers" if surely_moves else "may lower"
            caption += f" Releasing a constraint with a negative **slope** {lowers} the cost."
            caption += invitation("Try it.")
            if moment.pivot is None:
                caption = (
                    f"The walk is cut short after {len(self.walk.pivots):,} pivots, at the cost "
                    f"{cost}. Some slope is still negative, so this basis does not prove "
                    "optimality."
                )
        else:
            caption += " No slope is negative, so it is **optimal**."
            notes = [*_dual_proof(moment), *notes]
        frame = self._frame(moment, caption)
        return replace(frame, body=[*frame.body, *notes])

    def _edge(self, moment: PivotState, pivot: Pivot, with_slider: bool) -> Frame:
        # An unbounded edge is followed until some x has grown by 1/2.
        length = pivot.length or Fraction(1, 2) / max(pivot.direction)
        if not with_slider:
            return self._sliding(replace(moment, slid=length / 2), pivot)
        last = _STOPS if pivot.length is None else _STOPS + 1
        slacks = [length * stop / _STOPS for stop in range(last + 1)]
        titles = {str(stop): number(slack) for stop, slack in enumerate(slacks)}
        label = f"Slide: the slack of {tag(pivot.released)}"
        sliders = (Slider(label, titles, stop, {}, has_positions=True) for stop in titles)
        frames = [
            self._sliding(replace(moment, slid=slack), pivot, slider)
            for slack, slider in zip(slacks, sliders, strict=True)
        ]
        return replace(frames[_STOPS // 2], positions=tuple(frames))

    def _sliding(self, moment: PivotState, pivot: Pivot, *slider: Block) -> Frame:
        slope, cost = moment.basic.slope(pivot.released), f"**{number(moment.cost)}**"
        change = "stays at" if slope == 0 else f"{'falls' if slope < 0 else 'rises'} to"
        caption = f"We release {tag(pivot.released)}. The others stay tight, so $x$ slides along "
        if pivot.length is None or pivot.blocking is None:
            caption += f"an **unbounded edge**: nothing ever blocks it. The cost {change} {cost}, "
            return self._frame(moment, caption + "so we will turn back.", *slider)
        caption += f"an **edge**. The cost {change} {cost}."
        if moment.slid == pivot.length:
            caption = f"Here {tag(pivot.blocking)} becomes tight, and **blocks** the way. "
            caption += f"This is the next extreme point, and it costs {cost}."
        elif (moment.slid or 0) > pivot.length:
            caption = f"**Too far.** Constraint {tag(pivot.blocking)} is violated, so this point "
            caption += "lies outside the polyhedron."
        return self._frame(moment, caption, *slider)

    def _blocked(self, moment: PivotState, pivot: Pivot) -> Frame:
        released, blocking = tag(pivot.released), tag(pivot.tied[0])
        if pivot.blocking is not None:
            blocking = tag(pivot.blocking)
        if pivot.length:
            caption = (
                f"Constraint {blocking} has become tight, and **blocks** the way. It takes the "
                f"place of {released} in the basis. That is one **pivot**."
            )
        else:
            caption = (
                f"We release {released}, but {blocking} is tight too, and blocks at once. It "
                "joins the basis, and $x$ does not move: a **degenerate pivot**."
            )
        if len(pivot.tied) < 2:
            return self._frame(moment, caption)
        offered = sorted(sorted(pivot.tied, key=lambda i: i != pivot.blocking)[:_MOST_TIED])
        buttons = tuple(
            Button(tag(i), moment.blocked_by(pivot.released, i), primary=i == pivot.blocking)
            for i in offered
        )
        tie = Buttons(buttons, "**A tie.** Bland's rule takes the lowest number. You may choose:")
        return self._frame(moment, caption, tie)

    def _passed_over(self, places: list[int]) -> Frame:
        moment = PivotState(self.graph, self.walk, places[-1] + 1)
        pivots = count_phrase(len(places), "more pivot")
        if any(self.walk.pivots[place].length for place in places):
            caption = f"We skip {pivots}, which bring the cost to **{number(moment.cost)}**."
        else:
            caption = (
                f"We skip {pivots} in which $x$ does not move. **Bland's rule** takes the lowest "
                "number at each choice, and so never returns to a basis."
            )
        return Frame(_scene(moment), caption, body=self._figure(moment), round=moment.place)


def _degeneracy(moment: PivotState) -> list[Block]:
    also = moment.basic.also_tight
    if not also:
        return []
    count = count_phrase(len(also), "more constraint")
    text = (
        "This point is **degenerate**: "
        f"{('' if moment.walk.complete else 'at least ')}{count} "
        f"{('is' if len(also) == 1 else 'are')} tight, outside the basis: "
        f"{join_shortened(map(moment.title, also), '; ', 4)}. It therefore has other bases "
        "too, and a pivot may be blocked at once."
    )
    return [Paragraph(text, quiet=True)]


def _dual_proof(moment: PivotState) -> list[Block]:
    basic = moment.basic
    terms = [(moment.constraint(i).row.bound, basic.slope(i)) for i in basic.basis]
    if not basic.cost:
        return []
    text = (
        "The slopes are optimal **dual variables**. Multiplying each by the right side of "
        "its constraint and summing gives a lower bound that equals the cost: "
        f"{total_of(terms)}."
    )
    return [Paragraph(text)]


def _scene(moment: PivotState) -> Scene:
    """x, and in a pivot how it flows, with the constraints that are let go and that block."""
    scene, pivot = x_scene(moment.graph, as_point(moment.values)), moment.moving
    if len(moment.variables) <= _COSTS_UP_TO:
        scene = scene.showing("costs")
    if not pivot:
        return scene
    if pivot.length != 0:
        scene = _with_flow(scene, pivot)
    if pivot.blocking is not None and moment.is_blocked:
        return _with_constraint(scene, moment, pivot.blocking, "bad", "blocks")
    return _with_constraint(scene, moment, pivot.released, "good", "is released")


def _with_flow(scene: Scene, pivot: Pivot) -> Scene:
    marks = dict(scene.marks)
    for v, rate in enumerate(pivot.direction):
        if rate:
            flow = f"{'↑' if rate > 0 else '↓'} rate {signed_number(rate)}"
            marks[v] = marks[v]._replace(notes=(flow, *marks[v].notes))
    return replace(scene, marks=marks)


def _with_constraint(
    scene: Scene, moment: PivotState, constraint: int, tone: Tone, role: str
) -> Scene:
    light, meaning = moment.light(constraint), f"{tag(constraint)} {role}"
    if light.edges:
        edges = dict.fromkeys(light.edges, tone)
        return replace(scene, edges=edges, legend=(*scene.legend, Key("line", tone, meaning)))
    hulls = (Hull(light.vertices, tone=tone),) if light.vertices else ()
    return replace(scene, hulls=hulls, legend=(*scene.legend, Key("hull", tone, meaning)))
