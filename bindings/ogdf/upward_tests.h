// OGDF's upward planarity tests. Each takes n and vertex of a simple, connected, acyclic digraph,
// and returns next; nothing if the graph is not upward-planar.
#pragma once

#include <ogdf/basic/extended_graph_alg.h>
#include <ogdf/basic/simple_graph_alg.h>
#include <ogdf/upward/UpwardPlanarity.h>

#include "dart_graph.h"
#include "deep_stack.h"

PCOD_OGDF_BINDING(embed_single_source) {
    DartGraph g(in.number("n"), in.get("vertex"));
    require(ogdf::hasSingleSource(g.graph), "there are several sources");
    withDeepStack(in.get("vertex").size(), [&] {
        // The embedding depends on the order of addresses, which earlier calls leave shuffled.
        ogdf::PoolMemoryAllocator::defragGlobal(), ogdf::PoolMemoryAllocator::defragThread();
        if (ogdf::UpwardPlanarity::upwardPlanarEmbed_singleSource(g.graph))
            out.push_back(g.rotation());
    });
}

PCOD_OGDF_BINDING(embed_by_sat) {
    DartGraph g(in.number("n"), in.get("vertex"));
    ogdf::adjEntry outer = nullptr;  // often wrong, so the caller finds the outer face itself
    if (ogdf::UpwardPlanarity::embedUpwardPlanar(g.graph, outer)) out.push_back(g.rotation());
}

// n, vertex of a simple graph -> 0 or 1
PCOD_OGDF_BINDING(is_triconnected) {
    DartGraph g(in.number("n"), in.get("vertex"));
    withDeepStack(in.get("vertex").size(), [&] { out.push_back({ogdf::isTriconnected(g.graph)}); });
}
