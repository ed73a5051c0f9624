"""Type checkers see the keywords. Run as a script, this writes them from their declarations."""

import subprocess
import sys
import textwrap
from dataclasses import fields
from pathlib import Path

import pytest

import pcod_ogdf
from pcod_ogdf.options import Options
from pcod_ogdf.style import KEYWORDS
from pcod_ogdf.style.options import PictureOptions

PATH = Path(pcod_ogdf.__file__).with_name("keywords.py")
HEAD = '''"""The keywords' types, for type checkers and editors.

``python tests/test_keywords.py`` writes this file from the options' declarations. Don't edit it.
"""

import sys
from typing import Literal, TypedDict

from .model.embedding import Embedding

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

__all__ = ["LayoutKeywords", "PictureKeywords", "Unpack"]

# fmt: off
'''


def types_of(options):
    """What each keyword accepts."""
    annotations = {field.name: field.type for field in fields(options)}
    for name, option in options.declared().items():
        choices = option.flag.get("choices")
        accepts = option.accepts or (choices and f"Literal{list(choices)}") or annotations[name]
        yield name, accepts.replace("Any", "object").replace("'", '"'), option.default is None


def typed_dict(name, keywords):
    lines = [f"\n\nclass {name}(TypedDict, total=False):"]
    for keyword, accepts, takes_none in keywords:
        if takes_none and accepts != "object" and not accepts.endswith("None"):
            accepts += " | None"
        if len(keyword + accepts) > 90:
            wrapped = textwrap.fill(accepts, 90, break_on_hyphens=False)
            accepts = "(\n" + textwrap.indent(wrapped, " " * 8) + "\n    )"
        lines.append(f"    {keyword}: {accepts}")
    return "\n".join(lines) + "\n"


def source():
    of_picture = dict.fromkeys(KEYWORDS, "object")
    for options in Options, PictureOptions:
        of_picture |= {name: accepts for name, accepts, _ in types_of(options)}
    return (
        HEAD
        + typed_dict("LayoutKeywords", types_of(Options))
        + typed_dict("PictureKeywords", [(*item, True) for item in of_picture.items()])
    )


def test_the_types_follow_the_declarations():
    assert PATH.read_text() == source()


def test_mypy_finds_typos_wrong_choices_and_wrong_types(tmp_path):
    pytest.importorskip("mypy")
    right = [
        "layout_pcod(g, direction='LR', seed=1, vertex_size={'a': 3}, time_limit=None)",
        "draw(g, edge_label=['a'], vertex_color='kind', style=None, wrap=False, spacing=8)",
        "plot(g, legend=True, levels='auto')",
    ]
    wrong = [
        "layout_pcod(g, directon='down')",
        "layout_pcod(g, seed='x')",
        "draw(g, direction='sideways')",
        "plot(g, vertex_colour='red')",
    ]
    start = ["import igraph", "from pcod_ogdf import *", "g = igraph.Graph()"]
    (program := tmp_path / "program.py").write_text("\n".join(start + right + wrong))
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", str(program)]
    found = subprocess.run(command, capture_output=True, text=True, cwd=PATH.parent.parent).stdout
    lines = {int(line.split(":")[1]) for line in found.splitlines() if ": error:" in line}
    first = len(start + right) + 1
    assert lines == set(range(first, first + len(wrong))), found


if __name__ == "__main__":
    PATH.write_text(source())
