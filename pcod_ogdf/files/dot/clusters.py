"""Turns DOT's clusters into groups, and lets fdp's edges end at them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...model.errors import warn
from ...model.groups import Path
from ..builder import Builder
from ..limits import quoted
from . import attributes
from .attributes import Item

_SHOWN_ONCE = ("label", "bgcolor", "URL", "href", "tooltip")  # though clusters inherit them


def add_clusters(builder: Builder, parsed: dict[str, Any]) -> list[Path]:
    """Add the clusters' styles to the builder, and return the path of each node.

    A node that two clusters name stays in the first, as it does for Graphviz.
    """
    paths: list[Path] = [()] * len(parsed["nodes"])

    def add(above: dict[str, Any], path: Path) -> None:
        """Add the clusters inside a graph or a cluster with this path."""
        for cluster in _clusters(above):
            name, inner = cluster["name"], (*path, cluster["name"])
            left_out = set(_SHOWN_ONCE).intersection(cluster["inherited"])
            given = {key: value for key, value in cluster["given"].items() if key not in left_out}
            builder.unshown.place = f"cluster {quoted(name)}"
            item = Item(given, {"G": name}, builder.unshown)
            builder.groups[inner] = attributes.of_cluster(item, cluster["inherited"])
            for v in cluster["members"]:
                if paths[v] == path:
                    paths[v] = inner
                elif paths[v][: len(path)] == path:
                    both = f"{quoted(str(paths[v][len(path)]))} and {quoted(name)}"
                    node = quoted(parsed["nodes"][v][0])
                    warn(f"the clusters {both} overlap: {node} is only in the first")
            add(cluster, inner)

    add(parsed, ())
    return paths


def end_edges_at_frames(parsed: dict[str, Any]) -> None:
    """Under fdp, remove the nodes that are named like clusters, and end their edges at the frames.

    For dot, such a node is just a node.
    """
    clusters = {s["name"]: s["members"] for s in all_subgraphs(parsed) if s["is_cluster"]}
    names = [name for name, _ in parsed["nodes"]]
    member_for = {}  # for each node that means a cluster, the member that takes its edges
    for v in (v for v, name in enumerate(names) if name in clusters):
        members = [u for u in clusters[names[v]] if names[u] not in clusters]
        if members and v not in clusters[names[v]]:
            member_for[v] = members[0]
    layout = parsed["given"].get("layout")
    if member_for and layout is None and not parsed["directed"]:
        warn(
            f"{quoted(names[min(member_for)])} is drawn as a node; if it means the cluster of that "
            "name, add layout=fdp"
        )
    if not member_for or layout != "fdp":
        return
    kept = [v for v in range(len(names)) if v not in member_for]
    number = {v: i for i, v in enumerate(kept)}
    parsed["nodes"] = [parsed["nodes"][v] for v in kept]
    for subgraph in all_subgraphs(parsed):
        subgraph["members"] = [number[v] for v in subgraph["members"] if v in number]
    for edge in parsed["edges"]:
        for end, key in enumerate(("ltail", "lhead")):
            if edge[end] in member_for:
                edge[2][key] = names[edge[end]]
            edge[end] = number[member_for.get(edge[end], edge[end])]


def _clusters(above: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the outermost clusters inside a graph or a subgraph."""
    for subgraph in above["subgraphs"]:
        if subgraph["is_cluster"]:
            yield subgraph
        else:
            yield from _clusters(subgraph)


def all_subgraphs(above: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the subgraphs at any depth, each before those inside it."""
    for subgraph in above["subgraphs"]:
        yield subgraph
        yield from all_subgraphs(subgraph)
