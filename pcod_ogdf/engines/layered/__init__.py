"""The layered engine. Graphviz chooses the levels and their order, and this package the lines.

Here x runs across the flow, in reading order, and y along it. A *gap* is the picture's spacing.
`layered_graph.py` has the other terms, and `engine.py` lists the phases.
"""
