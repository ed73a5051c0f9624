"""Writes the result whole or not at all, and keeps everything else off standard output."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from functools import partial
from pathlib import Path

from ..files.writing import write_all
from ..model.errors import PCODError


def require_writable(path: str, source: str) -> None:
    """Raise if an output can't be written: now, rather than after a long layout."""
    if path == "-":
        if sys.stdout is None:
            raise PCODError("standard output can't be written: it is closed; name a file with -o")
        return
    target = Path(os.path.realpath(path))
    problem = None
    if target.is_dir():
        problem = "it is a folder"
    elif target.exists() and not os.access(target, os.W_OK):
        problem = "it is read-only"
    elif target.is_file() and os.path.exists(source) and target.samefile(source):
        problem = "it is the input"
    elif not os.path.exists(path) and not target.parent.is_dir():
        problem = "its folder does not exist"
    elif not os.path.exists(path) and not os.access(target.parent, os.W_OK):
        problem = "its folder is read-only"
    if problem:
        raise PCODError(f"{path} can't be written: {problem}")


def write(contents: Mapping[str, bytes]) -> None:
    files = {path: content for path, content in contents.items() if path != "-"}
    try:
        write_all(files, partial(_to_standard_output, contents["-"]) if "-" in contents else None)
    except BrokenPipeError:
        raise
    except OSError as error:
        name = error.filename or "standard output"
        raise PCODError(f"{name} can't be written: {error.strerror}") from None


def say(line: str) -> None:
    """Print on standard error. That nobody listens there is no failure."""
    try:
        if sys.stderr is not None:
            print(line, file=sys.stderr, flush=True)
    except OSError:
        _silence(2)


def fill_closed_streams() -> None:
    """Open the null device for closed streams, or the next file opened would get their text."""
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:
            _silence(descriptor)


@contextmanager
def standard_output_reserved() -> Iterator[None]:
    """Send to standard error whatever a library prints meanwhile, from Python or from C."""
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)


def _to_standard_output(content: bytes) -> None:
    try:
        rest = memoryview(content)
        while rest:  # an unbuffered stream may take a part only
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except OSError:
        _silence(sys.stdout.fileno())  # Python would flush again on its way out, and complain
        raise


def _silence(descriptor: int) -> None:
    nothing = os.open(os.devnull, os.O_RDWR)
    if nothing != descriptor:
        os.dup2(nothing, descriptor)
        os.close(nothing)
    os.set_inheritable(descriptor, True)


_PATIENCE, _INTERVAL = 2.0, 0.25  # seconds until the line appears, and between its updates


class Progress:
    """A context in which a terminal shows ``stage`` and the time so far. It leaves no trace."""

    def __init__(self, stage: str, wanted: bool) -> None:
        self.stage = stage
        self._is_shown = wanted and sys.stderr is not None and sys.stderr.isatty()
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __enter__(self) -> Progress:
        if self._is_shown:
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._done.set()
        if self._is_shown:
            self._thread.join()

    def _show(self) -> None:
        start, width = time.monotonic(), 0
        self._done.wait(_PATIENCE - _INTERVAL)
        while not self._done.wait(_INTERVAL):
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            line = f"pcod: {time.monotonic() - start:.0f} s, {self.stage}"
            line = line.ljust(width)[: columns - 1]
            width = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
