"""The complete search for a 4-modal embedding of a biconnected planar digraph.

From the leaves of the SPQR-tree to its root, each node lists the words that its part of the graph
can show at its two poles, leaving out those that others beat. Only at R-nodes can this take
exponential time; the problem is NP-complete (Besa, Da Lozzo and Goodrich, ESA 2019).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ...model.arrays import IntArray, group_of, ints, sum_by
from ...model.digraph import Digraph, darts_of
from ...native.algorithms import skeletons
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

_MOST_GROUPS = 12  # in a P-node: four kinds with single letters, and four others for each pole


class _Arrangement(NamedTuple):
    """How a node gets its words. In a P-node, ``order`` runs counter-clockwise at the tail."""

    order: _Order
    mirrored: bool = False


class BlockSearch:
    """The SPQR-tree of a block, searched for rotations within given modalities.

    A slot is an edge of a skeleton, and slot ``s`` has the darts ``2s`` and ``2s + 1``. A node is
    known by its slot ``up`` that points to the root, which is a real edge.
    """

    def __init__(self, block: Digraph, budget: Budget) -> None:
        """Decompose the block, embed each skeleton somehow, and root the tree."""
        self.m, self.budget = block.m, budget
        tree = skeletons(block)
        node = group_of(tree.start)
        vertex = tree.graph.vertex[darts_of(tree.edges)]
        copies, copy = np.unique(node.repeat(2) * block.n + vertex, return_inverse=True)
        self.next = any_rotation(Digraph(len(copies), copy)).tolist()
        self.vertex, self.edge, self.node = vertex.tolist(), tree.edges.tolist(), node.tolist()
        self.slots = [range(a, b) for a, b in pairwise(tree.start.tolist())]
        self.is_p_node = tree.is_p_node.tolist()

        # A virtual edge has two slots, so their sum leads from either to the other.
        slot = np.arange(len(node))
        self.twin = (sum_by(tree.edges, slot, tree.graph.m)[tree.edges] - slot).tolist()
        # The root is a real edge in as large a skeleton as possible.
        skeleton_size = np.diff(tree.start)[node]
        self.downward = [int(np.where(tree.edges < block.m, skeleton_size, 0).argmax())]
        for up in self.downward:
            self.downward += [self.twin[s] for s in self._children(up) if self.edge[s] >= self.m]

    def rotation(self, most: Sequence[int]) -> IntArray:
        """Return a planar rotation with at most these modalities, 2 or 4, or raise `Impossible`."""
        root = self.downward[0]
        options = [EDGE] * len(self.edge)
        arrangements: dict[int, list[_Arrangement]] = {}
        for up in reversed(self.downward):
            is_p_node = self.is_p_node[self.node[up]]
            arrange = self._arrange_p_node if is_p_node else self._arrange_s_or_r_node
            found: dict[Words, _Arrangement] = {}
            for words, order in arrange(up, options, most, found):
                if up != root or self._fits(up, (words[0] + "o", words[1] + "i"), most):
                    found[words] = _Arrangement(order)
                    found.setdefault((words[0][::-1], words[1][::-1]), _Arrangement(order, True))
                    if up == root:
                        break
            if not found:
                raise Impossible(max(self.vertex[2 * up : 2 * up + 2], key=self.vertex.count))
            arrangements[up] = list(found.values())
            if up != root:
                options[self.twin[up]] = tuple(found)
        return self._assembled(arrangements)

    def _children(self, up: int) -> list[int]:
        """Return the other slots of a node."""
        return [s for s in self.slots[self.node[up]] if s != up]

    def _fits(self, up: int, words: Words, most: Sequence[int]) -> bool:
        """Return whether these words keep both poles of a node within their modalities."""
        tail, head = self.vertex[2 * up : 2 * up + 2]
        return modality(words[0]) <= most[tail] and modality(words[1]) <= most[head]

    def _arrange_s_or_r_node(
        self, up: int, options: list[Options], most: Sequence[int], found: dict[Words, _Arrangement]
    ) -> Iterator[tuple[Words, _Order]]:
        """Yield the words that an S-node or an R-node can show, each with its children's options.

        The skeleton has one embedding, up to its mirror image. Words that one of those ``found``
        beats are left out. Raises `Impossible` if a vertex allows none.
        """
        slots = self.slots[self.node[up]]
        rings: dict[int, list[int]] = {}  # the poles come first, each from its dart of `up`
        for d in 2 * up, 2 * up + 1, *range(2 * slots.start, 2 * slots.stop):
            if self.vertex[d] not in rings:
                ring = rings[self.vertex[d]] = [d]
                while self.next[ring[-1]] != d:
                    ring.append(self.next[ring[-1]])
        vertices = list(rings)
        at_tail, at_head = (self._words(rings[v][1:], options) for v in vertices[:2])
        rotation = [[d - 2 * slots.start for d in ring] for ring in rings.values()]
        of_skeleton = options[slots.start : slots.stop]
        limits = [4, 4, *(most[v] for v in vertices[2:])]
        proof = None
        for words in by_length(product(at_tail, at_head)):
            if self._fits(up, words, most) and not is_beaten(words, found):
                # The rest of the graph takes all the room that these words leave at the poles.
                of_skeleton[up - slots.start] = ((complement(words[0]), complement(words[1])),)
                self.budget.spend(len(slots))
                try:
                    choice = choose_options(rotation, of_skeleton, limits, self.budget)
                except Impossible as error:
                    proof = Impossible(vertices[error.vertex])
                else:
                    chosen = zip(slots, choice, strict=True)
                    yield words, tuple((s, k) for s, k in chosen if s != up)
        if proof and not found:
            raise proof

    def _words(self, darts: list[int], options: list[Options]) -> set[str]:
        """Return all reduced words that these consecutive darts can show."""
        found = {""}
        for d in darts:
            found = {reduced(word + more[d % 2]) for word in found for more in options[d // 2]}
        return found

    def _arrange_p_node(
        self, up: int, options: list[Options], most: Sequence[int], found: dict[Words, _Arrangement]
    ) -> Iterator[tuple[Words, _Order]]:
        """Yield the words that a P-node can show, each with its children's order and options.

        Children with one letter at each pole go with their like. The orders of these groups grow by
        one group at a time, and of those with the same groups and words only one is kept.
        """
        groups: dict[Words | int, tuple[Options, list[int]]] = {}
        for s in self._children(up):
            alike = self.vertex[2 * s] == self.vertex[2 * up]
            of_child = options[s] if alike else tuple((b, a) for a, b in options[s])
            has_single_letters = len("".join(of_child[0])) == 2
            key = of_child[0] if has_single_letters else s
            groups.setdefault(key, (of_child, []))[1].append(s)
        if len(groups) > _MOST_GROUPS:
            return
        # An order, by the bit mask of the groups that it has used and the words that it shows.
        layer: dict[tuple[int, Words], _Order] = {(0, ("", "")): ()}
        for _ in groups:
            self.budget.spend(len(layer) * len(groups))
            before, layer = layer, {}
            for (used, words), order in before.items():
                for i, (of_group, slots) in enumerate(groups.values()):
                    if used >> i & 1:
                        continue
                    for k, more in enumerate(of_group):
                        longer = reduced(words[0] + more[0]), reduced(more[1] + words[1])
                        if (used | 1 << i, longer) not in layer and self._fits(up, longer, most):
                            layer[used | 1 << i, longer] = (*order, (slots[0], k))
        members = {slots[0]: slots for _, slots in groups.values()}
        orders = {words: order for (_, words), order in layer.items()}
        for words in by_length(orders):
            if not is_beaten(words, found):
                yield words, tuple((s, k) for first, k in orders[words] for s in members[first])

    def _assembled(self, arrangements: dict[int, list[_Arrangement]]) -> IntArray:
        """Return the block's rotation, from the arrangement that each node's parent asks of it."""
        following = self.next.copy()
        chosen = {self.downward[0]: (0, False)}
        for up in self.downward:
            index, mirrored = chosen[up]
            arrangement = arrangements[up][index]
            mirrored ^= arrangement.mirrored
            chosen.update(
                (self.twin[s], (k, mirrored))
                for s, k in arrangement.order
                if self.edge[s] >= self.m
            )
            if self.is_p_node[self.node[up]]:
                tail = self.vertex[2 * up]
                ring = [2 * up]
                ring += [2 * s + (self.vertex[2 * s] != tail) for s, _ in arrangement.order]
                if mirrored:
                    ring.reverse()
                for d, after in pairwise([*ring, ring[0]]):
                    following[d], following[after ^ 1] = after, d ^ 1
            elif mirrored:
                slots = self.slots[self.node[up]]
                for d in range(2 * slots.start, 2 * slots.stop):
                    following[self.next[d]] = d

        # Merge the skeletons: a rotation that meets a virtual edge goes on at its twin.
        result = [0] * (2 * self.m)
        for d, after in enumerate(following):
            if self.edge[d // 2] < self.m:
                while self.edge[after // 2] >= self.m:
                    after = following[2 * self.twin[after // 2] + after % 2]
                result[2 * self.edge[d // 2] + d % 2] = 2 * self.edge[after // 2] + after % 2
        return ints(result)
