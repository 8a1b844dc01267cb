"""A model as the text of its model.json, which is all that a pickle holds of it."""
import json
from functools import cached_property
from typing import Any

from ._jvm import kantor_class, require_own_process, translated_errors


class SavedModel:
    """`fit` is Java's Fit, with the rows that a report draws. A copy or a pickle goes without it."""

    def __init__(self, text: str, fit: Any = None) -> None:
        self.text = text
        self.fit = fit

    def __reduce__(self) -> tuple[Any, ...]:
        return SavedModel, (self.text,)

    @cached_property
    def fields(self) -> dict[str, Any]:
        return dict(json.loads(self.text))

    @cached_property
    def _parsed(self) -> Any:
        return kantor_class("files.ModelJson").parse(self.text, "The model")

    def in_java(self) -> Any:
        require_own_process()
        with translated_errors():
            return self._parsed if self.fit is None else self.fit.model()

    def groups(self) -> dict[str, "SavedModel"]:
        """The model of each fitted group."""
        model = self.in_java()
        write = kantor_class("files.ModelJson").write
        fits = {} if self.fit is None else self.fit.groups()
        return {
            str(name): SavedModel(str(write(own)), fits.get(name))
            for name, own in model.groups().get().models().items()}

    def shared_fields(self) -> dict[str, Any]:
        """The fields, or those of the first fitted group. Groups have their columns and options in common."""
        if "groups" not in self.fields:
            return self.fields
        return next(dict(group["model"]) for group in self.fields["groups"] if "model" in group)

    def columns(self) -> list[str]:
        fields = self.shared_fields()
        return list(fields.get("sphere", fields)["columns"])
