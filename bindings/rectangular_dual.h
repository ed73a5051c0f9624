// The combinatorial part of a rectangular dual.
#pragma once

#include "edge_labelling.h"

// n, vertex, next, the darts of the outer face from north on -> side
PCOD_BINDING(dart_sides) {
    EdgeLabelling labels(in[0][0], in[1], in[2]);
    labels.labelQuadrangle(in[3][0], in[3][1], in[3][2]);
    out.push_back(std::move(labels.side));
}
