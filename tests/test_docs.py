"""The manual's links lead somewhere, its examples run, and its list of public names is whole."""

import importlib
import importlib.util
import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pcod_ogdf import cli

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# An example that needs more than the extra "test" runs where the extra "test-slow" is installed.
OPTIONAL = {"iplotx": "iplotx", "igraph.plot": "cairocffi"}


def examples(page):
    return re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", [*filter(examples, PAGES)], ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for code in examples(page):
        needs = [package for word, package in OPTIONAL.items() if word in code]
        if all(map(importlib.util.find_spec, needs)):
            exec(compile(code, page.name, "exec"), names)
    assert any("pcod_ogdf" in code for code in examples(page))  # the page shows its own imports


def test_the_first_command_draws_the_picture_below_it(tmp_path, monkeypatch):
    def arrangement(svg):
        texts = list(ElementTree.parse(svg).iterfind(".//{*}text"))
        return [[t.text for t in sorted(texts, key=lambda t: float(t.get(axis)))] for axis in "xy"]

    monkeypatch.chdir(ROOT)
    lead = r"bin/pcod ([^\n]*) -o .*?!\[.*?\]\((.*?)\)"
    arguments, shown = re.search(lead, PAGES[0].read_text("utf-8"), re.DOTALL).groups()
    assert cli.main([*arguments.split(), "-o", str(tmp_path / "drawn.svg")]) == 0
    assert arrangement(shown)[0]
    assert arrangement(tmp_path / "drawn.svg") == arrangement(shown), "run docs/make_gallery.py"


def test_public_names():
    section = (ROOT / "docs/api.md").read_text("utf-8").partition("## Public names")[2]
    listed = set()
    for module, names in re.findall(r"^\| `(pcod_ogdf[\w.]*)` \| (.*) \|$", section, re.MULTILINE):
        for name in re.findall(r"`(\w+)`", names):
            assert hasattr(importlib.import_module(module), name)
            listed.add(name)
    stored = ROOT.glob("tests/release/stored/*/names.json")
    released = [name for path in stored for name in json.loads(path.read_text())]
    assert {name.split(":")[1].split(".")[0] for name in released} <= listed
    assert set(importlib.import_module("pcod_ogdf").__all__) <= listed
