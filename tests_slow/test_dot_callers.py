"""Documentation tools with pcod-dot as the only dot on PATH, and their sites in a browser."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from as_dot import is_ours, only_dot_on_path

DOXYGEN = shutil.which("doxygen")
MODULE = """
class Animal: ...
class Dog(Animal):
    def bark(self) -> None: ...
class Cat(Animal): ...
"""
PAGE = """
Diagrams
========

.. inheritance-diagram:: zoo.animals.Dog zoo.animals.Cat

.. graphviz::

   digraph { start -> home; home [URL="../index.html", target="_top"] }
"""
INDEX = """
Zoo
===

.. toctree:: guide/page

.. automodule:: zoo.animals
   :members:
   :undoc-members:
"""
HEADER = """
struct Point { double x, y; };
class Shape { public: Point centre; };
class Circle : public Shape {};
class Polygon : protected Shape { public: Point first; };
class Wide {};
"""
HEADER += "".join(
    f"class Deep{i + 1} : public {f'Deep{i}' if i else 'Wide'} {{}};\n" for i in range(9)
)


@pytest.fixture(autouse=True)
def project(browser, tmp_path, monkeypatch):
    """After the ``browser``, which is looked up on PATH."""
    only_dot_on_path(tmp_path, monkeypatch)
    write({"zoo/__init__.py": "", "zoo/animals.py": MODULE, "zoo/park.py": "from . import animals"})


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def run(*command):
    done = subprocess.run(command, capture_output=True, text=True, timeout=500)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout


def tool(name):
    return Path(sys.executable).with_name(name)


def require_ours(paths):
    paths = list(paths)
    assert paths and all(is_ours(path.read_bytes()) for path in paths)


def followed(browser, path, ending, frame=None, image=0):
    """Where a click leads: on the node with that link in a frame, or on its area of an image."""
    page = browser.new_page(viewport={"width": 1100, "height": 1100})
    page.goto(Path(path).absolute().as_uri())
    if frame:
        inner = next(found for found in page.frames if frame in found.url)
        box = inner.locator(f'.node a[*|href$="{ending}"]').bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    else:
        box = page.locator("img[usemap]").nth(image).bounding_box()
        area = page.locator("map").nth(image).locator(f'area[href$="{ending}"]')
        left, top, right, bottom = map(int, area.get_attribute("coords").split(","))
        x, y = box["x"] + (left + right) / 2, box["y"] + (top + bottom) / 2
    page.screenshot(path=f"{Path(path).stem}.screen.png")
    with page.expect_navigation():
        page.mouse.click(x, y)
    address = page.url
    page.close()
    return address.removeprefix(Path.cwd().as_uri() + "/")


@pytest.mark.parametrize("format", ["svg", "png"])
def test_sphinx(browser, format):
    extensions = [f"sphinx.ext.{name}" for name in ("autodoc", "graphviz", "inheritance_diagram")]
    settings = f"import sys; sys.path.append({os.getcwd()!r}); extensions = {extensions}"
    write({"doc/conf.py": settings, "doc/index.rst": INDEX, "doc/guide/page.rst": PAGE})
    run(tool("sphinx-build"), "-qW", f"-Dgraphviz_output_format={format}", "doc", "site")
    require_ours(Path("site/_images").glob(f"*.{format}"))
    page, is_svg = "site/guide/page.html", format == "svg"
    to_class = followed(browser, page, ".Dog", is_svg and "inheritance-")
    assert to_class == "site/index.html#zoo.animals.Dog"
    assert followed(browser, page, "index.html", is_svg and "graphviz-", 1) == "site/index.html"


@pytest.mark.skipif(DOXYGEN is None, reason="Doxygen is not installed")
@pytest.mark.parametrize("format", ["svg", "png"])
def test_doxygen(browser, format):
    settings = f"""INPUT=shapes.h EXTRACT_ALL=YES QUIET=YES GENERATE_LATEX=NO HAVE_DOT=YES
        DOT_PATH={Path("bin").absolute()} DOT_IMAGE_FORMAT={format} INTERACTIVE_SVG=YES
        COLLABORATION_GRAPH=NO GRAPHICAL_HIERARCHY=NO"""
    write({"shapes.h": HEADER, "Doxyfile": "\n".join(settings.split())})
    run(DOXYGEN)
    require_ours(Path("html").glob(f"*_graph.{format}"))
    frame = format == "svg" and "inherit__graph"
    assert (
        followed(browser, "html/classShape.html", "Circle.html", frame) == "html/classCircle.html"
    )
    # Doxygen rebuilds an SVG of this size, so that it can be zoomed.
    assert followed(browser, "html/classWide.html", "Deep3.html", frame) == "html/classDeep3.html"


def test_pyreverse():
    run(tool("pyreverse"), "-o", "png", "zoo")
    require_ours([Path("classes.png"), Path("packages.png")])


def test_pydeps(browser):
    run(tool("pydeps"), "zoo", "--no-show", "-o", "zoo.svg")
    require_ours([Path("zoo.svg")])
    page = browser.new_page()
    page.goto(Path("zoo.svg").absolute().as_uri())
    line = page.locator(".edge>path").first
    box = line.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert line.evaluate("path => getComputedStyle(path).strokeWidth") == "8px"
