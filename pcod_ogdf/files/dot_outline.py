"""Follows the braces of a DOT file, to catch what Graphviz's parser lets pass without a word."""

from __future__ import annotations

import re

from .decoding import line_at
from .limits import MAX_DEPTH, broken, quoted, require_within

# Graphviz renumbers every name that begins with a percent sign. No text has this character.
SHIELD = "\x01"

_MARK = re.compile(r'["<{}#]|/[/*]')
_IN_STRING, _IN_HTML = re.compile(r'\\.|"', re.DOTALL), re.compile("[<>]")
_IGNORED = re.compile(r"[\s;]+|(//|#)[^\n]*|/\*.*?\*/", re.DOTALL)


def only_graph(text: str) -> str:
    """The text up to the end of its graph, with `SHIELD` before a leading percent sign."""
    pieces: list[str] = []
    opened: list[int] = []
    copied = position = 0
    while mark := _MARK.search(text, position):
        position = mark.end()
        if mark[0] == "{":
            opened.append(position)
            if len(opened) > MAX_DEPTH:
                require_within(len(opened), "levels of nesting", line_at(text, position))
        elif mark[0] == "}":
            del opened[-1:]
            if not opened:
                _require_end(text, position)
                return SHIELD.join([*pieces, text[copied:position]])
        else:
            if mark[0] in '"<' and text.startswith("%", position):
                pieces.append(text[copied:position])
                copied = position
            position = _end_of(mark[0], text, position)
    if opened:
        raise broken(line_at(text, opened[-1]), "this '{' is never closed")
    raise broken(None, "the file has no 'digraph { ... }'")


def _end_of(opening: str, text: str, start: int) -> int:
    """Where the string, HTML label or comment ends."""
    if opening in ("#", "//"):
        return text.find("\n", start) + 1 or len(text)
    if opening == "/*":
        if (end := text.find("*/", start)) >= 0:
            return end + 2
    else:
        depth = 1
        for found in (_IN_STRING if opening == '"' else _IN_HTML).finditer(text, start):
            depth += (found[0] == "<") - (found[0] in ('"', ">"))
            if depth == 0:
                return found.end()
    raise broken(line_at(text, start), f"this {opening!r} is never closed")


def _require_end(text: str, position: int) -> None:
    while ignored := _IGNORED.match(text, position):
        position = ignored.end()
    if rest := text[position : position + 100].partition("\n")[0]:
        raise broken(
            line_at(text, position),
            f"{quoted(rest)} follows the end of the graph; a file holds one graph",
        )
