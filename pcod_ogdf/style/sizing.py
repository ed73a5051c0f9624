"""Turns data that are given as edges' widths or vertices' sizes into pixels."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..weights import WEIGHT
from . import values
from .annotations import Annotations
from .contrast import line_on
from .legend import Samples, Swatch
from .marks import Color, Shape
from .properties import PLAUSIBLE, Properties
from .scales import Scale

_THINNEST, _WIDEST = 1.1, 7.5
_SMALLEST_DOT, _LARGEST_DOT = 8.0, 48.0
_AROUND_LABEL = 12.0  # the smallest box is so much larger than its label
_BOX_GROWTH = 48.0  # and the largest so much taller than the smallest
_LEAST_GROWTH = 0.3  # of the full range: numbers that hardly differ still get so much of it
_SAMPLES = 4

# Numbers beyond these bounds are data. As pixels they would be huge, or show no differences.
_WIDEST_IN_PIXELS, _HAIRLINE = 20.0, 0.25
_LARGEST_IN_PIXELS, _SPECK, _SPECK_UNDER_LABEL = 300.0, 3.0, 10.0


@dataclass(frozen=True)
class _Lengths:
    """Pixels for data, by the items' numbers, and a few samples by their names."""

    pixels: dict[int, float]
    samples: dict[str, float]
    title: str | None


def scale_widths(
    given: Properties, merged: Mapping[int, float], unit: str, canvas: Color
) -> Samples | None:
    """Turn the edges' widths into pixels if they are data, and return the key to them.

    ``merged`` has the weights of merged edges, which are the default, and ``unit`` their name.
    """
    numbers, title = _numbers(given, "width"), given.title("width")
    least = min(filter(None, numbers.values()), default=1.0)
    # A bare list with some wide lines has probably been scaled by the caller.
    are_faint = least < _HAIRLINE and (title is not None or max(numbers.values()) < 2)
    are_counts = bool(merged and numbers) and title == WEIGHT
    if are_counts or not _are_pixels(given, "width", numbers, _WIDEST_IN_PIXELS, are_faint):
        widths = _scaled(numbers, _THINNEST, _WIDEST, title)
        given.replace("width", widths.pixels)
    elif len(set(merged.values())) > 1 and not given.covers("width"):
        widths = _scaled(merged, _THINNEST, _WIDEST, unit)
        given.imply("width", widths.pixels)
    else:
        return None
    color = line_on((canvas,))
    swatches = (Swatch.of_line((name,), color, width) for name, width in widths.samples.items())
    return Samples(tuple(swatches), title=widths.title, keyword="edge_width")


def scale_sizes(given: Properties, labels: Annotations, canvas: Color) -> Samples | None:
    """Turn the vertices' sizes into pixels if they are data, and return the key to them.

    A box is never smaller than its label. So with labels, the scale begins above the tallest one,
    and the key shows heights.
    """
    numbers, has_labels = _numbers(given, "size"), any(labels.contents)
    speck = _SPECK_UNDER_LABEL if has_labels else _SPECK
    are_faint = len(set(numbers.values())) > 1 and max(numbers.values()) < speck
    if _are_pixels(given, "size", numbers, _LARGEST_IN_PIXELS, are_faint):
        return None
    widths, heights = zip(*labels.extents(), strict=True)
    smallest = max(heights) + _AROUND_LABEL if has_labels else _SMALLEST_DOT
    largest = smallest + _BOX_GROWTH if has_labels else _LARGEST_DOT
    sizes = _scaled(numbers, smallest, largest, given.title("size"))
    boxes = {
        v: (max(side, widths[v] + _AROUND_LABEL) if widths[v] else side, side)
        for v, side in sizes.pixels.items()
    }
    given.replace("size", boxes)
    swatches = []
    for name, height in sizes.samples.items():
        size, radius = ((2 * _SMALLEST_DOT, height), 3.0) if has_labels else ((height,) * 2, height)
        shape = Shape.box((0, 0), size, radius, canvas, line_on((canvas,)), 1.2)
        swatches.append(Swatch((name,), (shape,), size))
    return Samples(tuple(swatches), title=sizes.title, keyword="vertex_size")


def _numbers(given: Properties, name: str) -> dict[int, float]:
    """Read a keyword that has a number for each item. The result is empty for any other."""
    data = given.data(name) if given.varies(name) else {}
    found = ((i, values.number_of(value)) for i, value in data.items())
    numbers = {i: number for i, number in found if number is not None}
    return numbers if len(numbers) == len(data) else {}


def _are_pixels(
    given: Properties, name: str, numbers: Mapping[int, float], most: float, are_faint: bool
) -> bool:
    """Tell whether the numbers are plausible as pixels."""
    if given.title(name) == name:  # where the readers put a file's own widths and sizes
        most, are_faint = PLAUSIBLE[name], False
    return not are_faint and all(0 <= number <= most for number in numbers.values())


def _scaled(
    numbers: Mapping[int, float], shortest: float, longest: float, title: str | None
) -> _Lengths:
    """Map the numbers' absolute values to lengths.

    The scale follows their roots, so that a few large counts leave the small ones room to differ.
    """
    if any(number < 0 for number in numbers.values()):
        title = f"|{title or 'value'}|"
    sizes = [abs(number) for number in numbers.values()]
    distinct = sorted(set(filter(math.isfinite, sizes))) or [math.inf]
    scale = Scale.curved(distinct[0], distinct[-1], np.sqrt, np.square)
    least_growth = _LEAST_GROWTH * (longest - shortest)
    if scale.is_point:
        length = round(shortest + least_growth, 2)
        name = values.written([scale.low])[0]
        return _Lengths(dict.fromkeys(numbers, length), {name: length}, title)

    # Twice the number is not drawn seven times as long.
    in_proportion = shortest * (scale.high / scale.low - 1) if scale.low else math.inf
    growth = min(max(in_proportion, least_growth), longest - shortest)

    def lengths(data: list[float]) -> list[float]:
        places = scale.places(np.array(data)).clip(0, 1).tolist()
        return [round(shortest + growth * place, 2) for place in places]

    if len(distinct) > _SAMPLES:
        are_whole = all(number % 1 == 0 for number in distinct)
        distinct = scale.round_numbers(_SAMPLES, 0.5 / _SAMPLES, are_whole)
    samples = distinct[::-1]
    return _Lengths(
        dict(zip(numbers, lengths(sizes), strict=True)),
        dict(zip(values.written(samples), lengths(samples), strict=True)),
        title,
    )
