"""Hovering without a script, in a real browser."""

import io
from pathlib import Path
from types import SimpleNamespace
from unicodedata import east_asian_width

import igraph
import numpy as np
import pytest
from matplotlib import image

from pcod_ogdf import read_graph
from pcod_ogdf.picture import draw
from pcod_ogdf.render.scene import Edge, Scene, Vertex
from pcod_ogdf.render.viewer import to_html
from pcod_ogdf.style.marks import Shape

AWKWARD = [
    "List<T>",
    "a & b",
    "$5 or $6",
    "100%_done",
    "<script>document.title='x'</script>",
    "完了",
]
ORANGE, BLUE = (0.91, 0.35, 0.05), (0.05, 0.42, 0.9)


@pytest.fixture(scope="module")
def fan():
    """Edges 0 to 2 leave ``hub`` in one bundle; edge 3 enters it, and edge 4 is elsewhere."""
    edges = [("hub", "a"), ("hub", "b"), ("hub", "c"), ("in", "hub"), ("c", "d")]
    layout = igraph.Layout(80 * np.array([(1, 1), (2, 2), (2, 3), (2, 4), (0, 0), (3, 5)]))
    layout.edge_routing = 80 * np.array([[(1, 2)], [(1, 3)], [(1, 4)], [(0, 1)], [(2, 5)]])
    return draw(igraph.Graph.TupleList(edges, directed=True), layout)


class View:
    """One picture on a page, addressed in the coordinates of its layout."""

    def __init__(self, page, picture, index=0):
        self.page, self.picture = page, picture
        self.frame = page.locator("svg").nth(index).bounding_box()

    def hover(self, point):
        x, y = point
        self.page.mouse.move(self.frame["x"] + x, self.frame["y"] + self.picture.size[1] - y)

    def pixels(self):
        return image.imread(io.BytesIO(self.page.screenshot(clip=self.frame)))[..., :3]

    def lit(self, points):
        """For each point the colour of the highlight there, or None."""
        pixels = self.pixels()
        seen = [pixels[round(2 * (self.picture.size[1] - y)), round(2 * x)] for x, y in points]
        return [
            next((c for c in (ORANGE, BLUE) if np.allclose(p, c, atol=0.05)), None) for p in seen
        ]


def unshared_parts(picture):
    """A point on each edge's last segment, which it shares with no other."""
    return [(x + 25, y) for ((x, y),) in picture.layout.edge_routing]


def test_a_vertex_lights_its_edges(show, fan):
    view = View(show(fan.render("html"), scripts=False), fan)
    assert view.lit(unshared_parts(fan)) == [None] * 5
    view.hover(fan.layout[0])
    assert view.lit(unshared_parts(fan)) == [ORANGE, ORANGE, ORANGE, BLUE, None]
    view.hover((2, 2))
    assert view.lit(unshared_parts(fan)) == [None] * 5


def test_an_edge_lights_up_through_its_bundle(show, fan):
    view = View(show(fan.render("html"), scripts=False), fan)
    trunk = [(x, y - 30) for ((x, y),) in fan.layout.edge_routing[:3]]
    view.hover(unshared_parts(fan)[1])
    assert view.lit(unshared_parts(fan)) == [None, ORANGE, None, None, None]
    assert view.lit(trunk) == [ORANGE, ORANGE, None]


def test_a_trunk_lights_every_edge_that_runs_there(show, fan):
    view = View(show(fan.render("html"), scripts=False), fan)
    trunk = [(x, y - 30) for ((x, y),) in fan.layout.edge_routing[:3]]
    view.hover(trunk[0])
    assert view.lit(unshared_parts(fan)) == [ORANGE, ORANGE, ORANGE, None, None]
    view.hover(trunk[1])
    assert view.lit(unshared_parts(fan)) == [None, ORANGE, ORANGE, None, None]


def test_edges_that_share_several_segments_light_up_together(show):
    """As on levels: two edges run together round a corner, and a third is straight."""
    routes = [
        [(20, 180), (20, 120), (100, 120), (100, 20)],
        [(20, 180), (20, 120), (180, 120), (180, 20)],
        [(60, 180), (180, 180)],
    ]
    ends = [route[end] for route in routes for end in (0, -1)]
    points, black = list(dict.fromkeys(ends)), (0, 0, 0, 1)
    boxes = [Shape.box(point, (10, 10), 2, black, black, 1) for point in points]
    lines = [Shape((tuple(route),), black, 1.4, radius=8) for route in routes]
    edges = [
        Edge(*map(points.index, ends[2 * e : 2 * e + 2]), line, None, (), id=f"e{e}")
        for e, line in enumerate(lines)
    ]
    vertices = tuple(Vertex(str(v), (box,), (), id=f"v{v}") for v, box in enumerate(boxes))
    scene = Scene(200, 200, (1, 1, 1, 1), True, vertices, tuple(edges), tuple(lines))
    view = View(show(to_html(scene).encode(), scripts=False), SimpleNamespace(size=(200, 200)))
    unshared = [(100, 60), (180, 60), (120, 180)]
    for point, lit in ((60, 120), [1, 1, 0]), ((140, 120), [0, 1, 0]), ((120, 180), [0, 0, 1]):
        view.hover(point)
        assert view.lit(unshared) == [ORANGE if is_lit else None for is_lit in lit]


def test_a_frame_lights_the_edges_that_cross_it(show):
    graph = igraph.Graph.TupleList([("a", "b"), ("b", "c"), ("c", "d")], directed=True)
    picture = draw(graph, groups={"b": "g", "c": "g"}, corner_radius=0, direction="down")
    view = View(show(("<!DOCTYPE html>" + picture._repr_html_()).encode()), picture)
    left, bottom, _, _ = picture.layout.groups["g",]
    view.hover((left + 4, bottom + 4))
    assert view.lit([route[0] for route in picture.layout.edge_routing]) == [BLUE, None, ORANGE]


def test_a_cell_looks_like_the_svg(show):
    picture = draw(read_graph(Path(__file__).parents[1] / "examples" / "services.gv"))
    cell, svg = (
        View(show(f"<!DOCTYPE html><meta charset=utf-8>{text}".encode()), picture).pixels()
        for text in (picture._repr_html_(), picture.svg())
    )
    assert svg.min() < 0.3 and np.abs(cell - svg).max() < 0.3


def test_a_screen_reader_finds_the_links_and_the_description(show):
    picture = draw(igraph.Graph.TupleList([("a", "b")], directed=True), vertex_url="next.html")
    for text in picture.svg(), picture._repr_html_():
        page = show(f"<!DOCTYPE html>{text}".encode())
        nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
        links = [node["name"]["value"] for node in nodes if node["role"]["value"] == "link"]
        descriptions = [node["description"]["value"] for node in nodes if "description" in node]
        assert links == ["a", "b"] and descriptions[0].endswith("1 edge: a to b.")


def test_two_pictures_on_a_page_leave_each_other_alone(show, fan):
    page = show(("<!DOCTYPE html>" + 2 * fan._repr_html_()).encode())
    views = View(page, fan, 0), View(page, fan, 1)
    calm = [view.pixels() for view in views]
    for index, view in enumerate(views):
        view.hover(fan.layout[0])
        assert view.lit(unshared_parts(fan))[0] == ORANGE
        assert np.array_equal(views[1 - index].pixels(), calm[1 - index])


def test_labels_are_text_and_fit_their_boxes(show):
    labels = [*AWKWARD, "WWW mmm " * 12, "Ünïcödé Привет Ελλάδα", "状態遷移図の例", "two  spaces"]
    page = show(
        draw(igraph.Graph(len(labels)), vertex_label=labels, wrap=False).render("html"),
        scripts=False,
    )
    assert page.locator("text").all_text_contents() == [label.rstrip() for label in labels]
    assert page.locator("svg script").count() == 0
    for text, frame in zip(
        *(page.locator(s).all() for s in ("text", ".pcod-vertices path")), strict=True
    ):
        inner, outer = text.bounding_box(), frame.bounding_box()
        # Without a CJK font the browser draws narrower substitutes for the square characters.
        squares = sum(east_asian_width(c) == "W" for c in text.text_content())
        size = text.evaluate("text => parseFloat(getComputedStyle(text).fontSize)")
        width = max(inner["width"], squares * size)
        assert 4 < outer["width"] - width < 25 + 0.25 * width
        assert inner["height"] < outer["height"]
