"""GraphML's elements while they are read, and the types of their data."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ..look.values import number
from . import yed
from .data import SHOWN
from .limits import broken, quoted

TRUTH = {"true": True, "1": True, "false": False, "0": False}


def _integer(typed: str) -> float:
    return int(typed) if str(int(typed)) == typed else number(typed)


_TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long"), _integer),
    **dict.fromkeys(("float", "double"), number),
    "boolean": lambda text: TRUTH[text.lower()],
}
_PADDED = {"name", *SHOWN["vertex"], *SHOWN["edge"], *SHOWN["graph"]}  # blanks around these go


@dataclass(slots=True)
class Element:
    tag: str
    given: dict[str, str]  # its XML attributes
    line: int
    directed: bool  # for the edges in it
    text: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)
    path: tuple[str, ...] = ()  # the ids of the nodes around it, and a node's own
    is_group: bool = False
    graphics: tuple[yed.Graphic, ...] = ()
    ports: tuple[Element, ...] = ()
    has_content: bool = False  # XML inside its data
    is_checked: bool = True  # whether it matters what is inside

    def required(self, name: str) -> str:
        if not self.given.get(name):
            raise broken(self.line, f"<{self.tag}> has no {name}")
        return self.given[name]

    def choice(self, name: str, meanings: dict[str, bool]) -> bool:
        value = self.given[name].strip().lower()
        if value not in meanings:
            raise broken(self.line, f"{name} is {quoted(value)}, not {' or '.join(meanings)}")
        return meanings[value]


def store(owner: Element, key: Element, text: str, line: int) -> None:
    name, kind = key.given.get("attr.name") or key.given["id"], key.given.get("attr.type", "string")
    word, parse = name.lower(), _TYPES.get(kind.lower())
    if word in ("label", "edge label", "name"):  # Gephi has written the second
        ours = word.removeprefix("edge ")
        if text.strip() and (name == ours or ours not in owner.data):  # the exact name wins
            owner.data[ours] = text.strip()
        if name == ours:
            return
    if parse is None and "yfiles.type" not in key.given:
        owner.data[name] = text.strip() if name in _PADDED or _is_indented(text) else text
    elif parse and text.strip():
        try:
            owner.data[name] = parse(text.strip())
        except (ValueError, KeyError):
            if word == "label":
                return
            raise broken(line, f"{quoted(name)} is of type {kind}, but is {quoted(text)}") from None


def _is_indented(text: str) -> bool:
    return text.startswith("\n") and text.rstrip(" \t").endswith("\n")
