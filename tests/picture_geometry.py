"""Judges pictures from their geometry, by brute force."""

from itertools import combinations, pairwise
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def box(centre, size):
    (x, y), (width, height) = centre, size
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def touch(a, b):
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def segments(edges, coords, routes):
    """List each segment as its edge, the vertices that it ends in, and its rectangle."""
    for e, ((u, v), route) in enumerate(zip(edges, routes, strict=True)):
        for i, (p, q) in enumerate(pairwise([coords[u], *route, coords[v]])):
            ends = {u} if i == 0 else {v} if i == len(route) else set()
            yield e, ends, (min(p[0], q[0]), min(p[1], q[1]), max(p[0], q[0]), max(p[1], q[1]))


def assert_room(edges, coords, routes, sizes, labels=None):
    """Check that no box or label touches anything foreign. ``labels`` maps edges to rectangles."""
    labels = labels or {}
    boxes = [box(centre, size) for centre, size in zip(coords, sizes, strict=True)]
    for a, b in combinations([*boxes, *labels.values()], 2):
        assert not touch(a, b), (a, b)
    lines = list(segments(edges, coords, routes))
    for v, area in enumerate(boxes):
        assert not [e for e, ends, line in lines if v not in ends and touch(area, line)], v
    for e, area in labels.items():
        assert [other for other, _, line in lines if touch(area, line)] == [e], e


def bounds(points):
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def text_box(lines):
    """Return the box around the lines of a label, from their descenders to their capitals."""
    corners = [
        (t.x + side * t.width / 2, t.y + rise * t.size)
        for t in lines
        for side, rise in ((-1, -0.2), (1, 0.75))
    ]
    return bounds(corners)


def assert_picture(graph, picture):
    """Apply `assert_room` to a picture's boxes and labels, which must lie on its canvas."""
    scene, layout = picture._scene, picture.layout
    boxes = [bounds(vertex.shapes[0].pieces[0]) for vertex in scene.vertices]
    edges, routes = graph.get_edgelist(), layout.edge_routing
    labels = {}
    for area in (text_box(edge.label) for edge in scene.edges if edge.label):
        (e,) = {e for e, _, line in segments(edges, layout.coords, routes) if touch(area, line)}
        assert e not in labels
        labels[e] = area
    assert_room(edges, layout.coords, routes, [(c - a, d - b) for a, b, c, d in boxes], labels)
    for left, bottom, right, top in [*boxes, *labels.values()]:
        assert 0 <= left <= right <= picture.size[0] and 0 <= bottom <= top <= picture.size[1]


def inside(a, b):
    return b[0] < a[0] and b[1] < a[1] and a[2] < b[2] and a[3] < b[3]


def assert_frames(graph, layout, paths, picture=None):
    """Check that frames hold just their members and edges, and that their labels are clear."""
    frames = layout.groups
    assert frames.keys() == {path[: i + 1] for path in paths for i in range(len(path))}
    boxes = [box(centre, (0, 0)) for centre in layout.coords]
    if picture:
        boxes = [bounds(vertex.shapes[0].pieces[0]) for vertex in picture._scene.vertices]
    edges = graph.get_edgelist()
    lines = list(segments(edges, layout.coords, layout.edge_routing))
    for group, frame in frames.items():
        is_member = [path[: len(group)] == group for path in paths]
        for area, belongs in zip(boxes, is_member, strict=True):
            assert inside(area, frame) if belongs else not touch(area, frame), group
        for e, _, line in lines:
            assert inside(line, frame) or not all(is_member[v] for v in edges[e]), (group, e)
    for a, b in combinations(sorted(frames, key=len), 2):
        assert inside(frames[b], frames[a]) if b[: len(a)] == a else not touch(frames[a], frames[b])
    shown = picture._scene if picture else None
    for frame, area in zip(shown.frames, frames.values(), strict=True) if shown else ():
        if frame.label:
            label = text_box(frame.label)
            others = [text_box(edge.label) for edge in shown.edges if edge.label]
            others += [*boxes, *(line for *_, line in lines)]
            assert inside(label, area) and not any(touch(label, other) for other in others)
            assert all(inside(label, other) or not touch(label, other) for other in frames.values())


def swapped_pairs(before, after):
    """Count the pairs of the names in both that have changed sides or heights."""
    return sum(
        any((before[a][i] - before[b][i]) * (after[a][i] - after[b][i]) < -1e-6 for i in (0, 1))
        for a, b in combinations(before.keys() & after.keys(), 2)
    )


def texts(svg):
    """Map each line of text to its element."""
    return {text.text: text for text in ElementTree.fromstring(svg).iter(SVG + "text")}


def paths(svg, group):
    (found,) = ElementTree.fromstring(svg).findall(f"{SVG}g[@class='pcod-{group}']")
    return list(found)
