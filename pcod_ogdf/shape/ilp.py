"""The optimal shape for an embedding, by integer programming (the paper's appendix)."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.deadline import NEVER, Deadline
from ..model.errors import BudgetError, GraphClassError
from ..model.plane import PlaneDigraph
from ..model.representation import Representation
from .formulation import Formulation
from .solver import solve

__all__ = ["Solution", "ilp"]


@dataclass(frozen=True)
class Solution:
    """A shape, and whether its objective is proven minimal for its embedding."""

    representation: Representation
    optimal: bool


def ilp(
    plane: PlaneDigraph,
    *,
    style: str = "free",
    objective: str = "split",
    max_split: int | None = None,
    deadline: Deadline = NEVER,
    most_nodes: int | None = None,
) -> Solution:
    plane.require_modality(4 if style == "free" else 2)
    caps = [1, 2, None] if objective == "split" else [None]
    if max_split is not None:
        caps = [cap for cap in caps if cap is not None and cap < max_split] + [max_split]
    for cap in caps:
        formulation = Formulation(plane, style, objective, cap)
        outcome = solve(formulation.program, deadline, most_nodes)
        if outcome.values is not None:
            return Solution(formulation.read(outcome.values), outcome.finished)
        if not outcome.finished:
            raise BudgetError("the ILP found no shape within time_limit")
    raise GraphClassError(f"this embedding has no {style} shape with split complexity {max_split}")
