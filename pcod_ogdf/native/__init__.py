"""The ways into OGDF, into bindings/ and into Graphviz, and the thread that HiGHS runs on.

A module that is named like a header wraps it, and checks OGDF's preconditions.
"""
