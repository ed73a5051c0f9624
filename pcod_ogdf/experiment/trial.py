"""One instance of the experiment: how it is made, and what is measured on it."""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np

from ..declaration import require_choice
from ..generators import (
    add_two_cycles,
    flip_edges,
    nested_two_cycles,
    ogdf_triangulation,
    uniform_triangulation,
)
from ..generators.instance import Instance, at_least, only_plane
from ..metrics.compaction import compact
from ..model.errors import InvalidDrawingError
from ..model.plane import PlaneDigraph
from ..model.verify import inspect_drawing
from ..shape.ilp.optimum import ilp

PAPERS_SAMPLERS = {"uniform": uniform_triangulation, "ogdf": ogdf_triangulation}
SAMPLERS = {**PAPERS_SAMPLERS, "nested": nested_two_cycles}


@dataclass(frozen=True)
class Trial:
    """Names an instance by its sampler ("uniform", "ogdf" or "nested"), size and seed.

    >>> graph, embedding = Trial("uniform", 30, seed=0).instance()
    >>> graph.vcount(), graph.is_simple()
    (30, True)
    """

    sampler: str
    n: int
    seed: int

    def __post_init__(self) -> None:
        """Raise `PCODError` on an unknown sampler, or a size or seed out of range."""
        require_choice("sampler", self.sampler, tuple(SAMPLERS))
        object.__setattr__(self, "n", at_least(4 if self.sampler == "nested" else 3, "n", self.n))
        object.__setattr__(self, "seed", at_least(0, "seed", self.seed))

    def instance(self) -> Instance:
        """Return the graph and its embedding, after the flips and with the 2-cycles."""
        seeds = np.random.SeedSequence((self.n, self.seed)).generate_state(3)
        sampling, flipping, doubling = seeds.tolist()
        sampled = SAMPLERS[self.sampler](self.n, seed=sampling)
        # A flip would turn a 2-cycle into two parallel edges.
        if self.sampler in PAPERS_SAMPLERS:
            sampled = flip_edges(*sampled, seed=flipping)
        return add_two_cycles(*sampled, seed=doubling)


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


def measure(trial: Trial) -> Record:
    """Solve the ILP on a trial's instance, check its drawing, and return what was found."""
    graph, embedding = trial.instance()
    plane = only_plane(graph, embedding)
    started = time.perf_counter()
    solution = ilp(plane)
    seconds = time.perf_counter() - started
    shape = solution.representation
    report = inspect_drawing(compact(shape))
    if report.crossings or report.split_complexity != shape.split_complexity:
        raise InvalidDrawingError("the drawing does not have the shape that the ILP found")
    two_cycles = sum(graph.is_mutual()) // 2
    return Record(
        trial,
        edges=plane.m,
        separating_triangles=_separating_triangles(plane),
        two_cycles=two_cycles,
        separating_two_cycles=two_cycles - int((plane.face_size == 2).sum()),
        split_complexity=shape.split_complexity,
        split_edges=int((shape.edge_bends > 1).sum()),
        optimal=solution.optimal,
        ilp_seconds=round(seconds, 4),
    )


def _separating_triangles(plane: PlaneDigraph) -> int:
    """Count the triples of mutually adjacent vertices that are not the corners of a face."""
    triangles = plane.to_igraph(directed=False).simplify().list_triangles()
    faces = (plane.vertex[plane.face_darts(face)].tolist() for face in range(plane.face_count))
    return len(set(map(frozenset, triangles)) - set(map(frozenset, faces)))
