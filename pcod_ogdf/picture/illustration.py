"""The steps of a picture: the look, a layout with room for it, then the scene."""

from __future__ import annotations

import difflib
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import igraph
import numpy as np

from ..driver.flow import UPSIDE_DOWN, mirrored, runs_upward
from ..driver.pipeline import draw_graph, require_within_limits
from ..embed.rectangular_dual import rectangular_dual
from ..geometry.fitting import stretch
from ..layout import PCODLayout, as_layout, layout_pcod
from ..look import KEYWORDS, Look
from ..look.options import PictureOptions
from ..look.values import KEY
from ..look.whole import TURNED
from ..model.arrays import no_garbage_collection
from ..model.digraph import Digraph, Origin, says_undirected
from ..model.drawing import Drawing
from ..model.embedding import Embedding
from ..model.errors import InvalidDrawingError, PCODError
from ..model.framed import with_frames, without_frames
from ..model.from_layout import drawing_of, require_finite
from ..model.groups import Groups, groups_for
from ..model.verify import Grid, declared_junctions
from ..model.verify_frames import frames_of
from ..options import Options
from ..render import views
from ..render.compose import Geometry, compose, on_sheet
from ..render.scene import Scene
from .from_file import has_groups, options_of_file
from .from_networkx import as_igraph

# ``vertex_size`` belongs to the look, which adds what the labels need.
_LAYOUT_KEYWORDS = tuple(name for name in Options.declared() if name not in KEYWORDS)
_MARKS = {"G_R": views.with_dummy_vertices, "independent-bends": views.with_independent_bends}
_RADII: dict[str | None, float] = {"G_R": 0, "independent-bends": 6}  # marks must lie on the lines


def illustrate(graph: Any, layout: Any, options: Mapping[str, Any]) -> tuple[Scene, PCODLayout]:
    """See `draw`. Returns the scene, and the layout in its coordinates."""
    graph = as_igraph(graph)
    # A layout and an embedding are made for the edges as they are written.
    is_free = layout is None and options.get("embedding") is None
    if is_free and graph.is_directed() and says_undirected(graph):
        return _illustrate(without_directions(graph), None, options, as_written=True)
    return _illustrate(graph, layout, options, as_written=False)


def without_directions(graph: igraph.Graph) -> igraph.Graph:
    """An undirected copy, whose picture still knows which end of an edge the file named first."""
    copy = graph.copy()
    copy.to_undirected(mode="each")
    pairs = zip(graph.get_edgelist(), copy.get_edgelist(), strict=True)
    copy.es[TURNED] = [written != listed for written, listed in pairs]
    return copy


def _illustrate(
    graph: igraph.Graph, layout: Any, options: Mapping[str, Any], as_written: bool
) -> tuple[Scene, PCODLayout]:
    """With ``as_written``, the layout's routes are for the graph before `without_directions`."""
    _require_known(options, has_layout=layout is not None)
    asked = {name: options[name] for name in _LAYOUT_KEYWORDS if options.get(name) is not None}
    own = PictureOptions.of(options)
    view = own.view
    keys = graph.vs[KEY] if KEY in graph.vs.attributes() else None
    if layout is None and view == "rectangular-dual":
        asked, groups = {"method": "rectangular-dual", **asked}, None
    elif layout is None:
        digraph = Digraph.from_igraph(graph)
        digraph = replace(digraph, origin=Origin(names=keys)) if keys else digraph
        require_within_limits(digraph, asked)  # before the time goes into measuring labels
        asked |= options_of_file(graph, asked, own.sources_on_top)
        groups = asked["groups"] = groups_for(graph, asked.get("groups"), keys)
    else:
        drawing = _drawing(graph, layout)
        groups, boxes = frames_of(layout, drawing)
        if has_groups(graph) and not groups:
            warnings.warn(
                "the file's groups are not drawn, since the layout has none", stacklevel=3
            )
    with no_garbage_collection():
        chosen = {"corner_radius": _RADII.get(view), **options}
        look = Look.of(graph, chosen, groups, None if layout is None else drawing)
    if view == "rectangular-dual":
        return _rectangular_dual(graph, layout, asked, look)

    if layout is None:
        usual: dict[str, Any] = {
            "direction": "auto",
            "compact": True,
            "junctions": look.corner_radius > 0,
        }
        wanted = Options(
            **usual | asked, sources_on_top=own.sources_on_top, cell_aspect=look.cell_aspect
        )
        layout = draw_graph(digraph, wanted, graph.is_directed(), look.room(groups))
        geometry = _geometry(layout.drawing, layout.labels, layout.frames, groups)
    else:
        geometry = _stretched(with_frames(drawing, boxes), groups, look, own.sources_on_top)
    with no_garbage_collection():
        geometry = on_sheet(geometry, look.bounds, look)
        scene, drawing = compose(geometry, look), geometry.drawing
        if as_written:
            drawing = drawing.with_edges_turned(np.array(graph.es[TURNED], dtype=bool))
        shown = as_layout(drawing, layout, groups, geometry.frames, keys, geometry.labels)
        return _MARKS[view](scene, drawing) if view else scene, shown


def _stretched(
    framed: Drawing, groups: Groups | None, look: Look, sources_on_top: bool
) -> Geometry:
    """A given layout with room for the look."""
    room = look.room(groups)
    if sources_on_top and runs_upward(without_frames(framed, room.frames)[0]):
        framed = mirrored(framed, UPSIDE_DOWN, room.frames)
    framed, labels = stretch(_at_least(framed, 1.5 * look.spacing), room)
    drawing, boxes = without_frames(framed, room.frames)
    return _geometry(drawing, labels, room.with_label_bands(boxes), groups)


def _geometry(drawing: Drawing, labels: Any, boxes: Any, groups: Groups | None) -> Geometry:
    m = drawing.graph.m
    centres = np.concatenate((labels[:m], labels[m + 1 :: 2]))
    return Geometry(drawing, centres, boxes, groups.at_dart if groups else None)


def _require_known(options: Mapping[str, Any], has_layout: bool) -> None:
    known = (*KEYWORDS, *_LAYOUT_KEYWORDS)
    for name in options:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1, cutoff=0.8)
            hint = f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(known)}."
            raise PCODError(f"a picture has no option {name!r}. {hint}", option=name)
        if has_layout and name in _LAYOUT_KEYWORDS:
            raise PCODError(
                f"{name} can't change the layout that is given; pass it to layout_pcod, or leave "
                "the layout out",
                option=name,
            )


def _drawing(graph: igraph.Graph, layout: Any) -> Drawing:
    if isinstance(layout, str | Mapping):
        raise PCODError(
            f"layout must come from layout_pcod or be left out, not be a {type(layout).__name__}"
        )
    drawing = drawing_of(graph, layout, InvalidDrawingError)
    try:
        require_finite(drawing, InvalidDrawingError)
        # After a quarter turn, and in an undirected graph, edges may start horizontally.
        index, start = drawing.polylines()
        y = drawing.points[index, 1]
        Grid(drawing.with_edges_turned(y[start[:-1]] == y[start[:-1] + 1])).require_valid(
            declared_junctions(layout)
        )
    except InvalidDrawingError as error:
        raise InvalidDrawingError(
            f"the layout is not a PCOD: {error}. Take it from layout_pcod for this graph, and turn "
            "it only by multiples of 90 degrees.",
            **error.witness,
        ) from None
    return drawing


def _at_least(drawing: Drawing, length: float) -> Drawing:
    """Enlarged, if need be, until its shortest segment is about this long."""
    index, start = drawing.polylines()
    steps = np.delete(np.abs(np.diff(drawing.points[index], axis=0)).sum(axis=1), start[1:-1] - 1)
    points = drawing.points
    if not steps.any():
        steps = np.diff(np.unique(points))
    shortest = steps[steps > 0].min(initial=length)
    # A layout made for boxes in pixels is at the right scale already.
    return drawing if shortest > length / 4 else drawing.with_points(points * (length / shortest))


def _rectangular_dual(
    graph: igraph.Graph, layout: Any, asked: dict[str, Any], look: Look
) -> tuple[Scene, PCODLayout]:
    embedding = asked.get("embedding")
    if layout is None:
        layout = layout_pcod(graph, **asked)
    digraph = _drawing(graph, layout).graph
    rectangles = rectangular_dual(graph, embedding or Embedding.from_layout(graph, layout))
    drawing, labels, sizes = views.through_walls(digraph, rectangles, look)
    geometry = on_sheet(Geometry(drawing, labels), np.stack((sizes, sizes)) / 2, look)
    scene = views.with_rectangles(compose(geometry, look), geometry.drawing, sizes)
    return scene, as_layout(geometry.drawing, None)
