// What a grid costs: in `TotalCost`, and as the `Profile` of one item's moves.
#pragma once

#include "frames.h"

namespace pcod::grid {

// See `Costs` and `EdgeFactors` in native/grid.py.
struct Costs {
    double crossing, junction, jog, furtherJog, ink, backward[2], detour[2], firstLinkBack, laterLinkBack;
    double frame, trespass, beforeEntry, span;
    Ints backwardPercent, lengthPercent;  // by edge
    int entry;                            // a vertex, or ABSENT

    explicit Costs(const Inputs& in)
        : backwardPercent(in.get("backward_percent")), lengthPercent(in.get("length_percent")),
          entry(in.number("entry")) {
        crossing = in.real("crossing"), junction = in.real("junction");
        jog = in.real("jog"), furtherJog = in.real("further_jog");
        ink = in.real("ink"), span = in.real("span");
        backward[X] = in.real("backward_x"), backward[Y] = in.real("backward_y");
        detour[X] = in.real("detour_x"), detour[Y] = in.real("detour_y");
        frame = in.real("frame"), trespass = in.real("trespass"), beforeEntry = in.real("before_entry");
        firstLinkBack = in.real("first_link_back"), laterLinkBack = in.real("later_link_back");
    }

    bool hasEntry(int axis) const { return entry != ABSENT && backward[axis] > 0; }
    double crossingFactor(const Frames& frames, int item) const { return frames.isCorner(item) ? frame : 1; }
};

// The cost of the whole grid, counted anew.
struct TotalCost {
    const GridOrders& grid;
    const Frames& frames;
    const Costs& costs;

    double operator()(long long& work) const {
        double sum = 0;
        for (int bar : grid.order[Y]) {
            const int from = grid.from(X, bar), to = grid.to(X, bar);
            for (int column = from + 1; column < to; ++column)
                if (const int trunk = grid.order[X][column]; grid.cross(trunk, bar))
                    sum += costs.crossing * costs.crossingFactor(frames, trunk) * costs.crossingFactor(frames, bar);
            sum += costs.ink * (to - from + grid.to(Y, bar) - grid.from(Y, bar));
            work += 10 + 2 * (to - from);
        }
        for (int e = 0; e < frames.edges; ++e) sum += costOfEdge(e);
        for (int axis : {X, Y})
            for (int r = costs.hasEntry(axis) ? grid.rank[axis][costs.entry] : 0; r-- > 0;)
                sum += costs.beforeEntry * (grid.order[axis][r] < frames.vertices);
        work += 10 * frames.edges;
        return costs.span > 0 ? sum + costOfSpans(X) + costOfSpans(Y) : sum;
    }

    // Returns what the edges cost for the vertices that they pass along one axis.
    double costOfSpans(int axis) const {
        std::vector<int> place(frames.vertices);
        int passed = 0;
        for (int item : grid.order[axis])
            if (item < frames.vertices) place[item] = passed++;
        double sum = 0;
        for (int e = 0; e < frames.edges; ++e)
            sum += double(costs.lengthPercent[e]) * std::abs(place[grid.tail(e)] - place[grid.head(e)]);
        return costs.span * sum / 100;
    }

    // Returns what an edge costs for its junction, its jogs and its directions.
    double costOfEdge(int e) const {
        const auto runsBack = [&](int axis, int from, int to) { return grid.rank[axis][to] < grid.rank[axis][from]; };
        const int tail = grid.tail(e), head = grid.head(e), first = grid.firstStop[e];
        double sum = costs.junction * grid.cross(tail, first) * (first == head) + costs.firstLinkBack * runsBack(Y, tail, first);
        for (int axis : {X, Y}) sum += costs.backward[axis] * costs.backwardPercent[e] / 100 * runsBack(axis, tail, head);
        for (int before = tail, jog = first; grid.isJog(jog); before = jog, jog = grid.linked[Y][jog][0]) {
            const int after = grid.linked[Y][jog][0];
            sum += jog == first ? costs.jog : costs.furtherJog;
            sum += costs.laterLinkBack * runsBack(Y, jog, after);
            for (int axis : {X, Y}) sum += costs.detour[axis] * (runsBack(axis, before, jog) != runsBack(axis, jog, after));
        }
        return sum;
    }
};

// What an item would cost in each gap of one axis, all in one pass.
//
// Needs: a lifted item, and its gap on the other axis. Guarantees: the differences between the gaps
// are exact for crossings, junctions, directions and spans. Ink is counted on the item's links alone.
// The comments speak of a move up or down a column; along X, trunks and bars change roles.
class Profile {
public:
    int first = 0, last = 0;  // the gaps that have been evaluated
    long long work = 0;

    Profile(const GridOrders& grid, const Frames& frames, const Costs& costs)
        : m_grid(grid), m_frames(frames), m_costs(costs), m_darts(grid.n) {
        for (int d = 0; d < 2 * frames.edges; ++d)
            if (grid.vertex[d] != grid.vertex[d ^ 1]) m_darts[grid.vertex[d]].push_back(d);
    }

    double operator[](int gap) const { return m_cost[gap - first]; }

    // Finds the costs of the gaps from `firstGap` to `lastGap`, up to a constant.
    void evaluate(int axis, int item, int acrossGap, int firstGap, int lastGap) {
        first = firstGap, last = lastGap, m_axis = axis, m_item = item;
        m_cost.assign(last - first + 2, 0);  // differences from gap to gap, until the end
        m_crossed.assign(last - first + 2, 0);
        m_inked.assign(last - first + 2, 0);
        listBars(2 * acrossGap - 1);
        addTrunks(2 * acrossGap - 1);
        addBar(2 * acrossGap - 1);
        if (m_frames.isCorner(item)) addSide(m_frames.groupOf(item));
        else addDirections(), addFrames(2 * acrossGap - 1);
        if (m_costs.span > 0 && item < m_frames.vertices) addSpans();
        const int present = m_grid.rank[axis][item] - first + 1;
        for (int i = 1, ink = m_inked[0]; i <= last - first; ++i) {
            ink += m_inked[i];
            m_cost[i] += m_cost[i - 1] + (m_crossed[i] ? m_crossed[i] * crossing(m_grid.order[axis][first + i - 1]) : 0);
            if (i != present) m_cost[i] += m_costs.ink * ink;
        }
        work += CALL_WORK + 4 * (last - first);
    }

private:
    static constexpr int CALL_WORK = 100, LANES = 4;  // a unit of work takes a few nanoseconds

    const GridOrders& m_grid;
    const Frames& m_frames;
    const Costs& m_costs;
    std::vector<std::vector<int>> m_darts;
    std::vector<double> m_cost;
    // By row: its bar's ends in half ranks, so that a gap has a number too; how many more crossings
    // there are behind it; and how many more trunks grow there than in the row before.
    std::vector<int> m_left, m_right, m_crossed, m_inked;
    int m_axis = 0, m_item = 0;

    double crossing(int other) const {
        return m_costs.crossing * m_costs.crossingFactor(m_frames, m_item) * m_costs.crossingFactor(m_frames, other);
    }
    int slot(int gap) const { return std::clamp(gap - first, 0, last - first + 1); }
    void addFrom(int gap, double cost) { m_cost[slot(gap)] += cost; }
    bool isListed(int row) const { return first <= row && row < last; }
    bool covers(int row, int column) const { return m_left[row - first] < column && column < m_right[row - first]; }

    // Lists the ends of the bars in the window, as they are with the item in this column.
    void listBars(int column) {
        const int across = 1 - m_axis;
        m_left.resize(last - first), m_right.resize(last - first);
        for (int row = first; row < last; ++row) {
            const int owner = m_grid.order[m_axis][row];
            m_left[row - first] = 2 * m_grid.from(across, owner);
            m_right[row - first] = 2 * m_grid.to(across, owner);
        }
        for (int other : m_grid.linked[m_axis][m_item]) {
            const int row = m_grid.rank[m_axis][other];
            if (!isListed(row)) continue;
            m_left[row - first] = std::min(m_left[row - first], column);
            m_right[row - first] = std::max(m_right[row - first], column);
        }
    }

    // Adds the trunks that change: its predecessors' follow the item, and the item's spans its successors.
    void addTrunks(int column) {
        for (int other : m_grid.linked[1 - m_axis][m_item])
            addTrunk(2 * m_grid.rank[1 - m_axis][other], m_grid.from(m_axis, other),
                       m_grid.to(m_axis, other), m_grid.rank[m_axis][other]);
        int from = m_grid.size(), to = ABSENT;
        for (int other : m_grid.linked[m_axis][m_item])
            from = std::min(from, m_grid.rank[m_axis][other]), to = std::max(to, m_grid.rank[m_axis][other]);
        if (to != ABSENT) addTrunk(column, from, to, ABSENT);
    }

    // Adds what a trunk crosses as it grows. Past one of its ends it makes a junction, if that bar goes on.
    void addTrunk(int column, int from, int to, int ownerRow) {
        const int *left = m_left.data(), *right = m_right.data(), rows = last - first;
        int* crossed = m_crossed.data() + 1;
        const int before = std::clamp(from - first, 0, rows), after = std::clamp(to + 1 - first, 0, rows);
        for (int i = 0; i < before; ++i) crossed[i] -= (left[i] < column) & (column < right[i]);
        for (int i = after; i < rows; ++i) crossed[i] += (left[i] < column) & (column < right[i]);
        --m_inked[0], ++m_inked[before + 1], ++m_inked[after + 1];
        const double junction = m_costs.crossing + m_costs.junction;
        if (from < to && from != ownerRow && isListed(from) && covers(from, column)) addFrom(from + 1, -junction);
        if (from < to && to != ownerRow && isListed(to) && covers(to, column)) addFrom(to + 1, junction);
        work += 10 + (before + rows - after) / LANES;
    }

    // Adds the trunks that the item's bar meets.
    void addBar(int column) {
        const int across = 1 - m_axis;
        int left = column, right = column;
        for (int other : m_grid.linked[across][m_item])
            left = std::min(left, 2 * m_grid.rank[across][other]), right = std::max(right, 2 * m_grid.rank[across][other]);
        const auto meet = [&](int owner, double cost) {
            const int from = m_grid.from(m_axis, owner), to = m_grid.to(m_axis, owner);
            addFrom(from + 1, cost), addFrom(to + 1, -cost);
        };
        for (int r = (left + 2) / 2; 2 * r < right; ++r) meet(m_grid.order[across][r], crossing(m_grid.order[across][r]));
        for (int other : m_grid.linked[across][m_item]) {
            const int at = 2 * m_grid.rank[across][other];
            if (left < at && at < right) meet(other, m_costs.junction);
        }
        work += 2 * (right - left);
    }

    // Keeps an item inside its frames, and a vertex outside all others.
    void addFrames(int column) {
        for (int g = 0; g < m_frames.count; ++g) {
            const bool meets = 2 * m_frames.from(1 - m_axis, g) < column && column < 2 * m_frames.to(1 - m_axis, g);
            const int inside = m_frames.holds(g, m_item) ? -1 : meets && !m_grid.isJog(m_item);
            addFrom(m_frames.from(m_axis, g) + 1, inside * m_costs.trespass);
            addFrom(m_frames.to(m_axis, g) + 1, -inside * m_costs.trespass);
        }
        work += 3 * m_frames.count;
    }

    // Stops a frame's side at the next thing that it may not pass.
    void addSide(int g) {
        for (int step : {-1, 1}) {
            int row = m_grid.rank[m_axis][m_item] + step;
            while (isListed(row) && !m_frames.blocks(m_axis, g, m_grid.order[m_axis][row])) row += step;
            if (isListed(row)) addFrom(row + 1, step * m_costs.trespass);
        }
    }

    // Adds the jogs at which an edge turns back: both their neighbours lie on one side.
    void addDetours(const std::vector<int>& rank, double cost) {
        for (int side : {X, Y})
            for (int jog : m_grid.linked[side][m_item]) {
                const int beyond = m_grid.isJog(jog) ? m_grid.linked[side][jog][0] : m_item;
                if (beyond != m_item) addFrom(rank[jog] + 1, rank[beyond] > rank[jog] ? cost : -cost);
            }
        if (!m_grid.isJog(m_item)) return;
        const auto [from, to] = std::minmax(rank[m_grid.linked[X][m_item][0]], rank[m_grid.linked[Y][m_item][0]]);
        addFrom(from + 1, -cost), addFrom(to + 1, cost);
    }

    // Adds the edges' spans. They change only where the item passes a vertex, and then for both of them.
    void addSpans() {
        const std::vector<int>& rank = m_grid.rank[m_axis];
        long long ahead = 0;  // the weight of the item's edges that lead forward, less that of the others
        for (int d : m_darts[m_item]) ahead += (rank[m_grid.vertex[d ^ 1]] >= first ? 1 : -1) * m_costs.lengthPercent[d / 2];
        for (int row = first; row < last; ++row) {
            const int other = m_grid.order[m_axis][row];
            if (other == m_item || other >= m_frames.vertices) continue;
            long long otherAhead = 0, shared = 0;
            for (int d : m_darts[other]) {
                const int end = m_grid.vertex[d ^ 1], weight = m_costs.lengthPercent[d / 2];
                if (end == m_item) shared += weight;
                else otherAhead += rank[end] > row ? weight : -weight;
            }
            addFrom(row + 1, m_costs.span * (otherAhead - (ahead - shared)) / 100);
            ahead -= 2 * shared;
            work += 2 + m_darts[other].size() / 2;
        }
    }

    // Adds the vertices that precede the entry.
    void addEntry() {
        if (m_item != m_costs.entry) return addFrom(m_grid.rank[m_axis][m_costs.entry] + 1, -m_costs.beforeEntry);
        for (int row = first; row < last; ++row)
            if (const int other = m_grid.order[m_axis][row]; other != m_item && other < m_frames.vertices)
                addFrom(row + 1, m_costs.beforeEntry);
    }

    // Adds the edges and links that run back.
    void addDirections() {
        const std::vector<int>& rank = m_grid.rank[m_axis];
        if (!m_grid.isJog(m_item) && m_costs.hasEntry(m_axis)) addEntry();
        if (!m_grid.isJog(m_item) && m_costs.backward[m_axis] > 0)
            for (int d : m_darts[m_item])
                addFrom(rank[m_grid.vertex[d ^ 1]] + 1,
                        (d % 2 ? -0.01 : 0.01) * m_costs.backward[m_axis] * m_costs.backwardPercent[d / 2]);
        if (m_costs.detour[m_axis] > 0) addDetours(rank, m_costs.detour[m_axis]);
        if (m_axis != Y) return;
        const auto back = [&](int from) { return m_grid.isJog(from) ? m_costs.laterLinkBack : m_costs.firstLinkBack; };
        for (int other : m_grid.linked[X][m_item]) addFrom(rank[other] + 1, -back(other));
        for (int other : m_grid.linked[Y][m_item]) addFrom(rank[other] + 1, back(m_item));
    }
};

}  // namespace pcod::grid
