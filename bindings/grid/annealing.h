// Simulated annealing on a grid. Both searches return its jog counts, its columns and its rows.
#pragma once

#include <chrono>

#include "group_moves.h"
#include "canvas.h"

namespace pcod::grid {

// The temperature falls geometrically with the work done. Only once half of a time limit has
// passed does the clock speed that up, so a generous limit changes nothing.
class Cooling {
public:
    explicit Cooling(const Inputs& in)
        : m_budget(in.real("work")), m_hot(in.real("hot")),
          m_cold(in.real("cold")), m_milliseconds(in.number("milliseconds")) {}

    double temperature = 0;

    bool goesOn(long long work) {
        if (work < m_nextCheck) return true;
        m_nextCheck = work + std::min(m_budget / 200, 1e6);
        double progress = m_budget > 0 ? work / m_budget : 1;
        if (m_milliseconds >= 0) {
            const std::chrono::duration<double, std::milli> passed = Clock::now() - m_start;
            progress = std::max(progress, 2 * passed.count() / std::max(m_milliseconds, 1e-9) - 1);
        }
        temperature = m_hot * std::pow(m_cold / m_hot, progress);
        return progress < 1;
    }

private:
    using Clock = std::chrono::steady_clock;
    const double m_budget, m_hot, m_cold, m_milliseconds;
    const Clock::time_point m_start = Clock::now();
    double m_nextCheck = 0;
};

// A grid with its costs and its moves.
class Search {
public:
    GridOrders orders;
    const Frames frames;
    const Costs costs;
    Random random;

    Search(const Inputs& in, bool addsJogs)
        : orders(in), frames(orders, in), costs(in), random(in.number("seed")),
          m_items(orders, frames, costs, random, in, addsJogs), m_groups(orders, frames, costs, random) {}

    long long work() { return m_items.work() + m_groups.work; }
    double change() const { return m_movedGroup ? m_groups.change : m_items.change; }
    void undo() { m_movedGroup ? m_groups.undo() : m_items.undo(); }

    // Moves an item or a group. Groups get a third of the work.
    bool move(double slack) {
        m_movedGroup = frames.count && m_items.movesAll() && 2 * m_groups.work < m_items.work();
        return m_movedGroup ? m_groups.move(slack) : m_items.move(slack);
    }

private:
    ItemMover m_items;
    GroupMover m_groups;
    bool m_movedGroup = false;
};

// Appends two values for each item to the results, in Python's order of the items.
inline void write(const GridOrders& grid, const std::vector<int> (&byItem)[2], Outputs& out) {
    for (int axis : {X, Y}) {
        out.push_back(grid.itemsInOrder());
        for (int& item : out.back()) item = byItem[axis][item];
    }
}

}  // namespace pcod::grid

// Lowers the cost of crossings, jogs, directions, spans and ink.
PCOD_BINDING(untangle) {
    using namespace grid;
    Search search(in, /*addsJogs=*/true);
    for (Cooling cooling(in); cooling.goesOn(search.work());) search.move(cooling.temperature * search.random.exponential());
    out = {search.orders.jogCount};
    write(search.orders, search.orders.rank, out);
}

// Lowers that cost together with the size of the canvas. Also returns each vertex's claim.
PCOD_BINDING(tighten) {
    using namespace grid;
    Search search(in, /*addsJogs=*/false);  // a bend that only saves some room looks pointless
    const GridOrders& orders = search.orders;
    Random& random = search.random;
    Canvas canvas(orders, search.frames, in);
    const double area = in.real("area"), zoom = in.real("zoom"), length = in.real("length"), aspect = in.real("aspect");
    const double boldness = in.real("boldness"), screen = in.real("screen");
    constexpr int CLAIM_PERCENT = 8;  // of the moves
    const auto size = [&] {
        canvas.sweep();
        const double width = canvas.extent[X], height = canvas.extent[Y];
        return area * std::log(width * height) + zoom * std::log(std::max({width / aspect, height, screen})) +
               length * std::log(canvas.length(search.costs.lengthPercent));
    };
    std::vector<double> sizes;
    for (int level = 0; level < Canvas::CLAIMS; ++level)
        canvas.claim.assign(orders.n, level), sizes.push_back(size());
    const auto smallest = std::min_element(sizes.begin(), sizes.end());
    canvas.claim.assign(orders.n, smallest - sizes.begin());
    double now = *smallest;
    for (Cooling cooling(in); cooling.goesOn(search.work() + canvas.work);) {
        const double slack = cooling.temperature * random.exponential();
        const int v = random.chance(CLAIM_PERCENT) ? random.below(orders.n) : ABSENT;
        const int before = v == ABSENT ? 0 : canvas.claim[v];
        if (v != ABSENT) canvas.claim[v] = (before + 1 + random.below(Canvas::CLAIMS - 1)) % Canvas::CLAIMS;
        else if (!search.move(slack + boldness * random.exponential())) continue;
        const double next = size();
        if (next - now + (v == ABSENT ? search.change() : 0) <= slack) now = next;
        else if (v != ABSENT) canvas.claim[v] = before;
        else search.undo();
    }
    out = {orders.jogCount};
    write(orders, orders.rank, out);
    out.push_back(canvas.claim);
}

// Returns the total cost, as the two halves of a double.
PCOD_BINDING(cost) {
    using namespace grid;
    const GridOrders orders(in);
    const Frames frames(orders, in);
    long long work = 0;
    const double total = TotalCost{orders, frames, Costs(in)}(work);
    out = {{0, 0}};
    std::memcpy(out[0].data(), &total, sizeof total);
}

// Returns the x and the y of each item, in cells.
PCOD_BINDING(sweep) {
    using namespace grid;
    const GridOrders orders(in);
    const Frames frames(orders, in);
    Canvas canvas(orders, frames, in);
    canvas.claim = in.get("claim").copy();
    canvas.sweep();
    write(orders, canvas.at, out);
}
