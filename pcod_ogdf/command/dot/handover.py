"""Leaves work to the Graphviz in pygraphviz. Nothing is looked up on PATH, where we may be dot."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .arguments import Arguments


class Outcome(NamedTuple):
    """How a run of Graphviz has ended."""

    status: int
    complaints: list[str]
    contents: dict[str, bytes]  # by format


def whole_call(arguments: Arguments) -> Outcome:
    """Have Graphviz read the inputs and write the outputs itself."""
    formats = [f"-T{format}" for format in arguments.formats]
    paths = ["-O"] if arguments.names_outputs else [f"-o{path}" for path in arguments.paths]
    return _run([*arguments.settings, *formats, *paths, *arguments.inputs], None)


def one_graph(data: bytes, arguments: Arguments) -> Outcome:
    """Have Graphviz draw one graph, and collect what it writes for each format."""
    with tempfile.TemporaryDirectory(prefix="pcod-dot-") as folder:
        paths = {format: Path(folder, str(i)) for i, format in enumerate(arguments.formats)}
        flags = [flag for format, path in paths.items() for flag in (f"-T{format}", f"-o{path}")]
        done = _run([*arguments.settings, *flags], data)
        contents = {format: path.read_bytes() for format, path in paths.items() if path.exists()}
    return done._replace(contents=contents)


def version() -> str:
    import pygraphviz

    return str(pygraphviz.__graphviz_version__)


def _run(flags: Sequence[str], data: bytes | None) -> Outcome:
    """Run Graphviz in a new process. Without ``data``, it reads our standard input."""
    program = Path(__file__).with_name("graphviz_main.py")
    done = subprocess.run(
        [sys.executable, "-I", program, json.dumps(sys.path), *flags],
        input=data,
        stderr=subprocess.PIPE,
    )
    # The wheel's fontconfig is older than the system's settings, and says so in every run.
    lines = done.stderr.decode(errors="replace").splitlines()
    complaints = [line for line in lines if not line.startswith("Fontconfig warning")]
    return Outcome(
        done.returncode if done.returncode >= 0 else 128 - done.returncode, complaints, {}
    )
