"""Beyond the paper: a row and a column for each vertex, searched for a readable drawing."""
