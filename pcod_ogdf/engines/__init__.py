"""Splits a graph into components, hands each to an engine, and puts the drawings together."""
