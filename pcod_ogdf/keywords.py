"""The keywords' types, for type checkers and editors.

``python tests/test_keywords.py`` writes this file from the options' declarations. Don't edit it.
"""

import sys
from typing import Literal, TypedDict

from .model.embedding import Embedding

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

__all__ = ["LayoutKeywords", "PictureKeywords", "Unpack"]

# fmt: off


class LayoutKeywords(TypedDict, total=False):
    style: Literal["free", "upward", "quasi-upward"]
    method: (
        Literal["auto", "ilp", "flow", "tree", "incremental", "matching", "rectangular-dual",
        "l-drawing", "bitonic"]
    )
    objective: Literal["split", "bends"]
    embedding: Embedding | None
    allow_crossings: bool
    compact: bool
    vertex_size: object
    time_limit: float | None
    seed: int
    direction: (
        Literal["any", "auto", "down", "up", "right", "left", "TB", "TD", "BT", "LR", "RL"]
    )
    junctions: bool
    groups: object
    previous: object
    weights: object


class PictureKeywords(TypedDict, total=False):
    vertex_label: object
    vertex_label_color: object
    vertex_label_size: object
    vertex_label_font: object
    vertex_label_align: object
    vertex_label_markup: object
    vertex_url: object
    vertex_tooltip: object
    vertex_size: object
    vertex_shape: object
    vertex_color: object
    vertex_frame_color: object
    vertex_frame_width: object
    vertex_frame_count: object
    vertex_style: object
    vertex_outside_label: object
    edge_label: object
    edge_label_color: object
    edge_label_size: object
    edge_label_font: object
    edge_label_align: object
    edge_label_markup: object
    edge_url: object
    edge_tooltip: object
    edge_color: object
    edge_width: object
    edge_style: object
    edge_arrow_size: object
    edge_arrow_width: object
    edge_arrowhead: object
    edge_arrowtail: object
    edge_arrow_color: object
    edge_head_label: object
    edge_tail_label: object
    edge_head_port: object
    edge_tail_port: object
    group_label: object
    group_label_color: object
    group_label_size: object
    group_label_font: object
    group_label_align: object
    group_label_markup: object
    group_url: object
    group_tooltip: object
    group_color: object
    group_frame_color: object
    group_frame_width: object
    group_style: object
    levels: object
    arrows: bool | None
    sources_on_top: bool | None
    spacing: float | None
    corner_radius: float | None
    margin: float | None
    background: object
    palette: object
    back_edge_color: object
    legend: bool | None
    title: object
    wrap: float | bool | None
    view: Literal["G_R", "independent-bends", "rectangular-dual"] | None
    style: Literal["free", "upward", "quasi-upward"] | None
    method: (
        Literal["auto", "ilp", "flow", "tree", "incremental", "matching", "rectangular-dual",
        "l-drawing", "bitonic"] | None
    )
    objective: Literal["split", "bends"] | None
    embedding: Embedding | None
    allow_crossings: bool | None
    compact: bool | None
    time_limit: float | None
    seed: int | None
    direction: (
        Literal["any", "auto", "down", "up", "right", "left", "TB", "TD", "BT", "LR", "RL"] | None
    )
    junctions: bool | None
    groups: object
    previous: object
    weights: object
