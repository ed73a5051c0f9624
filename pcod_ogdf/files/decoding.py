"""From bytes to text, for every format: compression, encodings and line ends."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib

from ..model.errors import PCODError
from .limits import MAX_BYTES, broken, quoted, require_within

_MARKS = (  # the mark of UTF-32 begins like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DECLARATIONS = (
    re.compile(rb"""\A\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]{1,40})"""),
    re.compile(rb"""\bcharset\s*=\s*"?([\w.-]{1,40})"""),  # DOT
)
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff]")
_CONTROLS, _PIECE = (*range(0x09), *range(0x0E, 0x1C)), 1 << 16
# What other code pages look like in Windows-1252: words made of accents, or signs inside a word.
_NOT_WESTERN = re.compile(
    "[^\x00-\x7f\xa0\u2013-\u2026]{4}"
    "|[a-z][\u0160\u0152\u017d\u0178]"
    "|[A-Za-z\u0161\u0178][\u201a\u0192\u201e\u2020\u2021\u02c6\u2030\xa1-\xa8\xb1\xb3\xb6\xb9\xbf][a-z]"
)
_NAME_IT = "save it as UTF-8, or name its encoding with the encoding option"


def decode(data: bytes, encoding: str | None) -> str:
    """The text, with ``\\n`` for every line end."""
    require_within(len(data), "bytes")
    if data.startswith(b"\x1f\x8b"):
        data = _unpacked(data)
    if data.startswith(_OFFICE_FILES):
        raise broken(None, "this is a workbook or an archive; save the sheet as CSV, or unpack it")
    text = _decode_as(data, encoding or _encoding_of(data))
    # Files that were joined have a byte-order mark inside, and DOS ends a file with Ctrl-Z.
    if "\r" in text:
        text = io.IncrementalNewlineDecoder(None, True).decode(text.replace("\r\r\n", "\n"), True)
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")
    if _has_controls(text) and (found := _NOT_TEXT.search(text)):
        raise broken(
            line_at(text, found.start()),
            f"the control character {found[0]!r} is not text; if this is a text file, {_NAME_IT}",
        )
    return text


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _has_controls(text: str) -> bool:
    """Several times faster than the pattern that finds them."""
    try:
        pieces = (text[start : start + _PIECE].encode() for start in range(0, len(text), _PIECE))
        return any(control in piece for piece in pieces for control in _CONTROLS)
    except UnicodeEncodeError:
        return True


def _unpacked(data: bytes) -> bytes:
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise broken(None, f"the gzip file is damaged: {error}") from None
    require_within(len(data), "bytes")
    return data


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, errors="replace")
        raise broken(
            line_at(before, len(before)),
            f"the byte 0x{data[error.start]:02X} is not valid {encoding}; {_NAME_IT}",
        ) from None
    except (LookupError, ValueError):
        raise PCODError(f"{encoding!r} is not an encoding, such as 'utf-8' or 'cp1251'") from None


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = (data[first:1000:2].count(0) for first in (0, 1))
    if max(even, odd) > 4 * min(even, odd) + len(data[:1000]) // 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii():
        return "utf-8"
    # Valid UTF-8 is no accident, whereas a declaration outlives an editor's "save as".
    valid = data.decode("utf-8", errors="ignore")
    invalid_bytes = len(data) - len(valid.encode())
    if invalid_bytes == 0 or b"\0" in data:
        return "utf-8"
    if declared := _declared(data):
        return declared
    if len(valid) - len(valid.encode("ascii", errors="ignore")) >= invalid_bytes:
        return "utf-8"  # mostly, so the rest is damage and gets reported
    text = _decode_as(data, "windows-1252")
    if found := _NOT_WESTERN.search(text):
        raise broken(
            line_at(text, found.start()),
            f"the file is not UTF-8, and Windows-1252 makes {quoted(found[0])} of it; {_NAME_IT}",
        )
    return "windows-1252"


def _declared(data: bytes) -> str | None:
    for pattern in _DECLARATIONS:
        if found := pattern.search(data):
            try:
                name = codecs.lookup(found[1].decode()).name
                if name.startswith(("utf", "ascii")) or b"<a>\\n".decode(name) != "<a>\\n":
                    return None
            except (LookupError, ValueError):
                return None
            return "windows-1252" if name == "iso8859-1" else name  # as browsers do
    return None
