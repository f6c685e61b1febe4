"""The layers of a picture: kinds of label that a reader, or a lesson, turns on and off."""

from collections.abc import Iterable
from typing import Literal

Layer = Literal[
    "names", "values", "zeros", "costs", "shares", "loads", "distances", "labels", "duals"
]

LAYERS: dict[Layer, str] = {
    "names": "Names",
    "values": "Values",
    "zeros": "Zeros",
    "costs": "Costs",
    "shares": "Shares of edges",
    "loads": "Loads",
    "distances": "Distances",
    "labels": "Label variables",
    "duals": "Dual variables",
}
"""Each layer's title, in the order of the Layers menu."""

SWITCHES = tuple(switch for layer in LAYERS for switch in (layer, f"no-{layer}"))
"""What the option `layers` may list: "loads" turns a layer on, and "no-loads" turns it off."""


def layers_on(hidden: Iterable[Layer], switches: Iterable[str]) -> frozenset[Layer]:
    """The layers that show, in a scene that starts without those in `hidden`.

    >>> sorted(set(LAYERS) - layers_on(["zeros", "loads"], ["loads", "no-names"]))
    ['names', 'zeros']
    """
    is_on: dict[str, bool] = dict.fromkeys(hidden, False)
    for switch in switches:
        is_on[switch.removeprefix("no-")] = not switch.startswith("no-")
    return frozenset(layer for layer in LAYERS if is_on.get(layer, True))
