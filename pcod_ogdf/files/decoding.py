"""Turns bytes into text for every format: compression, encodings and line ends."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib

from ..model.errors import PCODError
from .limits import MAX_BYTES, broken, line_at, quoted, require_within

_BYTE_ORDER_MARKS = (  # the mark of UTF-32 begins like that of UTF-16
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
    """Return the text of a file, with ``\\n`` for every line end. Raise if it is no text."""
    require_within(len(data), "bytes")
    if data.startswith(b"\x1f\x8b"):
        data = _unpacked(data)
    if data.startswith(_OFFICE_FILES):
        raise broken(None, "this is a workbook or an archive; save the sheet as CSV, or unpack it")
    text = _decode_as(data, encoding or _encoding_of(data))
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined have a byte-order mark inside, and DOS ends a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")
    if _has_controls(text) and (found := _NOT_TEXT.search(text)):
        raise broken(
            line_at(text, found.start()),
            f"the control character {found[0]!r} is not text; if this is a text file, {_NAME_IT}",
        )
    return text


def _has_controls(text: str) -> bool:
    """Tell whether `_NOT_TEXT` would match, several times faster than it does."""
    try:
        pieces = (text[start : start + _PIECE].encode() for start in range(0, len(text), _PIECE))
        return any(control in piece for piece in pieces for control in _CONTROLS)
    except UnicodeEncodeError:
        return True


def _unpacked(data: bytes) -> bytes:
    """Return the content of a gzip file, which is inflated only up to the limit."""
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise broken(None, f"the gzip file is damaged: {error}") from None
    require_within(len(data), "bytes")
    return data


def _decode_as(data: bytes, encoding: str) -> str:
    """Return the text in this encoding, or raise with the line of the first wrong byte."""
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
    """Return the encoding that the bytes show or declare, or else Windows-1252 if that fits."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, Latin letters put zeros in every other byte. Four times as many on
    # one side as on the other, and in a twentieth of the bytes, are no accident.
    opening = data[:1000]
    even, odd = opening[0::2].count(0), opening[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(opening) // 20:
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
    beyond_ascii = len(valid) - len(valid.encode("ascii", errors="ignore"))
    if beyond_ascii >= invalid_bytes:
        return "utf-8"  # mostly, so the rest is damage and gets reported
    text = _decode_as(data, "windows-1252")
    if found := _NOT_WESTERN.search(text):
        raise broken(
            line_at(text, found.start()),
            f"the file is not UTF-8, and Windows-1252 makes {quoted(found[0])} of it; {_NAME_IT}",
        )
    return "windows-1252"


def _declared(data: bytes) -> str | None:
    """Return the code page that an XML declaration or DOT's ``charset`` names, if plausible."""
    for pattern in _DECLARATIONS:
        if found := pattern.search(data):
            try:
                name = codecs.lookup(found[1].decode()).name
                # The declaration was found as ASCII, so a code page that alters ASCII is wrong.
                if name.startswith(("utf", "ascii")) or b"<a>\\n".decode(name) != "<a>\\n":
                    return None
            except (LookupError, ValueError):
                return None
            return "windows-1252" if name == "iso8859-1" else name  # as browsers do
    return None
