// Coordinates for an orthogonal shape without bends, by OGDF's compaction.
#pragma once

#include <ogdf/basic/CombinatorialEmbedding.h>
#include <ogdf/basic/GridLayoutMapped.h>
#include <ogdf/orthogonal/FlowCompaction.h>
#include <ogdf/orthogonal/LongestPathCompaction.h>
#include <ogdf/orthogonal/OrthoRep.h>
#include <ogdf/planarity/PlanRep.h>

#include <array>

#include "arrays.h"

namespace pcod {

// The face that turns by -4. OGDF would crash on a shape that doesn't close, so check all.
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

}  // namespace pcod

// n, node, side, improvement steps, flow steps -> the points, and again after any flow steps
// node[d] and side[d] say where dart d is attached. The sides of a node count counter-clockwise
// from anywhere. The result may be turned or mirrored.
PCOD_BINDING(compact) {
    using namespace ogdf;
    const int n = in[0][0], steps = in[3][0], flowSteps = in[4][0];
    const Ints at = in[1], side = in[2];

    // GridLayoutMapped crashes on an original node without a cage, so all nodes are dummies.
    Graph nothing;
    GraphAttributes noSizes(nothing, GraphAttributes::all);
    PlanRep graph(noSizes);
    Graph& dummies = graph;
    std::vector<node> nodes(n);
    std::vector<std::array<adjEntry, 4>> attached(n);
    for (node& v : nodes) graph.typeOf(v = dummies.newNode()) = Graph::NodeType::dummy;
    for (int d = 0; d < at.size(); d += 2) {
        edge e = dummies.newEdge(nodes[at[d]], nodes[at[d + 1]]);
        graph.typeOf(e) = Graph::EdgeType::association;
        for (int end : {d, d + 1}) {
            require(!attached[at[end]][side[end]], "two segments leave by one side");
            attached[at[end]][side[end]] = end == d ? e->adjSource() : e->adjTarget();
        }
    }
    std::vector<adjEntry> order;
    for (int v = 0; v < n; ++v) {
        order.clear();
        for (adjEntry adj : attached[v])
            if (adj) order.push_back(adj);
        if (order.size() > 2) dummies.sort(nodes[v], order);
    }
    decltype(attached)().swap(attached);

    CombinatorialEmbedding faces(dummies);
    OrthoRep shape(faces);
    for (node v : nodes)
        for (adjEntry adj : v->adjEntries)
            shape.angle(adj) = (side[adj->cyclicSucc()->index()] - side[adj->index()] + 3) % 4 + 1;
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
