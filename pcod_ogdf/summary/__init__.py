"""The entry points that make a large graph small. Each goes from a graph to a new graph."""

from .comparison import diff
from .folding import fold
from .neighbourhood import focus
from .prefixes import group_by_prefix
from .reduction import transitive_reduction

__all__ = ["diff", "focus", "fold", "group_by_prefix", "transitive_reduction"]
