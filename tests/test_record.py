"""What a layout knows beyond its points: labels, its graph and its embedding."""

import pickle

import igraph
import numpy as np
import pytest

from pcod_ogdf import Embedding, PCODError, draw, generators, layout_pcod, verify
from pcod_ogdf.metrics.compaction import compact
from pcod_ogdf.shape.ilp import ilp
from pcod_ogdf.shape.incremental import incremental

STATES = [("a", "b", "go"), ("b", "c", "on"), ("c", "a", "back"), ("a", "d", "stop")]


@pytest.mark.parametrize("levels", [False, True])
@pytest.mark.parametrize(
    "move", [lambda it: it.center(), lambda it: it.translate(500, -70)], ids=["center", "translate"]
)
def test_labels_move_with_their_layout(move, levels):
    options = {"groups": {"a": "g", "b": "g"}, "levels": levels}
    picture = draw(STATES, **options)
    unmoved = draw(STATES, previous=picture, **options)._scene
    layout = picture.layout.copy()
    move(layout)
    for previous in layout, pickle.loads(pickle.dumps(layout)):
        scene = draw(STATES, previous=previous, **options)._scene
        for text, expected in zip(scene.texts(), unmoved.texts(), strict=True):
            assert (text.x, text.y) == pytest.approx((expected.x, expected.y), abs=0.01)
    assert draw(STATES, previous=picture, **options)._scene == unmoved  # only the copy has moved


def four_modal(n, seed):
    return generators.flip_edges(*generators.uniform_triangulation(n, seed=seed), seed=seed)


def cyclic(rotation):
    return [
        darts[darts.index(min(darts)) :] + darts[: darts.index(min(darts))] for darts in rotation
    ]


@pytest.mark.parametrize("method", ["auto", "flow", "incremental"])
@pytest.mark.parametrize("seed", range(3))
def test_a_layout_gives_the_embedding_that_it_shows(seed, method):
    graph, given = four_modal(14, seed)
    layout = layout_pcod(graph, embedding=given, method=method)
    found = layout.embedding
    assert cyclic(found.rotation) == cyclic(given.rotation)
    (plane,) = given.planes(graph)
    assert plane.face[found.outer_dart] == plane.face[given.outer_dart]
    assert verify(graph, layout_pcod(graph, embedding=found, method="ilp")).crossings == 0
    assert pickle.loads(pickle.dumps(layout)).embedding == found
    layout.mirror(0)
    assert cyclic(layout.embedding.rotation) == cyclic([darts[::-1] for darts in given.rotation])


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("levels", [True, False])
def test_a_pictures_layout_has_an_embedding(directed, levels):
    graph = igraph.Graph(7, [(2, 0), (0, 1), (2, 1), (1, 3), (5, 4)], directed=directed)
    layout = draw(graph, levels=levels).layout
    assert layout.embedding == Embedding.from_layout(graph, layout)
    assert layout_pcod(graph, embedding=layout.embedding).crossings == 0


def test_a_drawing_with_crossings_has_no_embedding():
    graph = igraph.Graph.Full(5)
    assert layout_pcod(graph).embedding is None


@pytest.mark.parametrize("use", [draw, verify])
@pytest.mark.parametrize("method", [incremental, ilp])
def test_a_shape_must_be_compacted_first(method, use):
    graph, embedding = four_modal(9, 1)
    with pytest.raises(PCODError, match="no coordinates until `compact`"):
        use(graph, method(*embedding.planes(graph)))


def test_a_compacted_shape_serves_as_a_layout():
    graph, embedding = four_modal(9, 1)
    drawing = compact(incremental(*embedding.planes(graph)))
    layout = draw(graph, drawing).layout
    assert verify(graph, layout).bends == verify(graph, drawing).bends == len(drawing.bends)
    assert cyclic(layout.embedding.rotation) == cyclic(embedding.rotation)
    for picture in draw(graph, drawing), draw(graph, previous=drawing, direction="any"):
        assert (np.argsort(picture.layout.coords, 0) == np.argsort(drawing.coords, 0)).all()
