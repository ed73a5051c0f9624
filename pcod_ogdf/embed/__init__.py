"""Topology: from a connected digraph to a plane digraph, with crossings if need be."""
