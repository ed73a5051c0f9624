// A quick estimate of the grid that a shape needs, for comparing thousands of shapes.
//
// Every segment lies on a line: the row or column of a vertex, or a new one. Segments order
// the lines, and so does cutting each face into rectangles. The longest chains of that order are the
// width and the height. This follows the first phase of OGDF's compaction without building G_R.
#pragma once

#include <numeric>
#include <utility>

#include "ports.h"

namespace pcod {

struct Extent {
    int size[2] = {0, 0};          // width and height, in half cells
    long long length[2] = {0, 0};  // of all edges, horizontally and vertically
    int climbing = 0;              // the edges that end higher than they start, minus the others
};

class ExtentEstimate {
public:
    ExtentEstimate(const Ports& shape, Ints faceWalk, Ints faceStart, bool hasBoxes)
        : m_shape(shape), m_vertex(shape.vertex), m_faceWalk(faceWalk), m_faceStart(faceStart),
          m_firstSegment(shape.turning.size() + 1), m_staggering(hasBoxes ? CELL / 2 : CELL) {}

    Extent operator()() {
        m_arcs.clear();
        joinStraightLines();
        listSegments();
        const size_t segmentArcs = m_arcs.size();
        for (int v = 0; v < m_shape.vertexCount(); ++v) orderBranches(v);
        for (int f = 0; f + 1 < m_faceStart.size(); ++f) cutFace(f);
        return longestChains(segmentArcs);
    }

private:
    // Odd lines are rows. `turn` leads into the segment, on the walk around a face.
    struct Segment { int line, heading, turn; };
    struct Arc { int from, to, gap, next; };
    static constexpr int CELL = 2;

    const Ports& m_shape;
    Ints m_vertex, m_faceWalk, m_faceStart;
    std::vector<int> m_firstSegment, m_sameLine, m_firstArc, m_waiting, m_position, m_ready;
    std::vector<Segment> m_segments, m_face;
    std::vector<Arc> m_arcs;
    int m_lineCount = 0;
    int m_staggering;  // between branches to opposite sides, whose boxes may stand side by side

    // Returns the line that stands for all those that have been joined with this one.
    int find(int line) {
        while (m_sameLine[line] != line) line = m_sameLine[line] = m_sameLine[m_sameLine[line]];
        return line;
    }
    // Returns the row or the column of d's vertex that runs in this heading.
    int lineAlong(int d, int heading) { return find(2 * m_vertex[d] + 1 - heading % 2); }

    // Requires that `second` lies at least `gap` beyond `first`, in this heading.
    void order(int first, int second, int heading, int gap = CELL) {
        m_arcs.push_back(heading < 2 ? Arc{first, second, gap, 0} : Arc{second, first, gap, 0});
    }

    // Puts both ends of each edge without bends on one line.
    void joinStraightLines() {
        m_lineCount = 2 * m_shape.vertexCount();
        m_sameLine.resize(m_lineCount);
        std::iota(m_sameLine.begin(), m_sameLine.end(), 0);
        for (int d = 0; d < m_vertex.size(); d += 2) {
            const int heading = m_shape.heading[d];
            if (m_shape.bends(d / 2) == 0) m_sameLine[lineAlong(d, heading)] = lineAlong(d + 1, heading);
        }
    }

    // Lists the segments of all edges, and orders the lines at the two ends of each.
    void listSegments() {
        m_segments.clear();
        for (int d = 0; d < m_vertex.size(); d += 2) {
            const int count = m_shape.bends(d / 2), first = m_shape.cover[d], last = -m_shape.cover[d + 1];
            const int between = m_shape.turning[d / 2] - first - last > 0 ? 1 : -1;
            int heading = m_shape.heading[d], before = lineAlong(d, heading + 1);
            m_segments.push_back({lineAlong(d, heading), heading, 0});
            for (int i = 1; i <= count; ++i) {
                const int turn = i == 1 && first ? first : i == count && last ? last : between;
                const int next = (heading + turn + 4) % 4;
                const int line = i == count ? lineAlong(d + 1, next) : (m_lineCount += 2) - 1 - next % 2;
                order(before, line, heading);
                before = m_segments.back().line;
                m_segments.push_back({line, heading = next, turn});
            }
            order(before, lineAlong(d + 1, heading + 1), heading);
            m_firstSegment[d / 2 + 1] = int(m_segments.size());
        }
    }

    int segmentCount(int d) const { return m_firstSegment[d / 2 + 1] - m_firstSegment[d / 2]; }

    // Returns the i-th segment of the walk that starts with dart d.
    Segment segment(int d, int i) const {
        if (d % 2 == 0) return m_segments[m_firstSegment[d / 2] + i];
        const Segment* s = &m_segments[m_firstSegment[d / 2 + 1] - 1 - i];
        return {s->line, (s->heading + 2) % 4, i ? -s[1].turn : 0};
    }

    // Orders the branches of each port. Right and left bends leave a trunk in turns, as in
    // metrics/orthogonal_graph.py.
    void orderBranches(int v) {
        const int degree = m_shape.degree(v);
        const auto dart = [&](int i) { return m_shape.darts(v)[i % degree]; };
        for (int first = 0; first < degree; ++first) {
            if (m_shape.angle[dart(first)] || !m_shape.angle[dart(first + degree - 1)]) continue;
            int last = first;
            while (!m_shape.angle[dart(last)]) ++last;
            const int heading = segment(dart(first), 0).heading;
            int previous = -1, onSide[3] = {-1, -1, -1};
            for (int right = first, left = last, step = 0; right <= left; ++step) {
                const bool mayRight = m_shape.cover[dart(right)] < 0 && m_shape.cover[dart(right + 1)] <= 0;
                const bool mayLeft = m_shape.cover[dart(left)] > 0;
                const int d = mayLeft && (step % 2 || !mayRight) ? dart(left--) : dart(right++);
                const int line = segmentCount(d) > 1 ? segment(d, 1).line : lineAlong(d ^ 1, heading + 1);
                int& neighbour = onSide[segmentCount(d) > 1 ? 1 + segment(d, 1).turn : 1];
                if (previous >= 0) order(previous, line, heading, m_staggering);
                if (neighbour >= 0 && m_staggering < CELL) order(neighbour, line, heading);
                previous = neighbour = line;
            }
        }
    }

    // Lists the segments on the walk around a face in m_face.
    void listFace(int f) {
        m_face.clear();
        for (int at = m_faceStart[f], end = m_faceStart[f + 1]; at < end; ++at) {
            const int d = m_faceWalk[at], angle = m_shape.angle[d];
            const int from = m_faceWalk[(at > m_faceStart[f] ? at : end) - 1] ^ 1;
            const int onward = m_faceWalk[at + 1 < end ? at + 1 : m_faceStart[f]];
            // At a zero angle the face ends at a covered bend, not at the vertex.
            const int first = angle == 0 && m_shape.cover[from] <= 0;
            const int count = segmentCount(d) - (m_shape.angle[onward] == 0 && m_shape.cover[d ^ 1] > 0);
            for (int i = first; i < count; ++i) {
                Segment s = segment(d, i);
                if (i == first) s.turn = angle ? 2 - angle : 1;
                if (s.turn == -2) {
                    m_face.push_back({lineAlong(d, s.heading + 1), (s.heading + 1) % 4, -1});
                    s.turn = -1;
                }
                if (s.turn) m_face.push_back(s);
            }
        }
    }

    // Cuts a face into rectangles, as in Tamassia's refinement. Where the walk around it turns right,
    // left and left, the segment before the right turn is extended to the opposite side. That cuts
    // off one rectangle, and the three turns become one left turn.
    //
    // m_face holds the cyclic walk from `front` on. Each step moves its first segment to the end,
    // so the pattern is only ever looked for in the last three turns. Two rounds find every pattern,
    // including those that wrap around.
    void cutFace(int f) {
        listFace(f);
        size_t front = 0, done = m_face.size();
        for (size_t steps = 2 * done; steps && m_face.size() - front > 4; --steps) {
            m_face.push_back(Segment(m_face[front++]));
            for (size_t n; (n = m_face.size()) >= std::max(done + 4, front + 5);) {
                if (m_face[n - 3].turn > 0 || m_face[n - 2].turn < 0 || m_face[n - 1].turn < 0) break;
                if (m_face[front].turn > 0)
                    order(m_face[n - 4].line, m_face[front].line, m_face[n - 1].heading);
                order(m_face[n - 5].line, m_face[n - 1].line, m_face[n - 4].heading);
                m_face[n - 3] = m_face[n - 1];
                m_face.resize(n - 2);
            }
        }
    }

    // Places each line as low as the order allows, and measures the result.
    Extent longestChains(size_t segmentArcs) {
        m_firstArc.assign(m_lineCount, -1);
        m_waiting.assign(m_lineCount, 0);
        m_position.assign(m_lineCount, 0);
        for (size_t a = 0; a < m_arcs.size(); ++a) {
            m_arcs[a].next = std::exchange(m_firstArc[m_arcs[a].from], int(a));
            ++m_waiting[m_arcs[a].to];
        }
        m_ready.clear();
        for (int line = 0; line < m_lineCount; ++line)
            if (!m_waiting[line]) m_ready.push_back(line);
        Extent extent;
        for (size_t i = 0; i < m_ready.size(); ++i) {
            const int line = m_ready[i];
            extent.size[line % 2] = std::max(extent.size[line % 2], m_position[line] + CELL);
            for (int a = m_firstArc[line]; a >= 0; a = m_arcs[a].next) {
                const int beyond = m_position[line] + m_arcs[a].gap;
                m_position[m_arcs[a].to] = std::max(m_position[m_arcs[a].to], beyond);
                if (--m_waiting[m_arcs[a].to] == 0) m_ready.push_back(m_arcs[a].to);
            }
        }
        require(int(m_ready.size()) == m_lineCount, "the lines of a shape have no order");
        for (size_t a = 0; a < segmentArcs; ++a)
            extent.length[m_arcs[a].to % 2] += m_position[m_arcs[a].to] - m_position[m_arcs[a].from];
        for (int d = 0; d < m_vertex.size(); d += 2) {
            const int rise = m_position[lineAlong(d + 1, 0)] - m_position[lineAlong(d, 0)];
            extent.climbing += (rise > 0) - (rise < 0);
        }
        return extent;
    }
};

}  // namespace pcod
