// The 4-connected pieces of a triangulation, opened from the outside in without copying the graph.
//
// `next` is the rotation of the graph in which every triangle not yet opened is empty. Opening
// one brings back its outermost content: the piece that has this triangle as its outer face.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include "../arrays.h"

namespace pcod {

using Triangle = std::array<int, 3>;  // darts in walking order, with the inside on their left

class NestedTriangles {
public:
    std::vector<int> next;

    // `cycles` has three darts for each separating triangle, in either sense.
    NestedTriangles(int n, Ints vertex, Ints rotation, Ints cycles, int outerDart)
        : next(rotation.begin(), rotation.end()), m_vertex(vertex), m_rotation(rotation),
          m_place(vertex.size()), m_outermost(vertex.size(), -1) {
        std::vector<int> found = searchFromOutside(n, outerDart);
        std::vector<Corner> corners;
        corners.reserve(cycles.size());
        for (int i = 0; i < cycles.size(); i += 3) {
            Triangle t = withInsideOnLeft({cycles[i], cycles[i + 1], cycles[i + 2]}, found);
            for (int k = 0; k < 3; ++k) corners.push_back(corner(t[k], t[(k + 2) % 3] ^ 1));
        }
        // The triangles on the left of a dart are nested: stack them, the narrowest first.
        m_corners = byWidth(corners);
        for (int i = 0; i < int(m_corners.size()); ++i) {
            Corner& c = m_corners[i];
            c.inner = std::exchange(m_outermost[c.first], i);
            next[c.first] = c.last;
        }
    }

    Triangle faceLeftOf(int d) const {
        int before = next[d] ^ 1;
        return {d, next[before] ^ 1, before};
    }

    // Returns whether the face on the left of d is a separating triangle that is still closed.
    bool hasContent(int d) const { return m_outermost[d] >= 0; }

    // Returns whether the corner of d has two edges of one direction, and hides an edge of the other.
    bool isPincer(int d) const { return hasContent(d) && m_corners[m_outermost[d]].pincer; }

    // Brings the outermost content of a triangle back into `next`.
    void open(const Triangle& triangle) {
        for (int d : triangle) {
            int inner = m_outermost[d] = m_corners[m_outermost[d]].inner;
            next[d] = inner >= 0 ? m_corners[inner].last : m_rotation[d];
        }
    }

private:
    struct Corner {
        int first, last, width, inner;
        bool pincer;
    };
    struct Place {
        int index, changes;  // the darts, and the changes of direction, before it at its vertex
    };

    Ints m_vertex, m_rotation;
    std::vector<Place> m_place, m_total;
    std::vector<int> m_outermost;  // for each dart, its widest corner that is still closed
    std::vector<Corner> m_corners;

    // Returns when each vertex is found. Its darts are counted from the way back to the outside.
    std::vector<int> searchFromOutside(int n, int outerDart) {
        std::vector<int> found(n, -1), queue{outerDart};
        m_total.resize(n);
        found[m_vertex[outerDart]] = 0;
        for (int i = 0; i < int(queue.size()); ++i) {
            Place place{0, 0};
            int d = queue[i];
            do {
                place = {place.index + 1, place.changes + ((d ^ m_rotation[d]) & 1)};
                d = m_rotation[d];
                m_place[d] = place;
                if (found[m_vertex[d ^ 1]] < 0) {
                    found[m_vertex[d ^ 1]] = int(queue.size());
                    queue.push_back(d ^ 1);
                }
            } while (d != queue[i]);
            m_total[m_vertex[d]] = place;
        }
        return found;
    }

    // Returns the triangle in the sense that has its inside on the left. The vertex that was found
    // first was reached from outside.
    Triangle withInsideOnLeft(Triangle t, const std::vector<int>& found) const {
        auto earlier = [&](int d, int e) { return found[m_vertex[d]] < found[m_vertex[e]]; };
        std::rotate(t.begin(), std::min_element(t.begin(), t.end(), earlier), t.end());
        if (m_place[t[0]].index < m_place[t[2] ^ 1].index) return t;
        return {t[2] ^ 1, t[1] ^ 1, t[0] ^ 1};
    }

    // Returns the corner that runs counter-clockwise from one dart to another of the same vertex.
    Corner corner(int first, int last) const {
        Place from = m_place[first], to = m_place[last];
        if (to.index < from.index) {
            to.index += m_total[m_vertex[first]].index;
            to.changes += m_total[m_vertex[first]].changes;
        }
        return {first, last, to.index - from.index, -1, to.changes - from.changes == 2};
    }

    // Returns the corners from narrow to wide, by a counting sort.
    static std::vector<Corner> byWidth(const std::vector<Corner>& corners) {
        std::vector<int> start;
        for (const Corner& c : corners) {
            if (int(start.size()) < c.width + 2) start.resize(c.width + 2);
            ++start[c.width + 1];
        }
        std::partial_sum(start.begin(), start.end(), start.begin());
        std::vector<Corner> sorted(corners.size());
        for (const Corner& c : corners) sorted[start[c.width]++] = c;
        return sorted;
    }
};

}  // namespace pcod
