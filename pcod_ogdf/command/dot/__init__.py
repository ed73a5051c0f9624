"""The command ``pcod-dot``, which takes dot's command line, for the tools that call Graphviz."""
