"""Local search over the ports of a shape; see bindings/ports/ports.h."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from numpy.typing import ArrayLike

from ..model.arrays import FloatArray, IntArray
from ..model.plane import PlaneDigraph
from .bridge import call

BEND = 64  # the noise that equals one bend
_TWIST_STEPS = 8  # in a quarter turn, as ports.h counts them
_STYLE_CODE = {"free": 0, "upward": 1, "quasi-upward": 2}

State = Sequence[IntArray]  # each dart's angle, each edge's turning, and each dart's covered bend


class Costs(NamedTuple):
    """What a bend costs, in units of a plain bend."""

    route: IntArray  # for each piece its edge, or -1 for a trunk
    beyond_three: int  # extra, for each bend of an edge after its third
    on_trunk: int


def lower_cost(
    plane: PlaneDigraph, state: State, style: str, costs: Costs, seed: int, noise: Sequence[int]
) -> State:
    """Give each vertex in turn its cheapest ports, once for each level of ``noise``."""
    shape = _arguments(plane, state, style, costs, seed)
    return call("ports/port_search", "lower_cost", **shape, noise=noise)


def lower_twist(
    plane: PlaneDigraph,
    state: State,
    style: str,
    costs: Costs,
    seed: int,
    twist: FloatArray,
    sweeps: int,
) -> State:
    """Turn each edge's darts by up to its ``twist``, in quarter turns, where that adds no cost."""
    shape = _arguments(plane, state, style, costs, seed)
    return call(
        "ports/port_search",
        "lower_twist",
        **shape,
        twist=(_TWIST_STEPS * twist).round().repeat(2),
        sweeps=sweeps,
    )


def lower_area(
    plane: PlaneDigraph,
    state: State,
    style: str,
    costs: Costs,
    seed: int,
    moves: int,
    cell_aspect: float | None,
) -> tuple[State, int]:
    """Return a shape that costs no more and draws smaller, and its score: lower is better.

    ``cell_aspect`` is that of the vertices' boxes, or None for points.
    """
    shape = _arguments(plane, state, style, costs, seed)
    face_walk, face_start = plane.face_walks
    *smaller, score = call(
        "ports/port_search",
        "lower_area",
        **shape,
        face_walk=face_walk,
        face_start=face_start,
        moves=moves,
        cell_aspect_per_mille=1000 * (cell_aspect or 1),
        has_boxes=cell_aspect is not None,
    )
    return smaller, int(score[0])


def _arguments(
    plane: PlaneDigraph, state: State, style: str, costs: Costs, seed: int
) -> dict[str, ArrayLike]:
    """Return the arguments that every binding of the search takes."""
    angle, turning, cover = state
    return {
        "angle": angle,
        "turning": turning,
        "cover": cover,
        **costs._asdict(),
        "vertex": plane.vertex,
        "around": plane.around,
        "start": plane.start,
        "real_n": plane.n - plane.crossings,
        "style": _STYLE_CODE[style],
        "seed": seed,
    }
