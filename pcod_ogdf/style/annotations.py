"""The labels, links and tooltips that vertices, edges and frames have alike."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..model.errors import warn
from . import values
from .labels import markup
from .labels.content import ALIGNMENTS, Content, of_lines, plain_text
from .labels.label import Label
from .labels.wrapping import Wrap
from .marks import CLEAR, PLAIN, Color, Font, Point
from .properties import Properties

COMMON_PROPERTIES = (
    *("label", "label_color", "label_size", "label_font", "label_align", "label_markup"),
    *("url", "tooltip"),
)

_LAYOUT = re.compile(r"[\s|]")
_SCHEME = re.compile(r"([^/?#]*):")
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]|^[/\\\\]{2}")


@dataclass(frozen=True)
class Settings:
    """What the whole picture says about its items."""

    color: Callable[[Any], Color]
    wrap: Wrap


class Annotations:
    """The labels, links and tooltips of all items. ``defaults`` has labels for those without."""

    def __init__(
        self,
        given: Properties,
        settings: Settings,
        font_size: float,
        defaults: Sequence[tuple[str, ...] | None] | None = None,
    ) -> None:
        self._wrap = settings.wrap
        self.contents = _contents(given, defaults)
        self.inks = given.read("label_color", settings.color)
        self._sizes = [
            values.or_default(s, font_size) for s in given.read("label_size", values.length)
        ]
        self._fonts = given.read("label_font", _font)
        self._aligns = given.read("label_align", values.choice(ALIGNMENTS))
        self.links, self.tooltips = _links(given)

    def extents(self) -> list[Point]:
        """Measure each label."""
        return [self.label(i, CLEAR, CLEAR).extent for i in range(len(self.contents))]

    def label(self, i: int, ink: Color, ground: Color, content: Content | None = None) -> Label:
        """Make item ``i``'s label, or other ``content`` in its font. ``ink`` is the default."""
        size, font = self._sizes[i], self._fonts[i] or PLAIN
        content = self._wrap(self.contents[i] if content is None else content, size, font)
        asked, align = self.inks[i], self._aligns[i] or 0
        return Label(content, size, asked or ink, font, align, None if asked else ground)


def is_safe(address: str) -> bool:
    """Tell whether an address is http, https, mailto or relative.

    Browsers skip control characters, which could hide another scheme.
    """
    scheme = _SCHEME.match(address)
    is_known = not scheme or scheme[1].lower() in ("http", "https", "mailto")
    return is_known and not _UNSAFE.search(address)


def _contents(
    given: Properties, defaults: Sequence[tuple[str, ...] | None] | None
) -> list[Content]:
    """Read what each label says, from its markup or its text."""
    lost: set[str] = set()
    asked = given.keyword("label_markup", lambda value: markup.parse(values.text(value), lost))
    if lost:
        warn(f"not shown of the markup: {'; '.join(sorted(lost))}")
    marked = given.attribute("label_markup", lambda value: markup.parse(values.text(value)))
    labels, contents = given.read("label", values.label), []
    is_open = not given.is_off("label")
    for i, (lines, stored) in enumerate(zip(labels, marked, strict=True)):
        # A file's markup gives way once the label says something else.
        if rich := asked.get(i, stored if stored and _agrees(stored, lines, is_open) else None):
            contents.append(rich)
        else:
            lines = defaults[i] if lines is None and defaults else lines
            contents.append(of_lines(lines or ()))
    return contents


def _agrees(rich: Content, lines: tuple[str, ...] | None, is_open: bool) -> bool:
    """Tell whether markup has the same text as a label, but for blanks and rules."""
    if lines is None:
        return is_open
    texts = plain_text(rich), "".join(lines)
    return len({_LAYOUT.sub("", unicodedata.normalize("NFKC", text)) for text in texts}) == 1


def _font(value: Any) -> Font:
    words = frozenset(str(value).replace(",", " ").split()) - {"plain"}
    if not words <= {"bold", "italic", "mono"}:
        raise ValueError(f"{value!r} is not 'plain' or some of the words bold, italic and mono")
    return words


def _links(given: Properties) -> tuple[list[str], list[str]]:
    """Read the links and the tooltips. An address that is not safe only shows in the tooltip."""
    links = [link or "" for link in given.read("url", lambda value: values.text(value).strip())]
    tooltips = ["\n".join(lines or ()) for lines in given.read("tooltip", values.label)]
    unsafe = [i for i, link in enumerate(links) if link and not is_safe(link)]
    if unsafe:
        warn(
            f"{links[unsafe[0]][:60]!r} is shown as a tooltip, since only http, https, mailto and "
            "relative addresses become links"
        )
    for i in unsafe:
        tooltips[i], links[i] = "\n".join((tooltips[i], *values.label(links[i]))).strip(), ""
    return links, tooltips
