// The C++ side of pcod_ogdf/ogdf.py: base classes for its modules, and whole graphs as arrays.
// It works on the caller's own OGDF objects, so cppyy compiles it when that file is imported.
#pragma once

#include <ogdf/basic/GraphAttributes.h>
#include <ogdf/basic/Layout.h>
#include <ogdf/basic/LayoutModule.h>
#include <ogdf/basic/LayoutStandards.h>
#include <ogdf/cluster/ClusterGraphAttributes.h>
#include <ogdf/planarity/LayoutPlanRepModule.h>
#include <ogdf/planarity/PlanRep.h>

#include <new>
#include <vector>

#if __cplusplus <= 201703L
namespace std {
struct destroying_delete_t {  // cling has the feature before C++20, but the library hides its tag
    explicit destroying_delete_t() = default;
};
}  // namespace std
#endif

namespace pcod {

// OGDF's setters take ownership without telling Python. A module that no delete can destroy may
// have any number of owners, which may go in any order.
struct LastingLayoutModule : ogdf::LayoutModule {
    static void operator delete(LastingLayoutModule*, std::destroying_delete_t) {}
};

struct LastingPlanRepModule : ogdf::LayoutPlanRepModule {
    static void operator delete(LastingPlanRepModule*, std::destroying_delete_t) {}

    double separation() const override { return m_separation; }
    void separation(double value) override { m_separation = value; }
    void setExtent(double width, double height) { m_boundingBox = ogdf::DPoint(width, height); }

private:
    double m_separation = ogdf::LayoutStandards::defaultNodeSeparation();
};

// A graph by position, without the gaps of its indices. Dart 2e is the tail of edge e.
struct GraphArrays {
    std::vector<int> nodeIndex, edgeIndex;  // in the caller's graph
    std::vector<int> vertex, around;  // each dart's vertex; all darts in the adjacency lists' order
    std::vector<int> pieceCount;  // of a planarization: for each edge of the caller's graph
    std::vector<double> size;
    int outerDart = -1;

    void read(const std::vector<ogdf::node>& nodes, const std::vector<ogdf::edge>& edges,
              ogdf::adjEntry outer) {
        vertex.resize(2 * edges.size());
        std::vector<int> position;
        for (int e = 0; e < int(edges.size()); ++e) {
            position.resize(std::max<size_t>(position.size(), edges[e]->index() + 1));
            position[edges[e]->index()] = e;
        }
        for (int v = 0; v < int(nodes.size()); ++v)
            for (ogdf::adjEntry adj : nodes[v]->adjEntries) {
                const int dart = 2 * position[adj->theEdge()->index()] + !adj->isSource();
                vertex[dart] = v;
                around.push_back(dart);
                if (adj == outer) outerDart = dart;
            }
    }
};

// Returns whether the graph still exists. Attributes don't keep it alive, and only their protected
// arrays know that it is gone.
inline bool hasGraph(const ogdf::GraphAttributes& attributes) {
    struct Insider : ogdf::GraphAttributes {
        static auto x() { return &Insider::m_x; }
    };
    return (attributes.*Insider::x()).graphOf() != nullptr;
}

// ogdf-python's accessor fails on ClusterGraphAttributes.
inline bool isDirected(const ogdf::GraphAttributes& attributes) { return attributes.directed(); }

inline GraphArrays readGraph(const ogdf::GraphAttributes& attributes, ogdf::adjEntry outer) {
    GraphArrays arrays;
    std::vector<ogdf::node> nodes;
    std::vector<ogdf::edge> edges;
    for (ogdf::node v : attributes.constGraph().nodes) {
        nodes.push_back(v);
        arrays.nodeIndex.push_back(v->index());
        arrays.size.insert(arrays.size.end(), {attributes.width(v), attributes.height(v)});
    }
    for (ogdf::edge e : attributes.constGraph().edges) edges.push_back(e);
    arrays.read(nodes, edges, outer);
    return arrays;
}

// Returns x and y of all nodes, then each edge's number of bends, then x and y of all bends.
inline std::vector<double> readPoints(const ogdf::GraphAttributes& attributes) {
    std::vector<double> values;
    for (ogdf::node v : attributes.constGraph().nodes)
        values.insert(values.end(), {attributes.x(v), attributes.y(v)});
    for (ogdf::edge e : attributes.constGraph().edges) values.push_back(attributes.bends(e).size());
    for (ogdf::edge e : attributes.constGraph().edges)
        for (const ogdf::DPoint& p : attributes.bends(e)) values.insert(values.end(), {p.m_x, p.m_y});
    return values;
}

// Stores a drawing. `points` has x and y of all nodes and then of all bends, and `counts` the number
// of bends of each edge.
template <class Target, class Nodes, class Edges>
void writePoints(Target& target, const Nodes& nodes, const Edges& edges, const double* points,
                 const int* counts) {
    for (ogdf::node v : nodes) target.x(v) = *points++, target.y(v) = *points++;
    for (ogdf::edge e : edges) {
        target.bends(e).clear();
        for (int left = *counts++; left > 0; --left, points += 2)
            target.bends(e).pushBack(ogdf::DPoint(points[0], points[1]));
    }
}

inline void writeGraph(ogdf::GraphAttributes& attributes, const double* points, const int* counts) {
    const ogdf::Graph& graph = attributes.constGraph();
    writePoints(attributes, graph.nodes, graph.edges, points, counts);
}

// By cluster index: its parent's index, or -1, and its box. Empty if the attributes have no clusters.
struct ClusterArrays {
    std::vector<int> ofNode, parent;
    std::vector<double> box;
};

inline ClusterArrays readClusters(const ogdf::GraphAttributes& attributes) {
    ClusterArrays arrays;
    const auto* clustered = dynamic_cast<const ogdf::ClusterGraphAttributes*>(&attributes);
    if (!clustered) return arrays;
    const ogdf::ClusterGraph& clusters = clustered->constClusterGraph();
    for (ogdf::node v : attributes.constGraph().nodes) arrays.ofNode.push_back(clusters.clusterOf(v)->index());
    arrays.parent.assign(clusters.maxClusterIndex() + 1, -1), arrays.box.resize(4 * arrays.parent.size());
    for (ogdf::cluster c : clusters.clusters) {
        if (c->parent()) arrays.parent[c->index()] = c->parent()->index();
        if (!clustered->has(ogdf::ClusterGraphAttributes::clusterGraphics)) continue;
        double* box = &arrays.box[4 * c->index()];
        box[0] = clustered->x(c), box[2] = box[0] + clustered->width(c);
        box[1] = clustered->y(c), box[3] = box[1] + clustered->height(c);
    }
    return arrays;
}

inline void writeClusters(ogdf::GraphAttributes& attributes, const double* boxes) {
    auto& clustered = dynamic_cast<ogdf::ClusterGraphAttributes&>(attributes);
    if (!clustered.has(ogdf::ClusterGraphAttributes::clusterGraphics)) return;
    for (ogdf::cluster c : clustered.constClusterGraph().clusters) {
        const double* box = boxes + 4 * c->index();
        clustered.x(c) = box[0], clustered.width(c) = box[2] - box[0];
        clustered.y(c) = box[1], clustered.height(c) = box[3] - box[1];
    }
}

// The style of nodes, edges or clusters. A column is empty if the attributes lack its flag.
// A colour is 0xRRGGBBAA, and an enumerator its number.
struct StyleColumns {
    std::vector<std::string> label;
    std::vector<double> fill, pattern, stroke, strokeType, strokeWidth, shape, arrow;

    static double packed(const ogdf::Color& c) {
        return ((c.red() * 256.0 + c.green()) * 256 + c.blue()) * 256 + c.alpha();
    }
    template <class Attributes, class Item>
    void addStroke(const Attributes& attributes, Item item) {
        stroke.push_back(packed(attributes.strokeColor(item)));
        strokeType.push_back(int(attributes.strokeType(item)));
        strokeWidth.push_back(attributes.strokeWidth(item));
    }
    template <class Attributes, class Item>
    void addStrokeAndFill(const Attributes& attributes, Item item) {
        addStroke(attributes, item);
        fill.push_back(packed(attributes.fillColor(item)));
        pattern.push_back(int(attributes.fillPattern(item)));
    }
};

struct Styles {
    StyleColumns nodes, edges, clusters;
    std::vector<int> clusterIndex;
};

inline Styles readStyles(const ogdf::GraphAttributes& attributes) {
    using Flags = ogdf::ClusterGraphAttributes;
    Styles styles;
    for (ogdf::node v : attributes.constGraph().nodes) {
        styles.nodes.shape.push_back(int(attributes.shape(v)));
        if (attributes.has(Flags::nodeLabel)) styles.nodes.label.push_back(attributes.label(v));
        if (attributes.has(Flags::nodeStyle)) styles.nodes.addStrokeAndFill(attributes, v);
    }
    for (ogdf::edge e : attributes.constGraph().edges) {
        if (attributes.has(Flags::edgeLabel)) styles.edges.label.push_back(attributes.label(e));
        if (attributes.has(Flags::edgeStyle)) styles.edges.addStroke(attributes, e);
        if (attributes.has(Flags::edgeArrow)) styles.edges.arrow.push_back(int(attributes.arrowType(e)));
    }
    const auto* clustered = dynamic_cast<const ogdf::ClusterGraphAttributes*>(&attributes);
    if (!clustered) return styles;
    for (ogdf::cluster c : clustered->constClusterGraph().clusters) {
        if (!c->parent()) continue;
        styles.clusterIndex.push_back(c->index());
        if (clustered->has(Flags::clusterLabel)) styles.clusters.label.push_back(clustered->label(c));
        if (clustered->has(Flags::clusterStyle)) styles.clusters.addStrokeAndFill(*clustered, c);
    }
    return styles;
}

// Returns whether the current component is its original with crossings, and has nothing else.
inline bool isPlainPlanarization(const ogdf::PlanRep& planarization) {
    if (planarization.currentCC() < 0) return false;
    for (ogdf::node v : planarization.nodes)
        if (planarization.isDummy(v) && v->degree() != 4) return false;
    for (int i = planarization.startNode(); i < planarization.stopNode(); ++i)
        if (!planarization.copy(planarization.v(i))) return false;
    int pieces = 0;
    for (int i = planarization.startEdge(); i < planarization.stopEdge(); ++i) {
        ogdf::node at = planarization.copy(planarization.e(i)->source());
        if (planarization.chain(planarization.e(i)).empty()) return false;
        for (ogdf::edge piece : planarization.chain(planarization.e(i))) {
            if (piece->source() != at) return false;
            at = piece->target();
            ++pieces;
        }
    }
    return pieces == planarization.numberOfEdges();
}

// Returns the current component. The real nodes come first, and the pieces route by route.
inline GraphArrays readPlanarization(ogdf::PlanRep& planarization, ogdf::adjEntry outer) {
    struct Insider : ogdf::PlanRep {
        static auto attributes() { return &Insider::m_pGraphAttributes; }
    };
    bool belongsHere = false;
    for (ogdf::edge e : planarization.edges)
        belongsHere |= outer == e->adjSource() || outer == e->adjTarget();
    if (!belongsHere) outer = nullptr;
    // An embedder may turn a crossing into a mere touch. Its darts go, so `outer` moves on.
    const auto isAtTouch = [&](ogdf::adjEntry adj) {
        return planarization.isDummy(adj->theNode())
                && planarization.original(adj->theEdge())
                != planarization.original(adj->cyclicSucc()->cyclicSucc()->theEdge());
    };
    for (int left = 2 * planarization.numberOfEdges(); outer && left && isAtTouch(outer); --left)
        outer = outer->faceCycleSucc();
    planarization.removePseudoCrossings();

    GraphArrays arrays;
    std::vector<ogdf::node> nodes;
    std::vector<ogdf::edge> pieces;
    const ogdf::GraphAttributes* given = planarization.*Insider::attributes();
    const bool hasSizes = given && given->has(ogdf::GraphAttributes::nodeGraphics);
    for (int i = planarization.startNode(); i < planarization.stopNode(); ++i) {
        const ogdf::node v = planarization.v(i);
        nodes.push_back(planarization.copy(v));
        arrays.nodeIndex.push_back(v->index());
        arrays.size.push_back(hasSizes ? given->width(v) : 0);
        arrays.size.push_back(hasSizes ? given->height(v) : 0);
    }
    for (ogdf::node v : planarization.nodes)
        if (planarization.isDummy(v)) nodes.push_back(v);
    for (int i = planarization.startEdge(); i < planarization.stopEdge(); ++i) {
        const ogdf::edge e = planarization.e(i);
        arrays.edgeIndex.push_back(e->index());
        arrays.pieceCount.push_back(planarization.chain(e).size());
        for (ogdf::edge piece : planarization.chain(e)) pieces.push_back(piece);
    }
    arrays.read(nodes, pieces, outer);
    return arrays;
}

inline void writePlanarization(ogdf::PlanRep& planarization, ogdf::Layout& layout,
                               const double* points, const int* counts) {
    // OGDF would copy each crossing into the bends of its two edges, so the crossings go.
    if (planarization.numberOfNodes() > planarization.numberOfNodesInCC())
        planarization.initCC(planarization.currentCC());
    std::vector<ogdf::node> nodes;
    std::vector<ogdf::edge> edges;
    for (int i = planarization.startNode(); i < planarization.stopNode(); ++i)
        nodes.push_back(planarization.copy(planarization.v(i)));
    for (int i = planarization.startEdge(); i < planarization.stopEdge(); ++i)
        edges.push_back(planarization.copy(planarization.e(i)));
    layout = ogdf::Layout(planarization);
    writePoints(layout, nodes, edges, points, counts);
}

}  // namespace pcod
