"""Shape: each method is a function from a plane digraph to a representation."""
