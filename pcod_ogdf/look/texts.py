"""The labels, links and tooltips that vertices, edges and frames have alike."""

from __future__ import annotations

import re
import unicodedata
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from . import values
from .labels import markup
from .labels.content import ALIGNMENTS, Content, of_lines, plain_text
from .labels.label import Label
from .labels.wrapping import Wrap
from .marks import PLAIN, Color, Font

PROPERTIES = (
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


class Texts:
    """``defaults`` has the lines for items whose label is left open."""

    def __init__(
        self,
        given: values.Values,
        settings: Settings,
        font_size: float,
        defaults: Sequence[tuple[str, ...] | None] | None = None,
    ) -> None:
        self._wrap = settings.wrap
        self.contents = _contents(given, defaults)
        self.inks = given.read("label_color", settings.color)
        self._sizes = [values.first(s, font_size) for s in given.read("label_size", values.length)]
        self._fonts = given.read("label_font", _font)
        self._aligns = given.read("label_align", values.choice(ALIGNMENTS))
        self.links, self.tooltips = _links(given)

    def label(self, i: int, ink: Color, ground: Color, content: Content | None = None) -> Label:
        """Item ``i``'s label, or other ``content`` in its font. ``ink`` suits the ``ground``."""
        size, font = self._sizes[i], self._fonts[i] or PLAIN
        content = self._wrap(self.contents[i] if content is None else content, size, font)
        own = self.inks[i]
        return Label(content, size, own or ink, font, self._aligns[i] or 0, None if own else ground)


def is_safe(address: str) -> bool:
    """Whether it is http, https, mailto or relative. Browsers skip control characters in one."""
    scheme = _SCHEME.match(address)
    is_known = not scheme or scheme[1].lower() in ("http", "https", "mailto")
    return is_known and not _UNSAFE.search(address)


def _contents(
    given: values.Values, defaults: Sequence[tuple[str, ...] | None] | None
) -> list[Content]:
    lost: set[str] = set()
    asked = given.keyword("label_markup", lambda value: markup.parse(values.text(value), lost))
    if lost:
        warnings.warn(f"not shown of the markup: {'; '.join(sorted(lost))}", stacklevel=2)
    marked = given.attribute("label_markup", lambda value: markup.parse(values.text(value)))
    labels, contents = given.read("label", values.label), []
    is_open = not given.is_off("label")
    for i, (lines, own) in enumerate(zip(labels, marked, strict=True)):
        # A file's markup gives way once the label says something else.
        if rich := asked.get(i, own if own and _agrees(own, lines, is_open) else None):
            contents.append(rich)
        else:
            lines = defaults[i] if lines is None and defaults else lines
            contents.append(of_lines(lines or ()))
    return contents


def _agrees(rich: Content, lines: tuple[str, ...] | None, is_open: bool) -> bool:
    if lines is None:
        return is_open
    texts = plain_text(rich), "".join(lines)
    return len({_LAYOUT.sub("", unicodedata.normalize("NFKC", text)) for text in texts}) == 1


def _font(value: Any) -> Font:
    words = frozenset(str(value).replace(",", " ").split()) - {"plain"}
    if not words <= {"bold", "italic", "mono"}:
        raise ValueError(f"{value!r} is not 'plain' or some of the words bold, italic and mono")
    return words


def _links(given: values.Values) -> tuple[list[str], list[str]]:
    """An address that is not safe to follow only shows in the tooltip."""
    links = [link or "" for link in given.read("url", lambda value: values.text(value).strip())]
    tooltips = ["\n".join(lines or ()) for lines in given.read("tooltip", values.label)]
    unsafe = [i for i, link in enumerate(links) if link and not is_safe(link)]
    if unsafe:
        warnings.warn(
            f"{links[unsafe[0]][:60]!r} is shown as a tooltip, since only http, https, mailto and "
            "relative addresses become links",
            stacklevel=2,
        )
    for i in unsafe:
        tooltips[i], links[i] = "\n".join((tooltips[i], *values.label(links[i]))).strip(), ""
    return links, tooltips
