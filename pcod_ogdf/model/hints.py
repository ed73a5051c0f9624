"""How an author has arranged a graph, and the attributes in which `read_graph` keeps that.

They have names of their own, so that a user's ``weight`` or ``rank`` is never taken for one.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import igraph

from .arrays import FloatArray
from .groups import LOOKS, Path

DEFAULT_LEVELS = "levels"  # of the graph: "auto", which marks it as read from DOT
SETTINGS = "dot_settings"  # of the graph: those of Graphviz's switches that are on, as words

# Of vertices. A rank is a tuple of a subgraph's number, its kind such as "same", and the path of
# the cluster that it stands in.
RANKS, GROUP, ORDERING = "dot_ranks", "dot_group", "dot_ordering"

CONSTRAINT, WEIGHT, MINLEN = "dot_constraint", "dot_weight", "dot_minlen"  # of edges
COMPASS = "dot_tail_compass", "dot_head_compass"
POINTS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")


@dataclass(frozen=True, eq=False)
class Hints:
    settings: Sequence[str]
    clusters: Sequence[Path]  # in the order of the file
    ranks: Sequence[tuple[str, Path, list[int]]]  # a kind, a cluster, and the members
    group: Sequence[int]  # for each vertex, or -1
    ordering: Sequence[str]  # "in", "out" or ""
    constrains: Sequence[bool]  # for each edge
    weight: Sequence[int]
    minlen: Sequence[int]
    numbers: FloatArray | None = None  # the levels that a caller has given, or NaN

    @staticmethod
    def of(graph: igraph.Graph, numbers: FloatArray | None = None) -> Hints:
        """A caller's ``numbers`` replace what the file says about levels."""

        def column(items: Any, name: str, usual: Any, is_used: bool = True) -> list[Any]:
            given = items[name] if is_used and name in items.attributes() else [None] * len(items)
            return [own if type(own) is type(usual) else usual for own in given]

        own = {name: graph[name] for name in graph.attributes()}
        is_ranked, members = numbers is None, defaultdict(list)
        for v, ranks in enumerate(column(graph.vs, RANKS, (), is_ranked)):
            for rank in ranks:
                members[rank].append(v)
        names: dict[str, int] = {"": -1}
        return Hints(
            str(own.get(SETTINGS, "")).split(),
            list(own[LOOKS]) if isinstance(own.get(LOOKS), Mapping) else [],
            [
                (kind, path, members[i, kind, path])
                for i, kind, path in sorted(members, key=lambda r: r[0])
            ],
            [names.setdefault(name, len(names)) for name in column(graph.vs, GROUP, "")],
            [word if word in ("in", "out") else "" for word in column(graph.vs, ORDERING, "")],
            column(graph.es, CONSTRAINT, True, is_ranked),
            column(graph.es, WEIGHT, 1),
            column(graph.es, MINLEN, 1, is_ranked),
            numbers,
        )

    def orders(self, v: int, dart: int) -> bool:
        """Whether the ends of the dart's kind at its vertex must lie in the order of the edges."""
        return self.ordering[v] == ("out", "in")[dart % 2]

    def are_grouped(self, u: int, v: int) -> bool:
        return self.group[u] == self.group[v] >= 0

    @property
    def used(self) -> list[str]:
        """The names in DOT of those that arrange something."""
        found = {
            "rank": any(len(members) > 1 or kind != "same" for kind, _, members in self.ranks),
            "ordering": any(self.ordering),
            "group": max(self.group, default=-1) >= 0,
            "constraint": not all(self.constrains),
            "minlen": any(length != 1 for length in self.minlen),
            "weight": self.has_main_edges,
        }
        return [name for name, is_used in found.items() if is_used]

    @property
    def has_main_edges(self) -> bool:
        """Whether weights set some edges off from usual ones. Many different weights are data."""
        weights = set(self.weight)
        return 1 in weights and 1 < len(weights) <= 3
