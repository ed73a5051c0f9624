// st-orderings.
#pragma once

#include <ogdf/basic/STNumbering.h>

#include "dart_graph.h"

// n, vertex, (s, t) -> for each vertex its place in the order. The graph is simple and biconnected.
PCOD_OGDF_BINDING(st_ordering) {
    DartGraph g(in.number("n"), in.get("vertex"));
    ogdf::NodeArray<int> number(g.graph, 0);
    const ogdf::node s = g.nodes[in.number("s")], t = g.nodes[in.number("t")];
    const int last = ogdf::computeSTNumbering(g.graph, number, s, t);
    require(last == in.number("n") && ogdf::isSTNumbering(g.graph, number, last), "no st-ordering");
    out.emplace_back();
    for (ogdf::node v : g.nodes) out[0].push_back(number[v] - 1);
}
