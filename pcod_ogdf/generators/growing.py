"""A plane digraph that changes edge by edge and knows its modalities."""

from __future__ import annotations

from random import Random

from ..model.arrays import ints
from ..model.plane import PlaneDigraph

_OUT, _IN = 0, 1


class GrowingDigraph:
    """A plane digraph in lists that can grow. Corner ``d`` follows dart ``d``."""

    def __init__(self, plane: PlaneDigraph) -> None:
        self.vertex: list[int] = plane.vertex.tolist()
        self.next: list[int] = plane.next.tolist()
        self.prev: list[int] = plane.prev.tolist()
        self.modality: list[int] = plane.modality.tolist()

    def plane(self, outer_dart: int) -> PlaneDigraph:
        """Return the graph so far, with the outer face on the left of this dart."""
        return PlaneDigraph(len(self.modality), ints(self.vertex), ints(self.next), outer_dart)

    def add_edge(self, tail_corner: int | None, head_corner: int | None) -> bool:
        """Join two corners of one face unless that breaks 4-modality. None is a new vertex."""
        at_tail, at_head = self._gain(tail_corner, _OUT), self._gain(head_corner, _IN)
        if tail_corner is not None and head_corner is not None:
            if head_corner == tail_corner:  # the head goes between the corner's dart and the tail
                at_head = 2 if head_corner % 2 == _OUT else 0
            if self.vertex[tail_corner] == self.vertex[head_corner]:
                at_tail += at_head
        for corner, gain in (tail_corner, at_tail), (head_corner, at_head):
            if corner is not None and self.modality[self.vertex[corner]] + gain > 4:
                return False
        self._add_dart(tail_corner)
        self._add_dart(head_corner)
        return True

    def add_edge_either_way(self, first: int | None, second: int | None, random: Random) -> bool:
        """Join two corners in a random direction, or else in the other; return whether one fits."""
        if random.random() < 0.5:
            first, second = second, first
        return self.add_edge(first, second) or self.add_edge(second, first)

    def add_reverse(self, d: int) -> bool:
        """Put a reversed copy of ``d``'s edge on the left of ``d``; return whether it fits."""
        ahead = self.prev[d ^ 1]
        return self.add_edge(d, ahead) if d % 2 == _IN else self.add_edge(ahead, d)

    def subdivide(self, edge: int) -> None:
        """Put a new vertex on an edge."""
        head, leaving = 2 * edge + 1, len(self.vertex)
        self._add_dart(None)
        self._add_dart(head)
        self._link(self.prev[head], leaving + 1)
        self._link(head, leaving)
        self._link(leaving, head)
        self.vertex[head], self.modality[-1] = self.vertex[leaving], 2

    def _gain(self, corner: int | None, dart: int) -> int:
        """Return by how much this dart, put in this corner, raises the modality."""
        if corner is None or corner % 2 != self.next[corner] % 2:
            return 0
        return 0 if corner % 2 == dart % 2 else 2

    def _add_dart(self, corner: int | None) -> None:
        """Put the next dart into this corner, or at a new vertex."""
        dart = len(self.vertex)
        self.next.append(dart)
        self.prev.append(dart)
        if corner is None:
            self.vertex.append(len(self.modality))
            self.modality.append(0)
        else:
            self.vertex.append(self.vertex[corner])
            self.modality[self.vertex[corner]] += self._gain(corner, dart)
            self._link(dart, self.next[corner])
            self._link(corner, dart)

    def _link(self, dart: int, following: int) -> None:
        """Make one dart follow the other around their vertex."""
        self.next[dart], self.prev[following] = following, dart
