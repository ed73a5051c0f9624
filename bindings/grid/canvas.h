// Coordinates for a grid with real boxes, from greedy sweeps: first the rows, then the columns.
//
// Guarantees: the crossings are those of the grid, and nothing comes within the half-extent
// of a box or a line. Rows share a height unless their bars overlap. That alone would make the canvas
// flat and wide, so a vertex has a `claim`. From 1 on, its box keeps its height free along all of its
// bar, and from 2 on over some more columns. Boxes there go above or below it. Lengths are in cells.
#pragma once

#include "frames.h"

namespace pcod::grid {

class Canvas {
public:
    static constexpr int CLAIMS = 5, MORE_COLUMNS[CLAIMS] = {0, 0, 1, 3, 8};
    std::vector<int> at[2], claim;
    int extent[2] = {0, 0};
    long long work = 0;

    Canvas(const GridOrders& grid, const Frames& frames, const Inputs& in)
        : m_grid(grid), m_frames(frames), m_halfExtent(in.get("half_extent")), m_frameWidth(in.get("frame_width")),
          m_spans(grid.edgeOf.size()) {
        at[X].resize(m_spans.size()), at[Y].resize(m_spans.size());
    }

    // Computes `at` and `extent` for the grid as it is now.
    void sweep() {
        for (int item : m_grid.order[Y]) {
            const int column = m_grid.rank[X][item], from = m_grid.from(X, item), to = m_grid.to(X, item);
            const int level = m_grid.isJog(item) ? 0 : claim[item], more = MORE_COLUMNS[level];
            const int boxFrom = std::min(column - more, level ? from + 1 : column);
            const int boxTo = std::max(column + more, level ? to - 1 : column);
            m_spans[item] = {from, to + 1, std::max(boxFrom, 0), std::min(boxTo + 1, m_grid.size())};
            if (m_frames.isCorner(item)) m_spans[item] = {from, to + 1, from, to + 1};  // for its label
        }
        sweepAlong(Y, m_grid.size());
        for (int item : m_grid.order[X]) {
            const int y = at[Y][item], half = halfExtent(Y, item);
            m_spans[item] = {std::min(y - half, at[Y][m_grid.low[Y][item]] - LINE_HALF_EXTENT),
                              std::max(y + half, at[Y][m_grid.high[Y][item]] + LINE_HALF_EXTENT), y - half, y + half};
        }
        sweepAlong(X, extent[Y]);
    }

    // Returns the weighted length of all edges, roughly without the parts under the boxes.
    double length(Ints percent) const {
        long long sum = 100;
        for (int e = 0; e < m_grid.m; ++e) {
            int last = m_grid.tail(e), stop = m_grid.firstStop[e];
            long long cells = linkLength(last, stop);
            while (m_grid.isJog(stop)) last = stop, stop = m_grid.linked[Y][last][0], cells += linkLength(last, stop);
            sum += cells * percent[e];
        }
        return std::max(sum / 100.0, 1.0);
    }

private:
    static constexpr int LINE_HALF_EXTENT = 1;
    struct Span {
        int from, to, boxFrom, boxTo;  // across the sweep: what the item's line covers, and its box
    };
    const GridOrders& m_grid;
    const Frames& m_frames;
    const Ints m_halfExtent, m_frameWidth;
    std::vector<Span> m_spans;
    std::vector<int> m_front;  // how far the sweep has come, at each place across

    int halfExtent(int axis, int item) const { return m_grid.isJog(item) ? LINE_HALF_EXTENT : m_halfExtent[2 * item + axis]; }

    int linkLength(int from, int to) const {
        return std::abs(at[X][from] - at[X][to]) + std::abs(at[Y][from] - at[Y][to]) - halfExtent(X, to);
    }

    // Moves everything as far back as it can go, and then forward what its links pull forward.
    void sweepAlong(int axis, int across) {
        m_front.assign(across, 0);
        for (int item : m_grid.order[axis]) {
            at[axis][item] = firstFree(axis, item);
            if (endsFrame(axis, item, 1)) at[X][item] = std::max(at[X][item], at[X][item - 1] + width(item));
            occupy(axis, item, at[axis][item]);
        }
        const int end = extent[axis] = *std::max_element(m_front.begin(), m_front.end());
        m_front.assign(across, 0);
        for (auto item = m_grid.order[axis].rbegin(); item != m_grid.order[axis].rend(); ++item) {
            if (pull(axis, *item) >= 0) at[axis][*item] = end - firstFree(axis, *item);
            if (endsFrame(axis, *item, 0)) at[X][*item] = std::min(at[X][*item], at[X][*item + 1] - width(*item));
            occupy(axis, *item, end - at[axis][*item]);
        }
    }

    int width(int corner) const { return m_frameWidth[m_frames.groupOf(corner)]; }
    bool endsFrame(int axis, int item, int high) const {
        return axis == X && m_frames.isCorner(item) && item == m_frames.corner(m_frames.groupOf(item), high);
    }

    // Returns how many more of an item's links lead forward than back.
    int pull(int axis, int item) const {
        int sum = 0;
        for (int side : {X, Y})
            for (int other : m_grid.linked[side][item])
                sum += m_grid.rank[axis][other] > m_grid.rank[axis][item] ? 1 : -1;
        return sum;
    }

    // Returns the least coordinate at which the item is clear of all that the sweep has passed.
    int firstFree(int axis, int item) {
        const Span span = m_spans[item];
        int line = 0, box = 0;
        for (int i = span.from; i < span.to; ++i) line = std::max(line, m_front[i]);
        for (int i = span.boxFrom; i < span.boxTo; ++i) box = std::max(box, m_front[i]);
        return std::max(line + LINE_HALF_EXTENT, box + halfExtent(axis, item));
    }

    void occupy(int axis, int item, int place) {
        const Span span = m_spans[item];
        std::fill(m_front.begin() + span.from, m_front.begin() + span.to, place + LINE_HALF_EXTENT);
        std::fill(m_front.begin() + span.boxFrom, m_front.begin() + span.boxTo, place + halfExtent(axis, item));
        work += 25 + (span.to - span.from) / 2;
    }
};

}  // namespace pcod::grid
