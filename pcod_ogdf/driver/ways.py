"""Which way a component takes. The table in docs/methods.md mirrors `Ways.way`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..embed.candidates import embeddings
from ..embed.limits import require_crossings, require_room_on_grid
from ..embed.upward.angles import require_acyclic
from ..geometry.bars import LINE_REACH
from ..geometry.packing import SCREEN, in_reading_order
from ..geometry.room import Room
from ..grid.component import Needs, draw_component
from ..grid.orders import X, Y
from ..grid.search import Aim, Search
from ..metrics.compaction import compact
from ..model.arrays import BoolArray, FloatArray
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.drawing import Drawing
from ..model.errors import TooLargeError
from ..model.framed import groups_of_part, with_upright_frames, without_corners
from ..model.groups import Groups
from ..model.plane import PlaneDigraph
from ..options import SOLVERS, Options
from ..shape.search.choice import find_shape, improve_shape
from ..shape.search.effort import Effort
from ..shape.shape import Shape
from ..shape.tree import require_tree
from .planarization import bundled_shape, untangled

_FLOW_AXIS = {"auto": Y, "down": Y, "up": Y, "right": X, "left": X}
_SHEET_OVER_BOXES = 2.5  # about how much larger a picture is than its boxes with their margins


@dataclass(frozen=True, eq=False)
class Result:
    """The drawing lies on a bare grid, unless it ``has_room`` for its boxes, in gaps."""

    drawing: Drawing
    method: str
    optimal: bool
    crossings: int
    junctions: int = 0
    has_room: bool = False
    labels: FloatArray | None = None  # their centres: the edges', then two rows for each frame
    frames: FloatArray | None = None


class Ways:
    """Draws the components of one graph, each with its lower left corner at the origin."""

    def __init__(
        self,
        options: Options,
        groups: Groups | None,
        directed: bool,
        room: Room | None,
        deadline: Deadline,
    ):
        self.options, self.directed, self.room, self.deadline = options, directed, room, deadline
        self.groups, self.all_edges, self.screen = groups, 0, 0.0
        runs_up = options.direction == "up" or options.style != "free"
        # From the grid, where a flow runs towards higher ranks, to the drawing.
        self.sign = np.where(
            [options.direction == "left", not runs_up or options.turned_over], -1, 1
        )

    def draw(self, parts: Sequence[Digraph]) -> list[Result]:
        """Components that are numbered alike and need the same room are drawn once."""
        keys = list(map(self._fingerprint, parts))
        different: dict[object, Digraph] = {}
        for key, part in zip(keys, parts, strict=True):
            different.setdefault(key, part)
        self.all_edges = sum(part.m for part in different.values())
        if len(parts) > 1:
            boxes = sum(4 * self._reach(part).prod(axis=1).sum() for part in parts)
            self.screen = math.sqrt(_SHEET_OVER_BOXES * boxes / SCREEN)
        drawn = {key: self.way(part) for key, part in different.items()}
        return [drawn[key] for key in keys]

    def way(self, part: Digraph) -> Result:
        options = self.options
        if options.is_papers_way:
            return self._without_crossings(part) or self._with_crossings(part)
        groups = self._groups_of(part)
        if groups:
            return self._on_grid(part, groups)
        if options.direction == "any" or (options.direction == "auto" and options.style != "free"):
            return self._without_crossings(part) or self._on_grid(part)
        return self._on_grid(part)

    def _fingerprint(self, part: Digraph) -> object:
        if isinstance(part, PlaneDigraph):
            return part.vertex.tobytes(), part.next.tobytes(), part.outer_dart
        if self._groups_of(part):
            return id(part)
        if self.room is None or self.options.is_papers_way or self._is_plain_forest(part):
            return part.vertex.tobytes()
        is_labelled = self.room.is_labelled[part.origin.edges]
        return part.vertex.tobytes(), self._reach(part).tobytes(), is_labelled.tobytes()

    def _groups_of(self, part: Digraph) -> Groups | None:
        is_framed = self.groups and part.origin.vertex(part.n - 1) >= len(self.groups.of_vertex)
        return groups_of_part(self.groups, part) if self.groups and is_framed else None

    def _is_plain_forest(self, part: Digraph) -> bool:
        """A tree takes the paper's way then, which does not look at each box."""
        return self.options.direction == "any" and part.m < part.n

    def _without_crossings(self, part: Digraph) -> Result | None:
        """The paper's way. None if no embedding is found, and crossings are allowed."""
        options = self.options
        if options.method == "tree" and not isinstance(part, PlaneDigraph):
            require_tree(part)  # a cycle is a clearer witness than a missing embedding
        planes = (
            iter([part])
            if isinstance(part, PlaneDigraph)
            else embeddings(
                part,
                _kind_of_embedding(options),
                insist=not (options.allow_crossings and options.method in SOLVERS),
                seed=options.seed,
                deadline=self.deadline,
                untangle=untangled,
            )
        )
        first = next(planes, None)
        if first is None:
            return None
        effort = Effort(self.all_edges)
        return self._compacted(
            find_shape(first, options, self.deadline, alternatives=planes, effort=effort)
        )

    def _with_crossings(self, part: Digraph) -> Result:
        """The grid chooses the crossings, and the named method the shape."""
        require_crossings(part)
        orders = self.search(part).orders()
        try:
            shape = bundled_shape(orders)
        except TooLargeError:
            if not self.deadline.expired:
                raise
            # It was the time that left so many crossings, so the best drawing so far stands.
            orders = orders.with_corner_jogs(orders.is_junction)
            return Result(orders.drawing(orders.rank), "grid", False, orders.crossings)
        return self._compacted(
            improve_shape(shape, self.options, self.deadline, Effort(self.all_edges))
        )

    def _compacted(self, shape: Shape) -> Result:
        options = self.options
        drawing = compact(shape.representation, distinct=False, improve=not self.deadline.expired)
        if options.method in SOLVERS:
            may_turn, may_mirror = options.style == "free", options.embedding is None
            drawing = in_reading_order(drawing, may_turn=may_turn, may_mirror=may_mirror)
        if options.turned_over:
            drawing = drawing.with_points(
                drawing.points * (1, -1) + (0, drawing.points[:, 1].max())
            )
        return Result(drawing, shape.method, shape.optimal, shape.representation.plane.crossings)

    def _on_grid(self, part: Digraph, groups: Groups | None = None) -> Result:
        frames, room = len(groups or ()), self.room
        reach, has_label = self._reach(part), np.zeros(part.m, dtype=bool)
        if room is not None:
            has_label = room.is_labelled[part.origin.edges]
        corners = reach[part.n - 2 * frames :].reshape(-1, 2, 2)  # the first has the label's reach
        frame_width, corners[:, :, X] = 2 * corners[:, 0, X], LINE_REACH
        if self.sign[Y] > 0:
            corners[:] = corners[:, ::-1].copy()
        wants_small_sheet = self.options.compact or room is not None
        needs = Needs(
            reach, frame_width, has_label, self.stays_visible(part), self.screen, wants_small_sheet
        )
        placed = draw_component(self.search(part, groups), needs)
        points = placed.drawing.points * self.sign
        drawing = with_upright_frames(
            placed.drawing.with_points(points - points.min(axis=0)), frames
        )
        optimal = len(drawing.bends) == part.m
        return Result(drawing, "grid", optimal, placed.crossings, placed.junctions, has_room=True)

    def search(self, part: Digraph, groups: Groups | None = None) -> Search:
        options, direction = self.options, self.options.direction
        plain = without_corners(part, len(groups or ()))
        require_room_on_grid(plain)
        if options.style == "upward":
            require_acyclic(plain)
        has_flow = not options.is_papers_way and (self.directed or direction != "auto")
        aim = Aim(
            flow_axis=_FLOW_AXIS.get(direction) if has_flow else None,
            keeps_planar=direction == "auto"
            and options.style == "free"
            and not options.is_papers_way,
            counts_every_edge=direction != "auto",
            style=options.style,
            junctions=options.junctions and not options.is_papers_way,
        )
        random = np.random.default_rng(options.seed)
        return Search(part, aim, max(self.all_edges, part.m, 1), random, self.deadline, groups)

    def stays_visible(self, part: Digraph) -> BoolArray:
        """The edges that must not turn at a junction."""
        if self.room is None or not self.options.junctions:
            return np.full(part.m, not self.options.junctions)
        return self.room.is_labelled[part.original_darts[0::2] // 2]

    def _reach(self, part: Digraph) -> FloatArray:
        if self.room is None:
            return np.full((part.n, 2), LINE_REACH)
        return self.room.reach_with_labels(part)


def _kind_of_embedding(options: Options) -> str:
    if options.style == "upward" or options.method == "bitonic":
        return "upward"
    if options.style == "quasi-upward" or options.method == "l-drawing":
        return "2-modal"
    return "4-modal"
