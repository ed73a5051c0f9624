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
    """Each segment as its edge, the vertices that it ends in, and its rectangle."""
    for e, ((u, v), route) in enumerate(zip(edges, routes, strict=True)):
        for i, (p, q) in enumerate(pairwise([coords[u], *route, coords[v]])):
            ends = {u} if i == 0 else {v} if i == len(route) else set()
            yield e, ends, (min(p[0], q[0]), min(p[1], q[1]), max(p[0], q[0]), max(p[1], q[1]))


def assert_room(edges, coords, routes, sizes, labels=None):
    """No box or label touches anything foreign. ``labels`` maps edges to rectangles."""
    labels = labels or {}
    boxes = [box(centre, size) for centre, size in zip(coords, sizes, strict=True)]
    for a, b in combinations([*boxes, *labels.values()], 2):
        assert not touch(a, b), (a, b)
    lines = list(segments(edges, coords, routes))
    for v, area in enumerate(boxes):
        assert not [e for e, ends, line in lines if v not in ends and touch(area, line)], v
    for e, area in labels.items():
        assert [other for other, _, line in lines if touch(area, line)] == [e], e


def texts(svg):
    """Each line of text, with its element."""
    return {text.text: text for text in ElementTree.fromstring(svg).iter(SVG + "text")}


def paths(svg, group):
    (found,) = ElementTree.fromstring(svg).findall(f"{SVG}g[@class='pcod-{group}']")
    return list(found)
