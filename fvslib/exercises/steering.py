"""Steer the primal–dual method by hand: to beat its bound, or to lose its factor of 2."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from fvslib.analysis.steering.by_hand import HandMove, HandRun, play_by_hand
from fvslib.analysis.steering.constraints import built_in_constraint
from fvslib.deletion.catalogue import FVS
from fvslib.errors import ChoiceError, FvsError, GraphError
from fvslib.exercises.given_graph import GivenGraph, graphs_to_try, numbered_attempts
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event
from fvslib.exercises.random_graphs import SeededRandom, lattice_graph, with_costs
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import chordless_cycle
from fvslib.model.budget import Budget
from fvslib.solving.run import run_algorithm
from fvslib.views.algorithms.board import Board
from fvslib.views.algorithms.desk import Desk, with_family_chosen
from fvslib.views.algorithms.hand_story import payments, verdict
from fvslib.views.blocks import Block, Frame, Gesture, Paragraph, Table
from fvslib.views.figures.scene import Scene
from fvslib.views.options.hand import HandMoves, stored_moves
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import name, names, number, set_name

_ALGORITHM, _TRIES, _MOST_VERTICES = "primal-dual", 6, 20
_TRIES_ON_A_GIVEN_GRAPH = 100


class _Steering(Puzzle):
    """The answer is a list of moves, made with the controls of a run by hand."""

    def scene(self, spec: ViewSpec) -> Scene:
        return self._frame(spec).scene

    def inputs(self, spec: ViewSpec) -> list[Block]:
        return _blocks_of(self._frame(spec))

    def previews(self, spec: ViewSpec) -> list[tuple[Scene, list[Block]]]:
        return [(each.scene, _blocks_of(each)) for each in self._frame(spec).positions]

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return self._desk(spec).gesture()

    def judge(self, spec: ViewSpec) -> Judgement:
        return self._judge(self._desk(spec))

    @abstractmethod
    def _judge(self, desk: Desk) -> Judgement: ...

    def _play(self, moves: Sequence[HandMove]) -> HandRun:
        return play_by_hand(self.graph, _ALGORITHM, (), moves, (), Budget())

    def _desk(self, spec: ViewSpec) -> Desk:
        moves: Sequence[HandMove] = ()
        with suppress(FvsError):  # An answer that cannot be read has made no move.
            moves = HandMoves().read("the answer", spec.choice(ANSWER, ""), spec)
        moves = with_family_chosen(self.graph, FVS, moves, ())
        return Desk(spec, moves, self._play(moves), choice=ANSWER, wrap=answer_event)

    def _frame(self, spec: ViewSpec) -> Frame:
        desk = self._desk(spec)
        if desk.is_finished:
            return Frame(desk.board.solution_scene(), verdict(desk.board), body=[desk.actions()])
        return desk.frame()

    def _board_after(self, moves: Sequence[HandMove]) -> Board:
        board = Board(self.graph)
        for step in self._play(moves).run.trace:
            board.play(step)
        return board

    def _with_purchases(self, moves: Sequence[HandMove]) -> list[HandMove]:
        """The moves, followed by the purchase of every tight vertex that is not pruned first."""
        board = self._board_after(moves)
        if tight := sorted(v for v in board.left if board.owed.get(v) == 0):
            return self._with_purchases([*moves, HandMove("buy", (tight[0],))])
        return list(moves)

    def _set_solution(self, moves: Sequence[HandMove]) -> None:
        self.solution = {ANSWER: stored_moves(self.graph, moves)}
        self.worked = " ".join(map(self._in_words, moves))

    def _in_words(self, move: HandMove) -> str:
        if move.action == "raise":
            if move.family == "cycle-cover":
                return f"Raise the cycle {names(self.graph, move.vertices, '–')}."
            return f"Raise the strong density constraint of {set_name(self.graph, move.vertices)}."
        if move.action == "buy":
            return f"Buy {name(self.graph, move.vertices[0])}."
        return "Let the algorithm finish."


def _blocks_of(frame: Frame) -> list[Block]:
    """The controls of the run. Its tables would push the exercise's own buttons out of sight."""
    controls = (block for block in frame.body if not isinstance(block, Table))
    return [*frame.head, Paragraph(frame.caption), *controls]


class ReachBound(_Steering):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        def draw_graph() -> Instance:
            return with_costs(draw, lattice_graph(draw, (2, 3, 2), 4), range(2, 10))

        refusal = "no run by hand was found that beats the algorithm's bound on it"
        for graph in graphs_to_try(given, draw_graph, 2, refusal):
            self.graph = graph
            if len(self.graph.names) > _MOST_VERTICES:
                raise GraphError(f"it has more than {_MOST_VERTICES} vertices")
            usual = run_algorithm(self.graph, _ALGORITHM, None, (), Budget()).lower_bound
            if usual is None:
                raise GraphError("its undeletable vertices leave no solution")
            runs = [self._random_run(draw) for _ in range(_TRIES)]
            best = max(runs, key=lambda moves: self._board_after(moves).bound)
            bound = self._board_after(best).bound
            self.target = bound if given else Fraction(math.floor(bound))
            if self.target > usual:
                self._usual_bound = usual
                break
        self.question = (
            f"Algorithm 1 proves the lower bound {number(self._usual_bound)} here. Raise "
            f"constraints by hand until **your bound is at least {number(self.target)}**."
        )
        self.hints = (
            "Raise a constraint that gains much for what it charges. A strong density constraint "
            "has the same coefficients as the weak one, and a larger right side.",
            f"One way begins like this. {self._in_words(best[0])}",
        )
        self._set_solution(best)

    def _random_run(self, draw: SeededRandom) -> list[HandMove]:
        moves = self._with_purchases([])
        while left := sorted(self._board_after(moves).left):
            cycle = chordless_cycle(self.graph, draw.shuffled(left)[1:])
            raised = HandMove("raise", tuple(left), "strong-density")
            wants_cycle = draw.pick((True, False))
            if cycle and wants_cycle:
                raised = HandMove("raise", cycle, "cycle-cover")
            moves = self._with_purchases([*moves, raised])
        return moves

    def _judge(self, desk: Desk) -> Judgement:
        if desk.bound < self.target:
            return Judgement(
                False, f"Your bound is {number(desk.bound)}, short of {number(self.target)}."
            )
        return Judgement(True, f"No feedback vertex set costs less than {number(desk.bound)}.")


def _long_cycle(draw: SeededRandom, graph: Instance) -> list[int]:
    """The longest cycle that one edge closes on a random path. It is empty if there is none."""
    path, longest = [draw.pick(graph.vertices)], list[int]()
    while onward := sorted(set(graph.neighbours[path[-1]]) - set(path)):
        path.append(draw.pick(onward))
        start = min(path.index(v) for v in graph.neighbours[path[-1]] if v in path)
        if len(path) - start > max(len(longest), 2):
            longest = path[start:]
    return longest


class LoseTheFactor(_Steering):
    def __init__(self, draw: SeededRandom, given: GivenGraph | None = None) -> None:
        moves = self._bad_run_on(draw, given) if given else []
        while not moves:
            moves = self._bad_run(draw)
        self.question = (
            "Steer the primal–dual method so that, after reverse delete, **the cost is more than "
            "twice your bound**."
        )
        self.hints = (
            "The factor is lost when the solution pays for a raised constraint more than twice.",
            "Raise a long cycle on which the solution will need three vertices.",
            f"One way begins like this. {self._in_words(moves[0])}",
        )
        self._set_solution(moves)

    def _bad_run(self, draw: SeededRandom) -> list[HandMove]:
        """Draw a graph, and give a run on it that loses the factor if a few tries find one."""
        self.graph = with_costs(draw, lattice_graph(draw, (3, 4, 3), 7), (4, 4, 5, 6))
        for _ in range(_TRIES):
            members = draw.shuffled(self.graph.vertices)[: draw.pick((7, 8, 9))]
            if moves := self._bad_run_from(members):
                return moves
        return []

    def _bad_run_on(self, draw: SeededRandom, given: GivenGraph) -> list[HandMove]:
        self.graph = graph = given.graph
        if len(graph.names) > _MOST_VERTICES:
            raise GraphError(f"it has more than {_MOST_VERTICES} vertices")
        if FVS.is_solved_by(graph, ()):
            raise GraphError("it has no cycle")
        if not FVS.is_solved_by(graph, set(graph.vertices) - set(graph.undeletable)):
            raise GraphError("its undeletable vertices leave no solution")
        for attempt in numbered_attempts(draw, given, _TRIES_ON_A_GIVEN_GRAPH):
            if moves := self._bad_run_from(_long_cycle(attempt, graph)):
                return moves
        raise GraphError(
            "no run was found on it, with these costs, that costs more than twice its bound"
        )

    def _bad_run_from(self, members: Sequence[int]) -> list[HandMove]:
        """The run that first raises a cycle among these vertices, if it loses the factor."""
        with suppress(ChoiceError):
            cycle = built_in_constraint(self.graph, FVS, "cycle-cover", sorted(members)).vertices
            raised = HandMove("raise", cycle, "cycle-cover")
            free = self._with_purchases([])  # Vertices of cost 0 are tight from the start.
            moves = [*self._with_purchases([*free, raised]), HandMove("finish")]
            board = self._board_after(moves)
            if board.cost > 2 * board.bound:
                return moves
        return []

    def _judge(self, desk: Desk) -> Judgement:
        board = desk.board
        if not desk.is_finished:
            return Judgement(False, "The run is not over. Finish it, or let the algorithm finish.")
        sign = ">" if board.cost > 2 * board.bound else "≤"
        reason = f"The cost is {number(board.cost)} {sign} 2 · {number(board.bound)}."
        return Judgement(sign == ">", reason, blocks=payments(board))
