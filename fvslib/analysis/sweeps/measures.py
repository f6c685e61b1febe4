"""What a sweep measures on one graph, and the line that records it."""

import inspect
import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.polyhedral.extreme_points import largest_coordinate
from fvslib.analysis.polyhedral.projection import project
from fvslib.analysis.polyhedral.worst_gap import find_worst_gap
from fvslib.analysis.sweeps.sources import graph_of_code, with_terminals
from fvslib.errors import ChoiceError, LimitError, SolverError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, parse_number, show
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.cutting_planes import InvalidFamilyError
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solve import check_valid_at, lp_value

SWEEP_FORMAT, SWEEP_VERSION = "fvslib-sweep", 1

Record = dict[str, Any]


class Settings(NamedTuple):
    """All that decides a graph's line. Each line repeats it, so that it can stand alone."""

    relaxation: str
    measure: str
    time_limit: float | None
    format: str = SWEEP_FORMAT
    version: int = SWEEP_VERSION
    problem: str | None = None
    """Only if the relaxation's key does not tell it."""
    inequalities: dict[str, str] | None = None
    """The text of each of the user's families, or a fingerprint of its Python code."""
    measure_code: str | None = None
    """Such a fingerprint of the user's measure."""

    def document(self) -> Record:
        """What was not used is left out."""
        optional = ("problem", "inequalities", "measure_code")
        return {
            name: value for name, value in self._asdict().items() if value or name not in optional
        }


@dataclass(frozen=True)
class Plan:
    """What a worker needs. The relaxation and the measure are packed, since they may be lambdas."""

    settings: Settings = field(hash=False)
    packed: bytes

    @staticmethod
    def of(settings: Settings, relaxation: Relaxation, take: "Take") -> "Plan":
        import cloudpickle

        try:
            return Plan(settings, cloudpickle.dumps((relaxation, take)))
        except (pickle.PicklingError, TypeError) as error:
            raise ChoiceError(
                f"your functions cannot be sent to the workers ({error}); "
                "let them use no open file, lock or connection"
            ) from None


def _largest_coordinate(graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
    # With nothing to delete, x = 0 is a corner; the theorems leave such graphs out.
    if not relaxation.problem.obstruction(graph, graph.vertices):
        reason = f"it has no {relaxation.problem.obstacle}"
        return {"status": "outside-hypothesis", "reason": reason}
    corners = project(graph, relaxation, budget).corners()
    if not corners:
        raise InvalidFamilyError("no point satisfies your own inequalities")
    point = min(sorted(corners), key=largest_coordinate)
    return {
        "value": show(largest_coordinate(point)),
        "points": len(corners),
        "x": list(map(show, point)),
    }


def _gap(graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
    best = find_optimum(graph, relaxation.problem, budget)
    if best.value is None:
        raise OutOfTimeError
    check_valid_at(graph, relaxation, best.deleted, budget)
    low, high = lp_value(graph, relaxation, budget), best.value
    return {"value": show(gap_of(high, low)), "lp": show(low), "optimum": show(high)}


def _worst_gap(graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
    worst = find_worst_gap(graph, relaxation, budget)
    return {"value": show(worst.gap), "costs": list(map(show, worst.prices))}


Take = Callable[[Instance, Relaxation, Budget], Record]

MEASURES: dict[str, Take] = {
    "largest-coordinate": _largest_coordinate,
    "gap": _gap,
    "worst-gap": _worst_gap,
}
FAULT = "fault"
"""The status of a graph on which the user's own code failed. It ends the sweep."""


class OwnMeasure:
    """The user's function of a NetworkX graph; and of the relaxation, if it needs two arguments."""

    def __init__(self, function: Callable[..., object]) -> None:
        self._function = function
        try:
            inspect.signature(function).bind("graph")
            self._takes_relaxation = False
        except TypeError:
            self._takes_relaxation = True

    def __call__(self, graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
        more = [relaxation] if self._takes_relaxation else []
        value = self._function(graph.to_networkx(), *more)
        if value is None:
            return {"status": "outside-hypothesis", "reason": "the measure gave None"}
        if isinstance(value, int) or value == INFINITE:
            return {"value": show(int(value) if isinstance(value, int) else INFINITE)}
        return {"value": show(parse_number(value, "the measure's value"))}


def measure_graph(case: str, plan: Plan) -> Record:
    """The line for one graph. This is all that a worker runs."""
    graph, settings = graph_of_code(case), plan.settings
    relaxation, take = pickle.loads(plan.packed)
    try:
        found = take(graph, relaxation, Budget(settings.time_limit))
    except OutOfTimeError:
        found = {"status": "time-limit"}
    except LimitError as error:
        found = {"status": "too-large", "reason": str(error)}
    except SolverError as error:
        found = {"status": "failed", "reason": str(error)}
    except InvalidFamilyError as error:
        found = {"status": "invalid", "reason": str(error)}
    except Exception as error:
        if not (settings.inequalities or settings.measure_code):
            raise
        found = {"status": FAULT, "reason": f"{type(error).__name__}: {error}"}
    size = {"vertices": len(graph.names), "edges": len(graph.edges)}
    code, has_terminals, _ = case.partition(" ")
    terminals = {"terminals": sorted(graph.terminals)} if has_terminals else {}
    blank = {"graph6": code, **terminals, "status": "optimal", "value": None}
    return {**blank, **found, **size, **settings.document()}


def case_of(record: Record) -> str:
    """The graph of a line, as `sources` spells it."""
    if "terminals" not in record:
        return str(record["graph6"])
    return with_terminals(record["graph6"], record["terminals"])


def value_of(record: Record) -> Fraction | float | None:
    if record["value"] == show(INFINITE):
        return INFINITE
    return None if record["value"] is None else Fraction(record["value"])
