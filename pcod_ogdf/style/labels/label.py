"""A label's size, and its texts, fills and rules once it has a place."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from ..contrast import INK, ink_on, over
from ..marks import CLEAR, PLAIN, Color, Font, Point, Shape, Text
from ..text import width_of
from .content import Cell, Content, Line, Pen, Run, Table

Box = tuple[float, float, float, float]  # left, bottom, right, top

_LINE_HEIGHT, _BASELINE = 1.25, 0.35  # the baseline lies this far below the middle of a line
_CELL_PADDING, _RULE = (14.0, 8.0), 0.9
# Above the baseline, in font sizes.
_STROKES = {"underline": -0.14, "strike": 0.28, "overline": 0.85}
_RAISED = {"sub": -0.18, "sup": 0.33}


@dataclass(frozen=True)
class Label:
    """Lines or a table, with their font.

    If its ``color`` is only a default, ``ground`` is what lies behind it, and cells adapt it.
    """

    content: Content = ()
    font_size: float = 0.0
    color: Color = INK
    font: Font = PLAIN
    align: int = 0
    ground: Color | None = None

    def __bool__(self) -> bool:
        return bool(self.content)

    @property
    def is_table(self) -> bool:
        return isinstance(self.content, Table)

    @cached_property
    def extent(self) -> Point:
        return self.measure(self.content)

    def size(self, padding: Point) -> Point:
        """Return the width and the height with this padding, or zero if there is no text."""
        return (self.extent[0] + padding[0], self.extent[1] + padding[1]) if self else (0.0, 0.0)

    def typeset(
        self, centre: Point, rule: Color | None = None, frame: Point | None = None
    ) -> TypesetLabel:
        """Set the label at a place. A table fills a ``frame``, which replaces its outer rules."""
        (x, y), (width, height) = centre, frame or self.extent
        box = x - width / 2, y - height / 2, x + width / 2, y + height / 2
        result = TypesetLabel(self, rule or self.color, box if frame else None)
        if self:
            result.add(self.content, box, self.ground, 0)
        return result

    def measure(self, content: Content) -> Point:
        if isinstance(content, Table):
            widths, heights = self.tracks(content)
            return sum(widths), sum(heights)
        return max(map(self.line_width, content), default=0), sum(map(self.line_height, content))

    def tracks(self, table: Table) -> tuple[list[float], list[float]]:
        """Return the widths of the columns and the heights of the rows."""
        needs: tuple[list[tuple[range, float]], ...] = [], []
        for cell in table.cells:
            width, height = self.measure(cell.content)
            if not cell.content and (cell.sides or cell.port):  # an empty field, and no spacer
                width, height = self.font_size / 2, self.font_size
            if not isinstance(cell.content, Table):
                width, height = width + _CELL_PADDING[0], height + _CELL_PADDING[1]
            needs[0].append((cell.columns, width))
            needs[1].append((cell.rows, height))
        return _shared_out(needs[0]), _shared_out(needs[1])

    def run_size(self, run: Run) -> float:
        return self.font_size * run.scale * (1 if run.font.isdisjoint(_RAISED) else 0.75)

    def run_width(self, run: Run) -> float:
        return self.run_size(run) * width_of(run.text, self.font | run.font)

    def line_width(self, line: Line) -> float:
        return sum(map(self.run_width, line.runs))

    def line_height(self, line: Line) -> float:
        return self.font_size * _LINE_HEIGHT * max((run.scale for run in line.runs), default=1)


@dataclass
class TypesetLabel:
    """A label that is set at its place."""

    label: Label
    rule: Color
    frame: Box | None
    texts: list[Text] = field(default_factory=list)
    fills: list[Shape] = field(default_factory=list)
    rules: list[Shape] = field(default_factory=list)
    cells: list[tuple[Cell, Box]] = field(default_factory=list)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.fills, *dict.fromkeys(self.rules)]

    def add(self, content: Content, box: Box, ground: Color | None, align: int) -> None:
        """Set lines or a table in a box."""
        if not isinstance(content, Table):
            self._add_lines(content, box, ground, align)
            return
        sides = "ltrb" if content.is_framed else ""
        ground = self._add_box(box, content.fill, sides, content.pen, ground)
        widths, heights = self.label.tracks(content)
        xs, ys = _stretched(widths, box[0], box[2]), _stretched(heights, box[3], box[1])
        for cell in content.cells:
            rows, columns = cell.rows, cell.columns
            left, bottom, right, top = xs[columns[0]], ys[rows.stop], xs[columns.stop], ys[rows[0]]
            self.cells.append((cell, (left, bottom, right, top)))
            inside = self._add_box(self.cells[-1][1], cell.fill, cell.sides, cell.pen, ground)
            inset = 0 if isinstance(cell.content, Table) else _CELL_PADDING[0] / 2
            self.add(cell.content, (left + inset, bottom, right - inset, top), inside, cell.align)

    def _add_box(
        self, box: Box, fill: Color | None, sides: str, pen: Pen, ground: Color | None
    ) -> Color | None:
        """Add a box's fill and rules, and return the ground inside it."""
        left, bottom, right, top = box
        a, b, c, d = (left, bottom), (right, bottom), (right, top), (left, top)
        if fill:
            self.fills.append(Shape(((a, b, c, d),), CLEAR, 0, fill, closed=True))
        for i, (side, ends) in enumerate(
            zip("lbrt", ((a, d), (a, b), (b, c), (d, c)), strict=True)
        ):
            if side in sides and not (self.frame and abs(self.frame[i] - box[i]) < 1e-6):
                self.rules.append(Shape((ends,), pen.color or self.rule, _RULE, dashes=pen.dashes))
        return over(fill, ground) if fill and ground else ground

    def _add_lines(
        self, lines: tuple[Line, ...], box: Box, ground: Color | None, side: int
    ) -> None:
        """Add lines of text in a box, in an ink that shows on its ground."""
        label, (left, bottom, right, top) = self.label, box
        ink = ink_on(ground) if ground and ground != label.ground else label.color
        widest, height = label.measure(lines)
        y = (bottom + top + height) / 2
        for line in lines:
            step, width = label.line_height(line), label.line_width(line)
            baseline, y = y - step * (0.5 + _BASELINE / _LINE_HEIGHT), y - step
            align = (side or label.align) if line.align is None else line.align
            x = (left + right - width + align * (right - left - width)) / 2
            for run in line.runs:
                length, size, font = (
                    label.run_width(run),
                    label.run_size(run),
                    label.font | run.font,
                )
                level = baseline + label.font_size * sum(_RAISED.get(word, 0) for word in font)
                if run.text.strip() and size > 0:
                    is_alone, color = len(line.runs) == 1, run.color or ink
                    room = widest if is_alone and not align else length
                    anchor = align if is_alone else -1
                    self.texts.append(
                        Text(x + length / 2, level, run.text, size, color, room, font, anchor)
                    )
                    for word in sorted(font & _STROKES.keys()):
                        at = level + _STROKES[word] * size
                        self.rules.append(Shape((((x, at), (x + length, at)),), color, size / 15))
                x += length


def _shared_out(needs: list[tuple[range, float]]) -> list[float]:
    """Return the least tracks in which each span has its length."""
    tracks = [0.0] * max(span.stop for span, _ in needs)
    for span, length in sorted(needs, key=lambda need: len(need[0])):
        lack = max(length - sum(tracks[span.start : span.stop]), 0)
        for i in span:
            tracks[i] += lack / len(span)
    return tracks


def _stretched(tracks: list[float], start: float, stop: float) -> list[float]:
    """Return the borders of tracks that are scaled to fill an interval."""
    scale = (stop - start) / sum(tracks)
    return [start + scale * length for length in accumulate(tracks, initial=0.0)]
