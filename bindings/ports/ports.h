// A shape under local search, and its one move: give a vertex its best ports.
//
// Turning a dart counter-clockwise by `shift` quarter turns takes as many left turns off its edge,
// and all faces stay closed. A dynamic programme around the vertex picks the shifts and the covered
// bends. Noise on the costs breaks ties at random and, when it is larger, leaves local minima.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <random>

#include "../arrays.h"

namespace pcod {

class Ports {
public:
    using Cost = long long;
    static constexpr Cost BEND = 64;  // so that noise can be a fraction of a bend
    enum Style { FREE, UPWARD, QUASI_UPWARD };

    std::vector<int> angle, turning, cover;
    std::vector<int> heading;  // in which an edge runs through a dart; East is 0
    std::vector<int> twist;    // how far a dart would like to turn, in eighths of a quarter turn, if at all
    const Ints vertex;

    explicit Ports(const Inputs& in)
        : angle(in.get("angle").copy()), turning(in.get("turning").copy()),
          cover(in.get("cover").copy()), heading(angle.size(), -1), vertex(in.get("vertex")),
          m_around(in.get("around")), m_start(in.get("start")), m_route(in.get("route")),
          m_realCount(in.number("real_n")), m_style(Style(in.number("style"))),
          m_beyondThree(in.number("beyond_three")), m_trunkBend(in.number("on_trunk")),
          m_random(in.number("seed")), m_routeBends(*std::max_element(m_route.begin(), m_route.end()) + 1) {
        for (int e = 0; e < m_route.size(); ++e)
            if (m_route[e] >= 0) m_routeBends[m_route[e]] += bends(e);
        findHeadings();
    }

    int vertexCount() const { return m_start.size() - 1; }
    int degree(int v) const { return m_start[v + 1] - m_start[v]; }
    const int* darts(int v) const { return m_around.begin() + m_start[v]; }
    int bends(int e) const { return bendCount(turning[e], cover[2 * e], cover[2 * e + 1]); }
    int random(int bound) { return int(m_random() % bound); }

    // Gives v the ports that cost least under this much noise, and returns the true change of cost.
    // A `restless` dart would rather change, and the others then would rather not.
    Cost move(int v, int noise, int restless = -1) {
        const int* around = darts(v);
        const bool real = v < m_realCount;
        m_moved = v, m_noise = noise, m_restless = restless;
        Cost cheapest = NEVER;
        for (int spin = real ? 0 : -2; spin <= (real ? 0 : 2); ++spin) {
            const auto staysUp = [&](int d) { return mayShift(d, spin); };
            if (m_style == UPWARD && !std::all_of(around, around + degree(v), staysUp)) continue;
            listChoices(around, degree(v), real, spin);
            cheapest = chooseAround(degree(v), cheapest);
        }
        require(cheapest < NEVER, "a vertex has no ports");
        m_undo = m_best;
        for (int i = 0; i < degree(v); ++i) {
            m_undo[i].shift = -m_best[i].shift;
            m_undo[i].cover = cover[around[i]];
        }
        return apply(around, m_best);
    }

    // Takes back the last move.
    void undo() { apply(darts(m_moved), m_undo); }

    bool moveChangedSomething() const {
        for (size_t i = 0; i < m_best.size(); ++i)
            if (m_best[i].shift || m_best[i].cover != m_undo[i].cover) return true;
        return false;
    }

    // Returns whether the bend-or-end property holds at v.
    bool isCovered(int v) const {
        for (int i = 0; i < degree(v); ++i) {
            const int d = darts(v)[i], next = darts(v)[(i + 1) % degree(v)];
            if (angle[d] == 0 && cover[d] >= 0 && cover[next] <= 0) return false;
        }
        return true;
    }

private:
    // A dart occupies [low, high] on a circle of two slots for each port: bends to the right use
    // the first slot, bends to the left the second, and an uncovered dart both.
    struct Choice {
        int shift, cover, low, high;
        Cost cost, total;  // of this dart, and with the cheapest choices of the darts before it
        int previous;
    };
    static constexpr int FULL_TURN = 8, HARMLESS_TWIST = 7;
    static constexpr Cost NEVER = 1LL << 60;

    Ints m_around, m_start, m_route;  // m_route[e] is -1 for a trunk
    int m_realCount;
    Style m_style;
    Cost m_beyondThree, m_trunkBend;
    std::minstd_rand m_random;
    std::vector<int> m_routeBends, m_first;
    std::vector<Choice> m_choices, m_best, m_undo;
    int m_moved = 0, m_noise = 1, m_restless = -1;

    // Derives all headings from angles and turns. Dart 0 runs North, as in model/representation.py.
    void findHeadings() {
        heading[0] = 1;
        std::vector<bool> done(vertexCount());
        for (std::vector<int> reached{0}; !reached.empty();) {
            const int known = reached.back(), v = vertex[known];
            reached.pop_back();
            if (done[v]) continue;
            done[v] = true;
            const int offset = int(std::find(darts(v), darts(v) + degree(v), known) - darts(v));
            for (int i = 0, port = heading[known] + 2 * (known % 2); i < degree(v); ++i) {
                const int d = darts(v)[(offset + i) % degree(v)];
                heading[d] = (port + 2 * (d % 2)) & 3;
                heading[d ^ 1] = (heading[d] + (d % 2 ? -turning[d / 2] : turning[d / 2])) & 3;
                reached.push_back(d ^ 1);
                port += angle[d];
            }
        }
    }

    // Returns the fewest bends of an edge with this net turning and these covered bends.
    static int bendCount(int turns, int near, int far) {
        return std::abs(near) + std::abs(far) + std::abs(turns - near + far);
    }
    Cost routeCost(int count) const { return BEND * (count + m_beyondThree * std::max(0, count - 3)); }

    // Returns what `more` further bends on piece e cost.
    Cost costOfMore(int e, int more) const {
        if (m_route[e] < 0) return BEND * m_trunkBend * more;
        const int count = m_routeBends[m_route[e]];
        return routeCost(count + more) - routeCost(count);
    }

    // Returns whether the style lets dart d turn by `shift`.
    bool mayShift(int d, int shift) const {
        if (m_style == FREE) return std::abs(shift) <= 2;
        if (m_style == QUASI_UPWARD) return d % 2 || shift % 4 == 0;
        return heading[d] + shift >= 0 && heading[d] + shift <= 2;
    }

    // Lists a choice for each bend that dart d may have covered after this shift.
    void addChoices(int d, int shift, int port, bool coverable) {
        const int turns = (d % 2 ? -turning[d / 2] : turning[d / 2]) - shift, now = bends(d / 2);
        for (int side : {-1, 0, 1}) {
            const int aside = heading[d] + shift + side;
            if (side && (!coverable || (m_style == UPWARD && (aside < 0 || aside > 2)))) continue;
            Cost cost = costOfMore(d / 2, bendCount(turns, side, cover[d ^ 1]) - now);
            cost += random(m_noise) + std::abs(side);
            if (!twist.empty()) cost += std::max(std::abs(twist[d] - 8 * shift), HARMLESS_TWIST) / 2;
            if (d == m_restless) cost += shift ? 0 : side == cover[d] ? BEND : BEND / 2;
            else if (m_restless >= 0 && shift) cost += m_noise;
            const int slot = 2 * (port + shift);
            m_choices.push_back({shift, side, slot + (side > 0), slot + (side >= 0), cost, 0, 0});
        }
    }

    // Lists the choices of each dart, in rising order. A crossing turns as a whole, by `spin`.
    void listChoices(const int* darts, int degree, bool real, int spin) {
        m_choices.clear();
        m_first.assign(1, 0);
        for (int i = 0, port = 0; i < degree; port += angle[darts[i++]]) {
            const int d = darts[i], before = darts[(i + degree - 1) % degree];
            if (!real) addChoices(d, spin, port, !angle[d] || !angle[before]);
            const bool atSwitch = degree > 1 && (angle[d] % 2 == 0 || angle[before] % 2 == 0);
            for (int shift = -4; real && shift <= 4; shift += 2)
                if (mayShift(d, shift)) addChoices(d, shift, port, atSwitch);
            m_first.push_back(int(m_choices.size()));
        }
    }

    // Finds the cheapest choices that go once around, from each slot of the first dart in turn. Keeps
    // them in m_best if they cost less than `toBeat`, and returns the lesser cost.
    Cost chooseAround(int degree, Cost toBeat) {
        for (int opening = 0; opening < m_first[1]; ++opening) {
            const int low = m_choices[opening].low;
            if (opening && low == m_choices[opening - 1].low) continue;
            for (int c = 0; c < m_first[1]; ++c)
                m_choices[c].total = m_choices[c].low == low ? m_choices[c].cost : NEVER;
            for (int i = 1; i < degree; ++i) {
                int scanned = m_first[i - 1], cheapest = -1;
                for (int c = m_first[i]; c < m_first[i + 1]; ++c) {
                    Choice& choice = m_choices[c];
                    for (; scanned < m_first[i] && m_choices[scanned].high <= choice.low; ++scanned)
                        if (cheapest < 0 || m_choices[scanned].total < m_choices[cheapest].total)
                            cheapest = scanned;
                    const bool reached = cheapest >= 0 && m_choices[cheapest].total < NEVER;
                    choice.total = reached ? m_choices[cheapest].total + choice.cost : NEVER;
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

    // Applies the choices, and returns the true change of cost: the dynamic programme takes the two
    // ends of a route as independent.
    Cost apply(const int* darts, const std::vector<Choice>& choices) {
        const int degree = int(choices.size());
        Cost change = 0;
        for (int i = 0; i < degree; ++i) {
            const int d = darts[i], e = d / 2, shift = choices[i].shift, before = bends(e);
            angle[d] += choices[(i + 1) % degree].shift - shift;
            turning[e] += d % 2 ? shift : -shift;
            heading[d] = (heading[d] + shift + 4) % 4;
            if (!twist.empty()) twist[d] -= 8 * shift;
            cover[d] = choices[i].cover;
            change += costOfMore(e, bends(e) - before);
            if (m_route[e] >= 0) m_routeBends[m_route[e]] += bends(e) - before;
        }
        return change;
    }
};

}  // namespace pcod
