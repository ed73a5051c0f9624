"""Where on its vertex an edge ends: at a named cell of a table, or at a point of the compass."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..attributes import POINTS
from ..engines.spacing.diagram import Port, Side
from ..model.errors import warn
from . import shapes
from .labels.content import Cell, Table, plain_text
from .labels.label import Box
from .vertices import VertexStyle

_LONGEST = 30  # characters of a cell's text
_SIDES = {"n": (0, 1), "e": (1, 0), "s": (0, -1), "w": (-1, 0)}
_CORNER = 0.2, 0.46  # the part of a side that counts as its corner, in shares from the middle


class Attachment(NamedTuple):
    """Where an edge ends. A cell has a ``text``, which names it where a line can't reach it."""

    port: Port | None = None
    text: str = ""


def attachments_of(
    styles: Sequence[VertexStyle],
    vertex: Sequence[int],
    names: Sequence[str | None],
    compass: Sequence[str | None],
) -> list[Attachment]:
    """Find where each dart ends. A name that no cell has may be a point of the compass too."""
    cells = {
        v: _cells(styles[v]) for v in {v for v, name in zip(vertex, names, strict=True) if name}
    }
    places, unknown = [], []
    for v, name, point in zip(vertex, names, compass, strict=True):
        place = cells[v].get(name.lower()) if name else Attachment()
        if place is None:
            if name not in POINTS and styles[v].visible:
                unknown.append(name)
            place, point = Attachment(), name if name in POINTS else point
        places.append(_towards(place, point) if point in POINTS else place)
    if unknown:
        warn(f"no cell has the port {unknown[0]!r:.60}, so its edge ends at the vertex")
    return places


def _towards(place: Attachment, point: str) -> Attachment:
    """Narrow an attachment to the sides that face a point of the compass."""
    sides = tuple(_SIDES[letter] for letter in point)
    if place.text:
        port = place.port
        if port and (open_sides := tuple(side for side in sides if side in port.sides)):
            return place._replace(port=port._replace(sides=open_sides, direct=open_sides))
        return place
    if len(sides) == 1:
        return Attachment(Port((-0.5, -0.5), (0.5, 0.5), sides, sides))
    xs, ys = (sorted(sign * share for share in _CORNER) for sign in (sides[1][0], sides[0][1]))
    return Attachment(Port((xs[0], ys[0]), (xs[1], ys[1]), sides, sides))


def _cells(style: VertexStyle) -> dict[str, Attachment]:
    """Find the attachment at each cell of a vertex, by the name of its port.

    Cells that read alike are counted, and a table's only cell is all of its vertex.
    """
    is_stretched = style.label.is_table and style.shape in shapes.BOXES
    cells = style.label.typeset((0, 0), None, style.size if is_stretched else None).cells
    width, height = style.size if is_stretched else style.label.extent
    texts, places = [_first_line(cell) for cell, _ in cells], {}
    total = Counter(text for text, (cell, _) in zip(texts, cells, strict=True) if _is_leaf(cell))
    seen = Counter[str]()
    for (cell, box), text in zip(cells, texts, strict=True):
        seen[text] += _is_leaf(cell)
        if not cell.port or len(cells) == 1:
            places[cell.port.lower()] = Attachment()
            continue
        rim = -width / 2, -height / 2, width / 2, height / 2
        direct = tuple(s for s in _SIDES.values() if abs(box[_index(s)] - rim[_index(s)]) < 1e-6)
        sides = tuple(s for s in _SIDES.values() if s in direct or _ends_its_row(box, s, cells))
        left, bottom, right, top = (x / size for x, size in zip(box, style.size * 2, strict=True))
        places[cell.port.lower()] = Attachment(
            Port((left, bottom), (right, top), sides, direct) if sides else None,
            f"{text} ({seen[text]})" if total[text] > 1 else text,
        )
    return places


def _is_leaf(cell: Cell) -> bool:
    return not isinstance(cell.content, Table)


def _first_line(cell: Cell) -> str:
    text = plain_text(cell.content).strip().partition("\n")[0] or "blank"
    return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "\u2026"


def _index(side: Side) -> int:
    """Return the index of a side among the four numbers of a box."""
    return abs(side[1]) + 2 * (sum(side) > 0)


def _ends_its_row(box: Box, side: Side, cells: Sequence[tuple[Cell, Box]]) -> bool:
    """Tell whether a line at this side can only mean this cell.

    It does if the cells between lie in the same row, and have no ports.
    """
    i = _index(side)
    between = (
        (cell, other)
        for cell, other in cells
        if sum(side) * (other[i ^ 2] - box[i]) > -1e-6
        and min(other[3] - box[1], box[3] - other[1]) > 1e-6
    )
    return side[1] == 0 and all(
        not cell.port and box[1] - 1e-6 < other[1] and other[3] < box[3] + 1e-6
        for cell, other in between
    )
