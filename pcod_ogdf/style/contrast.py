"""Default colours that stand out from what lies behind them, by WCAG's contrast ratio."""

from __future__ import annotations

from functools import lru_cache

from .marks import Color
from .values import color

WHITE, BLACK, INK = color("white"), color("black"), color("#17202e")
_LINES = color("#566478"), color("#aab6c8")
_MIDDLE = color("#7b8594")  # for a line that runs over both light and dark
FOR_LINES, FOR_TEXT = 3.0, 3.5
FOR_LABELS = 4.5  # black or white has this much on any colour


def over(top: Color, behind: Color) -> Color:
    """Return the colour that shows where a translucent one lies over an opaque one."""
    red, green, blue = (top[3] * top[i] + (1 - top[3]) * behind[i] for i in range(3))
    return red, green, blue, 1.0


def is_dark(fill: Color) -> bool:
    """Tell whether a colour is dark on a white canvas."""
    red, green, blue, opacity = fill
    return opacity * (1 - 0.3 * red - 0.59 * green - 0.11 * blue) > 0.5


@lru_cache(maxsize=4096)
def contrast(top: Color, behind: Color) -> float:
    """Measure the contrast, from 1 for none to 21 for black on white."""
    dark, light = sorted((_luminance(over(top, behind)), _luminance(behind)))
    return (light + 0.05) / (dark + 0.05)


@lru_cache(maxsize=4096)
def standing_out(
    choices: tuple[Color, ...], behind: tuple[Color, ...], least: float = FOR_LINES
) -> Color:
    """Return the first choice with enough contrast to all that is behind it, or else the best.

    The choices go from dark to light. On a dark ground they count from the other end.
    """
    choices = choices[::-1] if all(map(is_dark, behind)) else choices
    return max(
        (*choices, _MIDDLE, WHITE, BLACK),
        key=lambda choice: min(least, *(contrast(choice, ground) for ground in behind)),
    )


def ink_on(ground: Color) -> Color:
    """Return the default colour of a text on this ground."""
    return standing_out((INK, WHITE), (ground,), FOR_LABELS)


def line_on(grounds: tuple[Color, ...]) -> Color:
    """Return the default colour of an edge that runs over these grounds."""
    return standing_out(_LINES, grounds)


@lru_cache(maxsize=4096)
def muted(ink: Color, ground: Color) -> Color:
    """Return a quieter shade of an ink that is still legible on the ground."""
    shades = (over((*ink[:3], ink[3] * share), ground) for share in (0.62, 0.7, 0.8, 0.9))
    return next((shade for shade in shades if contrast(shade, ground) >= FOR_LABELS), ink)


def _luminance(shade: Color) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in shade[:3]
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
