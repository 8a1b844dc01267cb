"""One estimator for each kind of structure. `Estimator` describes the parameters that they share."""
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import ClusterMixin

from ._estimator import Estimator, indices
from ._jvm import kantor_class
from ._table import Floats, Integers, Table


@dataclass(eq=False, repr=False)
class _Line(Estimator):
    """A structure along which a row has a position."""

    atoms: int | None = None
    _: KW_ONLY
    bound: float | None = None
    start_near: ArrayLike | None = None
    end_near: ArrayLike | None = None

    _features = "POSITION"


class _Branching(_Line):
    """One that may fork."""

    def predict(self, X: Any) -> Integers:
        """Each row's branch, counted from zero, or -1 for an outlier."""
        return indices(self._placed("LABEL", X)[:, 0])

    def fit_predict(self, X: Any, y: object = None, **fit_arguments: Any) -> Integers:
        return self.fit(X, y, **fit_arguments).predict(X)

    @property
    def edges_(self) -> Integers:
        """A tree's edges, as pairs of indices into `atoms_`."""
        return np.array(self._field("edges"), dtype=np.int64).reshape(-1, 2) - 1


@dataclass(eq=False, repr=False, kw_only=True)
class Curve(_Line):
    """An open curve. `transform` gives each row's position, the arc length from the start, and its residual.

    Parameters
    ----------
    atoms : int
        The number of points on the curve.
    bound : float
        The greatest length, or what else the domain bounds.
    domain : "bounded-length", "length-ratio", "bounded-curvature" or "monotone"
    start_near, end_near : point
        Which end is which.
    pin_start, pin_end : point
        Where the curve must begin or end.
    extend : bool
        Places a row past an end on the end segment's continuation.
    directions : sequence of "up" and "down"
        Of each column along a monotone curve.

    See `Estimator` for the others.
    """

    domain: str = "bounded-length"
    pin_start: ArrayLike | None = None
    pin_end: ArrayLike | None = None
    extend: bool | None = None
    directions: Sequence[str] | None = None


class Loop(_Line):
    """A closed curve. `transform` gives each row's position, the arc length from the start, and its residual.

    Parameters
    ----------
    atoms : int
        The number of points on the loop.
    bound : float
        The greatest length.
    start_near : point
        Where positions count from.

    See `Estimator` for the others.
    """

    _implied = {"domain": "closed-curve"}


@dataclass(eq=False, repr=False, kw_only=True)
class Tree(_Branching):
    """A tree. `transform` gives each row's position, the arc length from the root, and its residual.

    Parameters
    ----------
    atoms : int
        The number of points on the tree.
    bound : float
        The greatest total length of the branches.
    pieces : int
        The number of separate trees.
    start_near : point
        The root is the atom nearest to it.
    pin_start : point
        Where the root must lie.
    extend : bool
        Places a row past a leaf on the last segment's continuation.

    See `Estimator` for the others.
    """

    pieces: int | None = None
    pin_start: ArrayLike | None = None
    extend: bool | None = None

    _implied = {"domain": "tree"}


@dataclass(eq=False, repr=False, kw_only=True)
class Auto(_Branching):
    """A curve, a loop or a tree, whichever describes the rows best. A curve or a loop is all branch 0.

    It also chooses `outliers`, `scale` and `lonlat` where they are left out. `choices_` says what it chose. The
    parameters are those of `Curve` and `Estimator`.
    """

    extend: bool | None = None

    _implied = {"auto": True}

    @property
    def choices_(self) -> dict[str, str]:
        """The value of each option that was chosen. `summary` gives the reasons."""
        return {option: choice["value"] for option, choice in self._field("auto").items()}


@dataclass(eq=False, repr=False)
class Clusters(ClusterMixin, Estimator):  # type: ignore[misc]
    """Clusters, which are those of k-means if their sizes are free. `transform` gives the distance to each centre.

    `labels_` has the fitted rows' clusters, or -1 for an outlier. They meet `masses`, `min_size` and `max_size`.
    `predict` takes each row on its own, and so may differ for a row on a boundary.

    Parameters
    ----------
    atoms : int
        The number of clusters.
    masses : "free", "equal" or proportions
    min_size, max_size : float
        Bounds on each cluster, in rows or summed weights.
    starts : int
        How many starts to try.

    See `Estimator` for the others.
    """

    atoms: int | None = None
    _: KW_ONLY
    masses: str | ArrayLike | None = None
    min_size: float | None = None
    max_size: float | None = None
    starts: int | None = None

    _implied = {"domain": "clusters"}
    _features = "DISTANCES"
    _excepted_checks = {
        "check_sample_weights_invariance":
            "The check also shuffles the rows, which changes the starts and the clusters' numbers, as for KMeans."}

    def predict(self, X: Any) -> Integers:
        """Each row's cluster, counted from zero, or -1 for an outlier."""
        return indices(self._placed("LABEL", X)[:, 0])

    def fit_predict(self, X: Any, y: object = None, **fit_arguments: Any) -> Integers:
        return self.fit(X, y, **fit_arguments).labels_

    @property
    def cluster_centers_(self) -> Floats:
        """scikit-learn's name for `atoms_`."""
        return self.atoms_

    def _note_rows(self, fit: Any, table: Table, request: Any) -> None:
        labels = kantor_class("python.RowPlacer").labels(fit, request)
        self.labels_: Integers = table.spread(np.array(memoryview(labels), dtype=np.int64), -1)


@dataclass(eq=False, repr=False)
class Subspace(Estimator):
    """A flat subspace, by default that of PCA. `transform` gives the denoised row's coordinates along `components_`.

    Parameters
    ----------
    rank : int
        The subspace's dimension.
    atoms : int
        Makes the answer that many points in the subspace, as it always is under convex order.
    domain : "subspace" or "gaussian"

    See `Estimator` for the others.
    """

    rank: int | None = None
    _: KW_ONLY
    atoms: int | None = None
    domain: str = "subspace"

    _features = "SCORES"

    @property
    def components_(self) -> Floats:
        """Orthonormal axes of the subspace, one row each, in the fitted units."""
        self._field("mean")
        model = self._model().in_java()
        axes = kantor_class("python.PlacedCells").axes(model)
        return np.array([np.array(memoryview(axis)) for axis in axes], dtype=np.float64)

    @property
    def mean_(self) -> Floats:
        """The rows' mean, through which the subspace passes. Under `lonlat` it is in the map's coordinates."""
        return np.array(self._field("mean"), dtype=np.float64)
