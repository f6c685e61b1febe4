"""Where a run by hand stands now: the picture, the controls, and the slider of a dual variable."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from fvslib.analysis.steering.by_hand import HandMove, HandRun
from fvslib.analysis.steering.constraints import built_in_constraint
from fvslib.combinatorial.nullity import NULLITY_FAMILIES
from fvslib.combinatorial.steered import tight_at
from fvslib.deletion.catalogue import FVS, PFDS, VERTEX_COVER, problem_named
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.jobs.tasks import sentence
from fvslib.model.row import ZERO, Row, x
from fvslib.model.steps import Confirm, Raise
from fvslib.views.algorithms.board import Board, with_constraint
from fvslib.views.algorithms.ledger import family_title, raised_table, set_symbol
from fvslib.views.algorithms.questions import short_cycles
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Gesture,
    Paragraph,
    Slider,
    Stat,
    Stats,
    as_picked,
    choice_event,
)
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.line_chart import ticks
from fvslib.views.figures.scene import Light, Tone
from fvslib.views.options.hand import UNTIL_TIGHT, stored_moves
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import inequality, linear, price_symbol, relation_chain, symbol
from fvslib.views.text.markup import (
    edge_name,
    invitation,
    name,
    names,
    number,
    verbatim,
    vertex_phrase,
)

_FAMILIES = {
    FVS: ("cycle-cover", "weak-density", "strong-density", NULLITY_FAMILIES[FVS]),
    PFDS: ("weak-density", "two-pseudotree-cover", NULLITY_FAMILIES[PFDS]),
    VERTEX_COVER: ("vertex-cover",),
}
_MOST_STOPS, _MOST_SUGGESTED, _MOST_BUTTONS = 24, 4, 12


def with_family_chosen(
    graph: Instance, problem: Problem, moves: Sequence[HandMove], own_rows: Sequence[Row]
) -> tuple[HandMove, ...]:
    """The moves, with the first family that suits the set wherever the user has named none."""

    def suits(family: str, vertices: Sequence[int]) -> bool:
        try:
            return built_in_constraint(graph, problem, family, vertices).bound > 0
        except ChoiceError:
            return False

    def chosen(move: HandMove) -> HandMove:
        suitable = (family for family in _FAMILIES[problem] if suits(family, move.vertices))
        own = [row.witness.kind for row in _own_rows_on(own_rows, move.vertices)]
        return move._replace(family=next(suitable, [*own, *_FAMILIES[problem]][0]))

    return tuple(chosen(m) if m.action == "raise" and not m.family else m for m in moves)


def _own_rows_on(own_rows: Sequence[Row], vertices: Sequence[int]) -> list[Row]:
    members = tuple(sorted(vertices))
    return [row for row in own_rows if row.witness.vertices == members]


class Desk:
    """The last moment of a run by hand. Its controls change the moves that `choice` stores.

    `wrap` is applied to each event, so that an exercise can add to it. If the last move is a raise,
    it stays open: the slider can still change its amount.
    """

    def __init__(
        self,
        spec: ViewSpec,
        moves: Sequence[HandMove],
        played: HandRun,
        own_rows: Sequence[Row] = (),
        choice: str = "hand",
        wrap: Callable[[Event], Event] = lambda event: event,
    ) -> None:
        self.graph, self.problem = spec.graph, problem_named(played.run.problem)
        self._own_rows, self._choice, self._wrap = own_rows, choice, wrap
        self._refusal, trace = played.refusal, played.run.trace
        self._dropped = moves[len(played.starts) :]
        self._moves = list(moves[: len(played.starts)])
        self._selected: HandMove | None = None
        self._open: Raise | None = None
        if len(self._dropped) == 1 and self._dropped[0].action == "raise":
            self._selected = self._dropped[0]
        elif not self._dropped and moves and moves[-1].action == "raise":
            assert isinstance(trace[-1], Raise)
            self._selected, self._open, trace = self._moves.pop(), trace[-1], trace[:-1]
        self.more_buttons: list[Button] = []
        self.settled = trace
        """The steps before the raise that is still open."""
        self.bound = played.run.lower_bound or ZERO
        """With the raise that is still open."""
        self.board = Board(self.graph)
        for step in trace:
            self.board.play(step)
        confirmed = {step.vertices[0] for step in trace if isinstance(step, Confirm)}
        self._waiting = [v for v in self.board.bought if v not in confirmed]
        self._in_rounds = bool(self.problem.obstruction(played.run.graph, self.board.left))

    @property
    def is_finished(self) -> bool:
        return not (self._in_rounds or self._waiting)

    def gesture(self) -> Gesture | None:
        if self.is_finished:
            return None
        # What was refused makes way for the next move, unless it is the set being chosen.
        is_choosing = self._selected is not None and self._selected.amount == 0
        keep = len(self._moves) if self._dropped and not is_choosing else -1
        if not self._in_rounds:
            hint = "Click a bought vertex to try to give it back."
            return Gesture("By hand", hint, click=self._steer("reconsider", keep))
        on_edge = "select" if self.problem == VERTEX_COVER else "toggle"
        hint = "Click vertices or edges to choose a set."
        if self._open:
            hint = "Drag a vertex upwards to raise the dual variable."
        tight = self._tight(self.board.after(self._open) if self._open else self.board)
        if tight and not is_choosing:
            hint = "Click a tight vertex to buy it, or others to choose a set."
        return Gesture(
            "By hand",
            hint,
            click=self._steer("toggle", keep, tight=as_picked(self.graph, tight)),
            edge=self._steer(on_edge, keep),
            lifts=self._open is not None,
        )

    def frame(self, news: str = "") -> Frame:
        """`news` says what the last move did."""
        if self._open:
            return self._raising(self._open)
        board, scene = self.board, self.board.scene(ringed=self._tight(self.board))
        head: list[Block] = [self._stats(board)]
        if self._selected:
            members = self._selected.vertices
            scene = with_constraint(self.graph, scene, "", members, set_symbol(len(board.ledger)))
            caption = f"You have chosen {vertex_phrase(self.graph, members)}."
            caption += invitation("Click to add or remove others.")
            body = [self._family_buttons(self._selected), *self._refused(), *self._buy(board)]
        elif self._in_rounds:
            caption = f"{news} **Your move:** choose a constraint to raise."
            if self._tight(board):
                caption = f"{news} **Your move:** buy a tight vertex, or raise another constraint."
            body = [*self._refused(), *self._buy(board), *self._suggestions()]
        else:
            scene = board.solution_scene(self._waiting)
            caption = f"{news} **Your move:** do the reverse delete, in any order."
            body = [*self._refused(), self._reconsider_buttons()]
        return Frame(scene, caption.strip(), head, [*body, self.actions(), *raised_table(board)])

    def _raising(self, step: Raise) -> Frame:
        """The frame at the present amount, with one at every other stop of the slider."""
        limit = min(tight_at(self.board.rates(step), self.board.owed).values())
        below = (tick for tick in ticks(ZERO, limit, _MOST_STOPS) if tick < limit)
        stops = sorted({*below, step.amount, limit})
        keys = {stop: UNTIL_TIGHT if stop == limit else show(stop) for stop in stops}
        positions = [self._raised_to(replace(step, amount=stop), keys) for stop in stops]
        return replace(positions[stops.index(step.amount)], positions=positions)

    def _raised_to(self, step: Raise, keys: dict[Fraction, str]) -> Frame:
        assert self._selected
        graph, place, board = self.graph, len(self.board.ledger), self.board.after(step)
        rates, dual = board.ledger[-1].rates, f"${price_symbol(place)}$"
        is_tight = keys[step.amount] == UNTIL_TIGHT
        move = self._selected._replace(amount=None if is_tight else step.amount)
        notes = {v: f"rate {rate}" for v, rate in rates.items()}
        scene = board.scene(notes, self._tight(board))
        scene = with_constraint(graph, scene, step.family, step.vertices, set_symbol(place))
        if is_tight:
            first = [v for v in self._tight(board) if rates.get(v)]
            caption = (
                f"At {dual} = {number(step.amount)}, **{vertex_phrase(graph, first)} "
                f"{'are' if len(first) > 1 else 'is'} tight**, so {dual} can rise no further. "
                f"The bound has gained {step.bound} · {number(step.amount)}."
            )
        elif step.amount:
            caption = (
                f"At {dual} = {number(step.amount)}, the bound has gained {step.bound} · "
                f"{number(step.amount)}. Drag further, or stop here and choose another set."
            )
        else:
            caption = (
                f"**Drag {dual} up.** Each vertex of the set pays at the rate of its coefficient, "
                f"and the bound grows at the rate {step.bound}, which is the right side."
            )
        members = as_picked(graph, move.vertices)
        event = self._steer("raise", len(self._moves), family=move.family, members=members)
        titles = {key: number(stop) for stop, key in keys.items()}
        slider = Slider(f"Raise {dual}", titles, keys[step.amount], event, has_positions=True)
        left_side = linear((rate, symbol(graph, x(v))) for v, rate in sorted(rates.items()))
        moves = [*self._moves, move] if step.amount else self._moves
        body: list[Block] = [
            *self._buy(board, moves),
            self._family_buttons(self._selected),
            Paragraph(relation_chain(left_side, (r"\ge", step.bound))),
            self.actions(moves),
            *raised_table(board),
        ]
        return Frame(scene, caption, [self._stats(board), slider], body)

    def _stats(self, board: Board) -> Stats:
        bound = Stat("Your lower bound", number(board.bound), tone="dual")
        return Stats((bound, Stat("Your cost so far", number(board.cost), tone="x")))

    def _tight(self, board: Board) -> list[int]:
        """The vertices that may be bought. A pruned one counts only if it has paid something."""
        paid = (v for v, owed in board.owed.items() if not owed and v not in board.bought)
        return sorted(v for v in paid if v in board.left or self._pays_last(board, v))

    @staticmethod
    def _pays_last(board: Board, v: int) -> bool:
        return bool(board.ledger and board.ledger[-1].rates.get(v))

    def _buy(self, board: Board, moves: Sequence[HandMove] | None = None) -> list[Block]:
        buttons = tuple(
            self._button(f"Buy {name(self.graph, v)}", HandMove("buy", (v,)), moves, primary=True)
            for v in self._tight(board)[:_MOST_BUTTONS]
        )
        return [Buttons(buttons)] if buttons else []

    def _refused(self) -> list[Block]:
        if not self._refusal:
            return []
        if self._selected and len(self._selected.vertices) == 1:
            return [Paragraph("Click more vertices to complete the set.", quiet=True)]
        lead = "This cannot be raised." if self._selected else "That move is not allowed."
        if len(self._dropped) > 1:
            lead = f"Your run stops after {len(self._moves)} of its moves."
        # A set that is half chosen is no mistake.
        tone: Tone = "" if self._selected else "bad"
        return [Callout(f"**{lead}** {verbatim(sentence(self._refusal))}", tone)]

    def _family_buttons(self, selected: HandMove) -> Buttons:
        titles = {family: family_title(family) for family in _FAMILIES[self.problem]}
        own = _own_rows_on(self._own_rows, selected.vertices)[:_MOST_SUGGESTED]
        for row in own:
            titles[row.witness.kind] = inequality(self.graph, row) if len(own) > 1 else "Your own"
        buttons = (
            self._button(
                title,
                selected._replace(family=family, amount=ZERO),
                primary=family == selected.family,
            )
            for family, title in titles.items()
        )
        return Buttons(tuple(buttons), "Family:")

    def _suggestions(self) -> list[Block]:
        graph, left = self.graph, tuple(sorted(self.board.left))
        sets: list[tuple[str, tuple[int, ...], str]] = []
        if self.problem == VERTEX_COVER:
            edges = graph.edges_within(left)[: 2 * _MOST_SUGGESTED]
            sets += [(edge_name(graph, pair), pair, "vertex-cover") for pair in edges]
        else:
            is_dense = len(graph.edges_within(left)) > len(left)
            sets.append(("All that is left", left, "weak-density" if is_dense else ""))
        if self.problem == FVS:
            cycles = islice(short_cycles(self.board), _MOST_SUGGESTED)
            sets += [(names(graph, cycle, "–"), cycle, "cycle-cover") for cycle in cycles]
        own = (row for row in self._own_rows if self.board.left.issuperset(row.witness.vertices))
        for row in islice((row for row in own if row.bound > 0), _MOST_SUGGESTED):
            sets.append((inequality(graph, row), row.witness.vertices, row.witness.kind))
        buttons = (
            self._button(title, HandMove("raise", members, family, ZERO))
            for title, members, family in sets
        )
        return [Buttons(tuple(buttons), "Click a set on the graph, or take one of these:")]

    def _reconsider_buttons(self) -> Buttons:
        buttons = (
            self._button(name(self.graph, v), HandMove("reconsider", (v,)))
            for v in self._waiting[::-1][:_MOST_BUTTONS]
        )
        return Buttons(tuple(buttons), "Try to give back (latest purchase first):")

    def actions(self, moves: Sequence[HandMove] | None = None) -> Buttons:
        """Undo, finishing and starting again. `moves` includes an open raise that has begun."""
        moves, buttons = self._moves if moves is None else moves, []
        if self._selected or self._dropped:
            buttons.append(Button("Undo my move", self._choose(self._moves)))
        elif moves:
            buttons.append(Button("Undo my move", self._choose(_one_step_back(moves))))
        if not self.is_finished:
            buttons.append(self._button("Let the algorithm finish", HandMove("finish"), moves))
        if self._moves:
            buttons.append(Button("Start again", self._choose([])))
        buttons += self.more_buttons
        return Buttons(tuple(buttons))

    def _button(
        self,
        text: str,
        move: HandMove,
        after: Sequence[HandMove] | None = None,
        primary: bool = False,
    ) -> Button:
        event = self._choose([*(self._moves if after is None else after), move])
        edges = tuple(self.graph.edges_within(move.vertices))
        light = Light(move.vertices, edges) if move.vertices and not self._selected else None
        return Button(text, event, primary, light)

    def _choose(self, moves: Sequence[HandMove]) -> Event:
        return self._wrap({**choice_event(self._choice), "value": stored_moves(self.graph, moves)})

    def _steer(self, action: str, keep: int, **fields: object) -> Event:
        event = {"type": "steer", "choice": self._choice, "action": action, "keep": keep}
        return self._wrap(event | fields)


def _one_step_back(moves: Sequence[HandMove]) -> list[HandMove]:
    """Without the last move; the algorithm's own decisions are undone one at a time."""
    *earlier, last = moves
    if last.action == "follow" and last.amount and last.amount > 1:
        return [last._replace(amount=last.amount - 1)]
    return earlier
