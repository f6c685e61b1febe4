"""Ties as a view keeps them, by name, and the buttons that decide one."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from fvslib.combinatorial.ties import Tie, Ties
from fvslib.graphs.instance import Instance
from fvslib.model.steps import Raise
from fvslib.views.blocks import Block, Button, Buttons, Menu, choice_event, choose, keep_step
from fvslib.views.options.algorithms import AlgorithmsOptions
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, set_name

_MOST_BUTTONS = 12


def chosen_ties(spec: ViewSpec) -> Ties:
    return AlgorithmsOptions.of(spec).ties


def tie_buttons(spec: ViewSpec, round: int, equals: Sequence[int], taken: int) -> list[Block]:
    """The buttons that choose among equally good vertices."""
    options = [(name(spec.graph, v), [v], v == taken) for v in equals]
    return _buttons(spec, round, "vertex", options)


def pick_menu(spec: ViewSpec, round: int, titles: Mapping[int, str], taken: int) -> Menu:
    """The menu in which the user buys any vertex in this round. Later decisions then lapse."""
    earlier = [tie for tie in chosen_ties(spec) if tie.round < round]
    keys = {v: stored_ties(spec.graph, [*earlier, Tie(round, "pick", v)]) for v in titles}
    by_key = {keys[v]: title for v, title in titles.items()}
    return Menu("Vertex to buy", by_key, keys[taken], keep_step(choice_event("ties")))


def stored_ties(graph: Instance, ties: Iterable[Tie]) -> str:
    return json.dumps([(tie.round, tie.what, graph.labels[tie.vertex]) for tie in ties])


def set_tie_buttons(spec: ViewSpec, round: int, step: Raise) -> list[Block]:
    """The buttons that choose among the sets that could have been raised."""
    options = [
        (
            set_name(spec.graph, members),
            _distinguishing_vertices(members, step.tied[:i]),
            members == step.vertices,
        )
        for i, members in enumerate(step.tied)
        if i < _MOST_BUTTONS or members == step.vertices
    ]
    return _buttons(spec, round, "set", options)


def _distinguishing_vertices(members: Sequence[int], earlier: Sequence[Sequence[int]]) -> list[int]:
    """Vertices of a set that no earlier set holds all of, so that a wish for them picks it."""
    rarest_first = sorted(members, key=lambda v: sum(v in other for other in earlier))
    for count in range(1, len(members)):
        if not any(set(rarest_first[:count]).issubset(other) for other in earlier):
            return rarest_first[:count]
    return rarest_first


def _buttons(
    spec: ViewSpec,
    round: int,
    what: Literal["vertex", "set"],
    options: Sequence[tuple[str, list[int], bool]],
) -> list[Block]:
    """Each option is a title, the vertices to wish for, and whether it was taken.

    Choosing one lets the wishes for later decisions lapse.
    """
    if len(options) < 2:
        return []
    earlier = [
        tie
        for tie in chosen_ties(spec)
        if tie.round < round or (tie.round, tie.what, what) == (round, "set", "vertex")
    ]
    buttons = []
    for place, (title, wished, taken) in enumerate(options):
        if place < _MOST_BUTTONS or taken:
            ties = [*earlier, *(Tie(round, what, v) for v in wished)]
            buttons.append(
                Button(title, keep_step(choose(ties=stored_ties(spec.graph, ties))), primary=taken)
            )
    return [Buttons(tuple(buttons), "**A tie.** You may choose:")]
