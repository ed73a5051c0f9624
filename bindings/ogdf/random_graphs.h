// OGDF's random graphs.
#pragma once

#include <ogdf/basic/Graph.h>
#include <ogdf/basic/graph_generators/randomized.h>

#include "binding.h"

// n >= 3, seed -> vertex, next
PCOD_OGDF_BINDING(random_triangulation) {
    const int n = in.number("n"), m = 3 * n - 6;
    ogdf::Graph graph;
    ogdf::setSeed(in.number("seed"));
    ogdf::randomPlanarBiconnectedGraph(graph, n, m);
    // Splitting an edge renumbers its adjEntries, so their indices are not our darts.
    auto dart = [](ogdf::adjEntry adj) { return 2 * adj->theEdge()->index() + !adj->isSource(); };
    std::vector<int> vertex(2 * m), next(2 * m);
    for (ogdf::node v : graph.nodes) {
        for (ogdf::adjEntry adj : v->adjEntries) {
            vertex.at(dart(adj)) = v->index();
            next.at(dart(adj)) = dart(adj->cyclicSucc());
        }
    }
    out = {vertex, next};
}
