"""Uncrossing two sets: their intersection and union, the four values, and the row identity."""

from collections.abc import Sequence
from dataclasses import replace

from fvslib.analysis.points.given_point import below_half
from fvslib.analysis.points.set_families import WEAK_SETS, mask_of, members, set_families
from fvslib.analysis.points.uncrossing import Uncrossing, uncross
from fvslib.graphs.numbers import count_phrase
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Card,
    Frame,
    Gesture,
    Heading,
    Line,
    Options,
    Paragraph,
    Table,
    Tagged,
    View,
    as_picked,
    choose,
    paginate,
    toggle,
)
from fvslib.views.figures.scene import Hull, Key, Light
from fvslib.views.proofs.blame import FOUR_TONES, blamed_edges, four_names, obstacle
from fvslib.views.proofs.listing import listing_of
from fvslib.views.proofs.matrix import MatrixRow, matrix
from fvslib.views.proofs.setting import Setting, example_button, indexed_name, tab_bar
from fvslib.views.text.algebra import relation_chain, slack_badge
from fvslib.views.text.markup import edge_name, number, set_name
from fvslib.views.text.point_words import largest, point_scene, set_light, x_equals

_NAMES = four_names("A", "B")
_MOST_OFFERED = 60


def uncross_tab(setting: Setting) -> View:
    """The sets A and B that were chosen, or else two that cross, and whether they uncross."""
    if isinstance(listing := listing_of(setting), View):
        return listing
    graph, spec, offered = setting.graph, setting.spec, listing.masks[:_MOST_OFFERED]
    a, b = map(members, _chosen_pair(setting, offered))
    pairs = (
        uncross(graph, sets, setting.values, a, b) for sets in set_families(setting.relaxation)
    )
    pair = max(pairs, key=lambda one: sum(one.tight[:2]))
    shown = 2 if pair.nested else 4
    hulls = [Hull(*entry) for entry in zip(pair.sets, _NAMES, FOUR_TONES, strict=True)][:shown]
    keys = [Key("line", "bad", "joins A − B to B − A")] if blamed_edges(pair) else []
    scene = point_scene(graph, setting.values, hulls, keys, always_copies=not pair.nested)
    scene = replace(scene, edges=dict.fromkeys(blamed_edges(pair), "bad"))
    head = [tab_bar(spec), _menu(setting, "a", a, offered), _menu(setting, "b", b, offered)]
    body = [*listing.warnings(), _values(setting, pair), *_supermodularity(setting, pair)]
    body += [*_identity(setting, pair), *_between(setting, pair), _edit_buttons(setting, pair)]
    if pair.nested or not all(pair.tight[:2]):
        offer = example_button("Load the chain of length 3", "chain-3")
        body.append(Buttons((offer,), "For tight sets that cross:"))
    frame = Frame(scene, _caption(setting, pair), head, [*body, setting.source()])
    return View(graph, [frame], _gesture(setting))


def _chosen_pair(setting: Setting, offered: Sequence[int]) -> tuple[int, int]:
    """What the user has not chosen is chosen so that the two cross, and are tight if possible."""
    graph, options = setting.graph, setting.options
    stars = [mask_of((v, *graph.neighbours[v])) for v in graph.vertices[:_MOST_OFFERED]]
    firsts, seconds = (
        [*offered, *stars] if chosen is None else [mask_of(chosen)]
        for chosen in (options.a, options.b)
    )
    tight = set(offered)

    def interest(pair: tuple[int, int]) -> tuple[bool, ...]:
        a, b = pair
        return bool(a & ~b and b & ~a), {a, b} <= tight, bool(a & b), a != b

    return max(((a, b) for a in firsts for b in seconds), key=interest)


def _menu(setting: Setting, choice: str, chosen: Sequence[int], offered: Sequence[int]) -> Options:
    graph = setting.graph
    options = {
        as_picked(
            graph, members(mask)
        ): f"{indexed_name('T', place)} = {set_name(graph, members(mask))}"
        for place, mask in enumerate(offered)
    }
    options.setdefault(as_picked(graph, chosen), set_name(graph, chosen))
    return Options(choice, options, as_picked(graph, chosen), f"{choice.upper()} is")


def _edit_buttons(setting: Setting, pair: Uncrossing) -> Buttons:
    a, b = (as_picked(setting.graph, part) for part in pair.sets[:2])
    buttons = (Button(f"Edit {name.upper()}", choose(editing=name, a=a, b=b)) for name in "ab")
    return Buttons(tuple(buttons), "To try any sets, by clicking vertices:")


def _gesture(setting: Setting) -> Gesture | None:
    options = setting.options
    name = options.editing
    if name is None or (options.a if name == "a" else options.b) is None:
        return None
    hint = f"Click a vertex to put it into {name.upper()}, or take it out."
    return Gesture(f"Edit {name.upper()}", hint, click=toggle(name))


def _caption(setting: Setting, pair: Uncrossing) -> str:
    if pair.nested:
        return "One of A and B contains the other, so there is nothing to uncross."
    if not pair.works:
        return f"**These two do not uncross.** {obstacle(setting.graph, pair, _NAMES)}"
    meet = "A ∩ B and A ∪ B are tight too" if pair.sets[2] else "A ∩ B is empty and A ∪ B is tight"
    where = " where $x > 0$" if pair.mismatch else ""
    return f"**These two uncross.** {meet}, and the constraints add up{where}."


def _values(setting: Setting, pair: Uncrossing) -> Table:
    graph, family, lines = setting.graph, pair.family, []
    for label, row, has_row in zip(_NAMES, pair.rows, pair.in_family, strict=True):
        slack = row.slack(setting.values)
        value = slack + 1 if family.covers else -slack - family.extra
        badge, tone = slack_badge(slack) if has_row else ("no constraint", "")
        cells = (
            f"**{label}** = {set_name(graph, row.vertices)}",
            Tagged(number(value), badge, tone),
        )
        lines.append(Line(cells, set_light(graph, row.vertices)))
    return Table(("Set", "$x(S)$" if family.covers else "$f_x(S)$"), tuple(lines))


def _supermodularity(setting: Setting, pair: Uncrossing) -> list[Block]:
    if pair.family.covers:
        text = "$x(A) + x(B) = x(A \\cap B) + x(A \\cup B)$ always, but A ∩ B may need no cover."
        return [Paragraph(text)]
    values, (a, b, meet, join) = setting.values, (f - pair.family.extra for f in pair.shortfalls)
    sign = "=" if not pair.gain else "<" if pair.gain > 0 else ">"
    if not below_half(values):
        top = x_equals(setting.graph, values, largest(values))
        condition = f"This is guaranteed only when every $x$ < 1/2, and here {top}."
    elif pair.family == WEAK_SETS:
        condition = (
            "Every $x$ < 1/2 here, so this is guaranteed. At a feasible $x$, tight sets uncross."
        )
    else:
        condition = "Every $x$ < 1/2 here, so this is guaranteed."
    lines = (
        r"$f_x(A) + f_x(B) \le f_x(A \cap B) + f_x(A \cup B)$",
        f"here {relation_chain('', ('', a + b), (sign, meet + join))}",
        condition,
    )
    holds = pair.gain >= 0
    return [
        Card(
            "Supermodularity",
            lines,
            "holds" if holds else "fails",
            None,
            "good" if holds else "bad",
        )
    ]


def _identity(setting: Setting, pair: Uncrossing) -> list[Block]:
    wrong, values = list(pair.mismatch), setting.values
    columns = sorted(pair.sets[3], key=lambda v: v not in wrong)
    rows = [MatrixRow(*entry) for entry in zip(_NAMES, pair.rows, FOUR_TONES, strict=True)]
    verdict = f"fails in {count_phrase(len(wrong), 'column')}" if wrong else "holds"
    return [
        Heading(f"row(A) + row(B) = row(A ∩ B) + row(A ∪ B): {verdict}"),
        *matrix(setting.spec, values, columns, rows, wrong),
    ]


def _between(setting: Setting, pair: Uncrossing) -> list[Block]:
    if pair.family.covers:
        return []
    if not pair.between:
        return [Paragraph("No edge joins A − B to B − A.")]
    page, pager = paginate(blamed_edges(pair), setting.spec, "between-page", 20)
    lines = tuple(
        Line(
            (edge_name(setting.graph, edge), number(pair.weight(edge))),
            Light(edge, (edge,)),
            "bad" if pair.weight(edge) < 0 else "",
        )
        for _, edge in page
    )
    why = (
        "An edge from A − B to B − A lies in A ∪ B alone. It adds 1 to the coefficient of each "
        "end, and $1 - x_u - x_v$ to $f_x$."
    )
    return [
        Paragraph(why),
        Table(("Edge that prevents it", "$1 - x_u - x_v$"), lines, even=True),
        *pager,
    ]
