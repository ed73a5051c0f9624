"""Room for boxes and labels."""

from dataclasses import replace

import igraph
import numpy as np
import pytest
from helpers import assert_layout, assert_valid
from picture_geometry import assert_room, box

from pcod_ogdf import InvalidDrawingError, layout_pcod
from pcod_ogdf.engines.spacing import fitting
from pcod_ogdf.engines.spacing.room import Room
from pcod_ogdf.generators import random_multigraph
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.drawing import Drawing
from pcod_ogdf.model.sketch import representations


def random_case(seed):
    """A drawing with loops, parallel edges and bundles; boxes and labels of very unequal sizes."""
    random = np.random.default_rng(seed)
    n = int(random.integers(1, 14))
    graph, embedding = random_multigraph(n, n + int(random.integers(0, 2 * n)), seed=seed)
    method = ("incremental", "flow")[seed % 2]
    layout = layout_pcod(graph, embedding=embedding, method=method, compact=seed % 3 > 0)
    boxes = random.choice([0, 1, 10, 30, 200], (n, 2)).astype(float)
    labels = random.uniform(1, (90, 40), (graph.ecount(), 2))
    labels[random.random(graph.ecount()) < 0.3] = 0
    drawing = Drawing.from_routes(Digraph.from_igraph(graph), layout.coords, layout.edge_routing)
    return drawing, boxes, labels


def room_for(boxes, labels):
    return replace(Room.for_boxes(boxes, len(labels)), label_size=labels)


def assert_roomy_copy(before, after, boxes, labels=(), centres=()):
    report = assert_valid(after)
    (old,), (new,) = representations(before), representations(after)
    assert np.array_equal(old.plane.next, new.plane.next)
    assert np.array_equal(old.angle, new.angle) and np.array_equal(old.left, new.left)
    areas = {e: box(centres[e], size) for e, size in enumerate(labels) if size.any()}
    edges = after.graph.vertex.reshape(-1, 2).tolist()
    assert_room(edges, after.coords.tolist(), after.routes(), boxes, areas)
    return report


@pytest.mark.parametrize("seed", range(24))
def test_boxes_and_labels_get_room_and_the_shape_stays(seed):
    drawing, boxes, labels = random_case(seed)
    distinct = seed % 4 == 0
    roomy, centres = fitting.make_room_for_labels(
        drawing, room_for(boxes, labels), distinct=distinct
    )
    report = assert_roomy_copy(drawing, roomy, boxes, labels, centres)
    assert report.distinct or not distinct
    assert np.array_equal(np.isnan(centres[:, 0]), ~labels.any(axis=1))


@pytest.mark.parametrize("seed", range(24, 40))
def test_the_method_for_large_drawings_is_as_safe(seed, monkeypatch):
    monkeypatch.setattr("pcod_ogdf.engines.spacing.bars._MOST_POINTS_FOR_LP", 0)
    monkeypatch.setattr(fitting, "_MOST_POINTS_FOR_SEARCH", 0)
    drawing, boxes, labels = random_case(seed)
    roomy, centres = fitting.make_room_for_labels(
        drawing, room_for(boxes, labels), distinct=seed % 4 == 0
    )
    assert_roomy_copy(drawing, roomy, boxes, labels, centres)


@pytest.mark.parametrize("seed", range(40, 56))
def test_stretching_keeps_rows_and_columns_in_order(seed):
    drawing, boxes, labels = random_case(seed)
    roomy, centres = fitting.stretch(drawing, Room(boxes, labels, gap=10))
    assert_roomy_copy(drawing, roomy, boxes, labels, centres)
    for before, after in zip(drawing.points.T, roomy.points.T, strict=True):
        assert np.array_equal(np.sign(before[:, None] - before), np.sign(after[:, None] - after))


@pytest.mark.parametrize("compact", [False, True])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e7])
def test_vertex_size_with_crossings_components_and_isolated_vertices(compact, scale):
    graph = igraph.Graph.Full(6, directed=False).as_directed("acyclic")
    graph += igraph.Graph([(0, 1), (1, 1)], n=5, directed=True)
    boxes = scale * np.random.default_rng(1).uniform(5, 80, (graph.vcount(), 2))
    layout = layout_pcod(graph, vertex_size=boxes, compact=compact)
    report = assert_layout(graph, layout)
    assert report.crossings > 0 and (compact or report.distinct)
    assert_room(graph.get_edgelist(), layout.coords, layout.edge_routing, boxes)


def test_one_wide_box_does_not_widen_every_column():
    graph = igraph.Graph.Tree(15, 2, mode="out")
    boxes = np.full((15, 2), 20.0)
    boxes[0, 0] = 600
    low, high = layout_pcod(graph, vertex_size=boxes, compact=True).boundaries()
    assert high[0] - low[0] < 900


def test_a_slanted_edge_is_refused():
    drawing = Drawing.from_routes(Digraph(2, np.array([0, 1])), [(0, 0), (2, 2)], [[(1, 2)]])
    with pytest.raises(InvalidDrawingError, match="horizontally and vertically"):
        fitting.make_room(drawing, np.ones((2, 2)))
