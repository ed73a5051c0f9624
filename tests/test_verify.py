"""The verifier, on drawings with a known fault and against a brute-force judge."""

import math
import random
from collections import Counter, defaultdict
from itertools import pairwise
from types import SimpleNamespace

import igraph
import pytest

from pcod_ogdf import InvalidDrawingError, PCODError, verify


def check(edges, coords, routes, directed=True):
    graph = igraph.Graph(n=len(coords), edges=edges, directed=directed)
    return verify(graph, SimpleNamespace(coords=coords, edge_routing=routes))


def test_report_of_a_loop_and_an_edge():
    report = check([(0, 0), (0, 1)], [(1, 1), (2, 2)], [[(1, 0), (0, 0), (0, 1)], [(1, 2)]])
    assert (report.bends, report.split_complexity, report.crossings) == (4, 1, 0)
    assert (report.rows, report.columns, report.distinct) == (3, 3, True)
    assert not report.upward and not report.quasi_upward


def test_quasi_upward_edge_may_run_down_later():
    report = check([(0, 1)], [(0, 1), (2, 0)], [[(0, 2), (1, 2), (1, 0)]])
    assert report.quasi_upward and not report.upward


def test_empty_graph_and_isolated_vertices():
    assert check([], [], []).rows == 0
    assert not check([], [(0, 0), (1, 0)], []).distinct


def test_a_bundle_is_crossed_as_one_line():
    coords = [(1, 0), (2, 3), (2, 4), (0, 0), (2, 1)]
    assert check([(0, 1), (0, 2), (3, 4)], coords, [[(1, 3)], [(1, 4)], [(0, 1)]]).crossings == 1


def test_an_undirected_edge_may_start_at_either_end():
    drawing = [(0, 1)], [(0, 0), (1, 1)], [[(1, 0)]]
    assert check(*drawing, directed=False).bends == 1
    with pytest.raises(InvalidDrawingError, match="does not start vertically"):
        check(*drawing)


BROKEN = {
    "neither horizontal nor vertical": ([(0, 1)], [(0, 0), (1, 1)], [[]], (0, 0)),
    "does not turn": ([(0, 1)], [(0, 0), (1, 2)], [[(0, 1), (0, 2)]], (0, 1)),
    "does not turn left or right": ([(0, 1)], [(0, 0), (1, 1)], [[(0, 2), (0, 1)]], (0, 2)),
    "does not end horizontally": ([(0, 1)], [(0, 0), (0, 1)], [[]], (0, 1)),
    "vertex 0 and vertex 1 share": ([], [(3, 4), (3, 4)], [], (3, 4)),
    "a bend of edge 1 .* share": (
        [(0, 1), (0, 2)],
        [(0, 0), (1, 1), (-1, 1)],
        [[(0, 1)]] * 2,
        (0, 1),
    ),
    "edge 0 .* touches vertex 2": ([(0, 1)], [(0, 0), (2, 2), (1, 2)], [[(0, 2)]], (1, 2)),
    "edge 1 .* touches a bend of edge 0": (
        [(0, 1), (2, 3)],
        [(0, 0), (2, 2), (1, 3), (-1, 2)],
        [[(0, 2)], [(1, 2)]],
        (0, 2),
    ),
    "where two bundles cross": (
        [(0, 1), (0, 2), (3, 1)],
        [(1, 0), (2, 1), (2, 2), (0, 0)],
        [[(1, 1)], [(1, 2)], [(0, 1)]],
        (1, 1),
    ),
    "not finite": ([], [(math.inf, 0)], [], (math.inf, 0)),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_fault_is_named_with_its_place(fault):
    *drawing, point = BROKEN[fault]
    with pytest.raises(InvalidDrawingError, match=fault) as error:
        check(*drawing)
    assert error.value.witness["point"] == point


@pytest.mark.parametrize(
    ("coords", "routes", "message"),
    [
        ([(0, 0)], [[(0, 1)]], "1 points for 2 vertices"),
        ([(0, 0, 0), (1, 1, 1)], [[(0, 1)]], "pairs of numbers"),
        ([(0, 0), (1, 1)], [], "0 routes for 1 edges"),
        ([(0, 0), (1, 1)], [7], "list of bends"),
        ([(0, 0), (1, 1)], [[("a", 1)]], "pairs of numbers"),
        ([(0, 0), (1, 1)], [[(math.nan, 1)]], "not finite"),
    ],
)
def test_a_malformed_layout_is_refused(coords, routes, message):
    layout = SimpleNamespace(coords=coords, edge_routing=routes)
    with pytest.raises(InvalidDrawingError, match=message):
        verify(igraph.Graph([(0, 1)], directed=True), layout)


def test_swapped_arguments_are_refused():
    with pytest.raises(PCODError, match=r"must be an igraph\.Graph"):
        verify(igraph.Layout([]), igraph.Graph())


def test_crossings_are_counted_without_being_listed():
    k = 20_000  # 400 million crossings
    coords = [p for i in range(k) for p in ((i, -1), (i + 0.5, k + i))]
    coords += [p for i in range(k) for p in ((-1 - i, i + 0.5), (k, i))]
    edges = [(2 * e, 2 * e + 1) for e in range(2 * k)]
    routes = [[(coords[u][0], coords[v][1])] for u, v in edges]
    assert check(edges, coords, routes).crossings == k * k


def crossings_by_brute_force(edges, coords, routes):
    """Walks every edge over the half-integer grid. None if the drawing is not valid."""
    corners = [*coords, *(bend for route in routes for bend in route)]
    if len(set(corners)) < len(corners):
        return None
    passing, ending = defaultdict(set), defaultdict(set)
    for e, ((u, v), route) in enumerate(zip(edges, routes, strict=True)):
        steps = list(pairwise([coords[u], *route, coords[v]]))
        for i, (p, q) in enumerate(steps):
            axis = 1 - i % 2
            at_port = {0: u, len(steps) - 1: v}.get(i)
            line = (axis, e, i) if at_port is None else (axis, "port", at_port, q > p)
            for half in range(2 * min(p[axis], q[axis]) + 1, 2 * max(p[axis], q[axis])):
                passing[(p[0], half / 2) if axis else (half / 2, p[1])].add(line)
            ending[p].add(line)
            ending[q].add(line)
    if any(point in passing for point in coords):
        return None
    for bend in corners[len(coords) :]:
        if len(passing[bend]) > 1 or passing[bend] - ending[bend]:
            return None
    if any(len({line[0] for line in lines}) < len(lines) for lines in passing.values()):
        return None
    return sum(len(lines) == 2 for lines in passing.values())


def test_random_drawings_are_judged_as_by_brute_force():
    rng, seen = random.Random(1), Counter()
    for _ in range(80):
        side = rng.choice((5, 8, 12))
        grid = [(x, y) for x in range(side) for y in range(side)]
        coords, edges, routes = rng.sample(grid, 4), [], []
        for _ in range(25):
            u, v = rng.choices(range(4), k=2)
            stops = [coords[u], *rng.choices(grid, k=rng.choice((0, 0, 1, 2))), coords[v]]
            route = [point for p, q in pairwise(stops) for point in ((p[0], q[1]), q)][:-1]
            drawing = [*edges, (u, v)], coords, [*routes, route]
            expected = crossings_by_brute_force(*drawing)
            seen[expected if expected is None else expected > 0] += 1
            if expected is None:
                with pytest.raises(InvalidDrawingError):
                    check(*drawing)
            else:
                assert check(*drawing).crossings == expected
                edges, _, routes = drawing
    assert min(seen[None], seen[True], seen[False]) > 50
