"""The size of a label, known without a font engine, so that SVG needs no further dependency."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from html.entities import name2codepoint

from .marks import Font

# These fonts all have the same advance widths, listed below in hundredths of the font size.
FONTS = ("Helvetica", "Arial", "Liberation Sans", "Nimbus Sans")
_CHARACTERS_OF_WIDTH = {
    22: "'ijl",
    28: " !,./:;I[\\]ft|",
    33: "()-`r{}",
    39: '"*',
    50: "Jcksvxyz^",
    56: "#$0123456789?L_abdeghnopqu\u2013",
    61: "+<=>~FTZ",
    67: "&ABEKPSVXY",
    72: "CDHNRUw",
    78: "GOQ",
    83: "Mm",
    94: "%W",
    102: "@",
}
_WIDTH = {c: width / 100 for width, group in _CHARACTERS_OF_WIDTH.items() for c in group}
_BOLD_CHARACTERS_OF_WIDTH = {
    28: "'ijl",
    33: "!:;[]ft",
    39: "r{}",
    47: '"',
    56: "Jcksvxy",
    61: "?Lbdghnopqu",
    72: "&ABK",
    78: "w",
    89: "m",
}
_BOLD_WIDTH = _WIDTH | {
    c: width / 100 for width, group in _BOLD_CHARACTERS_OF_WIDTH.items() for c in group
}
MONO_FONTS, _MONO = ("Liberation Mono", "Menlo", "DejaVu Sans Mono", "Courier New"), 0.602
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # XML refuses most
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|([A-Za-z][A-Za-z0-9]{1,7}));")


def without_entities(text: str, is_xml: bool = False) -> str:
    """Replace entities by their characters.

    Only HTML 4's exact names and numbers count: ``&num;`` and ``&current;`` are C, not HTML.
    """

    def character(entity: re.Match[str]) -> str:
        decimal, hexadecimal, name = entity.groups()
        if name:
            code = 39 if is_xml and name == "apos" else name2codepoint.get(name, 0)
        else:
            code = int(decimal) if decimal else int(hexadecimal, 16)
        return chr(code) if 0 < code < 0xD800 or 0xDFFF < code <= 0x10FFFF else entity[0]

    return _ENTITY.sub(character, text) if "&" in text else text


def lines_of(label: str) -> tuple[str, ...]:
    """Split a label into lines, with a replacement mark for what no back end can print."""
    lines = unicodedata.normalize("NFC", label).rstrip().expandtabs(4).splitlines()
    return tuple(_UNPRINTABLE.sub("\ufffd", line) for line in lines)


def printable(line: str) -> str:
    """Make one line of a text, with a replacement mark for what no back end can print."""
    return _UNPRINTABLE.sub("\ufffd", unicodedata.normalize("NFC", " ".join(line.splitlines())))


def width_of(text: str, font: Font) -> float:
    """Measure a line in font sizes."""
    if "mono" in font:
        spacing = filter(_character_width, text)  # accents take no room
        return sum(_character_width(c) if is_wide(c) else _MONO for c in spacing)
    if "bold" in font:
        return sum(_BOLD_WIDTH.get(c) or 1.07 * _character_width(c) for c in text)
    return sum(map(_character_width, text))


def is_wide(character: str) -> bool:
    """Tell whether a character fills a square, as Chinese, Japanese and Korean ones do."""
    return unicodedata.east_asian_width(character) in "WF"


@lru_cache(maxsize=4096)
def _character_width(character: str) -> float:
    """Return the exact width for ASCII, and a generous guess for the rest."""
    category = unicodedata.category(character)
    base = unicodedata.normalize("NFD", character)[0]
    if category in ("Mn", "Me", "Cf"):
        return 0.0
    if base in _WIDTH:
        return _WIDTH[base]
    if is_wide(character):
        return 1.3 if category == "So" else 1.0  # emoji are wider still
    return {"Ll": 0.64, "Lu": 0.8, "Lo": 0.7}.get(category, 1.0)
