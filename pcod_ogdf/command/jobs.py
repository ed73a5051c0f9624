"""Which files are written for each input."""

from __future__ import annotations

import argparse
import os
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from ..files.writing import is_stream
from ..picture import FORMATS

OUTPUT_FORMATS = (*FORMATS, "json")


@dataclass(frozen=True)
class Job:
    """One input and its outputs. ``-`` is standard input or output."""

    input: str
    outputs: dict[str, str]  # each path's format
    previous: str | None
    since: str | None

    @property
    def has_picture(self) -> bool:
        return set(self.outputs.values()) != {"json"}

    @property
    def has_previous(self) -> bool:
        """Tell whether there is an earlier drawing. A build's first run has not written it yet."""
        if not self.previous:
            return False
        return os.path.exists(self.previous) or _file(self.previous) not in map(_file, self.outputs)


def jobs_of(arguments: argparse.Namespace) -> list[Job]:
    """Make a job of each input. Raises `ValueError` for wrong usage."""
    inputs, patterns = _each_once(arguments.inputs) or ["-"], arguments.output or [None]
    if arguments.format and len(patterns) > 1:
        raise ValueError(
            "with several outputs, their suffixes tell the formats; leave out --format"
        )
    needs_files = len(inputs) > 1 or arguments.watch
    jobs = []
    for source in inputs:
        paths = [_output(pattern, source, arguments.format, needs_files) for pattern in patterns]
        if needs_files and "-" in (source, *paths):
            raise ValueError("--watch and several inputs need files, not standard input or output")
        outputs = {path: arguments.format or _format_of(path) for path in _each_once(paths)}
        previous, since = (
            path and path.replace("{}", _stem(source))
            for path in (arguments.previous, arguments.since)
        )
        if since == source == "-":
            raise ValueError("the input and --since can't both be standard input")
        if since and since != "-" and _file(since) in map(_file, outputs):
            raise ValueError(f"{since} is both an input and an output")
        jobs.append(Job(source, outputs, previous, since))

    paths = [path for job in jobs for path in job.outputs if not is_stream(path)]
    written = Counter(map(_file, paths))
    for path, count in written.items():
        if count > 1 and len(inputs) == 1:
            raise ValueError(f"{count} outputs are the same file, {path}")
        if count > 1:
            raise ValueError(
                f"{count} inputs would all be written to {path}; put {{}} in -o for their names"
            )
        if len(inputs) > 1 and path in map(_file, inputs):
            raise ValueError(f"{path} is both an input and an output")
    if jobs[0].outputs.get("-") in ("png", "pdf") and sys.stdout and sys.stdout.isatty():
        raise ValueError(f"a terminal can't show {arguments.format.upper()}; name a file with -o")
    return jobs


def _file(path: str) -> str:
    """Return a key that is the same for all spellings of a path, and for links to it."""
    return path if path == "-" else os.path.realpath(path)


def _each_once(paths: list[str]) -> list[str]:
    """Drop repeated paths. A link stays, since its name may mean another format or output."""
    first: dict[tuple[str, str], str] = {}
    for path in paths:
        first.setdefault((_file(path), os.path.basename(path)), path)
    return list(first.values())


def _output(pattern: str | None, source: str, format: str | None, needs_files: bool) -> str:
    name = f"{_stem(source)}.{format or 'svg'}"
    if pattern is None:
        return os.path.join(os.path.dirname(source), name) if needs_files else "-"
    if pattern.endswith(os.sep) or (
        os.path.isdir(pattern) and (needs_files or not PurePath(pattern).suffix)
    ):
        return os.path.join(pattern, name)
    return "-" if pattern == "/dev/stdout" else pattern.replace("{}", _stem(source))


def _stem(source: str) -> str:
    return "graph" if source == "-" else PurePath(source.removesuffix(".gz")).stem


def _format_of(path: str) -> str:
    suffix = "svg" if path == "-" else PurePath(path).suffix[1:].lower()
    if suffix not in OUTPUT_FORMATS:
        endings = ", ".join(f".{known}" for known in OUTPUT_FORMATS)
        raise ValueError(f"end {path!r} in one of {endings}, or give --format")
    return suffix


_INTERVAL = 0.1  # seconds


def saves(paths: Sequence[str]) -> Iterator[int]:
    """Yield each path's index once, and again whenever its file has changed and come to rest.

    Editors write in several steps, or remove the file and put another in its place.
    """
    drawn = list(map(_state, paths))
    yield from range(len(paths))
    seen = drawn.copy()
    while True:
        time.sleep(_INTERVAL)
        for i, state in enumerate(map(_state, paths)):
            if state is not None and state == seen[i] != drawn[i]:
                drawn[i] = state
                yield i
            seen[i] = state


def _state(path: str) -> tuple[int, ...] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
