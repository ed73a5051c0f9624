"""Reads GraphML. igraph's reader would drop the directions where ``edgedefault`` is missing."""
