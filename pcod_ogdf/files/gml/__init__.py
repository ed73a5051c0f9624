"""Reads GML. igraph's reader needs a real file and numbers for ids, and reads 007 as 7.0."""
