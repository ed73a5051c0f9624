"""Reads networkx's edge lists: two names and a dictionary in a line. Nothing is evaluated."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import igraph

from ...style.values import number as typed_number
from ..builder import Edge, graph_of_edges
from ..limits import broken, quoted
from ..unshown import Skipped
from .rows import COMMENT, LOOKAHEAD, clean, lines_of, require_few_rows

_STRING = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
# Where a dictionary opens. The group is the separator before it.
_DICTIONARY = re.compile(r"""([\t;,| ]) ?\{(?=\}$|'[^']*':|"[^"]*":|\d+:)""")
_TUPLES = re.compile(r"\([^(),]*,[^()]*\) \([^(),]*,[^()]*\)( \S+)?")  # the nodes of a grid
_TOKEN = re.compile(rf"{_STRING}|\\.|[^\w.]")
_NUMPY = re.compile(r"np\.\w+\((.*)\)|np\.(True|False)_")
_NUMBER = re.compile(r"-?(\d+\.?\d*(e[+-]?\d+)?|inf|nan)")
_LONGEST_LITERAL = 10_000  # characters; Python's parser takes hundreds of bytes for each


def networkx_separator(text: str) -> str | None:
    """Return what stands between the names if networkx has written the text, or else None."""
    lines = [line for _, line in islice(_lines(text), LOOKAHEAD) if not COMMENT.match(line)]
    if lines and all(map(_TUPLES.fullmatch, lines)):
        return " "
    found = _dictionary(lines[0]) if lines else None
    if found and any(other and other[1] == " " for other in map(_dictionary, lines)):
        # Spaces separate, and the first line's target may just end in a comma.
        found = _DICTIONARY.search(lines[0], found.end() - 2)
    if not found or not all(_dictionary(line) or line.count(found[1]) == 1 for line in lines):
        return None
    names = lines[0][: found.start()]
    # In a table, braces may be a vertex or end its name: "a,{}" or "a,def f() {}".
    is_table = names.startswith('"') or (
        found[1] == " "
        and lines[0].endswith("{}")
        and any(all(len(_split(line, other)) > 1 for line in lines) for other in "\t;,|")
    )
    return found[1] if found[1] in names.strip() and not is_table else None


def read_networkx_list(text: str, separator: str) -> igraph.Graph:
    """Return the graph, with the dictionaries' items as the edges' attributes."""
    require_few_rows(text, separator)
    skipped = Skipped("a comment")
    graph = graph_of_edges(_edges(text, separator, skipped))
    skipped.warn()
    return graph


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the stripped text of each line that is not blank."""
    return ((number, line.strip()) for number, line in lines_of(text) if not line.isspace())


def _dictionary(line: str) -> re.Match[str] | None:
    """Return the match for the opening of the dictionary that ends the line, if there is one."""
    return _DICTIONARY.search(line) if line.endswith("}") else None


def _edges(text: str, separator: str, skipped: Skipped) -> Iterator[Edge]:
    """Yield the edge of each line, and note the comments that have a dictionary."""
    for number, line in _lines(text):
        found = _dictionary(line)
        # A name may end in what could be another separator.
        names = _names(line[: found.end() - 1] if found else line, separator)
        if COMMENT.match(line) and not (found and len(names) == 2):
            if found:
                skipped.add(number, line)
            continue
        values = _values(line[found.end() : -1], number) if found else {}
        if not found and len(names) == 3 and _TUPLES.fullmatch(line):
            values["label"] = names.pop()
        if len(names) != 2:
            raise broken(
                number,
                f"{quoted(line)} is not two names and a dictionary; if a name has the separator "
                "in it, write the file with another delimiter, such as a tab",
            )
        yield Edge(number, names[0], names[1], values)


def _names(text: str, separator: str) -> list[str]:
    """Return the names in the part of a line before its dictionary. A name may be a tuple."""
    text = text.rstrip(" ").removesuffix(separator)
    names = text.split(None if separator == " " else separator)
    if len(names) > 2:
        names = _split(text, separator)
    return [name for name in map(clean, names) if name]


def _values(text: str, line: int) -> dict[str, Any]:
    """Return the items of a dictionary, given the text between its braces."""
    values = {}
    for item in filter(str.strip, _split(text, ",")):
        key, *rest = _split(item, ":")
        if not rest:
            raise broken(line, f"{quoted(item.strip())} in the dictionary is not a key and a value")
        values[str(_literal(key.strip()))] = _literal(":".join(rest).strip())
    if values.get("label") is not None:
        values["label"] = str(values["label"])
    return values


def _split(text: str, separator: str) -> list[str]:
    """Return the parts between the separators that stand outside of quotes and brackets."""
    parts, start, depth = [], 0, 0
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == separator and depth == 0:
            parts.append(text[start : found.start()])
            start = found.end()
        elif token in "([{":
            depth += 1
        elif token in ")]}":
            depth -= 1
    return [*parts, text[start:]]


def _literal(text: str) -> Any:
    """Return the number, string or container that the text spells, or else the text itself."""
    scalar = _NUMPY.fullmatch(text)  # such as np.int64(3) or np.True_
    plain = (scalar[1] or scalar[2] or "") if scalar else text
    is_string = re.fullmatch(_STRING, plain)
    if is_string and "\\" not in plain:
        return plain[1:-1]
    with suppress(ValueError, SyntaxError, TypeError, OverflowError, MemoryError, RecursionError):
        if _NUMBER.fullmatch(plain):
            return int(plain) if plain.lstrip("-").isdecimal() else typed_number(plain)
        if is_string or len(plain) <= _LONGEST_LITERAL:
            value = ast.literal_eval(plain)
            str(value).encode()  # an escape can spell half a character
            return value
    return text
