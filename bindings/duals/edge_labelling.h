// The regular edge labelling of an irreducible triangulation (Kant and He, 1997): for each dart
// the side by which it leaves its vertex's rectangle in a rectangular dual.
//
// The outer vertices are north, west, south and east. Vertices are peeled off the contour that runs
// from west to south over the top. An inner one may go once it has no chord and two of its
// neighbours are gone; without separating triangles there always is such a vertex. The neighbours
// that a vertex leaves behind then lie to its left, up to the one peeled last, and below it from
// there on.
#pragma once

#include <climits>
#include <vector>

#include "../arrays.h"

namespace pcod {

enum Side { RIGHT = 0, TOP = 2, LEFT = 4, BOTTOM = 6 };  // in eighths of a turn

// One object labels any number of nested graphs, from the outside in, if `next` is kept up to date.
class EdgeLabelling {
public:
    std::vector<int> side;  // for each dart
    // Of the graph labelled last: each inner vertex's topmost dart on its left side, and for each
    // inner face a dart that has it on its left.
    std::vector<int> innerVertices, faces;

    EdgeLabelling(int n, Ints vertex, Ints next)
        : side(vertex.size()), m_vertex(vertex), m_next(next), m_state(n) {}

    // Labels a whole graph, whose outer face is on the left of these three darts.
    // North and south get the full width.
    void labelQuadrangle(int northToEast, int eastToSouth, int southToWest) {
        int northToWest = m_next[northToEast];
        begin(target(northToWest), eastToSouth);
        peel(northToWest, northToEast);
        peel(at(eastToSouth).left, eastToSouth);
        finish();
        for (int d = northToWest; d != northToEast; d = m_next[d]) setSide(d, BOTTOM);
        setSide(northToEast, BOTTOM);
        setSide(southToWest, TOP);
    }

    // Labels the inner darts as if north subdivided the edge from east to west.
    void labelTriangle(int eastToWest, int eastToSouth) {
        begin(target(eastToWest), eastToSouth);
        peel(eastToWest, eastToSouth);
        loseNeighbour(m_next[eastToWest] ^ 1);  // the one neighbour of north
        finish();
    }

private:
    struct State {
        int left = 0, right = 0;  // the darts to its neighbours on the contour
        int chords = 0, lost = 0;
        int time = 0;  // when it was peeled; 0 until then
        bool exposed = false;
    };

    Ints m_vertex, m_next;
    std::vector<State> m_state;
    std::vector<int> m_peeled, m_candidates;

    int target(int d) const { return m_vertex[d ^ 1]; }
    State& at(int d) { return m_state[m_vertex[d]]; }

    // Sets the side of a dart, and the opposite one for its other end.
    void setSide(int d, int to) {
        side[d] = to;
        side[d ^ 1] = to ^ 4;
    }

    // Starts a graph. West and south are never peeled.
    void begin(int west, int eastToSouth) {
        m_peeled.clear();
        innerVertices.clear();
        faces.clear();
        m_state[west].time = INT_MAX - 1;
        at(eastToSouth ^ 1).time = INT_MAX;
        m_state[west].exposed = at(eastToSouth).exposed = at(eastToSouth ^ 1).exposed = true;
    }

    // Notes that a neighbour of d's vertex is gone, which may let that vertex go too.
    void loseNeighbour(int d) {
        ++at(d).lost;
        m_candidates.push_back(m_vertex[d]);
    }

    // Takes a vertex off the contour; `left` and `right` are its darts along it.
    void peel(int left, int right) {
        m_peeled.push_back(left);
        at(left).right = right;
        at(left).time = int(m_peeled.size());
        if (m_next[left] == right) {  // a chord becomes part of the contour
            --at(left ^ 1).chords;
            --at(right ^ 1).chords;
        }
        loseNeighbour(left ^ 1);
        for (int d = left; d != right; d = m_next[d]) {
            int back = m_next[m_next[d] ^ 1];
            at(back).left = back;
            at(back ^ 1).right = back ^ 1;
            loseNeighbour(back);
            faces.push_back(d);
        }
        for (int d = m_next[left]; d != right; d = m_next[d]) expose(at(d ^ 1));
    }

    // Counts the chords of a vertex that has come onto the contour.
    void expose(State& v) {
        for (int d = m_next[v.left]; d != v.right; d = m_next[d]) {
            if (!at(d ^ 1).exposed) continue;
            ++v.chords;
            ++at(d ^ 1).chords;
        }
        v.exposed = true;
    }

    // Peels all inner vertices, and then gives the darts their sides.
    void finish() {
        while (!m_candidates.empty()) {
            const State& v = m_state[m_candidates.back()];
            m_candidates.pop_back();
            if (v.time > 0 || v.chords > 0 || v.lost < 2) continue;
            innerVertices.push_back(v.left);
            peel(v.left, v.right);
        }
        for (int left : m_peeled) {
            int right = at(left).right;
            for (int d = left; d != right; d = m_next[d]) {
                bool rising = d == left || at(d ^ 1).time < at(m_next[d] ^ 1).time;
                setSide(d, rising ? LEFT : BOTTOM);
            }
            setSide(right, BOTTOM);
        }
    }
};

}  // namespace pcod
