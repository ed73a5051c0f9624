"""A shape for a planarization, in which bundles cross as one line wherever they can."""

from __future__ import annotations

import numpy as np

from ..embed.bundles import bundle
from ..model.deadline import Deadline
from ..model.plane import Planarization
from .draft import Draft, Goal
from .flow import best_draft

_ATTEMPTS = 8


def bundled_draft(
    plane: Planarization, style: str, objective: str, seed: int, deadline: Deadline
) -> Draft:
    """Bundle, find a shape, and try again without the trunks that it had to bend."""
    refused: set[int] = set()
    for _ in range(_ATTEMPTS):
        if deadline.expired:
            break
        bundled = bundle(plane, style, refused)
        draft = best_draft(Goal(bundled.plane, style, objective), seed, deadline)
        bent = np.flatnonzero(bundled.plane.is_trunk & (draft.piece_bends > 0))
        if len(bent) == 0:
            return draft
        refused.update(np.flatnonzero(np.isin(bundled.piece_of, bent)).tolist())
    return best_draft(Goal(plane, style, objective), seed, deadline)
