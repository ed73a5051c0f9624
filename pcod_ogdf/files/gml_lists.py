"""GML's syntax: lists of keys and values, read as networkx and igraph read their own."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..look.text import without_entities
from ..look.values import number
from .limits import MAX_TEXT, broken, quoted, require_within
from .yed import Graphic

_TOKEN = re.compile(r'\n\s*|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?inf|nan", re.IGNORECASE)
_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
_LONGEST_ENTITY = 10
_LIST_MARK = '"_networkx_list_start"'  # before the only value of a list
# The lists that mean something inside each, and the keys whose values stay text.
_INSIDE = {
    "file": ("graph",),
    "graph": ("node", "edge"),
    **dict.fromkeys(("node", "edge"), ("graphics", "labelgraphics")),
}
_SINGLE = {"graph": ("directed",), "node": ("id",), "edge": ("source", "target")}
_TEXTS = {
    "graph": ("directed", "name", "label"),
    "node": ("id", "label", "name"),
    "edge": ("source", "target", "label"),
    "labelgraphics": ("text",),
}


@dataclass(slots=True)
class List:
    """Its ``role`` is its key in lower case if GML gives that a meaning there, and else "data"."""

    key: str
    role: str
    line: int
    values: dict[str, Any] = field(default_factory=dict)  # while it is open, lists of tokens
    has_arrow: bool = False
    graphics: tuple[Graphic, ...] = ()

    def take(self, key: str) -> str:
        if not self.values.get(key):
            raise broken(self.line, f"the {self.role} has no {key}")
        return str(self.values.pop(key))


def lists(text: str) -> Iterator[tuple[List, List]]:
    """Each list as it closes, with the one around it. Data are that one's values too."""
    around = [List("", "file", 1)]
    tokens = _tokens(text)
    for key, line in tokens:
        if key == "]" and len(around) > 1:
            closed = _closed(around.pop())
            if closed.role == "data":
                around[-1].values.setdefault(closed.key, []).append(closed.values)
            yield closed, around[-1]
            continue
        if not _KEY.fullmatch(key):
            raise broken(line, f"a key such as 'node' or 'id' should stand here, not {quoted(key)}")
        value, _ = next(tokens, ("]", line))
        if value == "]":
            raise broken(line, f"the key {quoted(key)} has no value")
        if value == "[":
            role = key.lower() if key.lower() in _INSIDE.get(around[-1].role, ()) else "data"
            require_within(len(around), "levels of nesting", line)
            around.append(List(key, role, line))
        elif key in ("node", "edge") and around[-1].role in ("file", "graph"):
            raise broken(line, f"{quoted(key)} must be followed by '[', not by {quoted(value)}")
        else:
            around[-1].values.setdefault(key, []).append(value)
    if len(around) > 1:
        raise broken(around[-1].line, f"the '[' after {quoted(around[-1].key)} is never closed")


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token[0] == '"' and token.count('"') == 1:
            raise broken(line, "a quotation mark is never closed")
        if token[0] not in "\n#":
            yield token, line
        line += token.count("\n")


def _closed(own: List) -> List:
    """Keys differ by their case. ``Label`` stands in for ``label`` only if that is missing."""
    given, own.values = own.values, {}
    texts, single = _TEXTS.get(own.role, ()), _SINGLE.get(own.role, ())
    for key, tokens in given.items():
        word = key.lower()
        is_ours = word in texts and (key == word or not (word in given or word in own.values))
        if is_ours and word in single and len(tokens) > 1:
            raise broken(own.line, f"the {own.role} has a second {word}; is a ']' missing?")
        if is_ours:
            own.values[word] = "\n".join(_text(t, own.line) for t in tokens if t != _LIST_MARK)
        if not is_ours or (key != word and word not in single):
            values = [_value(token) for token in tokens if token != _LIST_MARK]
            own.values[key] = values if len(tokens) > 1 or not values else values[0]
    needed = _SINGLE.get(own.key.lower(), ()) if own.key.lower() != "graph" else ()
    if needed and own.role == "data" and given.keys() >= set(needed):
        raise broken(own.line, f"this {own.key} is not directly inside the graph")
    return own


def _text(token: Any, line: int) -> str:
    if not isinstance(token, str):
        return str(token)
    if len(token) > _LONGEST_ENTITY * MAX_TEXT + 2:
        require_within(len(token), "characters in one identifier or label", line)
    return without_entities(token[1:-1]) if token[0] == '"' else token


def _value(token: Any) -> Any:
    if not isinstance(token, str):
        return token
    if token in ('"[]"', '"()"'):  # as networkx writes empty ones
        return [] if token == '"[]"' else ()
    if token[0] == '"':
        return without_entities(token[1:-1])
    if len(token) < 100 and _NUMBER.fullmatch(token):
        return int(token) if _INTEGER.fullmatch(token) else number(token)
    return token
