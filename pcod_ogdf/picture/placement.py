"""The layout of a picture. On the paper's way, it is the best of a few equally good ones."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import igraph
import numpy as np

from ..driver.pipeline import draw_graph
from ..driver.ways import Result
from ..embed.limits import require_room_for_components, require_size
from ..geometry.sizes import make_room_for_labels
from ..look import Look
from ..look.values import KEY
from ..model.arrays import FloatArray
from ..model.deadline import Deadline
from ..model.digraph import Digraph, Origin
from ..model.drawing import Drawing
from ..model.errors import PCODError
from ..model.objective import objective_value
from ..options import Options
from ..render.compose import runs_upward

_MOST_TRIES, _EDGES_IN_ALL_TRIES = 6, 240
_SEED_STEP = 7919  # so that neighbouring seeds share no try
_SCREEN_ASPECT = 1.5
_CHOOSE_THE_WAY = ("method", "style", "embedding", "allow_crossings")
# A picture counts as this much larger if all its edges run to the left, or up.
_SIDEWAYS, _DOWNWARD = 0.3, 1.5


@dataclass(frozen=True, eq=False)
class _GridOptions(Options):
    """For a bare grid whose shape suits the boxes and labels that will get their room later."""

    cell_aspect: float = 1.0


def require_within_limits(graph: igraph.Graph, asked: Mapping[str, Any]) -> None:
    """Refuse what `lay_out` would, before the time goes into measuring its labels."""
    digraph = _digraph(graph)
    require_size(digraph)
    way = {name: asked[name] for name in _CHOOSE_THE_WAY if name in asked}
    if not Options(**way).is_papers_way:
        require_room_for_components(digraph)


def lay_out(graph: igraph.Graph, asked: Mapping[str, Any], look: Look) -> Result:
    """A drawing with room for the look, and the centres of its labels."""
    direction, is_styled = asked.get("direction", "auto"), asked.get("style", "free") != "free"
    if look.sources_on_top and direction == "up":
        raise PCODError(
            "direction='up' can't go with sources_on_top. Leave one of them out.",
            option="direction",
        )
    turned_over = look.sources_on_top and is_styled
    if turned_over and direction == "down":
        direction = "up"
    chosen = {"compact": True, "junctions": look.corner_radius > 0, **asked, "direction": direction}
    options = _GridOptions(**chosen, cell_aspect=look.cell_aspect)
    if options.is_papers_way:
        return _papers_best(graph, replace(options, compact=True), look, not options.compact)
    room = replace(look.room(options.groups), is_snug=True)
    options = replace(options, turned_over=turned_over)
    return draw_graph(_digraph(graph), options, graph.is_directed(), room)


def _digraph(graph: igraph.Graph) -> Digraph:
    digraph = Digraph.from_igraph(graph)
    has_keys = KEY in graph.vs.attributes()
    return replace(digraph, origin=Origin(names=graph.vs[KEY])) if has_keys else digraph


def _papers_best(graph: igraph.Graph, options: Options, look: Look, distinct: bool) -> Result:
    results = list(_tries(graph, options))
    best = min(_rank(result, options) for result in results)
    different: dict[bytes, Result] = {}
    for result in (result for result in results if _rank(result, options) == best):
        different.setdefault(result.drawing.points.tobytes(), result)
    choices = []
    for result in different.values():
        drawing, labels = make_room_for_labels(result.drawing, look.room(), distinct)
        for mirror in _mirrors(options):
            mirrored = drawing.with_points(drawing.points * mirror)
            choices.append(replace(result, drawing=mirrored, labels=labels * mirror))
    if len(choices) == 1 or graph.ecount() == 0:
        return _turned_as_asked(choices[0], look)
    # The other styles have their own vertical flow.
    flow = graph.is_directed() * np.array([_SIDEWAYS, _DOWNWARD * (options.style == "free")])
    best_choice = min(choices, key=lambda choice: _reading_cost(choice.drawing, look, flow))
    return _turned_as_asked(best_choice, look)


def _turned_as_asked(result: Result, look: Look) -> Result:
    if not look.sources_on_top or not runs_upward(result.drawing) or result.labels is None:
        return result
    drawing = result.drawing.with_points(result.drawing.points * (1, -1))
    return replace(result, drawing=drawing, labels=result.labels * (1, -1))


def _mirrors(options: Options) -> list[tuple[int, int]]:
    """A mirror image has another embedding, and upside down it has another style."""
    if options.method != "auto" or options.embedding is not None:
        return [(1, 1)]
    return [(1, 1), (-1, 1), (1, -1), (-1, -1)] if options.style == "free" else [(1, 1), (-1, 1)]


def _tries(graph: igraph.Graph, options: Options) -> Iterator[Result]:
    """One layout, and for a small graph those of other seeds. A DAG is also tried upward."""
    deadline = Deadline.after(options.time_limit)
    digraph, directed = Digraph.from_igraph(graph), graph.is_directed()
    yield draw_graph(digraph, options, directed)
    if options.method != "auto" or digraph.m == 0:
        return
    tries = min(_MOST_TRIES, _EDGES_IN_ALL_TRIES // digraph.m)
    may_be_upward = options.style == "free" and options.embedding is None and graph.is_dag()
    for i in range(tries):
        seed = options.seed + i * _SEED_STEP
        if i and not deadline.expired:
            again = replace(options, seed=seed, time_limit=deadline.remaining)
            yield from _unless_refused(digraph, again, directed)
        if may_be_upward and not deadline.expired:
            upward = replace(options, style="upward")
            upward = replace(upward, seed=seed, time_limit=deadline.remaining)
            found = _unless_refused(digraph, upward, directed)
            may_be_upward = bool(found)
            yield from map(_as_free, found)


def _unless_refused(graph: Digraph, options: Options, directed: bool) -> list[Result]:
    try:
        return [draw_graph(graph, options, directed)]
    except PCODError:  # not upward-planar, or out of budget: the first layout stands
        return []


def _as_free(upward: Result) -> Result:
    """Among free shapes, an upward one is known to be optimal only if each edge bends once."""
    return replace(upward, optimal=len(upward.drawing.bends) == upward.drawing.graph.m)


def _rank(result: Result, options: Options) -> tuple[int, ...]:
    """Looks never outweigh the objective."""
    return objective_value(result.drawing.edge_bends, options.objective)


def _reading_cost(drawing: Drawing, look: Look, flow: FloatArray) -> float:
    """Lower for short edges, a small sheet that fits a screen, and a flow from the top left."""
    graph, coords, reach = drawing.graph, drawing.coords, look.vertex_size / 2
    points = np.concatenate((coords - reach, coords + reach, drawing.bends))
    width, height = np.ptp(points, axis=0)
    index, start = drawing.polylines()
    steps = np.abs(np.diff(drawing.points[index], axis=0)).sum(axis=1)
    length = np.delete(steps, start[1:-1] - 1).sum()
    size = np.sqrt(length * (np.sqrt(width * height) + max(width / _SCREEN_ASPECT, height)))
    is_source = graph.degree > 0
    is_source[graph.head[graph.head != graph.tail]] = False
    read = coords * (1, -1)  # grows in the direction of reading
    # Where everything lies on a cycle, the first edge usually leaves the start.
    sources = read[is_source] if is_source.any() else read[graph.tail[:1]]
    depth = (sources.mean(axis=0) - read.min(axis=0)) / (width, height)
    against = np.mean(read[graph.head] < read[graph.tail], axis=0)
    return round(float(size * (1 + flow @ (against + depth / 2))), 3)
