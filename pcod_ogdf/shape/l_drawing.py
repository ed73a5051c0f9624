"""Planar L-drawings: one bend on every edge of a simple 2-modal plane digraph, in linear time.

After P. Angelini, S. Chaplick, S. Cornelsen and G. Da Lozzo, "Planar L-Drawings of Bimodal
Graphs" (arXiv 2008.07834). Sides, ports and ``delta = side - port`` are as in `irreducible`.

The graph is extended to a triangulation (`bimodal_triangulation`). There the ports alone fix the
drawing, and it is planar if each face is *drawable*: its rotation is four, and each zero angle has
a bend of its own that points into the face. The triangulation is cut at its separating triangles,
and the pieces are drawn from the outside in. That loop is sequential, since a piece's rectangular
dual depends on how its outer triangle was drawn; it is bindings/duals/l_ports.h.

1. *The dual.* Subdivide an outer edge whose bend points outward, away from any angle of three
   quarter turns. Turn the dual so that this edge has the deltas 1 and -1. The deltas of the other
   outer darts then lie between -3 and 3, however the triangle is drawn. This one rule stands for
   the published table of outer rectangles.
2. *Sides.* Along each side, darts take the largest deltas that never grow, starting from 1, or
   from 3 where that would overtake the next side. An outer vertex starts from its outer dart. So a
   side with one direction has ``|delta| = 1``; no dart with 3 is the last on a side of an inner
   vertex, and none with -3 the first. Where three rectangles meet, two of them end a side, which
   makes that face drawable.
3. *Pincers.* Two edges of a separating triangle that have one direction at a vertex, with an edge
   of the other direction inside, need different ports. Within a side, the deltas fall across them.
   At a corner of the rectangle, one of the two sides moves to the opposite port as a whole. That
   breaks the condition of step 2 in this face alone, and one of the two choices leaves it drawable.

Taking the added edges out again merges angles and uncovers bends, and adds none.
"""

from __future__ import annotations

import numpy as np

from ..embed.augment.bimodal_triangulation import bimodal_triangulation
from ..embed.graph_classes import require_simple, separating_triangles
from ..model.arrays import BoolArray, IntArray, ints
from ..model.plane import PlaneDigraph
from ..model.representation import LEFT, NONE, NORTH, RIGHT, WEST, Representation
from ..native.duals import triangulation_ports

__all__ = ["l_drawing"]


def l_drawing(plane: PlaneDigraph) -> Representation:
    """Return a shape with exactly one bend on every edge.

    Raises `GraphClassError` on a loop, parallel edges or a 2-cycle, and `NotModalError` if the
    embedding is not 2-modal.
    """
    return l_drawing_with_ports(plane)[0]


def l_drawing_with_ports(plane: PlaneDigraph) -> tuple[Representation, IntArray]:
    """Return `l_drawing`'s shape, and each dart's port in one of its two drawings."""
    require_simple(plane, "a simple digraph without 2-cycles, as an L-drawing needs")
    plane.require_modality(2)
    if plane.m == 1:
        shape = Representation.from_turning(plane, [4, 4], [RIGHT], [NONE, NONE])
        return shape, ints([NORTH, WEST])

    full = bimodal_triangulation(plane)
    port = triangulation_ports(full, separating_triangles(full))
    darts = np.arange(2 * plane.m)
    angle = _merged_angles(full, port, darts)
    covered = _covered_bends(full, port, darts)
    turning = _bend(port, darts[0::2])
    return Representation.from_turning(plane, angle, turning, covered), port[darts]


def _bend(port: IntArray, darts: IntArray) -> IntArray:
    """Return the way that each dart's edge turns, seen from its vertex."""
    return np.where((port[darts ^ 1] - port[darts]) % 4 == 3, LEFT, RIGHT)


def _merged_angles(full: PlaneDigraph, port: IntArray, darts: IntArray) -> IntArray:
    """Return the angle from each old dart to the next old one, over the new darts between."""
    angle = np.zeros(len(darts), dtype=np.int64)
    corner = at = darts
    while len(corner):
        following = full.next[at]
        angle[corner] += (port[following] - port[at]) % 4
        is_new = following >= len(darts)
        corner, at = corner[is_new], following[is_new]
    return angle


def _covered_bends(full: PlaneDigraph, port: IntArray, darts: IntArray) -> IntArray:
    """Match each zero angle with a bend, so that no bend is covered from both ends of its edge."""

    def is_zero(corner: IntArray) -> BoolArray:
        """Return whether each of these corners has the angle zero."""
        return port[corner] == port[full.next[corner]]

    def takes_earlier_bend(corner: IntArray) -> BoolArray:
        """Return whether each corner takes the bend of the dart before it, not the one after."""
        ahead = full.prev[corner ^ 1]
        needed_ahead = is_zero(ahead) & (_bend(port, ahead) == LEFT)
        return (_bend(port, corner) == RIGHT) & ~needed_ahead

    behind = full.prev[darts]
    as_right = is_zero(darts) & takes_earlier_bend(darts)
    as_left = is_zero(behind) & ~takes_earlier_bend(behind)
    return np.select((as_right, as_left), (RIGHT, LEFT), NONE)
