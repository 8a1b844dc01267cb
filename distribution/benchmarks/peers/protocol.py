"""How a peer's script talks to the benchmark: files of rows in, and name=value lines out.

A file of rows holds big-endian doubles, of which the first is the number of columns.
"""
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Rows = NDArray[np.float64]

MOST_RUNS = 5


def read(path: str) -> Rows:
    numbers = np.fromfile(path, ">f8").astype(np.float64)
    return numbers[1:].reshape(-1, int(numbers[0]))


def write(rows: Rows, path: str) -> None:
    np.append(rows.shape[1], rows).astype(">f8").tofile(path)


def report(**facts: object) -> None:
    for name, value in facts.items():
        print(f"{name}={value}")


@dataclass(frozen=True)
class Stopwatch:
    """Repeats a call until `budget` seconds are spent.

    A call that takes `limit` seconds ends the process by SIGALRM, which also interrupts compiled code.
    """

    budget: float
    limit: float

    def time(self, call: Callable[[], Any], name: str = "seconds") -> Any:
        """Reports the median time by the rule of Stopwatch.java, and returns the last answer."""
        first, answer = self._once(call)
        times: list[float] = []
        while first <= self.budget and len(times) < MOST_RUNS and sum(times) < self.budget:
            seconds, answer = self._once(call)
            times.append(seconds)
        report(**{name: sorted(times)[(len(times) - 1) // 2] if times else first})
        return answer

    def _once(self, call: Callable[[], Any]) -> tuple[float, Any]:
        signal.setitimer(signal.ITIMER_REAL, self.limit)
        start = time.perf_counter()
        answer = call()
        signal.setitimer(signal.ITIMER_REAL, 0)
        return time.perf_counter() - start, answer
