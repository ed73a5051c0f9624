"""`read_graph`, which gets a file's text, tells its format, and names the file in every error."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from numbers import Integral
from pathlib import PurePath
from typing import IO, Any

import igraph

from ..declaration import require_choice
from ..model.arrays import no_garbage_collection
from ..model.errors import FileFormatError, PCODError, TooLargeError
from .builder import Wanted, choose_graph
from .decoding import decode
from .dot.reading import read_dot
from .gml.reading import read_gml
from .graphml.reading import read_graphml
from .limits import MAX_BYTES, broken
from .tables.edge_list import read_edge_list
from .tables.foreign import refuse_other_formats
from .tables.sif import is_sif, read_sif

FORMATS = ("dot", "graphml", "gml", "csv", "tsv", "edgelist", "sif")

_READERS = {"dot": read_dot, "graphml": read_graphml, "gml": read_gml}
_SEPARATORS = {"csv": "\t;,|", "tsv": "\t;,|", "edgelist": "\t;,| "}
_SUFFIXES = {"gv": "dot", "xml": "graphml", "graphmlz": "graphml", "tab": "tsv"}
_COMMENT = re.compile(r"\s*(/\*.*?\*/|//[^\n]*|#[^\n]*)", re.DOTALL)
_LONGEST_PREAMBLE = 100_000  # characters of comments, or of blanks, before a file's opening
_OPENINGS = {
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml)",
    "dot": r'(strict\s+)?(di)?graph\b\s*("[^"]*"\s*|[\w.]+\s*)?(\{|/[/*])',
    "gml": r'(\w+\s+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[',
}


def read_graph(
    path: str | os.PathLike[str] | IO[Any],
    *,
    format: str | None = None,
    encoding: str | None = None,
    columns: Sequence[str] | None = None,
    graph: str | int | None = None,
) -> igraph.Graph:
    """Read a DOT, GraphML, GML or SIF file, or an edge list: CSV, TSV or networkx's.

    The identifiers are in ``vs["name"]``, as text, and the labels in ``vs["label"]`` and
    ``es["label"]``. Edges run as they are written; ``graph["undirected"]`` tells if the file says
    that their directions mean nothing.

    Args:
        path: a path, ``"-"`` for standard input, or an open file. It may be packed with gzip.
        format: one of `FORMATS`. By default the content tells, or else the suffix.
        encoding: needed only for a code page other than Windows-1252 that the file doesn't declare.
        columns: in an edge list, the headings of the sources, the targets and perhaps the labels,
            if they are not the usual ones.
        graph: in a file with several graphs, the name of one, or its number from 1.

    Raises:
        FileFormatError: if the file is unreadable, broken or ambiguous; ``witness`` has the line.
        TooLargeError: if it is beyond a limit, such as 100 MB or 100 levels of nesting.

    >>> import io
    >>> graph = read_graph(io.StringIO("To;From;Label\\n7;007;strip\\n"))
    >>> graph.vs["name"], graph.get_edgelist(), graph.es["label"]
    (['007', '7'], [(0, 1)], ['strip'])
    """
    if format is not None:
        require_choice("format", format, FORMATS)
    if not isinstance(encoding, str | None):
        raise PCODError(f"encoding must be a name such as 'cp1251', not {encoding!r}")
    if columns is not None:
        _require_columns(columns)
    if not isinstance(graph, str | Integral | None) or isinstance(graph, bool):
        raise PCODError(f"graph must be a graph's name or its number from 1, not {graph!r:.60}")
    name = _name_of(path)
    try:
        data = _content(path)
        if isinstance(data, str):
            data, encoding = data.encode(errors="surrogatepass"), "utf-8"
        with no_garbage_collection():
            return _read(decode(data, encoding), name, format, columns, graph)
    except (FileFormatError, TooLargeError) as error:
        joint = ", " if error.witness.get("line") else ": "
        raise type(error)(f"{name}{joint}{error}", **error.witness, path=name) from error.__cause__


def _require_columns(columns: Any) -> None:
    """Raise unless ``columns`` is two different headings, and perhaps a third."""
    listed = isinstance(columns, list | tuple) and all(isinstance(name, str) for name in columns)
    if not listed or len(columns) not in (2, 3) or columns[0] == columns[1]:
        raise PCODError(
            f"columns must be the headings of source, target and perhaps label, not {columns!r}"
        )


def _name_of(path: Any) -> str:
    """Return what messages call the input, or raise if it is neither a path nor a file."""
    if isinstance(path, str | os.PathLike):
        return "standard input" if path == "-" else os.fsdecode(path)
    if not hasattr(path, "read"):
        raise PCODError(f"read_graph takes a path or an open file, not a {type(path).__name__}")
    name = getattr(path, "name", None)
    return name if isinstance(name, str) else "the input"


def _content(path: Any) -> bytes | str:
    """Return the input's content, up to one byte beyond the limit."""
    try:
        if path == "-":
            path = getattr(sys.stdin, "buffer", sys.stdin)
            if path is None:
                raise broken(None, "it is closed")
        if not isinstance(path, str | os.PathLike):
            return path.read(MAX_BYTES + 1) or b""
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileFormatError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise broken(None, f"it can't be read: {cause}") from error


def _read(
    text: str, name: str, format: str | None, columns: Sequence[str] | None, wanted: Wanted
) -> igraph.Graph:
    """Return the graph that the reader for the text's format makes of it."""
    if not text or text.isspace():
        raise broken(None, "the file is empty")
    format = format or _format_of(text, name)
    if format not in _READERS:
        choose_graph([""], [1], wanted)  # a table is one graph without a name
    if format in _SEPARATORS:
        return read_edge_list(text, _SEPARATORS[format], columns)
    if columns:
        raise broken(None, f"columns are for edge lists, but this is {format}")
    return read_sif(text) if format == "sif" else _READERS[format](text, wanted)


def _format_of(text: str, name: str) -> str:
    """Return the format that the text's opening shows, or else the suffix, or else its rows."""
    start = 0
    while comment := _COMMENT.match(text, start, _LONGEST_PREAMBLE):
        start = comment.end()
    opening = text[start : start + _LONGEST_PREAMBLE].lstrip()[:2000]
    for format, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            return format
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix[1:]
    if suffix in FORMATS or suffix in _SUFFIXES:
        return _SUFFIXES.get(suffix, suffix)
    if re.match(r"(strict\s+)?digraph\s", opening, re.IGNORECASE):
        return "dot"
    refuse_other_formats(text, suffix)
    return "sif" if is_sif(text) else "edgelist"
