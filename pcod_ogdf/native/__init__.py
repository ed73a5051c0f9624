"""The calls into OGDF, into bindings/ and into Graphviz, and the thread that HiGHS runs on.

loader.py loads OGDF, and bridge.py calls a binding. The modules that wrap bindings check OGDF's
preconditions first, because it crashes rather than complains.
"""
