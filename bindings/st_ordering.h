// st-orderings.
#pragma once

#include <ogdf/basic/STNumbering.h>

#include "dart_graph.h"

// n, vertex, (s, t) -> for each vertex its place in the order. The graph is simple and biconnected.
PCOD_BINDING(st_ordering) {
    DartGraph g(in[0][0], in[1]);
    ogdf::NodeArray<int> number(g.graph, 0);
    const int last = ogdf::computeSTNumbering(g.graph, number, g.nodes[in[2][0]], g.nodes[in[2][1]]);
    require(last == in[0][0] && ogdf::isSTNumbering(g.graph, number, last), "no st-ordering");
    out.emplace_back();
    for (ogdf::node v : g.nodes) out[0].push_back(number[v] - 1);
}
