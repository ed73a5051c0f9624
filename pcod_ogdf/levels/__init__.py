"""Diagrams on levels. Graphviz chooses the levels and their order, and this package the lines.

Here x runs across the flow, in reading order, and y along it. `engine.py` lists the phases.
"""
