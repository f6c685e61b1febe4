"""Play one round of Algorithm 1: which vertex becomes tight, and at what value of the dual?"""

from fractions import Fraction

from fvslib.errors import GraphError
from fvslib.exercises.given_graph import (
    GivenGraph,
)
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
from fvslib.solving.run import COMBINATORIAL
from fvslib.views.algorithms.board import Board
from fvslib.views.blocks import Block, Field, Gesture, Line, Table, as_picked
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import join_shortened, name, names, number


class NextTight(Puzzle):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        if given:
            self.graph = given.graph
            if not any(self._play_to_round(number, given.budget) for number in (1, 0)):
                raise GraphError("neither of the first two rounds raises a dual variable above 0")
        while not (given or self._draw_second_round(draw)):
            pass
        graph, owed, cycle = self.graph, self.board.owed, self.step.vertices
        v = min(self.times, key=self.times.__getitem__)
        played = "played one round and pruned" if self.board.rounds else "pruned the graph"
        # Where several cycles may be raised, the answer depends on which.
        chosen = f" It raises the cycle {names(graph, cycle, '–')}." * (len(self.step.tied) > 1)
        self.question = (
            f"Algorithm 1 has {played}.{chosen} **Which vertex becomes tight next**, and to "
            "what value does this round's dual variable rise?"
        )
        if cycle:
            rates = f"The cycle {names(graph, cycle, '–')} is, so its vertices pay at the rate 1."
            method = (
                f"The cycle {names(graph, cycle, '–')} is semi-disjoint, so its constraint is "
                "raised. Its vertices have the slacks"
            )
        else:
            rates = (
                "None is, so every vertex that is left pays at the rate $d(v) - 1$. Count "
                "degrees in what is left."
            )
            method = (
                "No cycle is semi-disjoint, so the weak density constraint of all that is left "
                "is raised. Divide the slack of each vertex by its degree minus 1"
            )
        self.hints = ("First decide which constraint is raised: is any cycle semi-disjoint?", rates)
        self.solution = {ANSWER: as_picked(graph, [v]), SECOND: number(self.amount)}
        quotients = (f"{name(graph, u)}: {number(time)}" for u, time in self.times.items())
        self.worked = (
            f"{method}: {join_shortened(quotients)}. The least is {number(self.amount)}, at "
            f"{name(graph, v)}, whose slack is {number(owed[v])}."
        )

    def _draw_second_round(self, draw: SeededRandom) -> bool:
        """Whether neither the cheapest vertex nor one of largest degree is the answer."""
        self.graph = with_costs(draw, lattice_graph(draw, (3, 4, 3), 7), range(2, 13))
        if not self._play_to_round(1, Budget()):
            return False
        lures = (
            min(self.rates, key=self.board.owed.__getitem__),
            max(self.rates, key=self.rates.__getitem__),
        )
        return (
            self.board.ledger[0].step.amount.denominator == 1
            and not self.step.vertices
            and all(self.times[v] > self.amount for v in lures)
        )

    def _play_to_round(self, rounds: int, budget: Budget) -> bool:
        """Stop before the raise that follows this many rounds, and say whether it is above 0."""
        self.board = board = Board(self.graph)
        for step in COMBINATORIAL["primal-dual"].steps(self.graph, (), budget):
            if isinstance(step, Raise) and board.rounds == rounds:
                self.step, self.rates, self.amount = step, board.rates(step), step.amount
                paying = ((v, rate) for v, rate in self.rates.items() if v in board.owed)
                self.times = {v: board.owed[v] / rate for v, rate in paying}
                return step.amount > 0
            board.play(step)
        return False

    def scene(self, spec: ViewSpec) -> Scene:
        return self.board.scene(ringed=spec.picked(ANSWER))

    def gesture(self, spec: ViewSpec) -> Gesture:
        return picking_one("the vertex that becomes tight next")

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
        if len(picked) != 1 or picked[0] not in self.board.left:
            return Judgement(False, "Pick exactly one of the vertices that are left.")
        (v,), who = picked, name(graph, picked[0])
        notes = {u: f"rate {rate}" for u, rate in self.rates.items()}
        scene = self.board.scene(notes, picked, Hull(tuple(self.rates)))
        if v not in self.times:
            return Judgement(False, f"Vertex {who} does not become tight in this round.", scene)
        if self.times[v] > self.amount:
            reason = (
                f"Vertex {who} would become tight at {number(self.times[v])}, but another does "
                "so sooner."
            )
            return Judgement(False, reason, scene)
        value: Fraction = typed_number(spec.choice(SECOND, ""), "the dual value")
        paid, owed = value * self.rates[v], self.board.owed[v]
        reason = (
            f"At {number(value)}, vertex {who} has paid {self.rates[v]} · {number(value)} = "
            f"{number(paid)} of the {number(owed)} that remained of its cost."
        )
        return Judgement(
            paid == owed, reason if paid == owed else f"The vertex is right. {reason}", scene
        )
