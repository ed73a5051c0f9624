"""An OGDF PlanRep as a plane digraph, checked, since any pipeline may have made it."""

from __future__ import annotations

import numpy as np

from ..model.arrays import close_cycles, offsets
from ..model.digraph import Origin
from ..model.errors import NotPlanarError
from ..model.plane import Planarization, PlaneDigraph
from .modules import GraphArrays


def plane_of(arrays: GraphArrays) -> PlaneDigraph:
    """Errors name the nodes and edges by their indices in the PlanRep's original."""
    degree, real_n = np.bincount(arrays.vertex), len(arrays.node_index)
    origin = Origin(
        np.pad(arrays.node_index, (0, len(degree) - real_n), constant_values=-1),
        np.repeat(arrays.edge_index, arrays.piece_count),
    )
    parts = len(degree), arrays.vertex, close_cycles(arrays.around, offsets(degree)), 0
    plane = PlaneDigraph(*parts, origin=origin)
    if plane.n > real_n:
        pieces = np.arange(plane.m), offsets(arrays.piece_count)
        plane = Planarization(*parts, real_n, *pieces, origin=origin)
    if plane.face_count != plane.m - plane.n + 2:
        raise NotPlanarError(
            f"the component of node {origin.vertex(0)} is not embedded in the plane; "
            "run a crossing minimization and an embedder on it first",
            vertex=origin.vertex(0),
        )
    largest = plane.face_darts(int(plane.face_size.argmax()))[0]
    return plane.with_outer_dart(largest if arrays.outer_dart is None else arrays.outer_dart)
