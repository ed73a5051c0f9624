"""The complete search for a 4-modal embedding of a biconnected planar digraph.

From the leaves of the SPQR-tree to its root, each node lists the words that its part of the graph
can show at its two poles, leaving out those that others beat. Only at rigid nodes can this take
exponential time; the problem is NP-complete (Besa, Da Lozzo and Goodrich, ESA 2019).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ...model.arrays import IntArray, group_of, ints
from ...model.digraph import Digraph
from ...native.decomposition import skeletons
from .choice import choose_options
from .rotations import any_rotation
from .words import (
    EDGE,
    Budget,
    Impossible,
    Options,
    Words,
    by_length,
    complement,
    is_beaten,
    modality,
    reduced,
)

_Order = tuple[tuple[int, int], ...]  # slots, each with the index of its option


class _Way(NamedTuple):
    """How a node gets its words. In a bond, ``order`` runs counter-clockwise at the tail."""

    order: _Order
    mirrored: bool = False


class BlockSearch:
    """A slot is an edge of a skeleton. Slot ``s`` has the darts ``2s`` and ``2s + 1``."""

    def __init__(self, block: Digraph, budget: Budget) -> None:
        self.m, self.budget = block.m, budget
        tree = skeletons(block)
        node = group_of(tree.start)
        vertex = tree.graph.vertex.reshape(-1, 2)[tree.edges].reshape(-1)
        copies, copy = np.unique(node.repeat(2) * block.n + vertex, return_inverse=True)
        self.next = any_rotation(Digraph(len(copies), copy)).tolist()
        self.vertex, self.edge, self.node = vertex.tolist(), tree.edges.tolist(), node.tolist()
        self.slots = [range(a, b) for a, b in pairwise(tree.start.tolist())]
        self.is_bond = tree.is_bond.tolist()

        both = np.zeros(tree.graph.m, dtype=np.int64)
        np.add.at(both, tree.edges, np.arange(len(node)))
        self.twin = (both[tree.edges] - np.arange(len(node))).tolist()  # of a virtual edge
        # Each node is known by its slot that points to the root, which is a real edge.
        self.downward = [int((np.diff(tree.start)[node] * (tree.edges < block.m)).argmax())]
        for up in self.downward:
            self.downward += [self.twin[s] for s in self._children(up) if self.edge[s] >= self.m]

    def rotation(self, most: Sequence[int]) -> IntArray:
        """A planar rotation with at most these modalities, each 2 or 4. Raises `Impossible`."""
        root = self.downward[0]
        options = [EDGE] * len(self.edge)
        ways: dict[int, list[_Way]] = {}
        for up in reversed(self.downward):
            arrange = self._bond if self.is_bond[self.node[up]] else self._fixed
            found: dict[Words, _Way] = {}
            for words, order in arrange(up, options, most, found):
                if up != root or self._fits(up, (words[0] + "o", words[1] + "i"), most):
                    found[words] = _Way(order)
                    found.setdefault((words[0][::-1], words[1][::-1]), _Way(order, True))
                    if up == root:
                        break
            if not found:
                raise Impossible(max(self.vertex[2 * up : 2 * up + 2], key=self.vertex.count))
            ways[up] = list(found.values())
            if up != root:
                options[self.twin[up]] = tuple(found)
        return self._assembled(ways)

    def _children(self, up: int) -> list[int]:
        return [s for s in self.slots[self.node[up]] if s != up]

    def _fits(self, up: int, words: Words, most: Sequence[int]) -> bool:
        tail, head = self.vertex[2 * up : 2 * up + 2]
        return modality(words[0]) <= most[tail] and modality(words[1]) <= most[head]

    def _fixed(
        self, up: int, options: list[Options], most: Sequence[int], found: dict[Words, _Way]
    ) -> Iterator[tuple[Words, _Order]]:
        """A polygon or a rigid node: the skeleton has one embedding, up to its mirror image."""
        slots = self.slots[self.node[up]]
        rings: dict[int, list[int]] = {}
        for d in 2 * up, 2 * up + 1, *range(2 * slots.start, 2 * slots.stop):
            if self.vertex[d] not in rings:
                ring = rings[self.vertex[d]] = [d]
                while self.next[ring[-1]] != d:
                    ring.append(self.next[ring[-1]])
        vertices = list(rings)
        at_tail, at_head = (self._words(rings[v][1:], options) for v in vertices[:2])
        rotation = [[d - 2 * slots.start for d in ring] for ring in rings.values()]
        own = options[slots.start : slots.stop]
        limits = [4, 4, *(most[v] for v in vertices[2:])]
        proof = None
        for words in by_length(product(at_tail, at_head)):
            if self._fits(up, words, most) and not is_beaten(words, found):
                own[up - slots.start] = ((complement(words[0]), complement(words[1])),)
                self.budget.spend(len(slots))
                try:
                    choice = choose_options(rotation, own, limits, self.budget)
                except Impossible as error:
                    proof = Impossible(vertices[error.vertex])
                else:
                    yield (
                        words,
                        tuple((s, k) for s, k in zip(slots, choice, strict=True) if s != up),
                    )
        if proof and not found:
            raise proof

    def _words(self, darts: list[int], options: list[Options]) -> set[str]:
        found = {""}
        for d in darts:
            found = {reduced(word + more[d % 2]) for word in found for more in options[d // 2]}
        return found

    def _bond(
        self, up: int, options: list[Options], most: Sequence[int], found: dict[Words, _Way]
    ) -> Iterator[tuple[Words, _Order]]:
        """Parallel parts in any order. Those with one letter at each pole go with their like."""
        groups: dict[Words | int, tuple[Options, list[int]]] = {}
        for s in self._children(up):
            alike = self.vertex[2 * s] == self.vertex[2 * up]
            own = options[s] if alike else tuple((b, a) for a, b in options[s])
            groups.setdefault(own[0] if len("".join(own[0])) == 2 else s, (own, []))[1].append(s)
        if len(groups) > 12:  # four kinds of groups, and four parts that alternate at each pole
            return
        layer: dict[tuple[int, Words], _Order] = {(0, ("", "")): ()}
        for _ in groups:
            self.budget.spend(len(layer) * len(groups))
            before, layer = layer, {}
            for (used, words), order in before.items():
                for i, (own, slots) in enumerate(groups.values()):
                    for k, more in enumerate(() if used >> i & 1 else own):
                        longer = reduced(words[0] + more[0]), reduced(more[1] + words[1])
                        if (used | 1 << i, longer) not in layer and self._fits(up, longer, most):
                            layer[used | 1 << i, longer] = (*order, (slots[0], k))
        members = {slots[0]: slots for _, slots in groups.values()}
        orders = {words: order for (_, words), order in layer.items()}
        for words in by_length(orders):
            if not is_beaten(words, found):
                yield words, tuple((s, k) for first, k in orders[words] for s in members[first])

    def _assembled(self, ways: dict[int, list[_Way]]) -> IntArray:
        following = self.next.copy()
        chosen = {self.downward[0]: (0, False)}
        for up in self.downward:
            index, mirrored = chosen[up]
            way = ways[up][index]
            mirrored ^= way.mirrored
            chosen.update(
                (self.twin[s], (k, mirrored)) for s, k in way.order if self.edge[s] >= self.m
            )
            if self.is_bond[self.node[up]]:
                tail = self.vertex[2 * up]
                ring = [2 * up, *(2 * s + (self.vertex[2 * s] != tail) for s, _ in way.order)]
                for d, after in pairwise([*ring, ring[0]][:: -1 if mirrored else 1]):
                    following[d], following[after ^ 1] = after, d ^ 1
            elif mirrored:
                slots = self.slots[self.node[up]]
                for d in range(2 * slots.start, 2 * slots.stop):
                    following[self.next[d]] = d

        result = [0] * (2 * self.m)
        for d, after in enumerate(following):
            if self.edge[d // 2] < self.m:
                while self.edge[after // 2] >= self.m:
                    after = following[2 * self.twin[after // 2] + after % 2]
                result[2 * self.edge[d // 2] + d % 2] = 2 * self.edge[after // 2] + after % 2
        return ints(result)
