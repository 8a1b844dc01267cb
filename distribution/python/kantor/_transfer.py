"""Moves rows between NumPy and Java through a small shared buffer, so that neither needs a second copy of a table."""
from typing import Any

import jpype
import numpy as np

from ._jvm import kantor_class
from ._table import Floats, Table

BUFFER_CELLS = 1 << 18


def dataset(table: Table, weights: Any = None, order: Any = None) -> Any:
    """The table as a Dataset."""
    count, width = table.rows.shape
    masses = None if weights is None else _doubles(table.of_each_row(_weights(weights), "sample_weight"))
    collected = kantor_class("python.ArrayTable")(table.columns, count, masses, table.fills)
    step = _step(count, width)
    shared, cells = _buffer(step, width)
    for start in range(0, count, step):
        rows = table.rows[start:start + step]
        cells[:len(rows)] = rows
        collected.add(shared, len(rows))
    data = collected.dataset()
    if isinstance(getattr(weights, "name", None), str):
        data = data.withWeightColumn(weights.name)
    if order is not None:
        data = data.withOrder(_doubles(table.of_each_row(_times(order), "orient_by")))
    if (groups := table.groups) is not None:
        data = kantor_class("python.ArrayTable").grouped(data, groups.column, groups.names, _ints(groups.codes))
    return data


def placed(model: Any, kind: str, table: Table, request: Any) -> Floats:
    """For each of the user's rows, the numbers of a PlacedCells.Kind. A row that was dropped gets NaN."""
    count, width = table.rows.shape
    placer_class = kantor_class("python.RowPlacer")
    placer = placer_class(model, kind, table.groups.names if table.groups else [""], table.fills, request)
    results = np.empty((count, int(placer_class.width(model, kind))))
    step = _step(count, max(width, results.shape[1]))
    shared_rows, row_cells = _buffer(step, width)
    shared_results, result_cells = _buffer(step, results.shape[1])
    for start in range(0, count, step):
        part, size = slice(start, start + step), min(step, count - start)
        row_cells[:size] = table.rows[part]
        placer.place(shared_rows, _ints(table.groups.codes[part]) if table.groups else None, size, shared_results)
        results[part] = result_cells[:size]
    return table.spread(results, np.nan)


def _step(count: int, width: int) -> int:
    return max(1, min(count, BUFFER_CELLS // width))


def _buffer(rows: int, width: int) -> tuple[Any, Floats]:
    """A SharedRows, and an array that views its memory for as long as the caller holds both."""
    shared = kantor_class("python.SharedRows")(rows, width)
    return shared, np.asarray(memoryview(shared.bytes())).view(np.float64).reshape(rows, width)


def _weights(values: Any) -> Floats:
    weights = np.asarray(values, dtype=np.float64)
    faults = np.flatnonzero(~np.isfinite(weights) | (weights < 0))
    if faults.size:
        raise ValueError(
            f"Row {faults[0]} (counted from 0) has the weight {weights.flat[faults[0]]};"
            " a weight is finite and not negative.")
    return weights


def _times(values: Any) -> Any:
    """Numbers as they are, and dates as seconds, with NaN for one that is not known."""
    kind = getattr(getattr(values, "dtype", None), "kind", "")
    if kind == "m":
        return np.asarray(values) / np.timedelta64(1, "s")
    try:
        if kind != "M":
            return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        pass
    try:
        return (np.asarray(values, dtype="datetime64[us]") - np.datetime64(0, "us")) / np.timedelta64(1, "s")
    except (TypeError, ValueError) as failure:
        raise ValueError(f"orient_by takes a number or a date for each row: {failure}") from None


def _doubles(values: Floats) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values))


def _ints(values: Any) -> Any:
    return jpype.JArray(jpype.JInt)(values)
