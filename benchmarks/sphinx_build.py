"""The time of a Sphinx build with 50 diagrams, drawn by dot and by pcod-dot.

python benchmarks/sphinx_build.py [FILE.gv ...]
"""

from __future__ import annotations

import argparse
import random
import shutil
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from common import print_table, process_seconds

DIAGRAMS, ON_A_PAGE = 50, 5


def diagram(seed: int) -> str:
    """A tree of 5 to 12 vertices, and up to three more edges."""
    rng = random.Random(seed)
    n = rng.randint(5, 12)
    edges = [(rng.randrange(v), v) for v in range(1, n)]
    edges += [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(0, 3))]
    return "digraph { " + " ".join(f"step{a} -> step{b}" for a, b in edges) + " }"


def write_manual(folder: Path, diagrams: list[str]) -> None:
    (folder / "conf.py").write_text("extensions = ['sphinx.ext.graphviz']")
    (folder / "index.rst").write_text("Manual\n======\n\n.. toctree::\n   :glob:\n\n   page*\n")
    for i, text in enumerate(diagrams):
        (folder / f"{i}.gv").write_text(f"{text}\n// {i}\n")  # Sphinx would draw equal ones once
        with open(folder / f"page{i // ON_A_PAGE}.rst", "a") as page:
            page.write(f"Diagram {i}\n==========\n\n.. graphviz:: {i}.gv\n\n")


def rows(folder: Path) -> Iterator[list[object]]:
    programs = {"dot": shutil.which("dot"), "pcod-dot": Path(sys.executable).with_name("pcod-dot")}
    if programs["dot"] is None:
        print("dot is not installed, so it is skipped")
        del programs["dot"]
    for format in "svg", "png":
        for name, program in programs.items():
            settings = f"-Dgraphviz_dot={program}", f"-Dgraphviz_output_format={format}"
            command = [sys.executable, "-m", "sphinx", "-W", *settings, ".", f"{name}-{format}"]
            yield [format, name, *process_seconds(command, folder)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="by default small random diagrams")
    given = [path.read_text() for path in parser.parse_args().files]
    diagrams = list(islice(cycle(given or map(diagram, range(DIAGRAMS))), DIAGRAMS))
    with tempfile.TemporaryDirectory() as folder:
        write_manual(Path(folder), diagrams)
        print_table(["format", "program", "s", "CPU s"], rows(Path(folder)))


if __name__ == "__main__":
    main()
