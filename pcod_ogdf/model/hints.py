"""The attributes in which `read_graph` keeps how a DOT file's author has arranged the graph.

They have names of their own, so that a user's ``weight`` or ``rank`` is never taken for one.
"""

DEFAULT_LEVELS = "levels"  # of the graph: "auto", which marks it as read from DOT
SETTINGS = "dot_settings"  # of the graph: those of Graphviz's switches that are on, as words

# Of vertices. A rank is a tuple of a subgraph's number, its kind such as "same", and the path of
# the cluster that it stands in.
RANKS, GROUP, ORDERING = "dot_ranks", "dot_group", "dot_ordering"

CONSTRAINT, WEIGHT, MINLEN = "dot_constraint", "dot_weight", "dot_minlen"  # of edges
COMPASS = "dot_tail_compass", "dot_head_compass"
POINTS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
