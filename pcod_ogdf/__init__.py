"""Planar confluent orthogonal drawings of directed graphs."""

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
    TooLargeError,
)
