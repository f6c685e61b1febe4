"""What the frames about one basis share: names, colours, the matrix and the rank."""

from collections.abc import Iterable, Sequence

from fvslib.analysis.points.basis import Basis
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.set_families import mask_of
from fvslib.views.blocks import Block, Frame, Paragraph, Stat, Stats
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Hull, Scene, Tone
from fvslib.views.proofs.matrix import MatrixRow, matrix
from fvslib.views.proofs.setting import Setting, indexed_name, tab_bar
from fvslib.views.text.point_words import point_scene


class BasisBoard:
    """The finished basis is S₁, S₂, …; on the way there, tight sets are T₁, T₂, …."""

    def __init__(self, setting: Setting, found: Basis) -> None:
        self.setting, self.found = setting, found
        self.graph, self.values = setting.graph, setting.values
        self.zeros = [v for v in self.graph.vertices if not self.values[v]]
        met = {mask_of(row.vertices) for step in found.steps for row in (step.row, *step.chain)}
        order = sorted(sorted(met), key=int.bit_count)
        self._names = {mask: indexed_name("T", place) for place, mask in enumerate(order)}
        # A set keeps its colour while the chain grows round it, and when it is trimmed.
        self._tones: dict[Inequality, int] = {}
        for step in found.steps:
            self._tones |= {row: place for place, row in enumerate((*step.chain, *step.crossing))}
        entering = [*(v for row in found.rows for v in row.vertices), *self.graph.vertices]
        self._columns = sorted(dict.fromkeys(entering), key=lambda v: not self.values[v])

    def name(self, row: Inequality) -> str:
        return self._names[mask_of(row.vertices)]

    def in_hand(self, rows: Iterable[Inequality]) -> list[MatrixRow]:
        return [MatrixRow(self.name(row), row, self._tones[row]) for row in rows]

    def finished(self) -> list[MatrixRow]:
        return [MatrixRow(indexed_name("S", i), row, i) for i, row in enumerate(self.found.rows)]

    def scene(self, rows: Sequence[MatrixRow]) -> Scene:
        sets = [Hull(entry.row.vertices, entry.label, entry.tone) for entry in rows]
        return point_scene(self.graph, self.values, sets, always_copies=len(self.found.rows) > 1)

    def matrix(self, rows: Sequence[MatrixRow]) -> list[Block]:
        blocks = matrix(self.setting.spec, self.values, self._columns, rows)
        zeros = (
            "Each row lists the coefficients of a constraint. The grey columns are the "
            "vertices with $x = 0$."
        )
        return [*blocks, Paragraph(zeros, quiet=True)] if self.zeros else blocks

    def frame(
        self, chapter: Chapter, caption: str, scene: Scene, body: Sequence[Block], rows: int
    ) -> Frame:
        """`rows` counts the independent tight rows in hand."""
        rank, size = len(self.zeros) + rows, len(self.values)
        tone: Tone = "good" if rank == size else ""
        stats = (
            Stat("Rank", f"{rank} of {size}", f"{len(self.zeros)} from zeros", tone),
            Stat("Sets", str(rows), self.setting.support_in_words(), "set"),
            self.setting.hypothesis(),
        )
        head: list[Block] = [tab_bar(self.setting.spec), Stats(stats)]
        return Frame(scene, caption, head, body, chapter=chapter)
