"""Some relaxations have a set of variables for each edge, and a picture shows only one set.

Pointing at a constraint of another set would light it among the wrong arrows, so it lights nothing.
"""

import json
from dataclasses import dataclass
from typing import Self

from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Variable
from fvslib.polyhedra.family import Family
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Menu, Options, Paragraph
from fvslib.views.figures.point_scenes import point_picture
from fvslib.views.figures.scene import Light
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_light
from fvslib.views.text.markup import edge_name, invitation

# The witnesses and the variables of these families all begin with their edge.
_PICTURES_FOR_EACH_EDGE = ("complete-orientation", "distances")


@dataclass(frozen=True)
class DrawnEdge:
    """The edge whose variables of `family` are in the picture. With no family, all are."""

    graph: Instance
    family: Family | None = None
    pair: tuple[int, ...] = ()

    @classmethod
    def of(cls, spec: ViewSpec, relaxation: Relaxation) -> Self:
        family = next((family for family in relaxation.families if family.picture), None)
        if family and family.picture in _PICTURES_FOR_EACH_EDGE:
            for menu in point_picture(spec, relaxation, {})[1]:
                if isinstance(menu, Menu | Options):
                    pair = tuple(spec.graph.place[end] for end in json.loads(menu.chosen))
                    return cls(spec.graph, family, pair)
        return cls(spec.graph)

    def misses(self, row: Row) -> bool:
        """Whether a constraint is about variables that are not in the picture."""
        ours = self.family is not None and row.family == self.family.key
        return ours and row.witness.vertices[:2] != self.pair

    def light(self, row: Row) -> Light | None:
        return None if self.misses(row) else row_light(self.graph, row)

    def variable_light(self, variable: Variable) -> Light | None:
        ours = self.family is not None and variable.kind in self.family.symbols
        if ours and variable.at[:2] != self.pair:
            return None
        return Light(variable.at, tuple(self.graph.edges_within(variable.at)))

    def notice(self) -> list[Block]:
        """Why some lines of a table light nothing."""
        if not self.family:
            return []
        edge = edge_name(self.graph, self.pair)
        text = invitation(f"Only the lines for the edge {edge}, which is drawn, light up.")
        return [Paragraph(text, quiet=True)]
