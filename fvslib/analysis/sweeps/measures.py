"""What a sweep measures on one graph, and the line that records it."""

import inspect
import pickle
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.polyhedral.extreme_points import largest_coordinate
from fvslib.analysis.polyhedral.projection import project
from fvslib.analysis.polyhedral.worst_gap import find_worst_gap
from fvslib.analysis.sweeps.cases import graph_of_code, spell_case, split_case
from fvslib.errors import ChoiceError, LimitError, SolverError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, Cost, parse_number, show
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.cutting_planes import InvalidFamilyError
from fvslib.solving.loaders import load_directly
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solve import check_valid_at, lp_value

SWEEP_FORMAT, SWEEP_VERSION = "fvslib-sweep", 1
SEARCH_FORMAT = "fvslib-search"
_MOST_DIGITS = 4000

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
    search: dict[str, Any] | None = None
    """A search's vertices, seed, goal and start."""

    def document(self) -> Record:
        """What was not used is left out."""
        optional = ("problem", "inequalities", "measure_code", "search")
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
    # With nothing to delete, x = 0 is an extreme point; the theorems leave such graphs out.
    if not relaxation.problem.obstruction(graph, graph.vertices):
        reason = f"it has no {relaxation.problem.obstacle}"
        return {"status": "outside-hypothesis", "reason": reason}
    extreme_points = project(graph, relaxation, budget).corners()
    if not extreme_points:
        raise InvalidFamilyError("no point satisfies your own inequalities")
    point = min(sorted(extreme_points), key=largest_coordinate)
    return {
        "value": show(largest_coordinate(point)),
        "points": len(extreme_points),
        "x": list(map(show, point)),
    }


def _gap(graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
    best = find_optimum(graph, relaxation.problem, budget)
    if best.status == "infeasible":
        return {
            "status": "outside-hypothesis",
            "reason": "its undeletable vertices leave no solution",
        }
    if best.value is None:
        raise OutOfTimeError
    check_valid_at(graph, relaxation, best.deleted, budget)
    # CVXPY would take longer to model such a small LP than HiGHS takes to solve it.
    low, high = lp_value(graph, relaxation, budget, load_directly), best.value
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
        if not isinstance(value, Mapping):
            return _own_record(value)
        values = {str(name): _spell(each) for name, each in value.items() if each is not None}
        if taken := {"vertices", "edges", "graph", "status"}.intersection(values):
            raise ChoiceError(f"the name {min(taken)} is taken; give that value another")
        main = value["value"] if "value" in value else next(iter(value.values()), None)
        return _own_record(main) | {"values": values}


def _own_record(value: object) -> Record:
    if value is None:
        return {"status": "outside-hypothesis", "reason": "the measure gave None"}
    return {"value": _spell(value)}


def _spell(value: object) -> str:
    if isinstance(value, int) or value == INFINITE:
        return show(int(value) if isinstance(value, int) else INFINITE)
    return show(parse_number(value, "the measure's value"))


def try_measure(take: Take, graph: Instance, relaxation: Relaxation, budget: Budget) -> Record:
    """The status of a measure on one graph, and its value if it has one."""
    try:
        found = take(graph, relaxation, budget)
    except OutOfTimeError:
        found = {"status": "time-limit"}
    except LimitError as error:
        found = {"status": "too-large", "reason": str(error)}
    except SolverError as error:
        found = {"status": "failed", "reason": str(error)}
    except InvalidFamilyError as error:
        found = {"status": "invalid", "reason": str(error)}
    except Exception as error:
        if not (relaxation.own or isinstance(take, OwnMeasure)):
            raise
        found = {"status": FAULT, "reason": f"{type(error).__name__}: {error}"}
    return {"status": "optimal", "value": None, **found}


def measure_graph(case: str, plan: Plan, budget: Budget | None = None) -> Record:
    """The line for one graph. This is all that a sweep's worker runs."""
    graph, (relaxation, take) = graph_of_code(case), pickle.loads(plan.packed)
    found = try_measure(take, graph, relaxation, budget or Budget(plan.settings.time_limit))
    code, terminals, costs = split_case(case)
    return {
        "graph6": code,
        **({} if terminals is None else {"terminals": terminals}),
        **({"vertex_costs": costs} if costs else {}),
        **found,
        "vertices": len(graph.names),
        "edges": len(graph.edges),
        **plan.settings.document(),
    }


def case_of(record: Record) -> str:
    """The graph of a line, as `cases` spells it."""
    return spell_case(record["graph6"], record.get("terminals"), record.get("vertex_costs", ()))


def value_of(record: Record) -> Cost | None:
    return None if record["value"] is None else _read_value(record["value"])


def numbers_of(record: Record) -> dict[str, Cost]:
    """All the numbers of a line, by name."""
    usual = {name: record.get(name) for name in ("value", "lp", "optimum", "points")}
    named = (
        usual | record.get("values", {}) | {name: record[name] for name in ("vertices", "edges")}
    )
    return {name: _read_value(value) for name, value in named.items() if value is not None}


def _read_value(written: str | int) -> Cost:
    return INFINITE if written == "inf" else parse_number(written, "a value", _MOST_DIGITS)
