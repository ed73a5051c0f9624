"""Turns whatever `draw` is given into an igraph graph, without importing the input's library."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import igraph

from ..attributes import LAYOUT
from ..model.errors import PCODError
from ..model.verify import verify
from . import read_graph
from .from_networkx import of_networkx
from .from_rows import of_frame, of_mapping, of_rows

_KINDS = (
    "a graph of igraph, networkx, graphviz, pydot or pygraphviz; OGDF's GraphAttributes; a path; "
    "DOT text; a DataFrame of edges; a list of pairs or triples; or a dictionary of lists"
)
# How a file's content begins, unlike a path.
_OPENING = re.compile(rb"\s*((strict\s+)?(di)?graph\b.*[{[]|<|/\*)", re.IGNORECASE)


def graph_of(given: Any) -> tuple[igraph.Graph, igraph.Layout | None]:
    """Return the input as a graph, and the PCOD that it has brought along, if any.

    The graph carries all that the input does, so it is drawn as the input would be. An
    `igraph.Graph` is returned as it is, not copied.
    """
    graph = _graph(given)
    if LAYOUT in graph.attributes():
        with suppress(PCODError):  # it never was a PCOD, or the graph has changed since
            verify(graph, graph[LAYOUT])
            return graph, graph[LAYOUT]
    return graph, None


def _graph(given: Any) -> igraph.Graph:
    """Return the graph that the reader for this kind of input makes of it."""
    if isinstance(given, igraph.Graph):
        return given
    classes = _classes(given)
    if ("cppyy", "GraphAttributes") in classes:
        return _of_ogdf(given)
    if ("cppyy", "Graph") in classes:
        raise PCODError(
            "an ogdf.Graph is drawn by its attributes; pass ogdf.GraphAttributes(graph)"
        )
    if isinstance(given, list) and len(given) == 1 and _dot_of(given[0]):
        given = given[0]  # pydot's readers return a list
    if dot := _dot_of(given):
        return read_graph(io.StringIO(dot), format="dot")
    if all(hasattr(given, name) for name in ("nodes", "edges", "is_multigraph")):
        return of_networkx(given)
    if isinstance(given, str | bytes):
        return _of_text(given)
    if isinstance(given, os.PathLike | io.IOBase):
        return read_graph(given)  # type: ignore[arg-type]
    if any(name == "DataFrame" for _, name in classes):
        return of_frame(given)
    if isinstance(given, Mapping) and not type(given).__name__.endswith("EdgeView"):
        return of_mapping(given)
    if isinstance(given, Iterable) and getattr(given, "ndim", None) != 0:
        return of_rows(given)
    raise PCODError(f"the graph must be {_KINDS}; not a {type(given).__name__}")


def _classes(given: Any) -> set[tuple[str, str]]:
    """Return the library and the name of the object's class, and of each of its bases."""
    return {(str(cls.__module__).partition(".")[0], cls.__name__) for cls in type(given).__mro__}


def _dot_of(given: Any) -> str | None:
    """Return the DOT text of a graph of pygraphviz, pydot or graphviz, or else None."""
    classes = _classes(given)
    if ("pygraphviz", "AGraph") in classes:
        return str(given.string())
    if {("pydot", "Graph"), ("pydotplus", "Graph")} & classes:
        return str(given.to_string())
    if not any(library == "graphviz" for library, _ in classes) or not hasattr(given, "source"):
        return None
    # The engine is no part of the text, but it tells whether positions count.
    body, brace, rest = str(given.source).rpartition("}")
    engine = getattr(given, "engine", None)
    if engine in ("neato", "fdp") and brace and not re.search(r"\blayout\s*=", body):
        body += f"\nlayout={engine}\n"
    return body + brace + rest


def _of_text(given: str | bytes) -> igraph.Graph:
    """Return the graph in a text that is a file's content, or else a path."""
    data = given.encode(errors="surrogatepass") if isinstance(given, str) else given
    if b"\n" in data or (_OPENING.match(data[:2000]) and not os.path.exists(given)):
        return read_graph(io.StringIO(given) if isinstance(given, str) else io.BytesIO(given))
    # Only `read_graph` and the command take a dash for standard input.
    return read_graph(os.path.join(os.curdir, "-") if data == b"-" else os.fsdecode(given))


def _of_ogdf(attributes: Any) -> igraph.Graph:
    """Return the graph of OGDF's GraphAttributes, which keeps their coordinates."""
    from ..ogdf import to_igraph

    graph, layout = to_igraph(attributes)
    graph[LAYOUT] = layout
    return graph
