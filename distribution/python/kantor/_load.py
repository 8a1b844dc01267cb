"""Opens a model.json as a fitted estimator."""
import json
import os
from pathlib import Path
from typing import Any

from ._estimator import Estimator
from ._jvm import kantor_class, translated_errors
from ._saved import SavedModel
from ._structures import Auto, Clusters, Curve, Loop, Subspace, Tree
from ._table import default_names


def load(path: str | os.PathLike[str]) -> Estimator:
    """Opens a model.json, or the folder that `kantor fit --out` wrote. Its parameters are the options of its fit."""
    file = Path(path, "model.json") if os.path.isdir(path) else Path(path)
    os.stat(file)
    with translated_errors():
        saved = SavedModel(str(kantor_class("python.ModelTexts").load(os.path.abspath(file))))
    fields = saved.shared_fields()
    estimator = _structure(fields)()
    estimator.set_params(
        **_parameters(fields["provenance"]["options"], estimator),
        by=saved.fields.get("by"), missing="fill" if "filled" in fields else None)
    return estimator._adopt(saved, named=saved.columns() != default_names(len(saved.columns())))


def _structure(fields: dict[str, Any]) -> type[Estimator]:
    """The class for a model, by its shape, so that the model of a plugin's domain opens too."""
    if "basis" in fields or "loadings" in fields or fields["domain"]["id"] == "subspace":
        return Subspace
    if "domain" in fields.get("auto", {}):
        return Auto
    if "edges" in fields:
        return Tree
    return {"path": Curve, "loop": Loop, "points": Clusters}[fields["geometry"]]


def _parameters(options: dict[str, str], estimator: Estimator) -> dict[str, Any]:
    known = estimator.get_params()
    parameters: dict[str, Any] = {}
    for option, text in options.items():
        name = "random_state" if option == "seed" else option.replace("-", "_")
        if name in known:
            parameters[name] = _value(text)
        elif estimator._implied.get(name) != _value(text):
            parameters.setdefault("options", {})[name] = _value(text)
    return parameters


def _value(text: str) -> Any:
    """A number or a flag as such, and anything else as it was typed."""
    try:
        return json.loads(text or "true")
    except ValueError:
        return text
