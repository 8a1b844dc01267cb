"""Compares two measures, each an array, a DataFrame or a fitted estimator."""
import math
from dataclasses import dataclass, replace
from typing import Any

from numpy.typing import ArrayLike

from . import _jobs, _table, _transfer
from ._estimator import Estimator
from ._jvm import translated_errors
from ._table import Table


@dataclass(frozen=True)
class Verdict:
    """The answer of `check`, which is true if the relation holds.

    `outcome` is "holds", "fails" or "undecided". `margin` is zero on the boundary and negative outside.
    `largest_multiple` is how far the lower side can be scaled about the upper one's mean and stay dominated.
    `largest_radius` is measured under the intermediate relation.
    """

    outcome: str
    margin: float
    reason: str
    largest_multiple: float | None
    largest_radius: float | None

    @property
    def holds(self) -> bool:
        return self.outcome == "holds"

    def __bool__(self) -> bool:
        return self.holds


def check(
    lower: Any, upper: Any, *, relation: str | None = None, radius: float | None = None,
    lower_weight: ArrayLike | None = None, upper_weight: ArrayLike | None = None, progress: bool | None = None,
    **options: object,
) -> Verdict:
    """Whether `upper` dominates `lower`. `options` are more of `kantor check`, such as scale or time_limit.

    Beside an estimator as `lower`, rows are treated as in its own fit: its columns, column of weights, scale, outliers,
    missing cells, sphere and groups apply.
    """
    with translated_errors():
        if isinstance(lower, Estimator):
            if lower_weight is not None or options.get("scale") is not None:
                raise ValueError("lower_weight and scale do not apply to a fitted estimator, which brings its own.")
            sides = lower._model().in_java(), _dataset_beside(lower, upper, upper_weight)
        else:
            sides = _measures(lower, lower_weight, upper, upper_weight)
        request = _jobs.request({"relation": relation, "radius": radius, **options})
        verdict = _jobs.run("check", *sides, request, progress=progress)
        return Verdict(
            str(verdict.outcome().name()).lower(), float(verdict.margin()), str(verdict.reason()),
            _number(verdict.largestMultiple()), _number(verdict.largestRadius()))


def distance(
    a: Any, b: Any, *, a_weight: ArrayLike | None = None, b_weight: ArrayLike | None = None,
    progress: bool | None = None, **options: object,
) -> float:
    """The 2-Wasserstein distance. `options` are those of `kantor distance`. Sinkhorn gives an upper bound."""
    with translated_errors():
        sides = _measures(a, a_weight, b, b_weight)
        return math.sqrt(_jobs.run("squaredDistance", *sides, _jobs.request(options), progress=progress))


def _dataset_beside(model: Estimator, side: Any, weights: Any) -> Any:
    table, weights = _side(side, weights, model)
    return _transfer.dataset(_aligned(table, model._model().columns()), weights)


def _measures(first: Any, first_weights: Any, second: Any, second_weights: Any) -> tuple[Any, Any]:
    one, first_weights = _side(first, first_weights, second)
    other, second_weights = _side(second, second_weights, first)
    return (
        _transfer.dataset(replace(one, fills=False), first_weights).rows(),
        _transfer.dataset(replace(_aligned(other, one.columns), fills=False), second_weights).rows())


def _side(side: Any, weights: Any, beside: Any) -> tuple[Table, Any]:
    """The points and the weights of one side."""
    if isinstance(side, Estimator):
        saved = side._model()
        if "atoms" not in saved.fields or "sphere" in saved.fields:
            raise ValueError(
                "A linear model, or one with groups or on a sphere, can only be the first argument of check."
                " Elsewhere use its denoised rows.")
        if weights is not None:
            raise ValueError("Weights do not apply to a fitted estimator, whose atoms have their own.")
        return Table(side.atoms_, saved.columns(), named=True, fills=False), side.weights_
    if not isinstance(beside, Estimator):
        return _table.read(side), weights
    column = beside._model().shared_fields().get("weightColumn")
    if weights is None and column in (_table.names_of(side) or ()):
        weights = side[column]
    return beside._read(side), weights


def _aligned(table: Table, columns: list[str]) -> Table:
    """The table in these columns: by name where the names agree, and else by place."""
    if len(table.columns) != len(columns):
        raise ValueError(f"One side has the columns {columns}, and the other {table.columns}. They need as many.")
    if table.columns == columns or set(table.columns) != set(columns):
        return table
    return replace(table, rows=table.rows[:, [table.columns.index(name) for name in columns]], columns=columns)


def _number(optional: Any) -> float | None:
    return float(optional.getAsDouble()) if optional.isPresent() else None
