// OGDF's upward planarity tests. Each takes n and vertex of a simple, connected, acyclic digraph,
// and returns next; nothing if the graph is not upward-planar.
#pragma once

#include <ogdf/basic/extended_graph_alg.h>
#include <ogdf/basic/simple_graph_alg.h>
#include <ogdf/upward/UpwardPlanarity.h>
#include <pthread.h>

#include <exception>
#include <functional>

#include "dart_graph.h"

namespace pcod {

// OGDF's SPQR-trees recurse as deep as the graph is large, so they get a stack to match.
inline void withStackFor(const ogdf::Graph& graph, const std::function<void()>& job) {
    std::exception_ptr failure;
    std::function<void()> guarded = [&] {
        try {
            job();
        } catch (...) {
            failure = std::current_exception();
        }
        ogdf::PoolMemoryAllocator::flushPool();
    };
    auto run = [](void* function) -> void* {
        (*static_cast<std::function<void()>*>(function))();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size_t(8 + graph.numberOfEdges() / 512) << 20);
    pthread_t thread;
    const int error = pthread_create(&thread, &attributes, run, &guarded);
    pthread_attr_destroy(&attributes);
    if (error) throw std::bad_alloc();
    pthread_join(thread, nullptr);
    if (failure) std::rethrow_exception(failure);
}

}  // namespace pcod

PCOD_BINDING(embed_single_source) {
    DartGraph g(in[0][0], in[1]);
    require(ogdf::hasSingleSource(g.graph), "there are several sources");
    withStackFor(g.graph, [&] {
        if (ogdf::UpwardPlanarity::upwardPlanarEmbed_singleSource(g.graph))
            out.push_back(g.rotation());
    });
}

PCOD_BINDING(embed_by_sat) {
    DartGraph g(in[0][0], in[1]);
    ogdf::adjEntry outer = nullptr;  // often wrong, so the caller finds the outer face itself
    if (ogdf::UpwardPlanarity::embedUpwardPlanar(g.graph, outer)) out.push_back(g.rotation());
}

// n, vertex of a simple graph -> 0 or 1
PCOD_BINDING(is_triconnected) {
    DartGraph g(in[0][0], in[1]);
    withStackFor(g.graph, [&] { out.push_back({ogdf::isTriconnected(g.graph)}); });
}
