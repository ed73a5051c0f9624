// The way with the fewest crossings for an edge, and a good place for a vertex.
//
// An edge follows the trunk of its tail, which it may extend, jogs sideways, rises on a wire of its
// own and joins the bar of its head, which it may extend too. It pays only for what is new.
#pragma once

#include "upward_wiring.h"

namespace pcod {

class Router {
public:
    long long work = 0;

    Router(const Items& items, Wiring& wiring, Dice& dice)
        : m_items(items), m_wiring(wiring), m_dice(dice) {}

    void insertEdge(int edge) {
        Wiring& w = m_wiring;
        const int tail = m_items.tail(edge), head = m_items.head(edge);
        const int from = w.levelOf(tail) + 1, to = w.levelOf(head), top = w.lastOnTrunk(tail, w.order.size() - 1);
        choosePrices();
        costsTo(head, from, to, top + 1);
        auto [level, at] = bestDeparture(tail, from, std::min(to, top + 1), top);
        const bool extends = level > top;
        if (extends) {
            w.extendTrunk(tail, top);
            for (; level < to && staysOnTrunk(level, at); ++level) at = rise(m_trunk, level, at, m_price.trunk);
        }
        int gap = bestJog(level, at, !extends).second;
        const int width = m_own.gaps(level) + extends;
        if (gap < at || (gap == at && (!extends || m_dice.chance(50))))
            w.addRow(edge, level, width, {{gap, edge, false}, {at + 1, tail, extends}});
        else w.addRow(edge, level, width, {{at, tail, extends}, {gap + extends, edge, false}});
        for (; level < to; ++level) gap = rise(m_own, level, gap, m_price.own, 1);
        w.arrive(edge, gap + (gap > w.start(head) || (gap == w.start(head) && m_dice.chance(50))));
    }

    // Between two levels, where these of its edges would have the fewest crossings, each by itself.
    void insertVertex(int v, const std::vector<int>& edges, int from, int to) {
        choosePrices();
        m_total.reset(m_wiring, from, to);
        std::fill(m_total[from], m_total[to + 1], 0);
        for (int edge : edges) {
            if (m_items.head(edge) == v) {
                addCostsFrom(m_items.tail(edge), from, to);
            } else {
                costsTo(m_items.head(edge), from, m_wiring.levelOf(m_items.head(edge)), from);
                std::transform(m_total[from], m_total[to + 1], m_trunk[from], m_total[from], std::plus<>());
            }
        }
        const int least = *std::min_element(m_total[from], m_total[to + 1]);
        int skipped = m_dice.below(std::count(m_total[from], m_total[to + 1], least));
        for (int level = from;; ++level)
            for (int gap = 0; gap < m_total.gaps(level); ++gap)
                if (m_total[level][gap] == least && skipped-- == 0) return m_wiring.addVertex(v, level, gap);
    }

private:
    static constexpr int UNREACHED = 1 << 28, ROW_WORK = 16;

    // A cost for each gap of some levels.
    class Table {
    public:
        void reset(const Wiring& wiring, int from, int to) {
            m_from = from;
            m_start.assign(1, 0);
            for (int level = from; level <= to; ++level) m_start.push_back(m_start.back() + wiring.gapsAt(level));
            if (m_cells.size() < m_start.back()) m_cells.resize(m_start.back());
        }
        int* operator[](int level) { return m_cells.data() + m_start[level - m_from]; }
        int gaps(int level) const { return m_start[level - m_from + 1] - m_start[level - m_from]; }

    private:
        int m_from = 0;
        std::vector<size_t> m_start;
        std::vector<int> m_cells;
    };

    const Items& m_items;
    Wiring& m_wiring;
    Dice& m_dice;
    Table m_own, m_trunk, m_total;
    std::vector<int> m_scratch, m_ownLevel, m_trunkLevel;
    struct {
        int trunk, jog, own, bar;
    } m_price{};

    // A crossing on a trunk or a bar is a little cheaper: other edges may share it, and it needs no
    // more bends than an L has.
    void choosePrices() {
        m_price = {32 + m_dice.below(2), 33 + m_dice.below(2), 33 + m_dice.below(2), 32 + m_dice.below(2)};
    }

    // Costs in the gaps on one side of a row become costs in those on its other side.
    template <bool upward>
    void carry(int item, const int* in, int* out, int price) {
        const Touch *t = m_wiring.first(item), *last = m_wiring.last(item);
        out = std::copy(in, in + t->at + 1, out) - 1;
        in += t->at;
        for (;; ++t) {
            const bool starts = t->wire == item;
            in += !(upward ? starts : t->ends);
            const int cost = *in + (t == last ? 0 : price);
            if (upward ? t->ends : starts) *out = std::min(*out, cost);
            else *++out = cost;
            if (t == last) break;
            for (int at = t->at + 1; at < t[1].at; ++at) *++out = *++in + price;
        }
        std::copy_n(in + 1, m_wiring.width(item) - 1 - last->at, out + 1);
        work += ROW_WORK;
    }

    // Combine `out` with what it costs to get there sideways from any gap of `in`.
    template <class Combine>
    void spread(const int* in, int* out, int gaps, int price, Combine combine) {
        if (int(m_scratch.size()) < gaps) m_scratch.resize(gaps);
        for (int g = 0, cost = UNREACHED; g < gaps; ++g) m_scratch[g] = cost = std::min(cost + price, in[g]);
        for (int g = gaps - 1, cost = UNREACHED; g >= 0; --g)
            out[g] = combine(out[g], cost = std::min(cost + price, m_scratch[g]));
        work += gaps;
    }
    static constexpr auto least = [](int a, int b) { return std::min(a, b); };

    // What is left to pay for an edge on its own wire and, from level `trunkFrom`, on its trunk.
    void costsTo(int head, int from, int to, int trunkFrom) {
        m_own.reset(m_wiring, from, to);
        const int left = m_wiring.first(head)->at, right = m_wiring.last(head)->at;
        for (int gap = 0; gap < m_own.gaps(to); ++gap)
            m_own[to][gap] = m_price.bar * std::max({left - gap, gap - right, 0});
        for (int level = to - 1; level >= from; --level)
            carry<false>(m_wiring.order[level], m_own[level + 1], m_own[level], m_price.own);
        if (trunkFrom > to) return;
        m_trunk.reset(m_wiring, trunkFrom, to);
        std::fill(m_trunk[to], m_trunk[to + 1], UNREACHED);
        for (int level = to; level >= trunkFrom; --level) {
            if (level < to) carry<false>(m_wiring.order[level], m_trunk[level + 1], m_trunk[level], m_price.trunk);
            spread(m_own[level], m_trunk[level], m_own.gaps(level), m_price.jog, least);
        }
    }

    // The other way round: what an edge from this tail pays to reach a new vertex in each gap.
    void addCostsFrom(int tail, int from, int to) {
        const Wiring& w = m_wiring;
        const int top = w.lastOnTrunk(tail, w.order.size() - 1), bottom = w.levelOf(tail) + 1;
        int at = w.leaving(tail, w.start(tail));
        m_ownLevel.assign(w.gapsAt(bottom), UNREACHED);
        for (int level = bottom;; ++level) {
            const int gaps = w.gapsAt(level);
            if (level <= top + 1) {
                m_trunkLevel.assign(gaps, UNREACHED);
                m_trunkLevel[at] = m_trunkLevel[at + (level <= top)] = 0;
            }
            spread(m_trunkLevel.data(), m_ownLevel.data(), gaps, m_price.jog, least);
            if (level >= from) spread(m_ownLevel.data(), m_total[level], gaps, m_price.bar, std::plus<>());
            if (level == to) return;
            if (level <= top) at = w.leaving(w.order[level], w.entering(w.order[level], at));
            else carryUp(m_trunkLevel, level, m_price.trunk);
            carryUp(m_ownLevel, level, m_price.own);
        }
    }

    void carryUp(std::vector<int>& costs, int level, int price) {
        m_scratch.resize(m_wiring.gapsAt(level + 1));
        carry<true>(m_wiring.order[level], costs.data(), m_scratch.data(), price);
        costs.swap(m_scratch);
    }

    // The cost and the gap of the best jog from gap `at`, or from the wire with that number.
    std::pair<int, int> bestJog(int level, int at, bool isWire) {
        const int* own = m_own[level];
        int best = UNREACHED, bestGap = at;
        const int firstWay = m_dice.chance(50) ? 1 : -1;
        for (int way : {firstWay, -firstWay})
            for (int gap = at + (isWire && way > 0), cost = 0; 0 <= gap && gap < m_own.gaps(level) && cost < best;
                 gap += way, cost += m_price.jog)
                if (cost + own[gap] < best) best = cost + own[gap], bestGap = gap;
        work += ROW_WORK;
        return {best, bestGap};
    }

    // The level at which to leave the present trunk, whose last row is `top`, and its place there.
    std::pair<int, int> bestDeparture(int tail, int from, int to, int top) {
        const Wiring& w = m_wiring;
        std::pair<int, int> departure;
        int best = UNREACHED, ties = 0, at = w.leaving(tail, w.start(tail));
        const bool late = m_dice.chance(50);
        for (int level = from; level <= to; ++level) {
            const int cost = level > top ? m_trunk[level][at] : bestJog(level, at, true).first;
            if (cost < best) best = cost, ties = 0;
            if (cost == best && (late || m_dice.below(++ties) == 0)) departure = {level, at};
            if (level < to) at = w.leaving(w.order[level], w.entering(w.order[level], at));
        }
        return departure;
    }

    // The cheapest way from a gap through the row above it: its cost, and the gap in that row.
    std::pair<int, int> bestPassage(Table& table, int level, int gap, int price, int item) {
        const int start = m_wiring.start(item);
        auto passage = [&](int g) {
            return std::pair(table[level + 1][m_wiring.leaving(item, g)] + price * m_wiring.blocks(item, g), g);
        };
        if (gap != start) return passage(gap + (gap > start));
        const auto left = passage(gap), right = passage(gap + 1);
        return left.first == right.first && m_dice.chance(50) ? right : std::min(left, right);
    }

    bool staysOnTrunk(int level, int gap) {
        return bestPassage(m_trunk, level, gap, m_price.trunk, m_wiring.order[level]).first == m_trunk[level][gap];
    }

    // Lay a wire through one row. The tables don't count the rows that were added since.
    int rise(Table& table, int level, int gap, int price, int addedRows = 0) {
        const int item = m_wiring.order[level + addedRows];
        const int inRow = bestPassage(table, level, gap, price, item).second;
        const int above = m_wiring.leaving(item, inRow);
        m_wiring.addWire(item, inRow);
        work += ROW_WORK;
        return above;
    }
};

}  // namespace pcod
