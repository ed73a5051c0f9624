"""Planar confluent orthogonal drawings of directed graphs."""

import sys as _sys

# Python imports this file before __main__.py, which would be too late for the command's start.
if _sys.argv[:1] == ["-m"] and _sys.orig_argv[-len(_sys.argv)].removeprefix("-m") == __name__:
    __import__("pcod_command").prepare()
if getattr(_sys.modules.get("pcod_command"), "expects_dot", False):
    from .native.graphviz import start_early as _start_early

    _start_early()

from . import former_names as _former_names  # noqa: F401
from .files import read_graph
from .layout import PCODLayout, layout_pcod
from .model.embedding import Embedding
from .model.errors import (
    BudgetError,
    EmbeddingError,
    FileFormatError,
    GraphClassError,
    InstallationError,
    InvalidDrawingError,
    NotModalError,
    NotPlanarError,
    NotUpwardError,
    PCODError,
    PCODWarning,
    TooLargeError,
)
from .model.verify import verify
from .picture.drawing import Picture, draw, plot
from .summary import diff, focus, fold, group_by_prefix, transitive_reduction

__version__ = "0.2.0"

__all__ = [
    "BudgetError",
    "Embedding",
    "EmbeddingError",
    "FileFormatError",
    "GraphClassError",
    "InstallationError",
    "InvalidDrawingError",
    "NotModalError",
    "NotPlanarError",
    "NotUpwardError",
    "PCODError",
    "PCODLayout",
    "PCODWarning",
    "Picture",
    "TooLargeError",
    "diff",
    "draw",
    "focus",
    "fold",
    "group_by_prefix",
    "layout_pcod",
    "plot",
    "read_graph",
    "transitive_reduction",
    "verify",
]
