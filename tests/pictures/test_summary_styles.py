"""How pictures show the marks that summaries leave, and back edges."""

import igraph
import numpy as np
import pytest

from pcod_ogdf import PCODError, draw
from pcod_ogdf.attributes import FOLDED, IS_DIFF, MERGED, NOTES
from pcod_ogdf.picture import FORMATS
from pcod_ogdf.style import Style
from pcod_ogdf.style.contrast import contrast

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

RED = (1.0, 0.0, 0.0, 1.0)


def plain():
    return igraph.Graph.TupleList(["ab", "bc", "ca"], directed=True)


def folded():
    graph = plain()
    graph.vs[FOLDED] = [("a",), ("b",), None]
    graph.vs["members"] = [[f"a{i}" for i in range(23)], ["b0"], ["c"]]
    graph.es[MERGED], graph.es["weight"] = [1, 2, 3], [1, 2, 3]
    return graph


def as_diff(graph):
    graph[IS_DIFF] = True
    graph.vs["change"] = graph.es["change"] = ["kept", "added", "removed"]
    return graph


def labels(picture):
    return [[text.text for text in vertex.label] for vertex in picture._scene.vertices]


def edges(picture):
    return sorted(picture._scene.edges, key=lambda edge: edge.number)


def widths(picture):
    return [edge.line.width for edge in edges(picture)]


def words(picture):
    return [text.text for text in picture._scene.heading]


def test_attributes_without_the_marks_change_nothing():
    graph = plain()
    graph.vs["members"], graph.vs["members_added"] = [["x", "y"]] * 3, [1, 2, 3]
    graph.vs["change"] = graph.es["change"] = ["kept", "added", "removed"]
    assert draw(graph).svg() == draw(plain()).svg()


@pytest.mark.parametrize("options", [{}, {"legend": False}, {"levels": True}])
@pytest.mark.parametrize("make", [plain, folded, igraph.Graph])
def test_notes_stand_below_the_drawing(make, options):
    graph = make()
    graph[NOTES] = ("77 implied edges are not shown", "a sentence that goes on " * 6)
    picture = draw(graph, **options)
    notes = picture._scene.heading[words(picture).index(graph[NOTES][0]) :]
    assert len(notes) > 2
    for text in notes:
        assert text.width / 2 < text.x < picture.size[0] - text.width / 2
        assert 0 < text.y < min((y for line in picture.lines for _, y in line), default=999)


def test_every_format_has_the_note():
    graph = folded()
    before = draw(graph)
    graph[NOTES] = ("hidden",)
    after = draw(graph)
    assert after.size[0] == before.size[0] and after.size[1] > before.size[1]
    for format in set(FORMATS) - {"png", "pdf"}:
        assert after.render(format).count(b"hidden") > before.render(format).count(b"hidden")


def test_a_folded_vertex_tells_its_members():
    picture = draw(folded(), vertex_label=["x", "y", "z"], vertex_color=["navy", "gold", "white"])
    assert labels(picture) == [["x", "23"], ["y", "1"], ["z"]]
    many, one, unfolded = picture._scene.vertices
    assert len(many.shapes) == 3 and len(unfolded.shapes) == 1 and not unfolded.tooltip
    for vertex in many, one:
        name, count = vertex.label
        fill = vertex.shapes[0].fill
        assert count.size < name.size
        assert 4.5 <= contrast(count.color, fill) < contrast(name.color, fill)
    assert many.tooltip.splitlines()[::21] == ["23 members:", "and 3 more"]
    assert one.tooltip == "1 member:\nb0"
    asked = draw(folded(), vertex_shape="circle", vertex_tooltip="mine")._scene.vertices[0]
    assert len(asked.shapes) == 1 and asked.tooltip == "mine"


def test_merged_edges_show_their_weights():
    graph = folded()
    graph.es["width"] = [9, 9, 9]
    picture = draw(graph)
    assert widths(picture) == sorted(set(widths(picture))) != [1, 2, 3]
    assert widths(draw(graph, edge_width="weight")) == widths(picture)
    assert words(picture) == ["edges", "3", "2", "1"] and not words(draw(graph, legend=False))
    assert [edge.tooltip for edge in edges(picture)] == ["1 edge", "2 edges", "3 edges"]
    assert widths(draw(graph, edge_width=2)) == [2, 2, 2] and not words(draw(graph, edge_width=2))
    assert widths(draw(graph, edge_width={0: 5})) == [5, *widths(picture)[1:]]
    graph.es["weight"] = [1 / 3] * 3
    picture = draw(graph)
    assert widths(picture) == [9, 9, 9] and not words(picture)
    assert edges(picture)[1].tooltip == "weight 0.333, 2 edges"


def test_a_diff_needs_no_colour():
    graph = as_diff(plain())
    graph.es["color"], graph.es["style"] = ["red"] * 3, [None, "dotted", "solid"]
    picture = draw(graph)
    assert labels(picture) == [["a"], ["+", "b"], ["\u2013", "c"]]
    assert words(picture) == ["+ added", "\u2013 removed", "kept"]
    frames = [vertex.shapes[0] for vertex in picture._scene.vertices]
    for kept, added, removed in frames, [edge.line for edge in edges(picture)]:
        assert added.width > 2 * kept.width and removed.dashes and not added.dashes
        assert len({kept.stroke, added.stroke, removed.stroke}) == 3
    asked = draw(graph, edge_color="red", edge_style="solid", edge_width=1, legend=False)
    assert {(e.line.stroke, e.line.dashes, e.line.width) for e in edges(asked)} == {(RED, (), 1)}
    assert not words(asked)


def test_a_folded_diff():
    graph = as_diff(folded())
    graph.vs["members_added"], graph.vs["members_removed"] = [3, 1, None], [1, 0, None]
    picture = draw(graph)
    assert labels(picture)[:2] == [["a", "22", "+3", "\u20131"], ["+", "b", "1"]]
    assert [bool(edge.marks) for edge in edges(picture)] == [False, True, False]


def test_back_edges_change_colour_and_nothing_else():
    back = np.array([False, False, True])
    options = {"back_edge_color": "red", "edge_color": "teal", "edge_arrow_color": "gold"}
    for graph, is_explained in (plain(), False), (folded(), True):
        before = Style.of(graph, options)
        after = before.with_back_edges(back)
        assert after.edges[:2] == before.edges[:2] and after.edges[2].color == RED
        assert after.edges[2].ends[1].head.parts[0].fill == RED
        assert np.array_equal(after.vertex_size, before.vertex_size)
        texts = after.legend.typeset((100, 100), 0).texts
        assert ("back edge" in [text.text for text in texts]) == is_explained
    assert Style.of(plain(), {**options, "legend": True}).with_back_edges(back).legend.keys
    with pytest.raises(PCODError, match="back_edge_color: 'rde' is not a colour"):
        draw(plain(), back_edge_color="rde")
