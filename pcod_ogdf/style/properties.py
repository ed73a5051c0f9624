"""Reads a visual property as igraph does: from a keyword, else an attribute, else a default."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any, TypeVar

from ..model.errors import warn
from ..values import LEFT_OUT, Items, column, is_blank, is_missing
from .values import blaming, number_of, shortened

_T = TypeVar("_T")
# An attribute with a larger number measures something else, as a file's size or a road's width do.
PLAUSIBLE = {
    "size": 1000,
    "label_size": 200,
    **dict.fromkeys(("width", "frame_width"), 100),
    **dict.fromkeys(("arrow_size", "arrow_width"), 20),
}


class Properties:
    """The properties of all vertices, of all edges or of all groups.

    The property ``color`` of vertices has the keyword ``vertex_color`` and the attribute ``color``.
    """

    def __init__(self, items: Items, options: Mapping[str, Any]) -> None:
        self.items, self._options = items, options
        self._keywords: dict[str, list[Any]] = {}  # resolved once, since a function may be slow
        self._implied: dict[str, dict[int, Any]] = {}

    def keyword_for(self, name: str) -> str:
        return f"{self.items.kind}_{name}"

    def is_given(self, name: str) -> bool:
        return self.keyword_for(name) in self._options

    def source(self, name: str) -> Any:
        """Return the keyword's value as the caller gave it, or None."""
        return self._options.get(self.keyword_for(name))

    def is_off(self, name: str) -> bool:
        """Tell whether the keyword is None, which sets the attribute aside too."""
        return self.is_given(name) and self.source(name) is None

    def has_attribute(self, name: str) -> bool:
        return name in self.items.table.attributes()

    def column(self, name: str) -> list[Any]:
        """Return an attribute's values as they are, or None for each item if there is none."""
        return column(self.items.table, name)

    def varies(self, name: str) -> bool:
        """Tell whether the keyword speaks of the items one by one, and is no single value."""
        source = self.source(name)
        if isinstance(source, str):
            return self.has_attribute(source)
        return callable(source) or _is_collection(source)

    def covers(self, name: str) -> bool:
        """Tell whether the keyword has a value for every item."""
        return self.is_given(name) and len(self.data(name)) == len(self.items)

    def data(self, name: str) -> dict[int, Any]:
        """Return the keyword's values as they are, by the items' numbers, without blank ones."""
        found = enumerate(self._resolved(name))
        return {i: value for i, value in found if value is not LEFT_OUT and not is_blank(value)}

    def title(self, name: str) -> str | None:
        """Return the name of the attribute or the Series that the keyword stands for."""
        source = self.source(name)
        title = source if isinstance(source, str) else getattr(source, "name", None)
        return None if title is None else str(title)

    def replace(self, name: str, found: Mapping[int, Any]) -> None:
        """Put other values in place of the keyword's, such as pixels in place of data."""
        self._keywords[name] = [
            found.get(i, LEFT_OUT if value is LEFT_OUT else None)
            for i, value in enumerate(self._resolved(name))
        ]

    def imply(self, name: str, found: Mapping[int, Any], yields: bool = False) -> None:
        """Give items values that outrank their attribute, unless they yield, but no keyword."""
        if yields and found:
            column = self.column(name)
            found = {i: value for i, value in found.items() if is_blank(column[i])}
        self._implied.setdefault(name, {}).update(found)

    def read(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """Return a value for each item, or None for the default."""
        asked = self.keyword(name, parse)
        if not self.is_given(name):
            found = self.attribute(name, parse)
        elif len(asked) == len(self.items):
            found = list(asked.values())
        else:
            found = [asked.get(i, value) for i, value in enumerate(self.attribute(name, parse))]
        for i, value in self._implied.get(name, {}).items():
            if asked.get(i) is None:
                found[i] = _parsed(value, parse)
        return found

    def keyword(self, name: str, parse: Callable[[Any], _T]) -> dict[int, _T | None]:
        """Parse the values of the items that the keyword speaks of, by their numbers."""
        found = enumerate(_as_shown(name, self._resolved(name)))
        with blaming(self.keyword_for(name)):
            return {i: _parsed(value, parse) for i, value in found if value is not LEFT_OUT}

    def attribute(self, name: str, parse: Callable[[Any], _T]) -> list[_T | None]:
        """Parse an attribute. It may mean something else, so a bad value only draws a warning."""
        if not self.has_attribute(name):
            return [None] * len(self.items)
        column, ignored = self.column(name), f"{self.items.kind} attribute {name!r} is ignored"
        if name in PLAUSIBLE and (most := _largest(column)) > PLAUSIBLE[name]:
            use = "To show it on a scale" if name in ("size", "width") else "If it is meant so"
            hint = f". {use}, pass {self.keyword_for(name)}={name!r}"
            warn(f"{ignored}: {most:g} is too large for a picture{hint}")
            return [None] * len(self.items)
        found: list[_T | None] = []
        problem = None
        for value in _as_shown(name, column):
            try:
                found.append(_parsed(value, parse))
            except ValueError as error:
                found.append(None)
                if problem is None and not is_blank(value):
                    problem = str(error)
        if problem:
            warn(f"{ignored}: {problem}")
        return found

    def _resolved(self, name: str) -> list[Any]:
        """Return the keyword's value for each item, or `LEFT_OUT`. It is empty without one."""
        if self.is_given(name) and name not in self._keywords:
            keyword = self.keyword_for(name)
            given = self.items.resolve(self.source(name), keyword)
            with blaming(keyword):
                self._keywords[name] = _for_each(given, name, len(self.items))
        return self._keywords.get(name, [])


def _is_collection(value: Any) -> bool:
    is_iterable = isinstance(value, Iterable) and not isinstance(value, str)
    return is_iterable and getattr(value, "ndim", 1) != 0


def _for_each(given: Any, name: str, count: int) -> list[Any]:
    """Repeat a single value for each of so many items, or check that a list has one for each."""
    if not _is_collection(given):
        return [given] * count
    values = list(given)
    may_be_one = isinstance(given, tuple) or len(values) != count
    if may_be_one and _are_one_value(values, name):
        return [values] * count
    if len(values) == 1:
        return values * count
    if len(values) != count:
        raise ValueError(f"it has {len(values)} values, but needs {count}, or a single one")
    return values


def _are_one_value(values: list[Any], name: str) -> bool:
    """Tell whether these can be one colour's parts, or one width and height."""
    if not all(isinstance(value, Real) for value in values):
        return False
    if name.endswith("color"):
        return len(values) in (3, 4) and all(0 <= value <= 1 for value in values)
    return name == "size" and len(values) == 2


def _as_shown(name: str, column: list[Any]) -> list[Any]:
    return shortened(column) if name.endswith("label") else column


def _largest(column: list[Any]) -> float:
    """Return the largest finite number in a column, or 0."""
    numbers = filter(None, map(number_of, column))
    return max((number for number in numbers if number < math.inf), default=0.0)


def _parsed(value: Any, parse: Callable[[Any], _T]) -> _T | None:
    return None if is_missing(value) else parse(value)
