"""Turns files and Python objects into graphs, and writes output files safely.

``reading`` tells a file's format and hands its text to ``dot``, ``graphml``, ``gml`` or ``tables``,
which all fill a ``builder``. ``inputs`` does the same job for anything that `draw` takes.
"""

from .reading import FORMATS, read_graph

__all__ = ["FORMATS", "read_graph"]
