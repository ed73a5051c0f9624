"""Makes a given planarization 2-modal or 4-modal, and changes it little.

At a vertex that alternates too often, one run of incoming or of outgoing edges is taken out and
put back beside another run. That lowers its modality by two, and spoils no other vertex. If this
costs crossings, a modal embedding of the same planarization is taken instead, if one is found.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..deadline import NEVER, Deadline
from ..model.plane import PlaneDigraph
from .modality.embedding import first_embedding
from .multi_edges import thinned
from .rerouting import Rerouting

_MOST_RUNS = 12  # tried for one step; each try copies the planarization
_WORK = 2_000_000  # reroutings times pieces, which bounds the time for choosing among runs


def repaired(
    plane: PlaneDigraph, most: int, seed: int = 0, deadline: Deadline = NEVER
) -> PlaneDigraph:
    """Return a ``most``-modal planarization of the same graph; ``plane`` itself if that is one."""
    excess = int(np.maximum(plane.modality - most, 0).sum()) // 2
    if not excess:
        return plane
    runs = min(_WORK // (excess * plane.m), _MOST_RUNS)
    mended = _mended(plane, most, runs, deadline) if runs else None
    if mended is None or mended.crossings > plane.crossings:
        # Any embedding of the planarization will do, since its crossings at worst become touches.
        modal = first_embedding(thinned(plane, directed=True), most, False, seed, deadline)
        if modal is not None:
            return Rerouting(replace(plane, next=modal.next, outer_dart=modal.outer_dart)).plane()
    return (mended or _mended(plane, most, 1, deadline)).plane()


def _mended(plane: PlaneDigraph, most: int, most_runs: int, deadline: Deadline) -> Rerouting:
    """Reroute runs of edges until no vertex is more than ``most``-modal.

    Each step tries a vertex's ``most_runs`` shortest runs, and moves the one that leaves the fewest
    crossings.
    """
    state = Rerouting(plane)
    moved: dict[int, None] = {}  # a set that keeps its order
    for v in np.flatnonzero(plane.modality > most).tolist():
        while len(runs := state.runs(v)) > most:
            shortest = sorted(runs, key=len)[: 1 if deadline.expired else most_runs]
            choices = [list(dict.fromkeys(state.edge[d // 2] for d in run)) for run in shortest]
            tries = [state.copy() for _ in choices[1:]] + [state]
            for attempt, edges in zip(tries, choices, strict=True):
                attempt.reroute(edges, most)
            state, edges = min(zip(tries, choices, strict=True), key=lambda pair: pair[0].crossings)
            moved |= dict.fromkeys(edges)
    if not deadline.expired:
        for e in moved:  # later steps may have opened shorter routes
            state.reroute([e], most)
    return state
