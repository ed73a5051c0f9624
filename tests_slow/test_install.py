"""Installs the last commit into clean environments outside the checkout, and draws a file there.

It needs the package index, and minutes for each Python that cppyy has not been built for yet.
PCOD_PYTHONS lists the interpreters to try, separated like PATH; by default this one.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[1]
PYTHONS = os.environ.get("PCOD_PYTHONS", sys.executable).split(os.pathsep)
UV = shutil.which(
    "uv", path=os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
)

# ogdf_python comes first, as in a user's script, so nothing can prepare its import.
OGDF_PIPELINE = """
from ogdf_python import cppinclude, ogdf
import pcod_ogdf
from pcod_ogdf.ogdf import PCODModule, to_igraph

cppinclude("ogdf/packing/SimpleCCPacker.h")
G = ogdf.Graph()
for _ in range(2):
    G.newEdge(G.newNode(), G.newNode())
GA = ogdf.GraphAttributes(G)
ogdf.SimpleCCPacker(PCODModule()).call(GA)
print(pcod_ogdf.verify(*to_igraph(GA)).bends, pcod_ogdf.__file__)
"""

pytestmark = pytest.mark.timeout(3600)  # each test downloads and compiles


def run(*command, cwd, status=0):
    clean = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    done = subprocess.run(command, cwd=cwd, env=clean, capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def assert_draws(folder):
    """With the environment ``env`` in this folder, and with nothing on standard error."""
    pcod = folder / "env/bin/pcod"
    done = run(pcod, CHECKOUT / "examples/order.graphml", "-f", "json", cwd=folder)
    assert (len(json.loads(done.stdout)["routes"]), done.stderr) == (12, "")
    run(pcod, CHECKOUT / "examples/turnstile.gv", "-o", "turnstile.svg", cwd=folder)
    assert ">Unlocked<" in (folder / "turnstile.svg").read_text()
    done = run("env/bin/pcod-dot", "-Tsvg", CHECKOUT / "examples/turnstile.gv", cwd=folder)
    assert ">Unlocked<" in done.stdout and not done.stderr
    bends, module = run("env/bin/python", "-c", OGDF_PIPELINE, cwd=folder).stdout.split(maxsplit=1)
    assert bends == "2" and Path(module.strip()).is_relative_to(folder)


def pip_install(python, requirement, folder):
    run(python, "-m", "venv", "env", cwd=folder)
    run("env/bin/pip", "install", requirement, cwd=folder)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run("git", "clone", CHECKOUT, "source", cwd=folder)
    run(sys.executable, "-m", "venv", "env", cwd=folder)
    run("env/bin/pip", "wheel", "--no-deps", "./source", cwd=folder)
    shutil.rmtree(folder / "source")
    (built,) = folder.glob("*.whl")
    return built


@pytest.mark.parametrize("python", PYTHONS)
def test_the_wheel(python, wheel, tmp_path):
    pip_install(python, wheel, tmp_path)
    assert list(tmp_path.glob("env/lib/*/site-packages/pcod_ogdf/bindings/compiled/*.so"))
    assert_draws(tmp_path)

    example = CHECKOUT / "examples/water.gml"
    done = run("env/bin/pcod", example, "-o", "water.png", cwd=tmp_path, status=1)
    assert done.stderr.count("\n") == 1 and "install matplotlib" in done.stderr
    run("env/bin/pip", "uninstall", "--yes", "ogdf-wheel", cwd=tmp_path)
    done = run("env/bin/pcod", example, "--method=flow", cwd=tmp_path, status=1)
    assert done.stderr.count("\n") == 1 and "ogdf-wheel" in done.stderr


def test_a_git_url(tmp_path):
    pip_install(sys.executable, f"git+{CHECKOUT.as_uri()}", tmp_path)
    assert_draws(tmp_path)


@pytest.mark.skipif(UV is None, reason="uv is not installed")
def test_uv(wheel, tmp_path):
    run(UV, "venv", "--python", sys.executable, "env", cwd=tmp_path)
    run(UV, "pip", "install", "--python", "env/bin/python", wheel, cwd=tmp_path)
    assert_draws(tmp_path)
