"""The command's arguments."""

from __future__ import annotations

import argparse
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NoReturn

from .. import __version__, files
from ..declaration import Option
from ..options import Options
from ..style.options import PictureOptions
from .jobs import OUTPUT_FORMATS, jobs_of

FOR_READING = ("encoding", "columns", "graph")
FOR_LAYOUT, FOR_PICTURE = [
    {name: declared for name, declared in options.declared().items() if declared.flag}
    for options in (Options, PictureOptions)
]

_EXAMPLES = """examples:
  pcod states.gv -o states.svg
  pcod imports.csv --direction right -o imports.html
  pcod imports.csv --group-by-prefix --fold --reduce --back-edge-color red -o overview.svg
  pcod app.gv -o app.svg -o app.json --previous app.json
  pcod -f json < graph.graphml > drawing.json"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {' '.join(message.split())} (see {self.prog} --help)\n")


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """Read the arguments, add the ``jobs`` that they ask for, and exit on wrong usage."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(argv)
    if not arguments.inputs and (sys.stdin is None or sys.stdin.isatty()):
        parser.error("name the file to draw, or pipe it in")
    try:
        arguments.jobs = jobs_of(arguments)
    except ValueError as error:
        parser.error(str(error))
    for name in () if arguments.jobs[0].has_picture else given(arguments, FOR_PICTURE):
        parser.error(f"the option {name.replace('_', '-')} is for pictures, not for JSON")
    if arguments.groups is not None and arguments.group_by_prefix is not None:
        parser.error("give --groups or --group-by-prefix, but not both")
    for name in () if arguments.focus else given(arguments, ("upstream", "downstream")):
        parser.error(f"--{name} needs --focus")
    if arguments.fold == 0:
        parser.error("the depth of --fold is at least 1")
    return arguments


def given(arguments: argparse.Namespace, names: Iterable[str]) -> dict[str, Any]:
    """Pick the options that were given. The library has the defaults for the others."""
    return {name: value for name in names if (value := getattr(arguments, name)) is not None}


def _parser() -> _Parser:
    """Return the parser of the command's arguments."""
    parser = _Parser(
        prog="pcod",
        usage="%(prog)s [INPUT ...] [-o OUTPUT] [options]",
        description="Draw a directed graph so that every edge leaves its tail vertically\n"
        "and enters its head horizontally: a confluent orthogonal drawing.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or no option could ever be added
    )
    add = parser.add_argument
    add("inputs", nargs="*", metavar="INPUT", help="DOT, GraphML, GML, CSV or TSV; - for stdin")
    add(
        "-o",
        "--output",
        action="append",
        help="a file to write, perhaps one of several; {} is the input's name",
    )
    add("-f", "--format", choices=OUTPUT_FORMATS, help="by default OUTPUT's suffix, or svg")
    add("-q", "--quiet", action="store_true", help="no progress and no warnings")
    add("--watch", action="store_true", help="redraw on each save, until Ctrl-C")
    add("--version", action="version", version=f"pcod {__version__}")

    add = parser.add_argument_group("input").add_argument
    add("--input-format", choices=files.FORMATS, help="by default told from the content")
    add("--encoding", help="for a code page other than Windows-1252, such as cp1251")
    add("--graph", metavar="NAME", help="which of a file's graphs, by name or by number")
    add("--columns", type=_columns, metavar="FROM,TO[,LABEL]", help="an edge list's headings")

    add = parser.add_argument_group("large graphs, in the order of the steps").add_argument
    add("--since", metavar="OLD_FILE", help="show what was added and removed; {} is as in -o")
    add(
        "--group-by-prefix",
        nargs="?",
        const=0,
        type=_depth,
        metavar="DEPTH",
        help="frame names such as pkg.sub.module or src/lib/a.c",
    )
    add("--focus", action="append", metavar="NAME", help="keep a vertex or group, and neighbours")
    add("--upstream", type=_steps, metavar="N", help="steps that lead to it, or all; by default 1")
    add("--downstream", type=_steps, metavar="N", help="steps from it, or all; by default 1")
    add(
        "--fold",
        nargs="?",
        const=1,
        type=_depth,
        metavar="DEPTH",
        help="make each group one vertex; by default the outermost",
    )
    add("--open", action="append", metavar="GROUP", help="fold, but show this group's children")
    add("--reduce", action="store_true", help="drop the edges that longer ways imply")

    add = _with_flags(parser.add_argument_group("layout"), FOR_LAYOUT).add_argument
    add("--no-groups", dest="groups", action="store_false", default=None, help="draw no frames")
    add("--no-weights", dest="weights", action="store_false", default=None, help="ignore them")
    _with_flags(parser.add_argument_group("picture"), FOR_PICTURE)
    return parser


def flag_of(name: str, declared: Option) -> str:
    return str(declared.flag.get("name", "--" + name.replace("_", "-")))


def _with_flags(group: Any, options: Mapping[str, Option]) -> Any:
    """Add the options' flags. One without a value turns its option on, and with ``--no-`` off."""
    from_text = {"vertex_size": _size, "wrap": _wrap}
    for name, declared in options.items():
        flag = {key: value for key, value in declared.flag.items() if key != "name"}
        if name in from_text:
            flag["type"] = from_text[name]
        elif flag.keys() == {"help"}:
            flag["action"] = argparse.BooleanOptionalAction
        group.add_argument(flag_of(name, declared), dest=name, default=None, **flag)
    return group


def _columns(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def _wrap(text: str) -> float | bool:
    try:
        return text.lower() != "none" and float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number nor none") from None


def _depth(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a depth; name the input before this option"
        )
    return int(text)


def _steps(text: str) -> float:
    if text != "all" and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number of steps nor all")
    return math.inf if text == "all" else int(text)


def _size(text: str) -> tuple[float, ...] | str:
    try:
        sides = tuple(map(float, text.replace("x", ",").split(",")))
    except ValueError:
        return text
    if len(sides) > 2:
        raise argparse.ArgumentTypeError(f"{text!r} is more than a width and a height")
    return sides[0], sides[-1]
