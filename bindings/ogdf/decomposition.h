// Biconnected and triconnected components.
#pragma once

#include <ogdf/basic/simple_graph_alg.h>
#include <ogdf/graphalg/Triconnectivity.h>

#include "dart_graph.h"
#include "deep_stack.h"

// n, vertex (no loops) -> the block of each edge
PCOD_OGDF_BINDING(blocks) {
    DartGraph g(in.number("n"), in.get("vertex"));
    ogdf::EdgeArray<int> block(g.graph);
    ogdf::biconnectedComponents(g.graph, block);
    out.emplace_back();
    for (ogdf::edge e : g.edges) out[0].push_back(block[e]);
}

// n, vertex (biconnected, no loops, three vertices or more) -> for each component its kind (P-node,
// S-node, R-node) and its size; all their edges; `vertex` with the virtual edges added
PCOD_OGDF_BINDING(triconnected_components) {
    withDeepStack(in.number("n"), [&] {
        DartGraph g(in.number("n"), in.get("vertex"));
        const bool addVirtualEdges = true;
        const ogdf::Triconnectivity parts(g.graph, addVirtualEdges);
        out.resize(4);
        out[3].resize(2 * (g.graph.maxEdgeIndex() + 1));
        for (int i = 0; i < parts.m_numComp; ++i) {
            const auto& part = parts.m_component[i];
            if (part.m_edges.empty()) continue;
            out[0].push_back(int(part.m_type)), out[1].push_back(part.m_edges.size());
            for (ogdf::edge e : part.m_edges) {
                out[2].push_back(e->index());
                out[3][2 * e->index()] = e->source()->index();
                out[3][2 * e->index() + 1] = e->target()->index();
            }
        }
        std::copy(in.get("vertex").begin(), in.get("vertex").end(), out[3].begin());  // OGDF reverses some edges
    });
}
