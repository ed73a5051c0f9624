"""Calls a function in bindings/: integer arrays in, integer arrays out (see arrays.h).

OGDF's jobs go through cppyy. Our loops go through ctypes, so that they don't wait for either.
"""

from __future__ import annotations

import ctypes
import os
import threading
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..model.arrays import IntArray, ints, offsets
from ..model.errors import InstallationError
from . import toolchain
from .loader import LOCK, ogdf_python
from .prerequisites import require_platform

# In place of the number of arrays: what a binding answers, and what it can be asked.
_OUT_OF_MEMORY, _FAILED = -1, -2
_FREE, _FREE_AND_FLUSH = -1, -2  # its results; and OGDF's pool of this thread too


def call(job: str, name: str, /, **arguments: ArrayLike) -> list[IntArray]:
    """Run the binding ``name`` of ``bindings/<job>.h``. A number counts as an array of one."""
    names = np.frombuffer("".join(f"{key} " for key in arguments).encode(), np.uint8)
    arrays = [names, *(np.asarray(value).reshape(-1) for value in arguments.values())]
    header = [len(arrays), *map(len, arrays)]
    packed = np.concatenate((header, *arrays), dtype=np.int32, casting="unsafe")
    with LOCK:
        function = _function(job, name)
        address = function(packed)
        try:
            return _unpack(address, name)
        finally:
            # Flushing takes a tenth of a large call, and the main thread never ends.
            is_main = threading.current_thread() is threading.main_thread()
            function(np.array([_FREE if is_main else _FREE_AND_FLUSH], dtype=np.int32))


def real(value: float) -> int:
    """Return the bits of a fraction as an integer argument, which C++ reads with ``in.real``."""
    return int(np.float32(value).view(np.int32))


def _unpack(address: int, name: str) -> list[IntArray]:
    """Return the arrays that a binding has left at this address, or raise its error."""

    def read(first: int, count: int) -> IntArray:
        """Return a copy of ``count`` integers, from the ``first`` on."""
        return ints(np.frombuffer(ctypes.string_at(address + 4 * first, 4 * count), np.int32))

    count = int(read(0, 1)[0])
    if count == _OUT_OF_MEMORY:
        raise MemoryError(f"{name} ran out of memory")
    if count == _FAILED:
        reason = ctypes.string_at(address + 4).decode(errors="replace")
        raise RuntimeError(f"{name} failed, which is a bug in pcod_ogdf: {reason}")
    start = offsets(read(1, count)).tolist()
    values = read(1 + count, start[-1])
    return [values[a:b] for a, b in pairwise(start)]


@cache
def _function(job: str, name: str) -> Any:
    """Return a binding as a function from packed arguments to the address of its results."""
    is_alone = not toolchain.needs_ogdf(job) and toolchain.library_path(job).exists()
    return _through_ctypes(job, name) if is_alone else _through_cppyy(job, name)


def _through_ctypes(job: str, name: str) -> Any:
    """Return a binding from a compiled library that needs no OGDF."""
    require_platform()
    try:
        library = ctypes.CDLL(str(toolchain.library_path(job)))
    except OSError as error:
        raise InstallationError(
            "a compiled part of pcod_ogdf could not be loaded. If it was built for another system, "
            f"install pcod_ogdf again on this one (the cause: {error})"
        ) from error
    function = getattr(library, f"pcod_{name}")
    function.argtypes, function.restype = [ctypes.c_void_p], ctypes.c_longlong
    return lambda packed: function(packed.ctypes.data)


def _through_cppyy(job: str, name: str) -> Any:
    """Return a binding as cppyy calls it, with OGDF loaded and without the GIL."""
    cppyy = ogdf_python().cppyy
    _load(job)
    cppyy.cppdef(f'extern "C" long long pcod_{name}(const int*);')
    function = getattr(cppyy.gbl, f"pcod_{name}")
    function.__release_gil__ = True
    return function


@cache
def _load(job: str) -> None:
    """Make a header's bindings known to cppyy: compiled if they fit, and else through the JIT."""
    module = ogdf_python()
    library = toolchain.library_path(job)
    # The compiled form fits only the release build in ogdf-wheel.
    other_ogdf = module.ogdf.debugMode or {"OGDF_INSTALL_DIR", "OGDF_BUILD_DIR"} & set(os.environ)
    if library.exists() and not other_ogdf:
        module.cppyy.load_library(str(library))
    else:
        module.cppyy.include(str(toolchain.BINDINGS / f"{job}.h"))
