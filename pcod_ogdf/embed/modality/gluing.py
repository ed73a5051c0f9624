"""Joins the embeddings of blocks at their cut vertices.

Two blocks with both directions at a vertex can be nested so that their modalities add up to two
less than their sum, and no better. A block with one direction adds nothing.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...model.arrays import IntArray, cycles, group_of, ints, sum_by


def glued(vertex: IntArray, following: IntArray, room: IntArray, most: int) -> IntArray:
    """Return one ring of darts for each vertex, where ``following`` has one for each block.

    ``room`` is the size of the face at each corner. The largest faces are joined, as far as the
    modality allows, so that blocks lie beside each other rather than inside.
    """
    order, start = cycles(following)
    owner = vertex[order[start[:-1]]]
    ring = group_of(start)
    modality = sum_by(ring, (order ^ following[order]) % 2, len(owner))
    shared = np.flatnonzero(np.bincount(owner)[owner] > 1)
    shared = shared[np.lexsort((-modality[shared], owner[shared]))]

    darts, bounds, modalities = order.tolist(), start.tolist(), modality.tolist()
    result, sizes, owners = following.tolist(), room.tolist(), owner.tolist()
    for _, group in groupby(shared.tolist(), key=lambda i: owners[i]):
        first, *others = group
        # A 4-modal block comes first, so no later one needs modality to be saved for it.
        host = _Ring(result, sizes, darts[bounds[first] : bounds[first + 1]], modalities[first])
        for i in others:
            host.take(darts[bounds[i] : bounds[i + 1]], modalities[i], most)
    return ints(result)


class _Ring:
    """The darts joined so far, with the corners of each kind in a heap, the roomiest on top."""

    def __init__(self, following: list[int], room: list[int], darts: list[int], modality: int):
        """Start with the darts of one block. ``following`` and ``room`` are changed in place."""
        self.following, self.room, self.modality = following, room, modality
        self.corners: list[list[tuple[int, int]]] = [[], [], [], []]
        self._offer(darts)

    def take(self, darts: list[int], modality: int, most: int) -> None:
        """Splice in another block's darts, at the roomiest corners that keep it ``most``-modal."""
        following, room = self.following, self.room
        choices = []
        for a in (heap[0][1] for heap in self.corners if heap):
            for b in darts:
                before = (a ^ following[a]) % 2 + (b ^ following[b]) % 2
                after = (a ^ following[b]) % 2 + (b ^ following[a]) % 2
                total = self.modality + modality + after - before
                if total <= most:
                    choices.append((-room[a] - room[b], total, a, b))
        _, self.modality, a, b = min(choices)
        heapq.heappop(self._heap(a))
        following[a], following[b] = following[b], following[a]
        room[a] = room[b] = room[a] + room[b]
        self._offer([a, *darts])

    def _offer(self, darts: Sequence[int]) -> None:
        """Put the corners of these darts into their heaps."""
        for d in darts:
            heapq.heappush(self._heap(d), (-self.room[d], d))

    def _heap(self, d: int) -> list[tuple[int, int]]:
        """Return the heap for corner ``d``; its kind is the directions of its two darts."""
        return self.corners[2 * (d % 2) + self.following[d] % 2]
