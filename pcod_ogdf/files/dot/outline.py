"""Follows the braces of a DOT file, to find its graphs and keep them from Graphviz's quirks."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..builder import Wanted, choose_graph
from ..limits import MAX_DEPTH, broken, line_at, quoted, require_within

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
    """Return the text of the wanted graph, fit for Graphviz and on the lines where it stood."""
    spans = list(graph_spans(text))
    names = [_name_of_graph(text, start) for start, _ in spans]
    lines = [line_at(text, start) for start, _ in spans[:2]]
    start, end = spans[choose_graph(names, lines, wanted)]
    pieces, copied = ["\n" * text.count("\n", 0, start)], start
    for mark, first, last in _marks(text, start):
        if first >= end:
            break
        if last - first > _PIECE or (mark in '"<' and text.startswith("%", first + 1)):
            pieces += text[copied:first], _for_graphviz(mark, text[first:last])
            copied = last
    return "".join([*pieces, text[copied:end]])


def _name_of_graph(text: str, start: int) -> str:
    """Return the name of the graph that begins here, which may be empty."""
    found = _HEADING.match(text, start)
    return (found[1] or found[2] or "").replace('\\"', '"') if found else ""


def _for_graphviz(mark: str, token: str) -> str:
    """Return a string or an HTML label in short pieces and with its shield, or blank a comment."""
    if mark not in '"<':
        return " " + "\n" * token.count("\n")
    pattern, seam = (_LONG_STRING, '"+"') if mark == '"' else (_LONG_HTML, SEAM)
    token = pattern.sub(
        lambda piece: piece[0] + seam if len(piece[0]) == _PIECE else piece[0], token
    )
    return mark + SHIELD + token[1:] if token.startswith("%", 1) else token


def graph_spans(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each graph begins and ends, or raise if the braces don't pair up."""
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
    """Yield each brace, string, HTML label and comment: how it opens, its start and its end."""
    while mark := _MARK.search(text, position):
        position = mark.end() if mark[0] in "{}" else _end_of(mark[0], text, mark.end())
        yield mark[0], mark.start(), position


def _end_of(opening: str, text: str, start: int) -> int:
    """Return the position behind a string, an HTML label or a comment, or raise if it is open."""
    if opening in ("#", "//"):
        return text.find("\n", start) + 1 or len(text)
    if opening == "/*":
        if (end := text.find("*/", start)) >= 0:
            return end + 2
    else:
        depth = 1
        for found in (_IN_STRING if opening == '"' else _IN_HTML).finditer(text, start):
            if found[0] == "<":
                depth += 1
            elif found[0] in ('"', ">"):
                depth -= 1
            if depth == 0:
                return found.end()
    raise broken(line_at(text, start), f"this {opening!r} is never closed")


def _past_comments(text: str, position: int) -> int:
    """Return the next position that is no blank, semicolon or comment."""
    while ignored := _IGNORED.match(text, position):
        position = ignored.end()
    return position
