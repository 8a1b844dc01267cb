"""Builds the wheel from the Python sources and a built Kantor (PEP 517).

It needs only the standard library, so that pip works with no index, and it writes nothing into the checkout.
"""
import base64
import hashlib
import os
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
LAUNCHERS_HOME = PROJECT.parent / "assembly/target/launcher/current"
BRIDGE = "kantor-python-bridge-"
SHIPPED = ("lib/*.jar", "lib/jvm.options", "bundles/*.jar", "licenses/*", "LICENSE*", "NOTICE*")

METADATA = """\
Metadata-Version: 2.1
Name: kantor
Version: {version}
Summary: Finds the curve, tree, clusters or subspace behind noisy rows, and proves that the data dominates it
Requires-Python: >=3.10
Requires-External: Java (>=17)
Requires-Dist: JPype1 (>=1.4)
Requires-Dist: numpy (>=1.22)
Requires-Dist: scikit-learn (>=1.2)
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: wheel_backend\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


class UnsupportedOperation(Exception):
    """What PEP 517 has a backend raise when it cannot make a source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The package holds built jars, so it is made only as a wheel. Pass --wheel.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    home = Path(os.environ.get("KANTOR_HOME") or LAUNCHERS_HOME)
    version = _version(home)
    info = f"kantor-{version}.dist-info"
    files = _contents(PROJECT / "kantor", ("*.py", "py.typed"), "kantor") | _contents(home, SHIPPED, "kantor/home")
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    record = "".join(f"{path},sha256={_digest(content)},{len(content)}\n" for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    name = f"kantor-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_STORED if path.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return name


def _version(home: Path) -> str:
    for jar in home.glob(f"lib/{BRIDGE}*.jar"):
        return jar.stem.removeprefix(BRIDGE).replace("-SNAPSHOT", ".dev0")
    raise SystemExit(
        f"Kantor's jars are not in {home}. Run ./kantor --version in the checkout to build them,"
        " or set KANTOR_HOME to an unpacked archive.")


def _contents(folder: Path, patterns: tuple[str, ...], target: str) -> dict[str, bytes]:
    return {
        f"{target}/{file.relative_to(folder).as_posix()}": file.read_bytes()
        for pattern in patterns for file in sorted(folder.glob(pattern))}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
