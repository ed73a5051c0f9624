"""How each vertex, edge and frame looks, and how much room it needs: the defaults live here."""

from .whole import KEYWORDS, Look

__all__ = ["KEYWORDS", "Look"]
