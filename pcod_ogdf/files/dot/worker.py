"""A script for native/graphviz.py: reads DOT on standard input, and prints the graph as JSON.

The arguments are the most vertices and edges that are worth describing, and then dot's flags that
set attributes. A few kilobytes of ``{...} -> {...}`` can make the parser run out of memory.
"""

from __future__ import annotations

import ctypes
import json
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

_RGBA_BYTE = 1  # of color.h's color_type_t
_GRAPH, _NODE, _EDGE = range(3)  # cgraph's kinds of object
_TAG = re.compile(r"<[^<>]*>")
_COLOR_IN_TAG = re.compile(r"""(color\s*=\s*["'])([^"']*)""", re.IGNORECASE)
_OF_SUBGRAPHS = b"cluster", b"rank", b"ordering"


def main(vertices: str, edges: str, *flags: str) -> None:
    """Parse standard input, and print the counts and, within the limits, the graph."""
    # The classes above this module would decode by the file's charset, but this is UTF-8.
    from pygraphviz import _graphviz as cgraph

    cgraph.agattr(None, _NODE, b"label", b"\\N")  # the default for nodes, which differs from ""
    if flags:
        words = [b"dot", *map(os.fsencode, flags)]
        argv = (ctypes.c_char_p * (len(words) + 1))(*words)
        context = ctypes.c_void_p(int(cgraph.gvContextWithBuiltins()))
        ctypes.CDLL(cgraph.__file__).gvParseArgs(context, len(words), argv)
    graph = cgraph.agread(sys.stdin, None)
    counts = {"vertices": cgraph.agnnodes(graph), "edges": cgraph.agnedges(graph)}
    is_within = counts["vertices"] <= int(vertices) and counts["edges"] <= int(edges)
    described = _describe(cgraph, graph) if is_within else {}
    sys.stdout.write(json.dumps({"counts": counts, **described}))


def _describe(cgraph: Any, graph: Any) -> dict[str, Any]:
    """Return the graph as plain data, in the form that `parsing.parse` describes."""
    # pygraphviz doesn't tell <<b>x</b>> from "<b>x</b>", but the library under it does.
    library = ctypes.CDLL(cgraph.__file__)
    library.agget.restype = ctypes.c_void_p
    library.aghtmlstr.restype = ctypes.c_bool

    def values(item: Any, declared: list[str], is_node: bool = False) -> dict[str, Any]:
        """Return an item's attributes, with notes of HTML labels and of colours in a scheme."""
        found: dict[str, Any] = {}
        for name in declared:
            value = _text(cgraph.agget(item, name.encode()))
            if value or (name == "label" and is_node):
                found[name] = value
            if value and name.endswith("label"):
                address = library.agget(ctypes.c_void_p(int(item)), name.encode())
                found[f"{name} is html"] = library.aghtmlstr(ctypes.c_void_p(address))
                if found[f"{name} is html"]:
                    found[name] = _TAG.sub(partial(tag_in_scheme, item), value)
            if value and name.endswith("color") and (rgba := in_scheme(item, value)):
                found[f"{name} in scheme"] = rgba
        return found

    def in_scheme(item: Any, colors: str) -> str | None:
        """Return the first colour of a list in hexadecimal, if it is one of a colour scheme."""
        # Only Graphviz has the tables behind names like /blues9/3.
        name, scheme = re.split("[:;]", colors)[0], _text(cgraph.agget(item, b"colorscheme"))
        is_in_scheme = scheme.lower() not in ("", "x11") and not name.startswith("/")
        name = f"/{scheme}/{name}" if is_in_scheme else name
        rgba = (ctypes.c_ubyte * 64)()  # room for a gvcolor_t
        if re.fullmatch(r"/\w{1,20}/\w{1,30}", name) and hasattr(library, "colorxlate"):
            is_known = library.colorxlate(name.encode(), rgba, _RGBA_BYTE) == 0
            return "#" + bytes(rgba[:4]).hex() if is_known else None
        return None

    def tag_in_scheme(item: Any, tag: re.Match[str]) -> str:
        """Return an HTML tag with the colours of schemes in hexadecimal."""

        def resolved(found: re.Match[str]) -> str:
            """Return one attribute of the tag with its colours resolved."""
            return found[1] + ":".join(in_scheme(item, c) or c for c in found[2].split(":"))

        return _COLOR_IN_TAG.sub(resolved, tag[0])

    def declared(kind: int) -> list[str]:
        """Return the attributes of a kind of object, without xdot's drawing commands."""
        names, attribute = [], None
        with suppress(StopIteration):  # how pygraphviz ends the list
            while (attribute := cgraph.agnxtattr(graph, kind, attribute)) is not None:
                names.append(_text(cgraph.agattrname(attribute)))
        return [name for name in names if not re.fullmatch("_[a-z]*draw_", name)]

    def symbol(owner: Any, name: str) -> int:
        """Return the address of a graph attribute's declaration."""
        return int(cgraph.agattr(owner, _GRAPH, name.encode(), None) or 0)

    def inherited(inner: Any) -> list[str]:
        """Return the names of the attributes that a subgraph has from the graph."""
        # A subgraph that sets an attribute gets a symbol of its own, even for the same value.
        return [name for name in of_graphs if symbol(inner, name) == symbol(graph, name)]

    nodes = list(_walk(cgraph.agfstnode(graph), lambda v: cgraph.agnxtnode(graph, v)))
    number = {int(v): i for i, v in enumerate(nodes)}
    edges = [
        e
        for v in nodes
        for e in _walk(cgraph.agfstout(graph, v), lambda e: cgraph.agnxtout(graph, e))
    ]
    edges.sort(key=_sequence)
    of_graphs, of_nodes, of_edges = map(declared, (_GRAPH, _NODE, _EDGE))

    def subgraphs(above: Any) -> Iterator[dict[str, Any]]:
        """Yield the clusters, and the subgraphs that arrange their members, in the file's order."""
        for inner in sorted(_walk(cgraph.agfstsubg(above), cgraph.agnxtsubg), key=_sequence):
            name = _text(cgraph.agnameof(inner))
            flag, rank, ordering = (_text(cgraph.agget(inner, key)) for key in _OF_SUBGRAPHS)
            is_cluster = name.lower().startswith("cluster") or flag.lower() in ("true", "yes", "1")
            if is_cluster or rank or ordering:
                members = _walk(cgraph.agfstnode(inner), partial(cgraph.agnxtnode, inner))
                yield {
                    "name": name,
                    "is_cluster": is_cluster,
                    "given": values(inner, of_graphs),
                    "inherited": inherited(inner) if is_cluster else [],
                    "members": [number[int(v)] for v in members],
                    "subgraphs": list(subgraphs(inner)),
                }
            else:
                yield from subgraphs(inner)

    return {
        "name": "" if cgraph.agnameof(graph).startswith(b"%") else _text(cgraph.agnameof(graph)),
        "directed": bool(cgraph.agisdirected(graph)),
        "given": values(graph, of_graphs),
        "subgraphs": list(subgraphs(graph)),
        "nodes": [(_text(cgraph.agnameof(v)), values(v, of_nodes, is_node=True)) for v in nodes],
        "edges": [
            (number[int(cgraph.agtail(e))], number[int(cgraph.aghead(e))], values(e, of_edges))
            for e in edges
        ],
    }


def _sequence(item: Any) -> int:
    """Return an object's number in the order of creation, as cgraph.h's AGSEQ does."""
    return ctypes.c_uint.from_address(int(item)).value >> 4


def _walk(item: Any, following: Callable[[Any], Any]) -> Iterator[Any]:
    """Yield an item and all that follow it in one of cgraph's lists."""
    while item is not None:
        yield item
        item = following(item)


def _text(value: bytes | None) -> str:
    """Return one of Graphviz's strings as text, without the shield."""
    return (value or b"").decode(errors="replace").replace("\x01", "")  # outline.SHIELD


if __name__ == "__main__":
    main(*sys.argv[1:])
