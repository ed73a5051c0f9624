"""An upward planarization of any connected DAG."""

from __future__ import annotations

import numpy as np

from ..model.arrays import ints, inverse
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.plane import PlaneDigraph
from ..native.bridge import call
from .upward_grid import Grid
from .upward_kernel import kernel_of


def planarize_upward(graph: Digraph, seed: int, deadline: Deadline) -> PlaneDigraph:
    kernel = kernel_of(graph, keep_parallels=True)
    g = kernel.core
    y = inverse(ints(g.to_igraph().topological_sorting()))
    r = inverse(np.argsort(np.concatenate((2 * y, 2 * y[g.tail] + 1)), kind="stable"))
    settings = (min(3 * g.m**2, 10**6), 25, seed % 2**31, -1)
    row, column, _ = call("upward_crossings", "anneal", g.n, g.vertex, r, r, settings, (3, 60, 2, 4))
    return Grid(graph, kernel.restore_ranks(row), kernel.restore_ranks(column)).plane()
