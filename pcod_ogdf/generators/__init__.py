"""The paper's graph families and random instances, each as ``(graph, embedding)``."""

from .directions import add_two_cycles, flip_edges, st_oriented
from .families import g_k, loop_example, parallel_example
from .multigraphs import random_multigraph, random_tree
from .triangulations import irreducible_triangulation, ogdf_triangulation, uniform_triangulation
from .two_cycles import nested_two_cycles
from .upward import bimodal_graph, st_graph, upward_graph

__all__ = [
    "add_two_cycles",
    "bimodal_graph",
    "flip_edges",
    "g_k",
    "irreducible_triangulation",
    "loop_example",
    "nested_two_cycles",
    "ogdf_triangulation",
    "parallel_example",
    "random_multigraph",
    "random_tree",
    "st_graph",
    "st_oriented",
    "uniform_triangulation",
    "upward_graph",
]
