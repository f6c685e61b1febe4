"""Compare's Facets tab: the constraints that an LP would need to have no gap on this graph."""

from functools import partial

from fvslib.analysis.hull.facets import (
    FacetClass,
    Facets,
    explaining_families,
    facet_row,
    find_facets,
)
from fvslib.analysis.polyhedral.double_description import PLAIN_VERTICES
from fvslib.analysis.polyhedral.polyhedron import HalfSpace
from fvslib.analysis.polyhedral.projection import without_costs
from fvslib.analysis.polyhedral.worst_gap import MAX_VERTICES, check_small
from fvslib.deletion.problem import Problem
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Task
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.own.spelling import row_text
from fvslib.polyhedra.own.typed import append_new_lines
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Line,
    Paragraph,
    Table,
    Tagged,
    choose,
    load_example,
    paginate,
)
from fvslib.views.compare.common import refusal
from fvslib.views.figures.scene import Key, Light, Mark, Scene, Slice, Tone, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.own.editor import add_to_lp
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import inequality
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import verbatim, with_meaning

_PAGE = 12
_WHEEL = Buttons((Button("Load the wheel with 5 spokes", load_example("wheel:5")),))
_COPIES = with_meaning("Copies", "How many facets the symmetries of the graph turn this one into.")


def facets_task(spec: ViewSpec, problem: Problem) -> Task[Facets]:
    arguments = (without_costs(spec.graph), problem)
    return Task("Listing the facets", find_facets, arguments, time_limit(spec))


def facets_tab(spec: ViewSpec, compute: Compute) -> Frame:
    options = CompareOptions.of(spec)
    graph, problem = spec.graph, options.problem
    if reason := refusal(partial(check_small, graph)):
        caption = f"{term('Facets')} can be listed only for a small graph."
        return Frame(plain_scene(graph), caption, body=[Callout(verbatim(reason), "bad"), _WHEEL])
    found = compute(facets_task(spec, problem))
    if not isinstance(found, Facets):
        return Frame(plain_scene(graph), body=status_blocks(spec, found))
    if not found.classes:
        caption = rf"This graph has no {problem.obstacle}, so $x \ge 0$ are its only facets."
        return Frame(plain_scene(graph), caption, body=[_WHEEL])
    classes = sorted(found.classes, key=lambda each: each.family is not None)
    place = options.facet if options.facet in range(len(classes)) else 0
    page, pager = paginate(classes, spec, "facet-page", _PAGE)
    lines = tuple(_line(graph, i, each, chosen=i == place) for i, each in page)
    body: list[Block] = [Table(("", "Facet", _COPIES), lines), *pager, _key(problem)]
    if graph.edges != example("wheel:5").edges:
        body.append(Buttons(_WHEEL.buttons, "A small graph with one new facet:"))
    head = [_actions(graph, options, classes[place])]
    return Frame(
        _scene(classes[place].members[0]), _caption(graph, found, classes[place]), head, body
    )


def _family_title(key: str | None) -> str:
    return relaxation_named(key).title.lower() if key else "unexplained"


def _line(graph: Instance, place: int, facets: FacetClass, chosen: bool) -> Line:
    row = facet_row(facets.members[0])
    show_it = Button("●\u00a0shown" if chosen else "○\u00a0show", choose(facet=place))
    tone: Tone = "" if facets.family else "dual"
    formula = Tagged(inequality(graph, row), _family_title(facets.family), tone)
    light = Light(row.witness.vertices, hull=True)
    return Line((show_it, formula, f"{len(facets.members):,}"), light, "x" if chosen else "")


def _actions(graph: Instance, options: CompareOptions, facets: FacetClass) -> Buttons:
    lines = [row_text(graph, facet_row(member)) for member in facets.members]
    buttons = [Button("Add it to the LP", add_to_lp(lines[0]), primary=True)]
    if len(lines) > 1:
        buttons.append(Button(f"Add all {len(lines):,} copies", add_to_lp("\n".join(lines))))
    to_test = choose(tab="validity", rows=append_new_lines(options.model.rows.text, lines[0]))
    return Buttons((*buttons, Button("What does it cut off?", to_test)))


def _scene(facet: HalfSpace) -> Scene:
    top = max(facet.coefficients)
    marks = {
        v: Mark((Slice(a / top, "dual"),), f"× {a}", value_tone="dual") if a else Mark(tone="faded")
        for v, a in enumerate(facet.coefficients)
    }
    return Scene(marks, legend=(Key("pie", "dual", "the coefficient in the facet"),))


def _caption(graph: Instance, found: Facets, shown: FacetClass) -> str:
    total, unexplained = len(found.facets), len(found.unexplained)
    facets = f"This graph has {term(count_phrase(total, 'facet'), 'facet')}"
    if unexplained:
        summary = f"{facets}, and the known families miss **{unexplained:,}**."
    else:
        summary = f"{facets}, and the known families miss none."
    which = f"a {_family_title(shown.family)} constraint" if shown.family else "unexplained"
    formula = inequality(graph, facet_row(shown.members[0]))
    return f"{summary} This one is {which}: {formula}."


def _key(problem: Problem) -> Paragraph:
    tried = "; ".join(map(_family_title, explaining_families(problem)))
    return Paragraph(
        rf"With all these constraints and $x \ge 0$, the LP value is the optimum, whatever the "
        f"costs. A facet is unexplained if it follows from none of these: {tried}. Costs play no "
        f"part here. Facets are listed up to {MAX_VERTICES} vertices, or {PLAIN_VERTICES} where "
        "pplpy is not installed.",
        quiet=True,
    )
