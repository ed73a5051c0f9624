"""Collects what a reader leaves out, so that one warning names it all."""

from __future__ import annotations

from ..model.errors import warn
from ..style.labels import markup
from ..style.labels.content import Content
from .limits import broken, quoted

_MOST_NAMED = 12  # things in one warning


class Unshown:
    """What a file says and its picture can't show. ``place`` names the item that is being read."""

    def __init__(self) -> None:
        self.place = "the graph"
        self._first_place: dict[str, str] = {}

    def add(self, *things: str) -> None:
        """Note things that are not shown. Each keeps the place where it was first met."""
        for thing in things:
            self._first_place.setdefault(thing, self.place)

    def parse_label(self, source: str) -> Content:
        """Return the content of an HTML label, and note what of it is not shown."""
        lost: set[str] = set()
        try:
            content = markup.parse(source, lost)
        except ValueError as error:
            raise broken(None, f"the label of {self.place} can't be read: {error}") from None
        self.add(*sorted(lost))
        return content

    def warn(self) -> None:
        """Issue the warning, if anything was noted."""
        named = [f"{thing} ({place})" for thing, place in self._first_place.items()]
        if len(named) > _MOST_NAMED:
            named[_MOST_NAMED:] = [f"and {len(named) - _MOST_NAMED:,} more"]
        if named:
            warn(f"not shown: {'; '.join(named)}")


class Skipped:
    """The rows of a table that could be edges, but are left out for one reason."""

    def __init__(self, why: str) -> None:
        self._why, self._first, self._count = why, "", 0

    def add(self, line: int, text: str) -> None:
        """Note a skipped row."""
        self._first = self._first or f"line {line}: {quoted(text)}"
        self._count += 1

    def warn(self) -> None:
        """Issue a warning that names the first row and counts the others, if there is a row."""
        if self._count:
            more = f"and {self._count - 1:,} more are" if self._count > 1 else "is"
            warn(f"{self._first} {more} skipped as {self._why}")
