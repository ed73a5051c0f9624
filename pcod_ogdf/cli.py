"""The entry point for the command line: ``pcod INPUT -o OUTPUT``."""

from __future__ import annotations

import argparse
import signal
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .command import output
from .command.arguments import FOR_LAYOUT, flag_of, parse
from .command.jobs import Job, saves
from .command.results import results
from .layout import PCODLayout
from .model.errors import PCODError

__all__ = ["main"]

_IN_THE_COMMANDS_WORDS = {
    "the encoding option": "--encoding",
    "the columns option": "--columns",
    "the graph option": "--graph",
    "pass groups, or call group_by_prefix first": "give --group-by-prefix or --groups",
    "opened: there is": "--open: there is",
    "focus: there is": "--focus: there is",
    "Pass allow_crossings=True": "Leave out --no-crossings",
    "pass allow_crossings=True": "leave out --no-crossings",
    "allow_crossings=False": "--no-crossings",
    **{
        f"{name} must": f"{flag_of(name, option)} must"
        for name, option in FOR_LAYOUT.items()
        if "_" in name
    },
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 0, or 1 after an error; wrong usage exits with 2."""
    output.fill_closed_streams()
    arguments = parse(argv)
    jobs: list[Job] = arguments.jobs
    layouts: list[PCODLayout | None] = [None] * len(jobs)
    try:
        for i in saves([job.input for job in jobs]) if arguments.watch else range(len(jobs)):
            layout = _run(jobs[i], arguments, layouts[i])
            layouts[i] = layouts[i] if layout is None else layout
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return int(any(layout is None for layout in layouts))


def _run(job: Job, arguments: argparse.Namespace, last: PCODLayout | None) -> PCODLayout | None:
    """Do one job. Returns the layout that was written; or None, after saying why not."""
    subject = job.input if len(arguments.jobs) > 1 else ""
    try:
        for path in job.outputs:
            output.require_writable(path, job.input)
        with warnings.catch_warnings(record=True) as caught:
            with _on_ctrl_c(signal.SIG_DFL), output.standard_output_reserved():
                contents, layout = results(job, arguments, last)
            with _on_ctrl_c(signal.default_int_handler):
                output.write(contents)
    except BrokenPipeError:
        raise
    except PCODError as error:
        _say(str(error), subject)
    except OSError as error:
        _say(f"{error.filename}: {error.strerror}" if error.filename else str(error), subject)
    except MemoryError:
        _say("out of memory; draw a part of the graph", subject)
    else:
        for message in () if arguments.quiet else dict.fromkeys(str(w.message) for w in caught):
            _say(f"warning: {message}", subject)
        if arguments.watch and not arguments.quiet:
            _say(f"wrote {', '.join(job.outputs)}", "")
        return layout
    return None


@contextmanager
def _on_ctrl_c(handler: Any) -> Iterator[None]:
    """Set the handler of Ctrl-C for a while, unless the caller has set one.

    Python's would wait until C++ returns, so while nothing is written we die at once. While
    something is, its handler lets us clean up.
    """
    before = signal.getsignal(signal.SIGINT)
    is_ours = before in (signal.SIG_DFL, signal.default_int_handler)
    if not is_ours or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _say(message: str, subject: str) -> None:
    for keyword, option in _IN_THE_COMMANDS_WORDS.items():
        message = message.replace(keyword, option)
    message = message if message.startswith(subject) else f"{subject}: {message}"
    output.say(" ".join(("pcod:", *message.splitlines())))
