"""What every structure shares: fitting, placing rows, saving and showing."""
import html
import json
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, TransformerMixin, clone
from sklearn.utils.validation import check_is_fitted

from . import _jobs, _table, _transfer
from ._errors import DataWarning
from ._jvm import kantor_class, translated_errors
from ._saved import SavedModel
from ._table import Floats, Integers, Mask, Table

Self = TypeVar("Self", bound="Estimator")


class Placement(NamedTuple):
    """The columns of denoised.csv, counted from zero. NaN or -1 stands for what a row does not have."""

    denoised: Floats
    residual: Floats
    position: Floats
    atom: Integers
    branch: Integers
    piece: Integers
    outlier: Mask


def indices(values: Floats) -> Integers:
    return np.where(np.isnan(values), -1, values).astype(np.int64)


@dataclass(eq=False, repr=False, kw_only=True)
class Estimator(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """The base of Kantor's estimators.

    Parameters are the options of `kantor fit`, with `_` for `-`. None leaves the choice to Kantor.

    Parameters
    ----------
    relation : "kantorovich" (the default), "intermediate", "convex" or "none"
        The sense in which the rows must dominate the answer.
    radius : float from 0 to 1
        How strict the intermediate relation is.
    scale : "none", "standard" or "noise"
        Divides each column by its standard deviation, or by that of its noise. Lengths are then in those units.
    outliers : "none", "auto" or a share
        Sets background rows aside. The certificate is for the rest.
    missing : "stop" (the default), "drop" or "fill"
        What to do with NaN. A dropped row's results are NaN or -1.
    lonlat : two columns, by name or by index
        A longitude and a latitude in degrees. Lengths are then in metres, or in degrees of arc for RA and Dec.
    by : str
        A DataFrame's column. Each group of rows that share a value gets a fit of its own.
    random_state : int or RandomState
        The seed, 0 by default. The same rows and seed give the same model, at any number of threads.
    threads : int
        By default, every core.
    time_limit : float
        Seconds after which the search returns the best feasible answer that it has.
    progress : bool
        Whether a long fit draws a bar on standard error. By default it does in a terminal or a notebook.
    options : dict
        Any other option, such as {"transport": "sinkhorn"}.
    """

    relation: str | None = None
    radius: float | None = None
    scale: str | None = None
    outliers: str | float | None = None
    missing: str | None = None
    lonlat: str | Sequence[str | int] | None = None
    by: str | None = None
    random_state: int | np.random.RandomState | None = None
    threads: int | None = None
    time_limit: float | None = None
    progress: bool | None = None
    options: Mapping[str, object] | None = None

    # The options that make this class's structure, and the PlacedCells.Kind that `transform` gives.
    _implied: ClassVar[Mapping[str, object]] = {}
    _features: ClassVar[str]
    # The checks of scikit-learn before 1.6 that this class does not pass, and why.
    _excepted_checks: ClassVar[Mapping[str, str]] = {}

    def fit(
        self: Self, X: Any, y: object = None, sample_weight: ArrayLike | None = None, *,
        orient_by: ArrayLike | None = None,
    ) -> Self:
        """Finds and certifies the structure behind the rows of an array or a DataFrame. `y` is ignored.

        A weight of 2 equals the row written twice. `orient_by` has a number or a date for each row, which a position
        should rise with. Bad input raises ValueError. If the fit fails or is interrupted, the earlier one stays.
        """
        table = _table.read(X, missing=self.missing, by=self.by, least=2)
        with translated_errors():
            request = _jobs.request(self._options(table.columns))
            fit = _jobs.run("fit", _transfer.dataset(table, sample_weight, orient_by), request, progress=self.progress)
            saved = SavedModel(str(kantor_class("files.ModelJson").write(fit.model())), fit)
            self._note_rows(fit, table, request)
        self._adopt(saved, table.named)
        for warning in fit.model().warnings():
            warnings.warn(str(warning), DataWarning, stacklevel=2)
        return self

    def transform(self, X: Any) -> Floats:
        """Each row's place on the structure, in the columns of `get_feature_names_out`."""
        return self._placed(self._features, X)

    def denoise(self, X: Any) -> Any:
        """Each row moved onto the structure, in the data's units. A pandas DataFrame gives one, with its index."""
        rows = self._placed("POINT", X)
        if not hasattr(X, "iloc"):
            return rows
        import pandas

        names = self._model().columns() if self._matches_by_name(X) else X.columns
        return pandas.DataFrame(rows, index=X.index, columns=names, copy=False)

    def apply(self, X: Any) -> Placement:
        """All that `kantor apply` says of each row."""
        cells = self._placed("EVERYTHING", X)
        residual, position, atom, branch, piece, outlier = cells[:, :6].T
        return Placement(cells[:, 6:], residual, position, indices(atom), indices(branch), indices(piece), outlier == 1)

    def get_feature_names_out(self, input_features: object = None) -> NDArray[np.object_]:
        """The names of the columns of `transform`."""
        model = self._model().in_java()
        if self._features == "POSITION":
            return np.array(["position", "residual"], dtype=object)
        width = kantor_class("python.RowPlacer").width(model, self._features)
        stem = "score" if self._features == "SCORES" else "distance"
        return np.array([f"{stem}{k}" for k in range(width)], dtype=object)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a model.json, whole or not at all. `kantor.load`, `kantor apply` and `kantor check` open it."""
        text = self._model().text
        with translated_errors():
            kantor_class("python.ModelTexts").save(text, os.path.abspath(path))

    def summary(self) -> str:
        """What `kantor fit` prints."""
        model = self._model().in_java()
        return str(kantor_class("python.ModelTexts").summary(model))

    def report(self) -> str:
        """The text of report.html. After pickling or loading, the rows are gone, and so are the charts."""
        saved = self._model()
        texts = kantor_class("python.ModelTexts")
        with translated_errors():
            return str(texts.page(saved.in_java()) if saved.fit is None else texts.report(saved.fit))

    @property
    def model_(self) -> dict[str, Any]:
        """The contents of model.json: the certificate, the options that were chosen, and the rest."""
        return dict(json.loads(self._model().text))

    @property
    def explained_(self) -> float:
        """The answer's variance over the data's."""
        return float(self._field("explained"))

    @property
    def atoms_(self) -> Floats:
        """The answer's points in the data's units, in order along a curve."""
        atoms = self._field("atoms")
        return np.array(self._model().fields.get("sphere", {}).get("atoms", atoms), dtype=np.float64)

    @property
    def weights_(self) -> Floats:
        """The atoms' masses, which sum to one."""
        return np.array(self._field("weights"), dtype=np.float64)

    @property
    def groups_(self: Self) -> dict[str, Self]:
        """After a fit by groups, an estimator for each group that could be fitted."""
        self._field("groups")
        return {
            name: clone(self).set_params(by=None)._adopt(saved, named=True)
            for name, saved in self._model().groups().items()}

    def _options(self, columns: list[str]) -> dict[str, object]:
        given = self.get_params(deep=False)
        for own in ("missing", "by", "progress", "options", "random_state"):
            del given[own]
        seed = self.random_state
        given["seed"] = seed.randint(2**31 - 1) if isinstance(seed, np.random.RandomState) else seed
        if self.lonlat is not None and not isinstance(self.lonlat, str):
            names: dict[object, object] = dict(enumerate(columns))
            given["lonlat"] = [names.get(column, column) for column in self.lonlat]
        return {**self._implied, **given, **(self.options or {})}

    def _note_rows(self, fit: Any, table: Table, request: Any) -> None:
        """Sets the attributes that describe the fitted rows, as the model alone cannot."""

    def _adopt(self: Self, saved: SavedModel, named: bool) -> Self:
        self._saved = saved
        self.n_features_in_ = len(saved.columns())
        self.__dict__.pop("feature_names_in_", None)
        if named:
            self.feature_names_in_ = np.array(saved.columns(), dtype=object)
        return self

    def _model(self) -> SavedModel:
        check_is_fitted(self)
        return self._saved

    def _field(self, name: str) -> Any:
        fields = self._model().fields
        if name not in fields:
            raise AttributeError(
                f"This model has no {name}." + (" Each group's is in groups_." if "groups" in fields else ""))
        return fields[name]

    def _matches_by_name(self, X: Any) -> bool:
        return hasattr(self, "feature_names_in_") and _table.names_of(X) is not None

    def _read(self, X: Any) -> Table:
        """Rows for the model. A DataFrame's columns match by name if the fitted ones had names, and else by place."""
        saved = self._model()
        columns = saved.columns() if self._matches_by_name(X) else None
        table = _table.read(X, missing=self.missing, by=saved.fields.get("by"), columns=columns)
        if len(table.columns) != self.n_features_in_:
            raise ValueError(
                f"X has {len(table.columns)} features, but {type(self).__name__} is expecting"
                f" {self.n_features_in_} features as input.")
        return table

    def _placed(self, kind: str, X: Any) -> Floats:
        table = self._read(X)
        with translated_errors():
            return _transfer.placed(self._model().in_java(), kind, table, _jobs.request({"threads": self.threads}))

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_saved")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = self.missing in ("drop", "fill")
        return tags

    def _more_tags(self) -> dict[str, object]:
        """The tags, for scikit-learn before 1.6."""
        return {"allow_nan": self.missing in ("drop", "fill"), "_xfail_checks": dict(self._excepted_checks)}

    @property
    def _repr_html_(self) -> Callable[[], str]:
        """A notebook shows a fit as its report. The frame keeps the two pages' styles and scripts apart."""
        if not self.__sklearn_is_fitted__():
            diagram: Callable[[], str] = super()._repr_html_
            return diagram
        return lambda: (
            f'<iframe title="Kantor\'s report" sandbox="allow-scripts" srcdoc="{html.escape(self.report())}"'
            f' style="width: 100%; height: {300 if self._saved.fit is None else 860}px; border: 0"></iframe>')

    def _repr_mimebundle_(self, **kwargs: object) -> Any:
        if not self.__sklearn_is_fitted__():
            return super()._repr_mimebundle_(**kwargs)
        return {"text/plain": f"{self!r}\n{self.summary()}", "text/html": self._repr_html_()}
