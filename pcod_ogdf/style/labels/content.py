"""What a label says: lines of text, or a table whose cells hold lines or further tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ..marks import PLAIN, Color, Font

ALIGNMENTS = {"left": -1, "center": 0, "right": 1}

_FIGURES = "0123456789+-=()"
_SMALL = {
    "sub": str.maketrans(_FIGURES, "".join(map(chr, range(0x2080, 0x208F)))),
    "sup": str.maketrans(_FIGURES, "\u2070\xb9\xb2\xb3" + "".join(map(chr, range(0x2074, 0x207F)))),
}


class Run(NamedTuple):
    """A stretch of a line in one font. Without a ``color`` it has the label's."""

    text: str
    font: Font = PLAIN
    color: Color | None = None
    scale: float = 1.0

    @property
    def plain(self) -> str:
        """Return the text. Figures stay raised or lowered, or a power would be a longer number."""
        return next((self.text.translate(_SMALL[w]) for w in _SMALL if w in self.font), self.text)


class Line(NamedTuple):
    runs: tuple[Run, ...]
    align: int | None = None  # one of the `ALIGNMENTS`, or the label's

    @property
    def text(self) -> str:
        return "".join(run.plain for run in self.runs)


class Pen(NamedTuple):
    """How rules are drawn. Without a ``color`` they have that of the frame or the line."""

    color: Color | None = None
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Cell:
    content: Content
    rows: range
    columns: range
    sides: str = ""  # those with a rule, of "ltrb"
    fill: Color | None = None
    port: str = ""
    align: int = 0  # of its lines as a block
    pen: Pen = field(default_factory=Pen)


@dataclass(frozen=True)
class Table:
    cells: tuple[Cell, ...]
    is_framed: bool = False
    fill: Color | None = None
    pen: Pen = field(default_factory=Pen)


Content = tuple[Line, ...] | Table


class Styled(str):
    """Plain text that remembers its fonts, for what has no attribute for markup, as a title has."""

    lines: tuple[Line, ...]

    @staticmethod
    def of(lines: tuple[Line, ...]) -> Styled:
        text = Styled(plain_text(lines))
        text.lines = lines
        return text

    def each_line(self) -> tuple[Styled, ...]:
        return tuple(Styled.of((line,)) for line in self.lines)


def of_lines(lines: Iterable[str]) -> Content:
    return tuple(
        line.lines[0] if isinstance(line, Styled) else Line((Run(line),)) for line in lines
    )


def plain_text(content: Content) -> str:
    """Return the bare text. A table has a line for each row, with bars between the cells."""
    if not isinstance(content, Table):
        return "\n".join(line.text for line in content)
    rows = groupby(content.cells, lambda cell: cell.rows.start)
    texts = (" | ".join(filter(None, (plain_text(c.content) for c in row))) for _, row in rows)
    return "\n".join(filter(None, texts))


def cells_of(content: Content) -> Iterator[Cell]:
    """Yield a table's cells, and those of inner tables."""
    for cell in content.cells if isinstance(content, Table) else ():
        yield cell
        yield from cells_of(cell.content)
