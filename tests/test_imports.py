"""Imports run one way, those inside functions too."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pcod_ogdf

ROOT = Path(pcod_ogdf.__file__).parent
# These stand apart from their folders: released names that need an engine, the measures that a
# style hands to the engines, and the step that takes OGDF's graphs too.
APART = {"embed.modal", "embed.upward_search", "engines.spacing", "files.inputs"}
# A part may import those in the rows before its own.
ROWS = [
    {"attributes", "deadline", "identity"},
    {"model"},
    {"declaration", "values", "previous", "pickles", "keywords"},
    {"weights"},
    {"native", "options"},
    {"embed", "engines.spacing", "metrics"},
    {"shape", "style", "generators"},
    {"engines", "render", "files", "experiment"},
    {"layout", "ogdf", "embed.modal", "embed.upward_search"},
    {"files.inputs"},
    {"picture"},
    {"summary"},
    {"former_names"},
    {""},
    {"command"},
    {"cli"},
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
    first_two = ".".join(name.split(".")[:2])
    return first_two if first_two in APART else name.partition(".")[0]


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
