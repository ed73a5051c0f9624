// Simulated annealing on the crossings of an upward grid, in which a bundle counts as one line.
#pragma once

#include <array>
#include <chrono>
#include <set>

#include "upward_routing.h"

namespace pcod {

class Annealer {
public:
    Annealer(const Items& items, const Grid& grid, int seed)
        : m_items(items), m_dice(seed), m_now(items, grid), m_best(m_now), m_saved(m_now),
          m_router(items, m_now, m_dice) {}

    // `heat` is the first chance, in percent, that a move may add one more crossing.
    void run(long long budget, int heat, int milliseconds) {
        using Clock = std::chrono::steady_clock;
        const auto end = Clock::now() + std::chrono::milliseconds(milliseconds);
        long long nextSlide = 0;
        for (long long& work = m_router.work; work < budget && m_best.crossings > 0;) {
            if (milliseconds >= 0 && Clock::now() >= end) break;
            if (work >= nextSlide) {
                slide();
                work += SLIDE_WORK * m_items.count;
                nextSlide = work + P[0] * SLIDE_WORK * m_items.count;
            }
            move(heat - heat * work / budget);
            work += m_items.count;
            if (m_now.crossings <= m_best.crossings) m_best = m_now;
        }
    }

    Grid best() { return m_best.toGrid(m_dice, m_crossed); }
    long long crossings() const { return m_best.crossings; }
    std::vector<int> P;

private:
    static constexpr long long SLIDE_WORK = 64;
    static constexpr int REACH = 300, GUIDES = 5;

    const Items& m_items;
    Dice m_dice;
    Wiring m_now, m_best, m_saved;
    Router m_router;
    std::vector<int> m_crossed;

    // A move can't pass a neighbour's row, so the order of the rows has to change in between.
    void slide() {
        Grid grid = m_now.toGrid(m_dice, m_crossed);
        grid.slideRows(m_items, m_dice);
        m_now = Wiring(m_items, grid);
    }

    void move(int heat) {
        int item = m_dice.chance(P[1]) ? m_dice.pick(m_crossed) : m_dice.below(m_items.count);
        while (m_dice.chance(50)) {
            const auto &below = m_items.below[item], &above = m_items.above[item];
            const size_t i = m_dice.below(below.size() + above.size());
            item = i < below.size() ? below[i] : above[i - below.size()];
        }
        if (m_items.isEdge(item)) {
            m_now.removeEdge(item);
            m_router.insertEdge(item);
        } else {
            long long allowed = m_now.crossings;
            while (m_dice.chance(heat)) ++allowed;
            m_saved = m_now;
            if (!moveVertex(item, allowed)) m_now = m_saved;
        }
    }

    bool moveVertex(int v, long long allowed) {
        std::vector<int> edges = m_items.below[v];
        edges.insert(edges.end(), m_items.above[v].begin(), m_items.above[v].end());
        for (int edge : edges) m_now.removeEdge(edge);
        const int level = m_now.levelOf(v);
        m_now.removeVertex(v);
        int from = std::max(0, level - REACH), to = std::min<int>(m_now.order.size(), level + REACH);
        for (int edge : m_items.below[v]) from = std::max(from, m_now.levelOf(m_items.tail(edge)) + 1);
        for (int edge : m_items.above[v]) to = std::min(to, m_now.levelOf(m_items.head(edge)));

        m_dice.shuffle(edges);
        const int guides = std::min<int>(edges.size(), P[2] + m_dice.below(P[3]));
        m_router.insertVertex(v, {edges.begin(), edges.begin() + guides}, from, to);
        for (int edge : edges) {
            m_router.insertEdge(edge);
            if (m_now.crossings > allowed) return false;
        }
        return true;
    }
};

}  // namespace pcod

// n, vertex, row, column, (work / 1000, heat, seed, milliseconds or -1) -> row, column, crossings
PCOD_BINDING(anneal) {
    const Items items(in[0][0], in[1]);
    Annealer annealer(items, {{in[2].begin(), in[2].end()}, {in[3].begin(), in[3].end()}}, in[4][2]);
    annealer.P.assign(in[5].begin(), in[5].end());
    annealer.run(1000LL * in[4][0], in[4][1], in[4][3]);
    const Grid grid = annealer.best();
    out = {grid.row, grid.column, {int(std::min<long long>(annealer.crossings(), 1 << 30))}};
}

// Rows of (height, left, right), rows of (column, bottom, top), most -> the horizontal and the
// vertical of each point that is inside both; it stops once it has found more than `most`.
PCOD_BINDING(segment_crossings) {
    const Ints horizontal = in[0], vertical = in[1];
    enum { CLOSE, CROSS, OPEN };
    std::vector<std::array<int, 3>> events;
    for (int i = 0; i < horizontal.size(); i += 3) events.push_back({horizontal[i], CROSS, i});
    for (int i = 0; i < vertical.size(); i += 3) {
        events.push_back({vertical[i + 1], OPEN, i});
        events.push_back({vertical[i + 2], CLOSE, i});
    }
    std::sort(events.begin(), events.end());
    std::set<std::pair<int, int>> line;
    out.resize(2);
    for (auto [height, kind, i] : events) {
        if (kind == OPEN) line.emplace(vertical[i], i);
        if (kind == CLOSE) line.erase({vertical[i], i});
        if (kind != CROSS) continue;
        auto met = line.lower_bound({horizontal[i + 1] + 1, 0});
        for (; met != line.end() && met->first < horizontal[i + 2]; ++met)
            out[0].push_back(i / 3), out[1].push_back(met->second / 3);
        if (int(out[0].size()) > in[2][0]) return;
    }
}
