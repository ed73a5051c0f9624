"""A separate program, which loads pygraphviz once and then forks for each job.

Graphviz keeps global state, reports on C's standard error, and exits or aborts when it is in
trouble. So each job gets a fresh process, with limits. The arguments are the two pipes to the
client, and its sys.path. A job is a line of JSON, and the answer a line with its exit status.
"""

from __future__ import annotations

import json
import os
import resource
import runpy
import signal
import sys
from contextlib import suppress

_NO_MORE_JOBS = 99


def main(jobs: str, answers: str, *path: str) -> None:
    """Serve jobs until the client closes its pipe."""
    sys.path[:] = path
    # Ctrl-C ends a job that is running, and nothing else.
    is_ignored = signal.signal(signal.SIGINT, signal.SIG_IGN) == signal.SIG_IGN
    import ctypes  # noqa: F401  # so that no job has to
    import pkgutil  # noqa: F401

    import pygraphviz  # noqa: F401

    # The child reads its job, so that this process stays the same from one to the next.
    while child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == _NO_MORE_JOBS:
            os._exit(0)
        os.write(int(answers), b"%d\n" % status)
    with open(int(jobs), "rb") as pipe:
        line = pipe.readline()
    if not line:
        os._exit(_NO_MORE_JOBS)
    signal.signal(signal.SIGINT, signal.SIG_IGN if is_ignored else signal.SIG_DFL)
    memory, seconds, *sys.argv = json.loads(line)
    limits = (resource.RLIMIT_AS, memory), (resource.RLIMIT_CPU, seconds), (resource.RLIMIT_CORE, 0)
    for kind, most in limits:
        with suppress(ValueError, OSError):  # a lower limit is set already
            resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))
    runpy.run_path(sys.argv[0], run_name="__main__")
    sys.stdout.flush()
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
