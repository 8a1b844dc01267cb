"""Java inside Python's process: starting it, progress, Ctrl-C and the notebook."""
import html.parser
import io
import os
import pickle
import signal
import subprocess
import sys

import jpype
import pytest

import kantor
from kantor import _installed_java, _jobs, _jvm


def test_ctrl_c_cancels_a_fit_that_shows_its_progress(random, blobs, monkeypatch):
    jobs, calls = _jobs._jobs(), []

    class RecordedJobs:
        def fit(self, *arguments):
            calls.append(jobs.fit(*arguments))
            return calls[-1]

    class ImpatientUser(io.StringIO):
        def isatty(self):
            return True

        def flush(self):
            if self.getvalue().count("[") == 1 and not self.getvalue().endswith("\r"):
                signal.raise_signal(signal.SIGINT)

    screen = ImpatientUser()
    with monkeypatch.context() as patch:
        patch.setattr(_jobs, "_jobs", RecordedJobs)
        patch.setattr(_jobs, "QUIET_SECONDS", 0)
        patch.setattr(sys, "stderr", screen)
        # A process that a script started in the background inherits SIGINT ignored.
        if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        with pytest.raises(KeyboardInterrupt):
            kantor.Clusters(200, starts=10_000, time_limit=60).fit(random.normal(size=(20_000, 5)))

    with pytest.raises(jpype.JClass("java.util.concurrent.CancellationException")):
        calls[0].result()
    assert screen.getvalue().startswith("\r[") and screen.getvalue().endswith(" \r")
    assert len(kantor.Clusters(3).fit(blobs).atoms_) == 3


def frame_of(estimator):
    """The attributes of the one element that a notebook is given."""
    elements = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: elements.append((tag, dict(attributes)))
    parser.feed(estimator._repr_mimebundle_()["text/html"])
    [(tag, attributes)] = elements
    assert tag == "iframe" and attributes["sandbox"] == "allow-scripts"
    return attributes


def test_a_notebook_shows_the_report_and_names_stay_text(parabola):
    curve = kantor.Curve(6, bound=3).fit(parabola.rename(columns={"x": '"><img src=x>'}))
    page = frame_of(curve)["srcdoc"]
    assert page == curve.report() and 'class="chart"' in page and "<img src=x>" not in page
    assert "Variance explained" in frame_of(pickle.loads(pickle.dumps(curve)))["srcdoc"]
    assert "<iframe" not in kantor.Curve()._repr_mimebundle_()["text/html"]


@pytest.mark.parametrize("script, message", [
    (None, "was not found"),
    ("echo Unable to locate a runtime; exit 1", "does not run: Unable"),
    ("echo '  java.specification.version = 1.8'", "is Java 1.8, which is too old")])
def test_a_missing_or_old_java_says_how_to_get_one(tmp_path, monkeypatch, script, message):
    if script:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin/java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.setattr(jpype, "isJVMStarted", lambda: False)
    monkeypatch.setattr(_jvm, "_loader", None)
    with pytest.raises(kantor.JavaError, match=f"{message}.*apt install"):
        kantor.distance([[0]], [[1]])


def test_options_that_java_refuses_do_not_end_python():
    with pytest.raises(kantor.JavaError, match="Java refuses.*NoSuchOption"):
        _installed_java.library(["-XX:+NoSuchOption"])


PROGRAM = """
import multiprocessing, threading
import numpy as np
import kantor

rows = np.random.default_rng(1).normal(size=(1_000_000, 8))
flat = kantor.Subspace(1)
starter = threading.Thread(target=flat.fit, args=[rows[:10]])
starter.start()
starter.join()
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.apply_async(flat.transform, [rows[:10]], error_callback=lambda error: print(repr(error))).wait()
try:
    flat.fit(rows)
except MemoryError as error:
    print(repr(error))
print(flat.transform(rows[:10]).shape)
"""


def test_a_process_outlives_a_start_from_a_thread_a_fork_and_too_large_a_table():
    ended = subprocess.run(
        [sys.executable, "-c", PROGRAM], env=os.environ | {"KANTOR_HEAP": "32m"}, capture_output=True, text=True,
        timeout=120)
    assert ended.returncode == 0, ended.stderr
    fork, heap, after = ended.stdout.splitlines()
    assert fork.startswith("JavaError") and "spawn" in fork
    assert heap.startswith("MemoryError") and "KANTOR_HEAP" in heap
    assert after == "(10, 1)"
