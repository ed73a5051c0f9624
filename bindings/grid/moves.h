// The moves of the search: an item goes to another place, or an edge gains or loses a jog.
#pragma once

#include <cmath>
#include <random>

#include "costs.h"

namespace pcod::grid {

// The standard fixes this generator's numbers, but not those of its distributions.
class Random {
public:
    explicit Random(int seed) : m_engine(seed) {}
    int below(int count) { return int(m_engine() * (unsigned long long)count >> 32); }
    bool chance(int percent) { return below(100) < percent; }
    double exponential() { return -std::log((m_engine() + 1.0) / 4294967297.0); }

private:
    std::mt19937 m_engine;
};

class ItemMover {
public:
    double change = 0;  // of the cost, by the last move

    // If `free_items` names any, only they move, and only the `free_edges` gain jogs.
    ItemMover(GridOrders& grid, const Frames& frames, const Costs& costs, Random& random, const Inputs& in, bool addsJogs)
        : m_grid(grid), m_frames(frames), m_costs(costs), m_random(random), m_profile(grid, frames, costs),
          m_needsJog(in.get("needs_jog")), m_nearby(in.number("window")), m_addsJogs(addsJogs),
          m_free(in.get("free_items").copy()) {
        for (int e : in.get("free_edges")) m_free.push_back(grid.spareJog(e));
        for (int e = 0; e < frames.edges; ++e) {
            const Place tail = grid.placeOf(grid.tail(e)), head = grid.placeOf(grid.head(e));
            if (std::abs(tail[X] - head[X]) + std::abs(tail[Y] - head[Y]) > 2 * m_nearby) m_longEdges.push_back(e);
        }
    }

    bool movesAll() const { return m_free.empty(); }
    long long& work() { return m_profile.work; }

    // Makes one random move, to a place that costs at most `slack` more than the best one found.
    // Returns false if nothing has changed.
    bool move(double slack) {
        m_slack = slack, change = 0, m_window = m_nearby;
        if (!m_free.empty()) return moveFree(m_free[m_random.below(m_free.size())]);
        if (!m_longEdges.empty() && m_random.below(16 * m_grid.size()) < m_nearby) return reroute();
        if (m_frames.edges && m_random.chance(JOG_PERCENT)) {
            const int e = m_random.below(m_frames.edges);
            if (m_grid.jogCount[e] == 0) return addJog(e);
        }
        return shift(m_grid.order[X][m_random.below(m_grid.size())]);
    }

    void undo() {
        if (m_kind == REMOVED) m_grid.thread(m_item, m_grid.linked[X][m_item][0], m_grid.linked[Y][m_item][0]);
        else m_grid.lift(m_item);
        if (m_kind == ADDED) m_grid.unthread(m_item);
        else m_grid.put(m_item, m_back);
    }

private:
    static constexpr int JUMP_PERCENT = 30, JOG_PERCENT = 15;  // of the moves; neither is delicate
    // Of the jumps: those that follow one more link, those that hop up to HOP gaps at random, and
    // those that take a jog round the outside. They only keep the search varied.
    static constexpr int FURTHER_PERCENT = 40, UNGUIDED_PERCENT = 25, OUTSIDE_PERCENT = 20, HOP = 8;

    GridOrders& m_grid;
    const Frames& m_frames;
    const Costs& m_costs;
    Random& m_random;
    Profile m_profile;
    const Ints m_needsJog;
    const int m_nearby;
    const bool m_addsJogs;
    int m_window = 0;
    std::vector<int> m_free, m_longEdges;
    enum { MOVED, ADDED, REMOVED } m_kind = MOVED;
    int m_item = 0;
    Place m_place{}, m_back{};
    double m_slack = 0;

    bool moveFree(int item) {
        work() += 10;
        if (m_grid.rank[X][item] != ABSENT) return shift(item);
        return m_grid.jogCount[m_grid.edgeOf[item]] == 0 && addJog(m_grid.edgeOf[item]);
    }

    // Moves an item, or removes it if it is a jog. Returns false if nothing has changed.
    bool shift(int item) {
        m_grid.lift(m_item = item);
        m_place = m_grid.placeOf(item);
        if (mayRemove(item) && m_random.chance(50) && removeJog()) return true;
        const Place old = m_place;
        if (m_random.chance(JUMP_PERCENT) && !m_frames.isCorner(item)) jump();
        else slide(m_random.below(2));
        if (change > m_slack) m_place = old;
        m_kind = MOVED, m_back = m_grid.put(item, m_place);
        return m_grid.placeOf(item) != old;
    }

    // Lets the jog of a long edge go anywhere. That is slow, so it is as rare as the window is small.
    bool reroute() {
        const int e = m_longEdges[m_random.below(m_longEdges.size())];
        m_window = m_grid.size();
        return m_grid.jogCount[e] ? shift(m_grid.firstStop[e]) : addJog(e);
    }

    void evaluateGaps(int axis, int first, int last) {
        m_profile.evaluate(axis, m_item, m_place[1 - axis], std::max(first, 0), std::min(last, m_grid.size()));
    }

    void go(int axis, int gap) {
        change += m_profile[gap] - m_profile[m_place[axis]];
        m_place[axis] = gap;
    }

    void goStraight(int axis, int gap) {
        evaluateGaps(axis, std::min(gap, m_place[axis]), std::max(gap, m_place[axis]));
        go(axis, gap);
    }

    // Goes to any of the gaps nearby that are nearly the cheapest.
    void slide(int axis) {
        evaluateGaps(axis, m_place[axis] - m_window, m_place[axis] + m_window);
        double least = HUGE_VAL;
        for (int gap = m_profile.first; gap <= m_profile.last; ++gap) least = std::min(least, m_profile[gap]);
        const auto isCheap = [&](int gap) { return m_profile[gap] <= least + m_slack; };
        int cheapGaps = 0;
        for (int gap = m_profile.first; gap <= m_profile.last; ++gap) cheapGaps += isCheap(gap);
        int toSkip = m_random.below(cheapGaps), gap = m_profile.first;
        while (!isCheap(gap) || toSkip-- > 0) ++gap;
        go(axis, gap);
    }

    // Steps beside a neighbour, or beside one of its neighbours, whatever that costs, and slides from
    // there along both axes. A slide alone can't get to a face that lies diagonally.
    void jump() {
        const int axis = m_random.below(2);
        int guide = neighbour(m_item);
        while (m_random.chance(FURTHER_PERCENT)) guide = neighbour(guide);
        int gap = guide == m_item || m_random.chance(UNGUIDED_PERCENT)
                      ? m_place[axis] + m_random.below(2 * HOP + 1) - HOP
                      : m_grid.rank[axis][guide] + m_random.below(4) - 1;  // two gaps on each side of it
        if (m_grid.isJog(m_item) && m_random.chance(OUTSIDE_PERCENT)) gap = m_random.below(2) * m_grid.size();
        gap = std::clamp(gap, m_place[axis] - m_window, m_place[axis] + m_window);
        goStraight(axis, std::clamp(gap, 0, m_grid.size()));
        slide(1 - axis);
        slide(axis);
    }

    // Returns a random item that is linked to this one.
    int neighbour(int item) {
        const auto &before = m_grid.linked[X][item], &after = m_grid.linked[Y][item];
        const size_t i = m_random.below(before.size() + after.size());
        return i < before.size() ? before[i] : after.empty() ? item : after[i - before.size()];
    }

    bool mayRemove(int item) const {
        if (!m_grid.isJog(item)) return false;
        const int e = m_grid.edgeOf[item];
        return m_grid.jogCount[e] > m_needsJog[e];
    }

    // Returns what the lifted jog costs in the corner of its link, where it changes no crossing.
    double costInCorner() const {
        const int before = m_grid.linked[X][m_item][0], after = m_grid.linked[Y][m_item][0];
        double cost = m_grid.jogCount[m_grid.edgeOf[m_item]] > 1 ? m_costs.furtherJog : m_costs.jog;
        if (m_grid.rank[Y][after] < m_grid.rank[Y][before]) cost += m_costs.laterLinkBack;
        return cost - m_costs.junction * m_grid.cross(before, after);
    }

    bool addJog(int e) {
        if (!m_addsJogs) return work() += 10, false;
        m_item = m_grid.spareJog(e);
        m_grid.thread(m_item, m_grid.tail(e), m_grid.head(e));
        m_place = m_grid.corner(m_grid.tail(e), m_grid.head(e));
        change = costInCorner();
        jump();
        if (change > m_slack) return m_grid.unthread(m_item), false;
        m_kind = ADDED, m_grid.put(m_item, m_place);
        work() += m_grid.size();
        return true;
    }

    bool removeJog() {
        const Place old = m_place, corner = m_grid.corner(m_grid.linked[X][m_item][0], m_grid.linked[Y][m_item][0]);
        goStraight(X, corner[X]), goStraight(Y, corner[Y]);
        change -= costInCorner();
        if (change > m_slack) return m_place = old, change = 0, false;
        m_kind = REMOVED, m_back = old, m_grid.unthread(m_item);
        work() += m_grid.size();
        return true;
    }
};

}  // namespace pcod::grid
