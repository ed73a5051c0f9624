// A modal planarization with few crossings.
#pragma once

#include "deep_stack.h"
#include "first_planarization.h"
#include "rerouting.h"

namespace pcod {

inline void writeRoutes(const RouteMap& map, Outputs& out) {
    out.resize(3);
    std::vector<int> number(map.dartCount(), NONE);
    int crossings = 0;
    for (int e = 0; e < map.graph().m(); ++e) {
        for (int end : {2 * e, 2 * e + 1}) out[0].push_back(map.end(map.next(map.dartOf(end))));
        map.along(e, [&](int d) {
            const bool leading = map.next(d) % 2;
            int& crossing = number[leading ? d : map.prev(d)];
            if (crossing == NONE) crossing = crossings++;
            out[1].push_back(e), out[2].push_back(2 * crossing + !leading);
        });
    }
}

}  // namespace pcod

PCOD_BINDING(planarize) {
    const ModalGraph graph{in[0], in[1], in[2], in[3]};
    const Ints settings = in[4];
    Dice dice{std::minstd_rand(settings[0] + 1)};
    Rerouting rerouting(graph, dice);
    std::vector<RouteMap> best;
    for (int start = 0; start < settings[1]; ++start) {
        RouteMap map(graph);
        withDeepStack(2 * graph.n(), [&] { map = firstPlanarization(graph, 2, settings[4], dice); });
        rerouting.makeModal(map);
        std::vector<int> missing;
        for (int e = 0; e < graph.m(); ++e) if (!map.has(e)) missing.push_back(e);
        dice.shuffle(missing);
        for (int e : missing) rerouting.insert(map, e);
        const long long begin = rerouting.work(), budget = 1000LL * settings[2];
        while (map.crossings() && rerouting.work() - begin < budget)
            rerouting.move(map, settings[3] / 100.0 * (1 - double(rerouting.work() - begin) / budget));
        if (best.empty() || map.crossings() < best[0].crossings()) best = {map};
    }
    writeRoutes(best[0], out);
}
