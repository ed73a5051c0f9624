"""The scene on matplotlib axes, and through them as PNG and PDF. Importing it loads matplotlib."""

from __future__ import annotations

import io
import math
import threading
from numbers import Real
from typing import Any

from ..model.errors import InstallationError, PCODError
from ..style.marks import CLEAR, PIXELS_PER_INCH, POINTS_PER_PIXEL, Shape, Text
from ..style.text import FONTS, MONO_FONTS, is_wide
from .limits import png_dpi, warn_of_unshaped_text
from .scene import Scene

try:
    from matplotlib import __version_info__, font_manager, patheffects, style
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.collections import PathCollection
    from matplotlib.figure import Figure
    from matplotlib.path import Path
    from matplotlib.textpath import text_to_path
except ImportError as error:
    raise InstallationError(
        "plot, PNG and PDF need matplotlib: pip install matplotlib. SVG, HTML and TikZ don't."
    ) from error

_WIDE_FONTS = (
    *("Noto Sans CJK JP", "Noto Sans CJK SC", "Hiragino Sans", "PingFang SC", "Yu Gothic"),
    *("Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS", "Droid Sans Fallback"),
)
_CODES = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}
_LEAST_DPI = 1
_SHAPES_TEXT = __version_info__ >= (3, 11)
_LONGEST_PAGE, _LONGEST_WINDOW = 200, 16  # inches
_SETTINGS = threading.Lock()  # rcParams are global: two threads would restore each other's


def to_bytes(scene: Scene, format: str, dpi: float | None = None) -> bytes:
    """Return the scene as PNG or PDF. A huge one is scaled down.

    A PNG has ``dpi`` pixels for every 96 of the scene's, by default twice as many.
    """
    if dpi is not None and not (isinstance(dpi, Real) and _LEAST_DPI <= dpi < math.inf):
        raise PCODError(f"dpi must be a number from {_LEAST_DPI} up, not {dpi!r}", option="dpi")
    # The caller's rcParams are for their own figures. Publishers refuse Type 3, the default.
    with _SETTINGS, style.context(["default", {"pdf.fonttype": 42}]):
        figure = Figure(figsize=_inches(scene, _LONGEST_PAGE if format == "pdf" else math.inf))
        axes = paint(scene, figure.add_axes((0, 0, 1, 1)))
        file = io.BytesIO()
        if format == "pdf":
            for label in filter(_needs_postscript_font, axes.texts):
                label.set_path_effects([patheffects.Normal()])  # which draws its outlines
            undated = {"CreationDate": None}  # so that the bytes repeat
            figure.savefig(file, format=format, transparent=True, metadata=undated)
        else:
            figure.savefig(file, format=format, transparent=True, dpi=png_dpi(scene, dpi))
        return file.getvalue()


def _needs_postscript_font(label: Any) -> bool:
    """Tell whether a label uses a font with PostScript outlines, such as Noto Sans CJK.

    matplotlib embeds that as TrueType, and some readers then show nothing.
    """
    missing, properties = set(label.get_text()), label.get_fontproperties().copy()
    for family in label.get_fontfamily():
        properties.set_family(family)
        font = font_manager.get_font(font_manager.findfont(properties))
        found = {character for character in missing if font.get_char_index(ord(character))}
        profile = font.get_sfnt_table("maxp")  # its version is 1.0 for TrueType outlines
        if found and profile and profile["version"][0] == 0:
            return True
        missing -= found
    return False


def new_axes(scene: Scene) -> Axes:
    """Return axes that fill a new pyplot figure of the scene's size."""
    from matplotlib import pyplot

    return pyplot.figure(figsize=_inches(scene, _LONGEST_WINDOW)).add_axes((0, 0, 1, 1))


def paint(scene: Scene, axes: Axes) -> Axes:
    """Draw the scene in data coordinates, and make the axes show just that."""
    if not _SHAPES_TEXT:
        warn_of_unshaped_text(scene, "matplotlib before 3.11", "Upgrade it, or save SVG or HTML.")
    shapes = scene.shapes()
    collection = PathCollection(
        [_path(shape) for shape in shapes],
        facecolors=[shape.fill for shape in shapes],
        edgecolors=[shape.stroke if shape.is_stroked else CLEAR for shape in shapes],
        linestyles=[(0, s.dashes) if s.dashes and s.is_stroked else "solid" for s in shapes] or "-",
        transform=axes.transData,
        snap=False,
    )
    axes.add_collection(collection, autolim=False)
    texts = scene.texts()
    fonts = _fonts(texts)
    labels = [(_text(axes, text, fonts), _fitting_size(text, fonts)) for text in texts]
    axes.set(xlim=(0, scene.width), ylim=(0, scene.height), aspect="equal")
    axes.set_axis_off()
    axes.add_artist(_Zoom(collection, [shape.width for shape in shapes], labels))
    return axes


class _Zoom(Artist):
    """An artist, drawn first, that scales text and lines: matplotlib sizes them in points."""

    zorder = -math.inf

    def __init__(
        self, shapes: PathCollection, widths: list[float], labels: list[tuple[Any, float]]
    ) -> None:
        super().__init__()
        self._shapes, self._widths, self._labels = shapes, widths, labels
        self.set_in_layout(False)
        self._scale = 0.0, 0.0
        self._apply(POINTS_PER_PIXEL)

    def draw(self, renderer: Any) -> None:
        (left, _), (right, _) = self._shapes.get_transform().transform([(0, 0), (1, 0)])
        pixels_per_point = renderer.points_to_pixels(1.0)
        self._apply(abs(right - left) / pixels_per_point, max(1.0, 1 / pixels_per_point))

    def _apply(self, points_per_unit: float, least_size: float = 1.0) -> None:
        """Scale the lines and the labels. FreeType takes no font below a point or a pixel."""
        if (points_per_unit, least_size) == self._scale:
            return  # any change asks an interactive window for another redraw
        self._scale = points_per_unit, least_size
        self._shapes.set_linewidth([width * points_per_unit for width in self._widths] or 0)
        for label, size in self._labels:
            label.set_fontsize(max(size * points_per_unit, least_size))


def _inches(scene: Scene, longest: float) -> tuple[float, float]:
    """Return the figure's size, shrunk so that no side exceeds ``longest``."""
    scale = min(1 / PIXELS_PER_INCH, longest / max(scene.width, scene.height))
    return scene.width * scale, scene.height * scale


def _path(shape: Shape) -> Path:
    steps = [(point, _CODES[step]) for step, to in shape.outline() for point in to or [(0, 0)]]
    return Path([point for point, _ in steps], [code for _, code in steps])


def _fonts(texts: list[Text]) -> list[str]:
    """List the installed fonts for these texts. matplotlib complains of each that is missing."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    fonts = [*[font for font in FONTS if font in installed][:1], "DejaVu Sans"]
    if any(is_wide(character) for text in texts for character in text.text):
        fonts += [font for font in _WIDE_FONTS if font in installed]
    return fonts


def _face(text: Text, fonts: list[str]) -> dict[str, Any]:
    """Return matplotlib's keywords for a text's font."""
    return {
        "family": [MONO_FONTS[2], *fonts] if "mono" in text.font else fonts,  # matplotlib has it
        "weight": "bold" if "bold" in text.font else "normal",
        "style": "italic" if "italic" in text.font else "normal",
    }


def _text(axes: Axes, text: Text, fonts: list[str]) -> Any:
    """Add a text to the axes, and return its artist. `_Zoom` sets its size."""
    return axes.text(
        text.anchor,
        text.y,
        text.text,
        color=text.color,
        **_face(text, fonts),
        horizontalalignment=("left", "center", "right")[text.align + 1],
        verticalalignment="baseline",
        parse_math=False,
        usetex=False,
        clip_on=True,
    )


def _fitting_size(text: Text, fonts: list[str]) -> float:
    """Return the font size, or less where the installed font runs wider than the label's room."""
    font = font_manager.FontProperties(**_face(text, fonts), size=text.size)
    width = text_to_path.get_text_width_height_descent(text.text, font, ismath=False)[0]
    return text.size * min(1.0, (text.width + 2) / max(width, 1.0))
