"""Ctrl-C in tests. A shell's background job ignores it, and passes that on to its children."""

import os
import signal
import subprocess
from contextlib import contextmanager


@contextmanager
def ctrl_c_raises():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def interruptible(command, **options):
    """Starts a process that heeds Ctrl-C, and kills it with its children if it outlasts the block.

    `Popen` alone would wait for it without a limit, even after the test's own time is up.
    """
    with ctrl_c_raises():  # a handler, unlike ignoring, is not inherited
        process = subprocess.Popen(command, start_new_session=True, **options)
    with process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
