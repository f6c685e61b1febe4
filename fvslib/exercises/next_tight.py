"""Play one round of Algorithm 1: which vertex goes tight, and at what value of the dual?"""

from fractions import Fraction

from fvslib.combinatorial.primal_dual import primal_dual
from fvslib.exercises.puzzle import (
    ANSWER,
    SECOND,
    Judgement,
    Puzzle,
    answer_event,
    picking_one,
    typed_number,
)
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, with_costs
from fvslib.model.budget import Budget
from fvslib.model.steps import Raise
from fvslib.views.algorithms.board import Board
from fvslib.views.blocks import Block, Field, Gesture, Line, Table, as_picked
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name, number


class NextTight(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        while not self._second_round(draw):
            pass
        graph, owed = self.graph, self.board.owed
        v = min(self.times, key=self.times.__getitem__)
        self.question = (
            "Algorithm 1 has played one round and pruned. **Which vertex is paid for next**, and "
            "to what value does this round's dual variable rise?"
        )
        self.hints = (
            "First decide which constraint is raised: is any cycle semi-disjoint?",
            "None is, so every vertex that is left pays at the rate $d(v) - 1$. Count "
            "degrees in what is left.",
        )
        self.solution = {ANSWER: as_picked(graph, [v]), SECOND: number(self.amount)}
        quotients = (f"{name(graph, u)}: {number(time)}" for u, time in self.times.items())
        self.worked = (
            "No cycle is semi-disjoint, so the weak density constraint of all that is left is "
            "raised. Divide what each vertex owes by its degree less 1: "
            f"{join_shortened(quotients)}. The "
            f"least is {number(self.amount)}, at {name(graph, v)}, which owes {number(owed[v])}."
        )

    def _second_round(self, draw: SeededRandom) -> bool:
        self.graph = with_costs(draw, lattice_graph(draw, (3, 4, 3), 7), range(2, 13))
        self.board = board = Board(self.graph)
        for step in primal_dual(self.graph, (), Budget()):
            if isinstance(step, Raise) and board.rounds:
                self.rates, self.amount = board.rates(step), step.amount
                self.times = {v: board.owed[v] / rate for v, rate in self.rates.items()}
                lures = (
                    min(self.rates, key=board.owed.__getitem__),
                    max(self.rates, key=self.rates.__getitem__),
                )
                plain = board.ledger[0].step.amount.denominator == 1
                return (
                    plain
                    and not step.vertices
                    and all(self.times[v] > step.amount > 0 for v in lures)
                )
            board.play(step)
        return False

    def scene(self, spec: ViewSpec) -> Scene:
        return self.board.scene(ringed=spec.picked(ANSWER))

    def gesture(self, spec: ViewSpec) -> Gesture:
        return picking_one("the vertex that is paid for next")

    def inputs(self, spec: ViewSpec) -> list[Block]:
        field = Field(
            "The dual value",
            spec.choice(SECOND, ""),
            answer_event({"type": "choose", "choice": SECOND}),
        )
        picked = (
            join_shortened(name(self.graph, v) for v in spec.picked(ANSWER))
            or "pick it on the graph"
        )
        return [
            Table(
                ("The vertex", "The dual value, such as 3/2"), (Line((picked, field)),), even=True
            )
        ]

    def judge(self, spec: ViewSpec) -> Judgement:
        graph, picked = self.graph, spec.picked(ANSWER)
        if len(picked) != 1 or picked[0] not in self.rates:
            return Judgement(False, "Pick exactly one of the vertices that are left.")
        (v,), who = picked, name(graph, picked[0])
        notes = {u: f"rate {rate}" for u, rate in self.rates.items()}
        scene = self.board.scene(notes, picked, Hull(tuple(self.rates)))
        if self.times[v] > self.amount:
            reason = (
                f"Vertex {who} would be paid for at {number(self.times[v])}. Another gets "
                "there sooner."
            )
            return Judgement(False, reason, scene)
        value: Fraction = typed_number(spec.choice(SECOND, ""), "the dual value")
        paid, owed = value * self.rates[v], self.board.owed[v]
        reason = (
            f"At {number(value)}, vertex {who} has paid {self.rates[v]} · {number(value)} = "
            f"{number(paid)} of the {number(owed)} that it owes."
        )
        return Judgement(
            paid == owed, reason if paid == owed else f"The vertex is right. {reason}", scene
        )
