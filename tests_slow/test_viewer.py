"""The HTML viewer in a real browser."""

import io
import pickle
from pathlib import Path

import igraph
import numpy as np
import pytest
from matplotlib import image

import pcod_ogdf as pcod

EDGES = [("root", "a"), ("a", "hub"), ("hub", "b"), ("b", "leaf"), ("root", "other")]


@pytest.fixture(scope="module")
def picture():
    return pcod.draw(igraph.Graph.TupleList(EDGES, directed=True), groups={"b": "g", "leaf": "g"})


def centre(page, name):
    box = page.locator("text", has_text=name).last.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def width(page, name):
    return page.locator("text", has_text=name).last.bounding_box()["width"]


def settle(page):
    """Until the events so far are handled, and the picture is painted again."""
    page.evaluate("""async () => {
        for (let calm = 0; calm < 5; calm = painted === view ? calm + 1 : 0)
            await new Promise(requestAnimationFrame);
    }""")


def status(page):
    return page.locator("#status").inner_text() if page.locator("#status").is_visible() else None


def test_it_fits_the_window_and_loads_nothing(show):
    graph = igraph.Graph.Tree(300, 3, "out")
    page = show(pcod.draw(graph, vertex_label=range(300)).render("html"))
    for size in (1400, 1400), (500, 300):
        page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
        settle(page)
        box = page.locator(".pcod-vertices").bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= size[0]
        assert 0 <= box["y"] < box["y"] + box["height"] <= size[1]
        assert max(box["width"] / size[0], box["height"] / size[1]) > 0.6
    assert len(page.requested) == 1 and not page.errors


def test_the_mouse_and_the_keys_pan_and_zoom(show, picture):
    page = show(picture.render("html"))
    (x, y), start = centre(page, "hub"), width(page, "hub")
    page.mouse.move(x, y)
    page.mouse.wheel(0, -300)
    settle(page)
    assert width(page, "hub") > 1.2 * start and centre(page, "hub") == pytest.approx((x, y), abs=2)
    page.mouse.down()
    page.mouse.move(x + 100, y - 50, steps=4)
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    assert centre(page, "hub") == pytest.approx((x + 20, y - 50), abs=2)
    page.keyboard.press("0")
    page.keyboard.press("-")
    assert width(page, "hub") == pytest.approx(start / 1.4, abs=2)


def test_two_fingers_pinch(show, picture):
    page = show(picture.render("html"))
    start, session = width(page, "hub"), page.context.new_cdp_session(page)
    for kind, spread in ("touchStart", 50), ("touchMove", 75), ("touchMove", 100), ("touchEnd", 0):
        fingers = [{"x": 700 + side * spread, "y": 700, "id": side + 1} for side in (-1, 1)]
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers * (spread > 0)}
        )
    settle(page)
    assert width(page, "hub") == pytest.approx(2 * start, rel=0.05) and status(page) is None


def test_a_click_pins_and_traces(show, picture):
    page = show(picture.render("html"))
    page.mouse.move(*centre(page, "leaf"))
    assert status(page) == "leaf: 1 edge in, 0 out"
    page.mouse.click(*centre(page, "hub"))
    page.mouse.move(5, 700)
    assert status(page) == "hub: 1 edge in, 1 out"
    page.click("#upstream")
    assert status(page) == "hub: 2 edges in, 1 out"
    page.keyboard.press("d")
    assert status(page) == "hub: 2 edges in, 2 out"
    lit = page.locator("#lights .in").first.bounding_box()
    assert lit["y"] < centre(page, "root")[1]
    page.keyboard.press("Escape")
    assert status(page) is None and page.locator("#lights path").count() == 0


def test_edges_and_frames_are_found(show, picture):
    page = show(picture.render("html"))
    x, y = picture.layout.edge_routing[3][0]
    page.mouse.move(
        *page.evaluate(f"[view.x + view.scale * {x}, view.y + view.scale * {picture.size[1] - y}]")
    )
    assert status(page) == "b \u2192 leaf"
    page.mouse.move(*centre(page, "g"))
    assert status(page) == "g: 1 edge in, 0 out"


def test_nested_frames_of_a_released_pickle_know_their_members(show):
    stored = Path(__file__).parents[1] / "tests/release/stored/8da8745/nested_picture.pickle"
    page = show(pickle.loads(stored.read_bytes()).render("html"))
    page.mouse.click(*centre(page, "outer"))
    assert status(page) == "outer: 1 edge in, 1 out"
    page.keyboard.press("Escape")
    page.mouse.click(*centre(page, "inner"))
    page.keyboard.press("n")
    assert shown(page) == {"inner", "b", "c", "d", "e"} and not page.errors


def test_a_vertex_is_found_by_its_name(show):
    graph = igraph.Graph.Tree(300, 3, "out")
    graph.vs["name"] = [f"Item {v}" for v in range(299)] + ["</script><img src=x>"]
    page = show(pcod.draw(graph).render("html"))
    page.keyboard.press("/")
    page.keyboard.type("item 27")
    assert page.inner_text("#matches") == "1 of 11" and status(page).startswith("Item 27:")
    page.keyboard.press("Enter")
    assert (
        centre(page, "Item 270") == pytest.approx((700, 700), abs=3)
        and width(page, "Item 270") > 40
    )
    page.fill("#find", "<img")
    assert status(page).startswith("</script><img src=x>") and page.locator("img").count() == 0
    page.fill("#find", "nothing")
    assert page.inner_text("#matches") == "none" and not page.errors


@pytest.fixture(scope="module")
def wide():
    """So wide that a search jumps to many times the fitted scale."""
    graph = igraph.Graph([(0, v) for v in range(1, 200)], directed=True)
    layout = igraph.Layout([(v, -v) for v in range(200)])
    layout.edge_routing = [[(0, -v)] for v in range(1, 200)]
    graph.vs["name"] = [f"a vertex with a long name, number {v}." for v in range(200)]
    return pcod.draw(graph, layout, wrap=False).render("html")


def is_marked(page, name):
    """Whether orange surrounds this label, on the screen itself."""
    pixels = image.imread(io.BytesIO(page.screenshot()))[..., :3]
    x, y = (round(2 * value) for value in centre(page, name))
    orange = np.abs(pixels[y - 50 : y + 50, x] - (0.91, 0.35, 0.05)).max(axis=1) < 0.05
    return orange[:50].any() and orange[50:].any() and not orange[40:60].any()


def test_a_match_is_marked_after_the_jump(show, wide):
    page = show(wide)
    for number in 150, 20:
        page.fill("#find", f"number {number}.")
        settle(page)
        assert is_marked(page, f"number {number}.")


def neighbours(page, kind):
    return page.locator(f"#panel ul.{kind} button").all_inner_texts()


def shown(page):
    return {text.text_content() for text in page.locator("text").all() if text.is_visible()}


def test_the_panel_lists_neighbours_that_can_be_clicked(show):
    evil = "<img src=x onerror=alert(1)>"
    edges = [("in 10", "hub"), ("in 9", "hub"), ("hub", evil), ("hub", evil), (evil, "far")]
    graph = igraph.Graph.TupleList(edges, directed=True)
    graph.vs[f"{evil} key"] = [None, "</script><b>bold</b>", None, None, None]
    page = show(pcod.draw(graph, edge_label=["", "", "x", "y", ""]).render("html"))
    assert not page.is_visible("#panel")
    page.mouse.click(*centre(page, "hub"))
    assert neighbours(page, "in") == ["in 9", "in 10"] and neighbours(page, "out") == [
        f"{evil} x, y"
    ]
    assert page.inner_text("#panel dt") == f"{evil} key"
    assert page.inner_text("#panel dd") == "</script><b>bold</b>"
    page.locator("#panel ul.out button").click()
    assert page.inner_text("#panel h2") == evil and neighbours(page, "out") == ["far"]
    assert centre(page, "<img") == pytest.approx((700, 700), abs=3)
    page.keyboard.press("Tab"), page.keyboard.press("Enter")
    assert page.inner_text("#panel h2") == "hub"
    assert page.locator("img, b").count() == 0 and len(page.requested) == 1 and not page.errors
    page.keyboard.press("Escape")
    assert not page.is_visible("#panel")


def test_an_undirected_graph_has_one_list(show):
    page = show(pcod.draw(igraph.Graph.TupleList(EDGES)).render("html"))
    page.fill("#find", "hub")
    assert page.locator("#panel h3").all_inner_texts() == ["Neighbours (2)"]


def test_the_switch_hides_all_but_the_neighbourhood(show, picture):
    page = show(picture.render("html"))
    everything = shown(page)
    page.mouse.click(*centre(page, "hub"))
    page.click("#alone")
    assert shown(page) == {"a", "hub", "b"} and not page.is_visible(".pcod-edges")
    assert page.locator(".pcod-vertices path:visible").count() == 3
    hidden = page.evaluate(
        "graph.vertices[0].box.map((at, i) => at * view.scale + (i % 2 ? view.y : view.x))"
    )
    assert page.evaluate(f"at({{clientX: {hidden[0] + 5}, clientY: {hidden[1] + 5}}})") is None
    page.keyboard.press("u")
    assert shown(page) == {"root", "a", "hub", "b"}
    page.keyboard.press("u")
    page.locator("#panel ul.out button").click()
    assert shown(page) == {"hub", "b", "leaf"}
    page.keyboard.press("n")
    assert shown(page) == everything and page.is_visible(".pcod-edges") and not page.errors


def test_the_panel_keeps_clear_of_a_double_click(show):
    graph = igraph.Graph.TupleList([("first " * 9, "last")], directed=True)
    page = show(pcod.draw(graph, vertex_url="#followed").render("html"))
    x, y = centre(page, "last")
    page.evaluate(f"pan({1300 - x}, {90 - y})")
    page.mouse.dblclick(1300, 90, delay=20)
    page.wait_for_url("**#followed", timeout=3000)


def test_edges_on_levels_are_found_along_all_their_segments(show):
    edges = [("top", "left"), ("top", "middle"), ("top", "right"), ("middle", "below")]
    picture = pcod.draw(igraph.Graph.TupleList(edges, directed=True), levels=True)
    page = show(picture.render("html"))
    assert {len(line) for line in picture.lines} == {2, 4}

    def said_at(p, q):
        x, y = (p[0] + q[0]) / 2, picture.size[1] - (p[1] + q[1]) / 2
        page.mouse.move(*page.evaluate(f"[view.x + view.scale * {x}, view.y + view.scale * {y}]"))
        return status(page)

    for (tail, head), line in zip(edges, picture.lines, strict=True):
        assert said_at(line[-1], np.add(line[-1], (0, 24))) == f"{tail} \u2192 {head}"
    assert said_at(*next(line for line in picture.lines if len(line) == 4)[:2]) == "3 edges"


def test_a_notebook_embeds_it(show, picture):
    page = show(picture.explore(400)._repr_html_().encode())
    inner = page.frame_locator("iframe")
    inner.locator("#find").fill("hub")
    assert inner.locator("#status").inner_text().startswith("hub:")
