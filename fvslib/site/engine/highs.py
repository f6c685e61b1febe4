"""HiGHS compiled to WebAssembly, behind the few methods of highspy's that the library calls."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, SupportsInt

import numpy as np
from numpy.typing import NDArray

from fvslib.site.engine.javascript import to_js
from fvslib.site.engine.turn import TooLongForHere, seconds_left_in_turn
from fvslib.solving.highs_interface import MODEL_TIME_LIMIT, Indices, Numbers

_LONGEST_SECONDS = 1e9


@dataclass
class WasmSolution:
    col_value: Sequence[float]
    row_value: Sequence[float]
    row_dual: Sequence[float]
    dual_valid: bool


@dataclass
class WasmBasis:
    col_status: Sequence[SupportsInt]
    row_status: Sequence[SupportsInt]
    valid: bool


@dataclass
class WasmInfo:
    primal_solution_status: SupportsInt
    simplex_iteration_count: int


def _numbers(values: Numbers) -> Any:
    return to_js(np.ascontiguousarray(values, dtype=np.float64))


def _indices(values: NDArray[Any]) -> Any:
    return to_js(np.ascontiguousarray(values, dtype=np.int32))


def _selection(places: Indices) -> Any:
    return to_js({"kind": "set", "indices": _indices(places)})


def _to_list(typed_array: Any) -> list[Any]:
    return list(typed_array.to_py().tolist())


# ruff: noqa: N802
class WasmHighs:
    """One model of the npm package `highs`. It meets `solving.highs_interface.Highs`.

    The package's raw interface is used because, like highspy, it gives a status and never throws.
    """

    def __init__(self, package: Any) -> None:
        self._model = package.raw.createModel()
        self._columns = 0
        self._time_limit = _LONGEST_SECONDS

    def __del__(self) -> None:
        # Nothing else frees the model's memory.
        self._model.dispose()

    def setOptionValue(self, option: str, value: bool | int | float | str) -> None:
        if option == "time_limit":
            self._time_limit = min(float(value), _LONGEST_SECONDS)
        else:
            self._model.setOptionValue(option, value)

    def addVars(self, count: int, lower: Numbers, upper: Numbers) -> None:
        if count:
            self._model.addVars(_numbers(lower), _numbers(upper))
            self._columns += count

    def changeColsCost(self, count: int, columns: Indices, costs: Numbers) -> None:
        if count:
            order = np.argsort(columns)
            self._model.changeColsCost(_selection(columns[order]), _numbers(costs[order]))

    def changeColsBounds(
        self, count: int, columns: Indices, lower: Numbers, upper: Numbers
    ) -> None:
        if count:
            order = np.argsort(columns)
            bounds = _numbers(lower[order]), _numbers(upper[order])
            self._model.changeColsBounds(_selection(columns[order]), *bounds)

    def changeColsIntegrality(self, count: int, columns: Indices, kinds: NDArray[np.uint8]) -> None:
        if count:
            self._model.changeColsIntegrality(_selection(columns), _indices(kinds))

    def addRows(
        self,
        count: int,
        lower: Numbers,
        upper: Numbers,
        entries: int,
        starts: Indices,
        columns: Indices,
        values: Numbers,
    ) -> None:
        if not count:
            return
        matrix = {
            "format": "csr",
            "numRows": count,
            "numCols": self._columns,
            "starts": _indices(np.append(starts, entries)),
            "indices": _indices(columns),
            "values": _numbers(values),
        }
        rows = {"lower": _numbers(lower), "upper": _numbers(upper), "matrix": matrix}
        self._model.addRows(to_js(rows))

    def deleteRows(self, count: int, rows: Indices) -> None:
        if count:
            self._model.deleteRows(_selection(rows))

    def run(self) -> None:
        """HiGHS cannot be interrupted, so it is given no more time than this turn has left."""
        end_of_turn = self.getRunTime() + seconds_left_in_turn()
        self._model.setOptionValue("time_limit", min(self._time_limit, end_of_turn))
        self._model.run()
        if end_of_turn < self._time_limit and self.getModelStatus() == MODEL_TIME_LIMIT:
            raise TooLongForHere

    def clearSolver(self) -> None:
        self._model.clearSolver()

    def getRunTime(self) -> float:
        return float(self._model.getRunTime())

    def getModelStatus(self) -> int:
        return int(self._model.getModelStatus())

    def getSolution(self) -> WasmSolution:
        found = self._model.getSolution().value
        columns, rows, duals = map(_to_list, (found.colValue, found.rowValue, found.rowDual))
        return WasmSolution(columns, rows, duals, self._info("dual_solution_status") != 0)

    def getBasis(self) -> WasmBasis:
        if not self._info("basis_validity"):
            return WasmBasis([], [], valid=False)
        found = self._model.getBasis().value
        return WasmBasis(_to_list(found.colStatus), _to_list(found.rowStatus), valid=True)

    def getInfo(self) -> WasmInfo:
        return WasmInfo(self._info("primal_solution_status"), self._info("simplex_iteration_count"))

    def _info(self, name: str) -> int:
        """HiGHS has no such value while the model is unsolved. That counts as 0."""
        return int(getattr(self._model.getInfoValue(name), "value", None) or 0)
