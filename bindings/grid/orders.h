// The grid of grid/orders.py while it is searched.
//
// Items are vertices and jogs, and each has a rank along both axes. A link from item u to item v
// runs along u's column to v's row. So an item has one line along each axis, its trunk along Y and
// its bar along X, and the two axes differ only in which neighbours that line leads to.
// Gap g of an axis lies just before rank g.
#pragma once

#include <algorithm>
#include <array>

#include "../arrays.h"

namespace pcod::grid {

enum Axis { X, Y };
constexpr int ABSENT = -1;
using Place = std::array<int, 2>;  // a gap on each axis

class GridOrders {
public:
    const int n, m;
    const Ints vertex;
    std::vector<int> order[2], rank[2];
    std::vector<std::vector<int>> linked[2];  // along X an item's predecessors, along Y its successors
    std::vector<int> low[2], high[2];          // the items at the two ends of its line
    std::vector<int> edgeOf, firstStop, jogCount;  // by item; and by edge, the item after its tail

    // Every edge gets one spare jog, which is absent until a move finds a use for it.
    explicit GridOrders(const Inputs& in)
        : n(in.number("n")), m(in.get("vertex").size() / 2), vertex(in.get("vertex")),
          firstStop(m), jogCount(in.get("jog_count").copy()) {
        rank[X] = in.get("column").copy(), rank[Y] = in.get("row").copy();
        const int present = rank[X].size();
        edgeOf.assign(present + m, ABSENT);
        for (int axis : {X, Y}) {
            order[axis].resize(present), linked[axis].resize(present + m);
            for (int item = 0; item < present; ++item) order[axis][rank[axis][item]] = item;
            for (auto* array : {&rank[axis], &low[axis], &high[axis]}) array->resize(present + m, ABSENT);
        }
        for (int e = 0, jog = n; e < m; ++e) {
            firstStop[e] = jogCount[e] ? jog : head(e), edgeOf[spareJog(e)] = e;
            int last = tail(e);
            for (int i = 0; i < jogCount[e]; ++i, last = jog++) link(last, jog), edgeOf[jog] = e;
            link(last, head(e));
        }
        for (int item = 0; item < present; ++item) findEnds(X, item), findEnds(Y, item);
    }

    int tail(int e) const { return vertex[2 * e]; }
    int head(int e) const { return vertex[2 * e + 1]; }
    int spareJog(int e) const { return int(edgeOf.size()) - m + e; }
    bool isJog(int item) const { return item >= n; }
    int size() const { return order[X].size(); }
    Place placeOf(int item) const { return {rank[X][item], rank[Y][item]}; }
    int from(int axis, int item) const { return rank[axis][low[axis][item]]; }
    int to(int axis, int item) const { return rank[axis][high[axis][item]]; }

    // Draws back all lines from an item, so that its places can be evaluated. It keeps its ranks.
    void lift(int item) {
        for (int axis : {X, Y}) {
            low[axis][item] = high[axis][item] = item;
            for (int other : linked[1 - axis][item])
                if (low[axis][other] == item || high[axis][other] == item) findEnds(axis, other, item);
        }
    }

    // Puts a lifted item down, and returns the place that would undo it.
    Place put(int item, Place place) {
        Place back;
        for (int axis : {X, Y}) {
            std::vector<int>& items = order[axis];
            if (rank[axis][item] == ABSENT) rank[axis][item] = items.size(), items.push_back(item);
            const int old = rank[axis][item], now = place[axis] - (place[axis] > old);
            for (int r = old, step = now > old ? 1 : -1; r != now; r += step)
                rank[axis][items[r] = items[r + step]] = r;
            rank[axis][items[now] = item] = now;
            back[axis] = old + (old > now);
            findEnds(axis, item);
            for (int other : linked[1 - axis][item]) extend(axis, other, item);
        }
        return back;
    }

    // Puts an absent jog on the link from `before` to `after`. It is lifted, and has no ranks yet.
    void thread(int jog, int before, int after) {
        linked[X][jog] = {before}, linked[Y][jog] = {after};
        relink(jog, before, after, true);
    }

    // Takes a lifted jog off its edge.
    void unthread(int jog) {
        for (int axis : {X, Y}) {
            if (rank[axis][jog] == ABSENT) continue;
            order[axis].erase(order[axis].begin() + rank[axis][jog]);
            for (int r = rank[axis][jog]; r < int(order[axis].size()); ++r) rank[axis][order[axis][r]] = r;
            rank[axis][jog] = ABSENT;
        }
        relink(jog, linked[X][jog][0], linked[Y][jog][0], false);
    }

    void reorder(const std::vector<int> (&next)[2]) {
        for (int axis : {X, Y}) {
            order[axis] = next[axis];
            for (int r = 0; r < int(next[axis].size()); ++r) rank[axis][next[axis][r]] = r;
            for (int item : next[axis]) findEnds(axis, item);
        }
    }

    // Returns where a jog would add nothing but its bends to this link: just inside the link's corner.
    Place corner(int before, int after) const {
        return {rank[X][before] + (rank[X][before] < rank[X][after]),
                rank[Y][after] + (rank[Y][after] < rank[Y][before])};
    }

    // Tells whether the trunk of one item passes through the bar of another.
    bool cross(int trunk, int bar) const {
        return trunk != bar && from(X, bar) < rank[X][trunk] && rank[X][trunk] < to(X, bar) &&
               from(Y, trunk) < rank[Y][bar] && rank[Y][bar] < to(Y, trunk);
    }

    // Lists the vertices, then the jogs of each edge from its tail on: the numbering that Python uses.
    std::vector<int> itemsInOrder() const {
        std::vector<int> items;
        for (int v = 0; v < n; ++v) items.push_back(v);
        for (int e = 0; e < m; ++e)
            for (int stop = firstStop[e]; isJog(stop); stop = linked[Y][stop][0]) items.push_back(stop);
        return items;
    }

private:
    void link(int u, int v) { linked[Y][u].push_back(v), linked[X][v].push_back(u); }

    void relink(int jog, int before, int after, bool through) {
        const auto swapIn = [&](int axis, int item, int other) {
            std::vector<int>& list = linked[axis][item];
            *std::find(list.begin(), list.end(), through ? other : jog) = through ? jog : other;
            if (!through) extend(axis, item, other);
            else if (low[axis][item] == other || high[axis][item] == other) findEnds(axis, item, jog);
        };
        swapIn(Y, before, after), swapIn(X, after, before);
        const int e = edgeOf[jog];
        jogCount[e] += through ? 1 : -1;
        if (!isJog(before)) firstStop[e] = through ? jog : after;
    }

    void extend(int axis, int item, int other) {
        if (rank[axis][other] < from(axis, item)) low[axis][item] = other;
        if (rank[axis][other] > to(axis, item)) high[axis][item] = other;
    }

    void findEnds(int axis, int item, int without = ABSENT) {
        low[axis][item] = high[axis][item] = item;
        for (int other : linked[axis][item])
            if (other != without) extend(axis, item, other);
    }
};

}  // namespace pcod::grid
