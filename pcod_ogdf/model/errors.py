"""What can be wrong with an input, each with the evidence."""

from __future__ import annotations

from typing import Any


class PCODError(ValueError):
    """The input can't be drawn as asked.

    ``witness`` holds the evidence in the caller's own vertex and edge numbers, under keys such as
    ``"vertex"``, ``"dart"``, ``"cycle"``, ``"face"`` or ``"edges"``.
    """

    def __init__(self, message: str, **witness: Any) -> None:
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
