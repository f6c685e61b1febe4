"""Each algorithm in a few lines. A line's key is how a frame names the one to light."""

from fvslib.views.blocks import Code
from fvslib.views.text.glossary import term

Listing = dict[str, tuple[int, str]]

_SEMI_DISJOINT = term("semi-disjoint", "semi-disjoint cycle")
_PRUNE = (1, "prune the vertices of degree at most 1")
_BUY = (1, "buy a tight vertex, and remove it")
_REVERSE = (0, "**last to first**, give back each that is not needed")
_MATROID = {
    "loop": (0, "**while** what is left, $S$, has a nullity $N(S) > 0$"),
    "density": (1, "raise its constraint: $u$ pays at the rate $N(S) - N(S - u)$"),
    "buy": _BUY,
    "reverse": _REVERSE,
}


def _ascent(cover: str, density: str, buy: tuple[int, str] = _BUY) -> Listing:
    return {
        "loop": (0, "**while** a cycle is left"),
        "prune": _PRUNE,
        "cover": (1, f"**if** a cycle $C$ is {_SEMI_DISJOINT}, {cover}"),
        "density": (1, f"**else** {density}"),
        "buy": buy,
        "reverse": _REVERSE,
    }


LISTINGS: dict[str, Listing] = {
    "primal-dual": _ascent(
        r"raise the dual variable of $x(C) \ge 1$",
        "raise the weak density constraint of all remaining vertices",
    ),
    "primal-dual-strong-density": _ascent(
        "raise the strong density constraint of $C$",
        "raise the strong density constraint of all remaining vertices",
    ),
    "local-ratio": _ascent(
        "subtract a layer that is constant on $C$",
        "subtract a layer proportional to $d(v) - 1$",
        (1, "buy every vertex whose cost has reached 0"),
    ),
    "primal-dual-pseudoforest": {
        "loop": (0, "**while** a component has two cycles"),
        "prune": (1, "prune, and set aside components that are cycles"),
        "cover": (1, r"**if** two semi-disjoint cycles meet, raise $x(U) \ge 1$ on their union"),
        "density": (1, "**else** raise the weak density constraint of all remaining vertices"),
        "buy": _BUY,
        "reverse": _REVERSE,
    },
    "primal-dual-cycles": {
        "loop": (0, "**while** a cycle is left"),
        "prune": _PRUNE,
        "cover": (1, r"raise $x(C) \ge 1$ for a cycle with the fewest branch vertices"),
        "buy": _BUY,
        "reverse": _REVERSE,
    },
    "primal-dual-matroid": _MATROID,
    "primal-dual-matroid-pseudoforest": _MATROID,
    "primal-dual-vertex-cover": {
        "loop": (0, "**while** an edge is left"),
        "prune": (1, "prune the isolated vertices"),
        "cover": (1, r"raise the dual variable of $x_u + x_v \ge 1$ for any edge $uv$"),
        "buy": _BUY,
        "reverse": _REVERSE,
    },
    "half-rounding": {
        "solve": (0, "solve the edge LP, once"),
        "buy": (0, r"buy every vertex with $x_u \ge 1/2$"),
    },
    "threshold-rounding": {
        "solve": (0, r"solve the orientation LP for the density $\rho$, once"),
        "buy": (0, r"delete every vertex with $x_u > \varepsilon$"),
    },
    "becker-geiger": {
        "loop": (0, "**while** a cycle is left"),
        "choose": (1, "find the least ratio $r$ of remaining cost to degree"),
        "buy": (1, "buy that vertex, and remove it"),
        "prune": _PRUNE,
        "discount": (
            1,
            ("subtract $r$ from the cost of each remaining vertex, for each edge that it lost"),
        ),
        "reverse": _REVERSE,
    },
    "iterative-rounding": {
        "loop": (0, "**while** what is left still needs a deletion"),
        "solve": (1, "find an optimal extreme point of its LP"),
        "buy": (1, "buy a vertex with the largest $x$, and remove it"),
    },
    "branch-and-bound": {
        "solve": (0, "**while** a node is open, solve the LP of the newest with the least bound"),
        "close": (1, "**if** nothing there can beat the best solution, close it"),
        "solution": (1, "**else if** $x$ is a solution, it is the new best"),
        "branch": (1, "**else** open two nodes: delete a vertex, or keep it"),
    },
    "cutting-planes": {
        "solve": (0, "solve the LP with the constraints found so far"),
        "oracle": (0, "ask the oracle for a constraint that $x$ violates"),
        "add": (1, "**if** there is one, add it and start again"),
        "stop": (1, "**else** $x$ is optimal for the whole family"),
    },
}


def code_blocks(algorithm: str) -> dict[str, Code]:
    """The listing with each line lit in turn, and under "" with none."""
    listing = LISTINGS[algorithm]
    lines = tuple(listing.values())
    return {"": Code(lines)} | {key: Code(lines, i) for i, key in enumerate(listing)}
