"""The search for a component's two orders: which starts are tried, at which costs, for how long.

Needs a connected graph. Guarantees: a style is kept exactly, and with `keeps_planar` there is no
crossing if a 4-modal embedding is found. Only such a graph may have an edge with several jogs. A
flow runs towards higher ranks. Unless planarity forbids it, no edge of an acyclic graph runs back,
and if `back_edges` are given, exactly those do.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...deadline import Deadline
from ...model.arrays import BoolArray, FloatArray, IntArray, ints
from ...model.digraph import Digraph
from ...model.groups import Groups
from ...native import grid as native
from ...native.grid import Arguments, Costs, EdgeFactors, Schedule
from ...native.planarity import is_known_to_cross, planar_rotation
from ..spacing.framed import without_corners
from ..spacing.room import emphasis_of
from .cycles import CLOSING, OPENING, dominance, entries_of, feedback_edges
from .frames import group_of_edges, in_strips, unframed, with_hubs
from .orders import GridOrders, X, Y, needs_jog
from .pendants import Pendants
from .starts import in_flow_order, layered, papers_drawing, unfolded

# Costs count in crossings. Each of the two large ones outweighs all that are smaller.
_FORBIDDEN, _FIRST_AIM = 1e10, 1e5
_JOG, _FURTHER_JOG = 0.7, 8.0  # an edge takes two more bends if that saves a crossing
_INK = 0.01  # just enough to draw neighbours together
# With weights, what an average edge pays for passing all vertices along one axis. More would add
# crossings, so it is more only where there can be none.
_SPAN, _PLANAR_SPAN = 1.0, 3.0
_FRAME = 1.5  # so an edge passes through a foreign frame only if that saves over three crossings
_BEFORE_ENTRY, _ALL_BEFORE_ENTRY = 1.5, 20  # for a vertex that precedes the only entry; for all
_EAGER = 3.0  # a crossing's cost where none should be left
_BACKWARD_TO_UNTANGLE = 1.35  # so there, two edges may turn back to remove one crossing
# With weights, that cost for a median edge falls by steps, so that light edges turn back first.
_BACKWARD_BY_STEPS = (20, 6, 2, 0.6, 0.2)
# In percent of another edge's cost. A program's loop should close at its end, not at its head.
_CLOSING, _CLOSING_IF_COUNTED = 30, 95
_OPENING = 250  # and the only way to a vertex should not be the edge that runs back
_COMPULSORY = 1_000_000  # for an edge whose direction is given; nothing else makes up for it
_ALL_WEIGHTS = 5_000_000  # at most, so that all edges together cost less than one forbidden thing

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
    weighs_back_edges: bool = False  # light edges run back first, even if none are given
    minds_bends: bool = True
    style: str = "free"
    junctions: bool = False

    @property
    def flow(self) -> tuple[bool, bool]:
        """Whether edges should run on, along X and along Y."""
        return self.flow_axis == X, self.flow_axis == Y or self.style != "free"

    def costs(self, crossing: float = 1, backward: float = _FIRST_AIM) -> Costs:
        """Return the search's costs, with these for a crossing and for an edge that runs back."""
        along_x, along_y = (backward * (self.flow_axis == axis) for axis in (X, Y))
        return Costs(
            crossing=crossing,
            junction=_JOG * (self.minds_bends and not self.junctions),
            jog=_JOG * self.minds_bends,
            further_jog=_FURTHER_JOG,
            ink=_INK,
            span=_SPAN,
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

    def planar_costs(self) -> Costs:
        """Return the costs under which a drawing without crossings stays so."""
        return self.costs(crossing=_FORBIDDEN)._replace(span=_PLANAR_SPAN)


@dataclass(eq=False)
class Search:
    """The search for one component.

    ``all_edges`` counts all components, so that a great many small ones stay fast.
    """

    graph: Digraph
    aim: Aim
    all_edges: int
    random: np.random.Generator
    deadline: Deadline
    groups: Groups | None = None  # then the graph has their corners, and need not be connected
    # These two are for the edges without the frames' sides.
    weights: FloatArray | None = None
    back_edges: BoolArray | None = None

    def orders(self) -> GridOrders:
        """Search for the whole grid."""
        if self.groups:
            return self._with_frames(self.groups)
        # Loops and pendant trees never need a crossing, so only the core is searched.
        pendants = Pendants.of(self.graph, self.back_edges)
        core = GridOrders(pendants.core, ints([]), ints([[0, 0]]))
        if pendants.core.m:
            search = replace(self, graph=pendants.core)
            if self.weights is not None:
                search.weights = self.weights[pendants.edges]
            if self.back_edges is not None:
                search.back_edges = self.back_edges[pendants.edges]
            # The flow may enter through a pendant.
            search.dominance = self.dominance[pendants.edges]
            search.entry = None if self.entry is None else pendants.root_of(self.entry)
            core = search._without_crossings() or search._with_crossings()
        return pendants.restored(core, self.aim.flow, self.weights)

    def with_free_items(
        self, start: GridOrders, vertices: BoolArray, edges: BoolArray
    ) -> GridOrders:
        """Anneal a grid in which only these vertices move, and the jogs of these edges."""
        items = np.flatnonzero(np.append(vertices, edges.repeat(start.jog_count)))
        if not len(items) and not edges.any():
            return start
        free = len(items) + edges.sum()
        work = min(_WORK_PER_EDGE_SQUARED * free * self.graph.m, self.most_work) / 4
        seed, window = int(self.random.integers(2**31)), len(start.rank)
        schedule = Schedule(
            work, _HOT, _COLD, window, seed, self.deadline, items, np.flatnonzero(edges)
        )
        return GridOrders(
            self.graph, *native.untangle(self._arguments(start, self.aim.costs(), schedule))
        )

    def shortened(self, planar: GridOrders) -> GridOrders:
        """Anneal a grid without crossings for short edges alone: it gains no crossing or bend."""
        costs = self.aim.planar_costs()._replace(jog=_FIRST_AIM, further_jog=_FIRST_AIM)
        return self._annealed(planar, costs, _HOT)

    def keeps_style(self, orders: GridOrders) -> bool:
        """Tell whether a grid is upward or quasi-upward, if the aim asks for that."""
        plain = unframed(orders, len(self.groups or ()))
        runs_back = plain.rank[plain.links.head, Y] < plain.rank[plain.links.tail, Y]
        wrong = {"free": runs_back[:0], "upward": runs_back, "quasi-upward": plain.starts_back}
        return not wrong[self.aim.style].any()

    @property
    def strip_axis(self) -> int:
        """The axis along which groups lie side by side at first."""
        return Y if self.aim.flow == (True, False) else X

    @cached_property
    def plain(self) -> Digraph:
        """The graph without its frames' corners and sides."""
        return without_corners(self.graph, len(self.groups or ()))

    @cached_property
    def dominance(self) -> IntArray:
        """For each edge, whether it is `CLOSING` or `OPENING`; see `cycles.dominance`."""
        graph = self.plain
        return dominance(graph) if any(self.aim.flow) else CLOSING * (graph.tail == graph.head)

    @cached_property
    def entry(self) -> int | None:
        """The vertex where a machine or a program starts, if a cycle may keep it from the top."""
        if self.aim.flow_axis is None or self.plain.to_igraph().is_dag():
            return None
        entries = entries_of(self.plain)
        return int(entries[0]) if len(entries) == 1 else None

    @cached_property
    def backward_percent(self) -> IntArray:
        """What each edge pays for running back, in percent of the usual cost."""
        if self.back_edges is not None:
            return self._percent_by_weight() + ~self.back_edges  # on a tie, the given ones win
        if self.weights is not None and self.aim.weighs_back_edges:
            return self._percent_by_weight() + 1
        closes, opens = self.dominance == CLOSING, self.dominance == OPENING
        if self.aim.counts_every_edge:
            return np.where(closes, _CLOSING_IF_COUNTED, 100)
        # However many edges reset a machine, its first state stays first.
        return np.select(
            (closes, opens), (_CLOSING * (self.plain.head != self.entry), _OPENING), 100
        )

    def _percent_by_weight(self) -> IntArray:
        """Return each edge's weight in percent of the median, or of more if some are huge."""
        weights = np.ones(self.plain.m) if self.weights is None else self.weights
        typical = np.median(weights[weights > 0]) if weights.any() else 1
        unit = max(typical / 100, weights.sum() / _ALL_WEIGHTS)
        return ints(np.ceil(weights / unit))

    @cached_property
    def factors(self) -> EdgeFactors:
        """What each edge pays, if any of them may run back."""
        length = np.full(self.graph.m, 100)
        if self.weights is not None:
            length[: self.plain.m] = np.rint(100 * emphasis_of(self.weights))
        return EdgeFactors(self.backward_percent, length)

    @cached_property
    def feedback(self) -> BoolArray:
        """The edges that run back in the starts."""
        if self.back_edges is not None:
            return self.back_edges
        return feedback_edges(self.plain, self.backward_percent)

    @property
    def most_work(self) -> float:
        """This component's share of the work that one phase may take."""
        total = min(_BASE_WORK + _WORK_PER_EDGE * self.all_edges, _MOST_WORK)
        return total * self.graph.m / self.all_edges

    def arguments(
        self, orders: GridOrders, costs: Costs, work: float, hot: float, cold: float
    ) -> Arguments:
        """Describe a run of the annealer over all items, with a window that suits the work."""
        span = np.abs(orders.rank[orders.links.head] - orders.rank[orders.links.tail]).mean()
        affordable = work / (len(orders.rank) * _LEAST_SWEEPS * _WORK_PER_RANK)
        window = max(_LEAST_WINDOW, int(min(affordable, _WINDOW_OVER_SPAN * span)))
        schedule = Schedule(
            work, hot, cold, window, int(self.random.integers(2**31)), self.deadline
        )
        return self._arguments(orders, costs, schedule)

    def grid_arguments(self, orders: GridOrders) -> Arguments:
        """Describe a grid and its frames to the native code."""
        groups, plain = self.groups, self.plain
        frames = (groups.end, groups.of_vertex, group_of_edges(plain, groups)) if groups else ()
        return native.grid_arguments(
            self.graph, orders.jog_count, orders.rank
        ) | native.frame_arguments(*frames)

    def _arguments(self, orders: GridOrders, costs: Costs, schedule: Schedule) -> Arguments:
        """Describe a run. If the flow is its first aim, given back edges stay as they are."""
        factors, given = self.factors, self.back_edges
        is_first_aim = max(costs.backward_x, costs.backward_y) >= _FIRST_AIM
        if given is not None and is_first_aim and self._has_given_back_edges(orders):
            factors = factors._replace(backward_percent=np.where(given, -_COMPULSORY, _COMPULSORY))
        return (
            self.grid_arguments(orders)
            | native.cost_arguments(self._scaled(costs), factors, self.entry)
            | native.schedule_arguments(schedule, needs_jog(self.graph, orders.jog_count))
        )

    def _has_given_back_edges(self, orders: GridOrders) -> bool:
        rank, graph = orders.rank[:, self.aim.flow_axis], self.plain
        return bool(((rank[graph.head] < rank[graph.tail]) == self.back_edges).all())

    def _scaled(self, costs: Costs) -> Costs:
        """Fit the costs that are paid for each vertex to the number of vertices."""
        n = self.plain.n
        return costs._replace(
            before_entry=min(costs.before_entry, _ALL_BEFORE_ENTRY / n),
            span=0 if self.weights is None else costs.span / n,
        )

    def _with_frames(self, groups: Groups) -> GridOrders:
        """Search with frames, from a grid without any in which a hub keeps each group together."""
        plain, costs, found = self.plain, self.aim.costs(), []
        hubs, aim = with_hubs(plain, groups), replace(self.aim, keeps_planar=False)
        all_edges, spokes = _FRAMED_RUNS * max(self.all_edges, hubs.m), (0, hubs.m - plain.m)
        flat = Search(hubs, aim, all_edges, self.random, self.deadline)
        flat.dominance = np.pad(self.dominance, spokes)
        flat.entry = None  # the hubs come first
        if self.weights is not None:
            flat.weights = np.pad(self.weights, spokes, "median")
        if self.back_edges is not None:
            flat.back_edges = np.pad(self.back_edges, spokes)
        for _ in range(_FRAMED_RUNS if plain.m <= _UNTANGLED_UP_TO else 1):
            start = in_strips(flat.orders().of_subgraph(plain), groups, self.strip_axis)
            found.append(self._annealed(start, costs, _HOT, share=1))
            if self.deadline.expired:
                break
        return min(found, key=lambda orders: self.cost(orders, costs))

    def _with_crossings(self) -> GridOrders:
        """Search for few crossings, among the drawings with the least against the flow."""
        graph, costs = self.graph, self.aim.costs()
        layers = self._layered()
        if self.back_edges is not None and graph.m <= _GUIDED_FROM:
            # If a small graph loses all its crossings at once, OGDF need not be loaded.
            first = self._annealed(layers, self.aim.costs(_EAGER), _HOT, share=1 / 4)
            if not first.crossings:
                return self._annealed(first, self.aim.planar_costs(), _WARM)
        guides = [self._start(self._flowing)] if self._is_planar else []
        if graph.m > _GUIDED_FROM and not self.deadline.expired:
            guides.append(self._start(lambda graph: unfolded(graph, self.feedback, self.random)))
        guide = min(filter(None, guides), key=lambda orders: orders.crossings, default=layers)
        # A move in a dense graph changes many crossings at once, so it needs more heat.
        runs = [(layers, costs, _HOT * max(1, graph.m / graph.n - 1))]
        if guide.crossings < layers.crossings:
            guided = guide, costs if guide.crossings else self.aim.planar_costs(), _WARM
            is_hopeless = graph.m > _GUIDED_FROM and layers.crossings > _HOPELESS * guide.crossings
            runs = [guided] if is_hopeless else [*runs, guided]
        found = [self._annealed(*run, share=1 / len(runs)) for run in runs]
        return min(found, key=lambda orders: self.cost(orders, costs))

    def _without_crossings(self) -> GridOrders | None:
        """Search for no crossing, and then for little against the flow.

        Returns None if that is not the aim, or can't be had.
        """
        aim, found = self.aim, []
        if not aim.keeps_planar or is_known_to_cross(self.graph):
            return None
        # A run that removes every crossing makes the planarity test needless, and so OGDF's start.
        untouched = self.random.bit_generator.state
        for _ in range(min(_UNTANGLING_RUNS, _UNTANGLED_UP_TO // self.graph.m)):
            straight = self._annealed(self._layered(), aim.costs(_EAGER), _HOT)
            if not straight.crossings:
                return straight
            if (untangled := self._untangled(straight)) is not None:
                found.append(untangled)
        if not found and not self._is_planar:
            self.random.bit_generator.state = untouched  # as if the test had come first
            return None
        start = self._flowing(self.graph)
        if start is None and not found:
            start = papers_drawing(self.graph, self.random, self.deadline)
            if start is not None and 2 * start.backward(Y) > self.graph.m:
                start = start.mirrored(Y)
        costs = aim.planar_costs()
        if start is not None:
            found.append(self._annealed(start, costs, _HOT))
        return min(found, key=lambda orders: self.cost(orders, costs), default=None)

    def _untangled(self, orders: GridOrders) -> GridOrders | None:
        """Let edges turn back until no crossing is left, or else return None."""
        if self.weights is None or self.back_edges is None:
            orders = self._annealed(orders, self.aim.costs(_EAGER, _BACKWARD_TO_UNTANGLE), _HOT)
            return None if orders.crossings else orders
        for backward in _BACKWARD_BY_STEPS:
            orders = self._annealed(orders, self.aim.costs(_EAGER, backward), _HOT, share=1 / 4)
            if not orders.crossings:
                return self._annealed(orders, self.aim.planar_costs(), _HOT, share=1 / 4)
        return None

    def _layered(self) -> GridOrders:
        orders = self._start(lambda graph: layered(graph, self.feedback, self.random))
        assert orders is not None
        return orders

    def _flowing(self, graph: Digraph) -> GridOrders | None:
        from .planar_start import flowing  # here, for a quicker start

        return flowing(graph, self.feedback, self.random)

    @cached_property
    def _is_planar(self) -> bool:
        return planar_rotation(self.graph) is not None

    def _start(self, along_y: Callable[[Digraph], GridOrders | None]) -> GridOrders | None:
        """Turn a start whose flow runs along Y into one for our aim.

        It has at most one jog on an edge, and keeps the flow and the style, whatever that crosses.
        """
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
            orders = in_flow_order(orders, self.feedback, axis, self.back_edges is not None)
        return orders

    def _annealed(
        self, start: GridOrders, costs: Costs, hot: float, share: float = 1 / 2
    ) -> GridOrders:
        """Anneal a grid, with this share of the work."""
        work = share * min(_WORK_PER_EDGE_SQUARED * self.graph.m**2, self.most_work)
        return GridOrders(
            self.graph, *native.untangle(self.arguments(start, costs, work, hot, _COLD))
        )

    def cost(self, orders: GridOrders, costs: Costs) -> float:
        """Count what the search has lowered, without the ink. A frame counts like any line."""
        exact = self._scaled(costs)._replace(ink=0, frame=1)
        return native.cost(
            self.grid_arguments(orders) | native.cost_arguments(exact, self.factors, self.entry)
        )
