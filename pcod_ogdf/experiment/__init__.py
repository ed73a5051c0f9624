"""The paper's section "Experiments using an ILP": ``python -m pcod_ogdf.experiment``."""

from .sweep import run
from .trial import Record, Trial

__all__ = ["Record", "Trial", "run"]
