"""Layer assignment and crossing minimization, for which we ask Graphviz.

Authors have tuned their files to dot's choices, so it gets the graph with their hints and in their
order. It gets no text of theirs: vertices and groups go by their numbers.

Precondition: undirected edges have a direction.

Postcondition: each vertex has a level, and each vertex and frame a place in the order.
"""

from __future__ import annotations

import json
import math
from bisect import insort
from collections import defaultdict, deque
from collections.abc import Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...deadline import Deadline
from ...model.arrays import BoolArray, FloatArray, IntArray, ints
from ...model.digraph import Digraph
from ...model.errors import BudgetError
from ...model.groups import NO_GROUP, Groups
from ...native import graphviz
from ..grid.cycles import CLOSING, dominance
from ..spacing.diagram import Diagram
from .hints import Hints
from .layered_graph import X

_MEGABYTES, _SECONDS = 1000, 60  # for each run of Graphviz
_CELL = '<td port="p{}" width="16" height="16"></td>'  # without text, no font has to be loaded


@dataclass(frozen=True, eq=False)
class Layering:
    """Levels count from 0 without a gap. On each, vertices and frames sort by their places."""

    level: IntArray
    place: FloatArray
    frame_place: FloatArray

    @staticmethod
    def of(y: FloatArray, place: FloatArray, frame_place: FloatArray) -> Layering:
        """Make a level of each y that a vertex has."""
        return Layering(ints(np.unique(y, return_inverse=True)[1]), place, frame_place)


def by_graphviz(
    graph: Digraph,
    groups: Groups,
    diagram: Diagram,
    hints: Hints,
    back_edges: BoolArray | None,
    deadline: Deadline,
) -> Layering:
    """Let dot choose the levels and their order. Raises `BudgetError` if it fails.

    If ``back_edges`` are given, just these run against the flow, unless the hints say otherwise.
    Turning them must leave no cycle.
    """
    source = _Source(graph, groups, diagram, hints)
    if back_edges is None:
        layering = _with_few_back_edges(source, deadline)
    else:
        # Dot's usual ranking treats a cluster as one block, and would turn more edges round.
        has_new_ranking = source.needs_new_ranking or len(groups) > 0
        layering = _first_that_works(source, back_edges, has_new_ranking, deadline)
    return _from_the_top(layering, source) if source.is_sideways else layering


def _with_few_back_edges(source: _Source, deadline: Deadline) -> Layering:
    """Return the better of up to two layerings, in which cycles close at their ends."""
    graph, hints = source.graph, source.hints
    closing = (dominance(graph) == CLOSING) & (hints.numbers is None)
    counts = np.array(hints.constrains, dtype=bool)

    def runs_back(layering: Layering) -> int:
        return int(((layering.level[graph.head] < layering.level[graph.tail]) & counts).sum())

    # An author who arranges a graph may rely on the edges that dot turns round, and on its usual
    # ranking, which treats a cluster as one block. Those give way only if fewer edges run back.
    is_arranged = bool(hints.used) or not source.diagram.is_shown.all()
    tries = [(closing & (not is_arranged), source.needs_new_ranking)]
    if is_arranged and closing.any():
        tries.append((closing, source.needs_new_ranking))
    elif not is_arranged and len(source.groups) and not source.needs_new_ranking:
        tries.append((closing, True))
    layering = _first_that_works(source, *tries[0], deadline)
    has_more = runs_back(layering) > (closing & (graph.tail != graph.head)).sum()
    if tries[1:] and has_more and not deadline.expired:
        with suppress(BudgetError):  # the first layering will do
            layering = min(layering, _first_that_works(source, *tries[1], deadline), key=runs_back)
    return layering


def _from_the_top(layering: Layering, source: _Source) -> Layering:
    """Mirror each cluster of a sideways flow in whose order nothing has a say, as in a legend.

    Newer versions of dot stack its members from the bottom up. Older ones went from the top down,
    as a reader does.
    """
    graph, groups, place = source.graph, source.groups, layering.place
    is_flat = (layering.level[graph.tail] == layering.level[graph.head]) & (
        graph.tail != graph.head
    )
    has_ordering = np.array(source.hints.ordering, dtype=bool)
    for g in np.flatnonzero(groups.end == np.arange(len(groups)) + 1):  # the innermost ones
        inside = groups.of_vertex == g
        tail, head = inside[graph.tail], inside[graph.head]
        is_tied = np.where(tail == head, tail & is_flat, source.diagram.is_shown)
        if not is_tied.any() and not has_ordering[inside].any():
            place[inside] = 2 * layering.frame_place[g] - place[inside]
    return layering


def _first_that_works(
    source: _Source, turned: BoolArray, has_new_ranking: bool, deadline: Deadline
) -> Layering:
    """Return dot's layering, from as much of the source as it can take.

    It crashes on some labels and ports within a level, and on some ranks that cut through clusters.
    If it gets no clusters, each frame goes where its members are.
    """
    graph, groups = source.graph, source.groups
    for has_clusters, has_details in (True, True), (True, False), (False, False):
        text = "\n".join(source.lines(turned, has_new_ranking, has_clusters, has_details)).encode()
        script = Path(__file__).with_name("layering_script.py")
        seconds = max(1, math.ceil(min(_SECONDS, deadline.remaining)))  # whole ones, of CPU time
        done = graphviz.run(script, [str(graph.n)], text, megabytes=_MEGABYTES, seconds=seconds)
        if done.has_hit_a_limit:
            raise BudgetError(f"Graphviz needs more than {seconds} s or {_MEGABYTES:,} MB")
        if done.status:
            continue
        found = json.loads(done.output)
        table = np.reshape([found[str(v)] for v in range(graph.n)], (-1, 3))
        if not has_clusters or not any(np.ptp(table[members, 0]) for members in source.rows):
            break
    else:
        raise BudgetError(f"Graphviz failed ({done.cause:.100})")
    to_x = (0, -1) if source.is_sideways else (1, 0)
    place = table[:, 1:] @ to_x
    frame_place = [
        (np.reshape(found[f"cluster{g}"], (2, 2)) @ to_x).mean()
        if f"cluster{g}" in found
        else place[groups.holds(g, groups.of_vertex)].mean()
        for g in range(len(groups))
    ]
    return Layering.of(table[:, 0], place, np.array(frame_place))


class _Source:
    """The graph in DOT."""

    def __init__(self, graph: Digraph, groups: Groups, diagram: Diagram, hints: Hints) -> None:
        self.graph, self.groups, self.diagram, self.hints = graph, groups, diagram, hints
        self.is_sideways = diagram.top[X] != 0
        self.needs_new_ranking = "newrank" in hints.settings
        self.statements: dict[int, list[str]] = defaultdict(list)  # by group
        for v, g in enumerate(groups.of_vertex.tolist()):
            if g != NO_GROUP:
                self.statements[g].append(f"{v};")
        for kind, path, members in hints.ranks:
            g, groups_of = groups.number.get(path, NO_GROUP), groups.of_vertex[members]
            g = g if len(groups) and groups.holds(g, groups_of).all() else NO_GROUP
            # The old ranking would take the members out of their clusters.
            self.needs_new_ranking |= bool((groups_of != g).any())
            self.statements[g].append(f"{{rank={kind}; {' '.join(map(str, members))}}}")
        self.needs_new_ranking |= hints.numbers is not None and len(groups) > 0
        self.rows = [members for _, _, members in hints.ranks]  # sets that must share a level
        if (numbers := hints.numbers) is not None:
            values = np.unique(numbers[~np.isnan(numbers)])
            self.rows = [np.flatnonzero(numbers == value).tolist() for value in values]

    def lines(
        self, turned: BoolArray, has_new_ranking: bool, has_clusters: bool, has_details: bool
    ) -> Iterator[str]:
        """Write the graph, with some edges turned. The details are ports and labels."""
        graph, hints, tips = self.graph, self.hints, self.diagram.tips
        is_new = has_new_ranking and has_clusters
        # Dot stops before it routes the edges, and takes the first coordinates that fit its order.
        yield f'digraph {{phase=3; nslimit=0; newrank={is_new}; node [label="", shape=box]'
        if self.is_sideways:
            yield "rankdir=LR"
        yield from (f"TBbalance={word}" for word in ("min", "max") if word in hints.settings)

        # A vertex's ports become a table with a cell for each place across the flow.
        places = [tip.port and tip.port.low[X] + tip.port.high[X] for tip in tips]
        cells: dict[int, list[float]] = defaultdict(list)
        for v, place in zip(graph.vertex.tolist(), places, strict=True):
            if has_details and place is not None and place not in cells[v]:
                insort(cells[v], place)
        for v in range(graph.n):
            attributes = self._table(len(cells[v]))
            if hints.ordering[v]:
                attributes.append(f"ordering={hints.ordering[v]}")
            if hints.group[v] >= 0:
                attributes.append(f"group={hints.group[v]}")
            yield f"{v} [{', '.join(attributes)}]"
        yield from self._clusters("subgraph cluster{} {{" if has_clusters else "{{")

        key = yield from self._numbered_levels()
        for e, ends in enumerate(graph.vertex.reshape(-1, 2).tolist()):
            names = [
                f"{v}:p{cells[v].index(place)}"
                if place is not None and len(cells[v]) > 1
                else str(v)
                for v, place in zip(ends, places[2 * e : 2 * e + 2], strict=True)
            ]
            runs_back = key[ends[0]] > key[ends[1]] if key else turned[e]
            tail, head = names[::-1] if runs_back else names
            attributes = [f"weight={hints.weight[e]}", f"minlen={hints.minlen[e]}"]
            attributes.append(f"constraint={hints.constrains[e]}")
            # A label changes the order, whatever it says.
            if has_details and self.diagram.label[e].any():
                attributes.append(f"label=<<table><tr>{_CELL.format('')}</tr></table>>")
            yield f"{tail} -> {head} [{', '.join(attributes)}]"
        yield "}"

    def _table(self, count: int) -> list[str]:
        """Return the attributes of a vertex that has so many places for ports."""
        row = ("</tr><tr>" if self.is_sideways else "").join(map(_CELL.format, range(count)))
        return [f"shape=plain, label=<<table><tr>{row}</tr></table>>"] if count > 1 else []

    def _clusters(self, opening: str) -> Iterator[str]:
        """Write the nested groups in the file's order, with their members and ranks."""
        inner = defaultdict(list)
        position = {path: i for i, path in enumerate(self.hints.clusters)}
        for g, path in enumerate(self.groups.paths):
            inner[self.groups.parent[g]].append((position.get(path, len(position)), g))

        def body(g: int) -> Iterator[str]:
            for _, h in sorted(inner[g]):
                yield from (opening.format(h), *body(h), "}")
            yield from self.statements[g]

        return body(NO_GROUP)

    def _numbered_levels(self) -> Generator[str, None, list[tuple[float, int]]]:
        """Write a chain of extra nodes that holds the levels which a caller has numbered.

        Returns a key for each vertex. Edges are turned towards the greater one, and so can't
        contradict the chain. A vertex without a number comes just after or before a neighbour.
        """
        numbers = self.hints.numbers
        if numbers is None:
            return []
        for i, members in enumerate(self.rows):
            yield f"{{rank=same; h{i} {' '.join(map(str, members))}}}"
            if i > 0:
                yield f"h{i - 1} -> h{i}"
        key = {v: (x, 0) for v, x in enumerate(numbers.tolist()) if not math.isnan(x)}
        network, waiting = self.graph.to_igraph(), deque(key)
        while waiting:
            x, depth = key[v := waiting.popleft()]
            for way, others in (1, network.successors(v)), (-1, network.predecessors(v)):
                for w in others:
                    if w not in key:
                        key[w] = x, depth + way
                        waiting.append(w)
        return [key.get(v, (0.0, 0)) for v in range(self.graph.n)]
