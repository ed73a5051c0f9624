"""Runs a script that uses Graphviz in another process, where it can't take this one down."""

from __future__ import annotations

import atexit
import importlib.util
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..model.errors import InstallationError

_OUT_OF_MEMORY = re.compile("out of memory|MemoryError|alloc", re.IGNORECASE)


class Done(NamedTuple):
    """How a script has ended, and its standard output and error."""

    status: int
    output: bytes
    complaints: str

    @property
    def has_hit_a_limit(self) -> bool:
        """Whether it ran out of time or memory."""
        is_full = self.status and _OUT_OF_MEMORY.search(self.complaints)
        return self.status == -signal.SIGXCPU or bool(is_full)

    @property
    def cause(self) -> str:
        """Its last complaint, for a message."""
        return self.complaints.rpartition("\n")[2] or f"exit status {self.status}"


class _Server:
    """A running graphviz_server.py. Its three standard streams are files that all jobs reuse."""

    def __init__(self) -> None:
        if importlib.util.find_spec("pygraphviz") is None:
            raise InstallationError("DOT and levels need pygraphviz: pip install 'pygraphviz>=2'")
        self.streams = [tempfile.TemporaryFile(buffering=0) for _ in range(3)]  # noqa: SIM115
        (its_jobs, jobs), (answers, its_answers) = os.pipe(), os.pipe()
        self.jobs, self.answers = open(jobs, "wb", 0), open(answers, "rb", 0)  # noqa: SIM115
        program = Path(__file__).with_name("graphviz_server.py")
        self.process = subprocess.Popen(
            [sys.executable, "-I", program, str(its_jobs), str(its_answers), *sys.path],
            stdin=self.streams[0],
            stdout=self.streams[1],
            stderr=self.streams[2],
            pass_fds=(its_jobs, its_answers),
        )
        os.close(its_jobs)
        os.close(its_answers)

    def run(self, job: Sequence[object], data: bytes) -> Done:
        """Hand a job and its standard input to the server, and wait until it is done."""
        given, output, complaints = self.streams
        rest = memoryview(data)
        while rest:
            rest = rest[given.write(rest) :]
        given.seek(0)
        with suppress(BrokenPipeError):
            self.jobs.write(json.dumps(job).encode() + b"\n")
        answer = self.answers.readline()
        status = int(answer) if answer else self.process.wait() or 1
        if status == -signal.SIGINT:
            raise KeyboardInterrupt
        output.seek(0)
        complaints.seek(0)
        done = Done(status, output.read(), complaints.read().decode(errors="replace").strip())
        for stream in self.streams:
            stream.seek(0)
            stream.truncate()
        return done

    def close(self) -> None:
        for stream in *self.streams, self.jobs, self.answers:
            stream.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.close()


_server: _Server | None = None
_lock = threading.Lock()


def run(
    script: Path, arguments: Sequence[str], data: bytes, *, megabytes: int, seconds: int
) -> Done:
    """Run a script with ``data`` on its standard input, and with so much memory and CPU time."""
    with _lock:
        server = _running()
        try:
            return server.run([megabytes * 10**6, seconds, str(script), *arguments], data)
        except BaseException:
            stop()
            raise


def start_early() -> None:
    """Start the server while the caller goes on. The first job reports a failure."""
    with _lock, suppress(InstallationError, OSError):
        for descriptor in range(3):
            os.fstat(descriptor)  # one of our files would take the place of a closed stream
        _running()


def _running() -> _Server:
    """Return the server, and start one if none is alive."""
    global _server
    if _server and _server.process.poll() is not None:
        stop()
    _server = _server or _Server()
    return _server


@atexit.register
def stop() -> None:
    """End the server. The next job starts a new one."""
    global _server
    if _server:
        _server.stop()
    _server = None


def _leave_to_parent() -> None:
    """Forget the server after a fork, without ending it."""
    global _server, _lock
    if _server:
        _server.close()
        _server.process.returncode = 0  # it is not this process's child to wait for
    _server, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
