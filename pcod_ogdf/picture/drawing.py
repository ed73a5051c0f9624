"""The entry point for pictures: `draw`, `plot` and the `Picture` that they show."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import igraph
import numpy as np

from ..declaration import require_choice
from ..files.writing import write_all
from ..keywords import PictureKeywords, Unpack
from ..layout import PCODLayout
from ..model.drawing import Drawing
from ..model.errors import PCODError
from ..render import cairo, hover, plotly, svg, tikz, viewer
from ..render.scene import Scene
from ..style.options import PictureOptions
from .illustration import illustrate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["Picture", "draw", "plot"]

_WRITERS: dict[str, Callable[[Scene], str]] = {
    "svg": svg.to_svg,
    "html": viewer.to_html,
    "tikz": tikz.to_tikz,
    "tex": tikz.to_document,
}
FORMATS = (*_WRITERS, "png", "pdf")


class Picture:
    """What `draw` returns. Notebooks show it, and ``igraph.plot`` takes it.

    Attributes:
        layout: the vertices' centres and the edges' bends as they are shown, in pixels from the
            lower left corner.
        size: the width and the height in pixels.
        boxes: each vertex's ``(x_min, y_min, x_max, y_max)``, in the same coordinates.
        lines: each edge's corners as it is drawn, from its tail's border or cell to its head's. An
            invisible edge has none.
        back_edges: the numbers of the edges that run against the flow, loops aside.
    """

    def __init__(self, scene: Scene, layout: PCODLayout) -> None:
        self._scene = scene
        self.layout = layout
        self.size = scene.width, scene.height
        record = layout._record
        assert record is not None and record.rectangles is not None and record.lines is not None
        self.boxes: list[tuple[float, ...]] = list(map(tuple, record.rectangles.tolist()))
        self.lines: list[list[tuple[float, float]]] = record.lines

    @cached_property
    def back_edges(self) -> list[int]:
        record = self.layout._record
        assert record is not None
        # From the boxes, since the caller may have moved the layout.
        centres = np.reshape(self.boxes, (-1, 2, 2)).mean(axis=1)
        shown = replace(record, drawing=replace(record.drawing, coords=centres))
        is_back = shown.is_back & self._scene.directed
        return [e for e in np.flatnonzero(is_back).tolist() if self.lines[e]]

    def svg(self) -> str:
        """Return the picture as an SVG document."""
        return svg.to_svg(self._scene)

    def render(self, format: str, *, dpi: float | None = None) -> bytes:
        """Return a file's contents in one of the `FORMATS`. PNG and PDF need matplotlib.

        ``"tikz"`` is a ``tikzpicture`` to ``\\input``, and ``"tex"`` a document around it. A PNG
        has ``dpi`` pixels for every 96 of the picture's, by default 192. Other formats have none.
        """
        require_choice("format", format, FORMATS)
        if format in _WRITERS:
            return _WRITERS[format](self._scene).encode()
        from ..render import mpl

        return mpl.to_bytes(self._scene, format, dpi)

    def save(
        self, path: str | os.PathLike[str], format: str | None = None, *, dpi: float | None = None
    ) -> None:
        """Write the picture, by default in the format that the file's extension names.

        ``dpi`` is for PNG, as in `render`. If writing fails, as on a full disk, an older file
        stays as it was.
        """
        file = Path(path)
        extension = file.suffix[1:].lower()
        if format is None and extension not in FORMATS:
            raise PCODError(
                f"the name {file.name!r} does not tell the format; end it in one of "
                f"{', '.join('.' + known for known in FORMATS)}"
            )
        write_all({os.fspath(path): self.render(extension if format is None else format, dpi=dpi)})

    def explore(self, height: int = 600) -> viewer.Embedded:
        """Show the HTML viewer in a notebook's cell of so many pixels. It needs scripts."""
        return viewer.Embedded(viewer.to_html(self._scene), int(height))

    def __repr__(self) -> str:
        vertices, edges = len(self._scene.vertices), len(self._scene.edges)
        width, height = self.size
        return f"<Picture of {vertices} vertices and {edges} edges, {width:g} x {height:g}>"

    def _repr_html_(self) -> str:
        return hover.to_html_fragment(self._scene)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __plot__(self, backend: str, context: Any, *args: Any, **kwds: Any) -> None:
        """Paint the picture for ``igraph.plot``. Cairo's context comes with a bounding box."""
        if backend == "cairo":
            cairo.paint(self._scene, context, kwds["bbox"])
        elif backend == "plotly":
            plotly.paint(self._scene, context)
        else:
            from ..render import mpl

            mpl.paint(self._scene, context)


@PictureOptions.explained
def draw(
    graph: Any, layout: igraph.Layout | Drawing | None = None, **options: Unpack[PictureKeywords]
) -> Picture:
    """Draw a picture of a graph, with room for every box and label.

    Args:
        graph: of igraph, networkx, graphviz, pydot or pygraphviz; OGDF's ``GraphAttributes``; a
            path; DOT text; a DataFrame of edges; pairs or triples; or a dictionary of lists. It is
            not modified. Its attributes give labels, colours and sizes, as in igraph.
        layout: from `layout_pcod`. Its rows and columns keep their order and only move apart.
            By default one is made for the boxes, with ``direction="auto"`` or the graph's
            ``rankdir``, with ``compact=True``, and with junctions unless corners are sharp.
            Any other layout goes in ``previous``.
        options: those of `layout_pcod`, if no ``layout`` is given, and ``vertex_``, ``edge_`` or
            ``group_`` with ``label``, ``label_color``, ``label_size``, ``label_font``,
            ``label_align``, ``label_markup``, ``color``, ``style``, ``url`` or ``tooltip``;
            ``vertex_`` with ``size``, ``shape``, ``frame_color``, ``frame_width``, ``frame_count``
            or ``outside_label``; ``edge_`` with ``width``, ``arrowhead``, ``arrowtail``,
            ``arrow_size``, ``arrow_width``, ``arrow_color``, ``head_label``, ``tail_label``,
            ``head_port`` or ``tail_port``; ``group_`` with ``frame_color`` or ``frame_width``. Each
            takes one value, a list, a dictionary, a Series, a function or an attribute's name. The
            others follow; lengths are in pixels.
        {options}

    Raises:
        PCODError: for an unknown option or a bad value, and as `layout_pcod` does.

    >>> graph = igraph.Graph.TupleList([("idle", "busy"), ("busy", "idle")], directed=True)
    >>> picture = draw(graph, edge_label=["start", "stop"])
    >>> picture.layout.bends, ">start</text>" in picture.svg()
    (2, True)

    Reference: Cornelsen and Diatzko, "Planar Confluent Orthogonal Drawings of 4-Modal Digraphs",
    GD 2022, arXiv 2208.13446.
    """
    return Picture(*illustrate(graph, layout, options))


def plot(
    graph: Any,
    layout: igraph.Layout | Drawing | None = None,
    ax: Axes | None = None,
    **options: Unpack[PictureKeywords],
) -> Axes:
    """Paint the picture of `draw` on matplotlib axes, by default new ones, and return them.

    The data coordinates are those of the picture's ``layout``. Text and lines follow the zoom.

    >>> from matplotlib.figure import Figure
    >>> graph = igraph.Graph.TupleList([("idle", "busy")], directed=True)
    >>> [text.get_text() for text in plot(graph, ax=Figure().add_subplot()).texts]
    ['idle', 'busy']
    """
    from ..render import mpl

    if ax is not None and not isinstance(ax, mpl.Axes):
        raise PCODError(f"ax must be matplotlib axes or None, not a {type(ax).__name__}")
    scene, _ = illustrate(graph, layout, options)
    return mpl.paint(scene, mpl.new_axes(scene) if ax is None else ax)
