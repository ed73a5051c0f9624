"""What steers the layered engine: an author's arrangement in DOT, and a caller's numbers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import igraph
import numpy as np

from ...attributes import (
    CONSTRAINT,
    DOT_WEIGHT,
    GROUP,
    GROUP_STYLES,
    MINLEN,
    ORDERING,
    RANKS,
    SETTINGS,
)
from ...model.arrays import FloatArray
from ...model.groups import Path

_HEAVIEST = 1000  # dot's weights are integers, and far greater ones overflow in its sums


@dataclass(frozen=True, eq=False)
class Hints:
    """DOT's means of arranging a graph, in the graph's numbers."""

    settings: Sequence[str]  # words for `newrank` and `TBbalance`
    clusters: Sequence[Path]  # in the order of the file
    ranks: Sequence[tuple[str, Path, list[int]]]  # a kind, a cluster, and the members
    group: Sequence[int]  # for each vertex, or -1
    ordering: Sequence[str]  # "in", "out" or ""
    constrains: Sequence[bool]  # for each edge
    weight: Sequence[int]  # for dot
    minlen: Sequence[int]
    numbers: FloatArray | None = None  # the levels that a caller has given, or NaN
    shares: FloatArray | None = None  # weights from data, as shares of the largest

    @staticmethod
    def of(graph: igraph.Graph, numbers: FloatArray | None = None) -> Hints:
        """Read the attributes. A caller's ``numbers`` replace what the file says about levels."""

        def column(items: Any, name: str, usual: Any, is_used: bool = True) -> list[Any]:
            """Read an attribute, with the usual value where it is missing or of another type."""
            given = items[name] if is_used and name in items.attributes() else [None] * len(items)
            return [value if type(value) is type(usual) else usual for value in given]

        of_graph = {name: graph[name] for name in graph.attributes()}
        is_ranked, members = numbers is None, defaultdict(list)
        for v, ranks in enumerate(column(graph.vs, RANKS, (), is_ranked)):
            for rank in ranks:
                members[rank].append(v)
        names: dict[str, int] = {"": -1}
        return Hints(
            str(of_graph.get(SETTINGS, "")).split(),
            list(of_graph[GROUP_STYLES]) if isinstance(of_graph.get(GROUP_STYLES), Mapping) else [],
            [
                (kind, path, members[i, kind, path])
                for i, kind, path in sorted(members, key=lambda r: r[0])
            ],
            [names.setdefault(name, len(names)) for name in column(graph.vs, GROUP, "")],
            [word if word in ("in", "out") else "" for word in column(graph.vs, ORDERING, "")],
            column(graph.es, CONSTRAINT, True, is_ranked),
            column(graph.es, DOT_WEIGHT, 1),
            column(graph.es, MINLEN, 1, is_ranked),
            numbers,
        )

    def without_weights(self) -> Hints:
        """Return the hints with all edges alike."""
        return replace(self, weight=[1] * len(self.weight))

    def with_shares(self, shares: FloatArray) -> Hints:
        """Return the hints with weights from data in place of the author's."""
        return replace(
            self, weight=np.ceil(_HEAVIEST * shares).clip(1).astype(int).tolist(), shares=shares
        )

    def is_ordered(self, v: int, dart: int) -> bool:
        """Tell whether the dart and its like must lie around the vertex in the edges' order."""
        return self.ordering[v] == ("out", "in")[dart % 2]

    def are_grouped(self, u: int, v: int) -> bool:
        """Tell whether two vertices have the same ``group``, and so should be in line."""
        return self.group[u] == self.group[v] >= 0

    @property
    def used(self) -> list[str]:
        """The names in DOT of the hints that arrange something."""
        found = {
            "rank": any(len(members) > 1 or kind != "same" for kind, _, members in self.ranks),
            "ordering": any(self.ordering),
            "group": max(self.group, default=-1) >= 0,
            "constraint": not all(self.constrains),
            "minlen": any(length != 1 for length in self.minlen),
            "weight": self.has_arranging_weights,
        }
        return [name for name, is_used in found.items() if is_used]

    @property
    def has_arranging_weights(self) -> bool:
        """Whether weights set some edges off from usual ones. Many different weights are data."""
        weights = set(self.weight)
        return self.shares is None and 1 in weights and 1 < len(weights) <= 3
