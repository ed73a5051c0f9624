"""One instance of the experiment: how it is made, and what is measured on it."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..embed.triangles import separating_triangles
from ..generators import add_two_cycles, flip_edges, ogdf_triangulation, uniform_triangulation
from ..generators.instance import Instance, at_least, only_plane
from ..metrics.compaction import compact
from ..model.declaration import require_choice
from ..model.errors import GraphClassError, InvalidDrawingError
from ..model.plane import PlaneDigraph
from ..model.representation import Representation
from ..model.verify import inspect_drawing
from ..shape.ilp.optimum import ilp

SAMPLERS = {"uniform": uniform_triangulation, "ogdf": ogdf_triangulation}


@dataclass(frozen=True)
class Trial:
    """Names an instance: the sampler (``"uniform"`` or ``"ogdf"``), its size and its seed.

    >>> graph, embedding = Trial("uniform", 30, seed=0).instance()
    >>> graph.vcount(), graph.is_simple()
    (30, True)
    """

    sampler: str
    n: int
    seed: int

    def __post_init__(self) -> None:
        require_choice("sampler", self.sampler, tuple(SAMPLERS))
        object.__setattr__(self, "n", at_least(3, "n", self.n))
        object.__setattr__(self, "seed", at_least(0, "seed", self.seed))

    def instance(self) -> Instance:
        """The graph and its embedding, after the flips and with the 2-cycles."""
        return _stages(self)[1]


@dataclass(frozen=True)
class Record:
    """What was found for a trial. ``split_edges`` have more than one bend in the ILP's optimum."""

    trial: Trial
    edges: int
    separating_triangles: int
    two_cycles: int
    separating_two_cycles: int
    split_complexity: int
    split_edges: int
    optimal: bool
    ilp_seconds: float


def measure(trial: Trial) -> tuple[Record, dict[str, Any] | None]:
    """The record and, if the instance needs split complexity two, the instance with its drawing."""
    triangulation, (graph, embedding) = _stages(trial)
    plane = only_plane(graph, embedding)
    started = time.perf_counter()
    solution = ilp(plane)
    seconds = time.perf_counter() - started
    shape = solution.representation
    evidence = verified(shape)
    two_cycles = sum(graph.is_mutual()) // 2
    record = Record(
        trial,
        edges=plane.m,
        separating_triangles=len(separating_triangles(only_plane(*triangulation))),
        two_cycles=two_cycles,
        separating_two_cycles=two_cycles - int((plane.face_size == 2).sum()),
        split_complexity=shape.split_complexity,
        split_edges=int((shape.edge_bends > 1).sum()),
        optimal=solution.optimal,
        ilp_seconds=round(seconds, 4),
    )
    return record, evidence


def verified(shape: Representation) -> dict[str, Any] | None:
    """Check an optimal shape by its geometry. For split complexity two, return the evidence."""
    plane, drawing = shape.plane, compact(shape)
    report = inspect_drawing(drawing)
    if report.crossings or report.split_complexity != shape.split_complexity:
        raise InvalidDrawingError("the drawing does not have the shape that the ILP found")
    if shape.split_complexity < 2:
        return None
    _require_two(plane)
    return {
        "edges": plane.vertex.reshape(-1, 2).tolist(),
        "rotation": plane.rotation(),
        "outer_dart": plane.outer_dart,
        "coords": drawing.coords.tolist(),
        "routes": drawing.routes(),
    }


def _require_two(plane: PlaneDigraph) -> None:
    """Prove the lower bound again, on the mirror image: another program with the same answer."""
    mirrored = PlaneDigraph(plane.n, plane.vertex, plane.prev, plane.outer_dart ^ 1)
    try:
        ilp(mirrored, max_split=1)
    except GraphClassError:
        return
    raise InvalidDrawingError("the shape has split complexity two, but its mirror image needs less")


def _stages(trial: Trial) -> tuple[Instance, Instance]:
    sampling, flipping, doubling = np.random.SeedSequence((trial.n, trial.seed)).generate_state(3)
    triangulation = SAMPLERS[trial.sampler](trial.n, seed=int(sampling))
    flipped = flip_edges(*triangulation, seed=int(flipping))
    return triangulation, add_two_cycles(*flipped, seed=int(doubling))
