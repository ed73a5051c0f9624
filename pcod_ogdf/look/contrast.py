"""Default colours that stand out from what lies behind them, by WCAG's contrast ratio."""

from __future__ import annotations

from functools import lru_cache

from .marks import Color
from .values import color, is_dark

WHITE, BLACK, INK = color("white"), color("black"), color("#17202e")
_MIDDLE = color("#7b8594")  # for a line that runs over both light and dark
FOR_LINES, FOR_TEXT = 3.0, 3.5
_FOR_LABELS = 4.5  # black or white has this much on any colour


def over(top: Color, behind: Color) -> Color:
    red, green, blue = (top[3] * top[i] + (1 - top[3]) * behind[i] for i in range(3))
    return red, green, blue, 1.0


@lru_cache(maxsize=4096)
def contrast(top: Color, behind: Color) -> float:
    """From 1 for none to 21 for black on white."""
    dark, light = sorted((_luminance(over(top, behind)), _luminance(behind)))
    return (light + 0.05) / (dark + 0.05)


@lru_cache(maxsize=4096)
def standing_out(
    wishes: tuple[Color, ...], behind: tuple[Color, ...], least: float = FOR_LINES
) -> Color:
    """The first wish with enough contrast to all that is behind it, or else the best there is.

    The wishes go from dark to light. On a dark ground they count from the other end.
    """
    wishes = wishes[::-1] if all(map(is_dark, behind)) else wishes
    return max(
        (*wishes, _MIDDLE, WHITE, BLACK),
        key=lambda wish: min(least, *(contrast(wish, ground) for ground in behind)),
    )


def ink_on(ground: Color) -> Color:
    return standing_out((INK, WHITE), (ground,), _FOR_LABELS)


def _luminance(shade: Color) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in shade[:3]
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
