"""The start of ``pcod`` and ``pcod-dot``: what has to happen before the package is imported."""

from __future__ import annotations

import gc
import importlib
import os
import signal
import sys

# These libraries import those others if they can, which would take longer than all the rest.
_IMPORTERS = ("igraph", "texttable", "ogdf_python")
_OPTIONAL = ("matplotlib", "plotly", "cairo", "cairocffi", "wcwidth")

expects_dot = False  # then the package starts Graphviz's process first, while it imports the rest


class _OptionalImportBlocker:
    """An import hook that hides the `_OPTIONAL` modules from the `_IMPORTERS` alone."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> None:
        if name in _OPTIONAL and _importing_package() in _IMPORTERS:
            raise ModuleNotFoundError(f"the command does without {name} here", name=name)


def _importing_package() -> str:
    """Return the top-level package whose import has called the hook."""
    frame = sys._getframe(2)
    while frame.f_back and "importlib" in frame.f_globals.get("__name__", ""):
        frame = frame.f_back
    return str(frame.f_globals.get("__name__", "")).partition(".")[0]


def prepare(is_dot: bool = False) -> None:
    """Let Ctrl-C end the process without a traceback, and keep unneeded modules from loading."""
    global expects_dot
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    expects_dot = is_dot or any(word.lower().endswith((".gv", ".dot")) for word in sys.argv[1:])
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's pool would only spin
    gc.disable()  # imports make many objects, and no garbage
    if _OptionalImportBlocker not in sys.meta_path:
        sys.meta_path.insert(0, _OptionalImportBlocker)


def main() -> None:
    """Run ``pcod``."""
    prepare()
    _run("pcod_ogdf.cli")


def dot() -> None:
    """Run ``pcod-dot``."""
    prepare(is_dot=True)
    _run("pcod_ogdf.command.dot.command")


def _run(module: str) -> None:
    """Import a command's module, call its ``main``, and exit with that status."""
    command = importlib.import_module(module)
    gc.freeze()
    gc.enable()
    status = command.main()
    if not (sys.gettrace() or sys.getprofile()):
        importlib.import_module("pcod_ogdf.native.graphviz").stop()
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(status)  # everything is written, and taking cling down is slow
    sys.exit(status)
