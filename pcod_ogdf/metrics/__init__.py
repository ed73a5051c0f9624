"""Metrics: from a representation to coordinates."""
