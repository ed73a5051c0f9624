// Coordinates for a grid with real boxes, from greedy sweeps: first the rows, then the columns.
//
// Guarantees: the crossings are those of the grid, and nothing comes within a box's reach or a
// line's. Rows share a height unless their bars overlap. That alone would make the sheet flat and
// wide, so a vertex has a `claim`. From 1 on, its box keeps its height free along all of its bar, and
// from 2 on over some more columns. Boxes there go above or below it. Lengths are in cells.
#pragma once

#include "frames.h"

namespace pcod::grid {

class Sheet {
public:
    static constexpr int CLAIMS = 5, MORE_COLUMNS[CLAIMS] = {0, 0, 1, 3, 8};
    std::vector<int> at[2], claim;
    int extent[2] = {0, 0};
    long long work = 0;

    Sheet(const Orders& grid, const Frames& frames, const Inputs& in)
        : m_grid(grid), m_frames(frames), m_reach(in.get("reach")), m_frameWidth(in.get("frame_width")),
          m_spans(grid.edgeOf.size()) {
        at[X].resize(m_spans.size()), at[Y].resize(m_spans.size());
    }

    void sweep() {
        for (int item : m_grid.order[Y]) {
            const int own = m_grid.rank[X][item], from = m_grid.from(X, item), to = m_grid.to(X, item);
            const int level = m_grid.isJog(item) ? 0 : claim[item], more = MORE_COLUMNS[level];
            const int boxFrom = std::min(own - more, level ? from + 1 : own);
            const int boxTo = std::max(own + more, level ? to - 1 : own);
            m_spans[item] = {from, to + 1, std::max(boxFrom, 0), std::min(boxTo + 1, m_grid.size())};
            if (m_frames.isCorner(item)) m_spans[item] = {from, to + 1, from, to + 1};  // for its label
        }
        sweepAlong(Y, m_grid.size());
        for (int item : m_grid.order[X]) {
            const int y = at[Y][item], half = reach(Y, item);
            m_spans[item] = {std::min(y - half, at[Y][m_grid.low[Y][item]] - LINE_REACH),
                              std::max(y + half, at[Y][m_grid.high[Y][item]] + LINE_REACH), y - half, y + half};
        }
        sweepAlong(X, extent[Y]);
    }

    // Of all links, roughly without the parts under the boxes.
    long long length() const {
        long long sum = 1;
        for (int item : m_grid.order[X])
            for (int next : m_grid.reached[Y][item])
                sum += std::abs(at[X][item] - at[X][next]) + std::abs(at[Y][item] - at[Y][next]) - reach(X, next);
        return std::max(sum, 1LL);
    }

private:
    static constexpr int LINE_REACH = 1;
    struct Span {
        int from, to, boxFrom, boxTo;  // across the sweep: what the item's line covers, and its box
    };
    const Orders& m_grid;
    const Frames& m_frames;
    const Ints m_reach, m_frameWidth;
    std::vector<Span> m_spans;
    std::vector<int> m_front;  // how far the sweep has come, at each place across

    int reach(int axis, int item) const { return m_grid.isJog(item) ? LINE_REACH : m_reach[2 * item + axis]; }

    // Everything goes as far back as it can. Then what its links pull forward goes there.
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

    int pull(int axis, int item) const {
        int sum = 0;
        for (int side : {X, Y})
            for (int other : m_grid.reached[side][item])
                sum += m_grid.rank[axis][other] > m_grid.rank[axis][item] ? 1 : -1;
        return sum;
    }

    int firstFree(int axis, int item) {
        const Span c = m_spans[item];
        int line = 0, box = 0;
        for (int i = c.from; i < c.to; ++i) line = std::max(line, m_front[i]);
        for (int i = c.boxFrom; i < c.boxTo; ++i) box = std::max(box, m_front[i]);
        return std::max(line + LINE_REACH, box + reach(axis, item));
    }

    void occupy(int axis, int item, int place) {
        const Span c = m_spans[item];
        std::fill(m_front.begin() + c.from, m_front.begin() + c.to, place + LINE_REACH);
        std::fill(m_front.begin() + c.boxFrom, m_front.begin() + c.boxTo, place + reach(axis, item));
        work += 25 + (c.to - c.from) / 2;
    }
};

}  // namespace pcod::grid
