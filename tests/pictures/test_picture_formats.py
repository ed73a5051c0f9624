"""Every back end shows the same picture, the right way up, with its labels as text."""

import io
import re
import subprocess
import sys

import igraph
import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from matplotlib import font_manager, image
from matplotlib.figure import Figure
from picture_geometry import texts

from pcod_ogdf import PCODError
from pcod_ogdf.picture import FORMATS, draw, plot
from pcod_ogdf.render import mpl

AWKWARD = ["List<T>", "a & b", "$5 or $6", "100%_done", "</svg><script>", r"\begin{x} #1 ~^"]
UPWARD = {"style": "upward", "vertex_color": ["red", "blue"], "vertex_size": 40}


@pytest.fixture(scope="module")
def awkward():
    path = igraph.Graph([(v, v + 1) for v in range(len(AWKWARD) - 1)], directed=True)
    path.vs["name"], path.es["label"] = AWKWARD, AWKWARD[1:]
    return path


@pytest.fixture(scope="module")
def red_below_blue():
    return draw(igraph.Graph([(0, 1)], directed=True), **UPWARD)


def assert_red_below_blue(png):
    pixels = image.imread(io.BytesIO(png))[..., :3]
    red, blue = (np.nonzero((pixels == color).all(axis=2))[0] for color in ((1, 0, 0), (0, 0, 1)))
    assert len(red) > 100 and red.mean() > blue.mean()


def test_labels_stay_text_in_svg_and_html(awkward):
    picture = draw(awkward)
    assert set(texts(picture.svg())) == set(AWKWARD)
    for page in picture.render("html").decode(), picture._repr_html_():
        assert set(texts(re.search("<svg.*</svg>", page, re.DOTALL)[0])) == set(AWKWARD)
    assert "<script" not in picture._repr_html_() and " id=" not in picture._repr_html_()
    assert picture.render("html").count(b"<script") == 2  # the viewer's own, and its data


def test_characters_that_xml_refuses_are_replaced():
    picture = draw(igraph.Graph(1), vertex_label="a\x00b\ud800")
    assert set(texts(picture.render("svg"))) == {"a\ufffdb\ufffd"}


def test_labels_stay_text_in_matplotlib(awkward):
    axes = plot(awkward, ax=Figure().add_subplot())
    assert {text.get_text() for text in axes.texts} == set(AWKWARD)
    assert not any(text.get_parse_math() for text in axes.texts)
    axes.figure.savefig(io.BytesIO())


def test_labels_stay_text_in_tikz(awkward):
    code = draw(awkward).render("tikz").decode()
    assert r"{\$5\ or\ \$6}" in code and r"{100\%\textunderscore{}done}" in code
    assert r"{List\textless{}T\textgreater{}}" in code and r"\begin{x}" not in code
    assert code in draw(awkward).render("tex").decode()


def test_y_grows_upward_in_png(red_below_blue):
    assert_red_below_blue(red_below_blue.render("png"))


def test_y_grows_upward_in_tikz(red_below_blue):
    code = red_below_blue.render("tikz").decode()
    red, blue = (re.search(rf"fill=pcod{c}.*?,([\d.]+)\)", code)[1] for c in ("FF0000", "0000FF"))
    assert float(red) < float(blue)


def test_igraph_plots_a_picture_on_axes(red_below_blue):
    figure, file = Figure(), io.BytesIO()
    igraph.plot(red_below_blue, target=figure.add_subplot())
    figure.savefig(file)
    assert_red_below_blue(file.getvalue())


def test_text_follows_the_size_of_the_axes(awkward):
    sizes = []
    for inches in (4, 8):
        axes = plot(awkward, ax=Figure(figsize=(inches, inches)).add_subplot())
        axes.figure.savefig(io.BytesIO())
        sizes.append(axes.texts[0].get_fontsize())
    assert sizes[1] == pytest.approx(2 * sizes[0])


def test_plot_wants_axes(awkward):
    with pytest.raises(PCODError, match="ax must be"):
        plot(awkward, ax=Figure())


@pytest.mark.parametrize("format", FORMATS)
def test_save_goes_by_the_extension(format, red_below_blue, tmp_path):
    opening = {"svg": b"<svg", "html": b"<!DOCTYPE", "png": b"\x89PNG", "pdf": b"%PDF"}
    opening |= {"tikz": rb"\begin{tikzpicture}", "tex": rb"\documentclass"}
    file = tmp_path / f"graph.{format.upper()}"
    red_below_blue.save(file)
    assert file.read_bytes() == red_below_blue.render(format)
    assert file.read_bytes().startswith(opening[format])
    assert draw(igraph.Graph()).render(format).startswith(opening[format])


def test_a_pdf_embeds_truetype_fonts(awkward):
    pdf = draw(awkward, vertex_label_font=["bold", "italic", "mono"] * 2).render("pdf")
    assert pdf.count(b"/FontFile2") >= 3 and b"/Type3" not in pdf


def test_a_font_with_postscript_outlines_is_drawn_and_not_embedded(tmp_path, monkeypatch):
    builder, pen, glyphs = (
        FontBuilder(1000, isTTF=False),
        T2CharStringPen(1000, None),
        [".notdef", "a"],
    )
    pen.moveTo((0, 0)), pen.lineTo((900, 0)), pen.lineTo((0, 900)), pen.closePath()
    builder.setupGlyphOrder(glyphs)
    builder.setupCharacterMap({ord("完"): "a"})
    builder.setupCFF("Wide", {}, dict.fromkeys(glyphs, pen.getCharString()), {})
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    builder.setupHorizontalHeader(ascent=900)
    builder.setupNameTable({"familyName": "Wide", "styleName": "Regular", "psName": "Wide"})
    builder.setupOS2(), builder.setupPost(), builder.save(tmp_path / "wide.otf")
    fonts = font_manager.fontManager
    monkeypatch.setattr(fonts, "ttflist", list(fonts.ttflist))
    monkeypatch.setattr(mpl, "_WIDE_FONTS", ["Wide"])
    fonts.addfont(tmp_path / "wide.otf")
    pdf = draw(igraph.Graph(2), vertex_label=["完", "done"]).render("pdf")
    assert pdf.count(b"/FontFile2") == 1 and b"Wide" not in pdf and b"/Type3" not in pdf


def test_dpi_sets_the_size_of_a_png(awkward, monkeypatch):
    picture = draw(awkward)

    def size(dpi):
        return image.imread(io.BytesIO(mpl.to_bytes(picture._scene, "png", dpi))).shape[1::-1]

    for dpi, scale in (None, 2), (96, 1), (300, 3.125), (2, 1 / 48):
        assert size(dpi) == pytest.approx(scale * np.array(picture.size), abs=1)
    for dpi in 0, -1, float("nan"), float("inf"), "300":
        with pytest.raises(PCODError, match="dpi must be"):
            size(dpi)
    monkeypatch.setattr("pcod_ogdf.render.limits._LONGEST_SIDE", 500)
    with pytest.warns(UserWarning, match="dpi, not 600"):
        assert max(size(600)) == pytest.approx(500, abs=1)


@pytest.mark.parametrize("format", ["png", "pdf"])
def test_an_old_matplotlib_warns_of_hebrew_and_arabic(format, monkeypatch, recwarn):
    monkeypatch.setattr(mpl, "_SHAPES_TEXT", False)
    draw(igraph.Graph(1), vertex_label="Größe Привет").render(format)
    assert not [warning for warning in recwarn if "reversed" in str(warning.message)]
    for word in "\u05e9\u05dc\u05d5\u05dd", "\u0633\u0644\u0627\u0645":
        with pytest.warns(UserWarning, match=f"{word}.* reversed .* before 3.11"):
            draw(igraph.Graph(1), vertex_label=f"a {word}").render(format)


def test_an_unknown_format_leaves_the_file_alone(red_below_blue, tmp_path):
    file = tmp_path / "graph.jpg"
    file.write_text("kept")
    with pytest.raises(PCODError, match=r"\.svg"):
        red_below_blue.save(file)
    with pytest.raises(PCODError, match="format must be"):
        red_below_blue.save(file, "jpg")
    assert file.read_text() == "kept"


def test_only_png_and_pdf_need_matplotlib():
    script = """if True:
        import sys
        sys.modules["matplotlib"] = None
        import igraph
        from pcod_ogdf import InstallationError
        from pcod_ogdf.picture import draw
        layout = igraph.Layout([(0, 0), (1, 1)])
        layout.edge_routing = [[(0, 1)]]
        picture = draw(igraph.Graph([(0, 1)], directed=True), layout)
        assert all(map(picture.render, ("svg", "html", "tikz", "tex")))
        try:
            picture.render("png")
        except InstallationError as error:
            print(error)
    """
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert "pip install matplotlib" in run.stdout


@pytest.mark.parametrize("option", ["vertex_size", "edge_label_size", "edge_width", "margin"])
def test_lengths_may_be_zero_and_the_spacing_tiny(option):
    graph = igraph.Graph([(0, 0), (0, 1), (0, 1), (1, 2)], directed=True)
    picture = draw(graph, method="flow", edge_label="go", spacing=1, **{option: 0})
    for format in ("svg", "html", "tikz"):
        assert not re.search(rb"\b(nan|inf)\b", picture.render(format))
