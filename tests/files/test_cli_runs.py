"""The command with several inputs, under --watch, and in its first moments."""

import json
import signal
import subprocess
import sys

import pytest
from interrupts import interruptible
from picture_geometry import swapped_pairs

from pcod_ogdf import cli

COMMAND = [sys.executable, "-m", "pcod_ogdf"]


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (
        ("a.csv", "from,to\nx,y\n"),
        ("bad.gv", "digraph {"),
        ("c.csv", "from,to\np,q\n"),
    ):
        (tmp_path / name).write_text(text)
    (tmp_path / "out").mkdir()
    return ["a.csv", "bad.gv", "c.csv"]


@pytest.mark.parametrize(
    ("options", "written"),
    [
        ([], "{}.svg"),
        (["-o", "out/{}.tikz"], "out/{}.tikz"),
        (["-o", "out", "-f", "json"], "out/{}.json"),
    ],
)
def test_a_bad_input_does_not_stop_the_others(inputs, options, written, tmp_path, capsys):
    assert cli.main([*inputs, *options]) == 1
    assert [(tmp_path / written.format(name)).exists() for name in ("a", "bad", "c")] == [
        True,
        False,
        True,
    ]
    error = capsys.readouterr().err
    assert error.startswith("pcod: bad.gv, line 1") and error.count("\n") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.csv", "c.csv", "-o", "one.svg"], "put {} in -o"),
        (["a.csv", "-"], "need files"),
        (["a.csv", "--watch", "-o", "-"], "need files"),
        (["a.csv", "-o", "a.svg", "-o", "a.json", "-f", "svg"], "leave out --format"),
    ],
)
def test_outputs_that_cannot_work_are_wrong_usage(inputs, arguments, message, capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(arguments)
    assert message in capsys.readouterr().err


def test_watch_redraws_from_the_previous_picture_and_survives_a_broken_save(tmp_path):
    source, svg, state = (tmp_path / name for name in ("g.gv", "g.svg", "g.json"))
    edges = "a -> b; a -> c; a -> d; b -> e; b -> f; c -> g"

    def places():
        drawing = json.loads(state.read_text())
        return dict(zip(drawing["names"], drawing["coords"], strict=True))

    source.write_text(f"digraph {{ {edges} }}")
    command = [*COMMAND, source, "-o", svg, "-o", state, "--watch"]
    with interruptible(command, stderr=subprocess.PIPE, text=True) as watcher:
        assert "wrote" in watcher.stderr.readline()
        before, picture = places(), svg.read_text()
        source.write_text("digraph { a ->")
        assert "never closed" in watcher.stderr.readline() and svg.read_text() == picture
        source.unlink()
        source.write_text(f"digraph {{ a -> new; g; f; {edges} }}")
        assert "wrote" in watcher.stderr.readline()
        assert "new" in places() and swapped_pairs(before, places()) == 0
        watcher.send_signal(signal.SIGINT)
        assert watcher.stderr.read() == ""


def test_ctrl_c_during_the_imports_prints_no_traceback(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "pcod_ogdf"]
    with interruptible(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        next(line for line in run.stderr if "igraph" in line)
        run.send_signal(signal.SIGINT)
        assert "Traceback" not in run.stderr.read() and run.wait(60) == -signal.SIGINT


def test_only_pixels_and_pdf_import_matplotlib(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "pcod_ogdf", "-o"]
    for name, is_needed in ("a.svg", False), ("a.png", True):
        done = subprocess.run(
            [*command, tmp_path / name], input="a,b", capture_output=True, text=True, check=True
        )
        assert ("matplotlib.figure" in done.stderr) == is_needed
