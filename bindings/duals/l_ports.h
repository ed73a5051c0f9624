// The ports of a planar L-drawing of a triangulation. The method, and why it works, is described
// in pcod_ogdf/shape/l_drawing.py. Sides, ports and delta = side - port are in eighths of a turn.
#pragma once

#include "edge_labelling.h"
#include "nested_triangles.h"

namespace pcod {

class LPorts {
public:
    std::vector<int> port;  // for each dart: East 1, North 3, West 5, South 7

    LPorts(int n, Ints vertex, Ints rotation, Ints cycles, int outerDart)
        : port(vertex.size()), m_pieces(n, vertex, rotation, cycles, outerDart),
          m_next(m_pieces.next.data(), vertex.size()), m_labels(n, vertex, m_next) {
        Triangle outside = m_pieces.faceLeftOf(outerDart);
        Triangle outermost{outside[0] ^ 1, outside[2] ^ 1, outside[1] ^ 1};
        drawConvex(outermost);
        drawPiece(outermost);
        while (!m_waiting.empty()) {
            Triangle triangle = m_waiting.back();
            m_waiting.pop_back();
            m_pieces.open(triangle);
            drawPiece(triangle);
        }
    }

private:
    NestedTriangles m_pieces;
    Ints m_next;
    EdgeLabelling m_labels;
    std::vector<Triangle> m_waiting;  // drawn, but for their content
    int m_turned = 0;                 // how far the rectangular dual of this piece is turned

    int side(int d) const { return m_labels.side[d] + m_turned; }
    int delta(int d) const { return ((side(d) - port[d] + 4) & 7) - 4; }
    int angle(int d, int following) const { return ((port[following] - port[d]) & 7) / 2; }
    int angle(int d) const { return angle(d, m_next[d]); }
    bool bendsLeft(int d) const { return ((port[d ^ 1] - port[d]) & 7) == 6; }

    // Returns the largest delta, up to the odd bound, at which d has a port of its direction.
    int largestDelta(int d, int bound) const {
        bool vertical = (side(d) - bound) & 2, outgoing = d % 2 == 0;
        return vertical == outgoing ? bound : bound - 2;
    }

    // Gives ports to the outermost triangle. All bends point outward, and a switch gets a half turn:
    // there is room for any content.
    void drawConvex(const Triangle& t) {
        int heading = t[0] % 2 ? 1 : 3;
        for (int i = 0; i < 3; ++i) {
            port[t[i]] = heading;
            port[t[i] ^ 1] = (heading + 6) & 7;
            heading = (heading + ((t[i] ^ t[(i + 1) % 3]) & 1 ? 2 : 4)) & 7;
        }
    }

    // Gives ports to the 4-connected piece inside a drawn triangle, and queues the triangles in it.
    void drawPiece(Triangle t) {
        auto wide = [&](int d, int before) { return angle(d, before ^ 1) == 3; };
        for (int tries = 0; !bendsLeft(t[0]) || wide(t[0], t[2]) || wide(t[1], t[0]); ++tries) {
            require(tries < 2, "a triangle has no edge to subdivide");
            t = {t[1], t[2], t[0]};
        }
        m_labels.labelTriangle(t[0], t[2] ^ 1);
        m_turned = port[t[0]] + 1 - LEFT;
        for (int i = 0; i < 3; ++i) drawOuterVertex(t[i], t[(i + 2) % 3] ^ 1);
        for (int leftmost : m_labels.innerVertices) drawInnerVertex(leftmost);
        for (int d : m_labels.faces) {
            if (!m_pieces.hasContent(d)) continue;
            Triangle face = m_pieces.faceLeftOf(d);
            for (int corner : face)
                if (m_pieces.isPincer(corner) && angle(corner) == 0) openPincer(corner, face);
            m_waiting.push_back(face);
        }
    }

    // Gives the darts from `first` up to `end` the largest deltas that never grow, and that fall
    // across a pincer. Returns the last one.
    int descend(int first, int end, int bound) {
        for (int d = first;; d = m_next[d]) {
            bound = largestDelta(d, bound);
            port[d] = (side(d) - bound) & 7;
            if (m_next[d] == end) return bound;
            if (m_pieces.isPincer(d)) bound -= 2;
        }
    }

    // Gives ports to the inner darts at a corner of the triangle. They all cross one side, and
    // their ports lie between those of the two outer darts.
    void drawOuterVertex(int first, int last) {
        m_labels.side[first] = m_labels.side[m_next[first]];
        bool falls = m_pieces.isPincer(first) || angle(first, last) == 3;
        descend(m_next[first], last, delta(first) - (falls ? 2 : 0));
    }

    // Returns the first dart after d that crosses another side of the rectangle.
    int endOfSide(int d) const {
        int end = d;
        while (side(end) == side(d)) end = m_next[end];
        return end;
    }

    // Gives ports to an inner vertex, side by side. A side starts at delta 1, unless it would then
    // overtake the first port of the next side.
    void drawInnerVertex(int leftmost) {
        int first = leftmost;
        do {
            int end = endOfSide(first);
            if (descend(first, end, 1) + 2 < largestDelta(end, 1)) descend(first, end, 3);
            first = end;
        } while (first != leftmost);
    }

    // Widens a pincer's zero angle. It lies at a corner of the rectangle, so one of the two sides
    // there must change its port.
    void openPincer(int d, const Triangle& face) {
        moveToOppositePort(d);
        if (isDrawable(face)) return;
        moveToOppositePort(d);
        moveToOppositePort(m_next[d]);
    }

    // Moves all darts that cross the same side as this one to the opposite port.
    void moveToOppositePort(int onSide) {
        int d = onSide;
        do {
            if (side(d) == side(onSide)) port[d] ^= 4;
        } while ((d = m_next[d]) != onSide);
    }

    // Returns whether the face closes with one bend on each edge, and each zero angle has one to cover.
    bool isDrawable(const Triangle& face) const {
        int rotation = 0, spareBends = 0;
        for (int i = 0; i < 3; ++i) {
            int d = face[i], before = face[(i + 2) % 3];
            if (angle(d) == 0 && bendsLeft(d) && bendsLeft(before)) return false;
            rotation += 2 - angle(d) + (bendsLeft(d) ? 1 : -1);
            spareBends += !bendsLeft(d) - (angle(d) == 0);
        }
        return rotation == 4 && spareBends >= 0;
    }
};

}  // namespace pcod

// n, vertex, next, the darts of the separating triangles, outer dart -> port (East 0 ... South 3)
PCOD_BINDING(l_ports) {
    out.push_back(LPorts(in.number("n"), in.get("vertex"), in.get("following"),
                         in.get("separating"), in.number("outer_dart")).port);
    for (int& port : out[0]) port /= 2;
}
