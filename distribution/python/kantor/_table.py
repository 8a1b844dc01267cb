"""Checks a user's array or DataFrame, and picks out its rows, weights and groups."""
import inspect
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.utils import check_array

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]

# scikit-learn 1.6 renamed this argument.
_FINITE = next(name for name in inspect.signature(check_array).parameters if name.endswith("_all_finite"))


@dataclass(frozen=True)
class Groups:
    """Row j is in the group names[codes[j]]."""

    column: str
    names: list[str]
    codes: NDArray[np.int32]


@dataclass(frozen=True)
class Table:
    """The rows that go to Java.

    `named` says whether the columns' names are the user's. `kept` marks these rows among the user's, if any were
    dropped. `fills` says whether NaN stands for a cell to fill.
    """

    rows: Floats
    columns: list[str]
    named: bool
    fills: bool
    kept: Mask | None = None
    groups: Groups | None = None

    def of_each_row(self, values: Any, name: str) -> Floats:
        """One number for each of these rows, from one for each of the user's."""
        numbers = np.asarray(values, dtype=np.float64)
        expected = len(self.rows if self.kept is None else self.kept)
        if numbers.shape != (expected,):
            raise ValueError(f"{name} has the shape {numbers.shape}, and needs one value for each of {expected} rows.")
        return numbers if self.kept is None else numbers[self.kept]

    def spread(self, results: NDArray[Any], absent: float) -> NDArray[Any]:
        """A result for each of the user's rows, from one for each of these."""
        if self.kept is None:
            return results
        whole = np.full((len(self.kept), *results.shape[1:]), absent, dtype=results.dtype)
        whole[self.kept] = results
        return whole


def default_names(count: int) -> list[str]:
    return [f"x{k + 1}" for k in range(count)]


def names_of(X: Any) -> list[str] | None:
    """A DataFrame's column names, if they are all text."""
    names = list(getattr(X, "columns", ()))
    return [str(name) for name in names] if names and all(isinstance(name, str) for name in names) else None


def read(
    X: Any, *, missing: str | None = None, by: str | None = None, columns: list[str] | None = None, least: int = 1
) -> Table:
    """Checks X. Of a DataFrame it takes `columns` by name, or else all but the column of groups."""
    if missing not in (None, "stop", "drop", "fill"):
        raise ValueError(f'missing takes "stop", "drop" or "fill", not {missing!r}.')
    groups = None if by is None else _groups(X, by)
    names = names_of(X)
    if names is not None:
        chosen = columns or [name for name in names if name != by]
        X, names = _selected(X, names, chosen), chosen
    if isinstance(X, np.ma.MaskedArray):
        X = np.where(X.mask, np.nan, X.data)
    rows = check_array(X, dtype=[np.float64, np.float32], ensure_min_samples=least, **{_FINITE: False})
    table = Table(rows, names or default_names(rows.shape[1]), names is not None, missing == "fill", groups=groups)
    return table if np.isfinite(rows).all() else _without_holes(table, missing)


def _selected(frame: Any, names: list[str], chosen: list[str]) -> Any:
    if len(set(names)) < len(names):
        raise ValueError(f'Two columns are named "{max(names, key=names.count)}". Rename one.')
    if absent := set(chosen).difference(names):
        raise ValueError(f"X lacks the fitted columns {sorted(absent)}. It has {names}.")
    frame = frame if chosen == names else frame[chosen]
    for name, dtype in zip(chosen, getattr(frame, "dtypes", ())):
        kind = getattr(dtype, "kind", "f")
        if kind in "mM" or (kind in "OSU" and not _holds_numbers(frame[name])):
            raise ValueError(f'Column "{name}" holds {dtype} values, not numbers. Convert it, or leave it out.')
    return frame


def _holds_numbers(column: Any) -> bool:
    try:
        np.asarray(column, dtype=np.float64)
    except (TypeError, ValueError):
        return False
    return True


def _groups(X: Any, by: str) -> Groups:
    if by not in (names_of(X) or ()) or not hasattr(X[by], "factorize"):
        raise ValueError(f"The fit is by groups, so X must be a pandas DataFrame with the column {by!r}.")
    codes, values = X[by].factorize()
    # As in a file, an empty cell names a group too. pandas gives it the code -1.
    names = [str(value).strip() for value in values] + [""]
    return Groups(by, names, (codes % len(names)).astype(np.int32))


def _without_holes(table: Table, missing: str | None) -> Table:
    holes = np.isnan(table.rows)
    faults = np.isinf(table.rows) if missing in ("drop", "fill") else ~np.isfinite(table.rows)
    if faults.any():
        row, column = np.unravel_index(faults.argmax(), faults.shape)
        hole = holes[row, column]
        raise ValueError(
            f'Row {row} (counted from 0), column "{table.columns[column]}":'
            f" {'NaN' if hole else table.rows[row, column]} is not a finite number. Fix it"
            + (', or pass missing="drop" or missing="fill".' if hole else "."))
    # A row with no number at all has nothing to fill the others from.
    kept = ~(holes.all(axis=1) if table.fills else holes.any(axis=1))
    if kept.all():
        return table
    groups = None if table.groups is None else replace(table.groups, codes=table.groups.codes[kept])
    return replace(table, rows=table.rows[kept], kept=kept, groups=groups)
