// The evidence that a graph is not planar.
#pragma once

#include <ogdf/planarity/BoyerMyrvold.h>

#include "dart_graph.h"

// n, vertex (a simple graph) -> the edges of a subdivided K5 or K3,3; none if the graph is planar
PCOD_OGDF_BINDING(kuratowski_edges) {
    DartGraph g(in.number("n"), in.get("vertex"));
    ogdf::SList<ogdf::KuratowskiWrapper> found;
    out.emplace_back();
    // With its default of avoiding E2 minors, OGDF sometimes extracts nothing.
    const bool bundles = false, limited = true, randomTree = false, avoidE2Minors = false;
    if (ogdf::BoyerMyrvold().planarEmbed(g.graph, found, 1, bundles, limited, randomTree,
                                         avoidE2Minors))
        return;
    require(!found.empty(), "no Kuratowski subgraph was extracted");
    for (ogdf::edge e : found.front().edgeList) out[0].push_back(e->index());
}
