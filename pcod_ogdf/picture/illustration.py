"""The steps of a picture: its style, a drawing with room for it, then the scene."""

from __future__ import annotations

import difflib
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import igraph
import numpy as np

from ..attributes import DOT_WEIGHT, KEY, PATH, TURNED
from ..embed.rectangular_dual import rectangular_dual
from ..engines.pipeline import draw_graph, require_within_limits
from ..files.from_rows import with_columns
from ..files.inputs import graph_of
from ..layout import PCODLayout, as_layout, layout_pcod
from ..model.arrays import no_garbage_collection
from ..model.digraph import Digraph, Origin, says_undirected
from ..model.embedding import Embedding
from ..model.errors import PCODError, warn
from ..model.record import DrawingRecord, is_on_levels
from ..options import Options, groups_for, topology_shape_metrics_because
from ..render import views
from ..render.compose import compose
from ..render.scene import Scene
from ..style import KEYWORDS, Style
from ..style.options import PictureOptions
from ..weights import chosen_back_edges, steering_weights
from .attributes import with_attributes
from .from_file import has_groups, options_of_file
from .given import around_given, checked_drawing, on_given_levels
from .levels_keyword import levels_for, warn_of_lost_arrangement

# ``vertex_size`` belongs to the style, which adds what the labels need.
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
    """Make the scene of `draw`, and the layout in its coordinates."""
    graph, brought = graph_of(graph)
    options = with_columns(graph, options)
    if layout is None and all(options.get(name) is None for name in (*_LAYOUT_KEYWORDS, "levels")):
        layout = brought
    # A layout and an embedding are made for the edges as they are written.
    is_free = layout is None and options.get("embedding") is None
    if is_free and graph.is_directed() and says_undirected(graph):
        return _illustrate(without_directions(graph), None, options, as_written=True)
    return _illustrate(graph, layout, options, as_written=False)


def without_directions(graph: igraph.Graph) -> igraph.Graph:
    """Make an undirected copy that still knows which end of an edge the file named first."""
    copy = graph.copy()
    copy.to_undirected(mode="each")
    pairs = zip(graph.get_edgelist(), copy.get_edgelist(), strict=True)
    copy.es[TURNED] = [written != listed for written, listed in pairs]
    return copy


def _illustrate(
    graph: igraph.Graph, layout: Any, options: Mapping[str, Any], as_written: bool
) -> tuple[Scene, PCODLayout]:
    """Make the scene and the layout of an igraph graph.

    With ``as_written``, the routes run as the edges did before `without_directions`.
    """
    _require_known(options, has_layout=layout is not None)
    asked = {name: options[name] for name in _LAYOUT_KEYWORDS if options.get(name) is not None}
    chosen = PictureOptions.of(options)
    view = chosen.view
    if layout is not None and chosen.levels is not None:
        raise PCODError(
            "levels can't change the layout that is given; leave one of them out", option="levels"
        )
    if view is not None and is_on_levels(layout):
        # A view shows a step of a PCOD, so the picture becomes one.
        if view == "rectangular-dual":
            asked["embedding"] = Embedding.from_layout(graph, layout)
        else:
            asked["previous"] = layout
        layout = None
    if view == "rectangular-dual":
        return _rectangular_dual(graph, layout, asked, options)
    digraph = Digraph.from_igraph(graph)
    if KEY in graph.vs.attributes() and graph.vcount():
        digraph = replace(digraph, origin=Origin(names=graph.vs[KEY]))
    keywords = {"corner_radius": _RADII.get(view), **options}
    if layout is None:
        style, record = _laid_out(graph, digraph, asked, keywords)
    elif is_on_levels(layout):
        style, record = on_given_levels(graph, digraph, layout, keywords)
    else:
        style, record = around_given(graph, digraph, layout, keywords)
    if layout is not None and not record.groups and has_groups(graph) and any(graph.vs[PATH]):
        warn("the file's groups are not drawn, since the layout has none")

    with no_garbage_collection():
        scene, record = compose(record, style.with_back_edges(record.is_back & style.directed))
        if as_written:
            record = record.with_edges_turned(np.array(graph.es[TURNED], dtype=bool))
        scene = with_attributes(scene, graph)
        return _MARKS[view](scene, record.drawing) if view else scene, as_layout(record)


def _laid_out(
    graph: igraph.Graph, digraph: Digraph, asked: dict[str, Any], keywords: Mapping[str, Any]
) -> tuple[Style, DrawingRecord]:
    """Find the graph's style, and draw it anew with room for that."""
    require_within_limits(digraph, asked)  # before the time goes into measuring labels
    sources_on_top = bool(keywords.get("sources_on_top"))
    asked |= options_of_file(graph, asked, sources_on_top)
    groups = asked["groups"] = groups_for(graph, asked.get("groups"), by_name=True)
    with no_garbage_collection():
        style = Style.of(graph, keywords, groups)
    asked |= _weights_and_back_edges(graph, asked)
    asked = {"direction": "auto", "compact": True, "junctions": style.corner_radius > 0, **asked}
    options = Options(**asked, sources_on_top=sources_on_top, cell_aspect=style.cell_aspect)
    levels = levels_for(graph, keywords, style, options)
    record = draw_graph(digraph, options, graph.is_directed(), style.room(groups), levels)
    if not is_on_levels(record) and graph.vcount():
        warn_of_lost_arrangement(graph, style, options, record.not_on_levels_because)
    return style, record


def _weights_and_back_edges(graph: igraph.Graph, asked: Mapping[str, Any]) -> dict[str, Any]:
    """Return the options that follow from the weights, and from a reduction's back edges."""
    back_edges = chosen_back_edges(graph)
    found: dict[str, Any] = {
        "weights": steering_weights(graph, asked.get("weights", True)),
        "has_dot_weights": "weights" not in asked and DOT_WEIGHT in graph.es.attributes(),
        "back_edges": back_edges,
    }
    is_free = asked.get("style", "free") == "free" and not topology_shape_metrics_because(asked)
    if back_edges is not None and is_free and "direction" not in asked:
        found["direction"] = "down"  # rather than a planar drawing with other back edges
    return found


def _require_known(options: Mapping[str, Any], has_layout: bool) -> None:
    """Raise for an unknown keyword, and for one that would change a given layout."""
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
    """Make the scene in which each vertex is a rectangle of the dual."""
    style = Style.of(
        graph, keywords, None, None if layout is None else checked_drawing(graph, layout)
    )
    levels_for(graph, keywords, style, Options())  # refuses a wish for them
    embedding = asked.get("embedding")
    if layout is None:
        layout = layout_pcod(graph, **{"method": "rectangular-dual", **asked})
    digraph = checked_drawing(graph, layout).graph
    rectangles = rectangular_dual(graph, embedding or Embedding.from_layout(graph, layout))
    drawing, labels, sizes = views.through_walls(digraph, rectangles, style)
    scene, record = compose(
        DrawingRecord(drawing, labels=labels), style, np.stack((sizes, sizes)) / 2
    )
    scene = views.with_rectangles(with_attributes(scene, graph), record.drawing, sizes)
    return scene, as_layout(record)
