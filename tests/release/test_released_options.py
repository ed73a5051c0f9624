"""Every released keyword and flag takes a real value, and the value shows in the result."""

import json
import subprocess
import sys
from pathlib import Path

import igraph
import pytest

import pcod_ogdf as pcod
from pcod_ogdf import cli, generators

LATEST = Path(__file__).parent / "stored" / "8da8745"
RELEASED = json.loads((LATEST / "options.json").read_text())

EDGES = [("a", "b"), ("b", "c"), ("c", "a"), ("a", "d"), ("d", "c")]
K33 = [(u, v) for u in "abc" for v in "def"]
OF_TEXTS = {
    "label": "new",
    "label_color": "red",
    "label_size": 21,
    "label_font": "bold",
    "label_align": "right",
    "label_markup": "<i>new</i>",
    "url": "https://example.org/",
    "tooltip": "a hint",
    "color": "teal",
    "style": "dashed",
}
# A keyword's value, and what else both the plain picture and the changed one need.
KEYWORDS = {
    **{
        f"{kind}_{name}": (value, {"groups": [1, 1, 2, 2], f"{kind}_label": "two\nlong lines"})
        for kind in ("vertex", "edge", "group")
        for name, value in OF_TEXTS.items()
    },
    "vertex_size": ((90, 70), {}),
    "vertex_shape": ("diamond", {}),
    "vertex_frame_color": ("red", {}),
    "vertex_frame_width": (4, {}),
    "vertex_frame_count": (2, {}),
    "vertex_outside_label": ("beside", {}),
    "edge_width": (4, {}),
    "edge_arrow_size": (2, {}),
    "edge_arrow_width": (2, {}),
    "edge_arrowhead": ("odiamond", {}),
    "edge_arrowtail": ("dot", {}),
    "edge_arrow_color": ("red", {}),
    "edge_head_label": ("1", {}),
    "edge_tail_label": ("n", {}),
    "edge_head_port": ("w", {"levels": True}),
    "edge_tail_port": ("e", {"levels": True}),
    "group_frame_color": ("red", {"groups": [1, 1, 2, 2]}),
    "group_frame_width": (4, {"groups": [1, 1, 2, 2]}),
    "levels": ([0, 1, 1, 2], {}),
    "arrows": (False, {}),
    "sources_on_top": (True, {"style": "quasi-upward"}),
    "spacing": (30, {}),
    "corner_radius": (2, {}),
    "margin": (50, {}),
    "background": ("black", {}),
    "palette": (["red", "blue"], {"vertex_color": ["x", "y", "x", "y"]}),
    "legend": (True, {"vertex_color": ["x", "y", "x", "y"]}),
    "title": ("A title", {}),
    "wrap": (40, {"vertex_label": "a label of some words"}),
    "view": ("G_R", {}),
    "style": ("quasi-upward", {}),
    "method": ("incremental", {}),
    "direction": ("LR", {}),
    "groups": ({"a": "x", "b": ("x", "y")}, {}),
    "previous": ({"a": (3, 0), "b": (2, 1), "c": (1, 2), "d": (0, 3)}, {}),
}


@pytest.mark.parametrize("keyword", KEYWORDS)
def test_keyword_changes_the_picture(keyword):
    value, others = KEYWORDS[keyword]
    assert pcod.draw(EDGES, **others | {keyword: value}).svg() != pcod.draw(EDGES, **others).svg()


def test_keywords_of_the_search():
    tested = {"junctions", "allow_crossings", "embedding", "objective", "time_limit", "seed"}
    tested.add("compact")
    assert KEYWORDS.keys() | tested == set(RELEASED["draw"])
    assert pcod.draw(K33, junctions=True).layout.junctions > 0
    assert pcod.draw(K33, junctions=False).layout.junctions == 0
    assert pcod.draw(K33, compact=False).svg() != pcod.draw(K33, compact=True).svg()
    with pytest.raises(pcod.NotPlanarError):
        pcod.draw(K33, allow_crossings=False)
    graph, embedding = generators.g_k(1)
    options = {"embedding": embedding, "objective": "bends", "time_limit": 600}
    assert pcod.draw(graph, **options).layout.bends == 18
    dense = igraph.Graph.Full(7, directed=True)
    assert len({pcod.draw(dense, seed=seed).svg() for seed in (1, 1, 2, 3)}) in (2, 3)


TABLE = "source,target,kind,größe\n" + "".join(
    f"p{'ab'.count(u)}.{u} x,p{'ab'.count(v)}.{v} x,k{e % 2},{e}\n"
    for e, (u, v) in enumerate(EDGES)
)
FLAGS = [
    "-f html",
    "--format tikz",
    "--columns target,source",
    "--direction right",
    "--groups name",
    "--group-by-prefix",
    "--group-by-prefix 1",
    "--style quasi-upward",
    "--method incremental",
    "--no-crossings --objective bends --time-limit 600 --seed 3",
    "--no-compact --no-junctions --direction any",
    "--vertex-size 90,70",
    "--levels",
    "--no-arrows",
    "--style quasi-upward --sources-on-top",
    "--spacing 30",
    "--background black",
    "--vertex-color name --legend",
    "--edge-color kind --palette heat",
    "--wrap 5",
    "--view independent-bends --method incremental",
]
FLAGS_OF_DEFAULTS = (
    "-q --quiet --input-format csv --encoding utf-8 --junctions --compact --arrows --no-groups "
    "--no-levels"
)


def drawn(folder, flags):
    (folder / "in.csv").write_text(TABLE, encoding="utf-8")
    assert cli.main([str(folder / "in.csv"), "--output", str(folder / "out"), *flags.split()]) == 0
    return (folder / "out").read_bytes()


@pytest.mark.parametrize("flags", FLAGS)
def test_flag_changes_the_picture(flags, tmp_path):
    assert drawn(tmp_path, f"-f svg {flags}") != drawn(tmp_path, "-f svg")


def test_flags_that_spell_out_the_defaults(tmp_path):
    assert drawn(tmp_path, f"-f svg {FLAGS_OF_DEFAULTS}") == drawn(tmp_path, "-f svg")


def test_dots_command_line(tmp_path):
    def run(*words, **options):
        launcher = [sys.executable, "-c", "import pcod_command; pcod_command.dot()"]
        return subprocess.run(
            [*launcher, *words], cwd=tmp_path, check=True, capture_output=True, **options
        )

    (tmp_path / "g.gv").write_bytes((LATEST / "kiosk.gv").read_bytes())
    run("-Tpng", "-og.png", "-Tcmapx", "-o", "g.map", "-Kdot", "-q", "g.gv")
    assert (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")
    assert 'href="https://example.org/"' in (tmp_path / "g.map").read_text()
    run("-Tsvg", "-O", "-Nfontcolor=#123456", "-Ecolor=#654321", "g.gv")
    svg = (tmp_path / "g.gv.svg").read_text()
    assert all(part in svg for part in ('class="node"', 'class="cluster"', "#123456", "#654321"))
    assert run("-Tplain", input=b"digraph { a -> b }").stdout.startswith(b"graph ")
    assert b"graphviz version" in run("-V").stderr
