"""Puts back what loading cppyy and OGDF changes in the process that has imported us."""

from __future__ import annotations

import ctypes
import io
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout

_SIGACTION_BYTES, _RANDOM_STATE_BYTES = 256, 128
# cppyy turns these into exceptions. It may, unless the host handles them itself.
_CRASHES = ("SIGSEGV", "SIGBUS", "SIGILL", "SIGABRT", "SIGFPE")
# cppyy takes these too, and the host always gets them back.
_TAKEN = ("SIGALRM", "SIGCHLD", "SIGWINCH", "SIGUSR2", "SIGURG", "SIGSYS", "SIGPIPE")
_VARIABLES = ("CLING_STANDARD_PCH", "EXTRA_CLING_ARGS", "ROOTSYS", "CPPYY_API_PATH")


@contextmanager
def undisturbed() -> Iterator[None]:
    """Restore the process's state after the block, and keep cppyy's notes off standard output.

    It works in any thread.
    """
    with _environment_kept(), _random_state_kept(), _backend_left_open():
        filters = warnings.filters[:]
        try:
            with redirect_stdout(io.StringIO()), signals_kept():
                yield
        finally:
            warnings.filters[:] = filters  # type: ignore[index]


@contextmanager
def signals_kept() -> Iterator[None]:
    """Restore the signal handlers after the block.

    This goes through C, since Python sets handlers only in the main thread and can't see cppyy's.
    """
    libc, saved = ctypes.CDLL(None), {}
    for name in (*_TAKEN, *_CRASHES):
        action = ctypes.create_string_buffer(_SIGACTION_BYTES)
        libc.sigaction(getattr(signal, name), None, action)
        has_handler = ctypes.c_void_p.from_buffer(action).value is not None
        if name in _TAKEN or has_handler:
            saved[getattr(signal, name)] = action
    # A signal that comes meanwhile waits for its own handler.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [getattr(signal, name) for name in _TAKEN])
    try:
        yield
    finally:
        for number, action in saved.items():
            libc.sigaction(number, action, None)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def _environment_kept() -> Iterator[None]:
    """Restore the variables that cppyy sets, which child processes would inherit."""
    before = {name: os.environ.get(name) for name in _VARIABLES}
    try:
        yield
    finally:
        for name, value in before.items():
            os.environ[name] = value or ""  # C may have set it behind Python's back
            if value is None:
                del os.environ[name]


@contextmanager
def _random_state_kept() -> Iterator[None]:
    """Give C's ``rand`` a scratch state during the block, so that the host's sequence goes on."""
    libc, scratch = ctypes.CDLL(None), ctypes.create_string_buffer(_RANDOM_STATE_BYTES)
    libc.initstate.restype = libc.setstate.restype = ctypes.c_void_p
    host_state = libc.initstate(1, scratch, ctypes.c_size_t(_RANDOM_STATE_BYTES))
    try:
        yield
    finally:
        libc.setstate(ctypes.c_void_p(host_state))


@contextmanager
def _backend_left_open() -> Iterator[None]:
    """Restore matplotlib's backend: ogdf_python asks for it, which makes it choose one for good."""
    settings = getattr(sys.modules.get("matplotlib"), "rcParams", None)
    backend = dict.get(settings, "backend") if settings else None  # rcParams' get would choose
    try:
        yield
    finally:
        if settings:
            dict.__setitem__(settings, "backend", backend)
