"""What cppyy needs before it is loaded. Without it, it crashes rather than complains."""

from __future__ import annotations

import hashlib
import importlib.util
import os
import platform
import sys
import warnings
from contextlib import suppress
from pathlib import Path

from ..model.errors import InstallationError
from . import toolchain

_HEADER = "CLING_STANDARD_PCH"
_ADDRESS_SPACE = 330 << 20  # what cling and OGDF map
OUT_OF_MEMORY = (
    f"there is not enough memory to load OGDF, which needs about {_ADDRESS_SPACE >> 20} MB. Free "
    "some, or raise the limit of this process."
)


def require_platform() -> None:
    """Raise `InstallationError` on Windows, where neither cppyy nor the bindings run."""
    if sys.platform == "win32" or platform.system() == "Windows":
        raise InstallationError(
            "on Windows, ogdf-python needs WSL. Install it with 'wsl --install', and install and "
            "run pcod_ogdf with the Python inside it."
        )


def require_tools() -> None:
    """Raise `InstallationError` without a compiler, enough memory or a precompiled header.

    cling asks the compiler for the standard headers.
    """
    if toolchain.compiler() is None:
        raise InstallationError(toolchain.NO_COMPILER)
    if _free_address_space() < _ADDRESS_SPACE:
        raise InstallationError(OUT_OF_MEMORY)
    cppyy, backend = map(_folder_of, ("cppyy", "cppyy_backend"))
    if cppyy and backend and "cppyy" not in sys.modules:
        _require_header(cppyy, backend)


def _free_address_space() -> float:
    """Return how many more bytes the process may map; infinity if that is unlimited or unknown."""
    import resource  # Windows has none

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    with suppress(OSError):
        if limit != resource.RLIM_INFINITY:
            pages = int(Path("/proc/self/statm").read_text().split()[0])
            return limit - pages * resource.getpagesize()
    return float("inf")


def _folder_of(package: str) -> Path | None:
    """Return the folder of a package without importing it, or None if it can't be imported."""
    spec = importlib.util.find_spec(package)
    return Path(spec.origin).parent if spec and spec.origin else None


def _require_header(cppyy: Path, backend: Path) -> None:
    """Build cppyy's precompiled header if there is none, or raise `InstallationError`.

    In a read-only installation, it is built in the user's cache.
    """
    from cppyy_backend import __version__, loader

    if _HEADER not in os.environ:
        if (cppyy / f"allDict.cxx.pch.{__version__}").exists():
            return
        has_header = any(backend.glob("etc/allDict.cxx.pch*"))
        if not has_header and not os.access(backend / "etc", os.W_OK):
            os.environ[_HEADER] = _cached_header(backend, __version__)
    wanted = os.environ.get(_HEADER, str(backend / "etc"))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that it "may impact performance"
        loader.set_cling_compile_options()
        loader.ensure_precompiled_header()
    if not os.path.isfile(os.environ.get(_HEADER, "")):
        raise InstallationError(
            f"cppyy needs a precompiled header, and none could be read or written at {wanted!r}. "
            f"Set the variable {_HEADER} to a new file in a folder that you may write to, or run "
            "python -c 'import cppyy' once as the owner of the installation."
        )


def _cached_header(backend: Path, version: str) -> str:
    """Return the path for this installation's precompiled header in the user's cache."""
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder, installation = Path(cache, "pcod_ogdf"), hashlib.sha256(bytes(backend)).hexdigest()[:12]
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return str(folder / f"cppyy-{version}-{installation}.pch")
