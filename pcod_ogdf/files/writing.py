"""Writes several files so that a failure, such as a full disk, leaves all of them as they were."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_DESCRIPTORS = ("/dev/fd/", "/dev/stdout", "/dev/stderr", "/proc/")


def write_all(contents: Mapping[str, bytes], also: Callable[[], None] | None = None) -> None:
    """Write each content to its path, all or nothing. An `OSError` names the caller's path.

    ``also`` writes something else that must succeed.
    """
    with ExitStack() as undo:
        # 1. Whatever can be taken back.
        partials: dict[str, Path] = {}
        streams = [path for path in contents if is_stream(path)]
        for path in (path for path in contents if path not in streams):
            with _named(path):
                if partial := _beside(Path(os.path.realpath(path)), contents[path], undo):
                    partials[path] = partial
                else:
                    undo.callback(_restore, path, Path(path).read_bytes())
                    _overwrite(path, contents[path])
        # 2. What can't.
        for path in streams:
            with _named(path):
                Path(path).write_bytes(contents[path])
        if also:
            also()
        # 3. Renaming needs no room.
        for path, partial in partials.items():
            with _named(path):
                partial.replace(os.path.realpath(path))
        undo.pop_all()


def is_stream(path: str) -> bool:
    """Return whether the path is a pipe, a device or a descriptor, which can't be replaced."""
    is_special = os.path.exists(path) and not os.path.isfile(path)
    return is_special or os.path.abspath(path).startswith(_DESCRIPTORS)


def _beside(target: Path, content: bytes, undo: ExitStack) -> Path | None:
    """Write the content to a new file that can take the target's place, and return that file.

    Return None if replacing the target is impossible, or would lose its owner or its other names.
    """
    old = target.stat() if os.path.lexists(target) else None
    if old:
        os.close(os.open(target, os.O_WRONLY))  # renaming would not mind a read-only file
        if old.st_nlink > 1 or not os.access(target.parent, os.W_OK) or _is_mounted(target):
            return None
    partial = target.with_name(f".pcod-{os.urandom(6).hex()}.part")
    undo.callback(_remove, partial)
    with open(partial, "xb") as file:
        new = partial.stat()
        if old and (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
            try:
                os.chown(partial, old.st_uid, old.st_gid)
            except OSError:
                partial.unlink()
                return None
        with suppress(OSError):  # there is no old file, or the file system has no permissions
            shutil.copystat(target, partial)
        file.write(content)
    return partial


def _is_mounted(file: Path) -> bool:
    """Return whether the file is a mount point, like one that a container shares with its host."""
    return file.stat().st_dev != file.parent.stat().st_dev


def _overwrite(path: str, content: bytes) -> None:
    """Write over a file in place. Its blocks stay until the end, so the old content fits again."""
    with open(path, "r+b") as file:
        file.write(content)
        file.truncate()


def _restore(path: str, content: bytes) -> None:
    """Put a file's old content back, if that is possible."""
    with suppress(OSError):
        _overwrite(path, content)


def _remove(partial: Path) -> None:
    """Delete a file, if that is possible."""
    with suppress(OSError):
        partial.unlink()


@contextmanager
def _named(path: str) -> Iterator[None]:
    """Make an `OSError` inside the block name this path."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
