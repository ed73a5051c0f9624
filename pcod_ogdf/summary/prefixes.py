"""Groups from names such as ``pkg.sub.module`` or ``src/lib/a.c``."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

import igraph

from ..model.errors import PCODError
from ..values import column, is_blank
from .graphs import copy_of, regroup, require_count

_SEPARATORS = ("/", "\\", "::", ".")


def group_by_prefix(graph: Any, depth: int | None = None) -> igraph.Graph:
    """Put vertices into nested groups by their names, and shorten their labels to the rest.

    The separator is the first of slash, backslash, ``::`` and dot that any name has. A name that
    is itself a prefix, as a package's is, joins that group. What all names share makes no group.

    Args:
        graph: whatever `draw` takes. It is not modified.
        depth: how deep groups may nest; by default as deep as the names.

    >>> graph = group_by_prefix([("app.ui.menu", "app.db.query"), ("app.main", "app.ui.menu")])
    >>> graph.vs["group_path"], graph.vs["label"]
    ([('ui',), ('db',), ()], ['menu', 'query', 'main'])
    """
    require_count("depth", depth, 1, or_none=True)
    result = copy_of(graph)
    if result.vcount() and "name" not in result.vs.attributes():
        raise PCODError("group_by_prefix needs names; give the vertices the attribute 'name'")
    names = ["" if is_blank(name) else str(name) for name in column(result.vs, "name")]
    separator = next((s for s in _SEPARATORS if any(s in name for name in names)), ".")
    parts = [tuple(filter(None, name.split(separator))) for name in names]
    packages = _packages(parts)
    # What all have in common would only be a frame around everything.
    shared = len(list(takewhile(lambda words: len(set(words)) == 1, zip(*packages, strict=False))))
    paths = [package[shared:][:depth] for package in packages]

    # A group's whole name is that of its package, so a folded vertex can take it.
    styles: dict[Any, dict[str, str]] = {}
    for name, words, path in zip(names, parts, paths, strict=True):
        root = separator if name.startswith(separator) else ""
        while path and path not in styles:
            styles[path] = {"name": root + separator.join(words[: shared + len(path)])}
            path = path[:-1]
    regroup(result, paths, styles)

    labels = column(result.vs, "label")
    for v, (words, path) in enumerate(zip(parts, paths, strict=True)):
        if words and (labels[v] is None or str(labels[v]) == names[v]):
            labels[v] = separator.join(words[shared + len(path) :] or words[-1:])
    result.vs["label"] = labels
    return result


def _packages(parts: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Return for each name the parts before its last, or all of them if it is a package."""
    prefixes = {words[:i] for words in parts for i in range(1, len(words))}
    return [words if words in prefixes else words[:-1] for words in parts]
