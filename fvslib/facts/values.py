"""What the words may ask about their view. Each public method of `Facts` is one fact."""

from collections.abc import Callable
from fractions import Fraction
from inspect import signature
from typing import TypeVar

from fvslib.analysis.points.basis import find_basis
from fvslib.analysis.points.check import check_point
from fvslib.analysis.points.given_point import Values, read_values, support_of, values_of
from fvslib.analysis.points.tight_sets import find_tight_sets
from fvslib.combinatorial.densest import densest_subgraph
from fvslib.errors import ChoiceError, FormatError, quote_text
from fvslib.facts.expressions import Value, evaluate
from fvslib.facts.hull_facts import HullFacts
from fvslib.facts.nullity_facts import NullityFacts
from fvslib.facts.simplex_facts import SimplexFacts
from fvslib.graphs.structure import degrees
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.row import ZERO
from fvslib.solving.run import COMBINATORIAL
from fvslib.solving.run_result import Run
from fvslib.views.algorithms.side_by_side import run_task
from fvslib.views.algorithms.ties import chosen_ties
from fvslib.views.options.algorithms import AlgorithmsOptions
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
NO_VIEW = "is a fact about a view, and no view follows this text"


def value_of(expression: str, view: ViewSpec | None, compute: Compute) -> Value:
    """
    >>> from fvslib import example
    >>> from fvslib.jobs.tasks import compute_here
    >>> value_of("optimum / lp", ViewSpec("solve", example("butterfly")), compute_here)
    Fraction(3, 1)
    """

    def lookup(name: str, arguments: list[str]) -> Value:
        if name not in FACTS:
            raise ChoiceError(
                f"there is no fact {quote_text(name)}; choose from {', '.join(FACTS)}"
            )
        if view is None:
            raise FormatError(f"{name} {NO_VIEW}")
        fact: Callable[..., Value | int] = getattr(Facts(view, compute), name)
        try:
            signature(fact).bind(*arguments)
        except TypeError as error:
            raise FormatError(f"{name}: {error}") from None
        value = fact(*arguments)
        return value if isinstance(value, Value) else Fraction(value)

    return evaluate(expression, lookup)


class Facts(HullFacts, NullityFacts, SimplexFacts):
    """The view's point is the one that was typed in it, or else its LP's optimum."""

    def density(self) -> Fraction:
        task = Task("Finding the densest set", densest_subgraph, (self._view.graph.anonymous(),))
        return self._answer(task).density

    def x(self, vertex: str) -> Fraction:
        return self._point()[self._vertex(vertex)]

    def largest_x(self) -> Fraction:
        return max(self._point(), default=ZERO)

    def support(self) -> int:
        return len(support_of(self._point()))

    def f(self, *vertices: str) -> Fraction:
        """f_x of these vertices, or else of the whole graph."""
        point, degree = self._point(), degrees(self._view.graph, self._set(vertices))
        return self.b(*vertices) - sum(((d - 1) * point[u] for u, d in degree.items()), ZERO)

    def feasible(self, relaxation: str = "") -> bool:
        return self._at_point(check_point, relaxation).feasible

    def extreme(self, relaxation: str = "") -> bool:
        if (extreme := self._at_point(check_point, relaxation).extreme) is None:
            raise ChoiceError("this was not settled within the time limit")
        return extreme

    def tight_sets(self) -> int:
        if not (found := self._at_point(find_tight_sets)).complete:
            raise ChoiceError("there are too many tight sets to count")
        return len(found.sets)

    def chain(self) -> bool:
        return self._at_point(find_basis).chain

    def basis_sets(self) -> int:
        return len(self._at_point(find_basis).rows)

    def cost(self, algorithm: str = "") -> Fraction:
        if (cost := self._run(algorithm).cost) is None:
            raise ChoiceError("there is no solution")
        return cost

    def bound(self, algorithm: str = "") -> Fraction:
        """What the run proves: the value of its prices, or of its first LP."""
        if (bound := self._run(algorithm).lower_bound) is None:
            raise ChoiceError("this run proves no bound")
        return bound

    def density_left(self) -> Fraction:
        """The density that threshold rounding reaches."""
        if (density := self._run("").density) is None:
            raise ChoiceError("this run reaches no density; only threshold-rounding does")
        return density

    def _point(self) -> Values:
        if typed := self._view.assigned("point"):
            return read_values(self._view.graph, typed)
        return values_of(self._view.graph, self._solution("").point)

    def _at_point(self, question: Callable[..., T], relaxation: str = "") -> T:
        arguments = (self._view.graph.anonymous(), self._relaxation(relaxation), self._point())
        return self._answer(Task("Examining the point", question, arguments))

    def _run(self, algorithm: str) -> Run:
        ties = () if algorithm else chosen_ties(self._view)
        algorithm = algorithm or self._view.choice("algorithm", "primal-dual")
        key = None if algorithm in COMBINATORIAL else self._relaxation("")
        threshold = AlgorithmsOptions.of(self._view).threshold
        return self._answer(run_task(self._view, algorithm, key, ties, threshold))


FACTS = tuple(name for name in dir(Facts) if not name.startswith("_"))
