"""Imports run one way, those inside functions too."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pcod_ogdf

ROOT = Path(pcod_ogdf.__file__).parent
# Released names that need the driver. They stand among the doors.
FACADES = {"embed.modal", "embed.upward_search"}
# A part may import those in the rows before its own.
ROWS = [
    {"model"},
    {"native", "options"},
    {"embed", "geometry", "metrics"},
    {"shape", "look", "generators"},
    {"grid", "levels", "render", "files", "experiment"},
    {"driver"},
    {"layout", "ogdf", *FACADES},
    {"picture"},
    {""},
    {"command"},
    {"cli", "standin"},
    {"__main__"},
]
ROW_OF = {part: i for i, row in enumerate(ROWS) for part in row}


def name_of(path):
    return ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {name_of(path): path for path in ROOT.rglob("*.py")}


def imports_of(module):
    package = module if MODULES[module].stem == "__init__" else module.rpartition(".")[0]
    found = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text())):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            members = {f"{source}.{alias.name}" for alias in node.names}
            found |= {member if member in MODULES else source for member in members}
    return found & MODULES.keys()


def part_of(module):
    name = module.partition(".")[2]
    return name if name in FACADES else name.partition(".")[0]


def test_parts_import_only_earlier_ones():
    against = [
        (module, other)
        for module in MODULES
        for other in imports_of(module)
        if part_of(other) != part_of(module) and ROW_OF[part_of(other)] >= ROW_OF[part_of(module)]
    ]
    assert not against


def test_no_modules_import_each_other_in_a_circle():
    order = TopologicalSorter({module: imports_of(module) for module in MODULES}).static_order()
    assert set(order) == MODULES.keys()
