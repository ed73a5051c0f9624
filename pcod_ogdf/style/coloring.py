"""Turns data that are given as colours into colours: categories, and numbers on a scale."""

from __future__ import annotations

import difflib
import math
import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Integral, Real
from statistics import median
from typing import Any

import numpy as np
from igraph.drawing.colors import known_colors

from ..model.errors import PCODError, warn
from ..values import is_blank
from . import values
from .legend import Categories, ColorBar, Key
from .marks import Color
from .palettes import Palette
from .properties import Properties
from .scales import Scale

_PROPERTIES = "color", "frame_color", "label_color"
_MOST_CATEGORIES = 20  # that a reader can tell apart
# Edges of different colours run side by side. Where more than so many would, a scale has steps.
_MOST_LANES, _STEPS = 6, 5
_SHADES = 255
_SKEWED = 0.1  # counts get a logarithmic scale if half of them lie in this share of their range
_TWO_NUMBERS = re.compile(r"[\d.]+[ ,/]+[\d.]+")  # such as 2020/21, which igraph takes for a colour
_SPELLED = re.compile(r"#[0-9a-fA-F]{5,}$|(rgb|hsv|hsl)a?\(")

_Colors = Mapping[int, Any]  # by the items' numbers, in any notation


@dataclass(frozen=True, eq=False)
class _Column:
    """The values of a colour's keyword, which may be data."""

    keyword: str
    data: dict[int, Any]  # by the items' numbers, without blank ones
    title: str | None  # the attribute's or the Series' name
    is_line: bool
    order: list[Any]  # of the categories, if pandas knows it
    ends: Sequence[tuple[int, int]]  # of the edges, if these are the colours of their lines


@dataclass(frozen=True, eq=False)
class Coloring:
    """Chooses the colours for data, to suit the colour of the ``canvas``."""

    palette: Palette
    canvas: Color
    has_legend: bool

    def apply(self, given: Properties) -> list[Key]:
        """Put colours in place of data, and return the keys to those colours."""
        keys = []
        for name in _PROPERTIES:
            if column := self._column(given, name):
                colors, key = self._colored(column)
                if given.is_given(name):
                    given.replace(name, colors)
                else:
                    given.imply(name, colors)
                if key:
                    keys.append(replace(key, title=column.title, keyword=column.keyword))
        return keys

    def _column(self, given: Properties, name: str) -> _Column | None:
        """Read a property. Returns None if it has one colour for all, or nothing like data."""
        keyword, source, title = given.keyword_for(name), given.source(name), given.title(name)
        if given.varies(name):
            data = given.data(name)
        elif isinstance(source, str) and not self._color(source):
            raise PCODError(
                f"{keyword}: {source!r:.60} is not a colour, such as 'teal' or '#1f77b4', nor one "
                f"of the attributes {given.items.public_attributes()}",
                option=keyword,
            )
        elif given.is_given(name) or not given.has_attribute(name):
            return None
        else:
            # An attribute that nobody has named may mean something else, unless it has numbers.
            data, title = {i: x for i, x in enumerate(given.column(name)) if not is_blank(x)}, name
            if not all(_is_whole(value) and self._color(value) for value in data.values()):
                return None
        return _Column(
            keyword,
            data,
            title,
            is_line=given.items.kind == "edge" or name != "color",
            order=list(getattr(getattr(source, "dtype", None), "categories", ())),
            ends=given.items.table.graph.get_edgelist() if keyword == "edge_color" else (),
        )

    def _colored(self, column: _Column) -> tuple[_Colors, Key | None]:
        """Tell what kind of values a column has, and colour it. Colours stay, and have no key."""
        data = column.data
        if not all(isinstance(x, Hashable) and not _are_parts(x) for x in data.values()):
            return data, None
        distinct = list(dict.fromkeys(data.values()))
        if any(value in self.palette.named for value in distinct):
            return self._by_category(column, distinct)
        if distinct and all(map(_is_whole, distinct)):
            return self._by_number(column, distinct) or self._on_scale(column)
        words = (value for value in distinct if not _TWO_NUMBERS.fullmatch(str(value)))
        colors = {word: color for word in words if (color := self._color(word))}
        if len(colors) == len(distinct):
            return data, None
        are_numbers = all(values.number_of(value) is not None for value in distinct)
        if are_numbers and (self.palette.norm is not None or not _are_codes(distinct)):
            return self._on_scale(column)
        _require_no_typo(column, distinct, colors)
        return self._by_category(column, distinct)

    def _color(self, value: Any) -> Color | None:
        """Parse a colour, or return None if the value is none."""
        if isinstance(value, Real) and not _is_whole(value):
            return None  # some palettes of igraph would take it for a place
        with suppress(ValueError):
            return values.color(value, self.palette.indexed)
        return None

    def _by_number(self, column: _Column, numbers: list[Any]) -> tuple[_Colors, Key] | None:
        """Colour whole numbers as indices or as categories. Returns None if they need a scale."""
        palette, low, high = self.palette, int(min(numbers)), int(max(numbers))
        if palette.norm is not None:
            return None
        if palette.indexed:
            if not 0 <= low <= high < len(palette.indexed):
                return None
            if len(numbers) > _MOST_CATEGORIES:
                places = np.linspace(low, high, ColorBar.SHADES).round().tolist()
                shades = tuple(values.color(place, palette.indexed) for place in places)
                return column.data, ColorBar(shades, _ticks(Scale.linear(low, high), True))
        elif palette.ramp:
            are_few = len(numbers) <= len(palette.listed) <= _MOST_CATEGORIES
            is_centred = palette.is_diverging and low < 0 < high
            return self._by_category(column, numbers) if are_few and not is_centred else None
        elif not _are_indices(low, high, len(numbers)):
            return None
        rows = [(values.label(k), values.color(k, palette.indexed)) for k in sorted(numbers)]
        # Without a palette they pick from ten colours, and a legend can't explain one twice.
        are_distinct = len({color for _, color in rows}) == len(rows)
        if palette.indexed or are_distinct or not self.has_legend:
            return column.data, Categories(tuple(rows))
        are_clusters = high - low < len(numbers) <= _MOST_CATEGORIES
        return self._by_category(column, numbers) if are_clusters else None

    def _by_category(self, column: _Column, names: list[Any]) -> tuple[_Colors, Key]:
        first = {name: i for i, name in enumerate(self.palette.named or column.order)}
        with values.blaming(column.keyword):
            names = sorted(names, key=lambda name: (first.get(name, len(first)), _in_order(name)))
        if sum(name not in self.palette.named for name in names) > _MOST_CATEGORIES:
            warn(
                f"{column.keyword} has {len(names)} categories, whose colours are hard to tell "
                "apart"
            )
        found = self.palette.for_categories(names, self.canvas, column.is_line)
        colors = dict(zip(names, found, strict=True))
        key = Categories(tuple((values.label(name), color) for name, color in colors.items()))
        return {i: colors[name] for i, name in column.data.items()}, key

    def _on_scale(self, column: _Column) -> tuple[_Colors, Key]:
        """Colour a column's numbers on a scale, and return the colours and their legend."""
        found = ((i, values.number_of(value)) for i, value in column.data.items())
        numbers = {i: number for i, number in found if number is not None}
        finite = [number for number in numbers.values() if math.isfinite(number)] or [0.0]
        are_whole = all(map(_is_whole, finite))
        scale = self._scale_for(finite, are_whole)
        ramp = self.palette.for_scale(self.canvas, column.is_line)
        if scale.is_point:
            row = (f"{scale.low:.6g}",), ramp(0.5)
            return dict.fromkeys(numbers, ramp(0.5)), Categories((row,))

        places = _places(column.keyword, numbers, scale)
        bounds = scale.bounds
        if not bounds and _most_lanes(numbers, column.ends) > _MOST_LANES:
            bounds = scale.round_bounds(_STEPS, are_whole)
        if bounds:
            shades = tuple(map(ramp, np.linspace(0, 1, len(bounds) - 1).tolist()))
            steps = np.searchsorted(bounds[1:-1], [numbers[i] for i in places], side="right")
            ticks = zip(np.linspace(0, 1, len(bounds)).tolist(), _written(bounds), strict=True)
            colors = {i: shades[step] for i, step in zip(places, steps.tolist(), strict=True)}
            return colors, ColorBar(shades, tuple(ticks))
        step_of = {i: round(place * _SHADES) for i, place in places.items()}
        shade = {step: ramp(step / _SHADES) for step in set(step_of.values())}
        shades = tuple(map(ramp, np.linspace(0, 1, ColorBar.SHADES).tolist()))
        key = ColorBar(shades, _ticks(scale, are_whole))
        return {i: shade[step] for i, step in step_of.items()}, key

    def _scale_for(self, numbers: Sequence[float], are_whole: bool) -> Scale:
        """Choose the scale: the palette's norm, or else one that suits it and the numbers."""
        if self.palette.norm is not None:
            with values.blaming("palette"):
                return Scale.of_norm(self.palette.norm, numbers)
        low, high = min(numbers), max(numbers)
        if self.palette.is_diverging and low < 0 < high:
            return Scale.linear(min(low, -high), max(high, -low))
        are_counts = are_whole and low >= 0 and high > max(10 * low, _MOST_CATEGORIES)
        is_skewed = median(numbers) - low < _SKEWED * (high - low)
        if are_counts and is_skewed and not self.palette.ramp:
            return Scale.curved(low, high, np.log1p, np.expm1)
        return Scale.linear(low, high)


def _is_whole(value: Any) -> bool:
    return isinstance(value, Integral) or (isinstance(value, Real) and float(value).is_integer())


def _are_parts(value: Any) -> bool:
    """Tell whether a value is a colour's red, green and blue."""
    return isinstance(value, tuple) and all(isinstance(part, Real) for part in value)


def _are_indices(low: int, high: int, count: int) -> bool:
    """Tell whether so many distinct whole numbers look like clusters, and not like counts.

    Clusters are numbered from 0 or 1 with few gaps, and -1 may stand for none.
    """
    return count == 1 or (low >= -1 and high < max(_MOST_CATEGORIES, 2 * count))


def _are_codes(distinct: Sequence[Any]) -> bool:
    """Tell whether these are a few texts of digits, such as "404", which are names."""
    are_digits = all(isinstance(value, str) and value.isdecimal() for value in distinct)
    return are_digits and len(distinct) <= _MOST_CATEGORIES


def _in_order(name: Any) -> list[Any]:
    """Return the key that sorts numbers by their size, and "v2" before "v10"."""
    if isinstance(name, Real):
        return ["", name]
    parts = re.split(r"([0-9]{1,18})", " ".join(values.label(name)).casefold())
    return [int(part) if i % 2 else part for i, part in enumerate(parts)]


def _require_no_typo(column: _Column, distinct: list[Any], colors: Mapping[Any, Color]) -> None:
    """Raise or warn if a misspelt colour would turn the others into categories, red into blue."""
    odd = [value for value in distinct if value not in colors]
    named = [value for value in colors if isinstance(value, str) and len(value) > 2]
    is_typo = len(odd) <= 3 and all(map(_is_near_color, odd))
    is_typo &= bool(named) or (len(distinct) == 1 and column.title is None)
    problem = f"{column.keyword}: {odd[0]!r:.60} is not a colour, such as 'teal' or '#1f77b4'"
    if column.title is None and (is_typo or len(named) >= len(odd)):
        raise PCODError(
            f"{problem}. If the values are categories, name an attribute that holds them.",
            option=column.keyword,
        )
    if is_typo:
        warn(f"{problem}, so all its values count as categories")


def _is_near_color(word: Any) -> bool:
    if not isinstance(word, str):
        return False
    return bool(_SPELLED.match(word) or difflib.get_close_matches(word, known_colors, 1, 0.85))


def _places(keyword: str, numbers: Mapping[int, float], scale: Scale) -> dict[int, float]:
    """Find the numbers' places from 0 to 1, and warn of those that have none."""
    data = np.array(list(numbers.values()))
    finite = np.nan_to_num(data, posinf=scale.high, neginf=scale.low)
    places = dict(zip(numbers, scale.places(finite).clip(0, 1).tolist(), strict=True))
    for i in [i for i, place in places.items() if math.isnan(place)][:1]:
        warn(f"{keyword}: the norm has no place for {numbers[i]:g}, which keeps the default colour")
    return {i: place for i, place in places.items() if not math.isnan(place)}


def _most_lanes(numbers: Mapping[int, float], ends: Sequence[tuple[int, int]]) -> int:
    """Count the most distinct numbers whose edges leave one vertex, or enter one."""
    if not ends:
        return 0
    met = {(ends[e][end], end, number) for e, number in numbers.items() for end in (0, 1)}
    return max(Counter((v, end) for v, end, _ in met).values(), default=0)


def _ticks(scale: Scale, are_whole: bool) -> tuple[tuple[float, str], ...]:
    """Choose a colour bar's ticks: its ends, and its middle or a few round numbers."""
    low, high = scale.low, scale.high
    numbers = (
        [low, low / 2 + high / 2, high] if scale.is_linear else scale.round_bounds(4, are_whole)
    )
    return tuple(zip(map(scale.place, numbers), _written(numbers), strict=True))


def _written(numbers: Sequence[float]) -> list[str]:
    """Write ticks with the fewest digits, from three, that are as exact as the bar shows them."""
    for digits in range(3, 18):
        rounded = [float(f"{number:.{digits}g}") for number in numbers]
        if np.abs(np.subtract(rounded, numbers)).max() <= numbers[-1] / 500 - numbers[0] / 500:
            break
    return [values.label(number)[0] for number in rounded]
