"""A separate program: dot, made of the library in pygraphviz, which comes without the program.

Its arguments are a sys.path as JSON, and then dot's.
"""

from __future__ import annotations

import ctypes
import json
import os
import signal
import sys


def main(path: str, *flags: str) -> int:
    """Lay out and render each graph as dot's ``main`` does, and return its status."""
    sys.path[:] = json.loads(path)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from pygraphviz import _graphviz as cgraph

    library, pointer = ctypes.CDLL(cgraph.__file__), ctypes.c_void_p
    library.gvNextInputGraph.restype = library.gvPluginsGraph.restype = pointer
    context = pointer(int(cgraph.gvContextWithBuiltins()))
    words = [b"dot", *map(os.fsencode, flags)]
    argv = (ctypes.c_char_p * (len(words) + 1))(*words)
    if library.gvParseArgs(context, len(words), argv):
        return 1
    next_graph = library.gvPluginsGraph if "-P" in flags else library.gvNextInputGraph
    status = 0
    while graph := next_graph(context):
        if library.gvLayoutJobs(context, pointer(graph)) == 0:
            library.gvRenderJobs(context, pointer(graph))
        status = max(status, library.agreseterrors())
        if "-P" in flags:
            break
    library.gvFinalize(context)
    return int(max(status, library.gvFreeContext(context)))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
