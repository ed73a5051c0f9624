"""Pictures in other programs: LaTeX, Poppler, Cairo, plotly and iplotx."""

import subprocess

import igraph
import iplotx
import numpy as np
import plotly.graph_objects
import pytest
from matplotlib import image
from matplotlib.figure import Figure

from pcod_ogdf import layout_pcod
from pcod_ogdf.picture import draw

AWKWARD = ["List<T>", "a & b", "$5 or $6", "100%_done", r"\begin{x} #1", "a--b|c", "Größe"]


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
    return done.stdout.decode(errors="replace")


@pytest.fixture(scope="module")
def picture():
    """A path from a red box up to a blue one."""
    path = igraph.Graph([(v, v + 1) for v in range(len(AWKWARD) - 1)], directed=True)
    colors = {0: "red", len(AWKWARD) - 1: "blue"}
    return draw(
        path, style="upward", vertex_label=AWKWARD, vertex_color=colors, edge_style="dashed"
    )


def assert_red_below_blue(png):
    pixels = image.imread(png)[..., :3]
    red, blue = (np.nonzero((pixels == color).all(axis=2))[0] for color in ((1, 0, 0), (0, 0, 1)))
    assert len(red) > 100 and red.mean() > blue.mean()


def assert_shows(pdf, folder):
    assert "Pages:1" in run("pdfinfo", pdf, folder=folder).replace(" ", "")
    run("pdftoppm", "-png", "-singlefile", pdf, "page", folder=folder)
    assert_red_below_blue(folder / "page.png")
    text = run("pdftotext", pdf, "-", folder=folder).replace(" ", "")
    assert [label for label in AWKWARD if label.replace(" ", "") not in text] == []


def test_pdflatex_compiles_the_document(picture, tmp_path):
    picture.save(tmp_path / "graph.tex")
    run("pdflatex", "-halt-on-error", "graph.tex", folder=tmp_path)
    assert_shows("graph.pdf", tmp_path)


@pytest.mark.parametrize("view", [None, "G_R", "independent-bends"])
def test_a_paper_needs_only_the_package_tikz(view, tmp_path):
    graph = igraph.Graph([(0, 0), (0, 1), (0, 1), (1, 2)], directed=True)
    shapes = ["doublecircle", "diamond", "hidden"]
    options = {"vertex_label": AWKWARD[:3], "edge_label": AWKWARD[3:], "vertex_shape": shapes}
    draw(graph, view=view, **options).save(tmp_path / "graph.tikz")
    paper = (
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{graph.tikz}\end{document}"
    )
    (tmp_path / "paper.tex").write_text(paper)
    run("pdflatex", "-halt-on-error", "paper.tex", folder=tmp_path)
    assert "List" in run("pdftotext", "paper.pdf", "-", folder=tmp_path)


def test_pdf_keeps_its_text(picture, tmp_path):
    picture.save(tmp_path / "graph.pdf")
    assert_shows("graph.pdf", tmp_path)


def test_igraph_plots_with_cairo(picture, tmp_path):
    igraph.plot(picture, str(tmp_path / "graph.png"), bbox=picture.size, backend="cairo")
    assert_red_below_blue(tmp_path / "graph.png")


def test_igraph_plots_with_plotly(picture):
    figure = igraph.plot(picture, plotly.graph_objects.Figure())
    notes = figure.layout.annotations
    assert [note.text for note in notes[:3]] == ["List&lt;T&gt;", "a &amp; b", "&#36;5 or &#36;6"]
    assert notes[0].y < notes[-1].y and figure.layout.yaxis.range == (0, picture.size[1])


def test_iplotx_follows_the_routes():
    graph = igraph.Graph([(0, 1), (0, 1), (1, 2), (2, 0), (0, 3)], directed=True)
    layout, axes = layout_pcod(graph), Figure().add_subplot()
    (artist,) = iplotx.network(
        graph, layout=layout, ax=axes, edge_waypoints=layout.edge_routing, edge_arc=True, show=False
    )
    axes.figure.draw_without_rendering()
    for path, route in zip(artist.get_edges().get_paths(), layout.edge_routing, strict=True):
        assert np.allclose(path.vertices[1:-1], route)


def test_cairo_warns_of_hebrew(tmp_path):
    picture = draw(igraph.Graph(1), vertex_label="\u05e9\u05dc\u05d5\u05dd")
    with pytest.warns(UserWarning, match="reversed .* Cairo"):
        igraph.plot(picture, str(tmp_path / "graph.png"), backend="cairo")


def test_the_direction_up_reads_downward_in_igraphs_own_cairo_plot(tmp_path):
    graph, file = igraph.Graph([(0, 1)], directed=True), tmp_path / "graph.png"
    layout = layout_pcod(graph, direction="up")
    igraph.plot(graph, str(file), layout=layout, vertex_color=["blue", "red"], backend="cairo")
    assert_red_below_blue(file)
