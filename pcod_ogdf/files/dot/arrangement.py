"""Reads the attributes with which an author arranges a graph on dot's levels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ... import attributes as names
from ...model.groups import Path
from ...style.marks import POINTS_PER_INCH
from .attributes import Item, number_in
from .labels import Text

_KINDS = ("same", "min", "source", "max", "sink")
_MOST_WEIGHT, _MOST_MINLEN = 1000, 100  # more would change nothing but Graphviz's time
_FARTHEST = 1e12  # points; a position beyond it is a mistake, and may be infinite
_COORDINATE = r"\s*([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*"
_POSITION = re.compile(f"{_COORDINATE},{_COORDINATE}")


def of_graph(given: dict[str, Any]) -> dict[str, Any]:
    """Return the graph's hints for a layered drawing."""
    settings = ["newrank"] if _is_true(given.get("newrank")) else []
    if given.get("TBbalance") in ("min", "max"):
        settings.append(given["TBbalance"])
    hints = {names.DEFAULT_LEVELS: "auto"}
    if settings:
        hints[names.SETTINGS] = " ".join(settings)
    return hints


def of_nodes(parsed: dict[str, Any]) -> list[dict[str, Any]]:
    """Return each node's hints: its ranks, its group, its ordering and its position."""
    found: list[dict[str, Any]] = [{} for _ in parsed["nodes"]]
    for hints, (_, given) in zip(found, parsed["nodes"], strict=True):
        if "group" in given:
            hints[names.GROUP] = given["group"]
        if (ordering := parsed["given"].get("ordering") or given.get("ordering")) in ("in", "out"):
            hints[names.ORDERING] = ordering
    for v, position in _positions(parsed):
        found[v][names.POSITION] = position
    has_new_ranking = _is_true(parsed["given"].get("newrank"))
    for number, (subgraph, path) in enumerate(_subgraphs(parsed, ())):
        kind, ordering = (subgraph["given"].get(key) for key in ("rank", "ordering"))
        for hints in (found[v] for v in subgraph["members"]):
            # Only Graphviz's new ranking reads a cluster's own rank.
            if kind in _KINDS and (has_new_ranking or not subgraph["is_cluster"]):
                hints[names.RANKS] = (*hints.get(names.RANKS, ()), (number, kind, path))
            if ordering in ("in", "out"):
                hints.setdefault(names.ORDERING, ordering)
    return found


def of_edge(edge: Item, ends: tuple[Text, Text]) -> dict[str, Any]:
    """Return an edge's hints. ``ends`` has the labels of its tail and its head."""
    hints: dict[str, Any] = {}
    if "constraint" in edge.given and not _is_true(edge.given["constraint"]):
        hints[names.CONSTRAINT] = False
    if (weight := edge.number("weight")) is not None:
        hints[names.DOT_WEIGHT] = int(min(max(weight, 0), _MOST_WEIGHT))
    if (minlen := edge.number("minlen")) is not None:
        hints[names.MINLEN] = int(min(max(minlen, 0), _MOST_MINLEN))
    for key, name, label in zip(("tailport", "headport"), names.COMPASS, ends, strict=True):
        port = edge.given.get(key, "")
        is_cell = port.lower() in label.ports or port.lower() in label.whole
        if not is_cell and (point := port.rpartition(":")[2]) in names.POINTS:
            hints[name] = point
    return hints


def _positions(parsed: dict[str, Any]) -> Iterator[tuple[int, tuple[float, float]]]:
    """Yield the nodes' numbers and positions in points, if the file's engine would read them."""
    graph, nodes = parsed["given"], [given for _, given in parsed["nodes"]]
    pins = (n.get("pos", "").rstrip().endswith("!") or _is_true(n.get("pin")) for n in nodes)
    layout = graph.get("layout", "")
    if layout not in ("neato", "fdp", "nop", "nop1", "nop2") and not any(pins):
        return
    # Authors write inches, and Graphviz, which also writes bb, points.
    unit = 1.0 if "bb" in graph or layout.startswith("nop") else POINTS_PER_INCH
    if (per_inch := number_in(graph, "inputscale")) is not None:
        unit = POINTS_PER_INCH / per_inch if per_inch > 0 else 1.0
    for v, node in enumerate(nodes):
        if found := _POSITION.match(node.get("pos", "")[:200]):
            x, y = unit * float(found[1]), unit * float(found[2])
            if abs(x) + abs(y) < _FARTHEST:
                yield v, (x, y)


def _subgraphs(above: dict[str, Any], path: Path) -> Iterator[tuple[dict[str, Any], Path]]:
    """Yield each subgraph with the path of the innermost cluster that it is, or stands in."""
    for subgraph in above["subgraphs"]:
        inner = (*path, subgraph["name"]) if subgraph["is_cluster"] else path
        yield subgraph, inner
        yield from _subgraphs(subgraph, inner)


def _is_true(value: str | None) -> bool:
    """Return whether Graphviz takes the value for true."""
    word = (value or "").lower()
    return word in ("true", "yes") or (word.isdecimal() and word.strip("0") != "")
