"""Follows the braces of a DOT file, to find its graphs and keep them from Graphviz's quirks."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..choice import Wanted, chosen
from ..decoding import line_at
from ..limits import MAX_DEPTH, broken, quoted, require_within

# Graphviz renumbers every name that begins with a percent sign. No text has this character.
SHIELD = "\x01"
# Its scanner stops at 16,384 bytes in one piece, which may be a fourth as many characters.
SEAM, _PIECE = "<!---->", 4000
_LONG_STRING, _LONG_HTML = re.compile(rf'[^"\\]{{1,{_PIECE}}}'), re.compile(f"[^<>]{{1,{_PIECE}}}")

_MARK = re.compile(r'["<{}#]|/[/*]')
_IN_STRING, _IN_HTML = re.compile(r'\\.|"', re.DOTALL), re.compile("[<>]")
_IGNORED = re.compile(r"[\s;]+|(//|#)[^\n]*|/\*.*?\*/", re.DOTALL)
_HEADING = re.compile(r'(?:strict\s+)?(?:di)?graph\b\s*(?:"((?:[^"\\]|\\.)*)"|([\w.-]*))', re.I)


def one_graph(text: str, wanted: Wanted) -> str:
    """The text of the chosen graph, on the lines where it stood."""
    spans = list(graph_spans(text))
    headings = (_HEADING.match(text, start) for start, _ in spans)
    names = [
        (found[1] or found[2] or "").replace('\\"', '"') if found else "" for found in headings
    ]
    start, end = spans[chosen(names, wanted, line_at(text, spans[:2][-1][0]))]
    pieces, copied = ["\n" * text.count("\n", 0, start)], start
    for mark, first, last in _marks(text, start):
        if first >= end:
            break
        if last - first > _PIECE or (mark in '"<' and text.startswith("%", first + 1)):
            pieces += text[copied:first], _for_graphviz(mark, text[first:last])
            copied = last
    return "".join([*pieces, text[copied:end]])


def _for_graphviz(mark: str, token: str) -> str:
    if mark not in '"<':
        return " " + "\n" * token.count("\n")
    pattern, seam = (_LONG_STRING, '"+"') if mark == '"' else (_LONG_HTML, SEAM)
    token = pattern.sub(lambda piece: piece[0] + seam * (len(piece[0]) == _PIECE), token)
    return mark + SHIELD * token.startswith("%", 1) + token[1:]


def graph_spans(text: str) -> Iterator[tuple[int, int]]:
    """Where each begins and ends."""
    start = _past_comments(text, 0)
    opened: list[int] = []
    for mark, _, end in _marks(text, start):
        if mark == "{":
            opened.append(end)
            if len(opened) > MAX_DEPTH:
                require_within(len(opened), "levels of nesting", line_at(text, end))
        elif mark == "}":
            del opened[-1:]
            if opened:
                continue
            yield start, end
            start = _past_comments(text, end)
            if start == len(text):
                return
            if not _HEADING.match(text, start):
                rest = quoted(text[start : start + 100].partition("\n")[0])
                raise broken(line_at(text, start), f"{rest} follows the end of the graph")
    if opened:
        raise broken(line_at(text, opened[-1]), "this '{' is never closed")
    if start > _past_comments(text, 0):
        raise broken(line_at(text, start), "this graph has no '{ ... }'")
    raise broken(None, "the file has no 'digraph { ... }'")


def _marks(text: str, position: int) -> Iterator[tuple[str, int, int]]:
    """Each brace, string, HTML label and comment: how it opens, its start and its end."""
    while mark := _MARK.search(text, position):
        position = mark.end() if mark[0] in "{}" else _end_of(mark[0], text, mark.end())
        yield mark[0], mark.start(), position


def _end_of(opening: str, text: str, start: int) -> int:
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


def _past_comments(text: str, position: int) -> int:
    while ignored := _IGNORED.match(text, position):
        position = ignored.end()
    return position
