"""The optimal shape for an embedding, by integer programming (the paper's appendix)."""

from __future__ import annotations

from ...deadline import NEVER, Deadline
from ...declaration import require_choice
from ...embed.upward.angles import large_angles
from ...model.errors import BudgetError, GraphClassError
from ...model.plane import PlaneDigraph
from ...options import OBJECTIVES, STYLES
from ..solution import Solution
from .formulation import Formulation
from .solver import solve

__all__ = ["Solution", "ilp"]


def ilp(
    plane: PlaneDigraph,
    *,
    style: str = "free",
    objective: str = "split",
    max_split: int | None = None,
    deadline: Deadline = NEVER,
    most_nodes: int | None = None,
) -> Solution:
    """Return the best shape that keeps the embedding, in any of the three styles.

    The objective "split" is the paper's: it tries split complexity one, then two, and only with
    crossings or in the quasi-upward style may it need more. ``max_split`` caps every edge's split
    complexity. If ``deadline`` or ``most_nodes`` of branch and bound end the search, the best shape
    so far is returned; if there is none, `BudgetError` is raised.

    >>> from pcod_ogdf.generators import g_k
    >>> graph, embedding = g_k(2)
    >>> (plane,) = embedding.planes(graph)
    >>> [ilp(plane, objective="bends", max_split=cap).representation.bends for cap in (1, 2, 3, 4)]
    [42, 40, 38, 36]
    """
    require_choice("style", style, STYLES)
    require_choice("objective", objective, OBJECTIVES)
    plane.require_modality(4 if style == "free" else 2)
    if style == "upward":
        large_angles(plane)  # says what is wrong, where the solver would only say "infeasible"
    caps: list[int | None] = [1, 2, None] if objective == "split" else [None]
    if max_split is not None:
        caps = [*(cap for cap in caps if cap is not None and cap < max_split), max_split]
    for cap in caps:
        formulation = Formulation(plane, style, objective, cap)
        outcome = solve(formulation.program, deadline, most_nodes)
        if outcome.values is not None:
            return Solution(formulation.read(outcome.values), outcome.finished)
        if not outcome.finished:
            raise BudgetError("the ILP ran out of time or work before it found a shape")
    raise GraphClassError(
        f"this embedding has no {style} shape with split complexity at most {max_split}"
    )
