"""From a representation to coordinates: G_R and its compaction."""
