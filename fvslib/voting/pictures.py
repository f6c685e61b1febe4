"""A ballot, its tally and its answer, each as a view for the projector and for the phones."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from fvslib.render.attributes import highlight_attributes
from fvslib.render.elements import Html, element
from fvslib.render.mathml import to_html
from fvslib.render.payload import payload
from fvslib.views.blocks import Block, Callout, Frame, Paragraph, View
from fvslib.views.figures.scene import Hull, Key, Light, Mark, Scene, Slice
from fvslib.views.text.markup import number, set_name
from fvslib.voting.ballot import LONGEST_NUMBER, Answer, Ballot, Entry, Part, Vote

_MOST_BARS, _MOST_HULLS = 6, 3
_MOST_VERTEX_BUTTONS = 40
_VOTE_TONE = 0
Payload = dict[str, Any]


def ballot_payload(ballot: Ballot) -> Payload:
    """The question, with the form that assets/hosts/phone.js makes live."""
    parts = (_part_html(ballot, part, place) for place, part in enumerate(ballot.parts))
    form = element("form", parts, element("button", "Send", class_="primary send"), novalidate=True)
    return _payload(ballot, ballot.scene, ballot.givens, form)


def _part_html(ballot: Ballot, part: Part, place: int) -> Html:
    legend = element("legend", to_html(part.label))
    if not part.options:
        field = element("input", maxlength=LONGEST_NUMBER, autocomplete="off", spellcheck="false")
        label = element("label", to_html(part.label), field)
        return element("fieldset", label, class_="typed", data_part=place)
    offered = [(index, option) for index, option in enumerate(part.options) if option.is_offered]
    if part.is_on_graph:
        offered.sort(key=lambda one: _alphabetical_place(ballot, one[1].vertex))
    buttons = (
        element(
            "button",
            element("b", option.letter) if option.letter else None,
            element("span", to_html(option.title + option.details)),
            type="button",
            class_="detailed" if option.details else None,
            aria_pressed="false",
            data_option=index,
            data_vertex=option.vertex,
            data_light=option.light if option.vertex is None else None,
            hidden=option.vertex is not None and len(offered) > _MOST_VERTEX_BUTTONS,
        )
        for index, option in offered
    )
    look = "vertices" if part.is_on_graph else "options"
    return element(
        "fieldset", legend, buttons, class_=look, data_part=place, data_several=part.several
    )


def _alphabetical_place(ballot: Ballot, vertex: int | None) -> tuple[bool, str]:
    """A key that sorts vertices by name, with v2 before v10, and other options after them."""
    name = "" if vertex is None else ballot.graph.labels[vertex].casefold()
    return vertex is None, re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)


def tally_payload(ballot: Ballot, votes: Counter[Vote], answer: Answer | None = None) -> Payload:
    """How the room voted, on the graph and as bars. With the answer, what was right as well."""
    scene = tally_scene(ballot, votes, answer)
    blocks: list[Block] = []
    if answer:
        right = sum(votes[vote] for vote in answer.right)
        score = Paragraph(f"**{right} of {votes.total()}** answered correctly.")
        blocks = [Callout(answer.words, "good"), *[score] * bool(votes)]
    return _payload(ballot, scene, blocks, _bars(ballot, votes, answer))


def tally_scene(ballot: Ballot, votes: Counter[Vote], answer: Answer | None = None) -> Scene:
    """A vertex fills to the share of the votes that name it. A popular set gets a hull."""
    scene, part = answer.scene if answer else ballot.scene, ballot.parts[0]
    picks = _picks(votes)
    if not part.is_on_graph:
        if answer:
            return scene  # It marks the right constraint, which the others' hulls would obscure.
        chosen = ((part.options[place], count) for place, count in picks.most_common(_MOST_HULLS))
        hulls = (
            Hull(option.light.vertices, f"{option.letter}: {_count_votes(count)}", tone)
            for tone, (option, count) in enumerate(chosen)
            if option.light and option.light.vertices
        )
        return replace(scene, hulls=(*scene.hulls, *hulls))
    marks = {}
    for v in ballot.graph.vertices:
        mark, count = scene.marks.get(v, Mark()), picks[v]
        marks[v] = Mark(
            (Slice(count / votes.total(), _VOTE_TONE),) if count else (),
            _count_votes(count) if count else "",
            (mark.value, *mark.notes) if mark.value else mark.notes,
            "good" if answer and v in answer.vertices else mark.tone,
            "y",
        )
    keys = [key for key in scene.legend if key.shape not in ("pie", "disc")]
    keys.append(Key("pie", _VOTE_TONE, "share of the votes"))
    if answer and answer.vertices:
        keys.append(Key("ring", "good", "a solution" if part.several else "right"))
    return replace(scene, marks=marks, legend=tuple(keys)).showing("values")


def _picks(votes: Counter[Vote]) -> Counter[int]:
    """How many votes picked each option of the first part."""
    firsts = (vote[0] for vote in votes.elements())
    return Counter(place for first in firsts if isinstance(first, tuple) for place in first)


def _count_votes(count: int) -> str:
    return "1 vote" if count == 1 else f"{count} votes"


def _bars(ballot: Ballot, votes: Counter[Vote], answer: Answer | None) -> Html:
    if not votes:
        return element("p", "Nobody has answered.", class_="quiet")
    ranked = sorted(votes, key=lambda vote: (-votes[vote], vote))
    shown, right = ranked[:_MOST_BARS], answer.right if answer else frozenset()
    if right and right.isdisjoint(shown):
        shown[-1] = next(vote for vote in ranked if vote in right)
    rows = [
        element(
            "li",
            element("span", to_html(vote_markup(ballot, vote))),
            element("em", "✓ right") if vote in right else None,
            element("b", str(votes[vote])),
            class_="right" if vote in right else None,
            style=f"--share:{100 * votes[vote] / votes.total():.1f}%",
            **highlight_attributes(_light(ballot.parts[0], vote[0])),
        )
        for vote in shown
    ]
    if rest := votes.total() - sum(votes[vote] for vote in shown):
        words = element("span", "Other answers", class_="quiet")
        rows.append(element("li", words, element("b", str(rest))))
    return element("ol", rows, class_="tally", aria_label="Tally")


def vote_markup(ballot: Ballot, vote: Vote) -> str:
    """A vote in words. They are all the ballot's own, or the digits of a fraction."""

    def entries() -> Iterator[str]:
        for part, entry in zip(ballot.parts, vote, strict=True):
            if isinstance(entry, Fraction):
                yield number(entry)
            elif part.is_on_graph and part.several:
                yield set_name(ballot.graph, entry)
            elif part.several or (len(vote) > 1 and not part.is_on_graph):
                yield ", ".join(part.options[place].letter for place in entry)
            else:
                yield part.options[entry[0]].caption

    return " and ".join(entries())


def _light(part: Part, entry: Entry) -> Light | None:
    if isinstance(entry, Fraction):
        return None
    return Light(entry) if part.is_on_graph and part.several else part.options[entry[0]].light


def _payload(ballot: Ballot, scene: Scene, blocks: Sequence[Block], last: Html) -> Payload:
    frame = Frame(scene, ballot.question, body=blocks)
    data = payload(View(ballot.graph, [frame], layers=ballot.layers))
    data["frames"][0]["body"].append(len(data["html"]))
    data["html"].append(last)
    return data
