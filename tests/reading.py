"""Reads a picture's lines as a person would, to find edges that they suggest but the graph lacks.

It shares no code with the package. The lines are cut into steps, wherever any of them has a corner.
A reader sets out from a tail and can't tell apart the lines on one step, so may go on with any.
"""

from collections import defaultdict
from itertools import pairwise

import networkx


def false_edges(edges, boxes, lines, along=None, blur=1.0):
    """Return the pairs of a tail and a head that a reader finds, but that are no edges.

    ``along`` is the axis of the flow, if there is one. Unbroken ink across it is read in both
    directions. Coordinates closer than ``blur`` pixels look the same.
    """
    walks = _cut_into_steps(lines, blur)
    ink = networkx.DiGraph()
    for (tail, head), walk in zip(edges, walks, strict=True):
        if walk:
            networkx.add_path(ink, [("tail", tail), *walk, ("head", head)])
    steps = {step for walk in walks for step in walk}
    for p, q in steps:
        ahead = (2 * q[0] - p[0], 2 * q[1] - p[1])
        behind = (2 * p[0] - q[0], 2 * p[1] - q[1])
        # The eye goes straight on where the ink does, and two lines in one place are one.
        others = [(q, ahead), (q, p)]
        if along is not None and p[along] == q[along]:
            others += (ahead, q), (behind, p), (p, behind)
        ink.add_edges_from(((p, q), other) for other in others if other in steps)

    found = set()
    for tail in {tail for tail, _ in edges if ("tail", tail) in ink}:
        reached = networkx.descendants(ink, ("tail", tail))
        found |= {(tail, head) for kind, head in reached if kind == "head"}
    for (tail, head), line in zip(edges, lines, strict=True):
        for v, box in enumerate(boxes):
            if v not in (tail, head) and any(_meets(box, p, q) for p, q in pairwise(line)):
                found |= {(tail, v), (v, head)}
    return found - set(edges)


def crossing_points(lines):
    """Return the points where a horizontal and a vertical segment cross, trying all pairs."""
    segments = defaultdict(list)
    for line in lines:
        for (x, y), (x2, y2) in map(sorted, pairwise((round(x, 3), round(y, 3)) for x, y in line)):
            segments[y == y2].append((x, y, x2, y2))
    return {
        (x, y)
        for left, y, right, _ in segments[True]
        for x, bottom, _, top in segments[False]
        if left < x < right and bottom < y < top
    }


def _cut_into_steps(lines, blur):
    """Number the columns and the rows, and return each line as its steps from one to the next."""
    numbers = []
    for axis in 0, 1:
        values = sorted({point[axis] for line in lines for point in line})
        number = dict.fromkeys(values[:1], 0)
        for before, value in pairwise(values):
            number[value] = number[before] + (value - before >= blur)
        numbers.append(number)
    walks = []
    for line in lines:
        corners = [(numbers[0][x], numbers[1][y]) for x, y in line]
        points = corners[:1]
        for x, y in corners[1:]:
            assert x == points[-1][0] or y == points[-1][1], f"{line} is not orthogonal"
            while (x, y) != points[-1]:
                a, b = points[-1]
                points.append((a + (x > a) - (x < a), b + (y > b) - (y < b)))
        walks.append(list(pairwise(points)))
    return walks


def _meets(box, p, q):
    """Tell whether a segment touches a box that can be seen."""
    return box[2] - box[0] > 1 and all(
        box[axis] <= max(p[axis], q[axis]) and min(p[axis], q[axis]) <= box[axis + 2]
        for axis in (0, 1)
    )
