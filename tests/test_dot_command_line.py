"""pcod-dot: dot's arguments, dot's conventions in its output, and what it leaves to Graphviz."""

import io
import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import graphviz
import networkx
import pydot
import pytest
from as_dot import is_ours, only_dot_on_path
from matplotlib.image import imread, imsave

from pcod_ogdf.command.dot import command

XLINK = "{http://www.w3.org/1999/xlink}"
LINKED = r"""digraph G {
    node [style=filled, fontcolor=none, target=_top, URL="\N.html"]
    subgraph cluster_x { URL="x.html"; a [fillcolor=red, shape=box, id=first, class="big red"] }
    b [fillcolor=blue, shape=diamond]; c [fillcolor="#00ff00", tooltip="<\"c\">\n&"]
    a -> b [color=orange, URL="ab.html", target=_blank]; a -> c; b -> c; a -> c [class=twin]
}"""


@pytest.fixture
def dot(tmp_path, monkeypatch, capfdbinary):
    """Runs the command on g.gv. Returns the status, the output, and the lines of standard error."""
    only_dot_on_path(tmp_path, monkeypatch)

    def run(text, *flags):
        Path("g.gv").write_bytes(text if isinstance(text, bytes) else text.encode())
        status = command.main(["g.gv", *flags])
        out, err = capfdbinary.readouterr()
        return status, out, err.decode().splitlines()

    return run


def groups(svg, kind):
    graph = ElementTree.fromstring(svg).find("{*}g")
    return [g for g in graph if g.get("class", "").partition(" ")[0] == kind]


def titles(svg, kind):
    return sorted(g.findtext("{*}title") for g in groups(svg, kind))


def points(svg):
    return tuple(map(int, re.search(rb'\n<svg width="(\d+)pt" height="(\d+)pt"', svg).groups()))


def heights(svg):
    return {t.text: float(t.get("y")) for t in ElementTree.fromstring(svg).iterfind(".//{*}text")}


def test_the_svg_has_dots_groups_and_links(dot):
    status, svg, said = dot(LINKED, "-Tsvg")
    assert (status, said) == (0, []) and is_ours(svg)
    assert titles(svg, "node") == ["a", "b", "c"] and titles(svg, "cluster") == ["cluster_x"]
    assert titles(svg, "edge") == ["a->b", "a->c", "a->c", "b->c"]
    by_id = {g.get("id"): g for kind in ("node", "edge", "cluster") for g in groups(svg, kind)}
    assert by_id["first"].get("class") == "node big red"
    assert by_id["edge4"].get("class") == "edge twin" and by_id["edge4"].find("{*}path") is not None
    links = {name: a for name, g in by_id.items() for a in g.iterfind(".//{*}a")}
    assert {name: (a.get(f"{XLINK}href"), a.get("target")) for name, a in links.items()} == {
        "first": ("a.html", "_top"),
        "node2": ("b.html", "_top"),
        "node3": ("c.html", "_top"),
        "edge1": ("ab.html", "_blank"),
        "clust1": ("x.html", None),
    }
    assert links["node3"].get(f"{XLINK}title") == '<"c">\n&'
    assert all(-points(svg)[1] < y < 0 for y in heights(svg).values())


def test_hidden_and_odd_things_keep_the_svg_well_formed(dot):
    text = r"""graph "a&b" { stylesheet="s.css"; h [style=invis]; h -- "<x>" [style=invis]
        "<x>" -- y [label=<<table bgcolor="pink"><tr><td>on pink</td></tr></table>>]
        y [URL="\ref A::b", id="\"", class="<"]; z [URL="javascript:go()"] }"""
    status, svg, said = dot(text, "-Tsvg")
    assert (status, titles(svg, "node"), titles(svg, "edge")) == (0, ["<x>", "y", "z"], ["<x>--y"])
    assert re.findall(rb'xlink:href="(.*?)"', svg) == [rb"\ref A::b"] and len(said) == 1
    assert svg.index(b"#ffc0cb") < svg.index(b">on pink<") and b'stylesheet href="s.css"' in svg


@pytest.mark.parametrize("flags", [[], ["-Gdpi=200"], ["-Gsize=1,1"], ["-Gsize=5!", "-Gdpi=50"]])
def test_the_map_fits_the_png(dot, flags):
    assert dot(LINKED, "-Tpng", "-og.png", *flags) == (0, b"", [])
    _, image_map, _ = dot(LINKED, "-Tcmapx", *flags)
    assert image_map.startswith(b'<map id="G" name="G">\n')
    image, areas = imread("g.png")[..., :3], ElementTree.fromstring(image_map)
    assert image_map.count(b"\n") == len(areas) + 2 and areas[-1].get("href") == "x.html"
    for name, color in ("a", (1, 0, 0)), ("b", (0, 0, 1)), ("c", (0, 1, 0)):
        coords = json.loads(f"[{areas.find(f'''*[@href='{name}.html']''').get('coords')}]")
        ys, xs = (abs(image - color).sum(axis=2) < 0.3).nonzero()
        for painted, listed in (xs, coords[0::2]), (ys, coords[1::2]):
            slack = 2 + 0.1 * (max(listed) - min(listed))  # the outline covers a diamond's tips
            assert (painted.min(), painted.max()) == pytest.approx(
                (min(listed), max(listed)), abs=slack
            )


def test_size_dpi_and_fontsize_hold(dot):
    def pixels(*flags):
        return imread(io.BytesIO(dot(LINKED, "-Tpng", *flags)[1])).shape[1::-1]

    width, height = points(dot(LINKED, "-Tsvg")[1])
    assert pixels() == pytest.approx((width * 96 / 72, height * 96 / 72), abs=2)
    assert pixels("-Gdpi=144") == pytest.approx((2 * width, 2 * height), abs=2)
    assert max(pixels("-Gsize=1.5,1.5", "-Gdpi=100")) == 150
    assert points(dot(LINKED, "-Tsvg", "-Gsize=30,30")[1]) == (width, height)
    assert max(points(dot(LINKED, "-Tsvg", "-Gsize=30,30!")[1])) == 30 * 72
    assert points(dot(LINKED, "-Tsvg", "-Gsize=0,x", "-Gdpi=-1")[1]) == (width, height)
    page = re.search(rb"MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", dot(LINKED, "-Tpdf", "-Gsize=1")[1])
    assert max(map(float, page.groups())) == pytest.approx(72)
    small = dot("digraph { a [penwidth=0.5] }", "-Tsvg", "-Nfontsize=10")[1]
    assert b'font-size="10"' in small and b'stroke-width="0.5"' in small


def test_attributes_on_the_command_line_beat_the_files_defaults(dot):
    text = "digraph { rankdir=TB; node [color=blue]; a -> b; b [color=orange] }"
    _, svg, _ = dot(text, "-Kdot", "-T", "svg", "-Grankdir=LR", "-Ncolor=red", "-Elabel=hi")
    assert heights(svg)["a"] == heights(svg)["b"] and "hi" in heights(svg)
    strokes = [g.find("{*}path").get("stroke") for g in groups(svg, "node")]
    assert strokes == ["#ff0000", "#ffa500"]


def test_formats_and_files_pair_up(dot):
    status, out, _ = dot("digraph { a }", "-o", "1", "-o2", "-Tsvg", "-T", "pdf", "-Tcmapx")
    assert status == 0 and is_ours(Path("1").read_bytes())
    assert Path("2").read_bytes().startswith(b"%PDF") and out.startswith(b'<map id="%3"')


def test_several_files_and_graphs(dot):
    two = "digraph { a }\n/* } */ graph { charset=latin1; \xe9 }\n".encode("latin-1")
    Path("h.gv").write_text("digraph { c }")
    assert dot(two, "h.gv", "-Tsvg:cairo", "-O") == (0, b"", [])
    found = {path.name: titles(path.read_bytes(), "node") for path in Path().glob("*.svg")}
    assert found == {"g.gv.cairo.svg": ["a"], "g.gv.2.cairo.svg": ["é"], "h.gv.cairo.svg": ["c"]}
    assert dot(two, "h.gv", "-Tsvg")[1].count(b"</svg>") == 3
    _, _, (said,) = dot(two, "-Tsvg", "-oone.svg")
    assert "-O" in said and titles(Path("one.svg").read_bytes(), "node") == ["a"]


@pytest.mark.parametrize(
    ("text", "flags", "cause", "sign"),
    [
        ("digraph { a }", [], "the format is dot", b"pos="),
        ("digraph { a }", ["-Tplain"], "the format is plain", b"node a "),
        ("digraph { a }", ["-Tjson", "-Nshape=egg"], "the format is json", b'"egg"'),
        ("digraph { a }", ["-Tsvg", "-Tgif", "-o/dev/stdout", "-ox"], "format is gif", b"<ellipse"),
        ("digraph { a }", ["-Tsvg", "-Kneato"], "the engine is neato", b"<ellipse"),
        ("digraph { layout=circo; a }", ["-Tsvg"], "the engine is circo", b"<ellipse"),
        ('digraph { a [image="i.png"] }', ["-Tsvg"], "images", b"<image"),
        (
            'digraph { a [label=<<table><tr><td><IMG src="i.png"/></td></tr></table>>] }',
            ["-Tsvg"],
            "images",
            b"<image",
        ),
    ],
)
def test_the_rest_goes_to_graphviz_with_one_line(dot, text, flags, cause, sign):
    imsave("i.png", [[0, 1]])
    status, out, (said,) = dot(text, *flags)
    assert status == 0 and sign in out and "left to Graphviz" in said and cause in said
    assert dot(text, *flags, "-q")[2] == []


def test_what_only_dot_accepts_and_our_own_faults_break_no_build(dot, monkeypatch):
    status, svg, said = dot("digraph { 1a }", "-Tsvg")
    assert (status, titles(svg, "node")) == (0, ["1", "a"]) and "badly delimited" in said[0]
    monkeypatch.setattr(command.Canvas, "of", lambda parsed: 1 / 0)
    status, svg, (said,) = dot("digraph { a }", "-Tsvg")
    assert (status, titles(svg, "node")) == (0, ["a"]) and "ZeroDivisionError" in said


@pytest.mark.parametrize(
    ("text", "flags", "status", "message"),
    [
        ("digraph { a }\n\ndigraph { a -> }", ["-Tsvg"], 1, "g.gv: syntax error in line 3"),
        ("digraph { a", ["-Tsvg"], 1, "syntax error"),
        ("digraph { a }", ["-Tsvg", "missing.gv"], 2, "can't open missing.gv"),
        ("digraph { a }", ["-Tsvg", "-ono/g.svg"], 1, "no/g.svg can't be written"),
        ("digraph { a }", ["-Tnone"], 1, '"none" not recognized'),
        ("digraph { a }", ["-Zap"], 1, "-Zap is unknown"),
        ("digraph { a }", ["-T"], 1, "-T needs a value"),
        ("digraph { a }", ["-N"], 1, "-N needs an attribute"),
        ("digraph { a }", ["-T?"], 1, "Use one of: canon"),
        ("digraph { a }", ["-V"], 0, "(pcod "),
    ],
)
def test_statuses(dot, text, flags, status, message):
    found, _, said = dot(text, *flags)
    assert found == status and message in said[-1] and len(said) == 1 + ("-Tnone" in flags)


def test_no_graph_is_no_error(dot):
    assert dot("// nothing\n", "-Tsvg", "-og.svg") == (0, b"", []) and not Path("g.svg").exists()


def test_python_graphviz(dot):
    graph = graphviz.Digraph(body=["a -> b"])
    assert graphviz.version() >= (14,) and titles(graph.pipe(format="svg"), "edge") == ["a->b"]
    assert is_ours(Path(graph.render("saved.gv", format="png")).read_bytes())


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # pydot's, of pyparsing
def test_pydot_and_networkx(dot):
    graph = networkx.DiGraph([("a", "b")])
    assert is_ours(pydot.graph_from_edges(graph.edges, directed=True).create(format="svg"))
    at = networkx.nx_pydot.pydot_layout(graph, prog="dot")
    assert at["a"][1] > at["b"][1]


def test_the_name_of_a_link_chooses_the_engine(dot):
    Path("bin/twopi").symlink_to("dot")
    done = subprocess.run(["twopi", "-Tsvg"], input=b"graph { a }", capture_output=True)
    assert b"<ellipse" in done.stdout and b"the engine is twopi" in done.stderr
