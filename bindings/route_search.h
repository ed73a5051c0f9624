// The route with the fewest crossings between two vertices of a RouteMap, through corners that keep
// both within their modality. Dijkstra's algorithm on the faces, from both ends at once.
#pragma once

#include <array>
#include <climits>

#include "route_map.h"

namespace pcod {

class RouteSearch {
public:
    static constexpr int HEAVIEST = 63;

    explicit RouteSearch(Dice& dice) : m_dice(dice) {}

    long long work = 0;  // darts visited so far

    // The corners at which this end may be attached: just NONE at a vertex without edges.
    static std::vector<int> corners(const RouteMap& map, int end) {
        const int v = map.graph().vertex[end], first = map.first(v);
        if (first == NONE) return {NONE};
        std::vector<int> allowed;
        int d = first;
        do {
            if (map.modality(v) + map.gain(d, end) <= map.graph().most[v]) allowed.push_back(d);
        } while ((d = map.next(d)) != first);
        return allowed;
    }

    // False if every route crosses more weight than `limit`.
    bool find(const RouteMap& map, int fromEnd, int toEnd, int limit, Route& route) {
        std::vector<int> starts[2] = {corners(map, fromEnd), corners(map, toEnd)};
        work += starts[0].size() + starts[1].size();
        route = {m_dice.pick(starts[0]), m_dice.pick(starts[1]), {}};
        if (route.from == NONE || route.to == NONE) return true;

        ++m_stamp;
        m_best = INT_MAX;
        for (Side& side : m_sides) side.reset(map.dartCount());
        for (int s : {0, 1}) {
            m_dice.shuffle(starts[s]);
            for (int d : starts[s]) settle(map, s, d, 0);
        }
        for (;;) {
            if (!m_sides[0].advance() || !m_sides[1].advance()) break;
            const int least = m_sides[0].radius + m_sides[1].radius;
            if (least >= m_best) break;
            if (least > limit) return false;
            const int s = m_sides[1].visited < m_sides[0].visited;
            settle(map, s, m_sides[s].pop(m_dice), m_sides[s].radius);
        }
        if (m_best == INT_MAX) return true;  // two components, which any corners can join
        if (m_best > limit) return false;

        route.from = trace(m_sides[0], m_meeting[0], route.crossed);
        std::reverse(route.crossed.begin(), route.crossed.end());
        for (int& d : route.crossed) d ^= 1;
        if (m_meeting[0] != m_meeting[1]) route.crossed.push_back(m_meeting[0]);
        route.to = trace(m_sides[1], m_meeting[1], route.crossed);
        return true;
    }

private:
    struct Mark {
        long long stamp = 0;
        int distance = 0, entry = NONE;  // of the dart's face; the entry is one of its darts
    };

    struct Side {
        std::vector<Mark> marks;
        std::array<std::vector<int>, HEAVIEST + 1> buckets;  // a ring, by distance
        int radius = 0, waiting = 0, visited = 0;

        std::vector<int>& bucket(int distance) { return buckets[distance % buckets.size()]; }
        void reset(int darts) {
            marks.resize(darts);
            for (; waiting; bucket(radius++).clear()) waiting -= int(bucket(radius).size());
            radius = visited = 0;
        }
        bool advance() {
            while (waiting && bucket(radius).empty()) ++radius;
            return waiting;
        }
        int pop(Dice& dice) {
            std::vector<int>& nearest = bucket(radius);
            std::swap(nearest[dice.below(nearest.size())], nearest.back());
            const int d = nearest.back();
            nearest.pop_back(), --waiting;
            return d;
        }
    };

    void settle(const RouteMap& map, int s, int entry, int distance) {
        Side &side = m_sides[s], &other = m_sides[1 - s];
        if (side.marks[entry].stamp == m_stamp) return;
        const auto meet = [&](int mine, int theirs, int sofar) {
            const Mark& mark = other.marks[theirs];
            if (mark.stamp != m_stamp || sofar + mark.distance >= m_best) return;
            m_best = sofar + mark.distance, m_meeting[s] = mine, m_meeting[1 - s] = theirs;
        };
        meet(entry, entry, distance);
        int d = entry;
        do {
            side.marks[d] = {m_stamp, distance, entry};
            ++side.visited, ++work;
            if (side.marks[d ^ 1].stamp == m_stamp) continue;
            const int beyond = distance + std::min(map.graph().weight[map.edge(d)], HEAVIEST);
            meet(d, d ^ 1, beyond);
            side.bucket(beyond).push_back(d ^ 1), ++side.waiting;
        } while ((d = map.faceNext(d)) != entry);
    }

    // Lists the darts crossed on the way back from d's face, and returns the corner at the end.
    static int trace(const Side& side, int d, std::vector<int>& crossed) {
        for (; side.marks[d].distance; d = crossed.back() ^ 1) crossed.push_back(side.marks[d].entry);
        return side.marks[d].entry;
    }

    Dice& m_dice;
    Side m_sides[2];
    long long m_stamp = 0;
    int m_best = 0, m_meeting[2] = {NONE, NONE};
};

}  // namespace pcod
