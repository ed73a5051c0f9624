"""Reads the formats that have an edge in each line: CSV, TSV, SIF and networkx's edge lists."""
