"""The command's flags for large graphs."""

from __future__ import annotations

import argparse
import math
from typing import Any

import igraph

from ..attributes import BACK, FOCUSED, FOLDED, PATH
from ..model.digraph import has_directions
from ..model.errors import warn
from ..picture import Picture
from ..style.vertices import FONT_SIZE
from ..summary import diff, focus, fold, graphs, group_by_prefix
from ..summary.reduction import reduced_by
from ..weights import WEIGHT, weights_of
from .arguments import FOR_LAYOUT, given
from .jobs import Job

# Text below this size in pixels can't be read. The screen is a large one, in CSS pixels.
_LEGIBLE, _SCREEN = 6, (2560, 1440)


def summarised(
    graph: igraph.Graph, old: igraph.Graph | None, arguments: argparse.Namespace
) -> tuple[igraph.Graph, dict[str, Any]]:
    """Take the steps that the flags ask for. Returns the graph, and the options for its layout."""
    options = given(arguments, FOR_LAYOUT)
    folds = arguments.fold is not None or arguments.open is not None
    if old is not None:
        graph = diff(old, graph)
    if arguments.group_by_prefix is not None:
        graph = group_by_prefix(graph, arguments.group_by_prefix or None)
    # The steps read the graph's own groups and weights.
    if (folds or arguments.focus) and arguments.groups:
        graphs.regroup(graph, graphs.paths_of(graph, options.pop("groups")), {})
    if folds and isinstance(arguments.weights, str):
        graph.es[WEIGHT] = weights_of(graph, options.pop("weights")).tolist()
        options["weights"] = True

    opened = list(arguments.open or ())
    if arguments.focus:
        limits = given(arguments, ("upstream", "downstream"))
        steps = {name: None if limit == math.inf else limit for name, limit in limits.items()}
        graph = focus(graph, arguments.focus, **steps)
        # A vertex that is named must not vanish in its folded group.
        paths = zip(graphs.paths_of(graph), graph.vs[FOCUSED], strict=True)
        opened += [path for path, is_named in paths if is_named and path]
    if folds:
        graph = fold(graph, arguments.fold or 1, opened)
    if arguments.reduce:
        graph = reduced_by(graph, options.get("weights", True))
    return graph, options


def warn_if_illegible(
    picture: Picture, graph: igraph.Graph, job: Job, arguments: argparse.Namespace
) -> None:
    """Name the flags that would help, if no screen can show a picture whole with legible labels."""
    width, height = picture.size
    size = FONT_SIZE * min(_SCREEN[0] / width, _SCREEN[1] / height)
    # The viewer is made for large pictures.
    if size >= _LEGIBLE or "html" in job.outputs.values() or not any(graph.vs["label"]):
        return
    flags = [_flags_that_fold(graph, arguments)]
    if has_directions(graph) and BACK not in graph.es.attributes():
        flags.append("--reduce")
    flags.append("fewer steps around --focus" if arguments.focus else "--focus NAME")
    warn(
        f"even on a large screen, the labels of this picture are {size:.1f} pixels high. Try "
        f"{', '.join(filter(None, flags))}, or an .html output, which can be searched"
    )


def _flags_that_fold(graph: igraph.Graph, arguments: argparse.Namespace) -> str | None:
    """Return the flags that would fold this graph, or fold it further."""
    if FOLDED in graph.vs.attributes():
        return "--fold 1" if (arguments.fold or 1) > 1 else None
    if arguments.groups or any(graphs.paths_of(graph)):
        return "--fold"
    return "--group-by-prefix --fold" if any(group_by_prefix(graph).vs[PATH]) else None
