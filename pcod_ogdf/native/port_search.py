"""Local search over the ports of a shape; see bindings/ports.h."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..model.arrays import FloatArray, IntArray
from ..model.plane import PlaneDigraph
from .bridge import call

BEND = 64  # the noise that equals one bend
_STYLE_CODE = {"free": 0, "upward": 1, "quasi-upward": 2}

# angle, turning and cover
State = Sequence[IntArray]


class Costs(NamedTuple):
    """``route`` has each piece's edge, or -1 for a trunk. The others are extra costs of a bend."""

    route: IntArray
    beyond_three: int
    on_trunk: int


def lower_cost(
    plane: PlaneDigraph, state: State, style: str, costs: Costs, seed: int, noise: Sequence[int]
) -> State:
    return call("port_search", "lower_cost", *_packed(plane, state, style, costs, seed), noise)


def lower_twist(
    plane: PlaneDigraph,
    state: State,
    style: str,
    costs: Costs,
    seed: int,
    twist: FloatArray,
    sweeps: int,
) -> State:
    shape = _packed(plane, state, style, costs, seed)
    return call("port_search", "lower_twist", *shape, (8 * twist).round().repeat(2), sweeps)


def lower_area(
    plane: PlaneDigraph,
    state: State,
    style: str,
    costs: Costs,
    seed: int,
    moves: int,
    cell_aspect: float | None,
) -> tuple[State, int]:
    shape = _packed(plane, state, style, costs, seed)
    cell = 1000 * (cell_aspect or 1), cell_aspect is not None
    *smaller, score = call("port_search", "lower_area", *shape, *plane.face_walks, moves, *cell)
    return smaller, int(score[0])


def _packed(
    plane: PlaneDigraph, state: State, style: str, costs: Costs, seed: int
) -> list[IntArray | Sequence[int]]:
    real_n = plane.n - plane.crossings
    settings = (real_n, _STYLE_CODE[style], costs.beyond_three, costs.on_trunk, seed)
    return [*state, plane.vertex, plane.around, plane.start, costs.route, settings]
