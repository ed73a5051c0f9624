"""Nested groups of vertices."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .arrays import BoolArray, IntArray, ints
from .digraph import turned_darts
from .errors import TooLargeError

Path = tuple[Hashable, ...]

NO_GROUP = -1
MAX_NESTING = 100


@dataclass(frozen=True, eq=False)
class Groups:
    """The groups that have a member, in preorder: ``g`` holds those from ``g`` up to ``end[g]``."""

    paths: Sequence[Path]
    of_vertex: IntArray  # the innermost one, or `NO_GROUP`
    at_dart: IntArray | None = None  # the group at whose frame an edge is shown to end

    @staticmethod
    def of(paths: Sequence[Path]) -> Groups:
        """Make the groups from each vertex's path. Siblings keep their first members' order."""
        first: dict[Path, int] = {}
        for path in dict.fromkeys(paths):
            if len(path) > MAX_NESTING:
                raise TooLargeError(
                    f"groups are nested {len(path):,} deep, and the limit is {MAX_NESTING}",
                    limit=MAX_NESTING,
                )
            for depth in range(1, len(path) + 1):
                first.setdefault(path[:depth], len(first))
        ordered = sorted(first, key=lambda path: [first[path[: i + 1]] for i in range(len(path))])
        number = {path: g for g, path in enumerate(ordered)} | {(): NO_GROUP}
        return Groups(ordered, ints([number[path] for path in paths]))

    def __len__(self) -> int:
        return len(self.paths)

    @cached_property
    def number(self) -> dict[Path, int]:
        """Return each group's number, by its path."""
        return {path: g for g, path in enumerate(self.paths)}

    @cached_property
    def parent(self) -> IntArray:
        """Return, for each group, the one around it, or `NO_GROUP`."""
        return ints([self.number.get(path[:-1], NO_GROUP) for path in self.paths])

    @cached_property
    def end(self) -> IntArray:
        """Return, for each group, the number after that of the last group inside it."""
        end = np.arange(len(self)) + 1
        for g in reversed(np.flatnonzero(self.parent != NO_GROUP).tolist()):
            end[self.parent[g]] = max(end[self.parent[g]], end[g])
        return end

    def holds(self, outer: IntArray | int, inner: IntArray) -> BoolArray:
        """Tell for each ``inner`` group whether it is the ``outer`` one or lies inside it."""
        return np.asarray((outer == NO_GROUP) | ((outer <= inner) & (inner < self.end[outer])))

    def around(self, first: IntArray, second: IntArray) -> IntArray:
        """Return for each pair of groups the innermost one that holds both."""
        while not (found := self.holds(first, second)).all():
            first = np.where(found, first, self.parent[first])
        return first

    def path_of(self, v: int) -> Path:
        """Return the path of the innermost group that holds vertex ``v``."""
        return () if self.of_vertex[v] == NO_GROUP else self.paths[self.of_vertex[v]]

    def with_edges_turned(self, turn: BoolArray) -> Groups:
        """Return the groups of the graph in which some edges have tail and head swapped."""
        darts = turned_darts(turn)
        return self if self.at_dart is None else replace(self, at_dart=self.at_dart[darts])

    def ending_at_frames(self, vertex: IntArray, paths: Sequence[Path | None]) -> Groups:
        """Let each dart end at the frame of its path, if its edge does cross that frame."""
        at = ints([self.number.get(path or (), NO_GROUP) for path in paths])
        near, far = self.of_vertex[vertex], self.of_vertex[vertex[np.arange(len(at)) ^ 1]]
        return replace(
            self, at_dart=np.where(self.holds(at, near) & ~self.holds(at, far), at, NO_GROUP)
        )
