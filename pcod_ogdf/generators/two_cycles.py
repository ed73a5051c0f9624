"""Random simple digraphs with nested separating 2-cycles: the tight case of three bends."""

from __future__ import annotations

from random import Random

from ..model.arrays import ints
from ..model.plane import PlaneDigraph
from .growing import GrowingDigraph
from .instance import Instance, at_least, instance

# A seed first draws one of each: how often a step tries to make a 2-cycle; and how often it works
# at the latest vertex, so that 2-cycles nest.
_DOUBLING, _NESTING = (0.3, 0.6, 1.0), (0.0, 0.5, 0.9)


def nested_two_cycles(n: int, *, seed: int = 0) -> Instance:
    """Return a simple 4-modal plane digraph on ``n >= 4`` vertices with separating 2-cycles.

    All faces are triangles, so each 2-cycle has vertices on both sides. The seed also decides how
    many there are and how deeply they nest. The distribution is not uniform.

    >>> graph, embedding = nested_two_cycles(20, seed=1)
    >>> graph.ecount(), graph.is_simple(), any(graph.is_mutual())
    (54, True, True)
    """
    n, random = at_least(4, "n", n), Random(at_least(0, "seed", seed))
    doubling, nesting = random.choice(_DOUBLING), random.choice(_NESTING)
    graph = GrowingDigraph(PlaneDigraph(2, ints([0, 1, 1, 0]), ints([3, 2, 1, 0]), 0))
    present = {(0, 1), (1, 0)}
    _fill_face(graph, 0, random)
    newest = _fill_face(graph, 1, random)
    while len(graph.modality) < n:
        d = random.randrange(newest if random.random() < nesting else 0, len(graph.vertex))
        tail, head = graph.vertex[d & ~1], graph.vertex[d | 1]
        if random.random() < doubling and (head, tail) not in present and graph.add_reverse(d):
            present |= {(tail, head), (head, tail)}
        newest = _fill_face(graph, d, random)
    return instance(graph.plane(random.randrange(len(graph.vertex))))


def _fill_face(graph: GrowingDigraph, d: int, random: Random) -> int:
    """Join a new vertex to the two or three corners of the face left of ``d``.

    Each edge gets a random direction that keeps 4-modality. Returns the first new dart.
    """
    corners = [d]
    while (ahead := graph.prev[corners[-1] ^ 1]) != d:
        corners.append(ahead)
    first, at_centre = len(graph.vertex), None
    for corner in corners:
        graph.add_edge_either_way(corner, at_centre, random)
        at_centre = graph.next[corner] ^ 1
    return first
