"""On the paper's way, a picture is the one that reads best among a few equally good drawings."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..geometry.fitting import make_room_for_labels
from ..geometry.room import Room
from ..geometry.sheet import sheet_price
from ..model.arrays import FloatArray
from ..model.deadline import Deadline
from ..model.drawing import Drawing
from ..model.errors import PCODError
from ..model.objective import objective_value
from ..options import Options
from .contract import Result
from .flow import UPSIDE_DOWN, runs_upward

_MOST_TRIES, _EDGES_IN_ALL_TRIES = 6, 240
_SEED_STEP = 7919  # so that neighbouring seeds share no try
_ZOOM, _SHEET = 2, 1 / 8  # the zoom's weight in the sheet's price, and the weight of that price
# A picture counts as this much larger if all its edges run to the left, or up.
_SIDEWAYS, _DOWNWARD = 0.3, 1.5


def best_of_tries(
    on_bare_grid: Callable[[Options], Result], options: Options, directed: bool, room: Room
) -> Result:
    # 1. Looks never outweigh the objective.
    bare = replace(options, compact=True, sources_on_top=False)
    results = list(_tries(on_bare_grid, bare, directed))
    values = [objective_value(result.drawing.edge_bends, options.objective) for result in results]
    different: dict[bytes, Result] = {}
    for result, value in zip(results, values, strict=True):
        if value == min(values):
            different.setdefault(result.drawing.points.tobytes(), result)

    # 2. Each gets its room, and is offered in its mirror images too.
    choices = []
    for result in different.values():
        drawing, labels = make_room_for_labels(result.drawing, room, not options.compact)
        roomy = replace(result, drawing=drawing, labels=labels, frames=np.empty((0, 4)))
        choices += [_times(roomy, sign) for sign in _mirrors(options)]

    # 3. The other styles have their own vertical flow.
    best, flow = choices[0], directed * np.array([_SIDEWAYS, _DOWNWARD * (options.style == "free")])
    if len(choices) > 1 and best.drawing.graph.m:
        best = min(choices, key=lambda choice: _reading_cost(choice.drawing, room, flow))
    return (
        _times(best, UPSIDE_DOWN) if options.sources_on_top and runs_upward(best.drawing) else best
    )


def _times(result: Result, sign: tuple[int, int]) -> Result:
    assert result.labels is not None
    drawing = result.drawing.with_points(result.drawing.points * sign)
    return replace(result, drawing=drawing, labels=result.labels * sign)


def _mirrors(options: Options) -> list[tuple[int, int]]:
    """A mirror image has another embedding, and upside down it has another style."""
    if options.method != "auto" or options.embedding is not None:
        return [(1, 1)]
    return [(1, 1), (-1, 1), (1, -1), (-1, -1)] if options.style == "free" else [(1, 1), (-1, 1)]


def _tries(draw: Callable[[Options], Result], options: Options, directed: bool) -> Iterator[Result]:
    """One drawing, and for a small graph those of other seeds. A DAG is also tried upward.

    If a later try is refused, as not upward-planar or out of budget, the first one stands.
    """
    deadline = Deadline.after(options.time_limit)
    yield (first := draw(options))
    graph = first.drawing.graph
    if options.method != "auto" or graph.m == 0:
        return
    may_be_upward = options.style == "free" and options.embedding is None and directed
    may_be_upward = may_be_upward and graph.to_igraph().is_dag()
    for i in range(min(_MOST_TRIES, _EDGES_IN_ALL_TRIES // graph.m)):
        again = replace(options, seed=options.seed + i * _SEED_STEP)
        if i and not deadline.expired:
            with suppress(PCODError):
                yield draw(replace(again, time_limit=deadline.remaining))
        if may_be_upward and not deadline.expired:
            try:
                upward = draw(replace(again, style="upward", time_limit=deadline.remaining))
                # Among free shapes, it is known to be optimal only if each edge bends once.
                yield replace(upward, optimal=len(upward.drawing.bends) == graph.m)
            except PCODError:
                may_be_upward = False


def _reading_cost(drawing: Drawing, room: Room, flow: FloatArray) -> float:
    """Lower for short edges, a small sheet that fits a screen, and a flow from the top left."""
    graph, coords, reach = drawing.graph, drawing.coords, room.vertex_size / 2
    points = np.concatenate((coords - reach, coords + reach, drawing.bends))
    width, height = np.ptp(points, axis=0)
    index, start = drawing.polylines()
    steps = np.abs(np.diff(drawing.points[index], axis=0)).sum(axis=1)
    length = np.delete(steps, start[1:-1] - 1).sum()
    size = np.sqrt(length) * np.exp(_SHEET * sheet_price(width, height, _ZOOM))
    is_source = graph.degree > 0
    is_source[graph.head[graph.head != graph.tail]] = False
    read = coords * (1, -1)  # grows in the direction of reading
    # Where everything lies on a cycle, the first edge usually leaves the start.
    sources = read[is_source] if is_source.any() else read[graph.tail[:1]]
    depth = (sources.mean(axis=0) - read.min(axis=0)) / (width, height)
    against = np.mean(read[graph.head] < read[graph.tail], axis=0)
    return round(float(size * (1 + flow @ (against + depth / 2))), 3)
