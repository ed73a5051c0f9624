"""The start of ``pcod`` and ``pcod-dot``: what has to happen before the package is imported."""

from __future__ import annotations

import gc
import importlib
import os
import signal
import sys

# igraph and ogdf_python import these if they can, which would take longer than all the rest.
_UNUSED = ("matplotlib", "plotly", "cairo", "cairocffi", "wcwidth")

expects_dot = False  # then the package starts Graphviz's process first, while it imports the rest


def prepare(is_dot: bool = False) -> None:
    """Ctrl-C ends the process without a traceback, and nothing is loaded that no drawing needs."""
    global expects_dot
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    words = [word.lower() for word in sys.argv[1:]]
    expects_dot = is_dot or any(word.endswith((".gv", ".dot")) for word in words)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's pool would only spin
    gc.disable()  # imports make many objects, and no garbage
    for name in _UNUSED:
        sys.modules.setdefault(name, None)  # type: ignore[arg-type]


def main() -> None:
    prepare()
    _run("pcod_ogdf.cli", any(word.lower().endswith(("png", "pdf")) for word in sys.argv[1:]))


def dot() -> None:
    prepare(is_dot=True)
    _run(
        "pcod_ogdf.standin.command",
        any(own in " ".join(sys.argv) for own in ("png", "pdf", "cmapx")),
    )


def _run(module: str, wants_matplotlib: bool) -> None:
    command = importlib.import_module(module)
    gc.freeze()
    gc.enable()
    if wants_matplotlib and sys.modules["matplotlib"] is None:
        del sys.modules["matplotlib"]
    status = command.main()
    if not (sys.gettrace() or sys.getprofile()):
        importlib.import_module("pcod_ogdf.native.graphviz").stop()
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(status)  # everything is written, and taking cling down is slow
    sys.exit(status)
