"""Colours for categories and for scales, by default ones that colour-blind readers tell apart."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, product
from typing import Any

import igraph
import numpy as np

from ..model.arrays import FloatArray
from . import values
from .contrast import BLACK, FOR_LABELS, INK, WHITE, contrast, is_dark, over
from .marks import Color

# Fills are from Paul Tol's light scheme, and lines from Okabe and Ito's.
_FILLS = "#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#aaaa00"
_LINES = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9"
_VIRIDIS = (
    *("#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c"),
    *("#28ae80", "#5ec962", "#addc30", "#fde725"),
)
# Linear RGB as it is seen normally, with protanopia and with deuteranopia (Viénot et al., 1999).
_EYES = np.array(
    [
        np.eye(3),
        [[0.11238, 0.88762, 0], [0.11238, 0.88762, 0], [0.00401, -0.00401, 1]],
        [[0.29275, 0.70725, 0], [0.29275, 0.70725, 0], [-0.02234, 0.02234, 1]],
    ]
)
_TO_XYZ = np.array([[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]])
_LINE_CONTRAST = 2.2  # to the canvas
_FAINT = 1.25  # a line in a colour of the caller's palette gets at least this contrast
_QUALITATIVE = 20  # a colormap of so few colours is meant for categories
_NEUTRAL = 0.3  # the red, green and blue of a diverging ramp's middle differ by less


@dataclass(frozen=True, eq=False)
class Palette:
    """The keyword ``palette``. What it leaves open has the default colours."""

    indexed: igraph.Palette | None = None  # whole numbers are places in it
    ramp: Callable[[float], Color] | None = None  # from 0 to 1
    listed: Sequence[Color] = ()
    named: Mapping[Any, Color] = field(default_factory=dict)
    norm: Any = None  # a ``Normalize`` of matplotlib

    @staticmethod
    def of(value: Any) -> Palette:
        """Parse the keyword, or raise `ValueError`. Where both have a name, igraph's counts."""
        if _is_norm(value):
            return Palette(norm=value)
        if isinstance(value, list | tuple) and len(value) == 2 and _is_norm(value[1]):
            return replace(Palette.of(value[0]), norm=value[1])
        if isinstance(value, str):
            value = igraph.palettes[value] if value in igraph.palettes else _colormap(value)
        if isinstance(value, igraph.Palette):
            return Palette(value, lambda at: values.color(round(at * (len(value) - 1)), value))
        if callable(value) and hasattr(value, "N"):  # a colormap of matplotlib
            few = [values.color(value(i)) for i in range(value.N) if value.N <= _QUALITATIVE]
            return Palette(None, lambda at: values.color(value(at)), few)
        if isinstance(value, Mapping) and value:
            return Palette(named={name: values.color(color) for name, color in value.items()})
        if isinstance(value, list | tuple | np.ndarray) and len(value):
            colors = list(map(values.color, value))
            return Palette(None, _through(colors), colors)
        raise ValueError(
            f"{value!r:.60} is not a palette of igraph, a colormap of matplotlib, a list of "
            "colours, a dictionary of them, a norm, or a pair (palette, norm)"
        )

    @property
    def is_diverging(self) -> bool:
        """Tell whether the ramp grows ever lighter, or ever darker, towards a neutral middle."""
        if self.ramp is None:
            return False
        red, green, blue, _ = self.ramp(0.5)
        lightness = _as_seen(list(map(self.ramp, np.linspace(0, 1, 7).tolist())))[:, 0, 0]
        inward = np.diff(lightness) * (1, 1, 1, -1, -1, -1)
        has_peak = bool((inward > 0).all() or (inward < 0).all())
        return has_peak and max(red, green, blue) - min(red, green, blue) < _NEUTRAL

    def for_categories(self, names: Sequence[Any], canvas: Color, for_lines: bool) -> list[Color]:
        """Choose a colour for each name. No two are the same, unless the palette names them so."""
        count = sum(name not in self.named for name in names)
        first = [*self.listed[:count]]
        if self.ramp and not first:
            first = [self.ramp((i + 0.5) / count) for i in range(count)]
        if for_lines:
            first = [_visible(color, canvas) for color in first]
        taken = (*self.named.values(), *dict.fromkeys(first))
        rest = iter(_extended(taken, len(self.named) + count, canvas, for_lines)[len(self.named) :])
        return [self.named[name] if name in self.named else next(rest) for name in names]

    def for_scale(self, canvas: Color, for_lines: bool) -> Callable[[float], Color]:
        """Return the ramp for numbers. By default, high ones stand out most from the canvas."""
        if (ramp := self.ramp) is not None:
            return (lambda share: _visible(ramp(share), canvas)) if for_lines else ramp
        stops = list(map(values.color, _VIRIDIS))[:: 1 if is_dark(canvas) else -1]
        seen = [stop for stop in stops if contrast(stop, canvas) >= _LINE_CONTRAST - 0.1]
        return _through(seen if for_lines and len(seen) > 2 else stops)


def _is_norm(value: Any) -> bool:
    return hasattr(value, "autoscale_None") and callable(value) and not isinstance(value, type)


def _colormap(name: str) -> Any:
    """Look up a colormap of matplotlib. Viridis needs no matplotlib."""
    try:
        from matplotlib import colormaps

        return colormaps[name]
    except (ImportError, KeyError) as error:
        if name == "viridis":
            return _VIRIDIS
        lacking = ", which is not installed" if isinstance(error, ImportError) else ""
        raise ValueError(
            f"{name!r:.60} is not one of {', '.join(igraph.palettes)}, nor a colormap of "
            f"matplotlib{lacking}"
        ) from None


def _through(stops: Sequence[Color]) -> Callable[[float], Color]:
    """Make the ramp through these colours."""
    at, parts = np.linspace(0, 1, len(stops)), np.transpose(stops)
    return lambda share: values.color([float(np.interp(share, at, part)) for part in parts])


def _visible(color: Color, canvas: Color) -> Color:
    """Shade a line's colour until it shows on the canvas. Many colormaps begin with white."""
    ink = WHITE if is_dark(canvas) else BLACK
    shades = (over((*ink[:3], step / 20), over(color, canvas)) for step in range(1, 21))
    return next(shade for shade in chain([color], shades) if contrast(shade, canvas) >= _FAINT)


def _extended(taken: Sequence[Color], count: int, canvas: Color, for_lines: bool) -> list[Color]:
    """Add colours up to a count, each as far as can be from those before it for every eye."""
    usual = map(values.color, _LINES if for_lines else _FILLS)
    found = list(taken) or [color for color in usual if _suits(color, canvas, for_lines)]
    if len(found) >= count:
        return found[:count]
    choice, places = _candidates(canvas, for_lines)
    distance = np.full(len(choice), np.inf)
    for place in _as_seen([canvas, *found]):
        distance = np.minimum(distance, np.linalg.norm(places - place, axis=2).min(axis=1))
    for _ in range(min(count - len(found), len(choice))):
        found.append(choice[best := int(distance.argmax())])
        distance = np.minimum(distance, np.linalg.norm(places - places[best], axis=2).min(axis=1))
        distance[best] = -1
    return [found[i % len(found)] for i in range(count)]


def _suits(color: Color, canvas: Color, for_lines: bool) -> bool:
    """Tell whether a line of this colour shows on the canvas, or a label on a fill of it."""
    if for_lines:
        return contrast(color, canvas) >= _LINE_CONTRAST
    return max(contrast(INK, color), contrast(WHITE, color)) >= FOR_LABELS


@lru_cache(maxsize=4)
def _candidates(canvas: Color, for_lines: bool) -> tuple[list[Color], FloatArray]:
    """List the colours to choose from, and how they are seen."""
    steps = np.linspace(2, 14, 7) / 15  # the corners of the cube would glare
    colors = [(red, green, blue, 1.0) for red, green, blue in product(steps.tolist(), repeat=3)]
    colors = [color for color in colors if _suits(color, canvas, for_lines)]
    return colors, _as_seen(colors)


def _as_seen(colors: Sequence[Color]) -> FloatArray:
    """Estimate each colour's place in CIELAB, for each of the eyes."""
    linear = np.array(colors)[:, :3] ** 2.2
    x, y, z = np.cbrt(np.einsum("ij,ejk,ck->ice", _TO_XYZ, _EYES, linear).clip(0.004))
    return np.stack((116 * y, 500 * (x - y), 200 * (y - z)), axis=2)
