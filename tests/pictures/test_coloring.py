"""Data as colours, and the legend."""

import random
from itertools import combinations

import igraph
import numpy as np
import pytest
from matplotlib import colormaps, colors

from pcod_ogdf import PCODError, draw
from pcod_ogdf.cli import main
from pcod_ogdf.picture import FORMATS
from pcod_ogdf.style.contrast import WHITE, contrast
from pcod_ogdf.style.marks import hex_color

pytestmark = pytest.mark.filterwarnings("error")

# Full protanopia and deuteranopia after Machado et al. (2009), not the model that the code uses.
EYES = (
    np.eye(3),
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
)


def path(n, **columns):
    graph = igraph.Graph(n, [(v, v + 1) for v in range(n - 1)], directed=True)
    graph.vs["name"] = [f"v{v}" for v in range(n)]
    for name, column in columns.items():
        graph.vs[name] = column
    return graph


def fills(picture):
    return [vertex.shapes[0].fill for vertex in picture._scene.vertices]


def strokes(picture):
    return [edge.line.stroke for edge in sorted(picture._scene.edges, key=lambda e: e.tail)]


def words(picture):
    return [text.text for text in picture._scene.heading]


@pytest.mark.parametrize("count", [3, 7, 12])
@pytest.mark.parametrize("background", ["white", "#1e2430"])
def test_categories_differ_to_every_eye(count, background):
    kinds = [f"kind {i}" for i in range(count)]
    graph = path(count + 1, kind=[*kinds, kinds[0]])
    picture = draw(graph, vertex_color="kind", edge_color=kinds, background=background)
    assert fills(picture)[0] == fills(picture)[-1]
    for found in fills(picture)[:-1], strokes(picture):
        for eye in EYES:
            seen = (np.array(found)[:, :3] ** 2.2 @ np.transpose(eye)).clip(0, 1) ** (1 / 2.2)
            assert min(np.linalg.norm(p - q) for p, q in combinations(seen, 2)) > 0.08
    assert min(contrast(line, picture._scene.background) for line in strokes(picture)) > 2


def test_fractions_lie_on_a_scale_under_legible_labels():
    numbers = [v / 31 for v in range(31)]
    for palette in None, "coolwarm", "heat":
        picture = draw(path(31), vertex_color=numbers, palette=palette)
        assert len(set(fills(picture))) == 31
        for vertex in picture._scene.vertices:
            assert contrast(vertex.label[0].color, vertex.shapes[0].fill) >= 4.5
    picture = draw(path(31), vertex_color=numbers, edge_color=numbers[1:])
    for found in fills(picture), strokes(picture):
        darkness = [contrast(color, WHITE) for color in found]
        assert darkness == sorted(darkness)
    assert contrast(strokes(picture)[0], WHITE) > 2


def test_odd_numbers():
    usual = fills(draw(path(1)))[0]
    odd = fills(draw(path(5), vertex_color=[0.5, None, float("nan"), float("inf"), "1.5"]))
    assert odd[1] == odd[2] == usual and odd[3] == odd[4] != odd[0]
    ring = igraph.Graph.Ring(7, directed=True)
    assert len(set(fills(draw(ring, vertex_color=ring.pagerank())))) == 1
    assert words(draw(path(2), vertex_color=[-1e308, 0.5], legend=True))[-1] == "-1e+308"


def test_palettes():
    graph = path(3, kind=["x", "y", "z"], share=[0.0, 0.5, 1.0], year=[1990, 2000, 2010])
    magma = [colormaps["magma"](share) for share in (0.0, 0.5, 1.0)]
    for palette, column, wanted in (
        ("magma", "share", magma),
        (colormaps["magma"], "year", magma),
        ("tab10", "kind", ["C0", "C1", "C2"]),
        ("tab10", "year", ["C0", "C1", "C2"]),
        ("gray", "share", ["black", "gray", "white"]),
        ("gray", "year", ["black", "gray", "white"]),
        (["red", "blue"], "share", ["red", "purple", "blue"]),
        ({"z": "red", "y": "red", "x": "blue"}, "kind", ["blue", "red", "red"]),
    ):
        found = fills(draw(graph, vertex_color=column, palette=palette))
        assert np.allclose(found, colors.to_rgba_array(wanted), atol=0.02), palette
    for palette in ["red"], {"x": "red"}:
        found = fills(draw(graph, vertex_color="kind", palette=palette))
        assert hex_color(found[0]) == "#ff0000" and len(set(found)) == 3
    assert contrast(strokes(draw(graph, edge_color=[0.1, 0.2], palette="Greys"))[0], WHITE) > 1.2
    with pytest.raises(PCODError, match=r"palette: 'vividis' is not one of .*matplotlib"):
        draw(graph, palette="vividis")


def test_what_was_a_colour_stays_one():
    graph = path(3, paint=["red", "#00ff00", None])
    assert list(map(hex_color, fills(draw(graph, vertex_color="paint"))))[:2] == [
        "#ff0000",
        "#00ff00",
    ]
    assert set(fills(draw(graph, vertex_color=(0.1, 0.2, 0.3)))) == {(0.1, 0.2, 0.3, 1)}
    numbered = fills(draw(graph, vertex_color=[0, 1.0, 10]))
    assert list(map(hex_color, numbered)) == ["#8ecae6", "#ffc97a", "#8ecae6"]
    # A legend could not tell 0 from 10.
    assert len(set(fills(draw(graph, vertex_color=[0, 1, 10], legend=True)))) == 3
    clusters = igraph.VertexClustering(graph, [0, 1, 0])
    assert fills(draw(graph, vertex_color=clusters)) == numbered


def test_a_misspelt_colour_is_no_category():
    graph = path(3, medal=["gold", "silver", "bronze"], paint=["red", "gren", "blue"])
    for slip in ["red", "gren", "blue"], {"v0": "#12345"}, "kind", 0.5:
        with pytest.raises(PCODError, match="is not a colour"):
            draw(graph, vertex_color=slip)
    with pytest.warns(UserWarning, match="'gren' is not a colour.*count as categories"):
        draw(graph, vertex_color="paint")
    with pytest.raises(PCODError, match=r"nor one of the attributes \['name', 'medal'"):
        draw(graph, vertex_color="medals")
    for categories in "medal", ["a", "b", "c"], ["2019/20", "2020/21", "2021/22"]:
        assert fills(draw(graph, vertex_color=categories)) == fills(
            draw(graph, vertex_color=["y", "z", "x"] if categories == "medal" else ["x", "y", "z"])
        )


def test_a_scale_on_many_edges_has_steps():
    random.seed(0)
    star = igraph.Graph.Star(30, mode="out")
    star.es["load"] = [random.uniform(3, 97) for _ in star.es]
    picture = draw(star, edge_color="load", legend=True)
    assert words(picture) == ["load", "100", "80", "60", "40", "20", "0"]
    steps = [shape.fill for shape in picture._scene.trim[:5]]
    for edge in picture._scene.edges:
        assert edge.line.stroke == steps[int(star.es[edge.head - 1]["load"] // 20)]


@pytest.mark.parametrize("levels", [False, True])
def test_the_legend_stands_beside_the_drawing(levels):
    graph = path(3, kind=["v10", "<b> & $2$", "v2"])
    picture = draw(graph, vertex_color="kind", edge_color=[0.25, 0.75], legend=True, levels=levels)
    assert words(picture) == ["kind", "<b> & $2$", "v2", "v10", "edges", "0.75", "0.5", "0.25"]
    scene = picture._scene
    assert [shape.fill for shape in scene.trim[:3]] == [fills(picture)[v] for v in (1, 2, 0)]
    points = [point for shape in scene.trim for piece in shape.pieces for point in piece]
    points += [(text.x + text.width / 2, text.y) for text in scene.heading]
    assert min(x for x, _ in points) > max(box[2] for box in picture.boxes)
    assert (np.array(points) > 0).all() and (np.array(points) < picture.size).all()
    assert not words(draw(graph, vertex_color="kind"))


def test_every_format_has_the_legend():
    graph = path(2, kind=["plumber", "tailor"])
    plain, explained = (draw(graph, vertex_color="kind", legend=wish) for wish in (False, True))
    for format in FORMATS:
        if format in ("png", "pdf"):
            assert len(explained.render(format)) > len(plain.render(format))
        else:
            assert explained.render(format).count(b"tailor") > plain.render(format).count(b"tailor")
    assert ">tailor<" in explained._repr_html_()


def test_a_legend_says_what_it_cannot_do():
    with pytest.warns(UserWarning, match="no colour comes from data"):
        assert draw(path(2), vertex_color="red", legend=True).size == draw(path(2)).size
    with pytest.warns(UserWarning, match="120 categories"):
        picture = draw(igraph.Graph(120), vertex_color=lambda v: f"k{v.index}", legend=True)
    assert words(picture)[-1] == "and 20 more" and len(set(fills(picture))) == 120


def test_the_command(tmp_path):
    table, output = tmp_path / "calls.csv", tmp_path / "calls.svg"
    table.write_text("from,to,kind\na,b,http\nb,c,queue\n")
    flags = ["--edge-color", "kind", "--palette", "tab10", "--legend", "--direction", "LR"]
    assert not main([str(table), "-o", str(output), *flags])
    wanted = draw(table, edge_color="kind", palette="tab10", legend=True, direction="right")
    assert output.read_text() == wanted.svg() and ">queue<" in wanted.svg()


@pytest.mark.parametrize("name", ["k", "C1", "tab:blue", "xkcd:sky blue", "rebeccapurple"])
def test_the_names_of_matplotlib(name):
    picture = draw(path(2, color=[name, name]), edge_color=name, background=name)
    for color in *fills(picture), *strokes(picture), picture._scene.background:
        assert hex_color(color) == colors.to_hex(name)


def test_a_label_has_no_noise_from_rounding():
    shown = {
        0.1 + 0.2: "0.3",
        np.float64(1.1) * 3: "3.3",
        sum([0.1] * 10): "1",
        1e-7 * 3: "3e-07",
        1 / 3: "0.333",
        1700000000.0001: "1700000000.0001",
        999999999999999.0: "999999999999999",
    }
    picture = draw(path(len(shown)), vertex_label=list(shown))
    assert [vertex.label[0].text for vertex in picture._scene.vertices] == list(shown.values())


@pytest.mark.parametrize("head", ["normal", "vee", "onormal", "crow"])
def test_a_thin_edge_has_a_full_head(head):
    def shape(width):
        arrow = draw(path(2), edge_width=width, edge_arrowhead=head)._scene.edges[0].arrow
        return arrow.width, *np.ptp(arrow.pieces[0], axis=0).round(6)

    assert shape(0.05) == shape(1)
