"""Parses GML's lists of keys and values, as networkx and igraph read their own."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ...style.text import without_entities
from ...style.values import number
from ..limits import MAX_TEXT, broken, quoted, require_within
from ..yed import Graphic

_TOKEN = re.compile(r'\n\s*|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?inf|nan", re.IGNORECASE)
_INTEGER = re.compile(r"0|-?[1-9][0-9]*")
_LONGEST_ENTITY = 10  # characters that may stand for one
_LONGEST_NUMBER = 100  # characters; a longer run of digits stays text
_LIST_MARK = '"_networkx_list_start"'  # before the only value of a list
# By a list's role: the lists that mean something inside it, ...
_INSIDE = {
    "file": ("graph",),
    "graph": ("node", "edge"),
    **dict.fromkeys(("node", "edge"), ("graphics", "labelgraphics")),
}
# ... the keys that it may have only once, ...
_SINGLE = {"graph": ("directed",), "node": ("id",), "edge": ("source", "target")}
# ... and those whose values stay text.
_TEXTS = {
    "graph": ("directed", "name", "label"),
    "node": ("id", "label", "name"),
    "edge": ("source", "target", "label"),
    "labelgraphics": ("text",),
}


@dataclass(slots=True)
class List:
    """A list in brackets. Its ``role`` is its key in lower case if that means something there.

    All other lists have the role "data".
    """

    key: str
    role: str
    line: int
    values: dict[str, Any] = field(default_factory=dict)  # while it is open, lists of tokens
    has_arrow: bool = False
    graphics: tuple[Graphic, ...] = ()

    def take(self, key: str) -> str:
        """Remove a key and return its value, or raise if it is missing."""
        if not self.values.get(key):
            raise broken(self.line, f"the {self.role} has no {key}")
        return str(self.values.pop(key))


def lists(text: str) -> Iterator[tuple[List, List]]:
    """Yield each list as it closes, with the one around it, which keeps a list of data too."""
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
    """Yield each key, value and bracket with its line."""
    line = 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token[0] == '"' and token.count('"') == 1:
            raise broken(line, "a quotation mark is never closed")
        if token[0] not in "\n#":
            yield token, line
        line += token.count("\n")


def _closed(closed: List) -> List:
    """Return the list with values in place of its tokens. A repeated key gives a list of them."""
    tokens_of, closed.values = closed.values, {}
    texts, single = _TEXTS.get(closed.role, ()), _SINGLE.get(closed.role, ())
    for key, written in tokens_of.items():
        word, tokens = key.lower(), [token for token in written if token != _LIST_MARK]
        # Keys differ by their case. Label counts as label only if that is missing.
        is_taken = key != word and (word in tokens_of or word in closed.values)
        if word in texts and not is_taken:
            if word in single and len(written) > 1:
                cause = f"the {closed.role} has a second {word}; is a ']' missing?"
                raise broken(closed.line, cause)
            closed.values[word] = "\n".join(_text(token, closed.line) for token in tokens)
            if key == word or word in single:
                continue
        values = list(map(_value, tokens))
        closed.values[key] = values[0] if len(written) == len(values) == 1 else values
    kind = closed.key.lower()
    if closed.role == "data" and kind in ("node", "edge") and tokens_of.keys() >= {*_SINGLE[kind]}:
        raise broken(closed.line, f"this {closed.key} is not directly inside the graph")
    return closed


def _text(token: Any, line: int) -> str:
    """Return a token as text, whether or not it has quotes."""
    if not isinstance(token, str):
        return str(token)
    if len(token) > _LONGEST_ENTITY * MAX_TEXT + 2:
        require_within(len(token), "characters in one identifier or label", line)
    return without_entities(token[1:-1]) if token[0] == '"' else token


def _value(token: Any) -> Any:
    """Return the string or the number that a token spells. A nested list is a dictionary by now."""
    if not isinstance(token, str):
        return token
    if token in ('"[]"', '"()"'):  # as networkx writes empty ones
        return [] if token == '"[]"' else ()
    if token[0] == '"':
        return without_entities(token[1:-1])
    if len(token) < _LONGEST_NUMBER and _NUMBER.fullmatch(token):
        return int(token) if _INTEGER.fullmatch(token) else number(token)
    return token
