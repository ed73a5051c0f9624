"""A good shape fast: min-cost flow and local improvement, in turns."""

from __future__ import annotations

import math

import numpy as np

from ...deadline import NEVER, Deadline
from ...declaration import require_choice
from ...embed.upward.angles import large_angles
from ...model.arrays import IntArray, group_of
from ...model.plane import PlaneDigraph
from ...model.representation import EAST, NORTH, Representation
from ...options import OBJECTIVES, STYLES
from ..headings import crossing_strand
from ..matching import repeated_edges, with_three_bends
from ..search.draft import Draft, Goal
from ..search.effort import COLD_SWEEPS, HEAT
from ..search.improvement import cooling, sweep
from .network import rebalance

__all__ = ["flow"]

# Up to so many edges: the rounds of flow and improvement, and the sweeps in each.
_EFFORT = ((2_500, 4, 20), (25_000, 2, 10), (math.inf, 1, 8))
_BEFORE_ALL = -9  # progress along a route lies between 0 and 1, so this outweighs it in a mean


def flow(
    plane: PlaneDigraph,
    *,
    style: str = "free",
    objective: str = "split",
    seed: int = 0,
    deadline: Deadline = NEVER,
) -> Representation:
    """Return a shape with nearly the fewest bends that keeps the embedding, in any style.

    In the free style and with the objective "split", a simple digraph without crossings gets at
    most three bends on each edge.

    >>> from pcod_ogdf.generators import loop_example
    >>> graph, embedding = loop_example()
    >>> flow(embedding.planes(graph)[0]).bends
    7
    """
    require_choice("style", style, STYLES)
    require_choice("objective", objective, OBJECTIVES)
    return best_draft(Goal(plane, style, objective), seed, deadline).representation()


def best_draft(goal: Goal, seed: int, deadline: Deadline, first: Draft | None = None) -> Draft:
    """Alternate local search and min-cost flow, and return the best draft, or else ``first``."""
    random = np.random.default_rng(seed)
    rounds, sweeps = next((r, s) for most, r, s in _EFFORT if goal.plane.m <= most)
    if goal.plane.crossings:
        rounds = min(rounds, 2)  # sweeps are slower there, and later rounds gain less
    draft = first or _first_draft(goal, random, deadline)
    drafts = [first] if first else []
    for _ in range(rounds):
        noise = cooling(1, 0) if deadline.expired else cooling(sweeps, HEAT)
        draft = sweep(draft, noise, int(random.integers(2**31)))
        # In the upward style the large angles leave a flow nothing to move.
        if goal.style != "upward" and any(draft.rank) and not deadline.expired:
            draft = sweep(rebalance(draft, deadline), cooling(2, 0), int(random.integers(2**31)))
        drafts.append(draft)
        if not any(draft.rank) or deadline.expired:
            break
    return repaired(min(drafts, key=lambda draft: draft.rank), seed, deadline)


def repaired(draft: Draft, seed: int, deadline: Deadline) -> Draft:
    """Return the draft with at most three bends on each edge, where the matching promises that.

    Under the objective "bends", the draft stays as it is if the repair would add bends.
    """
    goal, plane = draft.goal, draft.goal.plane
    is_promised = goal.style == "free" and not plane.crossings
    if draft.split_complexity <= 1 or not is_promised or len(repeated_edges(plane)):
        return draft
    drafts = [draft, Draft.of(goal, with_three_bends(draft.representation()))]
    if not deadline.expired:  # the matching takes no heed of the bends that it adds
        drafts.append(sweep(drafts[-1], cooling(COLD_SWEEPS, 0), seed))
    return min(drafts, key=lambda draft: draft.rank)


def _first_draft(goal: Goal, random: np.random.Generator, deadline: Deadline) -> Draft:
    """Return a draft with closed faces and few bends, but no covered bends yet."""
    plane = goal.plane
    plane.require_modality(4 if goal.style == "free" else 2)
    incoming = np.arange(2 * plane.m) % 2
    # All edges leave North and arrive from the West, until `sweep` moves them.
    heading = np.where(
        plane.at_crossing, _crossing_headings(plane), np.where(incoming, EAST, NORTH)
    )
    port = heading + 2 * incoming
    angle = plane.least_angle if goal.style == "free" else (port[plane.next] - port) % 4
    draft = Draft(goal, angle, heading[1::2] - heading[0::2], np.zeros_like(angle))
    if goal.style != "upward":
        return rebalance(draft, deadline, random, bend_or_end=False)
    angle[large_angles(plane)] = 4
    return draft


def _crossing_headings(plane: PlaneDigraph) -> IntArray:
    """Return the headings at the crossings: the route nearer to its tail runs North, as in an L."""
    if not plane.crossings:
        return np.zeros(2 * plane.m, dtype=np.int64)
    pieces, start = plane.routes
    route = group_of(start)
    progress = np.empty(plane.m)
    progress[pieces] = (np.arange(len(pieces)) - start[route] + 0.5) / np.diff(start)[route]
    strand = crossing_strand(plane)
    from_tail = plane.is_trunk & ~plane.at_crossing[0::2]
    lateness = np.repeat(np.where(from_tail, _BEFORE_ALL, progress), 2)
    key = 2 * plane.vertex + strand
    count = np.bincount(key, minlength=2 * plane.n)
    mean = np.bincount(key, lateness, 2 * plane.n) / np.maximum(count, 1)
    return strand + (mean[0::2] <= mean[1::2])[plane.vertex]
