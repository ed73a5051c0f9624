// The hot loops of shape/search/improvement.py. All take a shape as ports.h reads it, and return its
// angle, turning and cover.
#pragma once

#include <cmath>

#include "extent.h"

// Gives each vertex in turn its cheapest ports, in one sweep for each entry of `noise`.
PCOD_BINDING(lower_cost) {
    Ports shape(in);
    for (int noise : in.get("noise")) {
        for (int v = 0; v < shape.vertexCount(); ++v) {
            const bool wasFeasible = shape.isCovered(v);
            if (shape.move(v, noise) >= noise && wasFeasible) shape.undo();
        }
    }
    out = {shape.angle, shape.turning, shape.cover};
}

// Lowers a score for the drawing's size, by simulated annealing among the moves that add no cost.
// Also returns that score, in thousandths.
PCOD_BINDING(lower_area) {
    // The score is the logarithm of the area, with these weights on proportions, edge length
    // and a common direction of the edges.
    constexpr double bestAspect = 1.3, balance = 0.25, shortness = 0.6, direction = 0.4;
    Ports shape(in);
    const Ints vertex = shape.vertex;
    const int moves = in.number("moves");
    const double cellAspect = in.number("cell_aspect_per_mille") / 1e3, heat = 3.0 / shape.vertexCount();
    ExtentEstimate estimate(shape, in.get("face_walk"), in.get("face_start"), in.number("has_boxes"));
    const auto score = [&] {
        const Extent extent = estimate();
        const double width = extent.size[0] * cellAspect, height = extent.size[1];
        const double skew = std::abs(std::log(width / height / bestAspect));
        const double lopsided = skew < 1 ? skew * skew : 2 * skew - 1;
        const double aligned = 2.0 * std::abs(extent.climbing) / vertex.size();
        const double length = extent.length[0] * cellAspect + extent.length[1];
        return std::log(width * height) + balance * lopsided + shortness * std::log(length)
            + direction * (1 - aligned);
    };

    double current = score(), best = current;
    out = {shape.angle, shape.turning, shape.cover};
    for (int i = 0; i < moves; ++i) {
        const int dart = shape.random(vertex.size());
        const Ports::Cost change = shape.move(vertex[dart], 4, dart);
        if (!shape.moveChangedSomething()) continue;
        const double tolerance = -heat * (moves - i) / moves * std::log((shape.random(999) + 1) / 1e3);
        const double next = change > 0 ? HUGE_VAL : score();
        if (change >= 0 && next > current + tolerance) {
            shape.undo();
            continue;
        }
        current = next;
        if (change < 0 || current < best) {
            best = current;
            out = {shape.angle, shape.turning, shape.cover};
        }
    }
    out.push_back({int(1e3 * best)});
}

// Turns each dart towards its `twist`, where that adds no cost.
PCOD_BINDING(lower_twist) {
    Ports shape(in);
    shape.twist = in.get("twist").copy();
    for (int sweeps = in.number("sweeps"); sweeps > 0; --sweeps)
        for (int v = 0; v < shape.vertexCount(); ++v)
            if (shape.move(v, /*noise=*/6) > 0) shape.undo();
    out = {shape.angle, shape.turning, shape.cover};
}
