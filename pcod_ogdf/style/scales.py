"""Scales, which give each number a place from 0 to 1, and the round numbers that explain them."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..model.arrays import FloatArray

_Mapping = Callable[[Any], Any]  # of an array of numbers


@dataclass(frozen=True)
class Scale:
    """``places`` maps numbers to places, or to NaN if they have none. ``numbers`` maps them back.

    A scale that is cut into steps has their ``bounds``.
    """

    low: float
    high: float
    places: Callable[[FloatArray], FloatArray]
    numbers: Callable[[FloatArray], FloatArray]
    is_linear: bool = False
    bounds: Sequence[float] = ()

    @staticmethod
    def linear(low: float, high: float) -> Scale:
        return Scale(
            low,
            high,
            lambda numbers: (numbers / 2 - low / 2) / (high / 2 - low / 2),  # halves can't overflow
            lambda places: (1 - places) * low + places * high,
            is_linear=True,
        )

    @staticmethod
    def curved(low: float, high: float, function: _Mapping, inverse: _Mapping) -> Scale:
        """Make the scale that is linear in a function of the numbers, such as their root."""
        inner = Scale.linear(function(low), function(high))
        return Scale(
            low,
            high,
            lambda numbers: inner.places(function(np.maximum(numbers, 0))),
            lambda places: inverse(inner.numbers(places)),
        )

    @staticmethod
    def of_norm(norm: Any, numbers: Sequence[float]) -> Scale:
        """Follow a ``Normalize`` of matplotlib. Limits that it leaves open are the numbers'."""
        if (bounds := getattr(norm, "boundaries", None)) is not None:
            places = np.linspace(0, 1, len(bounds))
            return Scale(
                float(bounds[0]),
                float(bounds[-1]),
                lambda numbers: np.interp(numbers, bounds, places),
                lambda at: np.interp(at, places, bounds),
                bounds=list(map(float, bounds)),
            )
        norm = copy.deepcopy(norm)  # the caller's keeps its open limits
        norm.autoscale_None(np.array(numbers))
        if norm.scaled() and norm.vmin < norm.vmax:
            norm(norm.vmax)  # raises ValueError for limits that don't suit it
        elif not norm.scaled() or not np.allclose(numbers, norm.vmin, atol=0):
            raise ValueError("its norm has no range for these numbers; give it vmin and vmax")
        return Scale(
            float(norm.vmin),
            float(norm.vmax),
            lambda numbers: np.ma.filled(norm(numbers), np.nan),
            lambda places: np.asarray(norm.inverse(places)),
        )

    @property
    def is_point(self) -> bool:
        """Tell whether both ends are one number, but for noise, as the ranks on a cycle are."""
        return math.isclose(self.low, self.high, abs_tol=1e-300)

    def place(self, number: float) -> float:
        return float(self.places(np.array([number]))[0])

    def round_numbers(self, count: int, tolerance: float, are_whole: bool) -> list[float]:
        """Return up to so many round numbers, evenly spread but for ``tolerance`` in each place."""
        places = np.linspace(0, 1, count).tolist()
        return sorted({self._round_number(place, tolerance, are_whole) for place in places})

    def round_bounds(self, count: int, are_whole: bool) -> list[float]:
        """Return round numbers that cut the scale into about so many steps, and enclose it."""
        if not self.is_linear:
            inner = self.round_numbers(count + 1, 0.25 / count, are_whole)[1:-1]
            return [self.low, *inner, self.high]
        least = self.high / count - self.low / count
        unit = 10.0 ** math.floor(math.log10(least))
        step = next(unit * k for k in (1, 2, 2.5, 4, 5, 10) if unit * k >= least * (1 - 1e-9))
        first, last = math.floor(self.low / step + 1e-9), math.ceil(self.high / step - 1e-9)
        return [float(f"{i * step:.14g}") for i in range(first, last + 1)]

    def _round_number(self, place: float, tolerance: float, is_whole: bool) -> float:
        exact = float(self.numbers(np.array([place]))[0])
        for candidates in _roundings(exact):
            for number in sorted(candidates, key=lambda number: abs(number - exact)):
                is_allowed = self.low <= number <= self.high and (number % 1 == 0 or not is_whole)
                if is_allowed and abs(self.place(number) - place) <= tolerance:
                    return number
        return float(round(exact)) if is_whole else exact


def _roundings(number: float) -> Iterator[Sequence[float]]:
    """Yield ever less round numbers: 0, then 1, 2 and 5 times a power of ten, then longer ones."""
    yield [0.0]
    if number == 0 or not math.isfinite(number):
        return
    power = math.floor(math.log10(abs(number)))
    for digits in (1, 10), (2, 5):
        yield [math.copysign(float(f"{digit}e{power}"), number) for digit in digits]
    for exponent in range(power, max(power - 15, -300), -1):
        count = math.floor(number / 10.0**exponent)
        for step in 5, 1:
            yield [float(f"{count - count % step + more}e{exponent}") for more in (0, step)]
