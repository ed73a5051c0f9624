"""Finding an upward embedding without crossings.

The question is NP-complete (Garg and Tamassia, 2001), so the search has a budget. It counts work
and size, and only a deadline makes it look at the clock.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...deadline import NEVER, Deadline
from ...model.arrays import IntArray, ints
from ...model.digraph import Digraph
from ...model.errors import BudgetError, NotUpwardError, PCODError
from ...model.plane import PlaneDigraph
from ...native.algorithms import is_triconnected, sat_rotation, single_source_rotation
from ...native.planarity import planar_rotation
from ..kuratowski import not_planar_error, not_two_modal_error
from ..modality.embedding import two_modal_embedding
from .angles import require_acyclic, upward_outer_face
from .kernel import kernel_of

# A heuristic that may find an upward embedding where the exact tests are too slow.
Untangle = Callable[[Digraph, np.random.Generator, Deadline], PlaneDigraph | None]

SAT_EDGES = 180  # the cubes of the sizes of all SAT tests add up to no more than this one's
_SAT_SECONDS = 10.0  # a cautious guess for that size, since a deadline can't stop the solver
_ATTEMPTS = 8  # random 2-modal embeddings, each tested for an outer face that makes it upward


def upward_embedding(
    graph: Digraph, insist: bool, seed: int, deadline: Deadline, untangle: Untangle
) -> PlaneDigraph | None:
    """Return an upward embedding of a connected digraph, without crossings.

    If none is found, raise the error that says why if we ``insist``, and else return None.
    """
    require_acyclic(graph)
    random = np.random.default_rng(seed)
    kernel = kernel_of(graph)
    # If crossings are allowed, half of the time is left for placing them.
    leaves_time = not insist and deadline != NEVER
    search = _Search(random, Deadline.after(deadline.remaining / 2) if leaves_time else deadline)
    try:
        found = search.embed(kernel.core, untangle) if kernel.core.m else None
    except _NoEmbedding as failure:
        if not insist:
            return None
        raise _error(graph, kernel.items[failure.vertices].tolist(), deadline) from None
    if found is None or kernel.removed:
        found = _upward(graph, kernel.restore_rotation(found))
    return replace(found, origin=graph.origin)


class _NoEmbedding(Exception):
    """The search has failed. ``vertices`` induce a subgraph that is proven not to be upward.

    Without a proof there are no vertices.
    """

    def __init__(self, vertices: IntArray) -> None:
        """Record the vertices."""
        self.vertices = vertices


class _Search:
    """The tests for an upward embedding of a kernel, which share one budget."""

    def __init__(self, random: np.random.Generator, deadline: Deadline) -> None:
        """Start with the whole budget for SAT tests."""
        self.random, self.deadline = random, deadline
        self.sat_budget = SAT_EDGES**3

    def embed(self, core: Digraph, untangle: Untangle) -> PlaneDigraph:
        """Return an upward embedding from the cheapest test that finds one, or raise."""
        found = self.quickly(core, _ATTEMPTS)
        if found is not None:
            return found
        # Upward blocks need not fit together, but one that is not upward settles the matter.
        unsettled = []
        for block, vertices in _blocks(core, self.deadline):
            try:
                if self.quickly(block, 1) is None:
                    unsettled.append((block, vertices))
            except _NoEmbedding:
                raise _NoEmbedding(vertices) from None
        found = untangle(core, self.random, self.deadline) or self.by_sat(core, np.arange(core.n))
        if found is not None:
            return found
        for block, vertices in sorted(unsettled, key=lambda pair: pair[0].m):
            self.by_sat(block, vertices)
        raise _NoEmbedding(ints([]))

    def quickly(self, core: Digraph, attempts: int) -> PlaneDigraph | None:
        """Return an upward embedding if the tests that take about linear time find one.

        Raises `_NoEmbedding` if they prove that there is none.
        """
        refuted = _NoEmbedding(np.arange(core.n))
        if core.m > 3 * core.n - 6:
            raise refuted
        for turned in (0, 1):  # a single source, or upside down a single sink
            darts = np.arange(2 * core.m) ^ turned
            single = Digraph(core.n, core.vertex[darts])
            if len(np.unique(single.head)) == core.n - 1:
                following = single_source_rotation(single)
                if following is None:
                    raise refuted
                return _upward(core, darts[following[darts]])
        for attempt in range(attempts):
            plane = two_modal_embedding(core, int(self.random.integers(2**31)))
            found = None if plane is None else upward_outer_face(plane)
            if found is not None:
                return found
            if plane is None or (attempt == 0 and is_triconnected(core)):
                raise refuted
            if self.deadline.expired:
                break
        return None

    def by_sat(self, core: Digraph, vertices: IntArray) -> PlaneDigraph | None:
        """Return an upward embedding from the SAT test, or None if that would take too long.

        Raises `_NoEmbedding` with these ``vertices`` if there is none.
        """
        seconds = _SAT_SECONDS * (core.m / SAT_EDGES) ** 3
        if core.m**3 > self.sat_budget or seconds > self.deadline.remaining:
            return None
        self.sat_budget -= core.m**3
        following = sat_rotation(core)
        if following is None:
            raise _NoEmbedding(vertices)
        return _upward(core, following)


def _blocks(core: Digraph, deadline: Deadline) -> Iterator[tuple[Digraph, IntArray]]:
    """Yield the kernel and the vertices of each block that is not trivial, if there are several."""
    network = core.to_igraph()
    blocks = network.biconnected_components()
    if len(blocks) == 1:
        return
    for block in blocks:
        if len(block) > 3 and not deadline.expired:
            vertices = np.sort(block)
            induced = network.induced_subgraph(vertices.tolist(), "create_from_scratch")
            kernel = kernel_of(Digraph.from_igraph(induced))
            if kernel.core.m:
                yield kernel.core, vertices


def _upward(graph: Digraph, following: IntArray) -> PlaneDigraph:
    """Return the embedding of a rotation that is known to be upward, with its outer face."""
    plane = upward_outer_face(PlaneDigraph(graph.n, graph.vertex, following, 0))
    if plane is None:
        raise RuntimeError("an upward embedding has no outer face, which is a bug in pcod_ogdf")
    return plane


def _error(graph: Digraph, refuted: list[int], deadline: Deadline) -> PCODError:
    """Return the error for a failed search; ``refuted`` has the vertices of its proof, if any."""
    origin = graph.origin
    if not refuted:
        return BudgetError(
            f"no upward embedding of the component of vertex {origin.name(0)} was found "
            f"{'within time_limit' if deadline != NEVER else 'within the budget of the search'}, "
            "though there may be one. Try another seed, pass an embedding, or allow crossings.",
            vertex=origin.vertex(0),
        )
    if planar_rotation(graph) is None:
        return not_planar_error(graph)
    if two_modal_embedding(graph) is None:
        witness = not_two_modal_error(graph).witness
        named = set(witness["vertices"])
        vertices = [v for v in range(graph.n) if origin.vertex(v) in named]
        return NotUpwardError(
            "the graph is planar but has no upward embedding: incoming and outgoing edges always "
            f"alternate around {'vertex' if len(vertices) == 1 else 'one of the vertices'} "
            f'{origin.listing(vertices)}. Allow crossings, or use style="free".',
            **witness,
        )
    return NotUpwardError(
        "the graph is planar but has no upward embedding, because its part around the vertices "
        f'{origin.listing(refuted)} has none. Allow crossings, or use style="quasi-upward".',
        vertices=[origin.vertex(v) for v in refuted],
    )
