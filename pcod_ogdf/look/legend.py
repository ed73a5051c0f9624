"""The legend: a key for each colour that comes from data. It stands to the right of the drawing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from .contrast import ink_on, over
from .labels.content import of_lines
from .labels.label import Label
from .labels.wrapping import Wrap
from .marks import CLEAR, PLAIN, Color, Font, Point, Shape, Text

_FONT_SIZE, _LONGEST_LINE = 12.5, 200.0
_SWATCH, _BESIDE = (22.0, 13.0), 7.0
_BAR = 14.0, 112.0
_BETWEEN_ROWS, _BETWEEN_KEYS, _BETWEEN_COLUMNS = 4.0, 14.0, 20.0
_LEAST_COLUMN, _MOST_ROWS = 360.0, 100  # a column may be so tall, however low the drawing is
_PARTS = {"frame_color": "frames", "label_color": "labels", "vertex": "vertices", "edge": "edges"}


@dataclass(frozen=True, kw_only=True)
class Key:
    title: str | None = None
    keyword: str = ""


@dataclass(frozen=True)
class Categories(Key):
    rows: tuple[tuple[tuple[str, ...], Color], ...]  # the lines of a name, and its colour


@dataclass(frozen=True)
class Scale(Key):
    """Both go from low to high. The ticks are evenly spread, from one end to the other."""

    shades: tuple[Color, ...]
    ticks: tuple[str, ...]
    SHADES: ClassVar[int] = 48  # so many look continuous


@dataclass(frozen=True)
class Block:
    """Marks that lie to the right of the origin and below it."""

    size: Point = (0.0, 0.0)
    shapes: Sequence[Shape] = ()
    texts: Sequence[Text] = ()

    def at(self, x: float, y: float) -> Block:
        def moved(shape: Shape) -> Shape:
            pieces = tuple(tuple((u + x, v + y) for u, v in piece) for piece in shape.pieces)
            return replace(shape, pieces=pieces)

        texts = [replace(text, x=text.x + x, y=text.y + y) for text in self.texts]
        return Block(self.size, list(map(moved, self.shapes)), texts)


@dataclass(frozen=True)
class Legend:
    keys: Sequence[Key]
    sheet: Color

    def typeset(self, height: float) -> Block:
        """In as many columns as it takes to be no taller than a drawing of this height."""
        placed, x, y, right, bottom = [], 0.0, 0.0, 0.0, 0.0
        for key in self.keys:
            blocks = list(self._blocks(key))
            whole = sum(block.size[1] + _BETWEEN_ROWS for block in blocks)
            for i, block in enumerate(blocks):
                y += bool(y) * (_BETWEEN_ROWS if i else _BETWEEN_KEYS)
                if y and y + (block.size[1] if i else whole) > max(height, _LEAST_COLUMN):
                    x, y = right + _BETWEEN_COLUMNS, 0.0
                placed.append(block.at(x, -y))
                y += block.size[1]
                right, bottom = max(right, x + block.size[0]), max(bottom, y)
        return _joined(placed, (right, bottom))

    def _blocks(self, key: Key) -> Iterator[Block]:
        """The title stays with the first of them."""
        kind, _, name = key.keyword.partition("_")
        title = key.title
        if name in _PARTS or (title is None and len(self.keys) > 1):
            part = f"{kind} {_PARTS[name]}" if name in _PARTS else _PARTS[kind]
            title = part if title is None else f"{title} ({part})"
        first, *rest = self._rows(key) if isinstance(key, Categories) else [self._bar(key)]
        if title:
            above = self._text(tuple(title.splitlines()), frozenset({"bold"}))
            drop = above.size[1] + _BETWEEN_ROWS
            size = max(above.size[0], first.size[0]), drop + first.size[1]
            first = _joined([above, first.at(0, -drop)], size)
        yield from (first, *rest)

    def _rows(self, key: Categories) -> Iterator[Block]:
        for lines, color in key.rows[:_MOST_ROWS]:
            text, indent = self._text(lines), _SWATCH[0] + _BESIDE
            height = max(text.size[1], _SWATCH[1])
            swatch = Block(shapes=[self._swatch(key.keyword, color, -height / 2)])
            yield _joined([swatch, text.at(indent, 0)], (indent + text.size[0], height))
        if len(key.rows) > _MOST_ROWS:
            yield self._text((f"and {len(key.rows) - _MOST_ROWS:,} more",))

    def _swatch(self, keyword: str, color: Color, y: float) -> Shape:
        centre = _SWATCH[0] / 2, y
        if keyword.startswith("edge"):
            return Shape((((0, y), (_SWATCH[0], y)),), color, 2.6)
        if keyword.endswith("frame_color"):
            return Shape.box(centre, _SWATCH, 3, CLEAR, color, 1.6)
        rim = over((*ink_on(self.sheet)[:3], 0.5), over(color, self.sheet))
        return Shape.box(centre, _SWATCH, 3, color, rim, 1)

    def _bar(self, key: Key) -> Block:
        assert isinstance(key, Scale)
        (width, length), ticks = _BAR, [self._text((tick,)) for tick in key.ticks]
        top = -ticks[-1].size[1] / 2
        # Each shade reaches to the top and is covered by the next, so that no seam shows.
        lengths = [length * (1 - i / len(key.shades)) for i in range(len(key.shades))]
        shapes = [
            Shape.box(
                (width / 2, top - own / 2), (width, own), 0, over(shade, self.sheet), CLEAR, 0
            )
            for own, shade in zip(lengths, key.shades, strict=True)
        ]
        ink, drops = ink_on(self.sheet), [length * i / (len(ticks) - 1) for i in range(len(ticks))]
        marks = tuple(((width, top - drop), (width + 3, top - drop)) for drop in drops)
        shapes += [
            Shape.box((width / 2, top - length / 2), _BAR, 0, CLEAR, ink, 0.6),
            Shape(marks, ink, 0.6),
        ]
        texts = [tick.at(width + _BESIDE, -at) for tick, at in zip(ticks[::-1], drops, strict=True)]
        size = width + _BESIDE + max(tick.size[0] for tick in ticks), length - 2 * top
        return _joined([Block(shapes=shapes), *texts], size)

    def _text(self, lines: tuple[str, ...], font: Font = PLAIN) -> Block:
        content = Wrap(_LONGEST_LINE)(of_lines(lines), _FONT_SIZE, font)
        label = Label(content, _FONT_SIZE, ink_on(self.sheet), font, -1)
        width, height = label.extent
        return Block((width, height), (), label.typeset((width / 2, -height / 2)).texts)


def _joined(blocks: Sequence[Block], size: Point) -> Block:
    shapes = [shape for block in blocks for shape in block.shapes]
    return Block(size, shapes, [text for block in blocks for text in block.texts])
