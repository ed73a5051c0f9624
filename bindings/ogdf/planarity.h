// Planarity testing and embedding.
#pragma once

#include <ogdf/basic/extended_graph_alg.h>

#include "dart_graph.h"

// n, vertex -> next; nothing if the graph is not planar
PCOD_OGDF_BINDING(planar_embed) {
    DartGraph g(in.number("n"), in.get("vertex"));
    if (ogdf::planarEmbed(g.graph)) out.push_back(g.rotation());
}
