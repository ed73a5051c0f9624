"""The default styles of what `fold` and `diff` have made, and the notes that summaries leave."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import igraph

from ..attributes import FOCUSED, FOLDED, IS_DIFF, MERGED, NOTES
from ..values import is_blank
from ..weights import WEIGHT, default_weights
from . import shapes, values
from .contrast import FOR_LINES, muted, over, standing_out
from .labels.content import Line, Run
from .labels.label import Label
from .legend import SWATCH, Note, Samples, Swatch
from .marks import CLEAR, Color, Shape
from .properties import Properties

_MINUS = "\u2013"  # a dash, since pdfLaTeX lacks the minus sign
_COUNT_SCALE = 0.8  # of the label's font size
_FOCUS_WIDTH = 3.0  # of the frame of a vertex that `focus` was given
_MOST_MEMBERS = 20  # in a tooltip
_TINT = 0.09  # the share of a change's colour in a vertex's fill


@dataclass(frozen=True)
class _Change:
    """How a diff shows one kind of change. ``colors`` suit a light canvas and a dark one."""

    sign: str
    font: str
    colors: tuple[str, str]
    width: float
    style: str | None = None

    def color_on(self, ground: Color) -> Color:
        least = FOR_LINES if self.sign else 2.0  # what is kept may be faint
        return standing_out(tuple(map(values.color, self.colors)), (ground,), least)


# Blue and vermilion stay apart from each other and from grey for colour-blind readers too.
_CHANGES = {
    "added": _Change("+", "bold", ("#0060a8", "#6cc0f5"), 2.3, "solid"),
    "removed": _Change(_MINUS, "strike", ("#c94f00", "#ff9a57"), 1.6, "dashed"),
    "kept": _Change("", "", ("#a3acb9", "#667285"), 1.1),
}


def notes_of(graph: igraph.Graph) -> list[Note]:
    sentences = graph[NOTES] if NOTES in graph.attributes() else ()
    return [Note(" ".join(values.label(sentence))) for sentence in sentences or ()]


class Summary:
    """Reads a graph's marks, and gives its vertices and edges the styles that they call for.

    Those outrank attributes where a reader could otherwise miss a change, but never a keyword.
    ``weights`` has those of the edges if any are merged, and ``unit`` says what they count.
    """

    def __init__(self, graph: igraph.Graph, vertices: Properties, edges: Properties) -> None:
        self._vertices, self._edges = vertices, edges
        is_diff = IS_DIFF in graph.attributes() and graph[IS_DIFF]
        self._vertex_changes = _changes(vertices) if is_diff else {}
        self._edge_changes = _changes(edges) if is_diff else {}
        members = vertices.column("members")
        self._members = {
            v: members[v]
            for v, path in enumerate(vertices.column(FOLDED))
            if path is not None and isinstance(members[v], list | tuple)
        }
        self._came, self._went = (
            [int(values.number_of(count) or 0) for count in vertices.column(name)]
            if is_diff
            else []
            for name in ("members_added", "members_removed")
        )
        self._counts = {e: n for e, n in enumerate(edges.column(MERGED)) if not is_blank(n)}
        weights = default_weights(graph) if self._counts else None
        self.weights = self._counts if weights is None else dict(enumerate(weights.tolist()))
        are_counts = all(self.weights[e] == count for e, count in self._counts.items())
        self.unit = "edges" if are_counts else WEIGHT

    def style_vertices(self, grounds: Sequence[Color]) -> None:
        """Imply the vertices' styles. ``grounds`` has the colour behind each."""
        given = self._vertices
        tooltips = {v: _listed(members) for v, members in self._members.items()}
        _add_to_tooltips(given, tooltips)
        changes = self._vertex_changes
        colors = {v: change.color_on(grounds[v]) for v, change in changes.items()}
        given.imply("frame_color", colors)
        fills = {v: over((*color[:3], _TINT), grounds[v]) for v, color in colors.items()}
        given.imply("color", fills, yields=True)
        given.imply("frame_width", {v: change.width for v, change in changes.items()})
        focused = (v for v, is_focused in enumerate(given.column(FOCUSED)) if is_focused is True)
        given.imply("frame_width", dict.fromkeys(focused, _FOCUS_WIDTH))
        given.imply("style", _line_styles(changes, given))

    def style_edges(self, grounds: Sequence[Color], has_scale: bool) -> None:
        """Imply the edges' styles. ``has_scale`` tells whether widths show data already."""
        given, changes = self._edges, self._edge_changes
        tooltips = {e: _counted(self.weights[e], count) for e, count in self._counts.items()}
        _add_to_tooltips(given, tooltips)
        given.imply("color", {e: change.color_on(grounds[e]) for e, change in changes.items()})
        given.imply("style", _line_styles(changes, given))
        if not has_scale:
            given.imply("width", {e: change.width for e, change in changes.items()})
        else:
            # Colour must not be alone in telling the added ones. A label would cost bends.
            added = (e for e, change in changes.items() if change is _CHANGES["added"])
            given.imply("arrowtail", dict.fromkeys(added, "dot"), yields=True)

    def shape_of(self, v: int) -> str | None:
        """Return the default shape of a folded vertex, and None for any other."""
        return shapes.STACK if v in self._members else None

    def marked(self, v: int, label: Label, fill: Color) -> Label:
        """Add to a vertex's label the sign of its change and the number of its members."""
        change = self._vertex_changes.get(v)
        is_changed = change is not None and bool(change.sign)
        if not label or not isinstance(label.content, tuple):
            return label
        if not is_changed and v not in self._members:
            return label
        lines = list(label.content)
        if change and is_changed:
            if not self._vertices.is_given("label_font"):
                lines = [_in_font(line, change.font) for line in lines]
            sign = Run(change.sign, frozenset({"bold"})), Run(" ")
            lines[0] = lines[0]._replace(runs=(*sign, *lines[0].runs))
        if v in self._members:
            counts = self._count_runs(v, muted(label.color, fill), fill, is_changed)
            lines[-1] = lines[-1]._replace(runs=(*lines[-1].runs, *counts))
        return replace(label, content=tuple(lines))

    def _count_runs(self, v: int, ink: Color, fill: Color, is_changed: bool) -> list[Run]:
        """Write the number of members, and for a kept vertex how many came and went."""
        present = len(self._members[v]) - (self._went[v] if self._went else 0)
        count = Run(f"{present:,}", color=ink, scale=_COUNT_SCALE)
        runs = [Run("  ", scale=_COUNT_SCALE), count]
        for name, counts in ("added", self._came), ("removed", self._went):
            if counts and counts[v] and not is_changed:
                change = _CHANGES[name]
                text, font = f"{change.sign}{counts[v]:,}", frozenset({"bold"})
                runs += Run(" "), Run(text, font, change.color_on(fill), _COUNT_SCALE)
        return runs

    def key(self, canvas: Color, has_scale: bool) -> Samples | None:
        """Make the legend's key for a diff: a box and a line for each kind of change in it."""
        shown = {*self._vertex_changes.values(), *self._edge_changes.values()}
        if any(self._came):
            shown.add(_CHANGES["added"])
        if any(self._went):
            shown.add(_CHANGES["removed"])
        swatches = tuple(
            self._swatch(name, canvas, has_dot=has_scale and name == "added")
            for name, change in _CHANGES.items()
            if change in shown
        )
        return Samples(swatches) if swatches else None

    def _swatch(self, name: str, canvas: Color, has_dot: bool) -> Swatch:
        """Draw a box and a line. They are grey where a keyword has taken over the colours."""
        change = _CHANGES[name]
        frame, line = (
            (_CHANGES["kept"] if given.covers(keyword) else change).color_on(canvas)
            for given, keyword in ((self._vertices, "frame_color"), (self._edges, "color"))
        )
        fill = CLEAR if self._vertices.covers("color") else over((*frame[:3], _TINT), canvas)
        dashes, (width, height) = values.DASHES.get(change.style or "", ()), SWATCH
        box = Shape.box((-width / 2 - 2, 0), SWATCH, 3, fill, frame, change.width)
        stroke = Shape((((4, 0), (width + 2, 0)),), line, change.width, dashes=dashes)
        shown = [replace(box, dashes=dashes), stroke]
        if has_dot:
            shown.append(Shape.box((7, 0), (7, 7), 7, line, CLEAR, 0))
        return Swatch((f"{change.sign} {name}".strip(),), tuple(shown), (2 * width + 4, height))


def _changes(given: Properties) -> dict[int, _Change]:
    names = enumerate(given.column("change"))
    return {i: _CHANGES[name] for i, name in names if isinstance(name, str) and name in _CHANGES}


def _line_styles(changes: dict[int, _Change], given: Properties) -> dict[int, str]:
    """Return the styles of the items that have changed. What is invisible stays so."""
    styles = given.column("style")
    return {i: c.style for i, c in changes.items() if c.style and str(styles[i]) != "invisible"}


def _add_to_tooltips(given: Properties, texts: dict[int, str]) -> None:
    """Put texts below those of the attribute ``tooltip``."""
    if texts and not given.is_off("tooltip"):
        above = [text if isinstance(text, str) else "" for text in given.column("tooltip")]
        given.imply("tooltip", {i: f"{above[i]}\n{text}".strip() for i, text in texts.items()})


def _listed(members: Sequence[Any]) -> str:
    """Write a folded vertex's tooltip."""
    lines = [f"{len(members):,} member{'' if len(members) == 1 else 's'}:"]
    lines += (" ".join(values.label_or_nothing(name)) for name in members[:_MOST_MEMBERS])
    if len(members) > _MOST_MEMBERS:
        lines.append(f"and {len(members) - _MOST_MEMBERS:,} more")
    return "\n".join(lines)


def _counted(weight: float, count: int) -> str:
    """Write a merged edge's tooltip."""
    edges = "1 edge" if count == 1 else f"{int(count):,} edges"
    if weight == count:
        return edges
    return f"weight {values.written([weight])[0]}, {edges}"


def _in_font(line: Line, word: str) -> Line:
    return line._replace(runs=tuple(run._replace(font=run.font | {word}) for run in line.runs))
