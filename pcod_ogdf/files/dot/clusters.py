"""DOT's clusters as groups, and fdp's edges that end at them."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any

from ...model.groups import Path
from ..builder import Builder
from ..limits import quoted
from . import attributes
from .attributes import Item

_SHOWN_ONCE = ("label", "bgcolor", "URL", "href", "tooltip")  # though clusters inherit them


def add_clusters(builder: Builder, parsed: dict[str, Any]) -> list[Path]:
    """Returns each node's path. One that two clusters name stays in the first, as for Graphviz."""
    paths: list[Path] = [()] * len(parsed["nodes"])

    def add(above: dict[str, Any], path: Path) -> None:
        for cluster in _clusters(above):
            own, name = (*path, cluster["name"]), cluster["name"]
            left_out = set(_SHOWN_ONCE).intersection(cluster["inherited"])
            given = {key: value for key, value in cluster["given"].items() if key not in left_out}
            builder.unshown.place = f"cluster {quoted(name)}"
            item = Item(given, {"G": name}, builder.unshown)
            builder.groups[own] = attributes.of_cluster(item, cluster["inherited"])
            for v in cluster["members"]:
                if paths[v] == path:
                    paths[v] = own
                elif paths[v][: len(path)] == path:
                    both = f"{quoted(str(paths[v][len(path)]))} and {quoted(name)}"
                    node = quoted(parsed["nodes"][v][0])
                    message = f"the clusters {both} overlap: {node} is only in the first"
                    warnings.warn(message, stacklevel=2)
            add(cluster, own)

    add(parsed, ())
    return paths


def end_edges_at_frames(parsed: dict[str, Any]) -> None:
    """For fdp, a node with the name of a cluster is that cluster. For dot it is just a node."""
    clusters = {own["name"]: own["members"] for own in all_subgraphs(parsed) if own["is_cluster"]}
    names = [name for name, _ in parsed["nodes"]]
    stand_in = {}
    for v in (v for v, name in enumerate(names) if name in clusters):
        members = [u for u in clusters[names[v]] if names[u] not in clusters]
        if members and v not in clusters[names[v]]:
            stand_in[v] = members[0]
    layout = parsed["given"].get("layout")
    if stand_in and layout is None and not parsed["directed"]:
        warnings.warn(
            f"{quoted(names[min(stand_in)])} is drawn as a node; if it means the cluster of that "
            "name, add layout=fdp",
            stacklevel=2,
        )
    if not stand_in or layout != "fdp":
        return
    number = {v: i for i, v in enumerate(v for v in range(len(names)) if v not in stand_in)}
    parsed["nodes"] = [parsed["nodes"][v] for v in number]
    for subgraph in all_subgraphs(parsed):
        subgraph["members"] = [number[v] for v in subgraph["members"] if v in number]
    for edge in parsed["edges"]:
        for end, key in enumerate(("ltail", "lhead")):
            if edge[end] in stand_in:
                edge[2][key] = names[edge[end]]
            edge[end] = number[stand_in.get(edge[end], edge[end])]


def _clusters(above: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Other subgraphs only hand on the clusters inside them."""
    for subgraph in above["subgraphs"]:
        yield from (subgraph,) if subgraph["is_cluster"] else _clusters(subgraph)


def all_subgraphs(above: dict[str, Any]) -> Iterator[dict[str, Any]]:
    for subgraph in above["subgraphs"]:
        yield subgraph
        yield from all_subgraphs(subgraph)
