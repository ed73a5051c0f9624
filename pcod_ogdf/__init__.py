"""Planar confluent orthogonal drawings of directed graphs."""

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
    TooLargeError,
)
from .model.verify import verify
