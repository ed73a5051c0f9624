"""The entry point for pictures."""

from .drawing import FORMATS, Picture, draw, plot

__all__ = ["FORMATS", "Picture", "draw", "plot"]
