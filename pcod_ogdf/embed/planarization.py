"""Crossings for a block that has no modal embedding."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.arrays import IntArray, close_cycles, group_of, ints, offsets, ranges
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..native.bridge import call
from .limits import require_crossings
from .modal_routing import Routing
from .multi_edges import Thinned

_HEAVIEST = 15
P = dict(starts=4, work=2, heat=40, mode=1)


class Planarizer:
    """Routes the blocks of ``thin.core``, which share its effort and its limit on crossings."""

    def __init__(self, thin: Thinned, random: np.random.Generator, deadline: Deadline) -> None:
        self.graph, self.random, self.deadline = thin.graph, random, deadline
        self.weight = np.minimum(np.bincount(thin.group[thin.group >= 0]), _HEAVIEST)

    def route(self, block: Digraph, edges: IntArray, most: IntArray) -> Routing:
        """``edges`` are the block's numbers in the core, ``most`` its vertices' highest modality."""
        paths = _Paths.of(block)
        weight = self.weight[edges][paths.darts // 2]
        lightest = np.minimum.reduceat(weight, paths.start[:-1])
        branches, vertex = np.unique(block.vertex[paths.ends], return_inverse=True)
        m = len(lightest)
        settings = self.random.integers(2**30), P["starts"] if m < 1000 else 1, P["work"] * min(m, 5000), P["heat"], P["mode"] if m < 1000 else 1
        found = Routing(*call("planarization", "planarize", vertex, 1 - paths.ends % 2, most[branches], lightest, settings))
        return paths.expanded(found, weight == lightest[group_of(paths.start)])


@dataclass(frozen=True, eq=False)
class _Paths:
    """The maximal paths through vertices of degree two, by the darts that leave along them."""

    darts: IntArray
    start: IntArray
    onward: IntArray  # a rotation that is right at the vertices of degree two

    @staticmethod
    def of(block: Digraph) -> _Paths:
        onward = close_cycles(np.argsort(block.vertex, kind="stable"), offsets(block.degree))
        branches = block.degree[block.vertex] > 2
        following, stops = onward.tolist(), branches.tolist()
        darts, start, done = [], [0], set()
        for d in np.flatnonzero(branches).tolist():
            if d not in done:
                darts.append(d)
                while not stops[darts[-1] ^ 1]:
                    darts.append(following[darts[-1] ^ 1])
                done.add(darts[-1] ^ 1)
                start.append(len(darts))
        return _Paths(ints(darts), ints(start), onward)

    @property
    def ends(self) -> IntArray:
        first, last = self.darts[self.start[:-1]], self.darts[self.start[1:] - 1]
        return np.stack((first, last ^ 1), axis=1).reshape(-1)

    def expanded(self, routing: Routing, is_light: IntArray) -> Routing:
        """From a routing of the paths. Each spreads its crossings evenly over its light edges."""
        following, ends = self.onward.copy(), self.ends
        following[ends] = ends[routing.following]
        path = routing.edge
        count = np.bincount(path, minlength=len(self.start) - 1)
        nth = ranges(np.zeros_like(count), count)
        first = offsets(is_light)[self.start]
        light = first[path] + (2 * nth + 1) * np.diff(first)[path] // (2 * count[path])
        dart = self.darts[is_light][light]
        backward = dart % 2
        flipped = np.bincount(routing.strand // 2, backward).astype(np.int64) % 2
        order = np.argsort(np.where(backward, -nth, nth), kind="stable")
        strand = routing.strand ^ flipped[routing.strand // 2]
        return Routing(following, dart[order] // 2, strand[order])
