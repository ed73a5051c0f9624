"""Files are written whole or not at all, whatever the state of the disk and the streams."""

import os
import resource
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import igraph
import pytest
from test_cli import COMMAND

from pcod_ogdf import cli, draw

PICTURE = draw(igraph.Graph([(0, 1)], directed=True))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text("from,to\nx,y\n")


@contextmanager
def room_for(size):
    """No file can grow beyond it, as on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize("has_second_name", [False, True])
def test_a_failed_save_leaves_the_old_file(has_second_name):
    Path("a.svg").write_text("old")
    if has_second_name:
        os.link("a.svg", "b.svg")
    before = sorted(os.listdir())
    with pytest.raises(OSError, match=r"too large: 'a\.svg'"), room_for(100):
        PICTURE.save("a.svg")
    assert Path("a.svg").read_text() == "old" and sorted(os.listdir()) == before


def test_save_keeps_links_permissions_and_pipes():
    Path("real").write_text("long " * 9000)
    Path("real").chmod(0o640)
    Path("soft.svg").symlink_to("real")
    PICTURE.save("soft.svg")
    assert Path("soft.svg").is_symlink() and Path("real").stat().st_mode & 0o777 == 0o640
    Path("real").write_text("long " * 9000)
    os.link("real", "hard.svg")
    PICTURE.save("hard.svg")
    assert Path("real").read_text() == PICTURE.svg()

    os.mkfifo("pipe.svg")
    received = []
    reader = threading.Thread(
        target=lambda: received.append(Path("pipe.svg").read_text()), daemon=True
    )
    reader.start()
    PICTURE.save("pipe.svg")
    reader.join(60)
    assert received == [PICTURE.svg()] and Path("pipe.svg").is_fifo()
    with pytest.raises(FileNotFoundError, match=r"'nowhere/a\.svg'"):
        PICTURE.save("nowhere/a.svg")


def test_a_saved_file_is_newer_than_the_old_one():
    Path("a.svg").touch()
    os.utime("a.svg", (1, 1))
    PICTURE.save("a.svg")
    assert Path("a.svg").stat().st_mtime > 1


def test_no_output_is_replaced_unless_all_are(capsys):
    for name in "x.json", "x.html":
        Path(name).write_text("old")
    with room_for(4000):
        status = cli.main(["a.csv", "-o", "x.json", "-o", "x.html"])
    assert status == 1 and "x.html can't be written" in capsys.readouterr().err
    assert Path("x.json").read_text() == Path("x.html").read_text() == "old"
    assert len(os.listdir()) == 3


@pytest.mark.parametrize("previous", ["./a.json", "here/a.json", "{cwd}/a.json"])
def test_a_path_is_the_same_however_it_is_spelt(previous):
    Path("here").symlink_to(".")
    previous = previous.format(cwd=os.getcwd())
    assert (
        cli.main(["a.csv", "./a.csv", "-o", "a.json", "-o", previous, "--previous", previous]) == 0
    )
    assert '"names": ["x", "y"]' in Path("a.json").read_text()


@pytest.mark.parametrize("closed", [">&-", "<&- >&- 2>&-", "2>/dev/full"])
def test_closed_streams_do_not_matter_to_a_file(closed):
    Path("a.gv").write_text("digraph { x -> y; y [shape=promoter] }")
    command = ["sh", "-c", f'"$@" {closed}', "sh", *COMMAND, "a.gv", "-o", "a.svg"]
    assert subprocess.run(command, timeout=120).returncode == 0
    assert Path("a.svg").read_text().startswith("<svg")


def test_a_closed_standard_output_is_named_if_it_is_needed(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdout", None)
    assert cli.main(["a.csv", "-f", "png"]) == 1
    assert "standard output can't be written: it is closed" in capsys.readouterr().err
