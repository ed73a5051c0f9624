"""`to_igraph` keeps how OGDF's attributes look."""

import warnings

import pytest
from picture_geometry import texts

from pcod_ogdf import draw
from pcod_ogdf.native.loader import ogdf_python
from pcod_ogdf.ogdf import PCODModule, to_igraph

ogdf = ogdf_python().ogdf
ogdf_python().cppdef("""namespace looks_test {
void paint(ogdf::ClusterGraphAttributes& a, ogdf::cluster c, std::string label, std::string fill) {
    a.label(c) = label, a.fillColor(c) = ogdf::Color(fill);
    a.strokeType(c) = ogdf::StrokeType::Dash;
}
void latin(ogdf::GraphAttributes& a, ogdf::node v) { a.label(v) = "caf\\xe9"; }
}""")
helpers = ogdf_python().cppyy.gbl.looks_test


def path(n, flags=ogdf.GraphAttributes.all):
    """Its edges run from each node to the one before. The attributes keep the graph as ``G``."""
    G = ogdf.Graph()
    nodes = [G.newNode() for _ in range(n)]
    edges = [G.newEdge(nodes[v + 1], nodes[v]) for v in range(n - 1)]
    GA = ogdf.GraphAttributes(G, flags)
    GA.G = G
    return GA, nodes, edges


def test_fills_shapes_strokes_and_arrows_are_shown():
    GA, (a, b, c), (first, second) = path(3)
    GA.fillColor[a], GA.fillColor[b] = ogdf.Color("#ff0000"), ogdf.Color(0, 0, 255, 128)
    GA.shape[a], GA.strokeColor[a], GA.strokeWidth[a] = ogdf.Shape.Rhomb, ogdf.Color("#00ff00"), 2.5
    GA.strokeType[b], GA.label[b] = getattr(ogdf.StrokeType, "None"), "bare"
    GA.strokeColor[first], GA.strokeType[first] = ogdf.Color("#123456"), ogdf.StrokeType.Dot
    GA.arrowType[second] = ogdf.EdgeArrow.Both
    helpers.latin(GA, c)
    PCODModule().call(GA)
    graph, layout = to_igraph(GA)
    assert graph.vs["color"] == ["#ff0000", "#0000ff80", "#ffffff"]
    assert graph.vs["shape"] == ["diamond", "rectangle", "rectangle"]
    assert graph.vs["frame_width"] == [2.5, 0, 1] and graph.es["style"] == ["dotted", "solid"]
    assert graph.es["arrowtail"] == [None, "normal"]
    svg = draw(graph, layout).svg()
    assert 'fill="#ff0000" stroke="#00ff00" stroke-width="2.5"' in svg
    assert 'fill="#0000ff" fill-opacity="0.5"/>' in svg and set(texts(svg)) == {"bare", "café"}
    assert 'stroke="#123456" stroke-width="1.4" stroke-dasharray' in svg


@pytest.mark.parametrize("flags", [ogdf.GraphAttributes.all, 3])
def test_untouched_attributes_leave_the_look_to_the_picture(flags):
    graph, _ = to_igraph(path(3, flags)[0])
    assert set(graph.vs.attributes()) - {"label"} == {"index", "size", "shape"}
    assert set(graph.es.attributes()) <= {"label"} and not graph.attributes()


def test_an_arrow_stays_at_its_end_of_an_undirected_edge():
    GA, _, (first, _) = path(3)
    GA.directed, GA.arrowType[first] = False, ogdf.EdgeArrow.Last
    graph, _ = to_igraph(GA)
    assert graph.es[0].target == first.source().index()
    assert graph.es["arrowtail"] == ["normal", None] and graph.es["arrowhead"] == ["none", None]


def test_every_shape_is_drawn_and_what_is_not_shown_is_named():
    GA, nodes, edges = path(14)
    for shape, v in enumerate(nodes):
        GA.shape[v] = ogdf.Shape(shape)
    GA.fillPattern[nodes[0]], GA.strokeType[edges[0]] = (
        ogdf.FillPattern.Cross,
        ogdf.StrokeType.Dashdot,
    )
    with pytest.warns(UserWarning, match="images .*dots between dashes; fill patterns"):
        graph, _ = to_igraph(GA)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(set(graph.vs["shape"])) == 12 and draw(graph).svg()


def test_clusters_keep_their_labels_and_colours():
    GA, nodes, _ = path(4)
    clusters = ogdf.ClusterGraph(GA.G)
    outer = clusters.createEmptyCluster()
    inner, plain = clusters.createEmptyCluster(outer), clusters.createEmptyCluster()
    for v, cluster in zip(nodes, (outer, inner, plain), strict=False):
        clusters.reassignNode(v, cluster)
    CGA = ogdf.ClusterGraphAttributes(clusters, ogdf.ClusterGraphAttributes.all)
    assert not any(to_igraph(CGA)[0]["groups"].values())
    helpers.paint(CGA, outer, "Größe", "#ffeecc")
    helpers.paint(CGA, inner, "<inner>", "#ccddff")
    PCODModule().call(CGA)
    graph, layout = to_igraph(CGA)
    for svg in draw(graph, layout).svg(), draw(graph).svg():
        assert set(texts(svg)) == {"Größe", "<inner>"} and svg.count("stroke-dasharray") == 2
        assert 'fill="#ffeecc"' in svg and 'fill="#ccddff"' in svg
