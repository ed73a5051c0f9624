"""The legend: keys to the right of the drawing, and notes below it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from .contrast import ink_on, muted, over
from .labels.content import of_lines
from .labels.label import Label
from .labels.wrapping import Wrap
from .marks import CLEAR, PLAIN, Color, Font, Point, Shape, Text

SWATCH = 22.0, 13.0
_FONT_SIZE, _LONGEST_LINE = 12.5, 200.0
_NOTE_SIZE, _ABOVE_NOTES = 11.5, 12.0
_SHORTEST_NOTE_LINE = 280.0  # below a narrower drawing, a note widens the canvas
_BESIDE = 7.0  # from a swatch to its name
_BAR = 14.0, 112.0
_BETWEEN_ROWS, _BETWEEN_KEYS, _BETWEEN_COLUMNS = 4.0, 14.0, 20.0
_LEAST_COLUMN = 360.0  # a column may be so tall, however low the drawing is
_MOST_ROWS = 100
_PARTS = {"frame_color": "frames", "label_color": "labels", "vertex": "vertices", "edge": "edges"}


@dataclass(frozen=True, kw_only=True)
class Key:
    """A part of the legend. ``keyword`` is the one whose values it explains, if any."""

    title: str | None = None
    keyword: str = ""


@dataclass(frozen=True)
class Categories(Key):
    """A colour for each name."""

    rows: tuple[tuple[tuple[str, ...], Color], ...]  # the lines of a name, and its colour


@dataclass(frozen=True)
class ColorBar(Key):
    """Shades from low to high. Each tick has its place from 0 to 1, and a text."""

    shades: tuple[Color, ...]
    ticks: tuple[tuple[float, str], ...]
    SHADES: ClassVar[int] = 48  # so many look continuous


@dataclass(frozen=True)
class Swatch:
    """The lines of a name, and the shapes that it explains, which are centred on the origin."""

    name: tuple[str, ...]
    shapes: tuple[Shape, ...]
    size: Point = SWATCH

    @staticmethod
    def of_line(name: tuple[str, ...], color: Color, width: float) -> Swatch:
        return Swatch(name, (Shape((((-SWATCH[0] / 2, 0), (SWATCH[0] / 2, 0)),), color, width),))


@dataclass(frozen=True)
class Samples(Key):
    """Swatches of any kind, such as lines of several widths."""

    swatches: tuple[Swatch, ...]


@dataclass(frozen=True)
class Note(Key):
    """A sentence that goes below the drawing."""

    text: str


@dataclass(frozen=True)
class Block:
    """Marks that lie to the right of the origin and below it."""

    size: Point = (0.0, 0.0)
    shapes: Sequence[Shape] = ()
    texts: Sequence[Text] = ()

    def at(self, x: float, y: float) -> Block:
        """Return the block with its origin moved to this point."""

        def moved(shape: Shape) -> Shape:
            pieces = tuple(tuple((u + x, v + y) for u, v in piece) for piece in shape.pieces)
            return replace(shape, pieces=pieces)

        texts = [replace(text, x=text.x + x, y=text.y + y) for text in self.texts]
        return Block(self.size, list(map(moved, self.shapes)), texts)


@dataclass(frozen=True)
class Legend:
    """``is_shown`` is false if there are only notes, and nobody has asked for keys."""

    keys: Sequence[Key]
    canvas: Color
    is_shown: bool

    def with_key(self, key: Key) -> Legend:
        """Return the legend with one more key, if it shows keys at all."""
        return replace(self, keys=(*self.keys, key)) if self.is_shown else self

    def typeset(self, drawing: Sequence[float], gap: float) -> Block:
        """Arrange the legend around a drawing of this size.

        The origin lies ``gap`` to the right of the drawing's upper right corner. Notes begin below
        its left side, so the block's width is negative if they are all that there is.
        """
        width, height = drawing
        keys = self._columns(height)
        right = keys.size[0] or -gap
        sentences = tuple(key.text for key in self.keys if isinstance(key, Note))
        if not sentences:
            return keys
        wrap = Wrap(max(width + gap + right, _SHORTEST_NOTE_LINE), is_asked=True)
        content = wrap(of_lines(sentences), _NOTE_SIZE, PLAIN)
        ink = muted(ink_on(self.canvas), self.canvas)
        notes = _block_of(Label(content, _NOTE_SIZE, ink, PLAIN, -1))
        left, drop = -gap - width, max(height, keys.size[1]) + _ABOVE_NOTES
        size = max(right, left + notes.size[0]), drop + notes.size[1]
        return _joined([keys, notes.at(left, -drop)], size)

    def _columns(self, height: float) -> Block:
        """Set the keys in as many columns as it takes to be no taller than the drawing."""
        keys = [key for key in self.keys if not isinstance(key, Note)]
        placed, x, y, right, bottom = [], 0.0, 0.0, 0.0, 0.0
        for key in keys:
            blocks = self._blocks(key, _title_of(key, is_alone=len(keys) == 1))
            whole = sum(block.size[1] + _BETWEEN_ROWS for block in blocks)
            for i, block in enumerate(blocks):
                if y:
                    y += _BETWEEN_ROWS if i else _BETWEEN_KEYS
                    if y + (block.size[1] if i else whole) > max(height, _LEAST_COLUMN):
                        x, y = right + _BETWEEN_COLUMNS, 0.0
                placed.append(block.at(x, -y))
                y += block.size[1]
                right, bottom = max(right, x + block.size[0]), max(bottom, y)
        return _joined(placed, (right, bottom))

    def _blocks(self, key: Key, title: str | None) -> list[Block]:
        """Cut a key into blocks, between which a column may end. The first has the title."""
        if isinstance(key, ColorBar):
            first, *rest = [self._bar(key)]
        elif isinstance(key, Categories):
            first, *rest = self._rows([self._swatch(key.keyword, *row) for row in key.rows])
        else:
            assert isinstance(key, Samples)
            first, *rest = self._rows(key.swatches)
        if title:
            above = self._text(tuple(title.splitlines()), frozenset({"bold"}))
            drop = above.size[1] + _BETWEEN_ROWS
            size = max(above.size[0], first.size[0]), drop + first.size[1]
            first = _joined([above, first.at(0, -drop)], size)
        return [first, *rest]

    def _rows(self, swatches: Sequence[Swatch]) -> Iterator[Block]:
        width = max(swatch.size[0] for swatch in swatches)
        for swatch in swatches[:_MOST_ROWS]:
            text, indent = self._text(swatch.name), width + _BESIDE
            height = max(text.size[1], swatch.size[1])
            marks = Block(shapes=swatch.shapes).at(width / 2, -height / 2)
            name = text.at(indent, (text.size[1] - height) / 2)
            yield _joined([marks, name], (indent + text.size[0], height))
        if len(swatches) > _MOST_ROWS:
            yield self._text((f"and {len(swatches) - _MOST_ROWS:,} more",))

    def _swatch(self, keyword: str, name: tuple[str, ...], color: Color) -> Swatch:
        """Show a colour as the keyword uses it: as a line, a frame or a fill."""
        if keyword.startswith("edge"):
            return Swatch.of_line(name, color, 2.6)
        if keyword.endswith("frame_color"):
            return Swatch(name, (Shape.box((0, 0), SWATCH, 3, CLEAR, color, 1.6),))
        rim = over((*ink_on(self.canvas)[:3], 0.5), over(color, self.canvas))
        return Swatch(name, (Shape.box((0, 0), SWATCH, 3, color, rim, 1),))

    def _bar(self, key: ColorBar) -> Block:
        width, length = _BAR
        ticks = [(length * (1 - place), self._text((text,))) for place, text in key.ticks[::-1]]
        top, ink = -ticks[0][1].size[1] / 2, ink_on(self.canvas)
        shapes = []
        for i, shade in enumerate(key.shades):
            # Each shade reaches to the top and is covered by the next, so that no seam shows.
            height, fill = length * (1 - i / len(key.shades)), over(shade, self.canvas)
            centre = width / 2, top - height / 2
            shapes.append(Shape.box(centre, (width, height), 0, fill, CLEAR, 0))
        shapes.append(Shape.box((width / 2, top - length / 2), _BAR, 0, CLEAR, ink, 0.6))
        marks = tuple(((width, top - drop), (width + 3, top - drop)) for drop, _ in ticks)
        shapes.append(Shape(marks, ink, 0.6))
        texts = [text.at(width + _BESIDE, -drop) for drop, text in ticks]
        size = width + _BESIDE + max(text.size[0] for text in texts), length - 2 * top
        return _joined([Block(shapes=shapes), *texts], size)

    def _text(self, lines: tuple[str, ...], font: Font = PLAIN) -> Block:
        content = Wrap(_LONGEST_LINE)(of_lines(lines), _FONT_SIZE, font)
        return _block_of(Label(content, _FONT_SIZE, ink_on(self.canvas), font, -1))


def _title_of(key: Key, is_alone: bool) -> str | None:
    """Return the key's title, which names the part that it explains where that is not plain."""
    kind, _, name = key.keyword.partition("_")
    if name in _PARTS:
        part = f"{kind} {_PARTS[name]}"
        return part if key.title is None else f"{key.title} ({part})"
    if key.title is not None or is_alone:
        return key.title
    return _PARTS[kind] if name == "color" else name


def _block_of(label: Label) -> Block:
    width, height = label.extent
    return Block((width, height), (), label.typeset((width / 2, -height / 2)).texts)


def _joined(blocks: Sequence[Block], size: Point) -> Block:
    shapes = [shape for block in blocks for shape in block.shapes]
    return Block(size, shapes, [text for block in blocks for text in block.texts])
