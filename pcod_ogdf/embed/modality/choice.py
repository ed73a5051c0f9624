"""With the rotation fixed, an option for each edge such that no vertex alternates too often.

This is the NP-hard core of finding a 4-modal embedding. An edge whose word varies at a vertex has
both directions there, so at most four edges matter at each vertex and its constraint is a small
table. The search keeps the tables arc consistent and jumps back to the cause of a conflict.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import product
from operator import and_

from .words import Budget, Impossible, Options, modality

_Ring = tuple[tuple[str, ...], ...]  # for each dart its word under each option; one if all agree


def choose_options(
    rotation: Sequence[Sequence[int]],
    options: Sequence[Options],
    most: Sequence[int],
    budget: Budget,
) -> list[int]:
    """Return an option's index for each edge, the earlier the better, or raise `Impossible`."""
    words = [at_end for of_edge in options for at_end in _words_at_ends(of_edge)]
    search = _Search([(1 << len(of_edge)) - 1 for of_edge in options], budget)
    tables: dict[tuple[_Ring, int], _Table] = {}
    for v, darts in enumerate(rotation):
        key = tuple([words[d] for d in darts]), most[v]
        if key not in tables:
            tables[key] = _Table(*key, budget)
        table = tables[key]
        if not table.rows:
            raise Impossible(v)
        if table.binds:
            search.constrain(v, table, [darts[i] // 2 for i in table.columns])
    return [_first_option(mask).bit_length() - 1 for mask in search.solve()]


def _first_option(mask: int) -> int:
    """Return the mask with only the lowest bit of this one."""
    return mask & -mask


def _later_options(mask: int) -> int:
    """Return the mask without its lowest bit."""
    return mask & (mask - 1)


@cache
def _words_at_ends(options: Options) -> list[tuple[str, ...]]:
    """Return an edge's word under each option, at its tail and at its head; one if all agree."""
    return [words if len(set(words)) > 1 else words[:1] for words in zip(*options, strict=True)]


class _Table:
    """The combinations of options that one vertex allows, as bit masks."""

    def __init__(self, ring: _Ring, most: int, budget: Budget) -> None:
        """List the combinations under which the ring's modality is at most ``most``."""
        self.columns = [i for i, words in enumerate(ring) if len(words) > 1]
        self.rows: list[tuple[int, ...]] = []
        self.binds = False  # whether it forbids any combination
        self._supported: dict[tuple[int, ...], list[int]] = {}
        if len(self.columns) > most:
            return
        masks = product(*([1 << k for k in range(len(ring[i]))] for i in self.columns))
        for row, words in zip(masks, product(*ring), strict=True):
            if modality("".join(words)) <= most:
                self.rows.append(row)
            else:
                self.binds = True
        budget.spend(len(self.rows))

    def supported(self, masks: tuple[int, ...]) -> list[int]:
        """Return, of these options, the ones that occur together in some row; [] if none do."""
        if masks not in self._supported:
            rows = [row for row in self.rows if all(map(and_, row, masks))]
            self._supported[masks] = [sum(set(column)) for column in zip(*rows, strict=True)]
        return self._supported[masks]


class _Search:
    """A backjumping search. Each edge has a bit mask of the options that are left to it."""

    def __init__(self, masks: list[int], budget: Budget) -> None:
        """Start with these options, and no constraint."""
        self.masks, self.budget = masks, budget
        self.constraints: dict[int, tuple[_Table, list[int]]] = {}
        self.vertices: dict[int, list[int]] = {}  # the constraints on each edge
        # Each narrowing: the edge, its mask before, and why. The reason is a vertex, or the
        # places in this trail of the decisions that it follows from; None makes it a decision.
        self.trail: list[tuple[int, int, int | set[int] | None]] = []
        self.places: dict[int, list[int]] = {}  # of each edge's narrowings in the trail

    def constrain(self, v: int, table: _Table, edges: list[int]) -> None:
        """Require that the options of these edges form a row of vertex ``v``'s table."""
        self.constraints[v] = table, edges
        for e in edges:
            self.vertices.setdefault(e, []).append(v)

    def solve(self) -> list[int]:
        """Return masks with one option for each constrained edge, or raise `Impossible`."""
        conflict = self._propagate(list(self.constraints))
        if conflict is not None:
            raise Impossible(conflict)
        self.trail.clear()
        self.places.clear()
        order = self._open_edges()
        rank = {e: i for i, e in enumerate(order)}
        at = 0
        while at < len(order):
            e, at = order[at], at + 1
            mask = self.masks[e]
            if _later_options(mask):
                conflict = self._propagate(self._narrow(e, _first_option(mask), None))
            while conflict is not None:
                decisions = self._decisions_behind(conflict)
                if not decisions:
                    raise Impossible(conflict)
                last = max(decisions)
                e, mask, _ = self.trail[last]
                self._undo(last)
                conflict = self._propagate(
                    self._narrow(e, _later_options(mask), decisions - {last})
                )
                at = rank[e]
        return self.masks

    def _open_edges(self) -> list[int]:
        """Return the constrained edges that still have a choice.

        Neighbours come together, so that a jump back undoes little that is unrelated.
        """
        waiting = {e for e in self.vertices if _later_options(self.masks[e])}
        order = []
        for first in self.vertices:
            reached = [first]
            for e in reached:
                if e in waiting:
                    waiting.remove(e)
                    order.append(e)
                    reached.extend(f for v in self.vertices[e] for f in self.constraints[v][1])
        return order

    def _narrow(self, e: int, mask: int, reason: int | set[int] | None) -> list[int]:
        """Leave edge ``e`` only these options, and return the vertices to check again."""
        self.places.setdefault(e, []).append(len(self.trail))
        self.trail.append((e, self.masks[e], reason))
        self.masks[e] = mask
        return [v for v in self.vertices[e] if v != reason]

    def _propagate(self, waiting: list[int]) -> int | None:
        """Drop the options that no row supports, and return a vertex left without rows, if any."""
        masks = self.masks
        for v in waiting:
            table, edges = self.constraints[v]
            supported = table.supported(tuple([masks[e] for e in edges]))
            if not supported:
                return v
            for e, mask in zip(edges, supported, strict=True):
                if mask != masks[e]:
                    waiting += self._narrow(e, mask, v)
        return None

    def _decisions_behind(self, conflict: int) -> set[int]:
        """Return the places in the trail of the decisions that have led to a conflict."""

        def causes(v: int, before: int) -> set[int]:
            """Return the places of the earlier narrowings of ``v``'s edges."""
            edges = self.constraints[v][1]
            return {p for e in edges for p in self.places.get(e, ()) if p < before}

        seen = causes(conflict, len(self.trail))
        waiting = list(seen)
        for place in waiting:
            reason = self.trail[place][2]
            if reason is None:
                continue
            new = (causes(reason, place) if isinstance(reason, int) else reason) - seen
            seen |= new
            waiting += new
        self.budget.spend(len(seen))
        return {place for place in seen if self.trail[place][2] is None}

    def _undo(self, length: int) -> None:
        """Take back narrowings until the trail has this length."""
        self.budget.spend(len(self.trail) - length)
        while len(self.trail) > length:
            e, self.masks[e], _ = self.trail.pop()
            self.places[e].pop()
