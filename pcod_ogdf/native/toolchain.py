"""Finds and compiles the bindings. The build runs this file alone, so it imports only stdlib.

After editing a header in a checkout, ``python pcod_ogdf/native/toolchain.py`` compiles it again.
Until then, cppyy's JIT compiles it in every process.
"""

from __future__ import annotations

import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
BINDINGS = (_PACKAGE if (_PACKAGE / "bindings").is_dir() else _PACKAGE.parent) / "bindings"

NO_COMPILER = (
    "pcod_ogdf needs a C++ compiler, and none was found. Install g++ (Debian and Ubuntu: "
    "apt install g++; macOS: xcode-select --install), or name yours in the variable CXX."
)


def compiler() -> list[str] | None:
    """Return the command that runs the C++ compiler, if there is one."""
    for name in (os.environ.get("CXX", ""), "c++", "g++", "clang++"):
        command = shlex.split(name)
        if command and shutil.which(command[0]):
            return command
    return None


def needs_ogdf(job: str) -> bool:
    """Return whether a header calls OGDF. The others need only the C++ library."""
    return job.startswith("ogdf/")


def library_path(job: str) -> Path:
    """Return where a header's compiled form belongs. Its name changes with the source and OGDF."""
    version = _ogdf_version() if needs_ogdf(job) else ""
    digest = hashlib.sha256((version + _source(BINDINGS / f"{job}.h")).encode()).hexdigest()
    return BINDINGS / "compiled" / f"{Path(job).name}-{digest[:12]}.so"


def compile_bindings() -> list[Path]:
    """Compile every header that has changed, and return all libraries."""
    from concurrent.futures import ThreadPoolExecutor

    jobs = [
        f"{header.parent.name}/{header.stem}"
        for header in sorted(BINDINGS.glob("*/*.h"))
        if re.search(r"^PCOD_(OGDF_)?BINDING", header.read_text(encoding="utf-8"), re.MULTILINE)
    ]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(_compile, jobs))


@cache
def _ogdf_version() -> str:
    """Return the version of the installed ogdf-wheel, or "none"."""
    from importlib import metadata  # slow to import, and most runs never ask

    try:
        return metadata.version("ogdf-wheel")
    except metadata.PackageNotFoundError:
        return "none"


def _source(header: Path) -> str:
    """Return the text of a header, and of those of ours that it includes."""
    text = header.read_text(encoding="utf-8")
    included = re.findall(r'^#include "(.+)"', text, re.MULTILINE)
    return text + "".join(_source(header.parent / name) for name in included)


def _compile(job: str) -> Path:
    """Compile a header unless its library is up to date, and return the library."""
    target = library_path(job)
    if target.exists():
        return target
    command = compiler()
    if command is None:
        raise RuntimeError(NO_COMPILER)
    target.parent.mkdir(exist_ok=True)
    for outdated in target.parent.glob(f"{Path(job).name}-*.so"):
        outdated.unlink(missing_ok=True)
    partial = target.with_suffix(f".{os.getpid()}.part")
    command += ["-std=c++17", "-O3", "-DNDEBUG", "-shared", "-fPIC"]
    command += ["-fvisibility-inlines-hidden"]  # each library keeps to its inline functions
    if sys.platform != "darwin":
        command.append("-s")
    if needs_ogdf(job):
        command += _ogdf_flags()
    unit = f'#include "{job}.h"\n'
    command += ["-I", str(BINDINGS), "-x", "c++", "-", "-o", str(partial)]
    subprocess.run(command, input=unit, text=True, check=True)
    return partial.replace(target)


def _ogdf_flags() -> list[str]:
    """Return the compiler's flags for a header that includes OGDF."""
    from importlib import metadata

    wheel = metadata.distribution("ogdf-wheel")
    graph_h = next(f for f in wheel.files or () if f.match("include/ogdf/basic/Graph.h"))
    include = Path(str(wheel.locate_file(graph_h))).resolve().parents[2]
    flags = ["-DOGDF_INSTALL", "-isystem", str(include), "-isystem", str(include / "ogdf-release")]
    # OGDF's symbols stay undefined: they come from the library that ogdf_python has loaded.
    if sys.platform == "darwin":
        flags += ["-undefined", "dynamic_lookup"]
    return flags


if __name__ == "__main__":
    compile_bindings()
