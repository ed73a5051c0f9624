"""pcod-dot under the name dot, for the tests of the tools that call it."""

import sys
from pathlib import Path

PCOD_DOT = Path(sys.executable).with_name("pcod-dot")


def only_dot_on_path(folder, monkeypatch):
    (folder / "bin").mkdir()
    (folder / "bin" / "dot").symlink_to(PCOD_DOT)
    monkeypatch.setenv("PATH", str(folder / "bin"))
    monkeypatch.chdir(folder)


def is_ours(content):
    """Whether pcod has drawn this SVG or PNG, and not Graphviz."""
    return b"Matplotlib" in content or b"'Liberation Sans', 'Nimbus Sans'" in content
