"""The ``pcod`` command."""

import io
import itertools
import json
import os
import pty
import select
import signal
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import igraph
import pytest
from interrupts import interruptible

from pcod_ogdf import __version__, cli, layout_pcod, verify
from pcod_ogdf.files import read_graph

EXAMPLES = Path(__file__).parents[2] / "examples"
WATER, IMPORTS = EXAMPLES / "water.gml", EXAMPLES / "imports.csv"
COMMAND = [sys.executable, "-m", "pcod_ogdf"]


@pytest.fixture
def pcod(capfd, monkeypatch, tmp_path):
    """Runs the command in this process and in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = cli.main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        out, err = capfd.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


def verified(text):
    drawing = json.loads(text)
    graph = igraph.Graph(n=len(drawing["coords"]), edges=drawing["edges"], directed=True)
    return verify(graph, SimpleNamespace(coords=drawing["coords"], edge_routing=drawing["routes"]))


def test_json_is_the_layout_with_these_options(pcod):
    options = (
        "--style upward --method flow --objective bends --compact --vertex-size 40,10 --seed 3"
    )
    run = pcod(IMPORTS, "-f", "json", "--time-limit", 100, *options.split())
    graph = read_graph(IMPORTS)
    layout = layout_pcod(
        graph,
        style="upward",
        method="flow",
        objective="bends",
        compact=True,
        vertex_size=(40, 10),
        seed=3,
    )
    drawing = json.loads(run.out)
    assert (run.status, run.err, drawing["version"], drawing["method"]) == (0, "", 1, "flow")
    assert (drawing["coords"], drawing["routes"]) == (layout.coords, layout.edge_routing)
    assert drawing["names"] == graph.vs["name"] and verified(run.out).upward


def test_undirected_edges_are_listed_as_they_are_drawn(pcod):
    run = pcod("-f", "json", stdin="graph { a -- b -- c -- a -- d; d -- b }")
    assert json.loads(run.out)["directed"] is False and verified(run.out).distinct


def test_svg_from_standard_input_to_standard_output(pcod):
    run = pcod(stdin="from,to\nList<T>,完了\n")
    texts = ElementTree.fromstring(run.out).iterfind(".//{*}text")
    assert [text.text for text in texts] == ["List<T>", "完了"]


@pytest.mark.parametrize(
    ("name", "mark"),
    [("a.SVG", b"<svg"), ("a.html", b"<html"), ("a.png", b"PNG"), ("a.tikz", b"tikzpicture")],
)
def test_the_suffix_chooses_the_format(pcod, name, mark):
    run = pcod("-o", name, "--no-arrows", "--spacing", 20, "--sources-on-top", stdin="a,b")
    assert (run.status, run.out, os.listdir()) == (0, "", [name])
    assert mark in Path(name).read_bytes()


def test_an_embedding_is_taken_from_a_rotation_a_sketch_or_an_earlier_run(pcod):
    def turn(embedding):
        Path("embedding.json").write_text(embedding)
        run = pcod("--embedding", "embedding.json", "-f", "json", stdin="a,b\nb,c\nc,a")
        drawing = json.loads(run.out)
        ring = [p for v in range(3) for p in (drawing["coords"][v], *drawing["routes"][v])]
        area = sum(p[0] * q[1] - p[1] * q[0] for p, q in itertools.pairwise([*ring, ring[0]]))
        return area > 0, run.out

    for is_counter_clockwise in True, False:
        rotation = {"rotation": [[0, 5], [1, 2], [3, 4]], "outer_dart": int(is_counter_clockwise)}
        sketch = {"coords": [[0, 0], [1, 0], [0, 1 if is_counter_clockwise else -1]]}
        for given in rotation, sketch:
            found, output = turn(json.dumps(given))
            assert found == turn(output)[0] == is_counter_clockwise


K5 = "".join(f"{a},{b}\n" for a, b in itertools.combinations("abcde", 2))


@pytest.mark.parametrize(
    ("arguments", "stdin", "status", "message"),
    [
        (["missing.gv"], "", 1, "missing.gv: it can't be read"),
        ([], "source,target\na\n", 1, "standard input, line 2: 'a' has no target"),
        ([], "left,right\n1,2\n2,3", 1, "with --columns"),
        (["--no-crossings"], K5, 1, "Leave out --no-crossings"),
        (["--style", "upward"], "a,b\nb,a", 1, "cycle"),
        (["--time-limit", "-1"], "a,b", 1, "--time-limit must be"),
        (["--vertex-size", "big"], "a,b", 1, "neither W,H nor"),
        (["--embedding", "missing.json"], "a,b", 1, "missing.json: No such file"),
        (["--embedding", "old.svg"], "a,b", 1, "old.svg: line 1: the JSON is broken"),
        (["old.svg"], "", 1, "it is the input"),
        (["-o", "nowhere/a.svg"], "a,b", 1, "its folder does not exist"),
        (["-o", "a.docx"], "a,b", 2, "or give --format"),
        (["--style", "round"], "a,b", 2, "invalid choice"),
        (["-f", "json", "--no-arrows"], "a,b", 2, "for pictures"),
    ],
)
def test_a_failure_is_one_line_and_leaves_the_output(pcod, arguments, stdin, status, message):
    Path("old.svg").write_text("old")
    run = pcod("-o", "old.svg", *arguments, stdin=stdin)
    assert (run.status, run.out, run.err.count("\n")) == (status, "", 1)
    assert run.err.startswith("pcod: ") and message in run.err
    assert os.listdir() == ["old.svg"] and Path("old.svg").read_text() == "old"


def test_a_write_that_fails_half_way_leaves_the_output(pcod, monkeypatch):
    def disk_full(*paths):
        raise OSError(28, "No space left on device")

    Path("old.json").write_text("old")
    monkeypatch.setattr(Path, "replace", disk_full)
    run = pcod("-o", "old.json", stdin="a,b")
    assert (run.status, run.err) == (
        1,
        "pcod: old.json can't be written: No space left on device\n",
    )
    assert os.listdir() == ["old.json"] and Path("old.json").read_text() == "old"


def test_links_permissions_and_pipes_stay_what_they_are(pcod):
    Path("real").touch(mode=0o600)
    Path("link.json").symlink_to("real")
    pcod("-o", "link.json", stdin="a,b")
    assert Path("link.json").is_symlink() and Path("real").stat().st_mode & 0o777 == 0o600

    os.mkfifo("pipe.json")
    received = []
    reader = threading.Thread(
        target=lambda: received.append(Path("pipe.json").read_text()), daemon=True
    )
    reader.start()
    pcod("-o", "pipe.json", stdin="a,b")
    reader.join(60)
    assert received == [Path("real").read_text()] and verified(received[0]).bends == 1


def test_standard_output_has_only_the_result(pcod, monkeypatch):
    def chatty(graph):
        print("from Python")
        os.write(1, b"from C\n")
        return layout_pcod(graph)

    monkeypatch.setattr("pcod_ogdf.command.results.layout_pcod", chatty)
    run = pcod("-f", "json", stdin="a,b")
    assert verified(run.out).bends == 1 and run.err.count("from") == 2


@pytest.mark.filterwarnings("default")
def test_warnings_take_one_line_unless_quiet(pcod):
    table = "boss,worker\na,b\nb,c\nb,d\n"
    assert pcod(stdin=table).err.startswith("pcod: warning: line 1: ")
    assert pcod("-q", stdin=table).err == ""


def test_help_and_version(pcod):
    assert pcod("--version").out == f"pcod {__version__}\n"
    assert "--time-limit SECONDS" in pcod("--help").out


def test_a_terminal_sees_progress_and_ctrl_c_stops_at_once(tmp_path):
    output = tmp_path / "old.svg"
    output.write_text("old")
    screen, terminal = pty.openpty()
    with interruptible(
        [*COMMAND, "-o", output],
        stdin=subprocess.PIPE,  # left open, so the command waits
        stderr=terminal,
    ) as process:
        assert select.select([screen], [], [], 120)[0]
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
    shown = os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)
    assert b" s, reading" in shown and b"\n" not in shown
    assert list(tmp_path.iterdir()) == [output] and output.read_text() == "old"


def test_a_closed_pipe_ends_the_command_silently():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, WATER], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (128 + signal.SIGPIPE, b"")
