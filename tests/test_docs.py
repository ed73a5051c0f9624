"""The manual's links lead somewhere, its examples run, and it agrees with the code."""

import importlib
import importlib.util
import inspect
import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import igraph
import pytest

import pcod_ogdf as pcod
from pcod_ogdf import cli
from pcod_ogdf.command import arguments
from pcod_ogdf.keywords import LayoutKeywords, PictureKeywords

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# An example that needs more than the extra "test" runs where the extra "test-slow" is installed.
OPTIONAL = {"iplotx": "iplotx", "igraph.plot": "cairocffi"}


def text_of(*names):
    return "".join((ROOT / "docs" / f"{name}.md").read_text("utf-8") for name in names)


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
    words, shown = re.search(lead, PAGES[0].read_text("utf-8"), re.DOTALL).groups()
    assert cli.main([*words.split(), "-o", str(tmp_path / "drawn.svg")]) == 0
    assert arrangement(shown)[0]
    assert arrangement(tmp_path / "drawn.svg") == arrangement(shown), "run docs/make_gallery.py"


def test_public_names():
    section = text_of("api").partition("## Public names")[2]
    listed = set()
    for module, names in re.findall(r"^\| `(pcod_ogdf[\w.]*)` \| (.*) \|$", section, re.MULTILINE):
        for name in re.findall(r"`(\w+)`", names):
            assert hasattr(importlib.import_module(module), name)
            listed.add(name)
    stored = ROOT.glob("tests/release/stored/*/names.json")
    released = [name for path in stored for name in json.loads(path.read_text())]
    assert {name.split(":")[1].split(".")[0] for name in released} <= listed
    assert set(pcod.__all__) <= listed


def test_the_readme_links_every_page():
    linked = re.findall(r"\]\(docs/([\w-]+\.md)", PAGES[0].read_text("utf-8"))
    assert set(linked) == {page.name for page in PAGES[1:]}


def test_every_keyword_is_described():
    described = set(re.findall(r"`(\w+)`", text_of("api", "pictures", "groups")))
    endings = re.findall(r"`(\w+)`", text_of("pictures").split("| ending |")[1].split("\n\n")[0])
    described |= {f"{kind}_{ending}" for kind in ("vertex", "edge", "group") for ending in endings}
    assert {*LayoutKeywords.__annotations__, *PictureKeywords.__annotations__} <= described


def test_every_flag_is_described_or_is_a_keyword():
    keywords = {*PictureKeywords.__annotations__, *inspect.signature(pcod.read_graph).parameters}
    described = set(re.findall(r"(?<![\w-])--?[a-z-]+", text_of("command")))
    for action in arguments._parser()._actions:
        if flags := set(action.option_strings):
            assert action.dest in keywords or flags & described, flags


def test_the_architecture_names_files_that_exist():
    package = ROOT / "pcod_ogdf"
    folders = ROOT, package, package / "engines", ROOT / "tests", ROOT / "bindings"
    for path in re.findall(r"([\w/]+(?:/|\.py|\.h))`", text_of("architecture")):
        assert any((folder / path).exists() for folder in folders), path


CYCLE = igraph.Graph.Ring(3, directed=True)
K5 = igraph.Graph([(a, b) for b in range(5) for a in range(b)], directed=True)
PLAIN_DOT = "digraph { a -> b }"


@pytest.mark.parametrize(
    "graph, options, engine",
    [
        (K5, {"method": "flow"}, "topology-shape-metrics"),
        (CYCLE, {"allow_crossings": False}, "topology-shape-metrics"),
        (CYCLE, {"direction": "any", "groups": ["g", "g", None]}, "grid"),
        (CYCLE, {"direction": "any", "previous": [(0, 0), (1, 1), (2, 2)]}, "grid"),
        (CYCLE, {"direction": "right"}, "grid"),
        (CYCLE, {}, "grid"),
        (CYCLE, {"style": "quasi-upward"}, "topology-shape-metrics"),
        (CYCLE, {"direction": "any"}, "topology-shape-metrics"),
        (K5, {"direction": "any"}, "grid"),
        (K5, {"levels": True}, "levels"),
        (PLAIN_DOT, {}, "levels"),
        (PLAIN_DOT, {"junctions": True}, "grid"),
        (PLAIN_DOT, {"arrows": False}, "grid"),
        (PLAIN_DOT, {"arrows": True}, "levels"),
    ],
)
def test_the_tables_of_engines(graph, options, engine):
    method = pcod.draw(graph, **options).layout.method
    assert (method if method in ("grid", "levels") else "topology-shape-metrics") == engine
