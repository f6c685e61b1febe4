"""A point in x, and its rows, in words and on the graph."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.check import Check, check_point
from fvslib.analysis.points.given_point import Values, as_point, read_values
from fvslib.analysis.points.inequality import BOUNDS, Inequality
from fvslib.analysis.points.set_families import SET_FAMILIES, WEAK_SETS, SetFamily
from fvslib.errors import FvsError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase, show
from fvslib.jobs.tasks import Stopped, Task, sentence
from fvslib.model.row import x
from fvslib.polyhedra.catalogue import family_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Card, Paragraph, as_assigned
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Hull, Key, Light, Scene, Tone
from fvslib.views.figures.set_copies import with_sets
from fvslib.views.options.solve import PointOptions
from fvslib.views.results import time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import (
    inequality,
    relation_chain,
    row_light,
    row_title,
    slack_badge,
    symbol,
    with_numbers,
)
from fvslib.views.text.glossary import formula_with_meanings
from fvslib.views.text.markup import latex, name, set_name, with_meaning

_SHORTFALL = (
    r"$\mathrm{row}(S) \cdot x$ is the left side of the density constraint of $S$, and "
    "$f_x(S)$ is $b(S)$ minus that left side."
)


def typed_point(spec: ViewSpec) -> Values | Stopped | None:
    """The user's own point, or why it cannot be read; None if they have given none."""
    if (point := PointOptions.of(spec).point) is None:
        return None
    typed = {v: text for v, text in point.items() if text.strip()}
    try:
        return read_values(spec.graph, typed)
    except FvsError as error:
        return Stopped(sentence(str(error)))


def point_choice(graph: Instance, values: Sequence[Fraction]) -> str:
    return as_assigned(graph, {v: value for v, value in enumerate(values) if value})


def check_task(spec: ViewSpec, relaxation: Relaxation, values: Values) -> Task[Check]:
    arguments = (spec.graph.anonymous(), relaxation.on(spec.graph), values)
    return Task("Checking the point", check_point, arguments, time_limit(spec))


def x_equals(graph: Instance, values: Values, v: int) -> str:
    return f"${symbol(graph, x(v))} = {show(values[v])}$"


def largest(values: Values) -> int:
    return max(range(len(values)), key=values.__getitem__)


def without_costs(graph: Instance) -> Instance:
    """For a picture in which costs play no part, and would only crowd it."""
    return replace(graph, costs=(Fraction(1),) * len(graph.names))


def point_scene(
    graph: Instance,
    values: Values,
    sets: Iterable[Hull] = (),
    keys: Iterable[Key] = (),
    always_copies: bool = False,
) -> Scene:
    """The point with some sets, and without its costs, which would crowd them."""
    scene = x_scene(without_costs(graph), as_point(values))
    return with_sets(graph, replace(scene, legend=(*scene.legend, *keys)), sets, always_copies)


def with_rings(scene: Scene, vertices: Iterable[int], tone: Tone = "set") -> Scene:
    rings = {v: scene.marks[v]._replace(tone=tone) for v in vertices}
    return replace(scene, marks={**scene.marks, **rings})


def set_light(graph: Instance, vertices: Collection[int]) -> Light:
    return Light(tuple(vertices), tuple(graph.edges_within(vertices)), hull=bool(vertices))


def inequality_light(graph: Instance, row: Inequality) -> Light:
    kind, vertices, edges = row.row.witness
    if row.parts or row.row.family == BOUNDS:
        return Light(vertices, edges, hull=True)
    return set_light(graph, vertices) if kind == "set" else row_light(graph, row.row)


def inequality_title(graph: Instance, row: Inequality) -> str:
    kind, vertices, _ = row.row.witness
    if row.parts:
        return f"A sum of {count_phrase(len(row.parts), 'constraint')}"
    if row.row.family == BOUNDS:
        rule = "must be 0, as it is undeletable" if kind == "undeletable" else "may not be negative"
        return f"The $x$ of vertex {name(graph, vertices[0])} {rule}"
    if (family := family_named(row.row.family)) and kind not in family.rules:
        return f"Cover of {set_name(graph, vertices)}"
    return row_title(graph, row.row)


def inequality_card(graph: Instance, row: Inequality, values: Values, *more: str) -> Card:
    """A constraint in x with the point's numbers put in."""
    badge, tone = slack_badge(row.slack(values))
    lines = (inequality(graph, row.row), f"here {with_numbers(row.row, as_point(values))}", *more)
    return Card(inequality_title(graph, row), lines, badge, inequality_light(graph, row), tone)


def broken_scene(scene: Scene, graph: Instance, row: Inequality) -> Scene:
    light = inequality_light(graph, row)
    return replace(
        scene,
        edges=dict.fromkeys(light.edges, "bad"),
        hulls=(Hull(light.vertices, tone="bad"),),
        legend=(*scene.legend, Key("hull", "bad", "the violated constraint")),
    )


def set_cards(
    graph: Instance, relaxation: Relaxation, values: Values, vertices: Collection[int]
) -> list[Block]:
    """A set's density constraint, and any other that the relaxation has for it."""
    families = [SET_FAMILIES[f.key] for f in relaxation.families if f.key in SET_FAMILIES]
    if all(sets.covers for sets in families):
        families.append(WEAK_SETS)
    return [_set_card(graph, sets, values, vertices) for sets in families]


def _set_card(graph: Instance, sets: SetFamily, values: Values, vertices: Collection[int]) -> Block:
    if not sets.has_row(graph, vertices):
        text = (
            f"{set_name(graph, vertices)} has no constraint of its own: it would need {sets.needs}."
        )
        return Paragraph(text, quiet=True)
    row = sets.row(graph, vertices)
    if sets.covers:
        return inequality_card(graph, row, values)
    edges, b = len(graph.edges_within(vertices)), row.row.bound - sets.extra
    left = row.left_side(values)
    return inequality_card(
        graph,
        row,
        values,
        relation_chain(
            formula_with_meanings("b(S) = |E[S]| - |S|"),
            ("=", f"{edges} - {len(vertices)}"),
            ("=", b),
        ),
        relation_chain(
            with_meaning(r"$f_x(S) = b(S) - \mathrm{row}(S) \cdot x$", _SHORTFALL),
            ("=", f"{b} {'+' if left < 0 else '-'} {latex(abs(left))}"),
            ("=", b - left),
        ),
    )
