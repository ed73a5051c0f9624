"""The scene on a Cairo context, for ``igraph.plot``. Cairo's y grows downward."""

from __future__ import annotations

import sys
from typing import Any

from ..style.marks import Shape, Text
from ..style.text import FONTS, MONO_FONTS, is_wide
from .limits import warn_of_unshaped_text
from .scene import Scene

# Cairo's simple text interface takes one font and has no fallback for missing characters.
_WIDE_FONT = {"darwin": "PingFang SC", "win32": "Microsoft YaHei"}.get(
    sys.platform, "Noto Sans CJK JP"
)


def paint(scene: Scene, context: Any, bbox: Any) -> None:
    """Draw the scene as large as fits in the middle of igraph's bounding box."""
    warn_of_unshaped_text(scene, "Cairo", "Save the picture itself, as SVG or HTML.")
    scale = min(bbox.width / scene.width, bbox.height / scene.height)
    context.save()
    context.translate(bbox.midx, bbox.midy)
    context.scale(scale, -scale)
    context.translate(-scene.width / 2, -scene.height / 2)
    for shape in scene.shapes():
        _draw_shape(shape, context)
    for text in scene.texts():
        _draw_text(text, context)
    context.restore()


def _draw_shape(shape: Shape, context: Any) -> None:
    pen = {"M": context.move_to, "L": context.line_to, "C": context.curve_to}
    for step, points in shape.outline():
        pen.get(step, context.close_path)(*(value for point in points for value in point))
    context.set_source_rgba(*shape.fill)
    context.fill_preserve()
    if shape.is_stroked:
        context.set_source_rgba(*shape.stroke)
        context.set_line_width(shape.width)
        context.set_dash([dash * shape.width for dash in shape.dashes])
        context.stroke()
    context.new_path()


def _draw_text(text: Text, context: Any) -> None:
    """Draw a text, smaller if the installed font runs wider than its room."""
    context.save()
    context.translate(text.anchor, text.y)
    context.scale(1, -1)
    face = MONO_FONTS[-1] if "mono" in text.font else FONTS[1]
    face = _WIDE_FONT if any(map(is_wide, text.text)) else face
    context.select_font_face(face, int("italic" in text.font), int("bold" in text.font))
    context.set_font_size(text.size)
    advance = context.text_extents(text.text)[4]
    if advance > text.width + 2:
        context.set_font_size(text.size * (text.width + 2) / advance)
        advance = context.text_extents(text.text)[4]
    context.set_source_rgba(*text.color)
    context.move_to(-advance * (text.align + 1) / 2, 0)
    context.show_text(text.text)
    context.new_path()
    context.restore()
