"""What a previous drawing still says about this one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ..embed.orientation import orient
from ..model.arrays import BoolArray, FloatArray
from ..model.digraph import Digraph
from ..model.previous import Kept
from ..options import Options
from .flow import STEPS, Flow

MOST_SWAPPED = 0.04  # the share of all pairs of vertices that may pass each other after an edit
_WITH_THE_FLOW = 0.6  # the least share of its edges that a drawing for a direction has along it


def kept_of(graph: Digraph, options: Options, directed: bool) -> Kept | None:
    """None if there is no previous drawing, or if the direction has changed since."""
    previous, direction = options.previous, Flow.of(options).name
    if previous is None:
        return None
    if previous.direction in STEPS and options.direction != "any":
        return previous.kept_in(graph, directed) if previous.direction == direction else None
    kept = previous.kept_in(graph, directed)
    if kept is None or previous.is_bare or options.direction not in STEPS or not directed:
        return kept
    # It does not say what it was drawn for, so its edges have to.
    along = kept.coords @ STEPS[direction]
    steps = (along[graph.head] - along[graph.tail])[graph.head != graph.tail]
    return kept if (steps > 0).sum() >= _WITH_THE_FLOW * (~np.isnan(steps)).sum() else None


def with_ties_broken(kept: Kept) -> list[Kept]:
    """The ways to tilt the rows and columns that vertices share. Needs whole coordinates."""
    known = kept.coords[~np.isnan(kept.coords[:, 0])]
    signs = ((1, -1) if len(np.unique(axis)) < len(axis) else (0,) for axis in known.T)
    tilt = kept.coords[:, ::-1] / (2 * np.abs(known).max() + 2)
    return [replace(kept, coords=kept.coords + tilt * own) for own in product(*signs)]


def swapped_share(before: FloatArray, after: FloatArray) -> float:
    """Of the pairs of points that were there before: those that have changed sides or heights."""
    stays = ~np.isnan(before[:, 0])
    before, after, count = before[stays], after[stays], int(stays.sum())
    # Row by row, so that the memory stays small.
    swapped = sum(
        ((before - p) * (after - q) < 0).any(axis=1).sum()
        for p, q in zip(before, after, strict=True)
    )
    return float(swapped / max(1, count * (count - 1)))


def directions(graph: Digraph, parts: Sequence[Digraph], kept: Kept | None) -> BoolArray:
    """Which edges of an undirected graph to turn round so that it draws well, or as before."""
    flip = np.zeros(graph.m, dtype=bool)
    for part in parts:
        flip[part.origin.edges] = orient(part)
    if kept is None:
        return flip
    # New edges run the way that most earlier ones do, and away from the vertices that stay.
    has_route = np.array([route is not None for route in kept.routes], dtype=bool)
    height = kept.coords[:, 1]
    rises = np.sign(height[graph.head] - height[graph.tail]) * np.where(kept.is_turned, -1, 1)
    height = np.nan_to_num(height if rises[has_route].sum() > 0 else -height, nan=np.inf)
    rank = np.lexsort((kept.coords[:, 0], height)).argsort()
    return np.where(has_route, kept.is_turned, rank[graph.tail] > rank[graph.head])
