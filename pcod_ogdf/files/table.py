"""Splits an edge list into rows and cells, and finds its separator and its header."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..model.errors import FileFormatError, TooLargeError
from .limits import MAX_TEXT, broken, quoted, require_within

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
ADD_A_HEADER = "name the columns source and target in a first line"
_LOOKAHEAD = 50  # rows in which the header and the separator must show

_SOURCES = ("source", "from", "src", "tail", "origin", "parent", "caller", "von", "quelle")
_TARGETS = ("target", "to", "dst", "dest", "destination", "head", "child", "callee", "nach", "ziel")
_END = re.compile(
    f"(?:node|vertex)?(?:(?P<source>{'|'.join(_SOURCES)})|(?P<target>{'|'.join(_TARGETS)}))"
    "(?:node|vertex|state)?(?:id|name)?"
)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
# "# text" is a comment, and so is a lone "#text"; but "#12,#13" is an edge.
_COMMENT, _REMARK = re.compile(r" *(#|%|//)( |$)"), re.compile(r"[#%](?!\d)")
_EXCEL_TEXT = re.compile(r'="([^"]*)"')  # how a spreadsheet keeps the zeros of 007
_PADDING = " \t\xa0\u2009\u202f\u3000\u200b\u200e\u200f\ufeff\n"


class Row(NamedTuple):
    line: int
    cells: list[str]  # without the empty ones at the end
    is_comment: bool


class Header(NamedTuple):
    row: Row
    source: int
    target: int


def rows_of(text: str, separator: str) -> Iterator[Row]:
    """The rows that are not blank."""
    line, length, is_comment = 1, 0, False  # of the row that is being read

    def lines() -> Iterator[str]:
        nonlocal length, is_comment
        for found in _LINE.finditer(text):
            if length == 0:
                is_comment = bool(_COMMENT.match(found[0]))
            length += len(found[0])
            require_within(length, "characters in one row", line)
            # A comment may hold the header, but its quotation marks need not pair up.
            yield _without_padding(found[0].replace('"', "") if is_comment else found[0], separator)

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for raw in reader:
            cells = [_clean(cell) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                is_remark = len(cells) == 1 and bool(_REMARK.match(cells[0]))
                yield Row(line, cells, is_comment or is_remark)
            line, length = reader.line_num + 1, 0
    except csv.Error as error:
        if "field limit" in str(error):
            require_within(MAX_TEXT + 1, "characters in one identifier or label", line)
        raise broken(
            line, 'a quotation mark is not closed where its cell ends; write "" for one inside'
        ) from None


def first_rows(text: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(
        FileFormatError, TooLargeError
    ):  # with the wrong separator, quotes are in the wrong places
        for row in islice(rows_of(text, separator), _LOOKAHEAD):
            rows.append(row)
    return rows


def find_header(rows: Sequence[Row], names: Sequence[str] | None) -> Header | None:
    """The first row that has these two names, or else the usual ones for source and target."""
    for row in rows:
        found = [columns_for(row, end, names) for end in (0, 1)]
        if all(found):
            for columns in found:
                if len(columns) > 1:
                    first, second = (quoted(row.cells[column]) for column in columns[:2])
                    raise broken(
                        row.line,
                        f"both {first} and {second} could be meant; rename one, or choose with the "
                        "columns option",
                    )
            return Header(row, found[0][0], found[1][0])
    return None


def columns_for(row: Row, end: int, names: Sequence[str] | None = None) -> list[int]:
    """The cells that could head the column of the sources (0) or of the targets (1)."""
    keys = [heading(cell) for cell in row.cells]
    if names:
        return [i for i, key in enumerate(keys) if key == heading(names[end])]
    group = ("source", "target")[end]
    columns = [i for i, key in enumerate(keys) if (found := _END.fullmatch(key)) and found[group]]
    plain = [i for i in columns if keys[i] in (_SOURCES, _TARGETS)[end][:2]]
    return plain or columns


def heading(cell: str) -> str:
    """A column's name without its case and its punctuation."""
    return re.sub(r"[\W_]", "", cell.casefold()) or cell


def _without_padding(line: str, separator: str) -> str:
    """The line without blanks after a closing quote, which the csv module would refuse."""
    if separator == " ":
        return " ".join(line.split()) + "\n"
    if '" ' in line:
        return re.sub(rf'("(?:[^"]|"")*")( +(?=[{separator}\n]|$))?', r"\1", line)
    return line


def _clean(cell: str) -> str:
    cell = cell.strip(_PADDING).replace("\xa0", " ")  # nobody sees a no-break space
    if cell.startswith("=") and (found := _EXCEL_TEXT.fullmatch(cell)):
        cell = found[1]
    return unicodedata.normalize("NFC", cell)
