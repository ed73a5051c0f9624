"""A grid without crossings in which nearly all edges follow the flow, from a 2-modal embedding.

A min-cost flow finds the cheapest places where edges have to turn back (Bertolazzi, Di Battista and
Didimo, 2002). With a sink and a source at each, the embedding is upward, and Theorem 6 draws it.
"""

from __future__ import annotations

import numpy as np

from ...embed.modality.embedding import two_modal_embedding
from ...embed.multi_edges import halved, thinned
from ...embed.upward.angles import deal, wanted_inside
from ...metrics.compaction import compact
from ...model.arrays import BoolArray, IntArray, group_of, interleaved, ints, offsets, sum_by
from ...model.digraph import Digraph, with_source
from ...model.drawing import Drawing
from ...model.plane import PlaneDigraph
from ...native.algorithms import meet_demands, single_source_rotation
from ...shape.bitonic import bitonic
from .orders import GridOrders

_TURN = 8  # what it costs an edge to turn back, where a feedback edge pays 1
_MOST_TRIES, _EDGES_IN_ALL_TRIES = 6, 20_000


def flowing(graph: Digraph, feedback: BoolArray, random: np.random.Generator) -> GridOrders | None:
    """Draw a connected graph without loops, or return None if it has no 2-modal embedding.

    Every edge leaves its tail towards higher rows. If the graph has one source or one sink and is
    upward-planar once its ``feedback`` edges are turned round, no other edge turns back.
    """
    cost = np.where(feedback, 1, _TURN)
    known = _along_the_flow(graph, feedback)
    found = [] if known is None else [(known, _TurnFlow(known, cost).turns(known.outer_face))]
    for _ in range(max(1, min(_MOST_TRIES, _EDGES_IN_ALL_TRIES // graph.m))):
        if found and not found[-1][1][~feedback].any():
            break
        plane = two_modal_embedding(graph, int(random.integers(2**31)))
        if plane is None:
            return None
        network = _TurnFlow(plane, cost)
        face = network.good_outer_face()
        found.append((plane.with_outer_face(face), network.turns(face)))
    plane, turns = min(found, key=lambda pair: pair[1] @ cost)
    parts = compact(bitonic(_with_turning_points(plane, turns)), distinct=False, improve=False)
    return GridOrders.of_drawing(_joined(graph, parts, turns))


def _along_the_flow(graph: Digraph, feedback: BoolArray) -> PlaneDigraph | None:
    """Ask OGDF for an embedding that is upward once the feedback edges are turned round."""
    thin = thinned(graph, directed=True)
    core, turned = thin.core, feedback[thin.kept]

    # A vertex at a feedback edge is halved into its incoming and its outgoing side, which keeps the
    # result 2-modal. The edges between halves are turned too, so that they lead from in to out.
    is_halved = np.zeros(graph.n, dtype=bool)
    is_halved[core.vertex[turned.repeat(2)]] = True
    larger = halved(core, is_halved)
    is_turned = np.append(turned, np.ones(larger.m - core.m, dtype=bool))
    dag = larger.with_edges_turned(is_turned)

    for upside_down in (False, True):
        # OGDF's test needs one source, so a new vertex points to all sources, or to all sinks.
        tested = dag.with_edges_turned(np.full(dag.m, upside_down))
        single = with_source(tested, np.flatnonzero(np.bincount(tested.head, minlength=dag.n) == 0))
        rotation = single_source_rotation(single) if single.is_simple else None
        if rotation is None:
            continue

        # Back to the core's darts. They come first, then those between halves, then the new
        # source's. Where a rotation meets the second kind it goes on around the other half; the
        # third kind it skips, and that corner belongs to the outer face.
        dart = np.arange(2 * single.m)
        dart[: 2 * dag.m] ^= is_turned.repeat(2) ^ upside_down
        following = dart[rotation[dart]]
        result = following[: 2 * core.m]
        is_outside = np.zeros(len(result), dtype=bool)
        while (result >= 2 * core.m).any():
            is_outside |= result >= 2 * dag.m
            result = np.where(result < 2 * core.m, result, following[result ^ (result < 2 * dag.m)])

        # Parallel edges come back side by side, and the outermost one bounds the outer face.
        outer = int(is_outside.argmax())
        twins = np.flatnonzero(thin.group == outer // 2)
        outermost = int(twins[0] if outer % 2 else twins[-1])
        return PlaneDigraph(graph.n, graph.vertex, thin.restore(result), 2 * outermost + outer % 2)
    return None


class _TurnFlow:
    """The flow in which sources and sinks give large angles to faces, and turns pass them on."""

    def __init__(self, plane: PlaneDigraph, cost_of_turn: IntArray) -> None:
        # The nodes are the faces, then the vertices. A source or sink has a free arc into the face
        # at each of its corners, and an edge has a costly arc each way between its two faces.
        self.plane, wanted = plane, wanted_inside(plane)
        corners = np.flatnonzero(plane.modality[plane.vertex] == 0)
        self.sides = np.flatnonzero(plane.face[0::2].repeat(2) != plane.face[1::2].repeat(2))
        tails = np.concatenate((plane.face_count + plane.vertex[corners], plane.face[self.sides]))
        heads = np.concatenate((plane.face[corners], plane.face[self.sides ^ 1]))
        self.arcs = np.stack((tails, heads), axis=1)
        self.cost = np.append(np.zeros_like(corners), cost_of_turn[self.sides // 2])
        self.supply = np.concatenate((-wanted, ints(plane.modality == 0)))
        self.free = ints(
            np.append(np.isin(corners, deal(plane, wanted)), np.zeros_like(self.sides))
        )
        self.begins = np.bincount(plane.head[cost_of_turn == _TURN], minlength=plane.n) == 0

    def good_outer_face(self) -> int:
        """Choose the face for the two units left over. It should not wall in the flow's start."""
        plane, arcs, count = self.plane, self.arcs, len(self.supply)
        flow = meet_demands(self.supply, arcs, self.cost, self.free)
        left = self.supply - sum_by(arcs[:, 0], flow, count) + sum_by(arcs[:, 1], flow, count)
        # A face costs as much as the cheapest ways to it for those units, in the residual network.
        moves = Digraph(count, np.concatenate((arcs, arcs[flow > 0, ::-1])).reshape(-1)).to_igraph()
        weights = np.append(self.cost, np.zeros(np.count_nonzero(flow))).tolist()
        distances = moves.distances(np.flatnonzero(left > 0).tolist(), weights=weights)
        walls_in = sum_by(plane.face, self.begins[plane.vertex], plane.face_count) == 0
        cost = np.sum(distances, axis=0)[: plane.face_count] + _TURN / 2 * walls_in
        return int(np.lexsort((-plane.face_size, cost))[0])

    def turns(self, outer_face: int) -> IntArray:
        """Return how often each edge has to turn back and on again."""
        supply = self.supply.copy()
        supply[outer_face] -= 2
        flow = meet_demands(supply, self.arcs, self.cost, self.free)
        return sum_by(self.sides // 2, flow[len(flow) - len(self.sides) :], self.plane.m)


def _with_turning_points(plane: PlaneDigraph, turns: IntArray) -> PlaneDigraph:
    """Replace each edge by a path of parts that lead on, back, on and so forth."""
    start = offsets(2 * turns + 1)
    part = np.arange(start[-1])
    goes_back = (part - start[group_of(start)]) % 2
    dart = interleaved(2 * start[:-1], 2 * start[1:] - 1)
    vertex, following = np.empty((2, 2 * len(part)), dtype=np.int64)
    vertex[dart], following[dart] = plane.vertex, dart[plane.next]
    later = np.delete(part, start[:-1])
    onward = 2 * later + goes_back[later]
    vertex[onward] = vertex[onward - 2] = plane.n + np.arange(len(later))
    following[onward], following[onward - 2] = onward - 2, onward
    return PlaneDigraph(plane.n + len(later), vertex, following, int(dart[plane.outer_dart]))


def _joined(graph: Digraph, parts: Drawing, turns: IntArray) -> Drawing:
    """Route each edge along its parts, without the dead ends that lead to its turning points."""
    routes, coords, start = parts.routes(), parts.coords.tolist(), offsets(2 * turns + 1).tolist()
    joined = [routes[first] for first in start[:-1]]
    for e in np.flatnonzero(turns).tolist():
        line = [coords[graph.tail[e]]]
        for i, route in enumerate(routes[start[e] : start[e + 1]]):
            for point in route[::-1] if i % 2 else route:
                _extend(line, point)
        _extend(line, coords[graph.head[e]])
        joined[e] = line[1:-1]
    return Drawing.from_routes(graph, parts.coords[: graph.n], joined)


def _extend(line: list[list[float]], point: list[float]) -> None:
    """Append a point to a line, in place of the last one if the three lie in a row."""
    if len(line) > 1 and any(line[-2][axis] == line[-1][axis] == point[axis] for axis in (0, 1)):
        line.pop()
    line.append(point)
