"""A script for native/graphviz.py: prints the levels and the places that dot gives a graph."""

import ctypes
import json
import sys

if __name__ == "__main__":
    from pygraphviz import _graphviz as cgraph

    graph = cgraph.agread(sys.stdin, None)
    if cgraph.gvLayout(cgraph.gvContextWithBuiltins(), graph, b"dot"):
        sys.exit("Graphviz found no layout")
    ctypes.CDLL(cgraph.__file__).attach_attrs(ctypes.c_void_p(int(graph)))
    found, waiting = {}, [graph]
    for v in range(int(sys.argv[1])):
        node = cgraph.agnode(graph, b"%d" % v, 0)
        found[str(v)] = b",".join(cgraph.agget(node, key) for key in (b"rank", b"pos"))
    while waiting:
        inner = cgraph.agfstsubg(waiting.pop())
        while inner is not None:
            found[cgraph.agnameof(inner).decode()] = cgraph.agget(inner, b"bb")
            waiting.append(inner)
            inner = cgraph.agnxtsubg(inner)
    numbers = {name: [float(x) for x in text.split(b",")] for name, text in found.items() if text}
    print(json.dumps(numbers))
