// OGDF's network simplex.
#pragma once

#include <ogdf/graphalg/MinCostFlowReinelt.h>

#include "dart_graph.h"

// supply, arc ends, capacity, cost -> flow
PCOD_OGDF_BINDING(min_cost_flow) {
    using namespace ogdf;
    const Ints supplies = in.get("supply"), capacities = in.get("capacity"), costs = in.get("cost");
    DartGraph g(supplies.size(), in.get("ends"));
    require(isConnected(g.graph), "the network is not connected");
    NodeArray<int> supply(g.graph);
    EdgeArray<int> zero(g.graph, 0), capacity(g.graph), flow(g.graph);
    EdgeArray<long long> cost(g.graph);
    for (node v : g.nodes) supply[v] = supplies[v->index()];
    for (edge e : g.edges) {
        capacity[e] = capacities[e->index()];
        cost[e] = costs[e->index()];
    }
    MinCostFlowReinelt<long long> simplex;
    NodeArray<long long> potential(g.graph);
    require(simplex.call(g.graph, zero, capacity, cost, supply, flow, potential), "no flow exists");
    out.resize(1);
    for (edge e : g.edges) out[0].push_back(flow[e]);
}
