"""The moves of a primal–dual run by hand, as a choice stores them.

The choice is a JSON list of ``["follow", count]``, ``["raise", family, labels, amount]``,
``["buy", label]``, ``["reconsider", label]`` and ``["finish"]``. A raise without an amount goes on
until a vertex is tight. A last raise by "0" is the set that the user is still choosing, and its
family may be "" for whichever suits it.
"""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from fvslib.analysis.steering.by_hand import MOST_MOVES, HandMove
from fvslib.errors import ChoiceError, LimitError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number, show
from fvslib.views.options.value_types import Renaming, ValueType, stored_json, vertex_labelled
from fvslib.views.spec import Choice, ViewSpec

UNTIL_TIGHT = "tight"


class HandMoves(ValueType[tuple[HandMove, ...]]):
    accepts = "a list of moves, or `[]` to start; see [algorithms.md](algorithms.md#by-hand)"
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> tuple[HandMove, ...]:
        if not isinstance(entries := stored_json(choice), list):
            raise ChoiceError(f"{name} must be a list of moves, not {quote_text(choice)}")
        if len(entries) > MOST_MOVES:
            raise LimitError(f"a run by hand has at most {MOST_MOVES} moves; let it finish")
        return tuple(_read_move(entry, spec) for entry in entries)

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        """The moves up to the first that names a vertex which is gone."""
        if not isinstance(entries := stored_json(choice), list):
            return None
        kept: list[list[Any]] = []
        for entry in entries:
            match entry:
                case ["raise", family, [*labels], *amount] if {*map(str, labels)} <= set(names):
                    kept.append(["raise", family, [names[str(one)] for one in labels], *amount])
                case ["buy" | "reconsider" as action, label] if str(label) in names:
                    kept.append([action, names[str(label)]])
                case ["follow" | "finish", *_]:
                    kept.append(entry)
                case _:
                    break
        return json.dumps(kept)

    def on_another_graph(self, choice: Choice) -> Choice | None:
        return "[]"


def _read_move(entry: object, spec: ViewSpec) -> HandMove:
    match entry:
        case ["follow", int(count)] if count >= 0:
            return HandMove("follow", amount=Fraction(count))
        case ["raise", str(family), [*labels], *rest] if len(rest) <= 1:
            vertices = tuple(vertex_labelled(str(label), spec) for label in labels)
            amount = parse_number(rest[0], "the amount") if rest else None
            if amount is None or amount >= 0:
                return HandMove("raise", vertices, family, amount)
        case ["buy", label]:
            return HandMove("buy", (vertex_labelled(str(label), spec),))
        case ["reconsider", label]:
            return HandMove("reconsider", (vertex_labelled(str(label), spec),))
        case ["finish"]:
            return HandMove("finish")
    raise ChoiceError(
        f"{quote_text(entry)} is not a move; write one such as "
        '["raise", "cycle-cover", ["a", "b", "c"]] or ["buy", "a"]'
    )


def stored_moves(graph: Instance, moves: Iterable[HandMove]) -> str:
    """The choice that `HandMoves` reads as these moves."""
    entries: list[list[Any]] = []
    for action, vertices, family, amount in moves:
        labels = [graph.labels[v] for v in vertices]
        if action == "raise":
            entries.append([action, family, labels, *([] if amount is None else [show(amount)])])
        else:
            entries.append([action, *labels, *([] if amount is None else [int(amount)])])
    return json.dumps(entries)


def after_steering(
    choice: Choice, keep: int, action: str, labels: Sequence[str], family: str, amount: str
) -> str:
    """The moves after a click or a drag. All but the first `keep` are dropped, unless it is −1."""
    entries = stored_json(choice)
    entries = entries if isinstance(entries, list) else []
    entries = entries if keep < 0 else entries[:keep]
    if action == "reconsider":
        return json.dumps([*entries, [action, *labels]])
    if action == "raise":
        entries.append(["raise", family, labels, *([] if amount == UNTIL_TIGHT else [amount])])
        return json.dumps(entries)
    members: list[str] = []
    match entries:
        case [*entries, ["raise", str(family), [*members], "0"]]:
            pass
    # While a set is being chosen, a click on a tight vertex only puts it in or takes it out.
    if action == "buy" and not members:
        return json.dumps([*entries, [action, *labels]])
    if action == "select":
        members = list(labels)
    elif all(label in members for label in labels):
        members = [label for label in members if label not in labels]
    else:
        members += [label for label in labels if label not in members]
    # One of the user's own constraints belongs to one set, so another set needs another family.
    family = "" if ">=" in family else family
    return json.dumps([*entries, ["raise", family, members, "0"]] if members else entries)
