// The hot loop of shape/improvement.py: give one vertex after the other its best ports.
//
// Turning a dart counter-clockwise by `shift` quarter turns takes as many left turns off its edge,
// and all faces stay closed. A dynamic programme around the vertex picks the shifts and the covered
// bends. Noise on the costs breaks ties at random and, when it is larger, leaves local minima.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <random>

#include "arrays.h"

namespace pcod {

class PortSearch {
public:
    using Cost = long long;
    static constexpr Cost BEND = 64;  // so that noise can be a fraction of a bend
    enum Style { FREE, UPWARD, QUASI_UPWARD };

    std::vector<int> angle, turning, cover, heading;

    explicit PortSearch(const Inputs& in)
        : angle(in[0].begin(), in[0].end()), turning(in[1].begin(), in[1].end()),
          cover(in[2].begin(), in[2].end()), heading(in[3].begin(), in[3].end()),
          m_around(in[4]), m_start(in[5]), m_route(in[6]), m_realCount(in[7][0]),
          m_style(Style(in[7][1])), m_beyondThree(in[7][2]), m_trunkBend(in[7][3]),
          m_random(in[7][4]), m_routeBends(*std::max_element(in[6].begin(), in[6].end()) + 1) {
        for (int e = 0; e < m_route.size(); ++e)
            if (m_route[e] >= 0) m_routeBends[m_route[e]] += bends(e);
    }

    void sweep(int noise) {
        for (int v = 0; v + 1 < m_start.size(); ++v) improve(v, noise);
    }

private:
    // A dart occupies [low, high] on a circle of two slots for each port: bends to the right use
    // the first slot, bends to the left the second, and an uncovered dart both.
    struct Choice {
        int shift, cover, low, high;
        Cost own, total;
        int previous;
    };
    static constexpr int FULL_TURN = 8;
    static constexpr Cost NEVER = 1LL << 60;

    Ints m_around, m_start, m_route;  // m_route[e] is -1 for a trunk
    int m_realCount;
    Style m_style;
    Cost m_beyondThree, m_trunkBend;
    std::minstd_rand m_random;
    std::vector<int> m_routeBends, m_first;
    std::vector<Choice> m_choices, m_best, m_undo;

    static int bendCount(int turns, int near, int far) {
        return std::abs(near) + std::abs(far) + std::abs(turns - near + far);
    }
    int bends(int e) const { return bendCount(turning[e], cover[2 * e], cover[2 * e + 1]); }
    Cost routeCost(int count) const { return BEND * (count + m_beyondThree * std::max(0, count - 3)); }

    Cost costOfMore(int e, int more) const {
        if (m_route[e] < 0) return BEND * m_trunkBend * more;
        const int count = m_routeBends[m_route[e]];
        return routeCost(count + more) - routeCost(count);
    }

    bool mayShift(int d, int shift) const {
        if (m_style == FREE) return std::abs(shift) <= 2;
        if (m_style == QUASI_UPWARD) return d % 2 || shift % 4 == 0;
        return heading[d] + shift >= 0 && heading[d] + shift <= 2;
    }

    void addChoices(int d, int shift, int port, bool coverable, int noise) {
        const int turns = (d % 2 ? -turning[d / 2] : turning[d / 2]) - shift, now = bends(d / 2);
        for (int side : {-1, 0, 1}) {
            const int aside = heading[d] + shift + side;
            if (side && (!coverable || (m_style == UPWARD && (aside < 0 || aside > 2)))) continue;
            const Cost cost = costOfMore(d / 2, bendCount(turns, side, cover[d ^ 1]) - now);
            const int slot = 2 * (port + shift);
            m_choices.push_back({shift, side, slot + (side > 0), slot + (side >= 0),
                                 cost + Cost(m_random() % noise) + std::abs(side), 0, 0});
        }
    }

    // The choices of each dart, in rising order. A crossing turns as a whole, by `spin`.
    void listChoices(const int* darts, int degree, bool real, int spin, int noise) {
        m_choices.clear();
        m_first.assign(1, 0);
        for (int i = 0, port = 0; i < degree; port += angle[darts[i++]]) {
            const int d = darts[i], before = darts[(i + degree - 1) % degree];
            if (!real) addChoices(d, spin, port, !angle[d] || !angle[before], noise);
            const bool atSwitch = degree > 1 && (angle[d] % 2 == 0 || angle[before] % 2 == 0);
            for (int shift = -4; real && shift <= 4; shift += 2)
                if (mayShift(d, shift)) addChoices(d, shift, port, atSwitch, noise);
            m_first.push_back(int(m_choices.size()));
        }
    }

    // The cheapest choices that go once around, starting from each slot of the first dart in turn.
    Cost chooseAround(int degree, Cost toBeat) {
        for (int opening = 0; opening < m_first[1]; ++opening) {
            const int low = m_choices[opening].low;
            if (opening && low == m_choices[opening - 1].low) continue;
            for (int c = 0; c < m_first[1]; ++c)
                m_choices[c].total = m_choices[c].low == low ? m_choices[c].own : NEVER;
            for (int i = 1; i < degree; ++i) {
                int scanned = m_first[i - 1], cheapest = -1;
                for (int c = m_first[i]; c < m_first[i + 1]; ++c) {
                    Choice& choice = m_choices[c];
                    for (; scanned < m_first[i] && m_choices[scanned].high <= choice.low; ++scanned)
                        if (cheapest < 0 || m_choices[scanned].total < m_choices[cheapest].total)
                            cheapest = scanned;
                    const bool reached = cheapest >= 0 && m_choices[cheapest].total < NEVER;
                    choice.total = reached ? m_choices[cheapest].total + choice.own : NEVER;
                    choice.previous = cheapest;
                }
            }
            for (int c = m_first[degree - 1]; c < m_first[degree]; ++c) {
                if (m_choices[c].high > low + FULL_TURN || m_choices[c].total >= toBeat) continue;
                toBeat = m_choices[c].total;
                m_best.resize(degree);
                for (int i = degree - 1, at = c; i >= 0; at = m_choices[at].previous)
                    m_best[i--] = m_choices[at];
            }
        }
        return toBeat;
    }

    // Returns the true change of cost: the programme takes the two ends of a route as independent.
    Cost apply(const int* darts, const std::vector<Choice>& choices) {
        const int degree = int(choices.size());
        Cost change = 0;
        for (int i = 0; i < degree; ++i) {
            const int d = darts[i], e = d / 2, shift = choices[i].shift, before = bends(e);
            angle[d] += choices[(i + 1) % degree].shift - shift;
            turning[e] += d % 2 ? shift : -shift;
            heading[d] = (heading[d] + shift + 4) % 4;
            cover[d] = choices[i].cover;
            change += costOfMore(e, bends(e) - before);
            if (m_route[e] >= 0) m_routeBends[m_route[e]] += bends(e) - before;
        }
        return change;
    }

    void improve(int v, int noise) {
        const int* darts = m_around.begin() + m_start[v];
        const int degree = m_start[v + 1] - m_start[v];
        const bool real = v < m_realCount;
        Cost cheapest = NEVER;
        for (int spin = real ? 0 : -2; spin <= (real ? 0 : 2); ++spin) {
            const auto staysUp = [&](int d) { return mayShift(d, spin); };
            if (m_style == UPWARD && !std::all_of(darts, darts + degree, staysUp)) continue;
            listChoices(darts, degree, real, spin, noise);
            cheapest = chooseAround(degree, cheapest);
        }
        require(cheapest < NEVER, "a vertex has no ports");

        bool wasValid = true;
        m_undo = m_best;
        for (int i = 0; i < degree; ++i) {
            const int d = darts[i];
            wasValid &= angle[d] > 0 || cover[d] < 0 || cover[darts[(i + 1) % degree]] > 0;
            m_undo[i].shift = -m_best[i].shift;
            m_undo[i].cover = cover[d];
        }
        if (apply(darts, m_best) >= noise && wasValid) apply(darts, m_undo);
    }
};

}  // namespace pcod

// angle, turning, cover, heading, around, start, route, settings, noise of each sweep
// -> angle, turning, cover, heading
PCOD_BINDING(search_ports) {
    PortSearch search(in);
    for (int noise : in[8]) search.sweep(noise);
    out = {search.angle, search.turning, search.cover, search.heading};
}
