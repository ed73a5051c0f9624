"""Parses single values: texts, numbers, lengths and colours. A bad one raises `ValueError`."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeVar

import igraph
import numpy as np
from igraph.drawing.colors import color_name_to_rgba

from ..model.errors import PCODError
from .labels.content import Styled
from .marks import CLEAR, Color, Point
from .text import lines_of

_T = TypeVar("_T")
_DEFAULT_REPR = re.compile(r"<[^<>]*(<\w+>[^<>]*)* at 0x[0-9a-fA-F]+>|<(class|module) '")
_OF_MATPLOTLIB = re.compile(r"[bgrcmykw]|C[0-9]{1,3}|(tab|xkcd):.+")  # "0.5" is a number here
_NOISE = 1e-14  # the share of a number that may come from rounding, as in 0.1 + 0.2
_MOST_TYPED_DIGITS = 14  # a longer fraction comes from a computation
_FEW_DIGITS = 3
_LONGEST = 100_000  # pixels; beyond it, a length is surely something else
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


@contextmanager
def blaming(keyword: str) -> Iterator[None]:
    """Turn a parser's `ValueError` into an error about this keyword."""
    try:
        yield
    except ValueError as error:
        raise PCODError(f"{keyword}: {error}", option=keyword) from None


def number(typed: str) -> float:
    """Parse a number in a file, and remember how it was typed if a label would differ."""
    value = float(typed)
    is_usual = math.isnan(value) or label(value) == (typed,)
    return value if is_usual else Numeral(typed)


def number_of(value: Any) -> float | None:
    """Return a datum as a number, or None if it is none. Files give some numbers as text."""
    if isinstance(value, Real | Decimal | str):
        with suppress(ValueError, OverflowError):
            return None if math.isnan(float(value)) else float(value)
    return None


def text(value: Any) -> str:
    """Return what an object says of itself, and refuse Python's default for that."""
    if isinstance(value, str | Real):
        return str(value)
    said = str(value)
    if _DEFAULT_REPR.search(said[:1000]) or (callable(value) and said.startswith("<")):
        raise PCODError(f"{said:.60} is no text; give a string, or an object with a __str__")
    return said


def label(value: Any) -> tuple[str, ...]:
    """Return the lines that show a value."""
    if isinstance(value, Styled):
        return value.each_line()
    # igraph's readers store whole numbers as floats. Ours remember how a number was typed.
    if isinstance(value, float) and not isinstance(value, Numeral):
        value = _denoised(value)
        value = int(value) if value.is_integer() and abs(value) < 1e15 else value
    return lines_of(text(value))


def label_or_nothing(value: Any) -> tuple[str, ...]:
    """Return the lines that show a value, or none if it has no text."""
    try:
        return label(value)
    except ValueError:
        return ()


def shortened(column: Sequence[Any]) -> list[Any]:
    """Round the computed fractions in a column to a few digits: as many as keep them distinct."""
    # Numbers that differ by mere noise count as one.
    long = {i: _rounded(float(x), _MOST_TYPED_DIGITS) for i, x in enumerate(column) if _is_long(x)}
    if not long:
        return list(column)
    others = (number_of(x) for i, x in enumerate(column) if i not in long)
    taken = {_denoised(x) for x in others if x is not None}
    left = set(long.values())
    short = {x: x for x in left}
    for digits in range(_FEW_DIGITS, _MOST_TYPED_DIGITS):
        rounded = {x: _rounded(x, digits) for x in left}
        uses = Counter(rounded.values())
        done = {x: near for x, near in rounded.items() if uses[near] == 1 and near not in taken}
        short |= done
        taken.update(done.values())
        left -= done.keys()
    return [short[long[i]] if i in long else x for i, x in enumerate(column)]


def written(numbers: Sequence[float]) -> list[str]:
    """Write some numbers as labels show them."""
    return [label(short)[0] for short in shortened(numbers)]


def _is_long(value: Any) -> bool:
    """Tell whether a value is a fraction that fills the precision of its type."""
    if not isinstance(value, float | np.float32) or not math.isfinite(value) or value % 1 == 0:
        return False
    if isinstance(value, np.float32):
        return bool(np.float32(f"{value:.6g}") != value)
    exact = _denoised(value)
    return float(f"{exact:.{_MOST_TYPED_DIGITS}g}") != exact


def _denoised(value: float) -> float:
    """Return the short number that this one is but for the noise of rounding, or else itself."""
    short = float(f"{value:.10g}")
    is_noise = not value.is_integer() and math.isclose(short, value, rel_tol=_NOISE)
    return short if is_noise else value


def _rounded(value: float, digits: int) -> float:
    """Round to so many digits, but keep the whole part and one decimal."""
    return round(value, max(digits - 1 - math.floor(math.log10(abs(value))), 1))


def length(value: Any) -> float:
    with suppress(TypeError, ValueError, OverflowError):
        if 0 <= float(value) <= _LONGEST:
            return float(value)
    raise ValueError(f"{value!r} is not a number from 0 to {_LONGEST}")


def size(value: Any) -> Point:
    """Parse a diameter, or a width and a height."""
    if isinstance(value, str) or not isinstance(value, Iterable):
        return length(value), length(value)
    sides = list(value)
    if len(sides) != 2:
        raise ValueError(f"{value!r} is neither a diameter nor a pair (width, height)")
    return length(sides[0]), length(sides[1])


def color(value: Any, palette: igraph.Palette | None = None) -> Color:
    """Parse any of igraph's notations, one of matplotlib's names, or ``"none"``."""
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


def style(value: Any) -> str:
    """Parse the style of a line."""
    return choice({name: name for name in (*DASHES, "invisible")})(value)


def choice(table: Mapping[str, _T]) -> Callable[[Any], _T]:
    """Make a parser that takes the keys of a table, and returns their values."""

    def parse(value: Any) -> _T:
        if not isinstance(value, str) or value not in table:
            raise ValueError(f"{value!r} is not one of {', '.join(table)}")
        return table[value]

    return parse


def or_default(value: _T | None, default: _T) -> _T:
    return default if value is None else value
