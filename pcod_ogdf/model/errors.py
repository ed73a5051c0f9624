"""What can be wrong with an input, each with the evidence; and the package's warning."""

from __future__ import annotations

import os
import sys
import warnings
from typing import Any

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class PCODError(ValueError):
    """The input can't be drawn as asked.

    ``witness`` holds the evidence in the caller's own vertex and edge numbers, under keys such as
    ``"vertex"``, ``"dart"``, ``"cycle"``, ``"face"`` or ``"edges"``.
    """

    def __init__(self, message: str, **witness: Any) -> None:
        """Keep the keywords as the witness."""
        super().__init__(message)
        self.witness = witness


class EmbeddingError(PCODError):
    """A rotation system or a sketch is malformed."""


class NotPlanarError(PCODError):
    """The graph, or its given rotation system, is not planar."""


class NotModalError(PCODError):
    """Incoming and outgoing edges alternate too often around a vertex."""


class NotUpwardError(PCODError):
    """The graph, or its given embedding, has no upward drawing."""


class GraphClassError(PCODError):
    """The graph is outside the class that the chosen method draws."""


class BudgetError(PCODError):
    """A search used up its work or its time: there may or may not be a solution."""


class TooLargeError(PCODError):
    """The input is beyond a stated limit."""


class InvalidDrawingError(PCODError):
    """A drawing, or a representation, breaks a rule of the model."""


class FileFormatError(PCODError):
    """A file is broken or ambiguous."""


class InstallationError(PCODError):
    """Something that the package needs is not installed."""


class PCODWarning(UserWarning):
    """The result lacks something that the input asks for."""


def warn(message: str) -> None:
    """Issue a `PCODWarning` at the line that has called into the package."""
    frame, level, outermost = sys._getframe(), 1, 1
    # The outermost frame counts, since libraries such as functools lie between our own.
    while frame.f_back is not None:
        if frame.f_code.co_filename.startswith(_PACKAGE):
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PCODWarning, stacklevel=outermost + 1)
