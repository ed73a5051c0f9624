"""The names of the attributes in which readers keep what is no user's data.

Those from DOT have names of their own, so that a user's ``weight`` or ``rank`` is never taken for
one.
"""

# A dictionary of the groups' styles, of the graph; and three attributes that hold paths.
GROUP_STYLES, PATH, TAIL_PATH, HEAD_PATH = "groups", "group_path", "tail_group", "head_group"

KEY = "_pcod_key"  # what dictionaries of values call a vertex or an edge
ROW = "_pcod_row"  # of an edge: its label in the index of a DataFrame
LAYOUT = "_pcod_layout"  # of the graph: the coordinates that came with it
TURNED = "_pcod_turned"  # marks the edges that an undirected copy lists from their heads

DEFAULT_LEVELS = "levels"  # of the graph: "auto", which marks it as read from DOT
SETTINGS = "dot_settings"  # of the graph: those of Graphviz's switches that are on, as words

# Of vertices. A rank is a tuple of a subgraph's number, its kind such as "same", and the path of
# the cluster that it stands in.
RANKS, GROUP, ORDERING = "dot_ranks", "dot_group", "dot_ordering"
POSITION = "dot_pos"

CONSTRAINT, DOT_WEIGHT, MINLEN = "dot_constraint", "dot_weight", "dot_minlen"  # of edges
COMPASS = "dot_tail_compass", "dot_head_compass"
POINTS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")

# What the summaries leave for the picture. A user's own ``members`` or ``change`` means nothing.
NOTES = "_pcod_notes"  # of the graph: a tuple of sentences on what is left out
EARLIER_NAMES = "_pcod_earlier_names"  # of the graph: those of the whole's vertices and groups
IS_DIFF = "_pcod_is_diff"  # of the graph: True if the attribute ``change`` comes from `diff`
FOLDED = "_pcod_folded"  # of vertices: the path of the group that one stands for, or None
FOCUSED = "_pcod_focused"  # of vertices: whether `focus` was given its own name
MERGED = "_pcod_merged"  # of edges: how many edges one stands for
BACK = "_pcod_back"  # of edges: whether the reduction has chosen one to run against the flow
