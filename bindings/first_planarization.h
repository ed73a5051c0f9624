// OGDF's planarization, as a RouteMap. It knows nothing of modality, and edges may be missing.
#pragma once

#include <ogdf/basic/extended_graph_alg.h>
#include <ogdf/planarity/PlanRep.h>
#include <ogdf/planarity/SubgraphPlanarizer.h>
#include <ogdf/planarity/PlanarSubgraphBoyerMyrvold.h>
#include <ogdf/planarity/PlanarSubgraphFast.h>
#include <ogdf/planarity/VariableEmbeddingInserterDyn.h>

#include <map>
#include <numeric>

#include "route_search.h"

namespace pcod {

// The graph in random order. A halved vertex is an in-half and an out-half joined by a link, and is
// 2-modal in any embedding in which the link is not crossed.
struct HalvedGraph {
    ogdf::Graph graph;
    ogdf::EdgeArray<int> edge{graph, NONE}, cost{graph, 8};

    HalvedGraph(const ModalGraph& given, int halvedUpTo, Dice& dice) {
        std::vector<int> order(given.m()), count(2 * given.n(), 0);
        std::iota(order.begin(), order.end(), 0);
        dice.shuffle(order);
        for (int end = 0; end < 2 * given.m(); ++end) ++count[2 * given.vertex[end] + given.outgoing[end]];
        std::vector<ogdf::node> half(2 * given.n(), nullptr);
        const auto node = [&](int end) {
            const int in = 2 * given.vertex[end], out = in + 1;
            if (!half[in]) {
                half[in] = half[out] = graph.newNode();
                if (given.most[in / 2] <= halvedUpTo && count[in] > 1 && count[out] > 1)
                    graph.newEdge(half[in], half[out] = graph.newNode());
            }
            return half[in + given.outgoing[end]];
        };
        // OGDF's inserter crashes on parallel edges, so one stands for all.
        std::map<std::pair<int, int>, ogdf::edge> between;
        for (int e : order) {
            const ogdf::node tail = node(2 * e), head = node(2 * e + 1);
            ogdf::edge& added = between[std::minmax({tail->index(), head->index()})];
            if (!added) added = graph.newEdge(tail, head), edge[added] = e, cost[added] = 0;
            cost[added] = std::min(cost[added] + given.weight[e], RouteSearch::HEAVIEST);
        }
    }
};

// Drops the edges that cross a link, and contracts the links.
inline RouteMap asRouteMap(const ModalGraph& given, const HalvedGraph& halved, ogdf::GraphCopy& copy) {
    std::vector<int> next, end, edge;
    ogdf::AdjEntryArray<int> dart(copy, NONE);
    for (ogdf::edge whole : halved.graph.edges) {
        const int e = halved.edge[whole];
        if (e == NONE) continue;
        for (ogdf::edge piece : copy.chain(whole)) {
            for (ogdf::adjEntry adj : {piece->adjSource(), piece->adjTarget()}) {
                dart[adj] = int(end.size());
                end.push_back(copy.isDummy(adj->theNode()) ? NONE : 2 * e + dart[adj] % 2);
            }
            edge.push_back(e);
        }
    }
    next.resize(end.size());
    for (ogdf::node v : copy.nodes) {
        for (ogdf::adjEntry adj : v->adjEntries) {
            if (dart[adj] == NONE) continue;
            ogdf::adjEntry after = adj->cyclicSucc();
            while (dart[after] == NONE) after = after->twin()->cyclicSucc();
            next[dart[adj]] = dart[after];
        }
    }
    RouteMap map(given);
    map.assign(next, end, edge);
    return map;
}

inline RouteMap firstPlanarization(const ModalGraph& given, int halvedUpTo, int mode, Dice& dice) {
    HalvedGraph halved(given, halvedUpTo, dice);
    const int seed = dice.below(1 << 30);
    ogdf::setSeed(seed), std::srand(seed);
    ogdf::PlanRep copy(halved.graph);
    auto* subgraph = new ogdf::PlanarSubgraphFast<int>;
    subgraph->runs(1), subgraph->maxThreads(1);
    ogdf::SubgraphPlanarizer planarizer;
    planarizer.setSubgraph(subgraph);
    if (mode == 0) {
        planarizer.setInserter(new ogdf::VariableEmbeddingInserterDyn);
        planarizer.permutations(1), planarizer.maxThreads(1);
        int crossings;
        planarizer.call(copy, 0, crossings, &halved.cost);
    } else {
        ogdf::List<ogdf::edge> missing;
        if (mode == 2) ogdf::PlanarSubgraphBoyerMyrvold().call(halved.graph, missing);
        else subgraph->call(halved.graph, missing);
        copy.initCC(0);
        for (ogdf::edge e : missing) copy.delEdge(copy.copy(e));
    }
    require(ogdf::planarEmbed(copy), "the planarization is not planar");
    copy.removePseudoCrossings();
    // Halves that have lost their link can't be joined: the edges of one must go.
    for (ogdf::edge link : halved.graph.edges) {
        if (halved.edge[link] != NONE) continue;
        while (copy.chain(link).size() > 1)
            copy.removeEdgePath(copy.original(copy.chain(link).front()->adjTarget()->cyclicSucc()->theEdge()));
    }
    for (ogdf::edge link : halved.graph.edges) {
        if (halved.edge[link] != NONE || !copy.chain(link).empty()) continue;
        const ogdf::node in = copy.copy(link->source()), out = copy.copy(link->target());
        const ogdf::node smaller = in->degree() < out->degree() ? in : out;
        while (smaller->degree()) copy.removeEdgePath(copy.original(smaller->firstAdj()->theEdge()));
    }
    return asRouteMap(given, halved, copy);
}

}  // namespace pcod
