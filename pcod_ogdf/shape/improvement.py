"""Local improvement: each vertex in turn gets the ports and covered bends that cost least."""

from __future__ import annotations

from collections.abc import Sequence

from ..native.bridge import call
from .draft import Draft

BEND = 64  # the noise that equals one bend
TIES = 24  # noise that only picks among equally good choices
_STYLE_CODE = {"free": 0, "upward": 1, "quasi-upward": 2}


def sweep(draft: Draft, noise: Sequence[int], seed: int) -> Draft:
    """Visit all vertices once for each level of noise. Below `BEND`, the cost never rises.

    The first visit also gives a vertex the covered bends that its zero angles lack.
    """
    goal, plane = draft.goal, draft.goal.plane
    real = plane.n - plane.crossings
    settings = (real, _STYLE_CODE[goal.style], goal.beyond_three, goal.trunk_bend, seed)
    state = (draft.angle, draft.turning, draft.cover, draft.heading)
    graph = (plane.around, plane.start, goal.route)
    return Draft(goal, *call("port_search", "search_ports", *state, *graph, settings, noise))


def cooling(sweeps: int, hottest: float) -> list[int]:
    """Noise that falls from ``hottest`` bends to nothing but the breaking of ties."""
    return [max(TIES, round(hottest * BEND * (1 - (i + 2) / sweeps))) for i in range(sweeps)]
