"""dot's command line. argparse can't read it: values are joined to their flags, and pair up."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from ...model.errors import PCODError

USAGE = """\
usage: pcod-dot [-Tformat] [-ofile] [-O] [-Kengine] [-(GNEA)name=value] [-q] [-V] [file ...]

Takes the arguments of Graphviz's dot. Without a file, it reads standard input.

  -Tformat      pcod draws svg, png, pdf and cmapx, and Graphviz the others; -T? lists them all
  -ofile        where the -T of the same rank goes; by default to standard output
  -O            name each output after its input: g.gv becomes g.gv.svg
  -Kengine      pcod draws for dot, and Graphviz runs the others
  -Gname=value  an attribute of the graph; -N of the nodes, -E of the edges, -A of all three
  -q            no warnings
  -V            the version
  -?            this help

dot's -c, -l, -L, -n, -P, -s, -v, -x, -y and --filepath matter only for what Graphviz draws.
"""
_OTHER_ENGINES = ("neato", "fdp", "sfdp", "circo", "twopi", "osage", "patchwork")
_WITH_VALUE = ("-T", "-o", "-K", "-l")  # joined or apart
_FOR_GRAPHVIZ = re.compile(r"-([cPxy]|[nv]\d*|s[\d.]*|L[gO]|L[nUCT].+|-filepath=.*)")


@dataclass
class Arguments:
    """What a call asks for."""

    inputs: list[str] = field(default_factory=list)
    formats: list[str] = field(default_factory=list)
    paths: list[str] = field(default_factory=list)
    attributes: list[str] = field(default_factory=list)  # whole flags, such as -Nshape=box
    others: list[str] = field(default_factory=list)  # flags that only Graphviz reads
    engine: str = "dot"
    names_outputs: bool = False
    is_quiet: bool = False
    wants_version: bool = False
    wants_help: bool = False

    def outputs(self, source: str | None, number: int) -> list[tuple[str, str]]:
        """Pair each format with its path or ``-``, for a file's graph of that number, from 1."""
        if self.names_outputs:
            stem = (source or "noname.gv") + (f".{number}" if number > 1 else "")
            return [(name, ".".join((stem, *name.split(":")[::-1]))) for name in self.formats]
        pairs = zip_longest(self.formats, self.paths)
        return [(name or self.formats[-1], path or "-") for name, path in pairs]

    @property
    def settings(self) -> list[str]:
        """The flags for Graphviz, but for those that name formats and files."""
        return [f"-K{self.engine}", *self.attributes, *self.others]


def parse(program: str, words: Sequence[str]) -> Arguments:
    """Read the words of a call. As for dot, the ``program``'s name may choose the engine."""
    name, waiting = os.path.basename(program), iter(words)
    found = Arguments(engine=name if name in _OTHER_ENGINES else "dot")
    for word in waiting:
        flag, value = word[:2], word[2:]
        if flag in _WITH_VALUE and not (value := value or next(waiting, "")):
            raise PCODError(f"the flag {flag} needs a value")
        if not word.startswith("-"):
            found.inputs.append(word)
        elif flag == "-T":
            found.formats.append(value)
        elif flag == "-o":
            found.paths.append(value)
        elif flag == "-K":
            found.engine = value
        elif flag in ("-G", "-N", "-E", "-A"):
            if not value.partition("=")[0]:
                raise PCODError(f"the flag {flag} needs an attribute, as in {flag}color=red")
            found.attributes.append(word)
        elif word == "-O":
            found.names_outputs = True
        elif re.fullmatch(r"-q\d*", word):
            found.is_quiet = value != "0"
            found.others.append(word)
        elif word in ("-V", "--version"):
            found.wants_version = True
        elif word in ("-?", "--help"):
            found.wants_help = True
        elif flag == "-l" or _FOR_GRAPHVIZ.fullmatch(word):
            found.others.append(flag + value)
        else:
            raise PCODError(f"the flag {word} is unknown; -? lists the flags")
    return found
