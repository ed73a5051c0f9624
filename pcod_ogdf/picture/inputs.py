"""Whatever `draw` is given, as an igraph graph. A library is known by its classes' names."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import igraph

from ..files import read_graph
from ..model.errors import InvalidDrawingError, PCODError
from ..model.verify import verify
from .from_networkx import as_igraph
from .from_rows import of_frame, of_mapping, of_rows

_KINDS = (
    "a graph of igraph, networkx, graphviz, pydot or pygraphviz; OGDF's GraphAttributes; a path; "
    "DOT text; a DataFrame of edges; a list of pairs or triples; or a dictionary of lists"
)
_OPENING = re.compile(rb"\s*((strict\s+)?(di)?graph\b.*[{[]|<|/\*)", re.IGNORECASE)


def graph_of(given: Any) -> tuple[igraph.Graph, igraph.Layout | None]:
    """The graph, and the PCOD that it has brought along, if any."""
    classes = _library_class(given)
    if ("cppyy", "GraphAttributes") in classes:
        return _of_ogdf(given)
    if ("cppyy", "Graph") in classes:
        raise PCODError(
            "an ogdf.Graph is drawn by its attributes; pass ogdf.GraphAttributes(graph)"
        )
    return _graph(given), None


def _graph(given: Any) -> igraph.Graph:
    if isinstance(given, igraph.Graph):
        return given
    if isinstance(given, list) and len(given) == 1 and _dot_of(given[0]):
        given = given[0]  # pydot's readers return a list
    if dot := _dot_of(given):
        return read_graph(io.StringIO(dot), format="dot")
    if all(hasattr(given, name) for name in ("nodes", "edges", "is_multigraph")):
        return as_igraph(given)
    if isinstance(given, str | bytes):
        return _of_text(given)
    if isinstance(given, os.PathLike | io.IOBase):
        return read_graph(given)  # type: ignore[arg-type]
    if any(name == "DataFrame" for _, name in _library_class(given)):
        return of_frame(given)
    if isinstance(given, Mapping) and not type(given).__name__.endswith("EdgeView"):
        return of_mapping(given)
    if isinstance(given, Iterable) and getattr(given, "ndim", None) != 0:
        return of_rows(given)
    raise PCODError(f"the graph must be {_KINDS}; not a {type(given).__name__}")


def _library_class(given: Any) -> set[tuple[str, str]]:
    return {(str(own.__module__).partition(".")[0], own.__name__) for own in type(given).__mro__}


def _dot_of(given: Any) -> str | None:
    classes = _library_class(given)
    if ("pygraphviz", "AGraph") in classes:
        return str(given.string())
    if {("pydot", "Graph"), ("pydotplus", "Graph")} & classes:
        return str(given.to_string())
    if not any(library == "graphviz" for library, _ in classes) or not hasattr(given, "source"):
        return None
    # The engine is no part of the text, but it tells whether positions count.
    body, brace, rest = str(given.source).rpartition("}")
    engine = getattr(given, "engine", None)
    is_placed = engine in ("neato", "fdp") and brace and not re.search(r"\blayout\s*=", body)
    return body + f"\nlayout={engine}\n" * bool(is_placed) + brace + rest


def _of_text(given: str | bytes) -> igraph.Graph:
    """A file's contents, or else its path."""
    data = given.encode(errors="surrogatepass") if isinstance(given, str) else given
    if b"\n" in data or (_OPENING.match(data[:2000]) and not os.path.exists(given)):
        return read_graph(io.StringIO(given) if isinstance(given, str) else io.BytesIO(given))
    return read_graph(os.path.join(os.curdir, "-") if data == b"-" else os.fsdecode(given))


def _of_ogdf(attributes: Any) -> tuple[igraph.Graph, igraph.Layout | None]:
    from ..ogdf import to_igraph

    graph, layout = to_igraph(attributes)
    with suppress(InvalidDrawingError):
        verify(graph, layout)
        return graph, layout
    return graph, None
