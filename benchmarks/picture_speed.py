"""What room for boxes, and a picture, cost beside the layout itself."""

from __future__ import annotations

import argparse

import numpy as np
from common import print_table, timed

import pcod_ogdf as pcod
from pcod_ogdf.engines.spacing.fitting import make_room
from pcod_ogdf.generators import random_multigraph
from pcod_ogdf.model.digraph import Digraph
from pcod_ogdf.model.drawing import Drawing
from pcod_ogdf.model.verify import inspect_drawing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[1_000, 10_000, 100_000])
    sizes = parser.parse_args().sizes
    measure(10)  # loads OGDF
    header = ("vertices", "layout s", "room s", "room / layout", "draw s", "SVG s", "SVG MB")
    print_table(header, map(measure, sizes))


def measure(n: int) -> tuple[object, ...]:
    """A multigraph with twice as many edges, in the fastest method that draws every one."""
    graph, embedding = random_multigraph(n, 2 * n, seed=1)
    layout, layout_seconds = timed(
        pcod.layout_pcod, graph, embedding=embedding, method="incremental", compact=True
    )
    drawing = Drawing.from_routes(Digraph.from_igraph(graph), layout.coords, layout.edge_routing)
    boxes = np.random.default_rng(1).uniform((30, 20), (120, 40), (n, 2))
    roomy, room_seconds = timed(make_room, drawing, boxes)
    inspect_drawing(roomy)
    picture, draw_seconds = timed(pcod.draw, graph, layout, vertex_label=range(n))
    svg, svg_seconds = timed(picture.svg)
    ratio = room_seconds / layout_seconds
    return n, layout_seconds, room_seconds, ratio, draw_seconds, svg_seconds, len(svg) / 1e6


if __name__ == "__main__":
    main()
