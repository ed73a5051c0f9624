"""Which method runs on a plane digraph."""

from __future__ import annotations

import importlib
from dataclasses import dataclass

from ..model.deadline import Deadline
from ..model.plane import PlaneDigraph
from ..model.representation import Representation
from ..options import Options
from .ilp import ilp


@dataclass(frozen=True)
class Shape:
    representation: Representation
    method: str
    optimal: bool


def find_shape(plane: PlaneDigraph, options: Options, deadline: Deadline) -> Shape:
    if options.method in ("auto", "ilp", "flow"):
        found = ilp(plane, style=options.style, objective=options.objective, deadline=deadline)
        return Shape(found.representation, "ilp", found.optimal)
    name = {"rectangular-dual": "irreducible", "l-drawing": "l_drawing"}.get(options.method, options.method)
    if name == "l_drawing" and options.style != "free":
        name = "quasi_upward"
    shape = getattr(importlib.import_module(f"pcod_ogdf.shape.{name}"), name)(plane)
    return Shape(shape, options.method, shape.split_complexity == 0)
