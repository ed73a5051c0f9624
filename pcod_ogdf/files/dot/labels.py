"""DOT's three kinds of label, strings, records and HTML, as plain text and as markup."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...look.labels import markup
from ...look.labels.content import Line, Styled, Table, cells_of, of_lines, plain_text
from ...look.marks import PLAIN, Color, Font
from ...look.text import lines_of, without_entities
from ..limits import broken, require_within
from ..unshown import Unshown
from .outline import SEAM

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ESCAPE_OR_BREAK = re.compile(r"\\(.)|\n", re.DOTALL)
_NAME_IN_HTML = re.compile(r"\\([NGETHL])(?!\w)")  # but not C:\New
_RECORD_TOKEN = re.compile(r"\\.|<[^<>]*>|[{|}]|[^\\<{|}]+|.", re.DOTALL)
_PORT = re.compile(r"""<t(?:able|d)\b[^<>]*\bport\s*=\s*["']([^"'<>]*)""", re.IGNORECASE)
_BREAKS = {"n": "<br/>", "l": '<br align="left"/>', "r": '<br align="right"/>'}


class Text(NamedTuple):
    """``markup`` is there if it says more than ``plain``.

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
        """As one value with its fonts, for where no table has room."""
        if not (self.plain and (self.markup or color or font)):
            return self.plain or None
        content = markup.parse(self.markup or "")
        if isinstance(content, Table):
            cells = [cell.content for cell in cells_of(content) if isinstance(cell.content, tuple)]
            if sum(map(bool, cells)) > 1:
                unshown.add("the cells of a table in a title, an end label or an xlabel")
            content = next(filter(None, cells)) if sum(map(bool, cells)) == 1 else ()
        lines = content or of_lines(lines_of(self.plain))
        assert isinstance(lines, tuple)
        return Styled.of(tuple(_painted(line, color, font) for line in lines))

    def above(self, other: Text) -> Text:
        if not (self.plain and other.plain):
            return self if self.plain else other
        parts = (own.markup or _escaped(own.plain) for own in (self, other))
        marked = "".join(f"<div>{part}</div>" for part in parts)
        return Text(f"{self.plain}\n{other.plain}", marked if self.markup or other.markup else None)


def of_string(text: str, names: Mapping[str, str]) -> Text:
    """The ``names`` go in first, so that escapes and entities in them count."""
    lines = list(_lines(with_names(text, names)))
    plain = "\n".join(line for line, _ in lines).rstrip("\n")
    return Text(plain, _marked(lines) if any(end != "n" for _, end in lines) else None)


def of_html(source: str, names: Mapping[str, str], unshown: Unshown) -> Text:
    source = source.replace(SEAM, "")
    _require_short(_NAME_IN_HTML.findall(source), names)
    source = _NAME_IN_HTML.sub(lambda found: html.escape(names.get(found[1], found[0])), source)
    lost: set[str] = set()
    try:
        content = markup.parse(source, lost)
    except ValueError as error:
        raise broken(None, f"the label of {unshown.place} can't be read: {error}") from None
    unshown.add(*sorted(lost))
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
    tokens: list[str] = field(default_factory=list)
    port: str = ""
    inner: list[_Field] = field(default_factory=list)


def of_record(
    source: str, is_html: bool, is_stacked: bool, names: Mapping[str, str], unshown: Unshown
) -> Text:
    """Fields lie side by side, unless the record ``is_stacked``. Each ``{...}`` turns that."""
    fields = _fields(source.replace(SEAM, "") if is_html else source, is_html)
    if fields is None:
        unshown.add("the fields of a record whose braces don't pair up")
        return of_html(source, names, unshown) if is_html else of_string(source, names)
    _require_short(_ESCAPE.findall(source), names)
    texts: list[Text] = []
    ports: set[str] = set()

    def cell(own: _Field, stacked: bool) -> str:
        if own.inner:
            return f"<td>{table(own.inner, not stacked)}</td>"
        if is_html:
            text = of_html("".join(own.tokens), names, unshown)
            inner = text.markup or html.escape(text.plain)
        else:
            # Only escaped spaces count at the ends, and more than once.
            spaced = re.sub(r"[ \t\n]+", " ", "".join(own.tokens)).strip(" ").replace("\0", " ")
            text = of_string(spaced, names)
            inner = text.markup or _escaped(text.plain)
        texts.append(text)
        ports.add(own.port.lower())
        return (
            f'<td port="{html.escape(own.port)}">{inner}</td>' if own.port else f"<td>{inner}</td>"
        )

    def table(row: list[_Field], stacked: bool) -> str:
        cells = ("</tr><tr>" if stacked else "").join(cell(own, stacked) for own in row)
        return f'<table border="0" rows="*" columns="*"><tr>{cells}</tr></table>'

    marked = table(fields, is_stacked)
    if len(texts) == 1 and not any(ports):
        return texts[0]
    plain = ("\n" if fields[0].inner else " | ").join(
        filter(None, (t.plain.strip() for t in texts))
    )
    return Text(plain, marked, True, frozenset(ports))


def with_names(text: str, names: Mapping[str, str]) -> str:
    """``\\N`` and the like are resolved, and other escapes stay."""
    if "\\" not in text:
        return text
    _require_short(_ESCAPE.findall(text), names)
    return _ESCAPE.sub(lambda escape: names.get(escape[1], escape[0]), text)


def _painted(line: Line, color: Color | None, font: Font) -> Line:
    runs = (run._replace(color=run.color or color, font=run.font | font) for run in line.runs)
    return line._replace(runs=tuple(runs))


def _escaped(plain: str) -> str:
    return html.escape(plain).replace("\n", _BREAKS["n"])


def _require_short(letters: list[str], names: Mapping[str, str]) -> None:
    length = sum(len(names.get(letter, "")) for letter in letters)
    require_within(length, "characters in one identifier or label")


def _lines(text: str) -> Iterator[tuple[str, str]]:
    """Each line, and the letter of the escape that ends it."""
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
    return "".join(html.escape(line, quote=False) + _BREAKS[end] for line, end in lines)


def _fields(source: str, is_html: bool) -> list[_Field] | None:
    """None if the braces are wrong. In HTML, ``<...>`` is a tag and no port."""
    rows = [[_Field()]]
    for found in _RECORD_TOKEN.finditer(source):
        own, token = rows[-1][-1], found[0]
        if token == "}" and len(rows) == 1 and not source[found.end() :].strip("} \n"):
            break  # Graphviz forgives braces to spare at the end
        if token == "|":
            rows[-1].append(_Field())
        elif token == "{":
            if own.inner or "".join(own.tokens).strip():
                return None
            own.inner = [_Field()]
            rows.append(own.inner)
            require_within(len(rows), "levels of nesting")
        elif token == "}":
            rows.pop()
            if not rows:
                return None
        elif own.inner and token.strip():
            return None
        elif is_html:
            own.tokens.append(token[1] if token in ("\\|", "\\{", "\\}") else token)
        elif token[0] == "<" and len(token) > 1:
            own.port = token[1:-1].strip()
        else:
            own.tokens.append("\0" if token == "\\ " else token)
    return rows[0] if len(rows) == 1 else None
