"""Loads ogdf_python, once, when a binding first needs OGDF."""

from __future__ import annotations

import os
import re
import shutil
import sys
import sysconfig
import tempfile
import threading
from functools import cache
from pathlib import Path
from typing import Any

from ..model.errors import InstallationError
from .host import signals_kept, undisturbed
from .prerequisites import OUT_OF_MEMORY, require_platform, require_tools

_NO_MEMORY = re.compile("failed to map segment|allocate memory|bad_alloc", re.IGNORECASE)

# OGDF has one random generator and cling one interpreter, so calls take turns.
LOCK = threading.RLock()
if hasattr(os, "register_at_fork"):  # not on Windows
    os.register_at_fork(
        before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release
    )


def ogdf_python() -> Any:
    """Return the module ``ogdf_python``, and load it if need be."""
    with LOCK:
        return _import()


def is_loaded() -> bool:
    """Return whether OGDF is loaded. That may decide how an answer is found, but never which."""
    return sys.modules.get("ogdf_python") is not None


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
    """Import ogdf_python without disturbing the process, or raise `InstallationError`."""
    if is_loaded():
        return sys.modules["ogdf_python"]
    require_platform()
    with undisturbed():
        require_tools()
        if _misnamed_headers() is not None:
            os.environ.setdefault("CPPYY_API_PATH", "none")  # or cppyy warns about them
        try:
            with signals_kept():  # it takes them at once, so they are back within a moment
                import cppyy  # noqa: F401
            import ogdf_python
        except Exception as error:
            raise _failure(error) from error
    return ogdf_python


def _failure(error: Exception) -> InstallationError:
    """Return the error that tells the user what to do about a failed import."""
    if isinstance(error, MemoryError) or _NO_MEMORY.search(str(error)):
        return InstallationError(OUT_OF_MEMORY)
    cause = str(error).strip().partition("\n")[0] or type(error).__name__
    return InstallationError(
        "OGDF could not be loaded. Install it into this environment, without --target: pip "
        f"install --force-reinstall ogdf-python ogdf-wheel==2025.10 (the cause: {cause})"
    )


def _misnamed_headers() -> Path | None:
    """Return the folder of cppyy's headers if it is named in lower case, as uv names it."""
    folder = Path(sys.prefix, "include", "site", f"python{sysconfig.get_python_version()}")
    misnamed = (folder / "cpycppyy").is_dir() and not (folder / "CPyCppyy").is_dir()
    return folder / "cpycppyy" if misnamed else None
