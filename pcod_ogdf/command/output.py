"""Writes the result whole or not at all, and keeps everything else off standard output."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path

from ..model.errors import PCODError


def require_writable(path: str, source: str) -> None:
    """Fail now rather than after a long layout."""
    if path == "-":
        return
    target = Path(os.path.realpath(path))
    problem = None
    if target.is_dir():
        problem = "it is a folder"
    elif target.exists() and not os.access(target, os.W_OK):
        problem = "it is read-only"
    elif target.is_file() and os.path.exists(source) and target.samefile(source):
        problem = "it is the input"
    elif _is_replaced(path) and not target.parent.is_dir():
        problem = "its folder does not exist"
    elif _is_replaced(path) and not os.access(target.parent, os.W_OK):
        problem = "its folder is read-only"
    if problem:
        raise PCODError(f"{path} can't be written: {problem}")


def write(path: str, content: bytes) -> None:
    try:
        if path == "-":
            _to_standard_output(content)
        elif _is_replaced(path):
            _replace(Path(os.path.realpath(path)), content)
        else:
            Path(path).write_bytes(content)
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "standard output" if path == "-" else path
        raise PCODError(f"{name} can't be written: {error.strerror}") from None


@contextmanager
def standard_output_reserved() -> Iterator[None]:
    """Meanwhile, whatever a library prints, from Python or from C, goes to standard error."""
    saved = os.dup(1)
    os.dup2(2, 1)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)


def _is_replaced(path: str) -> bool:
    """Whether it is a plain file, or none yet. A pipe or a device must stay what it is."""
    return os.path.isfile(path) or not os.path.exists(path)


def _replace(target: Path, content: bytes) -> None:
    partial = target.with_name(f".pcod-{os.urandom(6).hex()}.part")
    try:
        with open(partial, "xb") as file:
            file.write(content)
        with suppress(OSError):  # there is no old file, or the file system has no permissions
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _to_standard_output(content: bytes) -> None:
    try:
        rest = memoryview(content)
        while rest:  # an unbuffered stream may take a part only
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except OSError:
        # Python would flush again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise
