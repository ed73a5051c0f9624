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
    """Parse markup, and add to ``lost`` what can't be shown. Unpaired tags are passed over."""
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
    """Return what the name of a font, such as Courier-Bold, says about it."""
    first = face.lower().partition(",")[0]
    return frozenset(word for word, pattern in _FACES.items() if pattern.search(first))


@dataclass
class _OpenCell:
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
class _OpenTable:
    """A table, while it is read."""

    given: dict[str, str]
    cells: list[Cell] = field(default_factory=list)
    cell: _OpenCell | None = None
    row: int = -1
    column: int = 0
    free_from: dict[int, int] = field(default_factory=dict)  # for each column, the row
    ruled_row: int = -1
    has_rule_left: bool = False

    def place(self, given: dict[str, str]) -> tuple[range, range, str]:
        """Place the next cell, and return its rows, columns and ruled sides."""
        self.row = max(self.row, 0)
        while self.free_from.get(self.column, 0) > self.row:
            self.column += 1
        rows = range(self.row, self.row + _span(given.get("rowspan")))
        columns = range(self.column, self.column + _span(given.get("colspan")))
        self.free_from.update(dict.fromkeys(columns, rows.stop))
        self.column = columns.stop
        border = given.get("border", self.given.get("cellborder", self.given.get("border", "1")))
        sides = "" if border.strip() == "0" else given.get("sides", "ltrb").lower()
        if self.ruled_row == self.row or ("rows" in self.given and self.row > 0):
            sides += "t"
        if self.has_rule_left or ("columns" in self.given and columns.start > 0):
            sides += "l"
        self.has_rule_left = False
        return rows, columns, sides


class _Parser:
    """Builds a label from its tags and texts, one at a time."""

    def __init__(self, lost: set[str]) -> None:
        self._lost, self._top = lost, _OpenCell()
        self._tables: list[_OpenTable] = []
        self._styles: list[tuple[str, Run]] = [("", Run(""))]

    @property
    def _cell(self) -> _OpenCell:
        """Return where text goes. Between the cells of a table, that is around the table."""
        return next((table.cell for table in reversed(self._tables) if table.cell), self._top)

    def write(self, text: str) -> None:
        text = "\n".join(_without_indentation(text.replace("\t", " ").split("\n")))
        runs, style = self._cell.runs, self._styles[-1][1]
        run = style._replace(text=without_entities(text, is_xml=True))
        if runs and runs[-1][1:] == run[1:] and len(runs[-1].text) < 100_000:
            run = run._replace(text=runs.pop().text + run.text)
        runs.append(run)

    def open(self, tag: str, given: dict[str, str]) -> None:
        """Take in a start tag, and note what a picture can't show of it."""
        table = self._tables[-1] if self._tables else None
        self._lost.update(TAGS.lost([tag], "the tag <{}>"))
        self._lost.update(ATTRIBUTES.lost(filter(given.get, given), "the attribute '{}' of a tag"))
        if _CSS.search(given.get("style", "")):
            self._lost.add("CSS")
        if tag == "br":
            self._cell.end_line(given.get("align", ""), even_if_empty=True)
        elif tag == "table":
            if len(self._tables) >= _MOST_DEPTH:
                raise ValueError(f"its tables are nested more than {_MOST_DEPTH} deep")
            self._tables.append(_OpenTable(given))
        elif table and tag in ("tr", "td", "th"):
            self._end_cell(table)
            if tag == "tr":
                table.row, table.column = table.row + 1, 0
            else:
                table.cell = _OpenCell(given)
        elif table and not table.cell and tag == "hr":
            table.ruled_row = table.row + 1
        elif table and not table.cell and tag == "vr":
            table.has_rule_left = True
        elif tag in _PARAGRAPHS:
            self._cell.end_line()
            if tag == "li":
                self.write("\u2022 ")
        if (tag in _FONTS or tag == "font") and len(self._styles) <= _MOST_STYLES:
            self._styles.append((tag, self._styled(tag, given)))

    def close(self, tag: str) -> None:
        if tag == "table" and self._tables:
            self._end_cell(self._tables[-1])
            pen, table = self._pen(self._tables[-1].given), self._tables.pop()
            self._cell.end_block()
            is_framed = table.given.get("border", "1").strip() != "0"
            if table.cells and not _is_invisible(table.given):
                fill = self._color(table.given.get("bgcolor"))
                self._cell.blocks.append(Table(tuple(table.cells), is_framed, fill, pen))
        elif tag in ("td", "th", "tr") and self._tables:
            self._end_cell(self._tables[-1])
        elif tag in _PARAGRAPHS:
            self._cell.end_line()
        opened = [i for i, (name, _) in enumerate(self._styles) if name == tag]
        del self._styles[opened[-1] if opened else len(self._styles) :]

    def finish(self) -> Content:
        while self._tables:
            self.close("table")
        return self._top.content()

    def _end_cell(self, table: _OpenTable) -> None:
        if table.cell is None:
            return
        given, content, table.cell = table.cell.given, table.cell.content(), None
        rows, columns, sides = table.place(given)
        if _is_invisible(given):
            table.cells.append(Cell((), rows, columns))
            return
        fill, port = self._color(given.get("bgcolor")), given.get("port", "")
        align = ALIGNMENTS.get(given.get("align", "").lower(), 0)
        table.cells.append(Cell(content, rows, columns, sides, fill, port, align, self._pen(given)))

    def _pen(self, given: dict[str, str]) -> Pen:
        """Read a border's pen. Tables and cells hand down their colour, but not their style."""
        around = (tag.given for table in self._tables[::-1] for tag in (table.cell, table) if tag)
        color = next(filter(None, (tag.get("color") for tag in (given, *around))), None)
        style = re.search("dashed|dotted", given.get("style", "").lower())
        return Pen(self._color(color), values.DASHES[style[0]] if style else ())

    def _styled(self, tag: str, given: dict[str, str]) -> Run:
        """Return the style of the text inside a tag, as an empty run."""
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
    """Drop the blanks around the line ends of the source, which mean nothing."""
    if len(lines) == 1:
        return lines
    inner = filter(None, (line.strip(" \r") for line in lines[1:-1]))
    return [lines[0].rstrip(" \r"), *inner, lines[-1].lstrip(" ")]


def _span(value: str | None) -> int:
    is_number = value is not None and re.fullmatch("[0-9]{1,9}", value)
    return min(max(int(value or 1), 1), _MOST_SPAN) if is_number else 1
