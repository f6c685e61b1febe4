"""A branch-and-bound tree. The side that deletes a vertex hangs to the left."""

from collections.abc import Iterator, Mapping, Sequence

from fvslib.graphs.instance import Instance
from fvslib.model.branching import Decisions, TreeNode
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke, disc
from fvslib.views.figures.scene import Light, Tone
from fvslib.views.text.markup import number, verbatim

_TONES: Mapping[str, Tone] = {
    "branch": "",
    "solution": "good",
    "bound": "faded",
    "infeasible": "bad",
}
_TOP, _MOST_HEIGHT, _LEVEL = 16, 250, 52
_BOX_WIDTH, _BOX_HEIGHT, _LETTER_WIDTH = 52, 22, 8
_DESCRIPTION = "The search tree. Below a node, the left side deletes a vertex, the right keeps it."


class TreeChart:
    """Places are those of the whole tree of `nodes`, so that nothing moves as it grows."""

    def __init__(self, graph: Instance, nodes: Sequence[TreeNode]) -> None:
        self._graph, self._nodes = graph, nodes
        self._sides = {
            node.decisions: node.decisions.sides(node.vertex)
            for node in nodes
            if node.vertex is not None
        }
        in_order = list(self._preorder())
        leaves = [each for each in in_order if each not in self._sides]
        self._slot = min(PANEL_WIDTH / len(leaves), 3 * _BOX_WIDTH)
        left = (PANEL_WIDTH - self._slot * len(leaves)) / 2
        self._across = {leaf: left + self._slot * (i + 0.5) for i, leaf in enumerate(leaves)}
        for parent in filter(self._sides.__contains__, reversed(in_order)):
            self._across[parent] = sum(self._across[side] for side in self._sides[parent]) / 2
        self._levels = max(map(_depth, leaves))
        self._level = min(_LEVEL, _MOST_HEIGHT / max(self._levels, 1))
        self._roomy = self._slot >= _BOX_WIDTH + 2 and self._level >= 1.8 * _BOX_HEIGHT

    def _preorder(self) -> Iterator[Decisions]:
        stack = [Decisions()]
        while stack:
            yield (decisions := stack.pop())
            stack += reversed(self._sides.get(decisions, ()))

    def _place(self, decisions: Decisions) -> tuple[float, float]:
        return self._across[decisions], _TOP + self._level * _depth(decisions)

    def diagram(self, solved: int, current: TreeNode | None = None) -> Diagram:
        """The first `solved` nodes, and the open ones below them."""
        nodes = self._nodes[:solved]
        done = {node.decisions for node in nodes}
        lines: list[Shape] = []
        marks: list[Shape] = []
        for node in nodes:
            for side in self._sides.get(node.decisions, ()):
                ends = self._place(node.decisions), self._place(side)
                lines.append(Stroke(ends, "faded", dashed=side not in done))
                if side not in done:
                    marks.append(disc(*ends[1], min(4, self._slot / 2), tone="faded"))
            marks += self._marks(node, node is current)
        height = 2 * _TOP + self._level * self._levels
        return Diagram(PANEL_WIDTH, height, (*lines, *marks), _DESCRIPTION)

    def _marks(self, node: TreeNode, is_current: bool) -> Iterator[Shape]:
        (across, down), tone = self._place(node.decisions), _TONES[node.outcome]
        light = Light(node.decisions.deleted + node.decisions.kept)
        if not self._roomy:
            radius = max(1.5, min(6, self._slot / 2, self._level / 2))
            if is_current:
                yield disc(across, down, radius + 4, tone="set", fill="tint")
            yield disc(across, down, radius, tone=tone, fill="solid", light=light)
            return
        if is_current:
            yield Box(across, down, _BOX_WIDTH + 7, _BOX_HEIGHT + 7, "", "set", "solid", 7)
            yield Box(across, down, _BOX_WIDTH, _BOX_HEIGHT)
        bound = "none" if node.bound is None else number(node.bound)
        if len(bound) * _LETTER_WIDTH > _BOX_WIDTH:
            bound = "…"
        box = Box(across, down, _BOX_WIDTH, _BOX_HEIGHT, bound, tone, light=light, size=13)
        yield box._replace(fill="tint") if tone else box
        if node.vertex is not None:
            label = self._graph.labels[node.vertex]
            label = label if len(label) <= 8 else f"{label[:7]}…"
            yield Label(across, down + _BOX_HEIGHT, verbatim(label), size=13, bold=True)


def _depth(decisions: Decisions) -> int:
    return len(decisions.deleted) + len(decisions.kept)
