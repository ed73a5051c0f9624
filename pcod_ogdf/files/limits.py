"""The readers' errors, and the limits that keep a small file from taking a large machine."""

from __future__ import annotations

import re

from ..embed.limits import MAX_EDGES, MAX_VERTICES
from ..model.errors import FileFormatError, TooLargeError

MAX_BYTES = 100_000_000  # of a file, after unpacking; and of all labels together
MAX_DEPTH = 100  # of nested elements, lists or subgraphs
MAX_TEXT = 100_000  # characters in one identifier or label
MAX_ROW = 1_000_000  # characters in one row of an edge list

# The keys are the words of the error message.
LIMITS = {
    "bytes": MAX_BYTES,
    "characters in its labels": MAX_BYTES,
    "levels of nesting": MAX_DEPTH,
    "characters in one identifier or label": MAX_TEXT,
    "characters in one row": MAX_ROW,
    "attribute values": 50_000_000,  # attributes times the vertices or edges that could have them
    "graphics in one node or edge": 1_000,  # yEd's elements
    "vertices": MAX_VERTICES,
    "edges": MAX_EDGES,
    "lines": 10_000_000,  # of an edge list
}


def require_within(count: int, what: str, line: int | None = None) -> None:
    """Raise `TooLargeError` if the count is over the limit for ``what``, a key of `LIMITS`."""
    limit = LIMITS[what]
    if count > limit:
        message = _at_line(line, f"the file is over the limit of {limit:,} {what}")
        raise TooLargeError(message, limit=limit, line=line)


def require_few_items(text: str, pattern: re.Pattern[str], mark: str, spare: int = 0) -> None:
    """Raise if the text has too many vertices or edges, without the cost of parsing it.

    Args:
        text: the whole file.
        pattern: matches an item with its group ``vertices`` or ``edges``. What hides items, such as
            a comment, it matches with neither.
        mark: a character that comes with every item. A text with few of them is not searched.
        spare: how many of the matches may be no items after all.
    """
    counts = dict.fromkeys(pattern.groupindex, -spare)
    if text.count(mark) < min(LIMITS[what] for what in counts):
        return
    for found in pattern.finditer(text):
        if what := found.lastgroup:
            counts[what] += 1
            if counts[what] > LIMITS[what]:
                require_within(counts[what], what, line_at(text, found.start()))


def broken(line: int | None, cause: str) -> FileFormatError:
    """Return the error for a file that can't be read. `read_graph` adds the file's name."""
    return FileFormatError(_at_line(line, cause), line=line)


def quoted(text: str) -> str:
    """Return a piece of the file for a message: in quotes, short and on one line."""
    return repr(text if len(text) <= 50 else text[:47] + "...")


def line_at(text: str, position: int) -> int:
    """Return the number of the line, from 1, that holds this position."""
    return text.count("\n", 0, position) + 1


def _at_line(line: int | None, message: str) -> str:
    """Return the message with its line in front, if that is known."""
    return message if line is None else f"line {line}: {message}"
