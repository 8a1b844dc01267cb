"""Starts Java in this process, loads Kantor's classes, and turns its exceptions into Python's."""
import functools
import os
import threading
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

from . import _installed_java
from ._errors import JavaError, UncertifiedError

_starting = threading.Lock()
_loader: Any = None
_process = 0


def kantor_class(name: str) -> Any:
    """A class by its name under dev.kantor. The first call starts Java."""
    global _loader, _process
    require_own_process()
    with _starting:
        if _loader is None:
            _start()
            _loader, _process = _class_loader(), os.getpid()
    return _loaded(name)


def require_own_process() -> None:
    if _loader is not None and _process != os.getpid():
        raise JavaError(
            "Java does not survive a fork. Start processes with multiprocessing.get_context(\"spawn\") or with joblib.")


@contextmanager
def translated_errors() -> Iterator[None]:
    try:
        yield
    except jpype.JException as failure:
        kind, message = str(failure.getClass().getSimpleName()), str(failure.getMessage())
        if kind == "InputException":
            raise ValueError(message) from None
        if kind == "UncertifiedException":
            raise UncertifiedError(message) from None
        if kind == "OutOfMemoryError":
            megabytes = int(jpype.JClass("java.lang.Runtime").getRuntime().maxMemory()) >> 20
            raise MemoryError(
                f"This needs more than the {megabytes} MB that Java may use. Set KANTOR_HEAP, such as to 8g,"
                " before the first call, or use fewer rows or atoms.") from None
        raise RuntimeError(f"Internal error: {failure.stacktrace()}") from None


@functools.cache
def _loaded(name: str) -> Any:
    return jpype.JClass(_loader.loadClass(f"dev.kantor.{name}"))


def _start() -> None:
    if not jpype.isJVMStarted():
        options = _installed_java.options()
        _add_debians_jar()
        jpype.startJVM(str(_installed_java.library(options)), *options, interrupt=False)
        if threading.current_thread() is not threading.main_thread():
            # At exit Java would wait for the thread that started it, unless that is a daemon.
            thread = jpype.JClass("java.lang.Thread")
            thread.detach()
            thread.attachAsDaemon()
    elif jpype.getJVMVersion()[0] < _installed_java.OLDEST:
        raise JavaError(f"Another package has started a Java that is too old. {_installed_java.HOW_TO_GET}")


def _add_debians_jar() -> None:
    """JPype looks for its own jar beside its folder, but Debian installs that with the system's Java libraries."""
    debians = Path("/usr/share/java/org.jpype.jar")
    if not (Path(jpype.__file__).parents[1] / debians.name).exists() and debians.exists():
        jpype.addClassPath(debians)


def _class_loader() -> Any:
    """A loader for Kantor's jars alone, so that they do not clash with those of another package that uses Java."""
    places = [jar.as_uri() for jar in sorted(_installed_java.HOME.glob("lib/*.jar"))]
    for bundle in sorted(_installed_java.HOME.glob("bundles/*.jar")):
        places.append(bundle.as_uri())
        with zipfile.ZipFile(bundle) as contents:
            # A bundle's own libraries lie unpacked in its folder lib.
            if any(name.startswith("lib/") for name in contents.namelist()):
                places.append(f"jar:{bundle.as_uri()}!/lib/")
    urls = [jpype.JClass("java.net.URI")(place).toURL() for place in places]
    platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(urls, platform)
