"""Reads DOT, which Graphviz itself parses, through pygraphviz."""
