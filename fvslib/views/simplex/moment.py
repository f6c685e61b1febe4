"""One moment of a walk, which the picture, the table and the polyhedron all show."""

import json
from dataclasses import dataclass
from fractions import Fraction

from fvslib.analysis.pivoting.method import Move
from fvslib.analysis.pivoting.walk import BasicPoint, Pivot, SimplexWalk
from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import BOUNDS, Inequality
from fvslib.graphs.instance import Instance
from fvslib.model.row import ZERO, x
from fvslib.views.blocks import NEXT_STEP, choose, keep_step, onward
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.scene import Light
from fvslib.views.text.algebra import symbol
from fvslib.views.text.markup import plain, with_meaning
from fvslib.views.text.point_words import inequality_light, inequality_title

_LONGEST_TITLE = 24
_NOUNS = {"cycle": "Cycle", "set": "Set", "subgraph": "Subgraph", "two-pseudotree": "Set"}


@dataclass(frozen=True)
class PivotState:
    """Before the pivot at `place`; or in it, when the released constraint has the slack `slid`."""

    graph: Instance
    walk: SimplexWalk
    place: int
    slid: Fraction | None = None

    @property
    def pivot(self) -> Pivot | None:
        """The pivot that is under way or comes next; None at the end of the walk."""
        return self.walk.pivots[self.place] if self.place < len(self.walk.pivots) else None

    @property
    def moving(self) -> Pivot | None:
        """The pivot that is under way."""
        return None if self.slid is None else self.pivot

    @property
    def basic(self) -> BasicPoint:
        """The extreme point and basis at which the pivot starts."""
        return self.walk.bases[self.place]

    @property
    def values(self) -> Values:
        return self.moving.point_at(self.slid) if self.moving and self.slid else self.basic.values

    @property
    def cost(self) -> Fraction:
        slope = self.basic.slope(self.moving.released) if self.moving else ZERO
        return self.basic.cost + slope * (self.slid or ZERO)

    @property
    def is_blocked(self) -> bool:
        """Whether the pivot has got as far as its blocking constraint."""
        length = self.moving.length if self.moving else None
        return length is not None and self.slid is not None and self.slid >= length

    @property
    def variables(self) -> list[int]:
        return [v for v in self.graph.vertices if v not in self.graph.undeletable]

    def constraint(self, number: int) -> Inequality:
        return self.walk.constraints[number]

    def bounded_vertex(self, number: int) -> int | None:
        """The v of a constraint x_v ≥ 0; None for any other constraint."""
        row = self.constraint(number).row
        return row.witness.vertices[0] if row.family == BOUNDS else None

    def title(self, number: int) -> str:
        """A constraint's number, counted from 1, and what it is. A long name shows on pointing."""
        title = self.plain_title(number)
        if self.bounded_vertex(number) is None and len(plain(title)) > _LONGEST_TITLE:
            kind, vertices, _ = self.constraint(number).row.witness
            noun = _NOUNS.get(kind, "Constraint")
            title = with_meaning(f"{noun} of {len(vertices)}" if kind in _NOUNS else noun, title)
        return f"{tag(number)} {title}"

    def plain_title(self, number: int) -> str:
        if (v := self.bounded_vertex(number)) is not None:
            return rf"${symbol(self.graph, x(v))} \ge 0$"
        return inequality_title(self.graph, self.constraint(number))

    def light(self, number: int) -> Light:
        return inequality_light(self.graph, self.constraint(number))

    def letting_go(self, number: int) -> Event:
        """Make this the next pivot, and step into it. The user's later moves lapse."""
        if self.pivot and self.pivot.released == number:
            return NEXT_STEP
        return onward(self._choosing(Move(self.place, number)))

    def blocked_by(self, released: int, blocking: int) -> Event:
        return keep_step(self._choosing(Move(self.place, released, blocking)))

    def _choosing(self, move: Move) -> Event:
        earlier = [
            Move(place, pivot.released, pivot.blocking)
            for place, pivot in enumerate(self.walk.pivots[: self.place])
            if pivot.chosen
        ]
        return choose(moves=json.dumps([*earlier, move]))


def tag(number: int) -> str:
    """How a constraint is called in a sentence or on a face."""
    return f"({number + 1})"
