"""What a look needs on levels."""

from __future__ import annotations

import numpy as np

from ..geometry.diagram import Diagram, Tip
from ..model.arrays import FloatArray
from . import shapes
from .vertices import VertexLook
from .whole import Look

_LABEL_PADDING = 2.0, 2.0
_CURVED = 0.6  # of the width and the height of a shape that is no box: where edges may end


def diagram_of(look: Look) -> Diagram:
    def table(rows: list[tuple[float, float]]) -> FloatArray:
        return np.array(rows, dtype=float).reshape(-1, 2)

    ends = [end.at_its_port for edge in look.edges for end in edge.ends]
    is_shown = np.array([edge.visible for edge in look.edges], dtype=bool)
    return Diagram(
        size=table([own.size if _takes_room(own) else (0, 0) for own in look.vertices]),
        straight=table(
            [(1, 1) if own.shape in shapes.BOXES else (_CURVED,) * 2 for own in look.vertices]
        ),
        outside_label=table([own.outside_label.size((0, 0)) for own in look.vertices]),
        tips=[Tip(end.kind, end.head.width, end.head.length, end.port) for end in ends],
        end_label=table([end.label.size(_LABEL_PADDING) for end in ends]),
        label=table([edge.label.size(_LABEL_PADDING) for edge in look.edges]),
        is_shown=is_shown,
        frame_label=table([frame.label_size for frame in look.frames]),
        is_frame_shown=np.array(
            [bool(own.line[3] or own.fill[3] or own.label) for own in look.frames]
        ),
        gap=look.spacing,
    )


def _takes_room(look: VertexLook) -> bool:
    """Otherwise it is a mere point, at which lines meet."""
    return look.visible and bool(look.label or look.paint.is_stroked or look.paint.fill[3])
