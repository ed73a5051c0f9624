// OGDF's network simplex.
#pragma once

#include <ogdf/graphalg/MinCostFlowReinelt.h>

#include "dart_graph.h"

// supply, arc ends, capacity, cost -> flow
PCOD_BINDING(min_cost_flow) {
    using namespace ogdf;
    DartGraph g(in[0].size(), in[1]);
    require(isConnected(g.graph), "the network is not connected");
    NodeArray<int> supply(g.graph);
    EdgeArray<int> zero(g.graph, 0), capacity(g.graph), flow(g.graph);
    EdgeArray<long long> cost(g.graph);
    for (node v : g.nodes) supply[v] = in[0][v->index()];
    for (edge e : g.edges) {
        capacity[e] = in[2][e->index()];
        cost[e] = in[3][e->index()];
    }
    MinCostFlowReinelt<long long> simplex;
    NodeArray<long long> potential(g.graph);
    require(simplex.call(g.graph, zero, capacity, cost, supply, flow, potential), "no flow exists");
    out.resize(1);
    for (edge e : g.edges) out[0].push_back(flow[e]);
}
