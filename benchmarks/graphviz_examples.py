"""Reads and draws the digraphs of Debian's graphviz-doc, and judges the pictures.

    python benchmarks/graphviz_examples.py /usr/share/doc/graphviz/examples/graphs/directed

The counts are compared with Graphviz's ``gc``. Labels are judged in the SVG file, at the size that
FreeType gives them in the installed fonts. The exit status is 1 if anything is wrong.
"""

from __future__ import annotations

import argparse
import gzip
import re
import subprocess
from collections.abc import Iterator
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

from common import print_table, timed
from engines import is_faulty
from matplotlib import font_manager
from matplotlib.textpath import TextPath

from pcod_ogdf import draw, read_graph

Box = tuple[float, float, float, float]
SVG = "{http://www.w3.org/2000/svg}"
FONTS = ("Helvetica", "Arial", "Liberation Sans", "Nimbus Sans", "DejaVu Sans", "Noto Sans CJK JP")
HEADER = ("graph", "vertices", "edges", "crossings", "bends", "pixels", "seconds")
PROBLEMS = ("wrong counts", "faults", "overlaps")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--save", type=Path, help="a folder for the pictures")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.gv*"))
    if not files:
        parser.error(f"{arguments.folder} has no DOT file")
    draw(read_graph(files[0]), direction="any", levels=False)  # loads OGDF
    rows = [examine(file, arguments.save) for file in files]
    print_table((*HEADER, *PROBLEMS), rows)
    totals = [sum(map(bool, column)) for column in list(zip(*rows, strict=True))[len(HEADER) :]]
    print_table(("graphs", *(f"with {name}" for name in PROBLEMS)), [(len(rows), *totals)])
    raise SystemExit(any(totals))


def examine(file: Path, folder: Path | None) -> tuple[object, ...]:
    graph, name = read_graph(file), file.name.partition(".")[0]
    picture, seconds = timed(draw, graph)
    if folder:
        folder.mkdir(parents=True, exist_ok=True)
        picture.save(folder / f"{name}.svg")
    layout, counts = picture.layout, (graph.vcount(), graph.ecount())
    figures = (
        *counts,
        layout.crossings,
        layout.bends,
        "{:g} x {:g}".format(*picture.size),
        seconds,
    )
    problems = counts != graphviz_counts(file), is_faulty(graph, layout), overlaps(picture.svg())
    return name, *figures, *map(int, problems)


def graphviz_counts(file: Path) -> tuple[int, ...]:
    text = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    answer = subprocess.run(["gc", "-n", "-e"], input=text, capture_output=True, check=True)
    return tuple(map(int, answer.stdout.split()[:2]))


def overlaps(svg: str) -> int:
    """How often a label touches a label, a line or a frame, or a box touches a box."""
    root = ElementTree.fromstring(svg)
    labels = list(label_boxes(root))
    lines = [around(pair) for points in strokes(root, "edges") for pair in pairwise(points)]
    frames = [around(points) for points in strokes(root, "vertices")]
    count = sum(touch(a, b) for a, b in combinations(labels, 2))
    count += sum(touch(label, line) for label in labels for line in lines)
    count += sum(touch(a, b) and not contains(a, b) for a in frames for b in labels)
    # The second frame of a double circle lies inside the first.
    return count + sum(touch(a, b) and not contains(a, b) for a, b in combinations(frames, 2))


def label_boxes(root: ElementTree.Element) -> Iterator[Box]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    font = font_manager.FontProperties(family=[name for name in FONTS if name in installed])
    for text in root.iter(SVG + "text"):
        x, y, size = (float(text.attrib[name]) for name in ("x", "y", "font-size"))
        ink = TextPath((0, 0), (text.text or "").replace("$", r"\$"), size, font).vertices
        (left, bottom), (right, top) = ink.min(axis=0), ink.max(axis=0)
        yield x - (right - left) / 2, y - top, x + (right - left) / 2, y - bottom


def strokes(root: ElementTree.Element, group: str) -> Iterator[list[tuple[float, float]]]:
    """The points of each unbroken stroke, with a curve's control points."""
    for path in root.iterfind(f"{SVG}g[@class='pcod-{group}']/{SVG}path"):
        for stroke in path.attrib["d"].split("M")[1:]:
            yield [(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", stroke)]


def around(points: list[tuple[float, float]] | tuple[tuple[float, float], ...]) -> Box:
    x, y = zip(*points, strict=True)
    return min(x), min(y), max(x), max(y)


def touch(a: Box, b: Box) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def contains(a: Box, b: Box) -> bool:
    return a[0] < b[0] and a[1] < b[1] and b[2] < a[2] and b[3] < a[3]


if __name__ == "__main__":
    main()
