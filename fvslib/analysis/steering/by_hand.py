"""A primal–dual run that the user steers by hand, replayed from the list of their moves."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple

from fvslib.analysis.steering.constraints import (
    built_in_constraint,
    check_violated,
    families_to_raise,
    own_constraint,
)
from fvslib.combinatorial.nullity import NULLITY_FAMILIES, nullity_row
from fvslib.combinatorial.steered import SteeredAscent, rates_of, tight_at
from fvslib.combinatorial.ties import Ties
from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import drawable
from fvslib.graphs.numbers import show
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row
from fvslib.model.steps import Buy, Confirm, GiveBack, Raise, Step
from fvslib.solving.run import COMBINATORIAL, proven_bound
from fvslib.solving.run_result import Run

BY_HAND = "by hand"
MOST_MOVES = 400
STEERABLE = tuple(key for key, algorithm in COMBINATORIAL.items() if algorithm.has_dual)
DECISIONS = (Raise, Buy, Confirm, GiveBack)
"""The kinds of step that are decided. Pruning follows from them."""


class HandMove(NamedTuple):
    """One thing that the user does.

    Attributes
    ----------
    action : str
        "follow" takes the algorithm's first `amount` decisions, and can only come first. "raise"
        raises the constraint of `family` on `vertices` by `amount`, or with None until a vertex is
        tight. "buy" and "reconsider" concern one vertex. "finish" leaves the rest to the algorithm.
    family : str
        The key of a built-in family, or the kind of the witness of one of the user's own rows.
    """

    action: Literal["follow", "raise", "buy", "reconsider", "finish"]
    vertices: tuple[int, ...] = ()
    family: str = ""
    amount: Fraction | None = None


class HandRun(NamedTuple):
    """The run so far. If a move was refused, it and those after it were not played."""

    run: Run
    starts: tuple[int, ...]
    """For each move that was played, the place of its first step in the run's trace."""
    refusal: str = ""


def play_by_hand(
    graph: Instance,
    algorithm: str,
    ties: Ties,
    moves: Sequence[HandMove],
    own_rows: Sequence[Row],
    budget: Budget,
) -> HandRun:
    """Play the moves in order, up to the first that is not allowed."""
    graph = COMBINATORIAL[algorithm].problem.simple_equivalent(graph)
    player = _Player(graph, algorithm, ties, own_rows, budget)
    steps, starts, refusal = player.ascent.steps, [], ""
    for move in moves:
        start = len(steps)
        try:
            player.play(move)
        except ChoiceError as error:
            refusal = str(error)
            break
        starts.append(start)
    run = Run(
        graph=graph,
        algorithm=algorithm,
        problem=player.ascent.problem.key,
        rule=BY_HAND,
        lower_bound=proven_bound(steps),
        trace=tuple(steps),
    )
    return HandRun(run, tuple(starts), refusal)


def obstacle_to_replay(run: Run) -> str:
    """Why `moves_of` cannot replay this run of a user's rule; or nothing, if it can."""
    problem = COMBINATORIAL[run.algorithm].problem
    families = {step.family for step in run.trace if isinstance(step, Raise)}
    if run.blamed:
        return "the graph has no solution"
    if run.problem != problem.key:
        return f"the app has no run by hand for {run.problem}"
    if not families.issubset(families_to_raise(problem)):
        return "it raises constraints from a family of your own"
    if len(moves_of(run)) > MOST_MOVES:
        return f"it has more than {MOST_MOVES} moves"
    return "" if drawable(run.graph) else "the graph is too large to steer a run on"


def moves_of(run: Run) -> list[HandMove]:
    """The moves that a finished run of a user's rule has made."""
    moves = []
    for step in run.trace:
        if isinstance(step, Raise) and step.amount:
            moves.append(HandMove("raise", step.vertices, step.family))
        elif isinstance(step, Buy):
            moves.append(HandMove("buy", step.vertices))
    return [*moves, HandMove("finish")]


class _Player:
    def __init__(
        self, graph: Instance, algorithm: str, ties: Ties, own_rows: Sequence[Row], budget: Budget
    ) -> None:
        self.graph, self.algorithm, self.ties = graph, COMBINATORIAL[algorithm], ties
        self.own_rows, self.budget = own_rows, budget
        self.ascent = SteeredAscent(graph, self.algorithm.problem, budget)
        self._has_moved = False

    def play(self, move: HandMove) -> None:
        self.budget.check()
        if move.action == "follow":
            self._follow(int(move.amount or 0))
        elif move.action == "raise":
            self._raise(move)
        elif move.action == "buy":
            self._buy(move.vertices[0])
        elif move.action == "reconsider":
            self._reconsider(move.vertices[0])
        else:
            self._finish()
        self._has_moved = True

    def _follow(self, count: int) -> None:
        if self._has_moved:
            raise ChoiceError("the algorithm's own steps can be followed only from the start")
        steps = self.algorithm.steps(self.graph, self.ties, self.budget)
        decisions: list[Step] = [step for step in steps if isinstance(step, DECISIONS)]
        for step in decisions[:count] if self.ascent.has_rounds_left else ():
            if isinstance(step, Raise):
                self.ascent.raise_by(step)
            elif isinstance(step, Buy):
                self.ascent.buy(step.vertices)
                self.ascent.prune()
            else:
                self.ascent.reconsider(step.vertices[0])

    def _raise(self, move: HandMove) -> None:
        if not self.ascent.has_rounds_left:
            raise ChoiceError("the rounds are over, since no constraint is violated any more")
        constraint = self._constraint(move)
        check_violated(self.graph, constraint, self.ascent.bought)
        limits = tight_at(rates_of(self.graph, (), constraint), self.ascent.slacks())
        first = min(sorted(limits), key=limits.__getitem__)
        if not limits[first]:
            raise ChoiceError(
                f"vertex {self._name(first)} is already tight, so this dual variable cannot rise; "
                "buy that vertex, or choose a constraint in which it does not pay"
            )
        # After an edit of the costs, a stored amount may be more than there is room for.
        amount = limits[first] if move.amount is None else min(move.amount, limits[first])
        self.ascent.raise_by(replace(constraint, amount=amount))

    def _constraint(self, move: HandMove) -> Raise:
        problem = self.ascent.problem
        if ">=" not in move.family or move.family in families_to_raise(problem):
            return built_in_constraint(self.graph, problem, move.family, move.vertices)
        for row in self.own_rows:
            if row.witness[:2] == (move.family, tuple(sorted(move.vertices))):
                return own_constraint(self.graph, problem, row, self.budget)
        raise ChoiceError("this constraint is no longer among your own")

    def _buy(self, v: int) -> None:
        ascent, who = self.ascent, f"vertex {self._name(v)}"
        if v in self.graph.undeletable:
            raise ChoiceError(f"{who} is undeletable")
        if v in ascent.bought:
            raise ChoiceError(f"{who} has been bought already")
        if not ascent.has_rounds_left:
            raise ChoiceError("the rounds are over, so nothing more is bought")
        if slack := ascent.slacks()[v]:
            raise ChoiceError(f"{who} is not tight: it still has {show(slack)} to pay")
        ascent.buy([v])
        ascent.prune()

    def _reconsider(self, v: int) -> None:
        if self.ascent.has_rounds_left:
            raise ChoiceError("reverse delete begins only when the bought vertices are a solution")
        if v not in self.ascent.bought or v in self.ascent.confirmed:
            raise ChoiceError(f"vertex {self._name(v)} is not waiting for reverse delete")
        self.ascent.reconsider(v)

    def _finish(self) -> None:
        ascent = self.ascent
        if ascent.has_rounds_left:
            self._end_the_round()
            if self.algorithm.loop:
                self.algorithm.loop(ascent)
        # The matroid algorithms have no loop of their own on a dual ascent.
        while ascent.prune() and ascent.has_rounds_left:
            nullity = nullity_row(self.graph, ascent.degree, ascent.problem).nullity
            ascent.raise_until_tight(Raise((), NULLITY_FAMILIES[ascent.problem], nullity, ZERO))
        ascent.reverse_delete()

    def _end_the_round(self) -> None:
        """Buy a vertex that the last raise made tight, as the algorithm would have done."""
        ascent = self.ascent
        if ascent.steps and isinstance(last := ascent.steps[-1], Raise):
            limits = tight_at(rates_of(self.graph, ascent.degree, last), ascent.slacks())
            if tight := sorted(v for v in limits if not limits[v]):
                ascent.buy(tight[:1])

    def _name(self, v: int) -> str:
        return quote_text(self.graph.labels[v])
