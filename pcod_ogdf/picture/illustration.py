"""The steps of a picture: the look, a layout with room for it, then the scene."""

from __future__ import annotations

import difflib
import re
import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import igraph
import numpy as np

from ..driver.contract import Result
from ..driver.flow import STEPS
from ..driver.pipeline import draw_graph, require_within_limits
from ..embed.rectangular_dual import rectangular_dual
from ..layout import PCODLayout, as_layout, layout_pcod
from ..look import KEYWORDS, Look
from ..look.options import PictureOptions
from ..look.values import KEY
from ..look.whole import TURNED
from ..model.arrays import BoolArray, no_garbage_collection
from ..model.digraph import Digraph, Origin, says_undirected
from ..model.embedding import Embedding
from ..model.errors import PCODError
from ..model.groups import Groups, groups_for
from ..options import Options
from ..render import views
from ..render.compose import Geometry, compose, on_sheet
from ..render.scene import Scene
from .attributes import with_attributes
from .from_file import has_groups, options_of_file
from .from_rows import with_columns
from .given import around_given, checked_drawing, on_given_levels
from .inputs import graph_of
from .wish_for_levels import levels_for, warn_of_lost_arrangement

# ``vertex_size`` belongs to the look, which adds what the labels need.
_LAYOUT_KEYWORDS = tuple(name for name in Options.declared() if name not in KEYWORDS)
_FROM_NETWORKX = {
    **dict.fromkeys(("labels", "with_labels"), "vertex_label"),
    **dict.fromkeys(("cmap", "edge_cmap"), "palette"),
    **{"font_size": "vertex_label_size", "font_color": "vertex_label_color"},
    **{"edgecolors": "vertex_frame_color", "linewidths": "vertex_frame_width"},
    **{"width": "edge_width", "arrowsize": "edge_arrow_size", "pos": "previous"},
    "rankdir": "direction",
}
_MARKS = {"G_R": views.with_dummy_vertices, "independent-bends": views.with_independent_bends}
_RADII: dict[str | None, float] = {"G_R": 0, "independent-bends": 6}  # marks must lie on the lines


def illustrate(graph: Any, layout: Any, options: Mapping[str, Any]) -> tuple[Scene, PCODLayout]:
    """See `draw`. Returns the scene, and the layout in its coordinates."""
    given, (graph, brought) = graph, graph_of(graph)
    options = with_columns(given, options)
    if layout is None and all(options.get(name) is None for name in (*_LAYOUT_KEYWORDS, "levels")):
        layout = brought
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
    if layout is not None and own.levels is not None:
        raise PCODError(
            "levels can't change the layout that is given; leave one of them out", option="levels"
        )
    if view is not None and getattr(layout, "method", None) == "levels":
        # A view shows a step of a PCOD, so the picture becomes one.
        if view == "rectangular-dual":
            asked["embedding"] = Embedding.from_layout(graph, layout)
        else:
            asked["previous"] = layout
        layout = None
    if view == "rectangular-dual":
        return _rectangular_dual(graph, layout, asked, options)
    keys = graph.vs[KEY] if KEY in graph.vs.attributes() else None
    digraph = Digraph.from_igraph(graph)
    digraph = replace(digraph, origin=Origin(names=keys)) if keys else digraph
    keywords = {"corner_radius": _RADII.get(view), **options}
    if layout is None:
        look, groups, result = _laid_out(graph, digraph, asked, keywords)
    elif getattr(layout, "method", None) == "levels":
        look, groups, result = on_given_levels(graph, digraph, layout, keywords)
    else:
        look, groups, result = around_given(graph, layout, keywords)
    if layout is not None and has_groups(graph) and not groups:
        warnings.warn("the file's groups are not drawn, since the layout has none", stacklevel=3)

    with no_garbage_collection():
        geometry = on_sheet(_geometry(result, groups), look.bounds, look)
        (scene, boxes, lines), drawing = compose(geometry, look), geometry.drawing
        turn = np.array(graph.es[TURNED] if as_written else [False] * digraph.m, dtype=bool)
        drawing = drawing.with_edges_turned(turn)
        shown = as_layout(drawing, result, groups, geometry.frames, keys, geometry.labels)
        shown._origin |= {
            "direction": result.direction,
            "spacing": look.spacing,
            "boxes": boxes,
            "lines": [line[::-1] if own else line for line, own in zip(lines, turn, strict=True)],
        }
        if result.turned is not None:
            _note_levels(shown, result.turned ^ turn, groups and groups.with_edges_turned(turn))
        scene = with_attributes(scene, graph)
        return _MARKS[view](scene, drawing) if view else scene, shown


def _note_levels(layout: PCODLayout, turned: BoolArray, groups: Groups | None) -> None:
    """What it takes to verify a layout on levels, and to draw it again."""
    at_frames = None if groups is None or groups.at_dart is None else groups.at_dart.tolist()
    layout._origin |= {"turned": turned.tolist(), "at_frames": at_frames}
    (x, y), (dx, dy) = layout[0], STEPS[layout._origin["direction"]]
    layout._boxes, layout._flow = list(layout._origin["boxes"]), [[x, y], [x + dx, y + dy]]


def _laid_out(
    graph: igraph.Graph, digraph: Digraph, asked: dict[str, Any], keywords: Mapping[str, Any]
) -> tuple[Look, Groups | None, Result]:
    require_within_limits(digraph, asked)  # before the time goes into measuring labels
    sources_on_top = bool(keywords.get("sources_on_top"))
    asked |= options_of_file(graph, asked, sources_on_top)
    groups = asked["groups"] = groups_for(graph, asked.get("groups"), digraph.origin.names)
    with no_garbage_collection():
        look = Look.of(graph, keywords, groups)
    usual: dict[str, Any] = {
        "direction": "auto",
        "compact": True,
        "junctions": look.corner_radius > 0,
    }
    options = Options(**usual | asked, sources_on_top=sources_on_top, cell_aspect=look.cell_aspect)
    levels = levels_for(graph, keywords, look, options)
    result = draw_graph(digraph, options, graph.is_directed(), look.room(groups), levels)
    if result.method != "levels" and graph.vcount():
        warn_of_lost_arrangement(graph, look, result.instead_because)
    return look, groups, result


def _geometry(result: Result, groups: Groups | None) -> Geometry:
    m, labels = result.drawing.graph.m, result.labels
    assert labels is not None and result.frames is not None
    centres = np.concatenate((labels[:m], labels[m + 1 :: 2]))
    return Geometry(
        result.drawing, centres, result.frames, groups.at_dart if groups else None, result.boxes
    )


def _require_known(options: Mapping[str, Any], has_layout: bool) -> None:
    known = (*KEYWORDS, *_LAYOUT_KEYWORDS)
    for name in options:
        if name not in known:
            ours = _FROM_NETWORKX.get(name) or re.sub("^nodes?_", "vertex_", name)
            close = difflib.get_close_matches(ours, known, n=1, cutoff=0.8)
            hint = f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(known)}."
            raise PCODError(f"a picture has no option {name!r}. {hint}", option=name)
        if has_layout and name in _LAYOUT_KEYWORDS:
            raise PCODError(
                f"{name} can't change the layout that is given; pass it to layout_pcod, or leave "
                "the layout out",
                option=name,
            )


def _rectangular_dual(
    graph: igraph.Graph, layout: Any, asked: dict[str, Any], keywords: Mapping[str, Any]
) -> tuple[Scene, PCODLayout]:
    look = Look.of(
        graph, keywords, None, None if layout is None else checked_drawing(graph, layout)
    )
    levels_for(graph, keywords, look, Options())  # refuses a wish for them
    embedding = asked.get("embedding")
    if layout is None:
        layout = layout_pcod(graph, **{"method": "rectangular-dual", **asked})
    digraph = checked_drawing(graph, layout).graph
    rectangles = rectangular_dual(graph, embedding or Embedding.from_layout(graph, layout))
    drawing, labels, sizes = views.through_walls(digraph, rectangles, look)
    geometry = on_sheet(Geometry(drawing, labels), np.stack((sizes, sizes)) / 2, look)
    (scene, boxes, lines), shown = compose(geometry, look), as_layout(geometry.drawing, None)
    shown._origin |= {"spacing": look.spacing, "boxes": boxes, "lines": lines}
    return views.with_rectangles(with_attributes(scene, graph), geometry.drawing, sizes), shown
