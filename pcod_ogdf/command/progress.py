"""A line on a terminal's standard error that says what a long run is doing."""

from __future__ import annotations

import os
import sys
import threading
import time

_PATIENCE, _INTERVAL = 2.0, 0.25  # seconds until the line appears, and between its updates


class Progress:
    """A context in which the line shows ``stage`` and the time so far. It leaves no trace."""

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
