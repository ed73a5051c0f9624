// A group moves as a whole, or is mirrored. Single items could never take it past another frame.
// The cost of these moves is found by counting everything anew.
#pragma once

#include "moves.h"

namespace pcod::grid {

class GroupMover {
public:
    double change = 0;
    long long work = 0;

    GroupMover(GridOrders& grid, const Frames& frames, const Costs& costs, Random& random)
        : m_grid(grid), m_frames(frames), m_total{grid, frames, costs}, m_random(random) {}

    // Returns false if nothing has changed. Otherwise the change of cost is at most `slack`.
    bool move(double slack) {
        const int g = m_random.below(m_frames.count), kind = m_random.below(8), guide = guideFor(g);
        for (int axis : {X, Y}) m_saved[axis] = m_next[axis] = m_grid.order[axis];
        if (kind < 2) mirror(kind, g);
        for (int axis : {X, Y})
            if (kind >= 6 || kind / 2 == axis + 1) putBeside(axis, g, guide);
        work += 20 * m_grid.size();
        m_grid.reorder(m_next);
        if (!m_frames.fits(g)) return undo(), false;
        change = m_total(work);
        undo();
        change -= m_total(work);
        if (change > slack) return false;
        m_grid.reorder(m_next);
        return true;
    }

    void undo() { m_grid.reorder(m_saved); }

private:
    GridOrders& m_grid;
    const Frames& m_frames;
    const TotalCost m_total;
    Random& m_random;
    std::vector<int> m_saved[2], m_next[2];

    // Chooses the vertex that a group goes to: mostly the other end of an edge that leaves the group.
    int guideFor(int g) {
        for (int tries = m_frames.edges && m_random.chance(70) ? 30 : 0; tries > 0; --tries) {
            const int d = m_random.below(2 * m_frames.edges);
            if (m_frames.holds(g, m_grid.vertex[d]) && !m_frames.holds(g, m_grid.vertex[d ^ 1])) return m_grid.vertex[d ^ 1];
        }
        return m_random.below(m_grid.n);
    }

    void mirror(int axis, int g) {
        std::vector<int> members;
        for (int item : m_next[axis])
            if (m_frames.holds(g, item)) members.push_back(m_frames.isCorner(item) ? m_frames.partner(item) : item);
        for (int& item : m_next[axis])
            if (m_frames.holds(g, item)) item = members.back(), members.pop_back();
    }

    // Puts group g right before or after the guide, or the outermost frame around it that is foreign to g.
    void putBeside(int axis, int g, int guide) {
        const int after = m_random.below(2);
        for (int h = 0; h < m_frames.count; ++h)
            if (m_frames.holds(h, guide) && !m_frames.holds(h, m_frames.corner(g, 0))) {
                guide = m_frames.corner(h, after);
                break;
            }
        const auto gap = m_next[axis].begin() + m_grid.rank[axis][guide] + after;
        std::stable_partition(m_next[axis].begin(), gap, [&](int item) { return !m_frames.holds(g, item); });
        std::stable_partition(gap, m_next[axis].end(), [&](int item) { return m_frames.holds(g, item); });
    }
};

}  // namespace pcod::grid
