"""Reads the attributes with which an author arranges a graph on dot's levels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model import hints
from ...model.groups import Path
from ..unshown import Unshown
from .attributes import POINTS_PER_INCH, Item
from .labels import Text

POSITION = "dot_pos"

_KINDS = ("same", "min", "source", "max", "sink")
_MOST_WEIGHT, _MOST_MINLEN = 1000, 100  # more would change nothing but Graphviz's time
_FARTHEST = 1e12
_COORDINATE = r"\s*([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*"
_POSITION = re.compile(f"{_COORDINATE},{_COORDINATE}")


def of_graph(given: dict[str, Any]) -> dict[str, Any]:
    balance = given.get("TBbalance", "")
    words = ["newrank"] * _is_true(given.get("newrank")) + [balance] * (balance in ("min", "max"))
    return {hints.DEFAULT_LEVELS: "auto"} | ({hints.SETTINGS: " ".join(words)} if words else {})


def of_nodes(parsed: dict[str, Any]) -> list[dict[str, Any]]:
    found: list[dict[str, Any]] = [{} for _ in parsed["nodes"]]
    for own, (_, given) in zip(found, parsed["nodes"], strict=True):
        if "group" in given:
            own[hints.GROUP] = given["group"]
        if (ordering := parsed["given"].get("ordering") or given.get("ordering")) in ("in", "out"):
            own[hints.ORDERING] = ordering
    for v, position in _positions(parsed):
        found[v][POSITION] = position
    has_new_ranking = _is_true(parsed["given"].get("newrank"))
    for number, (subgraph, path) in enumerate(_subgraphs(parsed, ())):
        kind, ordering = (subgraph["given"].get(key) for key in ("rank", "ordering"))
        for own in (found[v] for v in subgraph["members"]):
            # Only Graphviz's new ranking reads a cluster's own rank.
            if kind in _KINDS and (has_new_ranking or not subgraph["is_cluster"]):
                own[hints.RANKS] = (*own.get(hints.RANKS, ()), (number, kind, path))
            if ordering in ("in", "out"):
                own.setdefault(hints.ORDERING, ordering)
    return found


def of_edge(edge: Item, ends: tuple[Text, Text]) -> dict[str, Any]:
    """``ends`` has the labels of its tail and its head."""
    own: dict[str, Any] = {}
    if "constraint" in edge.given and not _is_true(edge.given["constraint"]):
        own[hints.CONSTRAINT] = False
    if (weight := edge.number("weight")) is not None:
        own[hints.WEIGHT] = int(min(max(weight, 0), _MOST_WEIGHT))
    if (minlen := edge.number("minlen")) is not None:
        own[hints.MINLEN] = int(min(max(minlen, 0), _MOST_MINLEN))
    for key, name, label in zip(("tailport", "headport"), hints.COMPASS, ends, strict=True):
        port = edge.given.get(key, "")
        is_cell = port.lower() in label.ports or port.lower() in label.whole
        if not is_cell and (point := port.rpartition(":")[2]) in hints.POINTS:
            own[name] = point
    return own


def _positions(parsed: dict[str, Any]) -> Iterator[tuple[int, tuple[float, float]]]:
    """In points, if the file's engine reads them. Authors write inches, and Graphviz points."""
    graph, nodes = parsed["given"], [given for _, given in parsed["nodes"]]
    pins = (own.get("pos", "").rstrip().endswith("!") or _is_true(own.get("pin")) for own in nodes)
    layout = graph.get("layout", "")
    if layout not in ("neato", "fdp", "nop", "nop1", "nop2") and not any(pins):
        return
    unit = 1.0 if "bb" in graph or layout.startswith("nop") else POINTS_PER_INCH
    if (per_inch := Item(graph, {}, Unshown()).number("inputscale")) is not None:
        unit = POINTS_PER_INCH / per_inch if per_inch > 0 else 1.0
    for v, own in enumerate(nodes):
        if found := _POSITION.match(own.get("pos", "")[:200]):
            x, y = unit * float(found[1]), unit * float(found[2])
            if abs(x) + abs(y) < _FARTHEST:
                yield v, (x, y)


def _subgraphs(above: dict[str, Any], path: Path) -> Iterator[tuple[dict[str, Any], Path]]:
    """Each with the path of the innermost cluster that it is, or stands in."""
    for subgraph in above["subgraphs"]:
        own = (*path, subgraph["name"]) if subgraph["is_cluster"] else path
        yield subgraph, own
        yield from _subgraphs(subgraph, own)


def _is_true(value: str | None) -> bool:
    word = (value or "").lower()
    return word in ("true", "yes") or (word.isdecimal() and word.strip("0") != "")
