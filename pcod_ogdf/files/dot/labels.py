"""Turns DOT's three kinds of label, strings, records and HTML, into plain text and markup."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...style.labels import markup
from ...style.labels.content import Line, Styled, Table, cells_of, of_lines, plain_text
from ...style.marks import PLAIN, Color, Font
from ...style.text import lines_of, without_entities
from ..data import markup_of
from ..limits import require_within
from ..unshown import Unshown
from .outline import SEAM

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ESCAPE_OR_BREAK = re.compile(r"\\(.)|\n", re.DOTALL)
_NAME_IN_HTML = re.compile(r"\\([NGETHL])(?!\w)")  # but not C:\New
_RECORD_TOKEN = re.compile(r"\\.|<[^<>]*>|[{|}]|[^\\<{|}]+|.", re.DOTALL)
_PORT = re.compile(r"""<t(?:able|d)\b[^<>]*\bport\s*=\s*["']([^"'<>]*)""", re.IGNORECASE)
_HARD_SPACE = "\0"  # stands for an escaped space in a record, since no text has it
_BREAKS = {"n": "<br/>", "l": '<br align="left"/>', "r": '<br align="right"/>'}


class Text(NamedTuple):
    """A label. It has ``markup`` only if that says more than ``plain``.

    ``ports`` name cells, and ``whole`` has the other ports: of tables, and of invisible cells.
    """

    plain: str
    markup: str | None = None
    is_table: bool = False
    ports: frozenset[str] = frozenset()
    whole: frozenset[str] = frozenset()
    border: Color | None = None  # of a table

    def styled(
        self, unshown: Unshown, color: Color | None = None, font: Font = PLAIN
    ) -> str | None:
        """Return the label as one text that knows its fonts, for where no table has room."""
        if not (self.plain and (self.markup or color or font)):
            return self.plain or None
        content = markup.parse(self.markup or "")
        if isinstance(content, Table):
            cells = (cell.content for cell in cells_of(content))
            texts = [cell for cell in cells if cell and isinstance(cell, tuple)]
            if len(texts) > 1:
                unshown.add("the cells of a table in a title, an end label or an xlabel")
            content = texts[0] if len(texts) == 1 else ()
        lines = content or of_lines(lines_of(self.plain))
        assert isinstance(lines, tuple)
        return Styled.of(tuple(_painted(line, color, font) for line in lines))

    def above(self, other: Text) -> Text:
        """Return this label with another below it."""
        if not (self.plain and other.plain):
            return self if self.plain else other
        parts = (text.markup or markup_of(text.plain) for text in (self, other))
        marked = "".join(f"<div>{part}</div>" for part in parts)
        return Text(f"{self.plain}\n{other.plain}", marked if self.markup or other.markup else None)


def of_string(text: str, names: Mapping[str, str]) -> Text:
    """Return the label that a quoted string gives. ``names`` are for ``\\N`` and the like."""
    lines = list(_lines(with_names(text, names)))  # so escapes and entities in the names count
    plain = "\n".join(line for line, _ in lines).rstrip("\n")
    return Text(plain, _marked(lines) if any(end != "n" for _, end in lines) else None)


def of_html(source: str, names: Mapping[str, str], unshown: Unshown) -> Text:
    """Return the label that HTML gives, with its ports."""
    source = source.replace(SEAM, "")
    _require_short(_NAME_IN_HTML.findall(source), names)
    source = _NAME_IN_HTML.sub(lambda found: html.escape(names.get(found[1], found[0])), source)
    content = unshown.parse_label(source)
    ports = frozenset(cell.port.lower() for cell in cells_of(content))
    return Text(
        plain_text(content),
        source if "<" in source else None,
        isinstance(content, Table),
        ports,
        frozenset(port.lower() for port in _PORT.findall(source)) - ports,
        content.pen.color if isinstance(content, Table) and content.is_framed else None,
    )


@dataclass
class _Field:
    """A field of a record: a text with a port, or a row of inner fields."""

    tokens: list[str] = field(default_factory=list)
    port: str = ""
    inner: list[_Field] = field(default_factory=list)


def of_record(
    source: str, is_html: bool, is_stacked: bool, names: Mapping[str, str], unshown: Unshown
) -> Text:
    """Return a record's label as a table.

    Its fields lie side by side, unless it ``is_stacked``. Each ``{...}`` turns that.
    """
    fields = _fields(source.replace(SEAM, "") if is_html else source, is_html)
    if fields is None:
        unshown.add("the fields of a record whose braces don't pair up")
        return of_html(source, names, unshown) if is_html else of_string(source, names)
    _require_short(_ESCAPE.findall(source), names)
    texts: list[Text] = []
    ports: set[str] = set()

    def cell(part: _Field, stacked: bool) -> str:
        """Return the markup of a field, and note its text and its port."""
        if part.inner:
            return f"<td>{table(part.inner, not stacked)}</td>"
        if is_html:
            text = of_html("".join(part.tokens), names, unshown)
            inner = text.markup or html.escape(text.plain)
        else:
            # Only escaped spaces count at the ends, and more than once.
            spaced = re.sub(r"[ \t\n]+", " ", "".join(part.tokens)).strip(" ")
            text = of_string(spaced.replace(_HARD_SPACE, " "), names)
            inner = text.markup or markup_of(text.plain)
        texts.append(text)
        ports.add(part.port.lower())
        port = f' port="{html.escape(part.port)}"' if part.port else ""
        return f"<td{port}>{inner}</td>"

    def table(row: list[_Field], stacked: bool) -> str:
        """Return the markup of a row of fields."""
        cells = ("</tr><tr>" if stacked else "").join(cell(part, stacked) for part in row)
        return f'<table border="0" rows="*" columns="*"><tr>{cells}</tr></table>'

    marked = table(fields, is_stacked)
    if len(texts) == 1 and not any(ports):
        return texts[0]
    joint = "\n" if fields[0].inner else " | "
    plain = joint.join(filter(None, (text.plain.strip() for text in texts)))
    return Text(plain, marked, True, frozenset(ports))


def with_names(text: str, names: Mapping[str, str]) -> str:
    """Return the text with the names in place of ``\\N`` and the like. Other escapes stay."""
    if "\\" not in text:
        return text
    _require_short(_ESCAPE.findall(text), names)
    return _ESCAPE.sub(lambda escape: names.get(escape[1], escape[0]), text)


def _painted(line: Line, color: Color | None, font: Font) -> Line:
    """Return the line with this font added, and in this colour where it has none."""
    runs = (run._replace(color=run.color or color, font=run.font | font) for run in line.runs)
    return line._replace(runs=tuple(runs))


def _require_short(letters: list[str], names: Mapping[str, str]) -> None:
    """Raise if the names for these escapes would make a label too long."""
    length = sum(len(names.get(letter, "")) for letter in letters)
    require_within(length, "characters in one identifier or label")


def _lines(text: str) -> Iterator[tuple[str, str]]:
    """Yield each line, and the letter of the escape that ends it."""
    pieces, position = [], 0
    for found in _ESCAPE_OR_BREAK.finditer(text):
        pieces.append(text[position : found.start()])
        letter, position = found[1] or "n", found.end()
        if letter in _BREAKS:
            yield without_entities("".join(pieces)), letter
            pieces = []
        else:
            pieces.append(letter)
    if last := "".join(pieces) + text[position:]:
        yield without_entities(last), "n"


def _marked(lines: list[tuple[str, str]]) -> str:
    """Return the markup for lines that are aligned as their letters say."""
    return "".join(html.escape(line, quote=False) + _BREAKS[end] for line, end in lines)


def _fields(source: str, is_html: bool) -> list[_Field] | None:
    """Return a record's fields, or None if its braces are wrong. In HTML, ``<...>`` is no port."""
    rows = [[_Field()]]
    for found in _RECORD_TOKEN.finditer(source):
        part, token = rows[-1][-1], found[0]
        if token == "}" and len(rows) == 1 and not source[found.end() :].strip("} \n"):
            break  # Graphviz forgives braces to spare at the end
        if token == "|":
            rows[-1].append(_Field())
        elif token == "{":
            if part.inner or "".join(part.tokens).strip():
                return None
            part.inner = [_Field()]
            rows.append(part.inner)
            require_within(len(rows), "levels of nesting")
        elif token == "}":
            rows.pop()
            if not rows:
                return None
        elif part.inner and token.strip():
            return None
        elif is_html:
            part.tokens.append(token[1] if token in ("\\|", "\\{", "\\}") else token)
        elif token[0] == "<" and len(token) > 1:
            part.port = token[1:-1].strip()
        else:
            part.tokens.append(_HARD_SPACE if token == "\\ " else token)
    return rows[0] if len(rows) == 1 else None
