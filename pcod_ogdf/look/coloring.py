"""Turns data that are given as colours into colours: categories, and numbers on a scale."""

from __future__ import annotations

import difflib
import math
import re
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product
from numbers import Integral, Real
from typing import Any

import igraph
import numpy as np
from igraph.drawing.colors import known_colors

from ..model.errors import PCODError
from ..model.keyed import is_blank
from . import values
from .legend import Categories, Key, Scale
from .marks import Color
from .palettes import Palette

_PROPERTIES = "color", "frame_color", "label_color"
_MOST_CATEGORIES = 20  # that a reader can tell apart
# Edges of different colours run side by side. Where more than so many would, a scale has steps.
_MOST_LANES, _STEPS = 6, 5
_SHADES = 255
_TWO_NUMBERS = re.compile(r"[\d.]+[ ,/]+[\d.]+")  # such as 2020/21, which igraph takes for a colour
_SPELLED = re.compile(r"#[0-9a-fA-F]{5,}$|(rgb|hsv|hsl)a?\(")


@dataclass(frozen=True, eq=False)
class Coloring:
    palette: Palette
    sheet: Color
    has_legend: bool

    def applied(
        self, graph: igraph.Graph, options: Mapping[str, Any]
    ) -> tuple[dict[str, Any], list[Key]]:
        """The keywords with colours in place of data, and the keys to those colours."""
        keywords, keys = dict(options), []
        for (kind, items), name in product((("vertex", graph.vs), ("edge", graph.es)), _PROPERTIES):
            if column := self._column(kind, items, name, options):
                pairs = graph.get_edgelist() if column.keyword == "edge_color" else ()
                colors, key = self._colored(column, pairs)
                each = (colors.get(i, values.LEFT_OUT) for i in range(len(items)))
                keywords[column.keyword] = list(each)
                keys += [replace(key, title=column.title, keyword=column.keyword)] if key else []
        return keywords, keys

    def _column(
        self, kind: str, items: Any, name: str, options: Mapping[str, Any]
    ) -> _Column | None:
        """None if there is one colour for all, or nothing that could be data."""
        keyword, attributes = f"{kind}_{name}", items.attributes()
        source = options.get(keyword)
        if keyword not in options and name in attributes:
            # An attribute that nobody has named may mean something else, unless it has numbers.
            is_numbered = all(_is_whole(own) and self._color(own) for own in _present(items[name]))
            source = name if is_numbered else None
        is_attribute = isinstance(source, str) and source in attributes
        if isinstance(source, str) and not is_attribute and not self._color(source):
            raise PCODError(
                f"{keyword}: {source!r:.60} is not a colour, such as 'teal' or '#1f77b4', nor one "
                f"of the attributes {[own for own in attributes if not own.startswith('_')]}",
                option=keyword,
            )
        if source is None or (isinstance(source, str | Real) and not is_attribute):
            return None
        source = source.membership if isinstance(source, igraph.Clustering) else source
        title = source if is_attribute else getattr(source, "name", None)
        return _Column(
            keyword,
            values.Values(kind, items, {keyword: source}).keyword(name, _unless_blank),
            None if title is None else str(title),
            kind == "edge" or name != "color",
            list(getattr(getattr(source, "dtype", None), "categories", ())),
        )

    def _colored(
        self, column: _Column, pairs: Sequence[tuple[int, int]]
    ) -> tuple[dict[int, Any], Key | None]:
        """Values that are colours already stay as they are, and have no key."""
        data = column.data
        if not all(isinstance(own, Hashable) and not _are_parts(own) for own in data.values()):
            return data, None
        distinct = list(dict.fromkeys(_present(data.values())))
        if any(own in self.palette.named for own in distinct):
            return self._by_category(column, distinct)
        if distinct and all(map(_is_whole, distinct)):
            return self._by_number(column, distinct) or self._on_scale(column, pairs)
        words = (own for own in distinct if not _TWO_NUMBERS.fullmatch(str(own)))
        colors = {own: color for own in words if (color := self._color(own))}
        if len(colors) == len(distinct):
            return data, None
        if all(_number(own) is not None for own in distinct) and not _are_codes(distinct):
            return self._on_scale(column, pairs)
        _require_no_slip(column, distinct, colors)
        return self._by_category(column, distinct)

    def _color(self, value: Any) -> Color | None:
        if isinstance(value, Real) and not _is_whole(value):
            return None  # some palettes of igraph would take it for a place
        with suppress(ValueError):
            return values.color(value, self.palette.indexed)
        return None

    def _by_number(self, column: _Column, numbers: list[Any]) -> tuple[dict[int, Any], Key] | None:
        """For whole numbers. None if they belong on a scale."""
        palette, low, high = self.palette, int(min(numbers)), int(max(numbers))
        if palette.ramp and not palette.indexed:
            are_few = len(numbers) <= len(palette.listed) <= _MOST_CATEGORIES
            return self._by_category(column, numbers) if are_few else None
        if palette.indexed and not 0 <= low <= high < len(palette.indexed):
            return None
        if palette.indexed and len(numbers) > _MOST_CATEGORIES:
            places = np.linspace(low, high, Scale.SHADES).round().tolist()
            shades = tuple(values.color(place, palette.indexed) for place in places)
            return column.data, Scale(shades, _ticks(low, high))
        rows = [(values.label(own), values.color(own, palette.indexed)) for own in sorted(numbers)]
        # Without a palette they pick from ten colours, and a legend can't explain one twice.
        if palette.indexed or not self.has_legend or len({own for _, own in rows}) == len(rows):
            return column.data, Categories(tuple(rows))
        are_clusters = high - low < len(numbers) <= _MOST_CATEGORIES
        return self._by_category(column, numbers) if are_clusters else None

    def _by_category(self, column: _Column, names: list[Any]) -> tuple[dict[int, Any], Key]:
        first = {name: i for i, name in enumerate(self.palette.named or column.order)}
        try:
            names = sorted(names, key=lambda name: (first.get(name, len(first)), _in_order(name)))
        except ValueError as error:
            raise PCODError(f"{column.keyword}: {error}", option=column.keyword) from None
        if sum(name not in self.palette.named for name in names) > _MOST_CATEGORIES:
            warnings.warn(
                f"{column.keyword} has {len(names)} categories, whose colours are hard to tell "
                "apart",
                stacklevel=2,
            )
        found = self.palette.for_categories(names, self.sheet, column.is_line)
        colors = dict(zip(names, found, strict=True))
        key = Categories(tuple((values.label(name), own) for name, own in colors.items()))
        return {i: colors.get(own) for i, own in column.data.items()}, key

    def _on_scale(
        self, column: _Column, pairs: Sequence[tuple[int, int]]
    ) -> tuple[dict[int, Any], Key]:
        numbers = {i: at for i, own in column.data.items() if (at := _number(own)) is not None}
        finite = [at for at in numbers.values() if math.isfinite(at)] or [0.0]
        low, high = min(finite), max(finite)
        ramp = self.palette.for_scale(self.sheet, column.is_line)
        if math.isclose(low, high, abs_tol=1e-300):  # as the ranks on a cycle are, but for noise
            colors: dict[int, Any] = dict.fromkeys(numbers, ramp(0.5))
            key: Key = Categories((((f"{low:.6g}",), ramp(0.5)),))
        elif _most_lanes(numbers, pairs) > _MOST_LANES:
            bounds = _round_bounds(low, high)
            shades = tuple(map(ramp, np.linspace(0, 1, len(bounds) - 1).tolist()))
            steps = np.searchsorted(bounds[1:-1], list(numbers.values()), side="right")
            colors = {i: shades[step] for i, step in zip(numbers, steps.tolist(), strict=True)}
            key = Scale(shades, _written(bounds))
        else:
            shares = (np.array([*numbers.values()]) / 2 - low / 2) / (high / 2 - low / 2)
            steps = np.rint(shares.clip(0, 1) * _SHADES).astype(int).tolist()
            shade = {step: ramp(step / _SHADES) for step in set(steps)}
            colors = {i: shade[step] for i, step in zip(numbers, steps, strict=True)}
            shades = tuple(map(ramp, np.linspace(0, 1, Scale.SHADES).tolist()))
            key = Scale(shades, _ticks(low, high))
        return dict.fromkeys(column.data) | colors, key


@dataclass(frozen=True, eq=False)
class _Column:
    keyword: str
    data: dict[int, Any]  # by the items' numbers
    title: str | None  # the attribute's or the Series' name
    is_line: bool
    order: list[Any]  # of the categories, if pandas knows it


def _present(data: Iterable[Any]) -> Iterable[Any]:
    return (own for own in data if not is_blank(own))


def _unless_blank(value: Any) -> Any:
    return None if is_blank(value) else value


def _is_whole(value: Any) -> bool:
    return isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())


def _are_parts(value: Any) -> bool:
    return isinstance(value, tuple) and all(isinstance(part, Real) for part in value)


def _number(value: Any) -> float | None:
    """Files give some numbers as text."""
    if isinstance(value, Real | Decimal | str):
        with suppress(ValueError, OverflowError):
            return None if math.isnan(float(value)) else float(value)
    return None


def _are_codes(distinct: Sequence[Any]) -> bool:
    """A few texts of digits are names, such as "404"."""
    are_digits = all(isinstance(own, str) and own.isdecimal() for own in distinct)
    return are_digits and len(distinct) <= _MOST_CATEGORIES


def _in_order(name: Any) -> list[Any]:
    """Numbers by their size, and "v2" before "v10"."""
    if isinstance(name, Real):
        return ["", name]
    parts = re.split(r"([0-9]{1,18})", text := " ".join(values.label(name)).casefold())
    return [int(part) if i % 2 else part for i, part in enumerate(parts)] if text else [""]


def _require_no_slip(column: _Column, distinct: list[Any], colors: Mapping[Any, Color]) -> None:
    """A misspelt colour must not turn the others into categories, with red shown as blue."""
    odd = [own for own in distinct if own not in colors]
    named = [own for own in colors if isinstance(own, str) and len(own) > 2]
    is_slip = len(odd) <= 3 and all(isinstance(own, str) and _is_near_color(own) for own in odd)
    problem = f"{column.keyword}: {odd[0]!r:.60} is not a colour, such as 'teal' or '#1f77b4'"
    is_slip &= bool(named) or (len(distinct) == 1 and column.title is None)
    if column.title is None and (is_slip or len(named) >= len(odd)):
        raise PCODError(
            f"{problem}. If the values are categories, name an attribute that holds them.",
            option=column.keyword,
        )
    if is_slip:
        warnings.warn(f"{problem}, so all its values count as categories", stacklevel=2)


def _is_near_color(word: str) -> bool:
    return bool(_SPELLED.match(word) or difflib.get_close_matches(word, known_colors, 1, 0.85))


def _most_lanes(numbers: Mapping[int, float], pairs: Sequence[tuple[int, int]]) -> int:
    met = {(pairs[e][end], end, at) for e, at in numbers.items() for end in (0, 1) if pairs}
    return max(Counter(own[:2] for own in met).values(), default=0)


def _round_bounds(low: float, high: float) -> list[float]:
    """Multiples of a round step that cut the range into at most `_STEPS` and one parts."""
    least = high / _STEPS - low / _STEPS
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(unit * own for own in (1, 2, 2.5, 4, 5, 10) if unit * own >= least * (1 - 1e-9))
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [float(f"{i * step:.14g}") for i in range(first, last + 1)]


def _ticks(low: float, high: float) -> tuple[str, ...]:
    return _written([low, low / 2 + high / 2, high])


def _written(numbers: Sequence[float]) -> tuple[str, ...]:
    """With the fewest digits, from three, that keep each as exact as the bar shows it."""
    for digits in range(3, 18):
        rounded = [float(f"{own:.{digits}g}") for own in numbers]
        if np.abs(np.subtract(rounded, numbers)).max() <= numbers[-1] / 500 - numbers[0] / 500:
            break
    return tuple(values.label(own)[0] for own in rounded)
