"""Loads ogdf_python, once, when the first layout needs it."""

from __future__ import annotations

import contextlib
import io
import os
import shutil
import sys
import sysconfig
import tempfile
import threading
from collections.abc import Iterator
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
def allow_subclasses() -> tempfile.TemporaryDirectory[str] | None:
    """Show cppyy the headers that it needs for Python classes with a C++ base.

    The cache keeps the folder alive, since cling reads headers until the process ends.
    """
    headers = _misnamed_headers()
    if headers is None:
        return None
    folder = tempfile.TemporaryDirectory(prefix="pcod_ogdf-")
    shutil.copytree(headers, Path(folder.name, "CPyCppyy"))  # a link would draw warnings
    ogdf_python().cppyy.add_include_path(folder.name)
    return folder


@cache
def _import() -> Any:
    # cling asks the compiler for the standard headers, and may crash rather than fail without them.
    if "ogdf_python" not in sys.modules and toolchain.compiler() is None:
        raise InstallationError(toolchain.NO_COMPILER)
    try:
        with _quietly():
            import ogdf_python
    except Exception as error:
        cause = str(error).strip().partition("\n")[0]
        raise InstallationError(
            "OGDF could not be loaded. Install it into this environment, without --target: pip "
            f"install --force-reinstall ogdf-python ogdf-wheel==2025.10 (the cause: {cause})"
        ) from error
    return ogdf_python


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """Without cppyy's note on precompiled headers, or its warning about those of uv."""
    hush = _misnamed_headers() is not None and "CPPYY_API_PATH" not in os.environ
    if hush:
        os.environ["CPPYY_API_PATH"] = "none"
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            yield
    finally:
        if hush:
            del os.environ["CPPYY_API_PATH"]


def _misnamed_headers() -> Path | None:
    """uv names the folder of cppyy's headers in lower case."""
    folder = Path(sys.prefix, "include", "site", f"python{sysconfig.get_python_version()}")
    misnamed = (folder / "cpycppyy").is_dir() and not (folder / "CPyCppyy").is_dir()
    return folder / "cpycppyy" if misnamed else None
