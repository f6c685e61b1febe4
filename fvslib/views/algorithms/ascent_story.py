"""The rounds of the primal–dual algorithms and of local ratio."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, repeat

from fvslib.analysis.steering.by_hand import HandMove
from fvslib.deletion.catalogue import PFDS
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Raise, Step
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.analysis import analysis_frames, density_charge_frame
from fvslib.views.algorithms.board import RaisedConstraint
from fvslib.views.algorithms.ledger import Ledger, set_symbol
from fvslib.views.algorithms.questions import which_constraint, which_goes_tight
from fvslib.views.algorithms.story import Story
from fvslib.views.algorithms.ties import set_tie_buttons, tie_buttons
from fvslib.views.blocks import Block, Frame, choose
from fvslib.views.chapters import Chapter
from fvslib.views.figures.diagram import Event
from fvslib.views.figures.scene import Hull, Scene
from fvslib.views.options.hand import stored_moves
from fvslib.views.question import Guess, Question
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import price_symbol
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import name, names, number, set_name, vertex_phrase


class AscentStory(Story):
    """A subclass tells another algorithm by overriding `choice`, `question` and `set_frame`."""

    analysis_chapter = Chapter.ANALYSIS

    def __init__(self, spec: ViewSpec, run: Run, layered: bool = False, factor: int = 2) -> None:
        super().__init__(spec, run)
        self.layered, self.factor = layered, factor
        self.ledger = Ledger(spec, run, self.board, layered, factor)
        self.controls = self.ledger.tabs
        self._decisions: list[int] = []
        """For each frame, how many decisions have been made."""

    def panel(self) -> list[Block]:
        return self.ledger.blocks()

    def told(self, budget: Budget) -> list[Frame]:
        """Each frame lets the user take over there, or after the run from its start."""
        frames = super().told(budget)
        if self.run.blamed:
            return frames
        last = max(self._decisions)
        counts = chain((0 if count == last else count for count in self._decisions), repeat(0))
        return [
            replace(frame, take_over=self._take_over(count))
            for frame, count in zip(frames, counts, strict=False)
        ]

    def add(self, line: str, scene: Scene, caption: str, first: Sequence[Block] = ()) -> None:
        super().add(line, scene, caption, first)
        self._decisions.append(self.board.decisions)

    def asking_first(self, question: Question | None, move: HandMove | None = None) -> None:
        """A wrong answer can be tried by hand. `move` is for the answers that name none."""

        def with_attempt(guess: Guess) -> Guess:
            if guess.right or not (tried := guess.move or move):
                return guess
            return replace(guess, attempt=self._take_over(self._decisions[-2], tried))

        if question:
            guesses, unlisted = (
                tuple(map(with_attempt, each)) for each in (question.guesses, question.unlisted)
            )
            question = replace(question, guesses=guesses, unlisted=unlisted)
        super().asking_first(question)

    def _take_over(self, decisions: int, *moves: HandMove) -> Event:
        followed = [HandMove("follow", amount=Fraction(decisions))] if decisions else []
        return choose(hand=stored_moves(self.graph, [*followed, *moves]))

    def tell(self, step: Step) -> None:
        if isinstance(step, Raise):
            self._raise(step)
        elif isinstance(step, Buy):
            self.board.play(step)
            price = number(self.graph.cost_of(step.vertices))
            self.add(
                "buy",
                self.board.scene(ringed=step.vertices),
                f"**Buy {vertex_phrase(self.graph, step.vertices)}** for {price}, and remove "
                f"{'them' if len(step.vertices) > 1 else 'it'}. The cost so far is "
                f"{number(self.board.cost)}, and the lower bound is {number(self.board.bound)}.",
            )
        else:
            super().tell(step)

    def _raise(self, step: Raise) -> None:
        board, line = self.board, "cover" if step.vertices else "density"
        rates, place = board.rates(step), len(board.ledger)
        notes = {v: f"rate {rate}" for v, rate in rates.items()}
        hull = Hull(tuple(rates), set_symbol(place))
        self.ledger.rates = rates
        scene, caption = self.choice(step, board.scene(notes, hull=hull))
        self.add(line, scene, caption, set_tie_buttons(self.spec, place, step))
        self.asking_first(self.question(step))
        who_is_first = which_goes_tight(board, scene, rates)
        purchase = next(self.upcoming)
        v = purchase.vertices[0]
        owed = board.owed[v]
        board.play(step)
        tight = sorted(purchase.tied or purchase.vertices)
        self.add(
            line,
            self.raised_scene(step, board.scene(notes, tight, hull)),
            self._raised(step, tight, v, owed, rates[v]),
            tie_buttons(self.spec, place, purchase.tied, v),
        )
        chosen = HandMove("raise", tuple(rates), step.family, Fraction(0))
        self.asking_first(who_is_first, chosen if board.small else None)
        self.ledger.rates = {}

    def choice(self, step: Raise, scene: Scene) -> tuple[Scene, str]:
        """The picture and the caption that say why this constraint is raised."""
        return scene, self._chosen(step)

    def raised_scene(self, step: Raise, scene: Scene) -> Scene:
        """The picture once the dual variable has risen."""
        return scene

    def question(self, step: Raise) -> Question | None:
        """What Predict asks before that choice."""
        return which_constraint(self.board, self.problem, step)

    def set_frame(self, place: int, entry: RaisedConstraint) -> Frame:
        """Why the solution's charge in the set of this round is within its limit."""
        return density_charge_frame(self.board, self.problem, place, entry)

    def _chosen(self, step: Raise) -> str:
        graph, count = self.graph, len(self.board.left)
        where = f"$S_{{{len(self.board.ledger) + 1}}}$"
        if step.vertices and self.problem == PFDS:
            return (
                f"Two semi-disjoint cycles meet. Their union {where} = "
                f"{set_name(graph, step.vertices)} must lose a vertex, so each pays at the rate 1."
            )
        if step.vertices:
            return (
                f"The cycle {where} = {names(graph, step.vertices, '–')} is "
                f"**{term('semi-disjoint', 'semi-disjoint cycle')}**: at most one of its vertices "
                "has degree above 2. Each pays at the rate 1."
            )
        edges = len(graph.edges_within(self.board.left))
        extra = " + 1" if step.bound > edges - count else ""
        none = (
            "No two semi-disjoint cycles meet"
            if self.problem == PFDS
            else f"No cycle is {term('semi-disjoint', 'semi-disjoint cycle')}"
        )
        return (
            f"{none}, so {where} is all that is left. Each vertex pays at the rate $d(v) - 1$, "
            f"its degree minus 1, and the constraint's right side is {edges} edges − {count} "
            f"vertices{extra} = {step.bound}."
        )

    def _raised(self, step: Raise, paid: list[int], v: int, owed: Fraction, rate: int) -> str:
        dual, who = f"${price_symbol(len(self.board.ledger) - 1)}$", f"vertex {name(self.graph, v)}"
        if not step.amount:
            return f"Since **{who} is already tight**, {dual} remains 0 and the bound is unchanged."
        rises = (
            "A layer with {} = {} is subtracted"
            if self.layered
            else "The dual variable {} rises to {}"
        )
        others = [u for u in paid if u != v]
        verb = "become" if len(others) > 1 else "becomes"
        also = f" At the same time, {vertex_phrase(self.graph, others)} {verb} tight."

        return (
            f"{rises.format(dual, number(step.amount))}, and **{who} becomes tight**: it had "
            f"the slack {number(owed)} and the rate {rate}.{also if others else ''} "
            f"The bound gains {step.bound} "
            f"· {number(step.amount)} and is now {number(self.board.bound)}."
        )

    def end(self) -> None:
        board, caption = self.board, self.result()
        if board.bought:
            caption += (
                f" The dual variables prove that no solution costs less than {number(board.bound)}"
                f", and {number(board.cost)} ≤ {self.factor} · {number(board.bound)}."
            )
        self.add("", board.solution_scene(), caption)
        self.frames += analysis_frames(board, self.factor, self.analysis_chapter, self.set_frame)
