"""Runs a job in Java, showing its progress and cancelling it on Ctrl-C."""
import functools
import sys
import time
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._jvm import kantor_class

TURN_MILLIS = 100
QUIET_SECONDS = 1.0
BAR = 20
LINE = 79


def request(options: Mapping[str, object]) -> Any:
    """A FitRequest. The options have Python's names and values, and None leaves one out."""
    made = kantor_class("orchestrator.FitRequest").defaults()
    for name, value in options.items():
        if value is not None:
            made = made.with_(name.replace("_", "-"), _as_typed(value))
    return made


def run(job: str, *arguments: Any, progress: bool | None) -> Any:
    """The result of a method of PythonJobs. By default, progress shows in a terminal or a notebook."""
    shown = _is_watched() if progress is None else progress
    begun, drawn = time.monotonic(), ""
    call = getattr(_jobs(), job)(*arguments)
    try:
        while not call.endsWithin(TURN_MILLIS):
            if shown and time.monotonic() - begun >= QUIET_SECONDS and (bar := _bar(call.stage())) != drawn:
                drawn = bar
                _draw(bar)
    except BaseException:
        call.cancel()
        while not call.endsWithin(TURN_MILLIS):
            pass
        raise
    finally:
        if drawn:
            _draw("")
    return call.result()


@functools.cache
def _jobs() -> Any:
    return kantor_class("python.PythonJobs")()


def _as_typed(value: object) -> str:
    """A value as it is typed on the command line."""
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(_as_typed, value))
    return repr(float(value)) if isinstance(value, np.floating) else str(value)


def _is_watched() -> bool:
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)


def _bar(stage: Any) -> str:
    filled = round(BAR * min(1.0, max(0.0, float(stage.fraction()))))
    return f"[{'#' * filled:-<{BAR}}] {stage.name()}"


def _draw(line: str) -> None:
    print(f"\r{line:<{LINE}.{LINE}}", end="" if line else "\r", file=sys.stderr, flush=True)
