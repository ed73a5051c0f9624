"""Reads what tells edges apart in a layout: their weights, and a reduction's back edges."""

from __future__ import annotations

import math
from typing import Any

import igraph
import numpy as np

from .attributes import BACK
from .model.arrays import BoolArray, FloatArray
from .model.digraph import Digraph
from .model.errors import PCODError, warn
from .values import Edges, is_blank

WEIGHT = "weight"  # the attribute that pictures and summaries read by default


def weights_of(graph: igraph.Graph, value: Any) -> FloatArray:
    """Resolve the keyword ``weights`` into a number for each edge. A missing one is 1."""
    given = Edges(graph).one_each(value, "weights")
    weights = np.array([_number(weight) for weight in given], dtype=float)
    for e in np.flatnonzero(np.isinf(weights))[:1].tolist():
        raise PCODError(
            f"weights must be finite numbers, but edge {e} has {given[e]!r:.40}",
            option="weights",
            edge=e,
        )
    return np.nan_to_num(weights, nan=1.0)


def _number(weight: Any) -> float:
    """Return a weight as a number: NaN if it is missing, and infinity if it is something else."""
    try:
        return float(weight)
    except (TypeError, ValueError, OverflowError):
        return math.nan if is_blank(weight) else math.inf


def default_weights(graph: igraph.Graph) -> FloatArray | None:
    """Read the attribute ``weight``. Returns None if there is none, or if it holds no numbers."""
    if WEIGHT not in graph.es.attributes():
        return None
    try:
        return weights_of(graph, WEIGHT)
    except PCODError as error:
        warn(f"the edges' attribute {WEIGHT!r} is ignored: {error}")
        return None


def steering_weights(graph: igraph.Graph, value: Any) -> FloatArray | None:
    """Return the weights' sizes as shares of the largest, or None if they tell no edges apart.

    ``True`` stands for the attribute ``weight``, if the graph has one.
    """
    if value is None or value is False:
        return None
    weights = default_weights(graph) if value is True else weights_of(graph, value)
    if weights is None or len(np.unique(sizes := np.abs(weights))) < 2:
        return None
    return np.asarray(sizes / sizes.max())


def chosen_back_edges(graph: igraph.Graph) -> BoolArray | None:
    """Return the back edges that `transitive_reduction` has marked, unless they are out of date."""
    if BACK not in graph.es.attributes() or not graph.is_directed():
        return None
    is_back = np.array([mark is True for mark in graph.es[BACK]], dtype=bool)
    turned = Digraph.from_igraph(graph).with_edges_turned(is_back).to_igraph()
    return is_back if turned.simplify().is_dag() else None
