"""The command ``pcod-dot``, which stands in for Graphviz's ``dot`` where other tools call it."""
