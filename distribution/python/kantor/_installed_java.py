"""Finds Java, and the options to start it with."""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from ._errors import JavaError

HOME = Path(__file__).parent / "home"
OLDEST = 17
HOW_TO_GET = (
    f"Install Java {OLDEST} or later, with `apt install default-jre-headless`, `conda install -c conda-forge openjdk`"
    " or from https://adoptium.net, or set JAVA_HOME to one.")
LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


def options() -> list[str]:
    """The launcher's options, then those of KANTOR_HEAP and KANTOR_JAVA_OPTS."""
    if not HOME.is_dir():
        raise JavaError(f"{HOME.parent} holds the package's sources, without its jars. Install it with pip.")
    lines = (HOME / "lib/jvm.options").read_text(encoding="utf-8").splitlines()
    heap = os.environ.get("KANTOR_HEAP")
    if heap and not re.fullmatch(r"[1-9]\d*[gG]|[1-9]\d+[mM]", heap):
        raise JavaError(f'KANTOR_HEAP takes a size such as 800m or 4g, not "{heap}".')
    return [
        *(line for line in lines if line.startswith("-")),
        "-Djava.awt.headless=true",
        "-Dguice_bytecode_gen_option=DISABLED",  # Guice's generated classes slow the start.
        "-Xrs",  # Leaves Ctrl-C and the other signals to Python.
        f"-Xmx{heap}" if heap else "-XX:MaxRAMPercentage=75",
        *os.environ.get("KANTOR_JAVA_OPTS", "").split()]


def library(with_options: list[str]) -> Path:
    """Java's shared library. Java is first tried as a program, since a refusal in this process would end Python."""
    java = _program()
    settings = _trial(java, with_options)
    plain = settings if settings.returncode == 0 else _trial(java, [])
    if plain.returncode != 0:
        raise JavaError(f"{java} does not run: {' '.join(plain.stdout.split())} {HOW_TO_GET}")
    version = _property("java.specification.version", plain.stdout)
    if version and float(version) < OLDEST:
        raise JavaError(f"{java} is Java {version}, which is too old. {HOW_TO_GET}")
    if settings.returncode != 0:
        raise JavaError(
            f"Java refuses the options in KANTOR_HEAP or KANTOR_JAVA_OPTS: {' '.join(settings.stdout.split())}")
    home = Path(_property("java.home", settings.stdout))
    for name in LIBRARIES:
        if (home / name).is_file():
            return home / name
    raise JavaError(f"The Java in {home} has no library for Python to load. {HOW_TO_GET}")


def _program() -> str:
    if home := os.environ.get("JAVA_HOME"):
        found = shutil.which("java", path=os.path.join(home, "bin"))
    else:
        # A notebook's kernel often runs in a conda environment that was never activated.
        found = shutil.which("java", path=os.path.join(sys.prefix, "bin")) or shutil.which("java")
    if found is None:
        raise JavaError(f"Java was not found {f'in JAVA_HOME, {home}' if home else 'on the PATH'}. {HOW_TO_GET}")
    return found


def _trial(java: str, with_options: list[str]) -> "subprocess.CompletedProcess[str]":
    # A debugger would wait for its client in the trial too.
    tried = [option for option in with_options if "jdwp" not in option]
    return subprocess.run(
        [java, *tried, "-XshowSettings:properties", "-version"],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")


def _property(name: str, settings: str) -> str:
    found = re.search(rf"^\s*{re.escape(name)} = (.*)$", settings, re.MULTILINE)
    return found[1].strip() if found else ""
