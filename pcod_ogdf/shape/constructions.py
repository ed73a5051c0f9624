"""The constructions, which prove a bound on the split complexity, by the name of their method."""

from __future__ import annotations

from collections.abc import Callable

from ..embed.upward.angles import is_st_graph
from ..model.plane import PlaneDigraph
from ..model.representation import Representation
from .bitonic import bitonic
from .incremental import incremental
from .irreducible import irreducible
from .l_drawing import l_drawing
from .matching import matching, repeated_edges
from .quasi_upward import quasi_upward
from .solution import Solution
from .tree import tree

_Construction = Callable[[PlaneDigraph], Representation]

# For each method, the function that draws each of its styles. Upward is quasi-upward too.
CONSTRUCTIONS: dict[str, dict[str, _Construction]] = {
    "tree": {"free": tree},
    "incremental": {"free": incremental},
    "matching": {"free": matching},
    "rectangular-dual": {"free": irreducible},
    "l-drawing": {"free": l_drawing, "quasi-upward": quasi_upward},
    "bitonic": {"free": bitonic, "upward": bitonic, "quasi-upward": bitonic},
}


def construct(plane: PlaneDigraph, method: str, style: str) -> Solution:
    """Run the named construction, and say whether its shape is known to be optimal."""
    shape = CONSTRUCTIONS[method][style](plane)
    by_theorem_6 = method == "bitonic" and style == "upward" and is_st_graph(plane)
    return Solution(shape, shape.split_complexity == 0 or by_theorem_6, method)


def best_construction(plane: PlaneDigraph, style: str) -> tuple[str, int] | None:
    """Return the method with the lowest bound on this graph's split complexity, and that bound."""
    if plane.crossings:
        return None
    if style == "upward":
        return "bitonic", 1
    if style == "free" and plane.m < plane.n:
        return "tree", 0
    if plane.is_simple and plane.modality.max() <= 2:
        return "l-drawing", 0 if style == "free" else 1
    if style == "free":
        return ("incremental", 2) if len(repeated_edges(plane)) else ("matching", 1)
    return None
