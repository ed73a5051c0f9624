"""The search for a component's two orders: which starts are tried, at which prices, for how long.

Needs a connected graph. Guarantees: a style is kept exactly, and with `keeps_planar` there is no
crossing if a 4-modal embedding is found. Only such a graph may have an edge with several jogs. A
flow runs towards higher ranks; unless planarity forbids it, no edge of an acyclic graph runs back.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..model.arrays import BoolArray, IntArray, ints
from ..model.deadline import Deadline
from ..model.digraph import Digraph
from ..model.framed import without_corners
from ..model.groups import Groups
from ..native import grid as native
from ..native.grid import Arguments, Prices, Schedule
from ..native.planarity import is_known_to_cross, planar_rotation
from .cycles import CLOSING, OPENING, dominance, entries_of, feedback_edges
from .frames import group_of_edges, in_lanes, unframed, with_hubs
from .orders import Orders, X, Y, needs_jog
from .pendants import Pendants
from .starts import in_flow_order, layered, papers_drawing, unfolded

# Prices count in crossings. Each of the two large ones outweighs all that are smaller.
_FORBIDDEN, _FIRST_AIM = 1e10, 1e5
_JOG, _FURTHER_JOG = 0.7, 8.0  # an edge takes two more bends if that saves a crossing
_INK = 0.01  # just enough to draw neighbours together
_FRAME = 1.5  # so an edge passes through a foreign frame only if that saves over three crossings
_BEFORE_ENTRY, _ALL_BEFORE_ENTRY = 1.5, 20  # for a vertex that precedes the only entry; for all
_EAGER = 3.0  # a crossing's price where none should be left
_BACKWARD_TO_UNTANGLE = 1.35  # so there, two edges may turn back to remove one crossing
# In percent of another edge's price. A program's loop should close at its end, not at its head.
_CLOSING, _CLOSING_IF_COUNTED = 30, 95
_OPENING = 250  # and the only way to a vertex should not be the edge that runs back

# Temperatures, in crossings. A warm search mends a good start, where a hot one would forget it.
_HOT, _WARM, _COLD = 1.5, 0.6, 0.08
_WORK_PER_EDGE_SQUARED = 5_000  # a sweep over all vertices takes about edges times vertices
_BASE_WORK, _WORK_PER_EDGE, _MOST_WORK = 4e8, 1e5, 4e9  # for all components together
_LEAST_SWEEPS, _WORK_PER_RANK, _LEAST_WINDOW = 25, 20, 40  # the window shrinks to allow the sweeps
_WINDOW_OVER_SPAN = 8  # where links are short, no good place lies far away
_UNTANGLED_UP_TO = 300  # edges; a larger planar graph rarely loses all its crossings by annealing
_UNTANGLING_RUNS = 5  # as far as they fit into that many edges
_FRAMED_RUNS = 3  # frames are hard to rearrange, so a small graph gets several starts
_GUIDED_FROM = 100  # edges; a smaller graph finds its way without a map
_HOPELESS = 5  # a start with so many times the crossings of another is left out


@dataclass(frozen=True)
class Aim:
    """What a drawing is searched for."""

    flow_axis: int | None = None
    keeps_planar: bool = False  # the flow gives way to planarity
    counts_every_edge: bool = True  # or else those that close a program's loops count less
    minds_bends: bool = True
    style: str = "free"
    junctions: bool = False

    @property
    def flow(self) -> tuple[bool, bool]:
        """Whether edges should run on, along X and along Y."""
        return self.flow_axis == X, self.flow_axis == Y or self.style != "free"

    def prices(self, crossing: float = 1, backward: float = _FIRST_AIM) -> Prices:
        along_x, along_y = (backward * (self.flow_axis == axis) for axis in (X, Y))
        return Prices(
            crossing=crossing,
            junction=_JOG * (self.minds_bends and not self.junctions),
            jog=_JOG * self.minds_bends,
            further_jog=_FURTHER_JOG,
            ink=_INK,
            backward_x=along_x,
            backward_y=along_y,
            detour_x=along_x,
            detour_y=along_y,
            first_link_back=_FORBIDDEN * (self.style != "free"),
            later_link_back=_FORBIDDEN * (self.style == "upward"),
            before_entry=_BEFORE_ENTRY,
            frame=_FRAME,
            trespass=_FORBIDDEN,
        )

    def planar_prices(self) -> Prices:
        """Under these, a drawing without crossings stays so."""
        return self.prices(crossing=_FORBIDDEN)


@dataclass(eq=False)
class Search:
    """``all_edges`` counts all components, so that a great many small ones stay fast."""

    graph: Digraph
    aim: Aim
    all_edges: int
    random: np.random.Generator
    deadline: Deadline
    groups: Groups | None = None  # then the graph has their corners, and need not be connected

    def orders(self) -> Orders:
        if self.groups:
            return self._with_frames(self.groups)
        # Loops and pendant trees never need a crossing, so only the core is searched.
        pendants = Pendants.of(self.graph)
        core = Orders(pendants.core, ints([]), ints([[0, 0]]))
        if pendants.core.m:
            search = replace(self, graph=pendants.core)
            # The flow may enter through a pendant.
            search.dominance = self.dominance[pendants.edges]
            search.entry = None if self.entry is None else pendants.root_of(self.entry)
            core = search._without_crossings() or search._with_crossings()
        return pendants.restored(core, self.aim.flow)

    def with_free_items(self, start: Orders, vertices: BoolArray, edges: BoolArray) -> Orders:
        """Only these vertices move, and the jogs of these edges."""
        items = np.flatnonzero(np.append(vertices, edges.repeat(start.jog_count)))
        if not len(items) and not edges.any():
            return start
        work = (
            min(_WORK_PER_EDGE_SQUARED * (len(items) + edges.sum()) * self.graph.m, self.most_work)
            / 4
        )
        seed, window = int(self.random.integers(2**31)), len(start.rank)
        schedule = Schedule(
            work, _HOT, _COLD, window, seed, self.deadline, items, np.flatnonzero(edges)
        )
        return Orders(
            self.graph, *native.untangle(self._arguments(start, self.aim.prices(), schedule))
        )

    def keeps_style(self, orders: Orders) -> bool:
        plain = unframed(orders, len(self.groups or ()))
        runs_back = plain.rank[plain.links.head, Y] < plain.rank[plain.links.tail, Y]
        wrong = {"free": runs_back[:0], "upward": runs_back, "quasi-upward": plain.starts_back}
        return not wrong[self.aim.style].any()

    @property
    def lane_axis(self) -> int:
        """Along which groups lie side by side at first."""
        return Y if self.aim.flow == (True, False) else X

    @cached_property
    def plain(self) -> Digraph:
        return without_corners(self.graph, len(self.groups or ()))

    @cached_property
    def dominance(self) -> IntArray:
        graph = self.plain
        return dominance(graph) if any(self.aim.flow) else CLOSING * (graph.tail == graph.head)

    @cached_property
    def entry(self) -> int | None:
        """Where a machine or a program starts. Only a cycle can keep it from coming first."""
        if self.aim.flow_axis is None or self.plain.to_igraph().is_dag():
            return None
        entries = entries_of(self.plain)
        return int(entries[0]) if len(entries) == 1 else None

    @cached_property
    def backward_percent(self) -> IntArray:
        closes, opens = self.dominance == CLOSING, self.dominance == OPENING
        if self.aim.counts_every_edge:
            return np.where(closes, _CLOSING_IF_COUNTED, 100)
        # However many edges reset a machine, its first state stays first.
        return np.select(
            (closes, opens), (_CLOSING * (self.plain.head != self.entry), _OPENING), 100
        )

    @cached_property
    def feedback(self) -> BoolArray:
        return feedback_edges(self.plain, self.backward_percent)

    @property
    def most_work(self) -> float:
        total = min(_BASE_WORK + _WORK_PER_EDGE * self.all_edges, _MOST_WORK)
        return total * self.graph.m / self.all_edges

    def arguments(
        self, orders: Orders, prices: Prices, work: float, hot: float, cold: float
    ) -> Arguments:
        span = np.abs(orders.rank[orders.links.head] - orders.rank[orders.links.tail]).mean()
        affordable = work / (len(orders.rank) * _LEAST_SWEEPS * _WORK_PER_RANK)
        window = max(_LEAST_WINDOW, int(min(affordable, _WINDOW_OVER_SPAN * span)))
        schedule = Schedule(
            work, hot, cold, window, int(self.random.integers(2**31)), self.deadline
        )
        return self._arguments(orders, prices, schedule)

    def grid_arguments(self, orders: Orders) -> Arguments:
        groups, plain = self.groups, self.plain
        frames = (groups.end, groups.of_vertex, group_of_edges(plain, groups)) if groups else ()
        return native.grid_arguments(
            self.graph, orders.jog_count, orders.rank
        ) | native.frame_arguments(*frames)

    def _arguments(self, orders: Orders, prices: Prices, schedule: Schedule) -> Arguments:
        needs = needs_jog(self.graph, orders.jog_count)
        return self.grid_arguments(orders) | native.search_arguments(
            needs, self.backward_percent, self.entry, self._scaled(prices), schedule
        )

    def _scaled(self, prices: Prices) -> Prices:
        return prices._replace(
            before_entry=min(prices.before_entry, _ALL_BEFORE_ENTRY / self.plain.n)
        )

    def _with_frames(self, groups: Groups) -> Orders:
        """From a grid without frames in which a hub keeps each group together."""
        plain, prices, found = self.plain, self.aim.prices(), []
        hubs = with_hubs(plain, groups)
        for _ in range(_FRAMED_RUNS if plain.m <= _UNTANGLED_UP_TO else 1):
            aim = replace(self.aim, keeps_planar=False)
            flat = Search(
                hubs, aim, _FRAMED_RUNS * max(self.all_edges, hubs.m), self.random, self.deadline
            )
            flat.dominance = np.pad(self.dominance, (0, hubs.m - plain.m))
            flat.entry = None  # the hubs come first
            start = in_lanes(flat.orders().of_subgraph(plain), groups, self.lane_axis)
            found.append(self._annealed(start, prices, _HOT, share=1))
            if self.deadline.expired:
                break
        return min(found, key=lambda orders: self.cost(orders, prices))

    def _with_crossings(self) -> Orders:
        """Few crossings, among the drawings with the fewest edges against the flow."""
        graph, prices = self.graph, self.aim.prices()
        layers = self._layered()
        guides = [self._start(self._flowing)] if self._is_planar else []
        if graph.m > _GUIDED_FROM and not self.deadline.expired:
            guides.append(self._start(lambda graph: unfolded(graph, self.feedback, self.random)))
        guide = min(filter(None, guides), key=lambda orders: orders.crossings, default=layers)
        # A move in a dense graph changes many crossings at once, so it needs more heat.
        runs = [(layers, prices, _HOT * max(1, graph.m / graph.n - 1))]
        if guide.crossings < layers.crossings:
            guided = guide, prices if guide.crossings else self.aim.planar_prices(), _WARM
            is_hopeless = graph.m > _GUIDED_FROM and layers.crossings > _HOPELESS * guide.crossings
            runs = [guided] if is_hopeless else [*runs, guided]
        found = [self._annealed(*run, share=1 / len(runs)) for run in runs]
        return min(found, key=lambda orders: self.cost(orders, prices))

    def _without_crossings(self) -> Orders | None:
        """No crossing, and then few edges against the flow; if that is the aim and can be had."""
        aim, found = self.aim, []
        if not aim.keeps_planar or is_known_to_cross(self.graph):
            return None
        # A run that removes every crossing makes the planarity test needless, and so OGDF's start.
        untouched = self.random.bit_generator.state
        for _ in range(min(_UNTANGLING_RUNS, _UNTANGLED_UP_TO // self.graph.m)):
            straight = self._annealed(self._layered(), aim.prices(_EAGER), _HOT)
            if not straight.crossings:
                return straight
            gentle = self._annealed(straight, aim.prices(_EAGER, _BACKWARD_TO_UNTANGLE), _HOT)
            found += [] if gentle.crossings else [gentle]
        if not found and not self._is_planar:
            self.random.bit_generator.state = untouched  # as if the test had come first
            return None
        start = self._flowing(self.graph)
        if start is None and not found:
            start = papers_drawing(self.graph, self.random, self.deadline)
            if start is not None and 2 * start.backward(Y) > self.graph.m:
                start = start.mirrored(Y)
        prices = aim.planar_prices()
        if start is not None:
            found.append(self._annealed(start, prices, _HOT))
        return min(found, key=lambda orders: self.cost(orders, prices), default=None)

    def _layered(self) -> Orders:
        orders = self._start(lambda graph: layered(graph, self.feedback, self.random))
        assert orders is not None
        return orders

    def _flowing(self, graph: Digraph) -> Orders | None:
        from .planar_start import flowing  # here, for a quicker start

        return flowing(graph, self.feedback, self.random)

    @cached_property
    def _is_planar(self) -> bool:
        return planar_rotation(self.graph) is not None

    def _start(self, along_y: Callable[[Digraph], Orders | None]) -> Orders | None:
        """At most one jog on an edge, and the flow and the style kept, whatever that crosses."""
        is_sideways = self.aim.flow_axis == X
        orders = along_y(self.graph.with_edges_turned(np.full(self.graph.m, is_sideways)))
        if orders is None:
            return None
        if is_sideways:
            orders = orders.transposed().mirrored(X)
        orders = orders.with_jogs_up_to(1)
        if self.aim.style == "quasi-upward":
            orders = orders.with_corner_jogs(self.feedback & (orders.jog_count == 0))
        for axis in np.flatnonzero(self.aim.flow).tolist():
            orders = in_flow_order(orders, self.feedback, axis)
        return orders

    def _annealed(self, start: Orders, prices: Prices, hot: float, share: float = 1 / 2) -> Orders:
        work = share * min(_WORK_PER_EDGE_SQUARED * self.graph.m**2, self.most_work)
        return Orders(self.graph, *native.untangle(self.arguments(start, prices, work, hot, _COLD)))

    def cost(self, orders: Orders, prices: Prices) -> float:
        """What the search has lowered. The ink is left out, and a frame counts like any line."""
        own = self._scaled(prices)._replace(ink=0, frame=1)
        return native.cost(self.grid_arguments(orders), self.backward_percent, self.entry, own)
