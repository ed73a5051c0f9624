"""Loads ogdf_python, once, when the first layout needs it."""

from __future__ import annotations

import contextlib
import io
import os
import sys
import sysconfig
import tempfile
import threading
from functools import cache
from pathlib import Path
from typing import Any

from ..model.errors import InstallationError
from . import toolchain

# OGDF has one random generator and cling one interpreter, so calls take turns.
LOCK = threading.RLock()
os.register_at_fork(before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release)


def ogdf_python() -> Any:
    """The module ``ogdf_python``."""
    with LOCK:
        return _import()


@cache
def _import() -> Any:
    try:
        # The first import ever reports on precompiled headers, which is no part of our output.
        with _api_headers_found(), contextlib.redirect_stdout(io.StringIO()):
            import ogdf_python
    except Exception as error:
        if toolchain.compiler() is None:
            raise InstallationError(toolchain.NO_COMPILER) from error
        raise InstallationError(
            "OGDF could not be loaded. Install it with: pip install ogdf-python ogdf-wheel==2025.10"
            " (into an environment: pip's --target leaves the library out). The cause: "
            + str(error).partition("\n")[0]
        ) from error
    return ogdf_python


@contextlib.contextmanager
def _api_headers_found() -> Any:
    """uv names the folder of cppyy's headers in lower case, and cppyy then can't subclass C++."""
    version = f"python{sysconfig.get_python_version()}"
    folder = Path(sys.prefix, "include", "site", version)
    misnamed = (folder / "cpycppyy").is_dir() and not (folder / "CPyCppyy").is_dir()
    if not misnamed or "CPPYY_API_PATH" in os.environ:
        yield
        return
    os.environ["CPPYY_API_PATH"] = str(_renamed_headers(folder / "cpycppyy"))
    try:
        yield
    finally:
        del os.environ["CPPYY_API_PATH"]


_scratch: list[tempfile.TemporaryDirectory[str]] = []  # cling reads headers until the process ends


def _renamed_headers(folder: Path) -> Path:
    _scratch.append(tempfile.TemporaryDirectory(prefix="pcod_ogdf-"))
    link = Path(_scratch[-1].name, "CPyCppyy")
    link.symlink_to(folder)
    return link


def allow_subclasses() -> None:
    pass
