"""The command's flags for large graphs."""

import json
from pathlib import Path

import pytest

from pcod_ogdf import cli

NEW = """from,to,weight,calls
app.main,app.ui.menu,5,1
app.main,app.db.store,1,1
app.ui.menu,app.ui.icons,1,1
app.ui.menu,app.db.store,4,1
app.ui.icons,app.db.sql.query,3,1
app.db.store,app.ui.menu,1,9
"""


@pytest.fixture
def drawn(tmp_path, monkeypatch):
    """Returns the JSON beside the picture of these flags."""
    monkeypatch.chdir(tmp_path)
    Path("new.csv").write_text(NEW)
    Path("new.old").write_text(NEW.replace("app.main,app.db.store", "app.cli.run,app.db.store"))

    def run(flags):
        assert cli.main(["new.csv", *flags.split(), "-o", "a.json", "-o", "a.svg"]) == 0
        drawing = json.loads(Path("a.json").read_text())
        drawing["y"] = {n: y for n, (_, y) in zip(drawing["names"], drawing["coords"], strict=True)}
        return drawing

    return run


def test_an_architect_s_overview(drawn):
    drawing = drawn("--group-by-prefix --fold --reduce --back-edge-color red")
    assert drawing["labels"] == ["main", "ui", "db"]
    assert drawing["edges"] == [[0, 1], [1, 2], [2, 1]]
    assert drawing["y"]["app.main"] > drawing["y"]["app.ui"] > drawing["y"]["app.db"]
    svg = Path("a.svg").read_text()
    assert "1 implied edge is not shown" in svg and "#ff0000" in svg


def test_other_weights_are_summed_and_steer(drawn):
    y = drawn("--group-by-prefix --fold --reduce --weights calls")["y"]
    assert y["app.db"] > y["app.ui"]


def test_open_folds_the_rest(drawn):
    drawing = drawn("--group-by-prefix --open db")
    assert drawing["labels"] == ["main", "ui", "store", "sql"]
    assert [group["path"] for group in drawing["groups"]] == [["db"]]


def test_focus_counts_steps_and_keeps_its_vertex_unfolded(drawn):
    assert drawn("--focus app.ui.icons --downstream 0")["names"] == ["app.ui.menu", "app.ui.icons"]
    assert len(drawn("--focus app.ui.icons --upstream all --downstream 0")["names"]) == 4
    labels = drawn("--group-by-prefix --fold --focus app.ui.icons")["labels"]
    assert labels == ["menu", "icons", "db"]


def test_since_compares_before_it_folds(drawn):
    assert drawn("--since {}.old --group-by-prefix --fold")["labels"] == ["main", "ui", "db", "cli"]
    assert "removed" in Path("a.svg").read_text()


def test_groups_from_an_attribute_fold(drawn):
    Path("new.csv").write_text("digraph { a [team=x]; b [team=x]; c [team=y]; a -> c; b -> c }")
    assert drawn("--input-format dot --groups team --fold")["names"] == ["x", "y"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--focus app.mian", "--focus: there is no vertex or group 'app.mian'. Did you mean 'app."),
        ("--group-by-prefix --open app.iu", "--open: there is no group 'app.iu'. Did you mean"),
        ("--fold", "give --group-by-prefix or --groups"),
        ("--since none.csv", "none.csv"),
        ("--upstream 2", "--upstream needs --focus"),
        ("--fold 0", "at least 1"),
        ("--weights size", "'size'"),
    ],
)
def test_mistakes_are_named(drawn, capfd, flags, message):
    try:
        status = cli.main(["new.csv", *flags.split(), "-o", "a.svg"])
    except SystemExit as stop:
        status = stop.code
    assert status and message in capfd.readouterr().err


def test_an_illegible_picture_names_the_flags_that_help(drawn, capfd):
    rows = (f"app.p{v % 3}.m{v},app.p{(v + 1) % 3}.m{v + 1}\n" for v in range(150))
    Path("new.csv").write_text("from,to\n" + "".join(rows))
    drawn("--levels")
    assert "Try --group-by-prefix --fold, --reduce, --focus NAME" in capfd.readouterr().err
    drawn("--group-by-prefix --fold")
    assert capfd.readouterr().err == ""


def test_no_weights_holds_for_the_reduction_too(drawn):
    without = drawn("--reduce --no-weights")
    Path("new.csv").write_text(NEW.replace("weight", "load"))
    assert drawn("--reduce")["coords"] == without["coords"]
    Path("new.csv").write_text(NEW.replace(",1,9", ",90,9"))
    assert drawn("--reduce --no-weights")["coords"] == without["coords"]
    assert drawn("--reduce")["coords"] != without["coords"]


def test_reducing_by_another_attribute_leaves_the_weights_as_they_are(drawn):
    Path("new.csv").write_text("from,to,weight,cost\na,b,90.5,7.5\nb,c,10.5,7.5\nc,a,50.5,1.5\n")
    y = drawn("--reduce --weights cost --edge-color weight --legend")["y"]
    assert y["a"] > y["b"] > y["c"]
    assert all(f">{weight}<" in Path("a.svg").read_text() for weight in (10.5, 90.5))
