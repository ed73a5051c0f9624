"""Reads the HTML of Graphviz's and yEd's labels. Only text, fonts, colours and tables come out."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from .. import values
from ..marks import Color
from ..text import printable, without_entities
from .content import ALIGNMENTS, Cell, Content, Line, Pen, Run, Table
from .vocabulary import ATTRIBUTES, TAGS

_TOKEN = re.compile(r"<!--.*?(?:-->|\Z)|<(/?)([a-zA-Z]\w*)\b([^<>]*)>|[^<]+|<", re.DOTALL)
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_FONTS = {
    **dict.fromkeys(("b", "strong", "th", "h1", "h2", "h3", "h4", "h5", "h6"), "bold"),
    **dict.fromkeys(("i", "em"), "italic"),
    **dict.fromkeys(("tt", "code", "pre"), "mono"),
    **dict.fromkeys(("s", "strike", "del"), "strike"),
    **dict.fromkeys(("u", "ins"), "underline"),
    **{"o": "overline", "sub": "sub", "sup": "sup"},
}
_PARAGRAPHS = (
    *("p", "div", "li", "dt", "dd", "pre", "center", "blockquote", "hr"),
    *("h1", "h2", "h3", "h4", "h5", "h6"),
)
_FACES = {
    "bold": re.compile("bold|demi|black|heavy"),
    "italic": re.compile("italic|oblique"),
    "mono": re.compile(
        "mono(?!type)|courier|consol|menlo|monaco|fixed|typewriter|code|dialoginput"
    ),
}
_CSS = re.compile("color|background|font-(weight|style)|text-decoration|display|visibility")
_USUAL_POINTS, _MOST_STYLES = 14, 100
_MOST_DEPTH, _MOST_SPAN = 20, 100  # each table takes a dozen levels of Python's stack


def parse(markup: str, lost: set[str] | None = None) -> Content:
    """What can't be shown is named in ``lost``. Unpaired tags are passed over."""
    parser = _Parser(set() if lost is None else lost)
    for token in _TOKEN.finditer(markup):
        if token[2] and token[1]:
            parser.close(token[2].lower())
        elif token[2]:
            given = {key.lower(): "".join(value) for key, *value in _ATTRIBUTE.findall(token[3])}
            given = {key: without_entities(value, is_xml=True) for key, value in given.items()}
            parser.open(token[2].lower(), given)
        elif not token[0].startswith("<!--"):
            parser.write(token[0])
    return parser.finish()


def font_of(face: str) -> frozenset[str]:
    """What the name of a font, such as Courier-Bold, says about it."""
    first = face.lower().partition(",")[0]
    return frozenset(word for word, pattern in _FACES.items() if pattern.search(first))


@dataclass
class _Flow:
    """The label or a cell, while it is read."""

    given: dict[str, str] = field(default_factory=dict)
    blocks: list[Content] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)

    def end_line(self, align: str = "", even_if_empty: bool = False) -> None:
        side = ALIGNMENTS.get((align or self.given.get("balign", "")).lower())
        runs, self.runs = self.runs, []
        while runs and not runs[-1].text.strip(" \n"):
            runs.pop()
        padding = "\n" if side == -1 else " \n"  # code keeps its indentation
        runs = runs[next((i for i, run in enumerate(runs) if run.text.strip(padding)), 0) :]
        if runs:
            runs[0] = runs[0]._replace(text=runs[0].text.lstrip(padding))
            runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip(" \n"))
        if runs or even_if_empty:
            shown = (run._replace(text=printable(run.text.replace("\n", " "))) for run in runs)
            self.lines.append(Line(tuple(shown), side))

    def end_block(self) -> None:
        self.end_line()
        if any(line.runs for line in self.lines):
            self.blocks.append(tuple(self.lines))
        self.lines = []

    def content(self) -> Content:
        self.end_block()
        if len(self.blocks) < 2:
            return self.blocks[0] if self.blocks else ()
        return Table(tuple(Cell(b, range(i, i + 1), range(1)) for i, b in enumerate(self.blocks)))


@dataclass
class _Grid:
    """A table, while it is read."""

    given: dict[str, str]
    cells: list[Cell] = field(default_factory=list)
    cell: _Flow | None = None
    row: int = -1
    column: int = 0
    free_from: dict[int, int] = field(default_factory=dict)  # for each column, the row
    ruled_row: int = -1
    has_rule_left: bool = False

    def place(self, given: dict[str, str]) -> tuple[range, range, str]:
        """The next cell's rows, columns and ruled sides."""
        self.row = max(self.row, 0)
        while self.free_from.get(self.column, 0) > self.row:
            self.column += 1
        rows = range(self.row, self.row + _span(given.get("rowspan")))
        columns = range(self.column, self.column + _span(given.get("colspan")))
        self.free_from.update(dict.fromkeys(columns, rows.stop))
        self.column = columns.stop
        border = given.get("border", self.given.get("cellborder", self.given.get("border", "1")))
        sides = "" if border.strip() == "0" else given.get("sides", "ltrb").lower()
        sides += "t" * (self.ruled_row == self.row or ("rows" in self.given and self.row > 0))
        sides += "l" * (self.has_rule_left or ("columns" in self.given and columns.start > 0))
        self.has_rule_left = False
        return rows, columns, sides


class _Parser:
    def __init__(self, lost: set[str]) -> None:
        self._lost, self._top = lost, _Flow()
        self._grids: list[_Grid] = []
        self._styles: list[tuple[str, Run]] = [("", Run(""))]

    @property
    def _flow(self) -> _Flow:
        """Text between the cells of a table goes to what is around the table."""
        return next((grid.cell for grid in reversed(self._grids) if grid.cell), self._top)

    def write(self, text: str) -> None:
        text = "\n".join(_without_indentation(text.replace("\t", " ").split("\n")))
        runs, style = self._flow.runs, self._styles[-1][1]
        run = style._replace(text=without_entities(text, is_xml=True))
        if runs and runs[-1][1:] == run[1:] and len(runs[-1].text) < 100_000:
            run = run._replace(text=runs.pop().text + run.text)
        runs.append(run)

    def open(self, tag: str, given: dict[str, str]) -> None:
        grid = self._grids[-1] if self._grids else None
        self._lost.update(TAGS.lost([tag], "the tag <{}>"))
        self._lost.update(ATTRIBUTES.lost(filter(given.get, given), "the attribute '{}' of a tag"))
        if _CSS.search(given.get("style", "")):
            self._lost.add("CSS")
        if tag == "br":
            self._flow.end_line(given.get("align", ""), even_if_empty=True)
        elif tag == "table":
            if len(self._grids) >= _MOST_DEPTH:
                raise ValueError(f"its tables are nested more than {_MOST_DEPTH} deep")
            self._grids.append(_Grid(given))
        elif grid and tag in ("tr", "td", "th"):
            self._end_cell(grid)
            if tag == "tr":
                grid.row, grid.column = grid.row + 1, 0
            else:
                grid.cell = _Flow(given)
        elif grid and not grid.cell and tag == "hr":
            grid.ruled_row = grid.row + 1
        elif grid and not grid.cell and tag == "vr":
            grid.has_rule_left = True
        elif tag in _PARAGRAPHS:
            self._flow.end_line()
            if tag == "li":
                self.write("\u2022 ")
        if (tag in _FONTS or tag == "font") and len(self._styles) <= _MOST_STYLES:
            self._styles.append((tag, self._styled(tag, given)))

    def close(self, tag: str) -> None:
        if tag == "table" and self._grids:
            self._end_cell(self._grids[-1])
            pen, grid = self._pen(self._grids[-1].given), self._grids.pop()
            self._flow.end_block()
            is_framed = grid.given.get("border", "1").strip() != "0"
            if grid.cells and not _is_invisible(grid.given):
                fill = self._color(grid.given.get("bgcolor"))
                self._flow.blocks.append(Table(tuple(grid.cells), is_framed, fill, pen))
        elif tag in ("td", "th", "tr") and self._grids:
            self._end_cell(self._grids[-1])
        elif tag in _PARAGRAPHS:
            self._flow.end_line()
        opened = [i for i, (name, _) in enumerate(self._styles) if name == tag]
        del self._styles[opened[-1] if opened else len(self._styles) :]

    def finish(self) -> Content:
        while self._grids:
            self.close("table")
        return self._top.content()

    def _end_cell(self, grid: _Grid) -> None:
        if grid.cell is None:
            return
        given, content, grid.cell = grid.cell.given, grid.cell.content(), None
        rows, columns, sides = grid.place(given)
        if _is_invisible(given):
            grid.cells.append(Cell((), rows, columns))
            return
        fill, port = self._color(given.get("bgcolor")), given.get("port", "")
        align = ALIGNMENTS.get(given.get("align", "").lower(), 0)
        grid.cells.append(Cell(content, rows, columns, sides, fill, port, align, self._pen(given)))

    def _pen(self, given: dict[str, str]) -> Pen:
        """A border's colour is handed down through tables and their cells, but not its style."""
        around = (own.given for grid in self._grids[::-1] for own in (grid.cell, grid) if own)
        color = next(filter(None, (own.get("color") for own in (given, *around))), None)
        style = re.search("dashed|dotted", given.get("style", "").lower())
        return Pen(self._color(color), values.DASHES[style[0]] if style else ())

    def _styled(self, tag: str, given: dict[str, str]) -> Run:
        run = self._styles[-1][1]
        if tag != "font":
            return run._replace(font=run.font | {_FONTS[tag]})
        points = given.get("point-size", "")
        is_number = re.fullmatch(r"[0-9]{1,3}(\.[0-9]*)?", points)
        scale = min(max(float(points) / _USUAL_POINTS, 0.6), 4) if is_number else run.scale
        color = self._color(given.get("color")) or run.color
        return Run("", run.font | font_of(given.get("face", "")), color, scale)

    def _color(self, value: str | None) -> Color | None:
        if not value:
            return None
        if ":" in value:
            self._lost.add("all but the first colour of a list")
        try:
            return values.color(re.split("[:;]", value)[0].strip().lower())
        except ValueError:
            self._lost.add(f"the colour {value[:50]!r}")
            return None


def _is_invisible(given: dict[str, str]) -> bool:
    return "invis" in given.get("style", "").lower()


def _without_indentation(lines: list[str]) -> list[str]:
    """The blanks around a line end of the source mean nothing."""
    if len(lines) == 1:
        return lines
    inner = filter(None, (line.strip(" \r") for line in lines[1:-1]))
    return [lines[0].rstrip(" \r"), *inner, lines[-1].lstrip(" ")]


def _span(value: str | None) -> int:
    is_number = value is not None and re.fullmatch("[0-9]{1,9}", value)
    return min(max(int(value or 1), 1), _MOST_SPAN) if is_number else 1
