"""Reads a visual property as igraph does: from a keyword, else an attribute, else a default."""

from __future__ import annotations

import math
import re
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from numbers import Integral, Real
from typing import Any, TypeVar

import igraph
from igraph.drawing.colors import color_name_to_rgba

from ..model.errors import PCODError
from ..model.keyed import by_item, is_keyed, is_missing
from .labels.content import Styled
from .marks import CLEAR, Color, Point
from .text import lines_of

KEY = "_pcod_key"  # the attribute under which dictionaries of values find a vertex or an edge
LEFT_OUT = object()  # the value of an item that a dictionary doesn't mention
_T = TypeVar("_T")
_DEFAULT_REPR = re.compile(r"<[^<>]*(<\w+>[^<>]*)* at 0x[0-9a-fA-F]+>|<(class|module) '")
_OF_MATPLOTLIB = re.compile(r"[bgrcmykw]|C[0-9]{1,3}|(tab|xkcd):.+")  # "0.5" is a number here
_NOISE = 1e-14  # the share of a number that may come from rounding, as in 0.1 + 0.2
_LONGEST = 100_000  # pixels; beyond it, a length is surely something else
# An attribute with a larger number measures something else, as a file's size or a road's width do.
_PLAUSIBLE = {
    "size": 1000,
    "label_size": 200,
    **dict.fromkeys(("width", "frame_width"), 100),
    **dict.fromkeys(("arrow_size", "arrow_width"), 20),
}
DASHES: dict[str, tuple[float, ...]] = {"solid": (), "dashed": (4.5, 3.0), "dotted": (1.0, 2.0)}
# Whole numbers, such as a clustering's membership, pick from these unless a palette is given.
_CATEGORIES = (
    *("#8ecae6", "#ffc97a", "#9fd8a8", "#f5a3a8", "#c5b3ec"),
    *("#d9bb9b", "#f3b8dd", "#c3c9d2", "#e3e28a", "#8fdcd3"),
)


class Numeral(float):
    """A number from a file, which is shown as it was typed: 1.10 may be a version."""

    def __init__(self, typed: str) -> None:
        self._typed = typed

    def __str__(self) -> str:
        return self._typed


def number(typed: str) -> float:
    """Raises `ValueError` if it is none."""
    value = float(typed)
    is_usual = math.isnan(value) or label(value) == (typed,)
    return value if is_usual else Numeral(typed)


class Values:
    """The properties of all vertices or of all edges; ``kind`` is ``"vertex"`` or ``"edge"``."""

    def __init__(self, kind: str, items: Any, options: Mapping[str, Any]) -> None:
        self._kind, self._items, self._options = kind, items, options

    def given(self, name: str) -> bool:
        return f"{self._kind}_{name}" in self._options

    def has_attribute(self, name: str) -> bool:
        return name in self._items.attributes()

    def is_off(self, name: str) -> bool:
        """Whether the keyword is None, which sets the attribute aside too."""
        return self.given(name) and self._options[f"{self._kind}_{name}"] is None

    def read(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """A value for each item, or None for the default."""
        if not self.given(name):
            return self.attribute(name, parse)
        own = self.keyword(name, parse)
        if len(own) == len(self._items):
            return list(own.values())
        return [own.get(i, value) for i, value in enumerate(self.attribute(name, parse))]

    def keyword(self, name: str, parse: Callable[[Any], _T]) -> dict[int, _T | None]:
        """The values of the items that the keyword speaks of, by their numbers."""
        if not self.given(name):
            return {}
        keyword = f"{self._kind}_{name}"
        given = self._options[keyword]
        if is_keyed(given):
            found = by_item(given, _index_names(self._items), keyword)
            given = [found.get(i, LEFT_OUT) for i in range(len(self._items))]
        elif is_function(given):
            has_keys = KEY in self._items.attributes()
            given = [given(item) for item in (self._items[KEY] if has_keys else self._items)]
        try:
            values = enumerate(self._for_each(given, name))
            return {i: _parsed(value, parse) for i, value in values if value is not LEFT_OUT}
        except ValueError as error:
            raise PCODError(f"{keyword}: {error}", option=keyword) from None

    def attribute(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """An attribute may be meant for something else, so a bad value only draws a warning."""
        if not self.has_attribute(name):
            return [None] * len(self._items)
        if name in _PLAUSIBLE and (most := _largest(self._items[name])) > _PLAUSIBLE[name]:
            warnings.warn(
                f"{self._kind} attribute {name!r} is ignored: {most:g} is too large for a picture. "
                f"If it is meant so, pass {self._kind}_{name}={name!r}",
                stacklevel=2,
            )
            return [None] * len(self._items)
        result: list[_T | None] = []
        problem = None
        for value in self._items[name]:
            try:
                result.append(_parsed(value, parse))
            except ValueError as error:
                result.append(None)
                is_blank = isinstance(value, str) and not value  # how files leave a value out
                problem = problem or (None if is_blank else str(error))
        if problem:
            warnings.warn(f"{self._kind} attribute {name!r} is ignored: {problem}", stacklevel=2)
        return result

    def _for_each(self, value: Any, name: str) -> list[Any]:
        count = len(self._items)
        if isinstance(value, str):
            return self._items[value] if value in self._items.attributes() else [value] * count
        if isinstance(value, Mapping):
            return self._looked_up(value, name)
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

    def _looked_up(self, table: Mapping[Any, Any], name: str) -> list[Any]:
        is_vertex = self._kind == "vertex"
        keys = (_vertex_keys if is_vertex else _edge_keys)(self._items.graph)
        found = [[key for key in row if key in table] for row in keys]
        if is_vertex and (twice := next((row for row in found if len(row) > 1), None)):
            warnings.warn(
                f"vertex_{name}: the name {twice[0]!r} and the number {twice[1]} mean the same "
                "vertex; the name counts",
                stacklevel=2,
            )
        return [table[row[0]] if row else LEFT_OUT for row in found]

    def _is_one_value(self, values: list[Any], name: str, may_be: bool) -> bool:
        """Whether these numbers are one colour's parts, or one width and height."""
        if not (may_be and all(isinstance(value, Real) for value in values)):
            return False
        if name.endswith("color"):
            return len(values) in (3, 4) and all(0 <= value <= 1 for value in values)
        return name == "size" and len(values) == 2


def is_function(value: Any) -> bool:
    return callable(value) and not isinstance(value, Iterable)


def _index_names(items: Any) -> list[list[Any]]:
    """What the index of a Series may call each item. Its numbers mostly just count its rows."""
    if isinstance(items, igraph.VertexSeq):
        return [row[:1] for row in _vertex_keys(items.graph)]
    return [[key for key in row if isinstance(key, tuple)] for row in _edge_keys(items.graph)]


def _vertex_keys(graph: igraph.Graph) -> list[list[Any]]:
    """What a dictionary may call each vertex: its name, or its number if that is nobody's name."""
    if KEY in graph.vs.attributes():
        return [[node] for node in graph.vs[KEY]]
    names = _names(graph)
    taken = set(names)
    return [[name] if v in taken else [name, v] for v, name in enumerate(names)]


def _edge_keys(graph: igraph.Graph) -> list[list[Any]]:
    """Likewise for each edge. A key for it alone comes before one for its parallel edges too."""

    def ways(key: tuple[Any, ...]) -> list[tuple[Any, ...]]:
        return [key] if graph.is_directed() else [key, (key[1], key[0], *key[2:])]

    if KEY in graph.es.attributes():
        return [[*ways(key), *ways(key[:2])] for key in graph.es[KEY]]
    names, ends = _names(graph), graph.get_edgelist()
    named = [ways((names[u], names[v])) for u, v in ends]
    taken = {key for keys in named for key in keys}
    return [
        [e, *named[e], *(key for key in ways(pair) if key not in taken)]
        for e, pair in enumerate(ends)
    ]


def _names(graph: igraph.Graph) -> list[Any]:
    if "name" not in graph.vs.attributes():
        return list(range(graph.vcount()))
    return [name if isinstance(name, Hashable) else None for name in graph.vs["name"]]


def _largest(column: list[Any]) -> float:
    """Of the single finite numbers, also those that a file gives as text."""
    largest = 0.0
    for value in column:
        if isinstance(value, Real | str):
            with suppress(ValueError, OverflowError):
                largest = float(value) if largest < float(value) < math.inf else largest
    return largest


def _parsed(value: Any, parse: Callable[[Any], _T]) -> _T | None:
    return None if is_missing(value) else parse(value)


def text(value: Any) -> str:
    """What an object says of itself, unless that is only Python's default."""
    if isinstance(value, str | Real):
        return str(value)
    said = str(value)
    if _DEFAULT_REPR.search(said[:1000]) or (callable(value) and said.startswith("<")):
        raise PCODError(f"{said:.60} is no text; give a string, or an object with a __str__")
    return said


def label(value: Any) -> tuple[str, ...]:
    if isinstance(value, Styled):
        return value.each_line()
    # igraph's readers store whole numbers as floats. Ours remember how a number was typed.
    if isinstance(value, float) and not isinstance(value, Numeral):
        short = float(f"{value:.10g}")
        if not value.is_integer() and math.isclose(short, value, rel_tol=_NOISE):
            value = short
        value = int(value) if value.is_integer() and abs(value) < 1e15 else value
    return lines_of(text(value))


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
    """Any of igraph's notations, one of matplotlib's names, or ``"none"``."""
    if isinstance(value, str) and value.lower() in ("none", "transparent"):
        return CLEAR
    if isinstance(value, Integral) or (isinstance(value, float) and value.is_integer()):
        value = int(value) if palette is not None else _CATEGORIES[int(value) % len(_CATEGORIES)]
    try:
        red, green, blue, opacity = map(float, color_name_to_rgba(value, palette))
    except Exception:  # igraph fails in many ways, an UnboundLocalError among them
        red, green, blue, opacity = _named_by_matplotlib(value) or (math.nan,) * 4
    if math.isnan(red + green + blue + opacity):
        raise ValueError(f"{value!r} is not a colour, such as 'teal' or '#1f77b4'")
    return red, green, blue, opacity


def _named_by_matplotlib(name: Any) -> Color | None:
    if isinstance(name, str) and _OF_MATPLOTLIB.fullmatch(name):
        with suppress(ImportError, ValueError):
            from matplotlib.colors import to_rgba

            return to_rgba(name)
    return None


def is_dark(fill: Color) -> bool:
    """On a white sheet."""
    red, green, blue, opacity = fill
    return opacity * (1 - 0.3 * red - 0.59 * green - 0.11 * blue) > 0.5


def style(value: Any) -> str:
    return choice({name: name for name in (*DASHES, "invisible")})(value)


def first(value: _T | None, default: _T) -> _T:
    return default if value is None else value


def choice(table: Mapping[str, _T]) -> Callable[[Any], _T]:
    def parse(value: Any) -> _T:
        if not isinstance(value, str) or value not in table:
            raise ValueError(f"{value!r} is not one of {', '.join(table)}")
        return table[value]

    return parse
