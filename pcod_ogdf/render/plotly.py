"""The scene on a plotly figure, for ``igraph.plot``."""

from __future__ import annotations

from html import escape
from typing import Any

from ..style.marks import Color, Shape, Text, number
from ..style.text import FONTS, MONO_FONTS
from .scene import Scene
from .svg import path_data


def paint(scene: Scene, figure: Any) -> None:
    """Draw the scene, and give the figure its size, since plotly's text does not scale."""
    figure.update_layout(
        shapes=[*figure.layout.shapes, *map(_shape, scene.shapes())],
        annotations=[*figure.layout.annotations, *map(_annotation, scene.texts())],
        width=max(scene.width, 10),  # the least that plotly takes
        height=max(scene.height, 10),
        margin=dict.fromkeys("lrtb", 0),
        plot_bgcolor="rgba(0,0,0,0)",
        xaxis={"range": (0, scene.width), "visible": False},
        yaxis={"range": (0, scene.height), "visible": False, "scaleanchor": "x"},
    )


def _shape(shape: Shape) -> dict[str, Any]:
    dash = ",".join(f"{number(dash * shape.width)}px" for dash in shape.dashes) or "solid"
    return {
        "type": "path",
        "path": path_data(shape),
        "fillcolor": _color(shape.fill),
        "line": {"color": _color(shape.stroke), "width": shape.width, "dash": dash},
    }


def _annotation(text: Text) -> dict[str, Any]:
    # plotly reads tags, and formulas between dollar signs.
    shown = escape(text.text, quote=False).replace("$", "&#36;")
    for word, tag in ("bold", "b"), ("italic", "i"):
        shown = f"<{tag}>{shown}</{tag}>" if word in text.font else shown
    return {
        "x": text.anchor,
        "xanchor": ("left", "center", "right")[text.align + 1],
        "borderpad": 0,
        "borderwidth": 0,
        "y": text.y + 0.35 * text.size,  # plotly wants the middle, not the baseline
        "text": shown,
        "showarrow": False,
        "font": {
            "family": ", ".join(MONO_FONTS if "mono" in text.font else FONTS),
            "size": max(text.size, 1),
            "color": _color(text.color),
        },
    }


def _color(color: Color) -> str:
    return f"rgba({','.join(str(round(255 * part)) for part in color[:3])},{number(color[3])})"
