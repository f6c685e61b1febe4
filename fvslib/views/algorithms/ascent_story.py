"""The rounds of the primal–dual algorithms and of local ratio."""

from collections.abc import Sequence
from fractions import Fraction

from fvslib.combinatorial.semi_disjoint import figure_eights, semi_disjoint_cycles
from fvslib.model.run import Run
from fvslib.model.steps import Buy, Raise, Step
from fvslib.views.algebra import price_symbol
from fvslib.views.algorithms.analysis import analysis_frames
from fvslib.views.algorithms.ledger import Ledger, set_symbol
from fvslib.views.algorithms.story import Story
from fvslib.views.algorithms.ties import tie_buttons
from fvslib.views.markup import called, name, names, number, set_name
from fvslib.views.panel import Block
from fvslib.views.scene import Hull
from fvslib.views.spec import ViewSpec


class AscentStory(Story):
    def __init__(self, spec: ViewSpec, run: Run, layered: bool = False) -> None:
        super().__init__(spec, run)
        self.layered = layered
        self.ledger = Ledger(spec, run, self.board, layered)
        self.controls = self.ledger.tabs

    def panel(self) -> list[Block]:
        return self.ledger.blocks()

    def tell(self, step: Step) -> None:
        if isinstance(step, Raise):
            self._raise(step)
        elif isinstance(step, Buy):
            self.board.play(step)
            price = number(self.graph.cost_of(step.vertices))
            self.add(
                "buy",
                self.board.scene(ringed=step.vertices),
                f"**Buy {called(self.graph, step.vertices)}** for {price}, and remove "
                f"{'them' if step.vertices[1:] else 'it'}. The cost so far is "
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
        self.add(line, board.scene(notes, hull=hull), self._chosen(step), self._other_sets(step))
        bought = next(self.upcoming)
        before = board.owed[bought[0]]
        board.play(step)
        paid = [v for v in sorted(rates) if board.owed.get(v) == 0]
        equals = {} if self.layered else {v: name(self.graph, v) for v in paid}
        self.add(
            line,
            board.scene(notes, paid, hull),
            self._raised(step, paid, bought[0], before, rates[bought[0]]),
            tie_buttons(self.spec, place, "vertex", equals, bought[0]),
        )
        self.ledger.rates = {}

    def _chosen(self, step: Raise) -> str:
        graph, count = self.graph, len(self.board.left)
        where = f"$S_{{{len(self.board.ledger) + 1}}}$"
        if step.vertices and self.problem.cycles_allowed:
            return (
                f"Two semi-disjoint cycles meet. Their union {where} = "
                f"{set_name(graph, step.vertices)} must lose a vertex, so each pays at the rate 1."
            )
        if step.vertices:
            return (
                f"The cycle {where} = {names(graph, step.vertices, '–')} is **semi-disjoint**: at "
                "most one of its vertices has degree above 2. Each pays at the rate 1."
            )
        edges = len(graph.edges_within(self.board.left))
        extra = " + 1" * (step.bound > edges - count)
        none = (
            "No two semi-disjoint cycles meet"
            if self.problem.cycles_allowed
            else "No cycle is semi-disjoint"
        )
        return (
            f"{none}, so {where} is all that is left. Each vertex pays at the rate $d(v) - 1$, and "
            f"the row's right side is {edges} edges − {count} vertices{extra} = {step.bound}."
        )

    def _other_sets(self, step: Raise) -> list[Block]:
        degree = self.board.degrees()
        sets = sorted(semi_disjoint_cycles(self.graph, degree, degree)) if step.vertices else []
        if self.problem.cycles_allowed:
            sets = figure_eights(sets, degree)
        equals, seen, taken = {}, set[int](), -1
        for members in sets:
            v = min(set(members) - seen)
            seen.update(members)
            equals[v] = set_name(self.graph, members)
            taken = v if members == step.vertices else taken
        return tie_buttons(self.spec, len(self.board.ledger), "set", equals, taken)

    def _raised(self, step: Raise, paid: Sequence[int], v: int, owed: Fraction, rate: int) -> str:
        dual, who = f"${price_symbol(len(self.board.ledger) - 1)}$", f"vertex {name(self.graph, v)}"
        if not step.amount:
            return (
                f"Already **{who} has nothing to pay**, so {dual} stays 0 and the bound does "
                "not move."
            )
        rises = (
            "A layer of thickness {} = {} is peeled off"
            if self.layered
            else "The dual {} rises to {}"
        )
        others = [u for u in paid if u != v]
        also = f" So {'are' if others[1:] else 'is'} {called(self.graph, others)}." * bool(others)
        return (
            f"{rises.format(dual, number(step.amount))}, and **{who} is paid**: it owed "
            f"{number(owed)} at the rate {rate}.{also} The bound gains {step.bound} · "
            f"{number(step.amount)} and is now {number(self.board.bound)}."
        )

    def end(self) -> None:
        board = self.board
        proof = (
            f" The duals prove that no solution costs less than {number(board.bound)}, and "
            f"{number(board.cost)} ≤ 2 · {number(board.bound)}."
        )
        self.add("", board.solution_scene(), self.result() + proof * bool(board.bought))
        self.frames += analysis_frames(board, self.problem)
