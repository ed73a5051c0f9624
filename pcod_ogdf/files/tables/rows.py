"""Splits a table into rows and cells, and makes edges of the rows."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...model.errors import FileFormatError, TooLargeError, warn
from ..builder import Edge
from ..limits import MAX_ROW, MAX_TEXT, broken, quoted, require_few_items, require_within

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
LOOKAHEAD = 50  # rows in which the header and the separator must show
NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?([eE][+-]\d+)?")
# "# text" may be a comment, and so may a lone "#text"; but "#12,#13" is an edge.
COMMENT = re.compile(r" *(#|%|//)( |$)")
_LONE_COMMENT = re.compile(r"[#%](?!\d)")
AS_A_COMMENT = "a comment; in an edge, put the first cell in double quotes"

_LINE = re.compile(r"[^\n]+\n?|\n+")
_EXCEL_TEXT = re.compile(r'="([^"]*)"')  # how a spreadsheet keeps the zeros of 007
_PADDING = " \t\xa0\u2009\u202f\u3000\u200b\u200e\u200f\ufeff\n"


class Row(NamedTuple):
    """A row of a table, which may span several lines."""

    line: int
    cells: list[str]  # without the empty ones at the end
    width: int  # with them
    is_comment: bool  # by its first characters; below a header it may still be an edge
    is_quoted: bool  # its first cell

    @property
    def quoted(self) -> str:
        """Return the row as a message shows it."""
        return quoted(", ".join(self.cells))

    def warn(self, message: str) -> None:
        """Issue a warning whose subject is this row."""
        warn(f"line {self.line}: {self.quoted} {message}")

    def ends(self, columns: tuple[int, int]) -> tuple[str, str]:
        """Return the source and the target in these columns, or raise if one is missing."""
        for column, end in zip(columns, ("source", "target"), strict=True):
            if column >= len(self.cells) or not self.cells[column]:
                raise self.lacks(end)
        return self.cells[columns[0]], self.cells[columns[1]]

    def lacks(self, end: str) -> FileFormatError:
        """Return the error for a row without its source or its target."""
        shown = quoted(", ".join(filter(None, self.cells)))
        return broken(self.line, f"{shown} has no {end}; every row must be an edge")


def lines_of(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line's number and its text with the line end. Empty lines in a run come as one."""
    number = 1
    for found in _LINE.finditer(text):
        start, end = found.span()
        is_empty = text[start] == "\n"
        if end - start > MAX_ROW and not is_empty:
            require_within(end - start, "characters in one row", number)
        yield number, found[0]
        number += end - start if is_empty else 1


def rows_of(text: str, separator: str) -> Iterator[Row]:
    """Yield the rows that are not blank."""
    lines = lines_of(text)
    for number, line in lines:
        comment = COMMENT.match(line)
        if comment and separator == " ":
            line = line[comment.end() :]  # the mark is no cell
        if '"' not in line:
            raw = line.split(None if separator == " " else separator)
        elif comment:
            raw = _comment_cells(line, separator)
        else:
            raw = _quoted_cells(number, line, lines, separator)
        content = "".join(raw)
        is_plain = content.isascii() and '"' not in content  # a short cut for most rows
        cells = [cell.strip(" \t\n") for cell in raw] if is_plain else list(map(clean, raw))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            is_lone_comment = len(cells) == 1 and _LONE_COMMENT.match(cells[0])
            yield Row(number, cells, len(raw), bool(comment or is_lone_comment), line[:1] == '"')


def first_rows(text: str, separator: str) -> list[Row]:
    """Return the rows in which to look for a header, up to the first that can't be split."""
    rows: list[Row] = []
    # With the wrong separator, quotes are in the wrong places.
    with suppress(FileFormatError, TooLargeError):
        for row in islice(rows_of(text, separator), LOOKAHEAD):
            rows.append(row)
    return rows


def below_title(rows: list[Row]) -> list[Row]:
    """Return the rows from the first that has several cells, without the comments."""
    rows = [row for row in rows if not row.is_comment]
    return rows[next((i for i, row in enumerate(rows) if len(row.cells) > 1), len(rows)) :]


def edges_of(
    rows: Iterable[Row], ends: tuple[int, int], attributes: dict[int, str], width: int
) -> Iterator[Edge]:
    """Yield an edge for each row. ``attributes`` has a name for each other column to keep."""
    for row in rows:
        if len(row.cells) > width:
            raise broken(
                row.line,
                f"the row has {len(row.cells)} cells for {width} columns; put a cell that has the "
                "separator in it in double quotes",
            )
        values = {attributes[i]: c for i, c in enumerate(row.cells) if c and i in attributes}
        yield Edge(row.line, *row.ends(ends), values)


def require_few_rows(
    text: str, separator: str, header: Sequence[str] = (), titles: int = 0
) -> None:
    """Raise if too many lines are surely edges. The builder counts the others as they come.

    ``header`` has the header's cells, and ``titles`` counts the rows above it.
    """
    gap = " \t" if separator == " " else separator
    blank = f'[ \t\xa0"{separator}]*'
    no_edges = ["(?:#|%|//) ", "#?$"]  # a comment, an empty row
    if header:
        no_edges.append(blank.join(map(re.escape, header)) + blank + "$")
    edge = rf"^(?!{blank}(?:{'|'.join(no_edges)}))(?=[^{gap}\n]*[{gap}])(?P<edges>)"
    # Each match runs on to the next quotation mark. A quoted cell hides the line breaks in it.
    pattern = re.compile(rf'(?:{edge}|"[^"]*")[^"\n]*', re.MULTILINE)
    require_few_items(text, pattern, "\n", spare=titles)


def clean(cell: str) -> str:
    """Return a cell as its author saw it: without padding, and with its accents composed."""
    cell = cell.strip(_PADDING).replace("\xa0", " ")  # nobody sees a no-break space
    if cell.startswith("=") and (found := _EXCEL_TEXT.fullmatch(cell)):
        cell = found[1]
    return unicodedata.normalize("NFC", cell)


def _quoted_cells(
    number: int, line: str, rest: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    """Return the cells of a line with quotes. A cell may go on in the ``rest`` of the lines."""

    def lines() -> Iterator[str]:
        """Yield as many lines as the csv module asks for, up to the limit for a row."""
        length = len(line)
        yield _without_padding(line, separator)
        for _, more in rest:
            length += len(more)
            require_within(length, "characters in one row", number)
            yield _without_padding(more, separator)

    try:
        return next(csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error as error:
        if "field limit" in str(error):
            require_within(MAX_TEXT + 1, "characters in one identifier or label", number)
        raise broken(
            number, 'a quotation mark is not closed where its cell ends; write "" for one inside'
        ) from None


def _comment_cells(line: str, separator: str) -> list[str]:
    """Return the cells of a comment, which may hold a header, but also a stray quotation mark."""
    try:
        return _quoted_cells(0, line, iter(()), separator)
    except (FileFormatError, TooLargeError):
        return line.replace('"', "").split(None if separator == " " else separator)


def _without_padding(line: str, separator: str) -> str:
    """Return the line without blanks after a closing quote, which the csv module refuses."""
    if separator == " ":
        return " ".join(line.split()) + "\n"
    if '" ' in line:
        return re.sub(rf'("(?:[^"]|"")*")( +(?=[{separator}\n]|$))?', r"\1", line)
    return line
