"""Seeded DOT files with hints, ports, labels and frames, and what must hold of them on levels.

python tests/random_diagrams.py FIRST LAST [SIZE]    runs many, and prints the seeds that fail
"""

import io
import math
import random
import sys
import traceback
import warnings
from itertools import combinations, pairwise

from picture_geometry import bounds, text_box, touch
from reading import crossing_points, false_edges

import pcod_ogdf as pcod
from pcod_ogdf.model.digraph import says_undirected

ALONG = {"TB": 1, "BT": 1, "LR": 0, "RL": 0}
SHAPES = ["box", "ellipse", "diamond", "circle", "point", "plaintext", "triangle", "cylinder"]
RECORDS = ["<a>A|<b>B|<c>C", "{<a>A|<b>B|<c>C}", "{top|{<a>A|<b>B|<c>C}}", "{<a>A|x}|<b>B|{y|<c>C}"]
CLEAR = 3.9  # pixels between things that have nothing to do with each other


def random_dot(seed, size=9):
    """Return a DOT text, its rankdir, and the sets of vertices that share a rank."""
    rng = random.Random(seed)
    n, rankdir = rng.randint(1, size), rng.choice(["TB", "TB", "LR", "BT", "RL"])
    shares = {name: rng.choice([0, 0, 0.25, 0.6]) for name in ("label", "port", "style", "hint")}

    def some(kind, *choices):
        return rng.choice(choices) if rng.random() < shares[kind] else ""

    is_directed = rng.random() < 0.85
    lines = [f"{'di' * is_directed}graph {{ rankdir={rankdir}; compound=true"]
    records = {v: some("port", *RECORDS) for v in range(n)}
    for v, record in records.items():
        attributes = [
            f'shape=record, label="{record}"' if record else f"shape={rng.choice(SHAPES)}"
        ]
        attributes += [
            "" if record else some("label", 'label="a longer name"', r'label="two\nlines"')
        ]
        attributes += [
            some("hint", "group=g", "ordering=out", "style=invis"),
            some("style", "", "xlabel=out"),
        ]
        lines.append(f"v{v} [{', '.join(filter(None, attributes))}]")

    has_frames = rng.random() < 0.45
    paths = ["".join(rng.choices("ab", k=rng.randint(0, 2) * has_frames)) for _ in range(n)]
    for v, path in enumerate(paths):
        title = ["", "F", "A frame with a long title"]
        opening = (
            f'subgraph cluster_{path[: i + 1]} {{ label="{rng.choice(title)}";'
            for i in range(len(path))
        )
        lines.append(f"{' '.join(opening)} v{v} {'}' * len(path)}")
    rows = []
    if n > 2 and rng.random() < 0.4:
        rows.append(rng.sample(range(n), rng.randint(2, 3)))
        lines.append(f"{{ rank=same; {' '.join(f'v{v}' for v in rows[0])} }}")

    for e in range(rng.randint(0, 2 * n)):
        ends = [rng.randrange(n), rng.randrange(n)]
        ends = sorted(ends) if rng.random() < 0.6 else ends
        names = [
            f"v{v}{rng.choice([':a', ':b', ':c', '']) * bool(records[v])}"
            + some("port", "", ":n", ":e", ":s", ":w", ":se")
            for v in ends
        ]
        attributes = [f"tooltip={e}", some("label", "label=mid", r'label="a long\nlabel"')]
        attributes += [some("label", "", "headlabel=H", 'taillabel="T 0..1"')]
        attributes += [some("style", "color=red", "style=dashed", "arrowhead=odiamond", "dir=both")]
        attributes += [some("hint", "weight=5", "minlen=2", "constraint=false", "style=invis")]
        for key, mine, other in ("ltail", *ends), ("lhead", *ends[::-1]):
            if paths[mine] and not paths[other].startswith(paths[mine]) and rng.random() < 0.25:
                attributes.append(f"{key}=cluster_{paths[mine]}")
        joint = " -> " if is_directed else " -- "
        lines.append(f"{joint.join(names)} [{', '.join(filter(None, attributes))}]")
    return "\n".join([*lines, "}"]), rankdir, rows


def grown(box, margin):
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def assert_diagram(graph, picture, along):
    """Check the rules of levels, and that nothing is hidden by anything else."""
    layout, scene = picture.layout, picture._scene
    assert layout.method == "levels"
    report = pcod.verify(graph, layout)
    assert (report.crossings, report.bends) == (layout.crossings, layout.bends)
    # Within a box, on their way to a slanted outline, two lines may cross without being counted.
    points = [(*point, *point) for point in crossing_points(picture.lines)]
    assert layout.crossings == sum(not any(touch(p, box) for box in picture.boxes) for p in points)
    if graph.is_directed() and not says_undirected(graph):
        # Lines that meet at an invisible vertex are a fraction of a pixel apart.
        assert not false_edges(graph.get_edgelist(), [], picture.lines, along, blur=0.05)
    boxes = {
        v: box
        for v, box in enumerate(picture.boxes)
        if box[0] < box[2] and scene.vertices[v].visible
    }
    segments = [
        (e, bounds(pair)) for e, line in enumerate(picture.lines) for pair in pairwise(line)
    ]
    for one, other in combinations(boxes.values(), 2):
        assert not touch(grown(one, CLEAR), other)
    for e, segment in segments:
        assert min(segment[2] - segment[0], segment[3] - segment[1]) < 1e-6
        for v, box in boxes.items():
            assert v in graph.es[e].tuple or not touch(grown(box, CLEAR), segment), (e, v)
    for (_, a), (_, b) in combinations(segments, 2):
        shared = [min(a[i + 2], b[i + 2]) - max(a[i], b[i]) for i in (0, 1)]
        assert not (max(shared) > 0.1 and -CLEAR < min(shared) < -1e-6), (a, b)

    owner = {
        text: v
        for v, vertex in enumerate(scene.vertices)
        for text in vertex.label
        if text.text != "out"
    }
    texts = [(text, text_box([text])) for text in scene.texts()]
    for (one, a), (other, b) in combinations(texts, 2):
        assert not touch(a, b), (one, other)
    sides = [
        bounds(pair)
        for left, bottom, right, top in layout.groups.values()
        for pair in pairwise(
            [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
        )
    ]
    for text, area in texts:
        assert min(area) >= 0 and area[2] <= scene.width and area[3] <= scene.height
        assert not any(touch(area, box) for v, box in boxes.items() if v != owner.get(text)), text
        assert text in owner or not any(touch(area, line) for _, line in segments), text
        assert not any(touch(area, side) for side in sides), text
    for edge in scene.edges:
        parts = [bounds(pair) for pair in pairwise(edge.line.pieces[0])]
        if edge.label:
            assert any(touch(grown(text_box(edge.label), 22), line) for line in parts), edge.label


def assert_ports(graph, picture):
    """Check that an edge at a cell starts in the half of its side that holds that cell's text."""
    scene = picture._scene
    for e, line in enumerate(picture.lines):
        attributes = graph.es[e].attributes()
        for end, v, name in (0, graph.es[e].source, "tail"), (-1, graph.es[e].target, "head"):
            cell = attributes.get(f"{name}_port")
            if cell and line and scene.vertices[v].visible and not attributes.get(f"{name}_group"):
                (x, y), beyond = line[end], line[1 + 3 * end]
                axis = int(abs(beyond[0] - x) > abs(beyond[1] - y))
                middles = {
                    t.text: (t.x, t.y + 5)[axis] for t in scene.vertices[v].label if t.text in "ABC"
                }
                box = picture.boxes[v]
                middle, cell_middle = (box[axis] + box[axis + 2]) / 2, middles[cell.upper()]
                assert abs(cell_middle - middle) < 1 or ((x, y)[axis] > middle) == (
                    cell_middle > middle
                )


def run_case(seed, size=9):
    """Draw and check one random diagram, and return the engine that drew it."""
    text, rankdir, rows = random_dot(seed, size)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = pcod.read_graph(io.StringIO(text))
        picture = pcod.draw(graph, levels=True)
    if picture.layout.method != "levels":
        assert any("Graphviz failed" in str(warning.message) for warning in caught)
        return "grid"
    assert_diagram(graph, picture, ALONG[rankdir])
    assert_ports(graph, picture)
    for row in rows:
        along = [picture.layout[v][ALONG[rankdir]] for v in row]
        assert math.isclose(min(along), max(along))
    if seed % 4 == 0:
        again = pcod.draw(graph, picture.layout)
        assert (again.boxes, again.lines) == (picture.boxes, picture.lines)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            assert pcod.draw(graph, previous=picture).svg() == picture.svg()
    return "levels"


if __name__ == "__main__":
    outcomes = dict.fromkeys(("levels", "grid", "FAILED"), 0)
    first, last, *size = map(int, sys.argv[1:])
    for case in range(first, last):
        try:
            outcomes[run_case(case, *size)] += 1
        except Exception:
            outcomes["FAILED"] += 1
            print(f"seed {case}\n{traceback.format_exc(limit=-2)}", flush=True)
    print(outcomes)
    sys.exit(outcomes["FAILED"] > 0)
