// Coordinates for an orthogonal shape without bends, by OGDF's compaction.
#pragma once

#include <ogdf/basic/CombinatorialEmbedding.h>
#include <ogdf/basic/GridLayoutMapped.h>
#include <ogdf/orthogonal/FlowCompaction.h>
#include <ogdf/orthogonal/LongestPathCompaction.h>
#include <ogdf/orthogonal/OrthoRep.h>
#include <ogdf/planarity/PlanRep.h>

#include <algorithm>
#include <array>
#include <utility>

#include "binding.h"

namespace pcod {

// Returns the face that turns by -4. OGDF would crash on a shape that doesn't close, so all
// faces are checked.
inline ogdf::face outerFace(const ogdf::CombinatorialEmbedding& faces, const ogdf::OrthoRep& shape) {
    ogdf::face outer = nullptr;
    for (ogdf::face f : faces.faces) {
        int rotation = 0;
        for (ogdf::adjEntry adj : f->entries) rotation += 2 - shape.angle(adj);
        require(rotation == 4 || (rotation == -4 && !outer), "a face does not close");
        if (rotation == -4) outer = f;
    }
    require(outer, "no face is the outer one");
    return outer;
}

// Adds the nodes depth first. Neighbours then lie close in memory, which halves OGDF's time on
// large shapes. `sideOf` gets the side of each adjEntry, by its index.
inline std::vector<ogdf::node> addSegments(
    ogdf::Graph& graph, int n, Ints at, Ints side, std::vector<int>& sideOf) {
    std::vector<std::array<int, 4>> darts(n, {-1, -1, -1, -1});
    for (int d = 0; d < at.size(); ++d)
        require(std::exchange(darts[at[d]][side[d]], d) < 0, "two segments leave by one side");
    std::vector<ogdf::node> nodes(n);
    for (std::vector<int> waiting{0}; !waiting.empty();) {
        const int v = waiting.back();
        waiting.pop_back();
        if (nodes[v]) continue;
        nodes[v] = graph.newNode();
        for (int d : darts[v]) {
            if (d < 0) continue;
            if (!nodes[at[d ^ 1]]) {
                waiting.push_back(at[d ^ 1]);
                continue;
            }
            graph.newEdge(nodes[at[d & ~1]], nodes[at[d | 1]]);
            sideOf.insert(sideOf.end(), {side[d & ~1], side[d | 1]});
        }
    }
    require(graph.numberOfNodes() == n, "the shape is not connected");

    std::vector<ogdf::adjEntry> order;
    for (ogdf::node v : graph.nodes) {
        if (v->degree() <= 2) continue;
        order.clear();
        for (ogdf::adjEntry adj : v->adjEntries) order.push_back(adj);
        std::sort(order.begin(), order.end(), [&](ogdf::adjEntry a, ogdf::adjEntry b) {
            return sideOf[a->index()] < sideOf[b->index()];
        });
        graph.sort(v, order);
    }
    return nodes;
}

}  // namespace pcod

// n, node, side, improvement steps, flow steps -> the points, and again after any flow steps
// node[d] and side[d] say where dart d is attached. The sides of a node count counter-clockwise
// from anywhere. The result may be turned or mirrored.
PCOD_OGDF_BINDING(compact) {
    using namespace ogdf;
    const int n = in.number("n"), steps = in.number("path_steps"), flowSteps = in.number("flow_steps");
    const Ints at = in.get("node"), side = in.get("side");

    // Earlier calls leave OGDF's pool shuffled, which would undo the order of `addSegments`.
    if (n > 50000) PoolMemoryAllocator::defragThread();

    // GridLayoutMapped crashes on an original node without a cage, so all nodes are dummies.
    Graph nothing;
    GraphAttributes noSizes(nothing, GraphAttributes::all);
    PlanRep graph(noSizes);
    Graph& dummies = graph;
    std::vector<int> sideOf;
    const std::vector<node> nodes = addSegments(dummies, n, at, side, sideOf);
    for (node v : dummies.nodes) graph.typeOf(v) = Graph::NodeType::dummy;
    for (edge e : dummies.edges) graph.typeOf(e) = Graph::EdgeType::association;

    CombinatorialEmbedding faces(dummies);
    OrthoRep shape(faces);
    for (node v : dummies.nodes)
        for (adjEntry adj : v->adjEntries)
            shape.angle(adj) = (sideOf[adj->cyclicSucc()->index()] - sideOf[adj->index()] + 3) % 4 + 1;
    faces.setExternalFace(outerFace(faces, shape));

    shape.dissect();
    shape.orientate();
    shape.computeCageInfoUML(graph);
    const RoutingChannel<int> unitGaps(graph, 1, 0);
    GridLayoutMapped grid(graph, shape, 1, 0);
    LongestPathCompaction(steps > 0).constructiveHeuristics(graph, shape, unitGaps, grid);
    if (steps > 0) {
        shape.undissect();
        LongestPathCompaction(true, steps).improvementHeuristics(graph, shape, unitGaps, grid);
    }

    const auto report = [&] {
        out.emplace_back();
        for (node v : nodes) out.back().insert(out.back().end(), {grid.x(v), grid.y(v)});
    };
    report();
    if (steps > 0 && flowSteps > 0) {
        FlowCompaction(flowSteps).improvementHeuristics(graph, shape, unitGaps, grid);
        report();
    }
}
