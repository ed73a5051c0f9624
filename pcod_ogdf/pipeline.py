"""The driver: topology, then shape, then metrics."""

from __future__ import annotations

from dataclasses import dataclass

from .metrics.compaction import compact, on_distinct_grid
from .metrics.packing import pack
from .metrics.sizes import make_room
from .model.components import components
from .model.deadline import Deadline
from .model.digraph import Digraph
from .model.drawing import Drawing
from .model.plane import PlaneDigraph
from .options import Options
from .shape.choice import find_shape


@dataclass(frozen=True)
class Result:
    drawing: Drawing
    method: str
    optimal: bool
    crossings: int


def draw_graph(graph: Digraph, options: Options, directed: bool = True) -> Result:
    deadline = Deadline.after(options.time_limit)
    planes = options.embedding.planes(graph) if options.embedding else [_embed(part, options, deadline) for part in components(graph)]
    shapes = [find_shape(plane, options, deadline) for plane in planes]
    drawing = pack(graph, planes, [compact(s.representation, distinct=False) for s in shapes])
    if not options.compact:
        drawing = on_distinct_grid(drawing)
    if options.vertex_size is not None:
        drawing = make_room(drawing, options.vertex_size, distinct=not options.compact)
    return Result(drawing, shapes[0].method if shapes else "tree", all(s.optimal for s in shapes), sum(p.crossings for p in planes))


def _embed(part: Digraph, options: Options, deadline: Deadline) -> PlaneDigraph:
    cross = options.allow_crossings and options.method in ("auto", "ilp", "flow")
    if options.style == "upward" or options.method == "bitonic":
        from .embed.upward_search import embed_upward
        return embed_upward(part, allow_crossings=cross, seed=options.seed, deadline=deadline)
    from .embed.modal import embed_modal
    most = 4 if options.style == "free" and options.method != "l-drawing" else 2
    return embed_modal(part, most, allow_crossings=cross, seed=options.seed, deadline=deadline)
