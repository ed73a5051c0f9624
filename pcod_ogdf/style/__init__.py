"""The style of each vertex, edge and frame, and how much room it needs: the defaults live here."""

from .whole import KEYWORDS, Style

__all__ = ["KEYWORDS", "Style"]
