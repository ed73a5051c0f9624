"""Every small 4-modal plane digraph, and the notions of docs/three-bends.md computed naively."""

from itertools import combinations, combinations_with_replacement, product

import igraph
import numpy as np

from pcod_ogdf import GraphClassError
from pcod_ogdf.model.arrays import ints
from pcod_ogdf.model.plane import PlaneDigraph
from pcod_ogdf.model.representation import Representation
from pcod_ogdf.shape.matching import with_three_bends


def is_simple_digraph(plane):
    return plane.to_igraph().is_simple()


def all_planes(m, simple):
    """Yield each connected 4-modal rotation system with m edges once. Mirror images differ."""
    if m == 1:
        yield PlaneDigraph(2, ints([0, 1]), ints([0, 1]), 0)
        if not simple:
            yield PlaneDigraph(1, ints([0, 0]), ints([1, 0]), 0)
        return
    seen = set()
    for smaller in all_planes(m - 1, simple):
        for plane in with_one_more_edge(smaller):
            code = min(code_from(plane, root) for root in range(0, 2 * m, 2))
            if code not in seen:
                seen.add(code)
                if plane.modality.max() <= 4 and (not simple or is_simple_digraph(plane)):
                    yield plane


def with_one_more_edge(plane):
    """Yield the plane with a new leaf in any corner, or with a new chord in any face."""
    corners = range(2 * plane.m)
    for first, second, end in product(corners, [None, *corners], (0, 1)):
        if second is not None and plane.face[first] != plane.face[second]:
            continue
        vertex = [*plane.vertex, plane.n, plane.n]
        following = [*plane.next, 2 * plane.m, 2 * plane.m + 1]
        for corner, dart in (first, 2 * plane.m + end), (second, 2 * plane.m + 1 - end):
            if corner is not None:
                vertex[dart] = vertex[corner]
                following[dart], following[corner] = following[corner], dart
        yield PlaneDigraph(max(vertex) + 1, ints(vertex), ints(following), 0)


def code_from(plane, root):
    """Return a description that two rotation systems share exactly if they agree from a root."""
    following, order = plane.next.tolist(), [root]
    for dart in order:
        order += [d for d in dict.fromkeys((dart ^ 1, following[dart])) if d not in order]
    return tuple((d % 2, order.index(d ^ 1), order.index(following[d])) for d in order)


def all_cases(m, simple):
    """Yield each plane digraph with m edges with each outer face and each choice of angles."""
    for plane in all_planes(m, simple):
        shares = [
            list(combinations_with_replacement(darts, (4 - modality) // 2))
            for darts, modality in zip(plane.rotation(), plane.modality, strict=True)
        ]
        for face, widened in product(range(plane.face_count), product(*shares)):
            half_turns = np.bincount(ints(sum(widened, ())), minlength=2 * m)
            yield plane.with_outer_face(face), plane.least_angle + 2 * half_turns


def random_angles(plane, random):
    vertices = np.repeat(np.arange(plane.n), (4 - plane.modality) // 2)
    widened = plane.around[plane.start[vertices] + random.integers(plane.degree[vertices])]
    return plane.least_angle + 2 * np.bincount(widened, minlength=2 * plane.m)


def matched(plane, angle):
    """Return the matching's shape for these angles, from a start without bends, or else None."""
    nothing = np.zeros_like(angle)
    try:
        shape = with_three_bends(Representation(plane, angle, nothing, nothing))
    except GraphClassError:
        return None
    shape.check()
    assert np.array_equal(shape.angle, angle) and shape.split_complexity <= 1
    return shape


def corner_angles(plane, angle, faces):
    """Return the angles of the corners of a set of faces."""
    inside = np.isin(plane.face, list(faces))
    angles = []
    for d in np.flatnonzero(inside & ~inside[plane.prev]):
        angles.append(0)
        while inside[d]:
            angles[-1] += angle[d]
            d = plane.next[d]
    return angles


def tokens(plane, angle):
    """Return for each edge and each port the set of faces that it touches."""
    found = [set(plane.face[d : d + 2]) for d in range(0, 2 * plane.m, 2)]
    for d in np.flatnonzero(angle):
        found.append({plane.face[d], plane.face[d := plane.next[d]]})
        while angle[d] == 0:
            found[-1].add(plane.face[d := plane.next[d]])
    return found


def euler_characteristic(plane, faces):
    inside = np.isin(plane.face, list(faces))
    interior_vertices = plane.n - len(set(plane.vertex[~inside]))
    return len(faces) - np.sum(inside[0::2] & inside[1::2]) + interior_vertices


def enclosed_faces(plane, cycle):
    """Return the faces inside the cycle of these edges."""
    dual = igraph.Graph(plane.face_count, plane.face.reshape(-1, 2).tolist())
    dual.delete_edges(list(cycle))
    return set(range(plane.face_count)) - set(dual.subcomponent(plane.outer_face))


def has_obstacle(plane, angle):
    """Return whether a loop has the inner angle 3, or two parallel edges the inner angles 4, 4."""
    ends = plane.vertex.reshape(-1, 2).tolist()
    loops = [(e,) for e, (tail, head) in enumerate(ends) if tail == head]
    pairs = [(e, f) for e, f in combinations(range(plane.m), 2) if ends[e] == ends[f]]
    cycles = [*loops, *(pair for pair in pairs if pair[:1] not in loops)]
    inner_angles = (corner_angles(plane, angle, enclosed_faces(plane, cycle)) for cycle in cycles)
    return any(angles in ([3], [4, 4]) for angles in inner_angles)
