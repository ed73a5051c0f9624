"""The compiled loops of bindings/duals/: rectangular duals, and the L-drawings built on them."""

from __future__ import annotations

from ..model.arrays import IntArray
from ..model.plane import PlaneDigraph
from .bridge import call


def edge_labelling(plane: PlaneDigraph, outer_walk: IntArray) -> IntArray:
    """Return the side of its rectangle that each dart crosses: right 0, top 2, left 4, bottom 6.

    The graph must be an irreducible triangulation. ``outer_walk`` starts at the top rectangle,
    which must not be adjacent to the bottom one.
    """
    return call(
        "duals/rectangular_dual",
        "dart_sides",
        n=plane.n,
        vertex=plane.vertex,
        following=plane.next,
        outer_walk=outer_walk,
    )[0]


def triangulation_ports(plane: PlaneDigraph, separating: IntArray) -> IntArray:
    """Return the port of each dart in a planar L-drawing, from `EAST` to `SOUTH`.

    The arguments must come from `bimodal_triangulation` and `separating_triangles`.
    """
    return call(
        "duals/l_ports",
        "l_ports",
        n=plane.n,
        vertex=plane.vertex,
        following=plane.next,
        separating=separating,
        outer_dart=plane.outer_dart,
    )[0]
