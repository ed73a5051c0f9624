"""Breaks long lines between words."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from itertools import groupby

from ..marks import Font
from ..text import is_wide, width_of
from .content import Content, Line, Run, Table

_NO_LINE_START = "\u3001\u3002\uff0c\uff0e\uff01\uff1f\uff09\u300d\u300f\u30fc"  # CJK punctuation
_PIECE = re.compile(r" +|[^ \u1100-\U0010ffff]+|.")


@dataclass(frozen=True)
class Wrap:
    """Breaks lines at a ``width``. Unless it ``is_asked``, tables and broken lines stay as set."""

    width: float = 280.0
    is_asked: bool = False

    def __call__(self, content: Content, size: float, font: Font) -> Content:
        if isinstance(content, Table):
            if not self.is_asked:
                return content
            cells = (replace(c, content=self(c.content, size, font)) for c in content.cells)
            return replace(content, cells=tuple(cells))
        if not content or not size or (len(content) > 1 and not self.is_asked):
            return content
        return tuple(part for line in content for part in _broken(line, self.width / size, font))


NO_WRAP = Wrap(math.inf)


def _broken(line: Line, most: float, font: Font) -> list[Line]:
    """Break a line between words into as few as fit, and those about equally long."""

    def width(runs: list[Run] | tuple[Run, ...]) -> float:
        return sum(run.scale * width_of(run.text, font | run.font) for run in runs)

    if width(line.runs) <= most:
        return [line]
    words = _words(line)
    widths = [(width(_stripped(word)), width(word)) for word in words]
    starts, too_narrow = _starts(widths, most), 0.0
    for _ in range(6):
        middle = (too_narrow + most) / 2
        if len(tighter := _starts(widths, middle)) > len(starts):
            too_narrow = middle
        else:
            starts, most = tighter, middle
    lines = []
    for start, stop in zip(starts, [*starts[1:], len(words)], strict=True):
        runs = _stripped([run for word in words[start:stop] for run in word])
        alike = groupby(runs, lambda run: run._replace(text=""))
        joined = (style._replace(text="".join(run.text for run in same)) for style, same in alike)
        lines.append(Line(tuple(joined), line.align))
    return lines


def _words(line: Line) -> list[list[Run]]:
    """Split a line into words with their spaces. Chinese and Japanese may break anywhere."""
    words: list[list[Run]] = [[]]
    may_break = has_text = False
    for run in line.runs:
        for piece in _PIECE.findall(run.text):
            is_space = piece[0] == " "
            is_square = is_wide(piece[0]) and (piece[0].isalpha() or piece[0] in _NO_LINE_START)
            if has_text and (may_break or is_square) and piece[0] not in " " + _NO_LINE_START:
                words.append([])
            words[-1].append(run._replace(text=piece))
            may_break, has_text = is_space or is_square, has_text or not is_space
    return words


def _stripped(runs: list[Run]) -> list[Run]:
    """Drop the spaces at the end."""
    return runs[: max((i + 1 for i, run in enumerate(runs) if run.text[0] != " "), default=0)]


def _starts(widths: list[tuple[float, float]], most: float) -> list[int]:
    """Find the first word of each line, from each word's width without and with its spaces."""
    starts, used = [0], 0.0
    for i, (bare, spaced) in enumerate(widths):
        if used and used + bare > most:
            starts.append(i)
            used = 0.0
        used += spaced
    return starts
