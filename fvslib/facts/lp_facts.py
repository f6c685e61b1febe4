"""Facts about a view's graph, its LP values and its optima."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.deletion.catalogue import problem_named
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError
from fvslib.graphs.edits import vertex_called
from fvslib.graphs.structure import components
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Optimum, Outcome
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.options.base import ViewOptions
from fvslib.views.options.solve import SolveOptions
from fvslib.views.registry import KINDS
from fvslib.views.results import lp_task, optimum_task
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import set_name

T = TypeVar("T")


class NotYetError(Exception):
    """The answer is still being computed."""


@dataclass(frozen=True)
class LpFacts:
    """An argument that is left out is taken from the view's own choices."""

    _view: ViewSpec
    _compute: Compute

    def vertices(self) -> int:
        return len(self._view.graph.names)

    def edges(self) -> int:
        return len(self._view.graph.edges)

    def components(self) -> int:
        return len(components(self._view.graph, self._view.graph.vertices))

    def degree(self, vertex: str) -> int:
        return len(self._view.graph.neighbours[self._vertex(vertex)])

    def b(self, *vertices: str) -> int:
        """Edges minus vertices, of these vertices or else of the whole graph."""
        inside = self._set(vertices)
        return len(self._view.graph.edges_within(inside)) - len(inside)

    def lp(self, relaxation: str = "") -> Fraction:
        return _optimal(self._solution(relaxation))

    def priced_rows(self, relaxation: str = "") -> int:
        return len(self._solution(relaxation).prices)

    def optimum(self, problem: str = "") -> Fraction:
        return _optimal(self._best(problem))

    def solution(self, problem: str = "") -> str:
        return set_name(self._view.graph, self._best(problem).deleted)

    def ratio(self, relaxation: str = "") -> Fraction:
        optimum = self.optimum(self._relaxation(relaxation).problem.key)
        if not isinstance(ratio := gap_of(optimum, self.lp(relaxation)), Fraction):
            raise ChoiceError("the LP value is 0, so the ratio is infinite")
        return ratio

    def _vertex(self, name: str) -> int:
        return vertex_called(self._view.graph, name)

    def _set(self, names: tuple[str, ...]) -> set[int]:
        return set(map(self._vertex, names)) or set(self._view.graph.vertices)

    def _relaxation(self, key: str) -> Relaxation:
        if key:
            return relaxation_named(key)
        options = self._options()
        if options.support.relaxations:
            return options.lp
        # A view that draws no LP has the numbers of its relaxation, or else of the orientation LP.
        named = self._view.choice("relaxation", "") or "orientation"
        return SolveOptions(
            replace(options.model, problem=None, relaxation=relaxation_named(named))
        ).lp

    def _options(self) -> ViewOptions:
        options = KINDS[self._view.kind].options.of(self._view)
        if options.model.rows.error:
            raise options.model.rows.error
        return options

    def _problem(self) -> Problem:
        options = self._options()
        has_one = self._view.kind in ("remainder", "illustration") or options.support.problems
        return options.problem if has_one or options.model.problem else self._relaxation("").problem

    def _solution(self, key: str) -> Solution:
        solution = self._answer(lp_task(self._view, self._relaxation(key)))
        _optimal(solution)
        return solution

    def _best(self, key: str) -> Optimum:
        best = self._answer(
            optimum_task(self._view, problem_named(key) if key else self._problem())
        )
        _optimal(best)
        return best

    def _answer(self, task: Task[T]) -> T:
        answer = self._compute(task)
        if isinstance(answer, Waiting):
            raise NotYetError
        if isinstance(answer, Stopped):
            raise ChoiceError(answer.reason)
        return answer


def _optimal(outcome: Outcome) -> Fraction:
    if outcome.value is None:
        raise ChoiceError(f"there is no value: the status is {outcome.status}")
    return outcome.value
