"""Colours for categories and for scales, by default ones that colour-blind readers tell apart."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import Any

import igraph
import numpy as np

from ..model.arrays import FloatArray
from . import values
from .contrast import BLACK, INK, WHITE, contrast, over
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
_LINE_CONTRAST, _FILL_CONTRAST = 2.2, 4.5  # to the sheet, and to a label
_FAINT = 1.25  # a line in a colour of the caller's palette gets at least this contrast
_QUALITATIVE = 20  # a colormap of so few colours is meant for categories


@dataclass(frozen=True, eq=False)
class Palette:
    """The keyword ``palette``. What it leaves open has the default colours."""

    indexed: igraph.Palette | None = None  # whole numbers are places in it
    ramp: Callable[[float], Color] | None = None  # from 0 to 1
    listed: Sequence[Color] = ()
    named: Mapping[Any, Color] = field(default_factory=dict)

    @staticmethod
    def of(value: Any) -> Palette:
        """Raises `ValueError`. Of two palettes with one name, igraph's counts."""
        if isinstance(value, str):
            value = igraph.palettes[value] if value in igraph.palettes else _colormap(value)
        if isinstance(value, igraph.Palette):
            return Palette(
                value, lambda share: values.color(round(share * (len(value) - 1)), value)
            )
        if callable(value) and hasattr(value, "N"):  # a colormap of matplotlib
            few = range(value.N if value.N <= _QUALITATIVE else 0)
            return Palette(
                None,
                lambda share: values.color(value(share)),
                [values.color(value(i)) for i in few],
            )
        if isinstance(value, Mapping) and value:
            return Palette(named={key: values.color(own) for key, own in value.items()})
        if isinstance(value, list | tuple | np.ndarray) and len(value):
            colors = list(map(values.color, value))
            return Palette(None, _through(colors), colors)
        raise ValueError(
            f"{value!r:.60} is not a palette of igraph, a colormap of matplotlib, a list of "
            "colours or a dictionary of them"
        )

    def for_categories(self, names: Sequence[Any], sheet: Color, for_lines: bool) -> list[Color]:
        """No two are the same, unless the palette names them so."""
        count = sum(name not in self.named for name in names)
        own = [*self.listed[:count]]
        if self.ramp and not own:
            own = [self.ramp((i + 0.5) / count) for i in range(count)]
        own = [_seen(color, sheet) if for_lines else color for color in own]
        taken = (*self.named.values(), *dict.fromkeys(own))
        rest = iter(_extended(taken, len(self.named) + count, sheet, for_lines)[len(self.named) :])
        return [self.named[name] if name in self.named else next(rest) for name in names]

    def for_scale(self, sheet: Color, for_lines: bool) -> Callable[[float], Color]:
        """By default, high values stand out most from the sheet."""
        if (ramp := self.ramp) is not None:
            return (lambda share: _seen(ramp(share), sheet)) if for_lines else ramp
        stops = list(map(values.color, _VIRIDIS))[:: 1 if values.is_dark(sheet) else -1]
        seen = [stop for stop in stops if contrast(stop, sheet) >= _LINE_CONTRAST - 0.1]
        return _through(seen if for_lines and len(seen) > 2 else stops)


def _colormap(name: str) -> Any:
    try:
        from matplotlib import colormaps

        return colormaps[name]
    except (ImportError, KeyError) as error:
        if name == "viridis":
            return _VIRIDIS
        lacking = ", which is not installed" * isinstance(error, ImportError)
        raise ValueError(
            f"{name!r:.60} is not one of {', '.join(igraph.palettes)}, nor a colormap of "
            f"matplotlib{lacking}"
        ) from None


def _through(stops: Sequence[Color]) -> Callable[[float], Color]:
    at, parts = np.linspace(0, 1, len(stops)), np.transpose(stops)
    return lambda share: values.color([float(np.interp(share, at, part)) for part in parts])


def _seen(color: Color, sheet: Color) -> Color:
    """Many colormaps begin with white."""
    ink = WHITE if values.is_dark(sheet) else BLACK
    shades = (over((*ink[:3], step / 20), over(color, sheet)) for step in range(1, 21))
    is_seen = contrast(color, sheet) >= _FAINT
    return color if is_seen else next(own for own in shades if contrast(own, sheet) >= _FAINT)


def _extended(taken: Sequence[Color], count: int, sheet: Color, for_lines: bool) -> list[Color]:
    """Each further colour is as far as can be from those before it, for the worst of the eyes."""
    usual = map(values.color, _LINES if for_lines else _FILLS)
    found = list(taken) or [own for own in usual if _suits(own, sheet, for_lines)]
    if len(found) >= count:
        return found[:count]
    choice, places = _candidates(sheet, for_lines)
    distance = np.full(len(choice), np.inf)
    for place in _as_seen([sheet, *found]):
        distance = np.minimum(distance, np.linalg.norm(places - place, axis=2).min(axis=1))
    for _ in range(min(count - len(found), len(choice))):
        found.append(choice[best := int(distance.argmax())])
        distance = np.minimum(distance, np.linalg.norm(places - places[best], axis=2).min(axis=1))
        distance[best] = -1
    return [found[i % len(found)] for i in range(count)]


def _suits(color: Color, sheet: Color, for_lines: bool) -> bool:
    if for_lines:
        return contrast(color, sheet) >= _LINE_CONTRAST
    return max(contrast(INK, color), contrast(WHITE, color)) >= _FILL_CONTRAST


@lru_cache(maxsize=4)
def _candidates(sheet: Color, for_lines: bool) -> tuple[list[Color], FloatArray]:
    steps = np.linspace(2, 14, 7) / 15  # the corners of the cube would glare
    colors = [(red, green, blue, 1.0) for red, green, blue in product(steps.tolist(), repeat=3)]
    colors = [own for own in colors if _suits(own, sheet, for_lines)]
    return colors, _as_seen(colors)


def _as_seen(colors: Sequence[Color]) -> FloatArray:
    """For each colour and each of the eyes, about its place in CIELAB."""
    linear = np.array(colors)[:, :3] ** 2.2
    x, y, z = np.cbrt(np.einsum("ij,ejk,ck->ice", _TO_XYZ, _EYES, linear).clip(0.004))
    return np.stack((116 * y, 500 * (x - y), 200 * (y - z)), axis=2)
