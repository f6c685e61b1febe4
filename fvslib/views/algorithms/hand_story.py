"""A primal–dual run that the user steers: its steps so far, and at the end how well it did."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.steering.by_hand import HandMove, HandRun, play_by_hand
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.budget import Budget
from fvslib.model.results import Outcome
from fvslib.model.row import ZERO, Row
from fvslib.model.steps import Buy, Raise, Step
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.own.family import OwnFamily
from fvslib.solving.run import COMBINATORIAL
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.board import Board, RaisedConstraint, with_constraint
from fvslib.views.algorithms.desk import Desk, with_family_chosen
from fvslib.views.algorithms.ledger import constraint_name, raised_table, set_symbol
from fvslib.views.algorithms.side_by_side import run_task
from fvslib.views.algorithms.story import Story
from fvslib.views.blocks import (
    Block,
    Button,
    Frame,
    Line,
    Paragraph,
    Stat,
    Table,
    Tagged,
    View,
    choose,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Light, Scene, plain_scene
from fvslib.views.options.algorithms import AlgorithmsOptions
from fvslib.views.question import Question
from fvslib.views.results import lp_task, optimum_task, status_blocks, time_limit, value_stat
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import price_symbol
from fvslib.views.text.markup import number, verbatim, vertex_phrase

_MOST_LINES = 40
_DUAL_OF = {
    "primal-dual-strong-density": "strong-density",
    "local-ratio": "strong-density",
    "primal-dual-cycles": "cycle-cover",
    "fvs": "weak-density+cycle-cover",
    "pfds": "weak-density+two-pseudotree-cover",
    "vertex-cover": "vertex-cover",
}
"""The LP whose dual an algorithm raises, by the algorithm's key or else by its problem's."""


class HandStory(Story):
    """Tells the steps without reasons for them, since a user or their rule chose them."""

    def panel(self) -> list[Block]:
        return raised_table(self.board) or [Paragraph("Every dual variable is 0.", quiet=True)]

    def add(self, line: str, scene: Scene, caption: str, first: Sequence[Block] = ()) -> None:
        super().add("", scene, caption, first)
        self.frames[-1] = replace(self.frames[-1], head=())

    def asking_first(self, question: Question | None) -> None:
        """There is nothing to predict about one's own moves."""

    def tell(self, step: Step) -> None:
        graph, board = self.graph, self.board
        if isinstance(step, Raise):
            place = len(board.ledger)
            board.play(step)
            rates = board.ledger[-1].rates
            tight = [v for v, rate in rates.items() if rate and board.owed.get(v) == 0]
            scene = board.scene({v: f"rate {rate}" for v, rate in rates.items()}, tight)
            paid = f", which makes {vertex_phrase(graph, tight)} tight" if tight else ""
            self.add(
                "",
                with_constraint(graph, scene, step.family, step.vertices, set_symbol(place)),
                f"{constraint_name(graph, step.family, step.vertices)}: ${price_symbol(place)}$ "
                f"rises to {number(step.amount)}{paid}. The bound is {number(board.bound)}.",
            )
        elif isinstance(step, Buy):
            board.play(step)
            price = number(graph.cost_of(step.vertices))
            caption = f"Buy {vertex_phrase(graph, step.vertices)} for {price}."
            self.add("", board.scene(ringed=step.vertices), caption)
        else:
            super().tell(step)

    def end(self) -> None:
        self.chapter = Chapter.RESULT
        self.add("", self.board.solution_scene(), verdict(self.board))
        self.frames[-1] = replace(self.frames[-1], body=payments(self.board))


def times_paid(board: Board, entry: RaisedConstraint) -> Fraction:
    """The left side of a raised constraint at the solution, over its right side."""
    return Fraction(board.charge(entry), entry.step.bound)


def verdict(board: Board) -> str:
    """What the run cost against its bound, and which constraint is to blame for the ratio."""
    cost, bound = board.cost, board.bound
    if not bound:
        return f"The solution costs **{number(cost)}**, and no dual variable had to rise."
    raised = [(place, entry) for place, entry in enumerate(board.ledger) if entry.step.amount]
    place, worst = max(raised, key=lambda pair: times_paid(board, pair[1]))
    lead = f"You pay **{number(cost)}** and prove the bound **{number(bound)}**"
    blame = f"$S_{{{place + 1}}}$ **{number(times_paid(board, worst))} times over**"
    if cost > 2 * bound:
        return f"{lead}, so **the factor 2 is lost**. The reason is that you pay for {blame}."
    if times_paid(board, worst) > 2:
        return (
            f"{lead}. That is within a factor of 2, but only on average: you pay for {blame}. A "
            "run by hand has no guarantee."
        )
    return (
        f"{lead}. You pay for no constraint more than twice, so this run is within a factor of 2. "
        "In general, a run by hand has no guarantee."
    )


def payments(board: Board) -> list[Block]:
    """How many times over the solution pays for each raised constraint."""
    lines = []
    for place, entry in [pair for pair in enumerate(board.ledger) if pair[1].step.amount]:
        step, times = entry.step, times_paid(board, entry)
        title = constraint_name(board.graph, step.family, step.vertices)
        sides = f"{board.charge(entry)}\u00a0≥\u00a0{step.bound}"
        paid = Tagged(sides, f"{number(times)}\u00a0×", "bad" if times > 2 else "good")
        light = Light(step.vertices, tuple(board.graph.edges_within(step.vertices)), hull=True)
        lines.append(Line((f"$S_{{{place + 1}}}$: {title}", number(step.amount), paid), light))
    if not lines:
        return [Paragraph("No constraint was raised.", quiet=True)]
    why = (
        "Every bought vertex is tight, so the cost is the sum of each dual variable times its "
        "left side, while the bound is the sum of each times its right side."
    )
    header = ("Raised constraint", "Dual", "Times paid")
    return [Table(header, tuple(lines[:_MOST_LINES])), Paragraph(why, quiet=True)]


def hand_view(spec: ViewSpec, moves: Sequence[HandMove], compute: Compute) -> View:
    """The steps so far in the player, and as its last frame the user's next move or the result."""
    options, graph = AlgorithmsOptions.of(spec), spec.graph
    own_rows: Sequence[Row] = ()
    if family := options.model.family:
        listing = Task(
            "Listing your constraints", _list_own_rows, (graph, family), time_limit(spec)
        )
        if not isinstance(listed := compute(listing), tuple):
            return _waiting_view(spec, listed)
        own_rows = listed
    moves = with_family_chosen(graph, COMBINATORIAL[options.algorithm].problem, moves, own_rows)
    wanted = {(move.family, tuple(sorted(move.vertices))) for move in moves}
    used = tuple(row for row in own_rows if row.witness[:2] in wanted)
    arguments = (graph, options.algorithm, options.ties, moves, used)
    played = compute(Task("Playing your moves", play_by_hand, arguments, time_limit(spec)))
    if not isinstance(played, HandRun):
        return _waiting_view(spec, played)
    story = HandStory(spec, played.run)
    if played.run.blamed:
        return View(graph, story.told(Budget()))
    desk = Desk(spec, moves, played, own_rows)
    desk.more_buttons.append(Button("Stop steering", choose(hand="")))
    story.begin()
    for step in desk.settled:
        story.tell(step)
    if desk.is_finished:
        story.end()
        last = story.frames.pop()
        head = _comparison(spec, story.board, compute)
        numbers = {"Cost at the end": story.board.cost, "Bound at the end": story.board.bound}
        results = tuple(Stat(label, number(value)) for label, value in numbers.items())
        now = replace(
            last, results=results, head=head, body=[last.body[0], desk.actions(), *last.body[1:]]
        )
    else:
        now = desk.frame(story.frames[-1].caption if desk.settled else "")
        now = replace(now, chapter=story.chapter)
    return View(graph, [*story.frames, now], desk.gesture(), steered=True)


def _list_own_rows(graph: Instance, family: OwnFamily, budget: Budget) -> tuple[Row, ...]:
    return family.listed(graph, budget)


def _waiting_view(spec: ViewSpec, answer: object) -> View:
    frame = Frame(plain_scene(spec.graph), body=status_blocks(spec, answer))
    return View(spec.graph, [frame], steered=True)


def _comparison(spec: ViewSpec, board: Board, compute: Compute) -> list[Block]:
    """The user's cost and bound beside the algorithm's, the optimum and the LP value."""
    options = AlgorithmsOptions.of(spec)
    problem = COMBINATORIAL[options.algorithm].problem
    relaxation = relaxation_named(_DUAL_OF.get(options.algorithm) or _DUAL_OF[problem.key])
    run = compute(run_task(spec, options.algorithm, None, options.ties))
    best, lp = compute(optimum_task(spec, problem)), compute(lp_task(spec, relaxation))

    def line(title: str, cost: Fraction, bound: Fraction, deleted: Sequence[int]) -> Line:
        cells = (title, number(cost), number(bound), number(gap_of(cost, bound)))
        return Line(cells, Light(tuple(deleted)))

    lines = [line("**You**", board.cost, board.bound, board.bought)]
    if isinstance(run, Run) and run.finished:
        lines.append(line("The algorithm", run.cost or ZERO, run.lower_bound or ZERO, run.deleted))
    light = Light(best.deleted) if isinstance(best, Outcome) else None
    lines.append(Line(("The optimum", value_stat("", best).value, "", ""), light))
    title = f"LP: {verbatim(relaxation.title.lower())}"
    lines.append(Line((title, "", value_stat("", lp).value, "")))
    blocks: list[Block] = [Table(("", "Cost", "Lower bound", "Ratio"), tuple(lines))]
    if isinstance(lp, Outcome) and lp.value is not None and board.bound > lp.value:
        beyond = "Your bound is above the algorithm's LP, because you raised stronger constraints."
        blocks.append(Paragraph(beyond, quiet=True))
    return [*blocks, *status_blocks(spec, run, best, lp)]
