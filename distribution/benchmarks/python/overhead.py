"""Times the installed Python package against the same calls from Java, on 1,000,000 rows of 10 columns.

It needs a JDK on the PATH. It prints a table, and ends with 1 if a call costs over half a second more from Python.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import kantor
from kantor import _installed_java

ROWS, COLUMNS, RUNS = 1_000_000, 10, 3
ALLOWED_SECONDS = 0.5
CASES: list[tuple[kantor.Estimator, str]] = [
    (kantor.Subspace(3), "domain subspace rank 3"),
    (kantor.Clusters(10), "domain clusters atoms 10"),
    (kantor.Curve(20, bound=10), "domain bounded-length atoms 20 bound 10")]


def timed(call: Callable[[], object]) -> float:
    """The median seconds. The first call only warms up."""
    seconds = []
    for _ in range(RUNS + 1):
        begun = time.perf_counter()
        call()
        seconds.append(time.perf_counter() - begun)
    return statistics.median(seconds[1:])


def from_java(file: Path, options: str) -> list[float]:
    jars = os.pathsep.join(str(_installed_java.HOME / folder / "*") for folder in ("lib", "bundles"))
    program = Path(__file__).with_name("FromJava.java")
    command = ["java", *_installed_java.options(), "-cp", jars, str(program), str(file), str(COLUMNS), str(RUNS)]
    return [float(line) for line in subprocess.check_output(command + options.split(), text=True).split()]


def main() -> int:
    random = np.random.default_rng(0)
    rows = np.sin(random.uniform(0, 1, (ROWS, 1)) * np.arange(1, COLUMNS + 1)) + random.normal(0, 0.1, (ROWS, COLUMNS))
    worst = 0.0
    print("| Call | Python, s | Java, s | Difference, s | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rows")
        rows.astype(">f8").tofile(file)
        for estimator, options in CASES:
            *java, explained = from_java(file, options)
            python = [timed(lambda: estimator.fit(rows)), timed(lambda: estimator.denoise(rows))]
            if estimator.explained_ != explained:
                raise SystemExit(f"{estimator} explains {estimator.explained_}, and Java's fit {explained}.")
            for call, ours, theirs in zip(("fit", "denoise"), python, java):
                print(f"| `{estimator}.{call}` | {ours:.2f} | {theirs:.2f} | {ours - theirs:+.2f} |"
                      f" {ours / theirs:.2f} |")
                worst = max(worst, ours - theirs)
    return int(worst > ALLOWED_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
