"""Identifiers that only count are no names: `previous` follows the labels instead."""

import json
import pickle

import igraph
import networkx
import pytest
from picture_geometry import swapped_pairs
from test_files import read
from test_tables import written

from pcod_ogdf import cli, draw, read_graph
from pcod_ogdf.engines.kept import kept_in
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.previous import record_of

EDGES = "ab ac ad be bf bg cf ch ei fi fj hg hk id jk"
BEFORE = networkx.DiGraph(map(tuple, EDGES.split()))
AFTER = networkx.DiGraph(BEFORE.subgraph(set(BEFORE) - {"a"}))


def as_yed(graph, path):
    name = {node: f"n{i}" for i, node in enumerate(graph)}
    node = (
        '<node id="{}"><data key="g"><ShapeNode><NodeLabel>{}</NodeLabel></ShapeNode></data></node>'
    )
    items = [node.format(name[v], v) for v in graph]
    items += [f'<edge source="{name[u]}" target="{name[v]}"/>' for u, v in graph.edges]
    path.write_text(f"<graphml><graph>{''.join(items)}</graph></graphml>")


def as_igraphs_dot(graph, path):
    numbered = igraph.Graph.from_networkx(graph, vertex_attr_hashable="label")
    numbered.write_dot(str(path))


@pytest.mark.parametrize("write", [networkx.write_gml, as_yed, as_igraphs_dot])
def test_a_vertex_keeps_its_place_when_the_file_is_renumbered(write, tmp_path):
    path, stored = tmp_path / "graph", tmp_path / "graph.json"
    pictures, places = [], []
    for graph in BEFORE, AFTER:
        write(graph, path)
        own = read_graph(path)
        assert {type(name) for name in own.vs["name"]} == {str}
        previous = pickle.loads(pickle.dumps(pictures[0].layout)) if pictures else None
        pictures.append(draw(own, previous=previous))
        outputs = ["-o", str(stored), "-o", str(tmp_path / "graph.svg")]
        assert cli.main([str(path), *outputs, "--previous", str(stored)]) == 0
        coords = pictures[-1].layout, json.loads(stored.read_text())["coords"]
        places.append([dict(zip(own.vs["label"], points, strict=True)) for points in coords])
    assert max(map(swapped_pairs, *places)) <= 2


def earlier_numbers(before, after):
    """Of two paths with these labels."""
    graphs = []
    for labels in before, after:
        path = networkx.path_graph(len(labels), networkx.DiGraph)
        networkx.set_node_attributes(path, dict(enumerate(labels)), "label")
        graphs.append(read(written(networkx.write_graphml, path)))
    previous = record_of(draw(graphs[0]))
    kept = kept_in(Digraph.from_igraph(graphs[1]), previous, True)
    return [previous.drawing.coords.tolist().index(point) for point in kept.coords.tolist()]


def test_identifiers_hold_while_no_label_has_moved():
    assert earlier_numbers("abc", "xyz") == earlier_numbers("abc", "ayz") == [0, 1, 2]


def test_equal_labels_are_told_apart_by_their_neighbours():
    assert earlier_numbers("xaxbx", "axbx") == [1, 2, 3, 4]
