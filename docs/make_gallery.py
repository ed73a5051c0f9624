"""Write gallery.md, its pictures and the README's: ``python docs/make_gallery.py``.

The code under each picture is the code that made it.
"""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

import igraph

import pcod_ogdf as pcod
from pcod_ogdf import cli

DOCS = Path(__file__).resolve().parent
NOTE_COLOR = "#b4400a"
IMPORTS = "import igraph\nimport pcod_ogdf as pcod\nfrom pcod_ogdf import generators"

# The file's name, the heading, what to see, and the code.
ENTRIES = (
    (
        "modules",
        "A dense graph",
        "Imports among the modules of a package. Each dot is a junction.",
        'picture = pcod.draw("examples/modules.csv")',
    ),
    (
        "review",
        "A diagram on levels",
        "The DOT file has ports, a cluster and a `rank=same`.",
        'picture = pcod.draw("examples/review.gv")',
    ),
    (
        "services",
        "Groups",
        "The frames are the DOT file's clusters, here on the grid.",
        'services = pcod.read_graph("examples/services.gv")\n'
        "picture = pcod.draw(services, levels=False)",
    ),
    (
        "services-edited",
        "After an edit",
        "With `previous`, the new vertex finds a place and the others keep their order.",
        'services.add_vertex("search", color="gold", group_path=("cluster_shop",))\n'
        'services.add_edges([("storefront", "search"), ("search", "products")])\n'
        "picture = pcod.draw(services, previous=picture)",
    ),
    (
        "order",
        "A state machine",
        "Each label lies on a part of its edge that no other edge shares.",
        'picture = pcod.draw("examples/order.graphml")',
    ),
    (
        "turnstile",
        "Loops and parallel edges",
        "Shapes, colours and dashes come from the DOT file.",
        'picture = pcod.draw("examples/turnstile.gv")',
    ),
    (
        "imports",
        "A dependency graph",
        "This one flows to the right. The modules that depend on `database` are marked.",
        'graph = pcod.read_graph("examples/imports.csv")\n'
        'marked = dict.fromkeys(graph.subcomponent("database", mode="in"), "moccasin")\n'
        'picture = pcod.draw(graph, direction="right", vertex_color=marked)',
    ),
    (
        "water",
        "Edges in both directions",
        "Even without arrowheads, an edge starts at a top or a bottom and ends at a side.",
        'picture = pcod.draw("examples/water.gml", arrows=False)',
    ),
    (
        "crossings",
        "Crossings",
        "Without junctions, an edge steps aside rather than turn at a crossing.",
        'graph = igraph.Graph.Full_Bipartite(4, 4, directed=True, mode="out")\n'
        'picture = pcod.draw(graph, vertex_label=list("abcdWXYZ"), vertex_color="type", '
        "junctions=False)",
    ),
    (
        "dots",
        "Dots",
        "A vertex without a label is a dot. This is a random 2-modal digraph.",
        "graph, _ = generators.bimodal_graph(60, seed=1, density=0.5)\npicture = pcod.draw(graph)",
    ),
    (
        "independent-bends",
        "Independent bends",
        "With the fewest bends in all, one edge of the paper's G_2 has four independent bends.",
        "graph, embedding = generators.g_k(2)\n"
        'picture = pcod.draw(graph, embedding=embedding, objective="bends", '
        'view="independent-bends")',
    ),
    (
        "g_r",
        "G_R",
        "A dummy vertex stands wherever an edge leaves a bundle.",
        "graph, embedding = generators.irreducible_triangulation(10, seed=1)\n"
        'picture = pcod.draw(graph, embedding=embedding, view="G_R", vertex_label=range(10))',
    ),
    (
        "rectangular-dual",
        "The rectangular dual",
        "In the dual of the same graph, each edge passes through the wall between two rectangles.",
        'picture = pcod.draw(graph, embedding=embedding, view="rectangular-dual", '
        "vertex_label=range(10))",
    ),
)


def run_readme_command(output: str) -> None:
    """Run the README's command for this output, and write that into the gallery."""
    readme = (DOCS.parent / "README.md").read_text("utf-8")
    (arguments,) = re.findall(rf"pcod (examples/.*) -o {output}", readme)
    if cli.main([*arguments.split(), "-o", str(DOCS / "gallery" / output)]):
        raise SystemExit(f"The README's command for {output} failed.")


def annotated_figure() -> str:
    """Draw a small picture that names a trunk, a bar, a junction and a crossing."""
    graph = igraph.Graph.TupleList(["ax", "ay", "bx", "bz"], directed=True)
    places = {"a": (0, 3), "b": (1, 3), "x": (3, 2), "y": (3, 1), "z": (3, 0)}
    coords = [places[name] for name in graph.vs["name"]]
    bends = [[(coords[tail][0], coords[head][1])] for tail, head in graph.get_edgelist()]
    layout = pcod.PCODLayout(coords)
    layout.edge_routing, layout.junctions = bends, 1
    picture = pcod.draw(graph, layout, spacing=32, corner_radius=12)
    (left, top), (_, row_x), (_, row_y), (column_b, _), (right, _) = (
        (x, picture.size[1] - y) for x, y in picture.layout.coords
    )
    notes = (
        _note("trunk", left, top + 30, rise=-12),
        _note("junction", column_b + 6, row_x - 7, rise=-26),
        _note("bar", right - 63, row_x + 1, rise=28),
        _note("crossing", column_b + 2, row_y + 1, rise=26),
    )
    return picture.svg().replace("</svg>", "".join(notes) + "</svg>")


def _note(word: str, x: float, y: float, rise: float) -> str:
    """Return the SVG of a word to the right of a point, with a line that leads to it."""
    return (
        f'<path d="M{x + 2:.1f},{y:.1f} l14,{rise * 0.7:.1f}" stroke="{NOTE_COLOR}"/>\n'
        f'<text x="{x + 19:.1f}" y="{y + rise * 0.7 + 5:.1f}" fill="{NOTE_COLOR}" font-size="14" '
        f'font-style="italic" font-family="Helvetica, Arial, sans-serif">{word}</text>\n'
    )


def main() -> None:
    """Draw every picture, and write the page."""
    os.chdir(DOCS.parent)
    (DOCS / "gallery").mkdir(exist_ok=True)
    run_readme_command("shop.svg")
    run_readme_command("overview.svg")
    (DOCS / "gallery" / "reading.svg").write_text(annotated_figure(), encoding="utf-8")
    parts = [
        "# Gallery",
        "`python docs/make_gallery.py` makes this page. The examples run in a clone, after:",
        f"```python\n{IMPORTS}\n```",
    ]
    names: dict[str, Any] = {}
    for name, heading, caption, code in ENTRIES:
        exec(f"{IMPORTS}\n{code}", names)
        names["picture"].save(DOCS / "gallery" / f"{name}.svg")
        parts += [f"## {heading}", caption, f"![{heading}](gallery/{name}.svg)"]
        parts.append(f"```python\n{code}\n```")
    (DOCS / "gallery.md").write_text("\n\n".join(parts) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
