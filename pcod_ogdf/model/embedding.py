"""The embedding that a user gives: checked, then split into plane components."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import chain

import igraph
import numpy as np

from .arrays import BoolArray, IntArray, close_cycles, group_of, ints, offsets
from .digraph import Digraph, components
from .errors import EmbeddingError, NotPlanarError
from .from_layout import drawing_of
from .levels_embedding import read_levels_embedding
from .plane import PlaneDigraph, with_largest_face_outside
from .record import is_on_levels
from .sketch_embedding import read_embedding


@dataclass(frozen=True, init=False)
class Embedding:
    """A plane embedding: each vertex's darts in counter-clockwise order, and the outer face.

    Edge ``e`` has the dart ``2e`` at its tail and ``2e + 1`` at its head. The outer face lies on
    the left of ``outer_dart`` as it leaves its vertex. Components are drawn side by side, so a
    disconnected graph takes a list with one dart for each; a component that has none in the list
    gets its largest face outside.

    >>> triangle = igraph.Graph([(0, 1), (1, 2), (2, 0)], directed=True)
    >>> [plane.face_count for plane in Embedding([[0, 5], [1, 2], [3, 4]], 0).planes(triangle)]
    [2]
    """

    rotation: list[list[int]]
    outer_dart: int | list[int] | None

    def __init__(
        self, rotation: Iterable[Iterable[int]], outer_dart: int | Iterable[int] | None
    ) -> None:
        """Copy the darts into lists, and raise `EmbeddingError` unless they are integers."""
        if not isinstance(rotation, Iterable) or isinstance(rotation, Mapping | Set):
            raise EmbeddingError(
                "the rotation must be a list with a list of darts for each vertex, not a "
                + type(rotation).__name__
            )
        lists = [_rotation_at(v, darts) for v, darts in enumerate(rotation)]
        outer: int | list[int] | None = None
        if isinstance(outer_dart, Iterable):
            outer = _darts(outer_dart, "outer_dart")
        elif outer_dart is not None:
            (outer,) = _darts([outer_dart], "outer_dart")
        object.__setattr__(self, "rotation", lists)
        object.__setattr__(self, "outer_dart", outer)

    @staticmethod
    def from_plane(plane: PlaneDigraph) -> Embedding:
        """Return the rotation and the outer dart of a plane digraph."""
        return Embedding(plane.rotation(), plane.outer_dart)

    @staticmethod
    def from_layout(graph: igraph.Graph, layout: object) -> Embedding:
        """Return the embedding of a crossing-free sketch: an ``igraph.Layout`` or a list of points.

        y grows upward. Edges are straight or follow ``layout.edge_routing``, and may overlap as
        they leave a common vertex, so every planar PCOD is a sketch, as is a picture on levels.
        Edges on the very same line are read as lying side by side, and loops without bends as
        nested in a corner of their vertex, both so as to keep the modality low. Any other contact
        raises `EmbeddingError`.

        >>> triangle = igraph.Graph([(0, 1), (1, 2), (2, 0)], directed=True)
        >>> Embedding.from_layout(triangle, [(0, 0), (1, 0), (0, 1)])
        Embedding(rotation=[[0, 5], [2, 1], [3, 4]], outer_dart=5)
        """
        read = read_levels_embedding if is_on_levels(layout) else read_embedding
        rotation, outer = read(drawing_of(graph, layout, EmbeddingError))
        if len(outer) > 1:
            return Embedding(rotation, outer)
        return Embedding(rotation, outer[0] if outer else None)

    def planes(self, graph: igraph.Graph | Digraph) -> list[PlaneDigraph]:
        """Return the graph's components that have an edge, each with its part of this embedding.

        Raises `EmbeddingError` or `NotPlanarError` unless this is a plane embedding of the graph.
        """
        whole = graph if isinstance(graph, Digraph) else Digraph.from_igraph(graph)
        following = self._next(whole)
        is_outer = self._is_outer(whole)
        local = np.empty(2 * whole.m, dtype=np.int64)
        planes = []
        for part in components(whole):
            darts = part.original_darts
            local[darts] = np.arange(len(darts))
            plane = PlaneDigraph(
                part.n, part.vertex, local[following[darts]], 0, origin=part.origin
            )
            _require_planar(plane)
            planes.append(_with_outer_face(plane, np.flatnonzero(is_outer[darts])))
        return planes

    def _next(self, graph: Digraph) -> IntArray:
        """Return the dart after each dart, once each is seen to be listed once, at its vertex."""
        if len(self.rotation) != graph.n:
            raise EmbeddingError(
                f"the rotation has {len(self.rotation)} lists for {graph.n} vertices; "
                "give one list of darts for each vertex"
            )
        listed = list(chain.from_iterable(self.rotation))
        _require_darts(listed, graph, "the rotation")
        order, start = ints(listed), offsets([len(darts) for darts in self.rotation])
        owner = group_of(start)
        name = graph.origin.name
        misplaced = np.flatnonzero(graph.vertex[order] != owner)
        if len(misplaced):
            d, v = int(order[misplaced[0]]), int(owner[misplaced[0]])
            end = "head" if d % 2 else "tail"
            raise EmbeddingError(
                f"dart {d} is listed at vertex {name(v)}, but it is the {end} of edge {d // 2}, "
                f"at vertex {name(graph.vertex[d])}",
                dart=d,
                vertex=v,
            )
        times = np.bincount(order, minlength=2 * graph.m)
        if (times != 1).any():
            d = int(np.argmax(times != 1))
            raise EmbeddingError(
                f"dart {d} is listed {times[d]} times at vertex {name(graph.vertex[d])}; "
                "list every dart once",
                dart=d,
                vertex=int(graph.vertex[d]),
            )
        return close_cycles(order, start)

    def _is_outer(self, graph: Digraph) -> BoolArray:
        """Return, for each dart, whether ``outer_dart`` names it."""
        is_outer = np.zeros(2 * graph.m, dtype=bool)
        # Without edges there is one face, whatever it is called.
        if graph.m and self.outer_dart is not None:
            darts = self.outer_dart if isinstance(self.outer_dart, list) else [self.outer_dart]
            _require_darts(darts, graph, "outer_dart")
            is_outer[darts] = True
        return is_outer


def _rotation_at(v: int, darts: Iterable[int]) -> list[int]:
    """Return the darts given for vertex ``v`` as a list."""
    if isinstance(darts, set | frozenset):
        raise EmbeddingError(f"vertex {v} has a set of darts, but they need an order", vertex=v)
    return _darts(darts, f"vertex {v}", vertex=v)


def _darts(values: Iterable[int], where: str, **witness: int) -> list[int]:
    """Return the values as a list of integers, or raise `EmbeddingError`."""
    try:
        return list(map(operator.index, values))
    except TypeError:
        raise EmbeddingError(
            f"{where} must have integers for darts, not {values!r:.80}", **witness
        ) from None


def _require_darts(darts: Sequence[int], graph: Digraph, where: str) -> None:
    """Raise `EmbeddingError` if one of the darts is not the graph's."""
    if not darts:
        return
    for d in min(darts), max(darts):
        if not 0 <= d < 2 * graph.m:
            raise EmbeddingError(
                f"{where} has dart {d}, but the {graph.m} edges have only the darts below "
                f"{2 * graph.m}: edge e has 2e at its tail and 2e + 1 at its head",
                dart=d,
            )


def _require_planar(plane: PlaneDigraph) -> None:
    """Raise `NotPlanarError` unless the rotation has as many faces as Euler's formula needs."""
    needed = plane.m - plane.n + 2
    if plane.face_count != needed:
        raise NotPlanarError(
            f"the rotation is not planar: the component of vertex {plane.origin.name(0)} has "
            f"{plane.face_count} faces where Euler's formula needs {needed}. List every vertex's "
            "darts counter-clockwise, or leave the embedding out to have one chosen.",
            vertex=plane.origin.vertex(0),
            genus=(needed - plane.face_count) // 2,
        )


def _with_outer_face(plane: PlaneDigraph, named: IntArray) -> PlaneDigraph:
    """Return the plane with the face of the ``named`` darts outside, or else its largest."""
    if len(named) == 0:
        return with_largest_face_outside(plane)
    elsewhere = named[plane.face[named] != plane.face[named[0]]]
    if len(elsewhere):
        first, second = plane.origin.dart(named[0]), plane.origin.dart(elsewhere[0])
        raise EmbeddingError(
            f"the outer darts {first} and {second} name two faces of one component; keep one",
            dart=second,
        )
    return plane.with_outer_dart(named[0])
