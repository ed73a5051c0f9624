"""Reads a visual property as igraph does: from a keyword, else an attribute, else a default."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

import igraph
from igraph.drawing.colors import color_name_to_rgba

from ..model.errors import PCODError
from .from_networkx import KEY
from .scene import CLEAR, Color, Point
from .text import lines_of

_T = TypeVar("_T")
_LONGEST = 100_000  # pixels; beyond it, a length is surely something else
# Whole numbers, such as a clustering's membership, pick from these unless a palette is given.
_CATEGORIES = (
    *("#8ecae6", "#ffc97a", "#9fd8a8", "#f5a3a8", "#c5b3ec"),
    *("#d9bb9b", "#f3b8dd", "#c3c9d2", "#e3e28a", "#8fdcd3"),
)


class Values:
    """The properties of all vertices or of all edges; ``kind`` is ``"vertex"`` or ``"edge"``."""

    def __init__(self, kind: str, items: Any, options: Mapping[str, Any]) -> None:
        self._kind, self._items, self._options = kind, items, options

    def given(self, name: str) -> bool:
        return f"{self._kind}_{name}" in self._options

    def read(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """A value for each item, or None for the default."""
        if not self.given(name):
            return self.attribute(name, parse)
        keyword = f"{self._kind}_{name}"
        try:
            return [_parsed(value, parse) for value in self._spread(self._options[keyword], name)]
        except ValueError as error:
            raise PCODError(f"{keyword}: {error}", option=keyword) from None

    def attribute(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """An attribute may be meant for something else, so a bad value only draws a warning."""
        if name not in self._items.attributes():
            return [None] * len(self._items)
        result: list[_T | None] = []
        problem = None
        for value in self._items[name]:
            try:
                result.append(_parsed(value, parse))
            except ValueError as error:
                result.append(None)
                problem = problem or str(error)
        if problem:
            warnings.warn(f"{self._kind} attribute {name!r} is ignored: {problem}", stacklevel=2)
        return result

    def _spread(self, value: Any, name: str) -> list[Any]:
        count = len(self._items)
        if isinstance(value, str):
            return self._items[value] if value in self._items.attributes() else [value] * count
        if isinstance(value, Mapping):
            return [next((value[k] for k in keys if k in value), None) for keys in self._keys()]
        if not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
            return [value] * count
        values = list(value)
        if self._is_one_value(values, name, isinstance(value, tuple) or len(values) != count):
            return [values] * count
        if len(values) == 1:
            return values * count
        if len(values) != count:
            raise ValueError(f"it has {len(values)} values, but needs {count}, or a single one")
        return values

    def _keys(self) -> list[list[Any]]:
        """For each item what a dictionary may call it: its name or its two ends, or its number."""
        graph, count = self._items.graph, len(self._items)
        if KEY in self._items.attributes():
            keys = [[key] for key in self._items[KEY]]
            if self._kind == "vertex":
                return keys
            keys = [[key, key[:2]] for (key,) in keys]
        else:
            has_names = "name" in graph.vs.attributes()
            names = graph.vs["name"] if has_names else range(graph.vcount())
            if self._kind == "vertex":
                return [[names[v], v] for v in range(count)]
            ends = graph.get_edgelist()
            keys = [[(names[u], names[v]), (u, v), e] for e, (u, v) in enumerate(ends)]
        if not graph.is_directed():
            for row in keys:
                row += [(key[1], key[0], *key[2:]) for key in row if isinstance(key, tuple)]
        return keys

    def _is_one_value(self, values: list[Any], name: str, may_be: bool) -> bool:
        """Whether these numbers are one colour's parts, or one width and height."""
        if not (may_be and all(isinstance(value, Real) for value in values)):
            return False
        if name.endswith("color"):
            return len(values) in (3, 4) and all(0 <= value <= 1 for value in values)
        return name == "size" and len(values) == 2


def _parsed(value: Any, parse: Callable[[Any], _T]) -> _T | None:
    is_missing = value is None or (isinstance(value, float) and math.isnan(value))
    return None if is_missing else parse(value)


def label(value: Any) -> tuple[str, ...]:
    # GML and GraphML readers store whole numbers as floats.
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return lines_of(str(int(value) if is_whole else value))


def length(value: Any) -> float:
    try:
        if 0 <= float(value) <= _LONGEST:
            return float(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{value!r} is not a number from 0 to {_LONGEST}")


def size(value: Any) -> Point:
    """A diameter, or a width and a height."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return length(value), length(value)
    sides = list(value)
    if len(sides) != 2:
        raise ValueError(f"{value!r} is neither a diameter nor a pair (width, height)")
    return length(sides[0]), length(sides[1])


def color(value: Any, palette: igraph.Palette | None = None) -> Color:
    """Any of igraph's notations, or ``"none"``."""
    if isinstance(value, str) and value.lower() in ("none", "transparent"):
        return CLEAR
    if isinstance(value, Integral) or (isinstance(value, float) and value.is_integer()):
        value = int(value) if palette is not None else _CATEGORIES[int(value) % len(_CATEGORIES)]
    try:
        red, green, blue, opacity = map(float, color_name_to_rgba(value, palette))
    except Exception:  # igraph fails in many ways, an UnboundLocalError among them
        raise ValueError(f"{value!r} is not a colour, such as 'teal' or '#1f77b4'") from None
    return red, green, blue, opacity


def choice(table: Mapping[str, _T]) -> Callable[[Any], _T]:
    def parse(value: Any) -> _T:
        if not isinstance(value, str) or value not in table:
            raise ValueError(f"{value!r} is not one of {', '.join(table)}")
        return table[value]

    return parse
