// An ogdf::Graph from our array of darts. Node v has index v, edge e index e, and dart d is the
// adjEntry with index d. Adjacency lists are counter-clockwise.
#pragma once

#include <ogdf/basic/Graph.h>

#include "binding.h"

namespace pcod {

struct DartGraph {
    ogdf::Graph graph;
    std::vector<ogdf::node> nodes;
    std::vector<ogdf::edge> edges;

    DartGraph(int n, Ints vertex) {
        for (int v : vertex) require(0 <= v && v < n, "a dart has no vertex");
        for (int v = 0; v < n; ++v) nodes.push_back(graph.newNode());
        for (int d = 0; d < vertex.size(); d += 2)
            edges.push_back(graph.newEdge(nodes[vertex[d]], nodes[vertex[d + 1]]));
    }

    ogdf::adjEntry dart(int d) const {
        return d % 2 ? edges[d / 2]->adjTarget() : edges[d / 2]->adjSource();
    }

    // Returns the dart that follows each dart around its vertex.
    std::vector<int> rotation() const {
        std::vector<int> next(2 * edges.size());
        for (int d = 0; d < int(next.size()); ++d) next[d] = dart(d)->cyclicSucc()->index();
        return next;
    }
};

}  // namespace pcod
