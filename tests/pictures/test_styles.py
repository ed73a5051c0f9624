"""Shapes, tables, fonts, contrast, links, titles and wrapping."""

import random
from itertools import pairwise
from xml.etree import ElementTree

import igraph
import pytest
from matplotlib.figure import Figure
from matplotlib.path import Path
from picture_geometry import SVG, bounds, inside, text_box, texts

import pcod_ogdf as pcod
from pcod_ogdf.style import shapes
from pcod_ogdf.style.contrast import contrast, over

SHAPES = sorted(set(shapes.NAMES.values()) - {"hidden"})
LONG = "The courier rings twice and leaves the parcel with a neighbour if nobody opens the door"


def pair(**options):
    graph = igraph.Graph([(0, 1)], directed=True, vertex_attrs={"name": ["a", "b"]})
    return pcod.draw(graph, **options)


def vertex(**options):
    return pcod.draw(igraph.Graph(1), **options)._scene.vertices[0]


def said(item):
    return [text.text for text in item.label]


@pytest.mark.parametrize("label", ["x", "Interface library", "one\ntwo\nthree lines\nfour\nfive"])
def test_shapes_differ_and_hold_their_text(label):
    graph = igraph.Graph(len(SHAPES))
    scene = pcod.draw(graph, vertex_label=label, vertex_shape=SHAPES)._scene
    outlines = set()
    for name, shown in zip(SHAPES, scene.vertices, strict=True):
        frame = shown.shapes[0]
        left, bottom, right, top = text_box(shown.label)
        corners = [(x, y) for x in (left, right) for y in (bottom, top)]
        assert Path(frame.pieces[0]).contains_points(corners).all(), name
        points = tuple((round(x - left, 1), round(y - top, 1)) for x, y in frame.pieces[0])
        outlines.add((points, frame.radius, len(shown.shapes)))
    assert len(outlines) == len(SHAPES)


def test_frames():
    outer, middle, inner = vertex(
        vertex_label="x", vertex_frame_count=3, vertex_style="dotted"
    ).shapes
    boxes = [bounds(shape.pieces[0]) for shape in (inner, middle, outer)]
    assert all(inside(a, b) for a, b in pairwise(boxes)) and outer.dashes and inner.dashes
    assert not vertex(vertex_label="x", vertex_frame_count=0).shapes[0].is_stroked


def test_what_is_invisible_keeps_its_place_and_leaves_no_trace():
    picture = pair(
        vertex_style={"b": "invisible"},
        vertex_tooltip={"b": "secret"},
        edge_style="invisible",
        edge_label="secret",
    )
    assert picture.layout.coords == pair().layout.coords
    assert list(texts(picture.svg())) == ["a"] and picture.svg().count("<path") == 2
    assert b"secret" not in picture.render("html")


def test_a_table_has_its_cells_in_rows_and_columns():
    shown = vertex(
        vertex_label_markup="""<table>
        <tr><td colspan="2" bgcolor="navy"><b>Order</b></td></tr>
        <tr><td rowspan="2">keys</td><td align="left">id</td></tr>
        <tr><td align="left"><i>customer</i></td></tr></table>"""
    )
    head, keys, first, second = shown.label
    assert head.font == {"bold"} and second.font == {"italic"} and head.color == (1, 1, 1, 1)
    assert head.y > first.y > keys.y > second.y and keys.x < head.x
    assert first.anchor == pytest.approx(second.anchor)
    assert len([shape for shape in shown.shapes if not shape.closed]) >= 3


def test_fonts_and_alignment_reach_every_format():
    options = {"vertex_label": "wide line\nx", "vertex_label_font": "bold italic mono"}
    options |= {"vertex_label_align": "right", "title": "Plan", "edge_head_label": "1"}
    picture = pair(**options)
    element = texts(picture.svg())["x"]
    assert (element.get("font-weight"), element.get("font-style")) == ("bold", "italic")
    assert "monospace" in element.get("font-family") and element.get("text-anchor") == "end"
    assert element.get("x") == texts(picture.svg())["wide line"].get("x")
    tikz = picture.render("tikz").decode()
    assert r"\ttfamily\bfseries\itshape" in tikz and "base east" in tikz and "{Plan}" in tikz
    axes = pcod.plot(igraph.Graph([(0, 1)]), ax=Figure().add_subplot(), **options)
    text = axes.texts[0]
    assert (text.get_weight(), text.get_style(), text.get_ha()) == ("bold", "italic", "right")
    assert [text.get_text() for text in axes.texts[-2:]] == ["1", "Plan"]


def test_markup_is_only_read_where_it_is_asked_for_and_gives_way_to_a_new_label():
    assert said(vertex(vertex_label="<b>x</b>")) == ["<b>x</b>"]
    graph = igraph.Graph(1, vertex_attrs={"label": ["x"], "label_markup": ["<b>x</b>"]})
    assert 'font-weight="bold"' in pcod.draw(graph).svg()
    assert not texts(pcod.draw(graph, vertex_label=None).svg())
    graph.vs["label"] = "y"
    assert list(texts(pcod.draw(graph).svg())) == ["y"]


@pytest.mark.filterwarnings("ignore:not shown")
def test_garbled_markup_is_drawn_as_well_formed_svg():
    parts = (
        "<table>|</table>|<tr>|</tr>|<td>|</td>|<td colspan='3' rowspan='2'>|<b>|</b>|<br/>|<hr/>"
    )
    parts += (
        "|<vr/>|<script>|<font color='x' point-size='0'>|<u>|<sub>|word |&amp;|&#0;|<|\n|<!--|-->"
    )
    rng = random.Random(1)
    marked = ["".join(rng.choices(parts.split("|"), k=rng.randint(1, 25))) for _ in range(300)]
    for wrap in None, 20:
        svg = pcod.draw(igraph.Graph(300), vertex_label_markup=marked, wrap=wrap).svg()
        assert ElementTree.fromstring(svg).find(f".//{SVG}script") is None and "nan" not in svg
    assert said(vertex(vertex_label_markup="<table><tr><td>x" * 20, wrap=9)) == ["x"] * 20
    with pytest.raises(pcod.PCODError, match="nested more than 20 deep"):
        vertex(vertex_label_markup="<table><tr><td>" * 21)


def test_wrapping():
    wrapped = vertex(vertex_label=LONG)
    left, _, right, _ = bounds(wrapped.shapes[0].pieces[0])
    assert " ".join(said(wrapped)) == LONG and right - left <= 300
    assert said(vertex(vertex_label=LONG, wrap=False)) == [LONG]
    assert said(vertex(vertex_label=f"To do\n{LONG}")) == ["To do", LONG]
    asked = vertex(vertex_label=f"To do\n{LONG}", wrap=100)
    assert said(asked)[0] == "To do" and max(text.width for text in asked.label) <= 100
    assert said(vertex(vertex_label="x" * 99)) == ["x" * 99]
    assert said(vertex(vertex_label="\u6f22" * 30)) == ["\u6f22" * 15] * 2
    assert len(pair(edge_label=LONG)._scene.edges[0].label) == 2
    with pytest.raises(pcod.PCODError, match="wrap: -1 is not a number"):
        vertex(wrap=-1)


@pytest.mark.parametrize("background", ["white", "black", "#1e2430", "grey50", "red", "khaki"])
def test_open_colours_stand_out(background):
    options = {"edge_label": "e", "edge_tail_label": "t", "title": "T", "groups": ["g", None]}
    scene = pair(background=background, vertex_outside_label="o", **options)._scene
    sheet, (frame,) = scene.background, scene.frames
    grounds = over(frame.shape.fill, sheet), sheet
    for shown, ground in zip(scene.vertices, grounds, strict=True):
        box, (inside, outside) = shown.shapes[0], shown.label
        assert contrast(inside.color, box.fill) >= 3
        assert min(contrast(color, ground) for color in (box.stroke, outside.color)) >= 3
    edge = scene.edges[0]
    inks = edge.line.stroke, edge.label[0].color, edge.end_labels[0].color, frame.label[0].color
    assert min(contrast(ink, ground) for ink in inks for ground in grounds) >= 3
    assert min(contrast(ink, sheet) for ink in (frame.shape.stroke, scene.heading[0].color)) >= 3


def test_white_text_gets_a_dark_box_and_none_is_no_sheet():
    shown = vertex(vertex_label="x", vertex_label_color="white")
    assert contrast(shown.label[0].color, shown.shapes[0].fill) > 7
    assert pair(background="none").svg() == pair(background=None).svg() != pair().svg()


def test_the_title_lies_above_the_drawing():
    picture = pair(title="A title that is wider than <the> drawing")
    (title,), scene = picture._scene.heading, picture._scene
    assert inside(text_box([title]), (0, 0, *picture.size))
    assert all(bounds(shown.shapes[0].pieces[0])[3] < title.y for shown in scene.vertices)
    assert ElementTree.fromstring(picture.svg()).find(f"{SVG}title").text == title.text


@pytest.mark.parametrize(
    "address", ['https://example.org/?a=1&b="2"', "mailto:a@example.org", "../a.html#b:c"]
)
def test_links(address):
    picture = pair(vertex_url={"a": address}, vertex_tooltip={"a": "<tip>"})
    (link,) = ElementTree.fromstring(picture.svg()).iter(f"{SVG}a")
    assert link.get("href") == address and link.find(f".//{SVG}title").text == "<tip>"
    assert picture.render("html").count(b"<a ") == 1


@pytest.mark.parametrize(
    "address",
    [
        "javascript:f()",
        " JavaScript:f()",
        "java\tscript:f()",
        "data:,x",
        "file:///a",
        "//a",
        "\\\\a",
    ],
)
def test_other_addresses_stay_text(address):
    with pytest.warns(UserWarning, match="is shown as a tooltip"):
        picture = pair(edge_url=address)
    assert "<a " not in picture.svg() and b"<a " not in picture.render("html")
    assert picture._scene.edges[0].tooltip and not picture._scene.edges[0].link
