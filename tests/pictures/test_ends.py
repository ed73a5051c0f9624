"""Heads, end labels and outside labels, judged by the geometry of what is drawn."""

import math

import igraph
import pytest
from picture_geometry import bounds
from random_looks import HEADS, assert_clear, random_picture

import pcod_ogdf as pcod


def one_edge(**options):
    return pcod.draw(igraph.Graph([(0, 1)], directed=True), vertex_label=["a", "b"], **options)


def ends_of(edge):
    return [shape for shape in (edge.arrow, *edge.marks) if shape]


def test_each_head_looks_different():
    assert len({one_edge(edge_arrowhead=head).svg() for head in HEADS}) == len(HEADS)
    assert one_edge(edge_arrowhead="empty").svg() == one_edge(edge_arrowhead="onormal").svg()


@pytest.mark.parametrize("head", ["arrow", "dotdotdotdotdot", "", 3])
def test_an_unknown_head_is_named(head):
    with pytest.raises(pcod.PCODError, match=r"edge_arrowtail: .* is not a head"):
        one_edge(edge_arrowtail=head)


def test_a_hollow_head_at_the_tail_stays_empty():
    scene = one_edge(edge_arrowtail="onormal", edge_arrowhead="none")._scene
    (edge,), tail = scene.edges, bounds(scene.vertices[0].shapes[0].pieces[0])
    (triangle,) = ends_of(edge)
    _, bottom, _, top = bounds(triangle.pieces[0])
    assert triangle.fill[3] == 0 and top == pytest.approx(tail[1], abs=1)
    assert edge.line.pieces[0][0][1] == pytest.approx(bottom)


def test_arrows_false_takes_all_heads_and_an_undirected_edge_has_those_it_names():
    assert not ends_of(one_edge(edge_arrowtail="dot", arrows=False)._scene.edges[0])
    picture = pcod.draw(igraph.Graph([(0, 1), (1, 2)]), edge_arrowhead=["normal", None])
    assert [len(ends_of(edge)) for edge in picture._scene.edges] == [1, 0]


def test_only_edges_that_end_alike_share_a_head():
    graph = igraph.Graph([(v, 9) for v in range(9)], directed=True)
    heads = ["onormal", "diamond", "none"] * 3
    edges = pcod.draw(graph, edge_arrowhead=heads, direction="right")._scene.edges
    rows = {head: set() for head in heads}
    for edge in edges:
        (x, _), (end, y) = edge.line.pieces[0][-2:]
        rows[heads[edge.tail]].add((x < end, y))
    assert sum(map(len, rows.values())) == len(set.union(*rows.values())) <= 6


@pytest.mark.parametrize("seed", [*range(40), 102001])  # the last has two end labels at a dot
def test_nothing_overlaps_and_each_end_is_its_edges_own(seed):
    assert_clear(*random_picture(seed))


def text_at(picture, v, words):
    return next(text for text in picture._scene.vertices[v].label if text.text == words)


def test_on_the_grid_an_edge_starts_under_its_cell():
    graph = igraph.Graph([(0, 1), (0, 2), (0, 3)], directed=True)
    cells = "<td port='a'>first</td><td port='gap'></td><td>idle</td><td port='d'>last</td>"
    picture = pcod.draw(
        graph,
        vertex_label_markup={0: f"<table><tr>{cells}</tr></table>"},
        edge_tail_port=["a", "gap", "D"],
        edge_tail_label=[None, None, "1"],
    )
    first, idle, last = (text_at(picture, 0, words).x for words in ("first", "idle", "last"))
    starts = [line[0] for line in picture.lines]
    assert [y for _, y in starts] == pytest.approx([picture.boxes[0][1]] * 3)
    assert starts[0][0] == pytest.approx(first, abs=8) and starts[2][0] == pytest.approx(
        last, abs=8
    )
    assert first + 15 < starts[1][0] < idle - 15
    assert sorted(text.text for text in picture._scene.texts()) == ["1", "first", "idle", "last"]


def test_on_the_grid_a_line_that_cannot_reach_its_cell_touches_no_other():
    rows = "".join(f"<tr><td port='{port}'>{text}</td></tr>" for port, text in ("ax", "bx", "cz"))
    picture = one_edge(vertex_label_markup=f"<table>{rows}</table>", edge_tail_port="b")
    (label,) = picture._scene.edges[0].end_labels
    assert label.text == "x (2)"
    assert picture.lines[0][0][1] < label.y < picture.boxes[0][1]


def test_an_unknown_port_draws_a_warning_and_no_text():
    table = "<table><tr><td port='a'>x</td><td>y</td></tr></table>"
    with pytest.warns(UserWarning, match="no cell has the port 'b'"):
        assert ">b</text>" not in one_edge(vertex_label_markup=table, edge_tail_port="b").svg()


@pytest.mark.parametrize("levels", [False, True])
@pytest.mark.parametrize(
    "style", [{"edge_color": ["red", "blue"]}, {"edge_style": [None, "dashed"]}]
)
def test_edges_that_look_different_keep_apart_at_both_ends(levels, style):
    for edges, end in ([(0, 2), (1, 2)], -1), ([(0, 1), (0, 2)], 0):
        graph = igraph.Graph(edges, directed=True)
        one, other = pcod.draw(graph, vertex_label="box", levels=levels, **style).lines
        assert math.dist(one[end], other[end]) >= 10


def test_more_colours_than_fit_side_by_side_draw_a_warning():
    star = igraph.Graph([(0, v) for v in range(1, 15)], directed=True)
    with pytest.warns(UserWarning, match="more than 12 colours meet at vertex 0"):
        picture = pcod.draw(star, edge_color=[f"#00{10 + e}00" for e in range(14)], levels=True)
    assert len({line[0] for line in picture.lines}) == 1
