// The frames of nested groups; see grid/frames.py.
//
// The last vertices are their corners, a low and a high one for each, and the last edges join those
// both ways. So a frame's sides are two trunks and two bars, and are crossed like any others.
// Groups are numbered in preorder: g holds the groups from g up to end[g].
#pragma once

#include "orders.h"

namespace pcod::grid {

class Frames {
public:
    const Ints end;
    const int count, vertices, edges;  // the last two without corners and sides

    Frames(const GridOrders& grid, const Inputs& in)
        : end(in.get("group_end")), count(end.size()), vertices(grid.n - 2 * count),
          edges(grid.m - 2 * count), m_grid(grid), m_ofVertex(in.get("vertex_group")),
          m_ofEdge(in.get("edge_group")) {}

    bool isCorner(int item) const { return vertices <= item && item < m_grid.n; }
    int partner(int corner) const { return vertices + ((corner - vertices) ^ 1); }
    int corner(int g, int high) const { return vertices + 2 * g + high; }
    int from(int axis, int g) const { return m_grid.rank[axis][corner(g, 0)]; }
    int to(int axis, int g) const { return m_grid.rank[axis][corner(g, 1)]; }

    // Returns the innermost group that an item must stay in, or ABSENT.
    int groupOf(int item) const {
        if (m_grid.isJog(item)) return m_ofEdge[m_grid.edgeOf[item]];
        return isCorner(item) ? (item - vertices) / 2 : m_ofVertex[item];
    }
    bool holds(int g, int item) const { return g <= groupOf(item) && groupOf(item) < end[g]; }

    // Tells whether a side of frame g, moving along this axis, may not pass the item.
    bool blocks(int axis, int g, int item) const {
        const int across = 1 - axis, h = groupOf(item), at = m_grid.rank[across][item];
        if (holds(g, item)) return true;
        if (isCorner(item)) return from(across, h) < to(across, g) && from(across, g) < to(across, h);
        return !m_grid.isJog(item) && from(across, g) < at && at < to(across, g);
    }

    // Tells whether group g, which has moved as a whole, is where it may be.
    bool fits(int g) const {
        for (int h = 0; h < count; ++h) {
            const auto overlaps = [&](int axis) { return from(axis, h) < to(axis, g) && from(axis, g) < to(axis, h); };
            const auto around = [&](int axis) { return from(axis, h) < from(axis, g) && to(axis, g) < to(axis, h); };
            if (g <= h && h < end[g]) continue;
            if (h < g && g < end[h] ? !(around(X) && around(Y)) : overlaps(X) && overlaps(Y)) return false;
        }
        for (int v = 0; v < vertices; ++v) {
            const auto inside = [&](int axis) { return from(axis, g) < m_grid.rank[axis][v] && m_grid.rank[axis][v] < to(axis, g); };
            if (!holds(g, v) && inside(X) && inside(Y)) return false;
        }
        return true;
    }

private:
    const GridOrders& m_grid;
    const Ints m_ofVertex, m_ofEdge;
};

}  // namespace pcod::grid
