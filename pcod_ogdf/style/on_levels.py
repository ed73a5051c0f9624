"""Measures a style for the layered engine."""

from __future__ import annotations

import numpy as np

from ..engines.spacing.diagram import Diagram, Tip
from ..model.arrays import FloatArray
from . import shapes
from .vertices import VertexStyle
from .whole import Style

_LABEL_PADDING = 2.0
_CURVED = 0.6  # of the width and the height of a shape that is no box: where edges may end


def diagram_of(style: Style) -> Diagram:
    """Return the room that vertices, edges and frames need on levels."""

    def table(rows: list[tuple[float, float]]) -> FloatArray:
        return np.array(rows, dtype=float).reshape(-1, 2)

    ends = [end.at_its_port for edge in style.edges for end in edge.ends]
    is_shown = np.array([edge.visible for edge in style.edges], dtype=bool)
    # A label lies beside the middle of its line, which a wider edge may share.
    widest = max((edge.width for edge in style.edges if edge.visible), default=0)
    padding = (max(_LABEL_PADDING, widest - _LABEL_PADDING),) * 2
    return Diagram(
        size=table([vertex.size if _takes_room(vertex) else (0, 0) for vertex in style.vertices]),
        straight=table(
            [
                (1, 1) if vertex.shape in shapes.BOXES else (_CURVED,) * 2
                for vertex in style.vertices
            ]
        ),
        outside_label=table([vertex.outside_label.size((0, 0)) for vertex in style.vertices]),
        tips=[Tip(end.kind, end.head.width, end.head.length, end.port) for end in ends],
        end_label=table([end.label.size(padding) for end in ends]),
        label=table([edge.label.size(padding) for edge in style.edges]),
        is_shown=is_shown,
        frame_label=table([frame.label_size for frame in style.frames]),
        is_frame_shown=np.array(
            [bool(frame.line[3] or frame.fill[3] or frame.label) for frame in style.frames]
        ),
        gap=style.spacing,
    )


def _takes_room(vertex: VertexStyle) -> bool:
    """Tell whether anything of a vertex is seen. Otherwise it is a point at which lines meet."""
    return vertex.visible and bool(vertex.label or vertex.paint.is_stroked or vertex.paint.fill[3])
