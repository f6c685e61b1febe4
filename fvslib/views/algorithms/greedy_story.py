"""The rounds of Becker and Geiger's algorithm."""

from fractions import Fraction
from heapq import nsmallest

from fvslib.model.steps import Buy, Discount, Step
from fvslib.views.algorithms.questions import which_vertex
from fvslib.views.algorithms.story import Story
from fvslib.views.algorithms.ties import tie_buttons
from fvslib.views.blocks import Block, Line, Paragraph, Table
from fvslib.views.figures.scene import Light
from fvslib.views.question import Question
from fvslib.views.text.markup import name, number, vertex_phrase

_LISTED = 6


class GreedyStory(Story):
    def _ratios(self) -> list[tuple[Fraction, int, int]]:
        owed, degrees = self.board.owed, self.board.degrees()
        return [(owed[v] / d, v, d) for v, d in degrees.items() if v in owed and d]

    def panel(self) -> list[Block]:
        graph, board = self.graph, self.board
        lines = tuple(
            Line((name(graph, v), number(board.owed[v]), str(degree), number(ratio)), Light((v,)))
            for ratio, v, degree in nsmallest(_LISTED, self._ratios())
        )
        table = Table(("Cheapest first", "Remaining cost", "Degree", "Ratio"), lines, even=True)
        cost = Paragraph(f"The cost so far is **{number(board.cost)}**.")
        return [cost, table] if lines else [cost]

    def tell(self, step: Step) -> None:
        if isinstance(step, Buy):
            self._buy(step)
        elif isinstance(step, Discount):
            self.board.play(step)
            notes = {v: f"− {number(step.amount * step.vertices.count(v))}" for v in step.vertices}
            self.add(
                "discount",
                self.board.scene(notes),
                f"For each lost edge, $r$ = {number(step.amount)} is subtracted from the cost "
                f"of {vertex_phrase(self.graph, list(notes))}, and counts as paid.",
            )
        else:
            super().tell(step)

    def _buy(self, step: Buy) -> None:
        board, (v,), ratios = self.board, step.vertices, self._ratios()
        least, who = min(ratios)[0], name(self.graph, v)
        tied = sorted(u for ratio, u, _ in ratios if ratio == least)
        written = [entry for entry in ratios if board.small or entry[1] in tied]
        self.add(
            "choose",
            board.scene({u: f"ratio {number(ratio)}" for ratio, u, _ in written}, tied),
            f"**Vertex {who} has the least cost per edge:** {number(board.owed[v])} left "
            "to pay and "
            f"degree {board.degrees()[v]}, so $r$ = {number(least)}.",
            tie_buttons(self.spec, board.rounds, tied, v),
        )
        self.asking_first(self._question(tied))
        board.play(step)
        price = number(self.graph.costs[v])
        self.add(
            "buy", board.scene(ringed=[v]), f"**Buy vertex {who}** for {price}, and remove it."
        )

    def _question(self, tied: list[int]) -> Question:
        board, degree = self.board, self.board.degrees()
        ratios = {v: ratio for ratio, v, _ in self._ratios()}

        def facts(v: int) -> tuple[str, str]:
            reason = (
                f"Vertex {name(self.graph, v)} has {number(board.owed[v])} left to pay, and degree "
                f"{degree[v]}. Its ratio is {number(ratios[v])}."
            )
            return reason, f"ratio {number(ratios[v])}"

        def hint(v: int) -> str:
            return "" if board.small else f": {number(board.owed[v])}, degree {degree[v]}"

        text = "**Which vertex is bought next?**"
        return which_vertex(self.graph, board.scene(), text, sorted(ratios), tied, facts, hint)

    def end(self) -> None:
        caption = self.result()
        if self.board.bought:
            caption += (
                " This is at most twice the optimum by the theorem of Becker and Geiger; the "
                "algorithm constructs no dual solution."
            )
        self.add("", self.board.solution_scene(), caption)
