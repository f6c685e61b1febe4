"""Every tight set of the family: on the graph, and as an inclusion diagram."""

from collections.abc import Sequence

from fvslib.analysis.points.set_families import members, set_families
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Gesture,
    Line,
    Paragraph,
    Stat,
    Stats,
    Table,
    View,
    as_picked,
    choose,
    paginate,
    toggle,
)
from fvslib.views.figures.scene import Hull, Key
from fvslib.views.proofs.inclusion import inclusion_diagram
from fvslib.views.proofs.listing import TightSetListing, listing_of
from fvslib.views.proofs.setting import Setting, example_button, indexed_name, tab_bar
from fvslib.views.text.algebra import inequality
from fvslib.views.text.markup import invitation, set_name
from fvslib.views.text.point_words import point_scene, set_cards, set_light

_PAGE = 24
_REDUNDANT = (
    "A tight set is redundant if its constraint follows from earlier ones and the "
    r"tight bounds, as when it only adds a leaf, or if it reads $0 \ge 0$."
)


def tight_tab(setting: Setting) -> View:
    """The tight sets at the point, a page at a time, or the one that the user has picked."""
    if isinstance(listing := listing_of(setting), View):
        return listing
    spec, graph, picked = setting.spec, setting.graph, setting.options.set
    listed = listing.masks if setting.options.padded else listing.masks[: listing.essential]
    page, pager = paginate(listed, spec, "sets-page", _PAGE)
    sets = [Hull(members(mask), indexed_name("T", place), place) for place, mask in page]
    drawn = sets
    body = listing.warnings()
    if sets:
        body += [inclusion_diagram(graph, sets[:_PAGE], picked), *pager]
    if picked:
        drawn = [hull for hull in sets if set(hull.vertices) == set(picked)] or [Hull(picked, "S")]
        onward = choose(tab="uncross", a=as_picked(graph, sorted(picked)), b="")
        buttons = (Button("Uncross it with another", onward), Button("Show all", choose(set="")))
        body += [*set_cards(graph, setting.relaxation, setting.values, picked), Buttons(buttons)]
    body += [*_redundancy(setting, listing), *_rows(setting, sets), setting.source()]
    if listing.essential < 2:
        offer = example_button("Load the chain of length 5", "chain-5")
        body.append(Buttons((offer,), "For tight sets that cross:"))
    key = Key("hull", "set", "the chosen set" if picked else "a tight set")
    scene = point_scene(graph, setting.values, drawn, [key] if drawn else [])
    head: list[Block] = [tab_bar(spec), _headline(setting, listing)]
    frame = Frame(scene, _caption(setting, listing, len(scene.sets), len(listed)), head, body)
    hint = "Click vertices to make a set of your own, and see its constraint."
    return View(graph, [frame], Gesture("Select", hint, click=toggle("set")))


def _headline(setting: Setting, listing: TightSetListing) -> Stats:
    count = f"{len(listing.masks):,}" if listing.complete else f"≥ {len(listing.masks):,}"
    return Stats(
        (
            Stat("Tight sets", count, "all there are" if listing.complete else "cut off", "set"),
            Stat("Redundant", f"{len(listing.masks) - listing.essential:,}", "they add nothing"),
            setting.hypothesis(),
        )
    )


def _caption(setting: Setting, listing: TightSetListing, drawn: int, listed: int) -> str:
    meaning = "A set is **tight** when its constraint holds with equality."
    if setting.options.set:
        return f"{meaning} Beside the picture is that of the chosen set."
    if not listed:
        none = "None is" if listing.complete else "None was found to be"
        return f"{meaning} {'All that are tight are redundant' if listing.masks else none} here."
    if drawn < listed:
        rest = invitation("Point at any in the diagram.")
        return f"{meaning} {drawn} of the {listed:,} {'are' if drawn > 1 else 'is'} drawn.{rest}"
    return f"{meaning} In the diagram, a line leads up from a set to one that contains it."


def _redundancy(setting: Setting, listing: TightSetListing) -> list[Block]:
    if not (redundant := len(listing.masks) - listing.essential):
        return []
    shown = setting.options.padded
    text = f"{'Hide' if shown else 'Show'} the {count_phrase(redundant, 'redundant set')}"
    event = choose(**{"padded": not shown, "sets-page": 0})
    return [Buttons((Button(text, event),)), Paragraph(_REDUNDANT, quiet=True)]


def _rows(setting: Setting, sets: Sequence[Hull]) -> list[Block]:
    graph = setting.graph
    lines = tuple(
        Line(
            (f"{hull.label} = {set_name(graph, hull.vertices)}", inequality(graph, row.row)),
            set_light(graph, hull.vertices),
        )
        for hull in sets
        for family in set_families(setting.relaxation)
        if family.has_row(graph, hull.vertices)
        and not (row := family.row(graph, hull.vertices)).slack(setting.values)
    )
    return [Table(("Set", "Its constraint"), lines)] if lines else []
